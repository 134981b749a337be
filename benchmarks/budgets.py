"""Hubs, ranges and heavy multigraphs at two sizes; and how long the default search goes on."""

import random
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

import networkx as nx

import nx_introvert as nxi

from . import schedules
from .measure import Row, at_most, figure, once, require, side_by_side


class Case(NamedTuple):
    G: nx.Graph
    lists: Any = None  #: None means `edge_coloring`
    num_colors: int | None = None
    options: Mapping[str, Any] = {}  #: for each call

    def outcome(self, **options: Any) -> Any:
        """The colouring, or the error."""
        options = {**self.options, **options}
        try:
            if self.lists is None:
                return nxi.edge_coloring(self.G, num_colors=self.num_colors, seed=0, **options)
            return nxi.list_edge_coloring(self.G, self.lists, seed=0, **options)
        except nxi.ColoringNotFound as error:
            return error

    def verdict(self, outcome: Any) -> str:
        if isinstance(outcome, Exception):
            return "proved" if isinstance(outcome, nxi.ColoringImpossible) else "gave up"
        lists = self.num_colors if self.lists is None else self.lists
        rules = {name: self.options[name] for name in self.options.keys() & {"capacity", "partial"}}
        require(nxi.is_edge_coloring(self.G, outcome, lists, **rules), "a colouring")
        return "solved"


def odd_cycle(m: int) -> Case:
    return Case(nx.cycle_graph(m | 1), num_colors=2)


def odd_clique(m: int) -> Case:
    n = int((2 * m) ** 0.5) | 1
    return Case(nx.complete_graph(n), num_colors=n - 1)


