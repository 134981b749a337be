"""The table that opens the performance page, worked out from the saved run.

Each figure is rounded against us: down where more is better, and up where less is. A saved
ratio was rounded once already, so it is read as the worst value that it may stand for.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import partial
from typing import NamedTuple

from .measure import FIGURES
from .saved import Rows, column, highest, lowest, number, numbers, read, read_where


class Line(NamedTuple):
    job: str
    peer: str
    verdict: str


class _Inside(NamedTuple):
    """The percentage inside each one's clusters. METIS runs only under a bound on the size."""

    ours: float
    leiden: float
    metis: float | None = None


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
        return f"{span(ratios, down)} times as fast"
    if max(ratios) <= 1:
        return f"{span((1 / ratio for ratio in ratios), up)} times as slow"
    return f"from {up(1 / min(ratios))} times as slow to {down(max(ratios))} times as fast"


def quality(pairs: Iterable[list[float]], *, more: str, less: str) -> str:
    """In words, from our figure and the peer's in each case."""
    leads = [ours - theirs for ours, theirs in pairs]
    ahead = sum(lead > 0 for lead in leads)
    behind = sum(lead < 0 for lead in leads)
    return f"{more} in {ahead} of {len(leads)} cases and {less} in {behind or 'none'}"


def _colorings() -> Iterator[Line]:
    for given, job, peer in [
        ("prebuilt", "Colouring 1M edges of a matrix", "rustworkx, on its own graph"),
        ("NetworkX", "Colouring 1M edges of a NetworkX graph", "rustworkx, with its conversion"),
    ]:
        rows = read_where("rustworkx", "input", given)
        extra = max(ours - theirs for ours, theirs in _pairs(rows, "colours, ours / peer"))
        colors = "no more colours" if extra <= 0 else f"up to {extra:g} more colours"
        yield Line(job, peer, f"{_speed_of(rows)}, with {colors}")

    small = read("real")
    prebuilt = speed(column(small, "prebuilt", lowest))
    converting = speed(column(small, "times as fast, NetworkX", lowest))
    verdict = f"{prebuilt}; {converting} if its conversion is counted"
    yield Line("Colouring a small NetworkX graph", "rustworkx, on its own graph", verdict)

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
        f"given 10 s, we decide {we_decide} of {len(rows)} instances and they decide "
        f"{they_decide}; they are faster on {losses}; we tuned on this set's Latin squares"
    )
    yield Line("Colouring from short lists", "CP-SAT and CaDiCaL", verdict)

    rows = read("leagues")
    total = sum(column(rows, "leagues", number))
    we_solve = sum(column(rows, "we solve", number))
    it_solves = sum(column(rows, "CP-SAT solves", number))
    verdict = f"given 10 s, we solve {we_solve:g} of {total:g} and CP-SAT solves {it_solves:g}"
    yield Line("Leagues with few rooms", "CP-SAT", verdict)

    rows = read("limits")
    we_decide = sum(number(row["we decide"].split()[0]) >= 9 for row in rows)
    it_decides = sum(number(row["CP-SAT decides"].split()[0]) > 0 for row in rows)
    verdict = (
        f"we decide {we_decide} of {len(rows)} families on at least 9 seeds of 10; given 10 s, it "
        f"decides {it_decides} on any seed of 2"
    )
    yield Line("Timetables and leagues with limits", "CP-SAT", verdict)

    kept = _percent(read("overbooked"), "we keep", of="CP-SAT keeps")
    yield Line("Overbooked schedules", "CP-SAT", f"we keep {kept} as many edges")


def _clusters() -> Iterator[Line]:
    more_inside = partial(quality, more="more edges inside", less="fewer")
    cases = _cases("clusters")
    inside = more_inside([case.ours, case.leiden] for case in cases)
    verdict = f"{inside}; {_speed_of(read('clusters_speed'))}"
    yield Line("Clusters of bounded diameter or size", "six Leiden runs, trimmed", verdict)

    inside = more_inside([case.ours, case.metis] for case in cases if case.metis is not None)
    mesh = read("clusters_mesh")
    ratios = [lowest(row["METIS, in BFS"]) / highest(row["ours, in BFS"]) for row in mesh]
    verdict = f"{inside}; on a large mesh, {speed(ratios)} as one of its runs"
    yield Line("Clusters of bounded size", "six METIS runs, trimmed", verdict)

    pairs: Iterable[list[float]]
    pairs = ([number(row["extended"]), number(row["METIS"])] for row in read("extended"))
    yield Line(
        "Extended clusters of bounded size", "ten METIS runs, not trimmed", more_inside(pairs)
    )

    pairs = ([number(row["extended"]), number(row["Louvain"])] for row in read("communities"))
    verdict = quality(pairs, more="a higher modularity", less="a lower one")
    yield Line("Communities, extended", "NetworkX's Louvain", verdict)

    pairs = ([case.ours, case.leiden] for case in _cases("clusters_weighted"))
    inside = quality(pairs, more="more weight inside", less="less")
    yield Line("Clusters by weight", "six Leiden runs, trimmed", inside)


