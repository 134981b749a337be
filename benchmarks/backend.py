"""The graph_tool backend beside the default."""

from collections.abc import Iterator
from functools import partial

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, at_least, at_most, ms, require, side_by_side


def beside_the_default() -> Iterator[Row]:
    yield "graph", "times the default", "graph_tool, ms", "default, ms"
    for name in large_graphs.MAIN:
        call = partial(nxi.layered_introvert_decomposition, large_graphs.graph(name), seed=1)
        backend, default = side_by_side(partial(call, backend="graph_tool"), call)
        require(backend.result == default.result, "the backends differ")
        ratio = at_most(backend.seconds / default.seconds, target=5, digits=1)
        yield name, ratio, ms(backend.seconds), ms(default.seconds)


def diameters() -> Iterator[Row]:
    from graph_tool.generation import lattice

    yield "clusters of 16 nodes", "graph_tool, ms", "default, ms", "times as fast"
    g = lattice([1000, 1000])
    for count in (1, 100):
        corners = range(500_000, 500_000 + 8 * count, 8)
        clusters = [[v + 1000 * i + j for i in range(4) for j in range(4)] for v in corners]
        call = partial(nxi.cluster_diameters, g, clusters)
        backend, default = side_by_side(partial(call, backend="graph_tool"), call)
        require(backend.result == default.result == [6] * count, "the diameters")
        ratio = at_least(default.seconds / backend.seconds, target=20 if count == 1 else None)
        yield count, ms(backend.seconds), ms(default.seconds), ratio
