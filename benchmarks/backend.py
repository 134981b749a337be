"""The graph_tool backend beside the default, split into building and searching."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from unittest.mock import patch

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, at_least, at_most, ms, require, side_by_side


def _time_within(owner: Any, name: str, function: Callable[[], Any]) -> float:
    """The seconds that `function` spends in ``owner.name``, at best."""
    original, totals = getattr(owner, name), []

    def timed(*args: Any, **kwargs: Any) -> Any:
        started = time.perf_counter()
        result = original(*args, **kwargs)
        totals[-1] += time.perf_counter() - started
        return result

    with patch.object(owner, name, timed):
        for _ in range(5):
            totals.append(0.0)
            function()
    return min(totals)


def beside_the_default() -> Iterator[Row]:
    from nx_introvert._core.clustering import head_starts
    from nx_introvert_backends import _searches

    yield (
        *("graph", "times the default", "graph_tool, ms", "building, ms", "searching, ms"),
        *("default, ms", "its searching, ms"),
    )
    for name in large_graphs.MAIN:
        default = partial(nxi.layered_introvert_decomposition, large_graphs.graph(name), seed=1)
        swapped = partial(default, backend="graph_tool")
        theirs, ours = side_by_side(swapped, default)
        require(theirs.result == ours.result, "the backends differ")
        yield (
            name,
            at_most(theirs.seconds / ours.seconds, 5, 1),
            ms(theirs.seconds),
            ms(_time_within(_searches, "build", swapped)),
            ms(_time_within(_searches, "shortest_distance", swapped)),
            ms(ours.seconds),
            ms(_time_within(head_starts, "_race", default)),
        )


def diameters() -> Iterator[Row]:
    from graph_tool.generation import lattice

    yield "clusters of 16 nodes", "graph_tool, ms", "default, ms", "times as fast"
    g = lattice([1000, 1000])
    for count in (1, 100):
        corners = range(500_000, 500_000 + 8 * count, 8)
        clusters = [[v + 1000 * i + j for i in range(4) for j in range(4)] for v in corners]
        default = partial(nxi.cluster_diameters, g, clusters)
        theirs, ours = side_by_side(partial(default, backend="graph_tool"), default)
        require(theirs.result == ours.result == [6] * count, "the diameters")
        ratio = at_least(ours.seconds / theirs.seconds, 20 if count == 1 else None)
        yield count, ms(theirs.seconds), ms(ours.seconds), ratio