def _cuts() -> Iterator[Line]:
    larger = partial(quality, more="a larger cut", less="a smaller one")
    rows = read_where("others", "peer", "D-Wave")
    verdict = f"{larger(_pairs(rows, 'result, ours / peer'))}; {_speed_of(rows)}"
    yield Line("A refined cut of 1M edges", "D-Wave's steepest descent", verdict)

    rows = read("annealing")
    verdict = f"{larger(_pairs(rows, '% of the best known, ours / D-Wave'))}; {_speed_of(rows)}"
    yield Line("Annealing Gset, at equal sweeps", "D-Wave's annealer", verdict)

    reached = _percent(read("annealing_weights"), "ours, 0.2 s", of="D-Wave, 2 s")
    verdict = f"in 0.2 s, {reached} of the objective that it reaches in 2 s"
    yield Line("Annealing QUBOs and spin glasses", "D-Wave's annealer", verdict)

    rows = read_where("others", "peer", "NetworkX")
    [(ours, theirs)] = _pairs(rows, "result, ours / peer")
    verdict = f"{_speed_of(rows)}, with a cut of {ours:g} edges to its {theirs:g}"
    yield Line("``one_exchange`` on 300 nodes", "NetworkX's own", verdict)


def _costs() -> Iterator[Line]:
    for section, name, job in [
        ("bfs", "times the BFS", "A decomposition, list colouring or cut of 1M edges"),
        ("huge", "times the BFS", "The main functions, 100M edges"),
        ("local", "in BFS", 'A decomposition by ``"deterministic-local"``'),
    ]:
        times = span(column(read(section), name, highest), up)
        yield Line(job, "one breadth-first search by SciPy", f"{times} times as long")

    times = span(column(read("graph_tool"), "times the default", highest), up)
    job = "A decomposition on the ``graph_tool`` backend"
    yield Line(job, "our default backend", f"{times} times as long")

    floor, *ours, peer = read("small_scripts")
    own = span(column(ours, "seconds", highest), up)
    verdict = (
        f"{own} s, of which {floor['seconds']} s import NetworkX; it takes {peer['seconds']} s"
    )
    yield Line("A whole script on 500 edges", "rustworkx", verdict)

    large = read_where("first_use", "edges", "1,000,000")
    first, later = (span(column(large, name, highest), up) for name in ("first run", "cached"))
    (peer_seconds,) = column(large, "rustworkx", lowest)
    verdict = f"{first} s when we must compile, and then {later} s; it takes {down(peer_seconds)} s"
    yield Line("A whole script on 1M edges", "rustworkx's colouring", verdict)


def _speed_of(rows: Rows) -> str:
    return speed(column(rows, "times as fast", lowest))


def _percent(rows: Rows, ours: str, *, of: str) -> str:
    shares = (100 * number(row[ours]) / number(row[of]) for row in rows)
    return f"{span(shares, partial(down, digits=3))}%"


def _pairs(rows: Rows, name: str) -> list[list[float]]:
    return [numbers(row[name]) for row in rows]


def _cases(section: str) -> list[_Inside]:
    """One for each graph and bound."""
    cells = (cell for row in read(section) for name, cell in row.items() if name != "graph")
    return [_Inside(*numbers(cell)) for cell in cells]


def _seconds(cell: str) -> float:
    """Infinite if some run left the instance undecided, as in "no" or "1.2 (4 of 5)"."""
    return math.inf if cell == "no" or " of " in cell else number(cell)


def lines() -> list[Line]:
    return [*_colorings(), *_schedules(), *_clusters(), *_cuts(), *_costs()]


def as_text() -> str:
    """A list table, whose cells wrap."""
    text = ".. list-table::\n   :header-rows: 1\n   :widths: 30 25 45\n\n"
    for line in [Line("Job", "Best peer, or a yardstick", "How we compare"), *lines()]:
        text += f"   * - {line.job}\n     - {line.peer}\n     - {line.verdict}\n"
    return text


def write() -> None:
    (FIGURES / "overview.txt").write_text(as_text())
