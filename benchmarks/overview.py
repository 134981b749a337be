"""The table that opens the performance page, worked out from the saved numbers.

Times and ratios are rounded in the peer's favour: down where more is better, and up where less is.
Two results tie if the manual's tables show them alike.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import partial
from typing import NamedTuple

from .measure import Figure
from .saved import Rows, column, numbers, read, read_where


class Line(NamedTuple):
    job: str
    peer: str
    verdict: str


def _rounded(value: float, *, rounding: str, digits: int = 2) -> str:
    rounded = Context(digits, rounding).create_decimal(f"{value:.10g}")
    return f"{rounded.normalize():,f}"


down = partial(_rounded, rounding=ROUND_FLOOR)
up = partial(_rounded, rounding=ROUND_CEILING)


def span(values: Iterable[float], rounded: Callable[[float], str]) -> str:
    ordered = sorted(values)
    low, high = rounded(ordered[0]), rounded(ordered[-1])
    return low if low == high else f"{low} to {high}"


def speed(ratios: list[float]) -> str:
    """In words, from the peer's times over ours."""
    if min(ratios) >= 1:
        return f"We are {span(ratios, down)} times as fast."
    if max(ratios) <= 1:
        return f"We take {span((1 / ratio for ratio in ratios), up)} times as long."
    return (
        f"At best we are {down(max(ratios))} times as fast, "
        f"and at worst we take {up(1 / min(ratios))} times as long."
    )


def quality(pairs: Iterable[Sequence[float]], *, more: str, less: str, digits: int = 1) -> str:
    """In words, from our figure and the peer's in each case. They tie if so many digits agree."""
    leads = [round(ours, digits) - round(theirs, digits) for ours, theirs in pairs]
    ahead = sum(lead > 0 for lead in leads)
    behind = sum(lead < 0 for lead in leads)
    return f"We get {more} in {ahead} of {len(leads)} cases, and {less} in {behind or 'none'}."


def _backends() -> Iterator[Line]:
    for backend, job in [
        ("graph_tool", "Distances and centralities"),
        ("introvert", "``diameter``"),
    ]:
        verdict = speed(column(read("searches"), backend))
        yield Line(f"{job} on the ``{backend}`` backend", "NetworkX", verdict)

    rows = read("communities")
    behind = max(theirs - ours for ours, theirs in _beside(rows, "backend", "Louvain"))
    verdict = f"{_speed_of(rows)} Our modularity is at most {up(behind, digits=1)} lower."
    yield Line("``louvain_communities`` on the ``introvert`` backend", "NetworkX", verdict)

    rows = read_where("others", "peer", "NetworkX")
    [(ours, theirs)] = _pairs(rows, "result, ours / peer")
    verdict = f"{_speed_of(rows)} Our cut has {ours} edges, and its cut has {theirs}."
    yield Line("``one_exchange`` on the ``introvert`` backend", "NetworkX", verdict)


def _scripts() -> Iterator[Line]:
    floor, *ours, peer = column(read("small_scripts"), "seconds")
    verdict = (
        f"We take {span(ours, up)} s, and it takes {down(peer)} s. "
        f"Importing NetworkX and NumPy alone takes {down(floor)} s."
    )
    yield Line("A whole script on 500 edges", "rustworkx's colouring", verdict)

    large = read_where("first_use", "edges", 1_000_000)
    first, later = (span(column(large, name), up) for name in ("first run", "cached"))
    (peer,) = column(large, "rustworkx")
    verdict = (
        f"We take {later} s, and it takes {down(peer)} s. "
        f"Our first run must compile, and takes {first} s."
    )
    yield Line("A whole script on 1M edges", "rustworkx's colouring", verdict)


def _colorings() -> Iterator[Line]:
    for given, job, peer in [
        ("prebuilt", "Colouring 1M edges of a matrix", "rustworkx, on its own graph"),
        ("NetworkX", "Colouring 1M edges of a NetworkX graph", "rustworkx, with its conversion"),
    ]:
        rows = read_where("rustworkx", "input", given)
        extra = max(ours - theirs for ours, theirs in _pairs(rows, "colours, ours / peer"))
        colors = "no more colours" if extra <= 0 else f"up to {extra:g} more colours"
        yield Line(job, peer, f"{_speed_of(rows)} We use {colors}.")

    verdict = speed(column(read("real"), "prebuilt"))
    yield Line("Colouring small graphs", "rustworkx, on its own graph", verdict)

    ratios = [1 / times for times in column(read("small_graphs"), "colouring, ×")]
    yield Line("Colouring 20 to 2,000 edges", "rustworkx, with its conversion", speed(ratios))

    peer = "building a NetworkX graph, and colouring that"
    yield Line("Colouring a table of 1M rows", peer, _speed_of(read("tables")))

    rows = read_where("others", "peer", "GCol")
    yield Line("Colouring from long lists", "GCol", _speed_of(rows))


def _schedules() -> Iterator[Line]:
    rows = [row for row in read("schedules") if row["instance"] != "longest call"]
    ours = [_seconds(row["``time_limit=10``, s"]) for row in rows]
    theirs = [min(_seconds(row["CP-SAT, s"]), _seconds(row["CaDiCaL, s"])) for row in rows]
    we_decide = sum(map(math.isfinite, ours))
    they_decide = sum(map(math.isfinite, theirs))
    losses = sum(peer < own for own, peer in zip(ours, theirs))
    verdict = (
        f"In 10 s we decide {we_decide} of {len(rows)} instances, and they decide {they_decide}. "
        f"They are faster on {losses}. We tuned our search on some of these."
    )
    yield Line("Colouring from short lists", "CP-SAT and CaDiCaL", verdict)

    rows = read("leagues")
    total, we_solve, it_solves = (
        sum(column(rows, name)) for name in ("leagues", "we solve", "CP-SAT solves")
    )
    verdict = f"In 10 s we solve {we_solve} of {total}, and CP-SAT solves {it_solves}."
    yield Line("Leagues with few rooms", "CP-SAT", verdict)

    rows = read("limits")
    we_solve = sum(decided >= 9 for decided, _ in _pairs(rows, "we decide"))
    it_solves = sum(decided > 0 for decided, _ in _pairs(rows, "CP-SAT decides"))
    verdict = (
        f"We solve {we_solve} of {len(rows)} test families. CP-SAT solves {it_solves} in 10 s."
    )
    yield Line("Timetables and leagues with limits", "CP-SAT", verdict)

    kept = _percent(read("overbooked"), "we keep", of="CP-SAT keeps")
    yield Line("Overbooked schedules", "CP-SAT", f"We keep {kept} as many edges.")


