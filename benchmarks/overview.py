"""The table that opens the performance page, worked out from the saved run.

Each figure is rounded against us: down where more is better, and up where less is.
"""

from collections.abc import Callable, Iterable, Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import partial
from typing import NamedTuple

from .measure import FIGURES
from .saved import column, number, numbers, read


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
        ("NetworkX", "Colouring 1M edges of a NetworkX graph", "rustworkx, converting too"),
    ]:
        rows = [row for row in read("rustworkx") if row["input"] == given]
        extra = max(ours - theirs for ours, theirs in _pairs(rows, "colours, ours / peer"))
        colors = "no more colours" if extra <= 0 else f"up to {extra:g} more colours"
        yield Line(job, peer, f"{speed(column(rows, 'times as fast'))}, with {colors}")

    small = read("real")
    prebuilt = speed(column(small, "prebuilt"))
    converting = speed(column(small, "times as fast, NetworkX"))
    verdict = f"{prebuilt}; {converting} if it converts too"
    yield Line("Colouring a small NetworkX graph", "rustworkx, on its own graph", verdict)

    verdict = speed(column(read("tables"), "times as fast"))
    yield Line("Colouring a table of 1M rows", "our own way through NetworkX", verdict)
    yield Line("Colouring from long lists", "GCol", _speed_beside("GCol"))


def _schedules() -> Iterator[Line]:
    rows = [row for row in read("schedules") if row["edges"]]
    ours = [_seconds(row["``time_limit=10``, s"]) for row in rows]
    theirs = [min(_seconds(row["CP-SAT, s"]), _seconds(row["CaDiCaL, s"])) for row in rows]
    we, they = (sum(seconds < float("inf") for seconds in times) for times in (ours, theirs))
    losses = sum(peer < own for own, peer in zip(ours, theirs))
    verdict = f"given 10 s, we decide {we} of {len(rows)} and they {they}; they are faster on {losses}"
    yield Line("Colouring from short lists", "CP-SAT and CaDiCaL", verdict)

    rows = read("leagues")
    total, we, they = (int(sum(column(rows, x))) for x in ("leagues", "we solve", "CP-SAT solves"))
    yield Line(
        "Leagues with few rooms", "CP-SAT", f"given 10 s, we solve {we} of {total} and it {they}"
    )

    kept = span(column(read("overbooked"), "% of CP-SAT"), partial(down, digits=3))
    yield Line("Overbooked schedules", "CP-SAT", f"we keep {kept}% as many edges")


def _clusters() -> Iterator[Line]:
    cells = _shares("clusters")
    inside = quality((cell[:2] for cell in cells), more="more edges inside", less="fewer")
    verdict = f"{inside}; {speed(column(read('clusters_speed'), 'times as fast'))}"
    yield Line("Clusters of bounded diameter or size", "six Leiden runs, trimmed", verdict)

    with_metis = ([cell[0], cell[2]] for cell in cells if len(cell) == 3)
    inside = quality(with_metis, more="more edges inside", less="fewer")
    mesh = read("clusters_mesh")
    ratios = [number(row["METIS, in BFS"]) / number(row["ours, in BFS"]) for row in mesh]
    yield Line("Clusters of bounded size", "METIS, trimmed", f"{inside}; {speed(ratios)}")

    inside = quality(_shares("clusters_weighted"), more="more weight inside", less="less")
    yield Line("Clusters by weight", "six Leiden runs, trimmed", inside)


def _cuts() -> Iterator[Line]:
    larger = partial(quality, more="a larger cut", less="a smaller one")
    rows = [row for row in read("others") if row["peer"] == "D-Wave"]
    verdict = f"{larger(_pairs(rows, 'result, ours / peer'))}; {_speed_beside('D-Wave')}"
    yield Line("A refined cut of 1M edges", "D-Wave's steepest descent", verdict)

    rows = read("annealing")
    sizes = larger(_pairs(rows, "% of the best known, ours / D-Wave"))
    verdict = f"{sizes}; {speed(column(rows, 'times as fast'))}"
    yield Line("Annealing Gset, at equal sweeps", "D-Wave's annealer", verdict)

    reached = span(column(read("annealing_weights"), "ours over that, %"), partial(down, digits=3))
    verdict = f"in 0.2 s, {reached}% of what it reaches in 2 s"
    yield Line("Annealing QUBOs and spin glasses", "D-Wave's annealer", verdict)
    yield Line("``one_exchange`` on 300 nodes", "NetworkX's own", _speed_beside("NetworkX"))


def _costs() -> Iterator[Line]:
    for section, name, job in [
        ("bfs", "times the BFS", "Layers, colours from lists or a cut, 1M edges"),
        ("huge", "times the BFS", "The main functions, 100M edges"),
        ("local", "in BFS", 'Layers by ``"deterministic-local"``'),
    ]:
        times = span(column(read(section), name), up)
        yield Line(job, "one breadth-first search by SciPy", f"{times} times as long")

    times = span(column(read("graph_tool"), "times the default"), up)
    yield Line("Layers on the ``graph_tool`` backend", "our default", f"{times} times as long")

    compiling = [row for row in read("first_use") if row["cached, s"]]
    seconds = span(column(compiling, "nothing compiled, s"), up)
    verdict = f"we must compile, so our first process takes {seconds} s"
    yield Line("The first large call after installing", "any compiled library", verdict)


def _pairs(rows: list[dict[str, str]], name: str) -> list[list[float]]:
    return [numbers(row[name]) for row in rows]


def _shares(section: str) -> list[list[float]]:
    return [numbers(cell) for row in read(section) for name, cell in row.items() if name != "graph"]


def _seconds(cell: str) -> float:
    """Infinite unless every run decided the instance."""
    return float("inf") if cell == "no" or " of " in cell else number(cell)


def _speed_beside(peer: str) -> str:
    rows = [row for row in read("others") if row["peer"] == peer]
    return speed(column(rows, "times as fast"))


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
