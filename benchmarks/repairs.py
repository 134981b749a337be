"""How many edges a repair changes, beside the least that any colouring must."""

import time
from collections.abc import Callable, Iterator
from functools import partial

import networkx as nx

import nx_introvert as nxi

from . import schedules
from .measure import Row, at_most, figure, require
from .schedules import Instance

#: The repairs of each kind, and the most attempts to find one that is possible.
REPAIRS, ATTEMPTS = 5, 60


def _kinds() -> Iterator[tuple[str, Callable[[int], Instance], int]]:
    """Each with the number of slots that are barred."""
    league, regular = nx.complete_graph(12), nx.random_regular_graph(8, 100, seed=0)
    yield "league of 12, 10 of 12 weeks", partial(schedules.overbooked, league, 12, 10), 3
    yield "8-regular, 7 of 10 colours", partial(schedules.overbooked, regular, 10, 7), 20
    for name in schedules.names("league-IF2", "school"):
        yield name, lambda _, name=name: schedules.load(name), 5  # type: ignore[misc]


def beside_the_optimum() -> Iterator[Row]:
    yield "schedule", "slots barred", "repairs", "we change", "the least", "ratio", "longest, s"
    nxi.list_edge_coloring(
        nx.path_graph(4), {(0, 1): [0], (1, 2): [1, 2], (2, 3): [1]}, initial={(1, 2): 1}
    )  # compiles
    for name, make, barred in _kinds():
        ours, least, times = 0, 0, []
        for seed in range(ATTEMPTS):
            instance = make(seed)
            old = nxi.list_edge_coloring(*instance, seed=seed)
            G, lists = schedules.barred(instance, old, barred, seed)
            started = time.perf_counter()
            try:
                new = nxi.list_edge_coloring(G, lists, initial=old, seed=seed)
            except nxi.ColoringImpossible:
                continue
            times.append(time.perf_counter() - started)
            require(nxi.is_edge_coloring(G, new, lists), "a repair")
            ours += sum(new[e] != old[e] for e in old)
            least += schedules.fewest_changes((G, lists), old) or 0
            if len(times) == REPAIRS:
                break
        ratio = at_most(ours / least, target=1.5)
        yield name, barred, len(times), ours, least, ratio, figure("{:.2f}", max(times))