def _clusters() -> Iterator[Line]:
    ratios = column(read("communities_speed"), "times as fast as Leiden")
    pairs = _pairs(read("communities_speed"), "modularity, ours / Leiden")
    verdict = quality(pairs, more="a higher modularity", less="a lower one", digits=3)
    yield Line("Communities of 1M edges", "igraph's Leiden", f"{speed(ratios)} {verdict}")

    more_inside = partial(quality, more="more edges inside", less="fewer")
    cases = _cases("clusters")
    inside = more_inside((ours, leiden) for ours, leiden, *_ in cases)
    verdict = f"{_speed_of(read('clusters_speed'))} {inside}"
    yield Line("Clusters of bounded diameter or size", "six Leiden runs, trimmed", verdict)

    inside = more_inside((ours, *metis) for ours, _, *metis in cases if metis)
    yield Line("Clusters of bounded size", "six METIS runs, trimmed", inside)
    yield Line("The same, on a large mesh", "one METIS run", _speed_of(read("clusters_mesh")))

    inside = more_inside(_beside(read("extended"), "extended", "METIS"))
    yield Line("Extended clusters of bounded size", "ten METIS runs, not trimmed", inside)

    inside = quality(_cases("clusters_weighted"), more="more weight inside", less="less")
    yield Line("Clusters by weight", "six Leiden runs, trimmed", inside)


def _cuts() -> Iterator[Line]:
    larger = partial(quality, more="a larger cut", less="a smaller one", digits=2)
    rows = read_where("others", "peer", "D-Wave")
    verdict = f"{_speed_of(rows)} {larger(_pairs(rows, 'result, ours / peer'))}"
    yield Line("A refined cut of 1M edges", "D-Wave's steepest descent", verdict)

    rows = read("annealing")
    verdict = f"{_speed_of(rows)} {larger(_pairs(rows, '% of the best known, ours / D-Wave'))}"
    yield Line("Annealing Gset, at equal sweeps", "D-Wave's annealer", verdict)

    reached = _percent(read("annealing_weights"), "ours, 0.2 s", of="D-Wave, 2 s")
    verdict = f"In 0.2 s we reach {reached} of the objective that it reaches in 2 s."
    yield Line("Annealing QUBOs and spin glasses", "D-Wave's annealer", verdict)

    rows = read("sampler")
    pairs = _beside(rows, "D-Wave", "mean energy, ours")  # so that more is better
    verdict = quality(pairs, more="a lower mean energy", less="a higher one")
    yield Line("The sampler, 100 reads", "D-Wave's annealer", f"{_speed_of(rows)} {verdict}")


def _costs() -> Iterator[Line]:
    bfs = "one breadth-first search by SciPy"
    floor = "``dict.fromkeys(G.edges)``"
    for section, name, job, yardstick in [
        ("networkx", "times the floor", "The main functions on 1M edges of NetworkX", floor),
        ("bfs", "times the BFS", "A decomposition, list colouring or cut of 1M edges", bfs),
        ("huge", "times the BFS", "The main functions, 100M edges", bfs),
        ("local", "in BFS", 'A decomposition by ``"deterministic-local"``', bfs),
        ("graph_tool", "times the default", "Layers on the ``graph_tool`` backend", "our default"),
    ]:
        yield Line(
            job, yardstick, f"We take {span(column(read(section), name), up)} times as long."
        )


def _speed_of(rows: Rows) -> str:
    return speed(column(rows, "times as fast"))


def _percent(rows: Rows, ours: str, *, of: str) -> str:
    shares = (100 * own / other for own, other in _beside(rows, ours, of))
    return f"{span(shares, partial(down, digits=3))}%"


def _pairs(rows: Rows, name: str) -> list[list[float]]:
    """From a column that has two numbers in each cell."""
    return [numbers(row[name]) for row in rows]


def _beside(rows: Rows, one: str, other: str) -> list[list[float]]:
    """From two columns."""
    return [numbers(row[one]) + numbers(row[other]) for row in rows]


def _cases(section: str) -> list[list[float]]:
    """For each graph and bound, the percentage inside for us, Leiden and perhaps METIS."""
    return [numbers(cell) for row in read(section) for name, cell in row.items() if name != "graph"]


def _seconds(cell: Figure) -> float:
    """Infinite if some run left the instance undecided."""
    median, decided, runs = cell.values
    return median if decided == runs else math.inf


def lines() -> list[Line]:
    topics = _backends, _colorings, _schedules, _clusters, _cuts, _scripts, _costs
    return [line for topic in topics for line in topic()]


def as_text() -> str:
    """A list table, whose cells wrap."""
    text = ".. list-table::\n   :header-rows: 1\n   :widths: 30 25 45\n\n"
    for line in [Line("Job", "Best peer, or a yardstick", "How we compare"), *lines()]:
        text += f"   * - {line.job}\n     - {line.peer}\n     - {line.verdict}\n"
    return text