def heavy_triangle(m: int) -> Case:
    return Case(nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * (m // 3)), num_colors=m // 3 * 3 - 1)


def overfull_triangle_in_k4(m: int) -> Case:
    k = m // 6
    edges = [(0, 1), (1, 2), (0, 2)] * k + [(0, 3), (1, 3), (2, 3)] * (k - 1)
    return Case(nx.MultiGraph(edges), num_colors=3 * k - 1)


def star(m: int, list_of: Callable[[int], Any]) -> Case:
    return Case(nx.star_graph(m), {(0, i + 1): list_of(i) for i in range(m)})


def nested_ranges(m: int) -> Case:
    return star(m, lambda i: range(m - i))


def sliding_ranges(m: int) -> Case:
    return star(m, lambda i: range(max(0, i - 50), min(m, i + 50)))


def own_and_three_random(m: int) -> Case:
    rng = random.Random(0)
    return star(m, lambda i: rng.sample([i, *rng.sample(range(m), 3)], 4))


def seven_nodes(m: int) -> Case:
    rng = random.Random(0)
    return Case(nx.MultiGraph(rng.sample(range(7), 2) for _ in range(m)))


def ranges_of_two_steps(m: int) -> Case:
    return star(m, lambda i: range(0, 10**9, 1 + i % 2))


def shifted_ranges_of_three_steps(m: int) -> Case:
    return star(m, lambda i: range(i, 10**9, 1 + i % 3))


def distant_ranges_with_a_capacity(m: int) -> Case:
    G = nx.path_graph(m + 1)
    return Case(G, {(u, v): range(10**5 * u, 10**12) for u, v in G.edges}, options={"capacity": 2})


def shifted_ranges_with_a_capacity(m: int) -> Case:
    G = nx.path_graph(m + 1)
    return Case(G, {(u, v): range(u % 997, 10**12) for u, v in G.edges}, options={"capacity": 1})


def star_with_half_the_colors(m: int) -> Case:
    return Case(nx.star_graph(m), num_colors=m // 2, options={"partial": True})


def seven_nodes_grown_by_half(m: int) -> Case:
    G = seven_nodes(m).G
    old = nxi.edge_coloring(seven_nodes(2 * m // 3).G, seed=0)
    return Case(G, options={"initial": old})


def seven_nodes_with_one_old_color(m: int) -> Case:
    G = seven_nodes(m).G
    return Case(G, options={"initial": dict.fromkeys(G.edges, 0)})


#: Each kind of input, the smaller of its two sizes, and what must come of it.
FAMILIES = {
    "odd cycle, 2 colours": (odd_cycle, 30_000, "proved"),
    "odd clique, Δ colours": (odd_clique, 17_000, "proved"),
    "heavy triangle, one colour short": (heavy_triangle, 30_000, "proved"),
    "the same inside a heavy K4": (overfull_triangle_in_k4, 30_000, "proved"),
    "star, nested ranges": (nested_ranges, 30_000, "solved"),
    "star, sliding ranges": (sliding_ranges, 30_000, "solved"),
    "star, own colour and three random": (own_and_three_random, 30_000, "solved"),
    "random edges among 7 nodes": (seven_nodes, 30_000, "solved"),
    "the same, grown by half since ``initial``": (seven_nodes_grown_by_half, 30_000, "solved"),
    "the same, with one colour as ``initial``": (seven_nodes_with_one_old_color, 30_000, "solved"),
    "star, ranges of two steps": (ranges_of_two_steps, 30_000, "solved"),
    "star, shifted ranges of three steps": (shifted_ranges_of_three_steps, 30_000, "solved"),
    "path, distant ranges, capacity 2": (distant_ranges_with_a_capacity, 30_000, "solved"),
    "path, shifted ranges, capacity 1": (shifted_ranges_with_a_capacity, 30_000, "solved"),
    "star, half the colours, partial": (star_with_half_the_colors, 30_000, "solved"),
}


def at_ten_times_the_edges() -> Iterator[Row]:
    yield (
        "input",
        "edges",
        "outcome",
        "seconds",
        "at ten times the edges",
        "growth",
        "that of a dict of the edges",
        "bytes per edge",
    )
    for name, (make, m, expected) in FAMILIES.items():
        cases = make(m), make(10 * m)
        small, large = side_by_side(*(case.outcome for case in cases), repeats=3, budget=4)
        for case, run in zip(cases, (small, large)):
            require(case.verdict(run.result) == expected, name)
        seconds = figure("{:.2f}", small.seconds), figure("{:.2f}", large.seconds)
        growth = at_most(large.seconds / small.seconds, target=15, digits=1)
        # Python's own dicts outgrow the processor's cache between the two sizes.
        few, many = side_by_side(
            *(partial(dict.fromkeys, case.G.edges) for case in cases), budget=1
        )
        baseline = figure("{:.1f}", many.seconds / few.seconds)
        yield (
            name,
            figure("{:,}", m),
            expected,
            *seconds,
            growth,
            baseline,
            figure("{:.0f}", 1e5 * large.megabytes / m),
        )


def _hard_cases() -> Iterator[tuple[str, Case]]:
    for name, (make, m, expected) in FAMILIES.items():
        if expected == "proved":
            yield name, make(m)
    for petals in 31, 301, 5001:
        yield f"flower snark J{petals}", Case(schedules.flower_snark(petals), num_colors=3)
    for n, d in (60, 7), (200, 8), (5000, 8):
        yield f"{d} planted matchings", Case(*schedules.planted_matchings(n, d, seed=0))
    rng = random.Random(0)
    G = nx.complete_bipartite_graph(2, 50_000)
    starts = {e: rng.randrange(50_000) for e in G.edges}
    yield (
        "two hubs, ranges",
        Case(G, {e: range(max(0, x - 900), x + 900) for e, x in starts.items()}),
    )
    G = nx.MultiGraph(rng.sample(range(5), 2) for _ in range(50_000))
    yield "5 nodes, ranges", Case(G, {e: range(rng.randrange(9000), 25_010) for e in G.edges})
    for name in schedules.names("qwh-33", "qwh-50-750", "lsc-70"):
        yield name, Case(*schedules.load(name))


def the_default_search() -> Iterator[Row]:
    """The search takes what a call takes beyond one with ``time_limit=0``."""
    yield "input", "edges", "outcome", "all but the search, s", "the search, s"
    for name, case in _hard_cases():
        case.outcome()  # compiles
        rest, whole = once(partial(case.outcome, time_limit=0)), once(case.outcome)
        search = at_most(whole.seconds - rest.seconds, target=3)
        edges = figure("{:,}", case.G.number_of_edges())
        yield name, edges, case.verdict(whole.result), figure("{:.2f}", rest.seconds), search
