"""The backends: on NetworkX's functions beside NetworkX, and on ours beside the default."""

import math
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import igraph
import networkx as nx
import numpy as np
import rustworkx as rx

import nx_introvert as nxi
from nx_introvert_backends.info import SEARCHES_FROM_EVERY_NODE

from . import large_graphs, real_graphs
from .measure import Row, at_least, at_most, figure, ms, once, require, side_by_side

#: The same job on each peer's own graph. Neither has all twelve.
RUSTWORKX: dict[str, Callable[[Any], object]] = {
    "average_shortest_path_length": rx.unweighted_average_shortest_path_length,
    "betweenness_centrality": rx.betweenness_centrality,
    "closeness_centrality": rx.closeness_centrality,
    "edge_betweenness_centrality": rx.edge_betweenness_centrality,
}
IGRAPH = {
    "average_shortest_path_length": "average_path_length",
    "betweenness_centrality": "betweenness",
    "closeness_centrality": "closeness",
    "diameter": "diameter",
    "eccentricity": "eccentricity",
    "edge_betweenness_centrality": "edge_betweenness",
    "harmonic_centrality": "harmonic_centrality",
    "radius": "radius",
}


def _searched_graphs() -> Iterator[tuple[str, nx.Graph, list[str]]]:
    """The last two are the hard cases: no bound helps, and graph-tool's counts overflow."""
    yield "hubs", nx.barabasi_albert_graph(2000, 5, seed=1), list(SEARCHES_FROM_EVERY_NODE)
    if (real_graphs.FOLDER / "power.gml").exists():
        names = ["diameter", "closeness_centrality", "betweenness_centrality"]
        yield "power", real_graphs.load("power.gml"), names
    yield "regular", nx.random_regular_graph(6, 1500, seed=1), ["diameter"]
    yield "grid", nx.grid_2d_graph(40, 40), ["diameter", "betweenness_centrality"]


def _numbers_of(name: str, G: nx.Graph, backend: str) -> list[Any]:
    result = getattr(nx, name)(G, backend=backend)
    if isinstance(result, Iterator):
        return [sum(row.values()) for _, row in result]
    return list(result.values()) if isinstance(result, dict) else np.ravel(result).tolist()


def _peers(name: str, G: nx.Graph) -> dict[str, Callable[[], object]]:
    peers = {}
    if name in RUSTWORKX:
        peers["rustworkx"] = lambda: RUSTWORKX[name](rx.networkx_converter(G))
    if name in IGRAPH:
        peers["igraph"] = lambda: getattr(igraph.Graph.from_networkx(G), IGRAPH[name])()
    if name == "diameter":
        peers["introvert"] = partial(nx.diameter, G, backend="introvert")
    return peers


def beside_networkx() -> Iterator[Row]:
    """Each library's speed as a multiple of NetworkX's, with its conversion."""
    others = ["introvert", "rustworkx", "igraph"]
    yield "function", "graph", "NetworkX, s", "graph_tool", *others
    for graph, G, names in _searched_graphs():
        for name in names:
            plain = once(partial(_numbers_of, name, G, "networkx"))
            peers = _peers(name, G)
            call = partial(_numbers_of, name, G, "graph_tool")
            ours, *runs = side_by_side(call, *peers.values(), repeats=3, budget=1.5)
            require(np.allclose(ours.result, plain.result, rtol=1e-9, atol=0), name)

            ratios = {peer: plain.seconds / run.seconds for peer, run in zip(peers, runs)}
            target = 15 if name == "diameter" or "betweenness" in name else 4
            if name in ("closeness_centrality", "betweenness_centrality"):
                target = max(target, round(ratios["rustworkx"] / 1.2, 1))
            is_table = name == "all_pairs_shortest_path_length"
            speed = at_least(plain.seconds / ours.seconds, target=None if is_table else target)
            cells = [figure("{:,.1f}", ratios[x]) if x in ratios else "–" for x in others]
            yield f"``{name}``", graph, figure("{:.1f}", plain.seconds), speed, *cells


def declined_calls() -> Iterator[Row]:
    """What a priority adds to the calls that it leaves to NetworkX."""
    yield "function", "input", "without, ms", "added, ms"
    small, large = nx.petersen_graph(), nx.barabasi_albert_graph(2000, 5, seed=1)
    calls = [(name, "ten nodes", small, {}) for name in SEARCHES_FROM_EVERY_NODE] + [
        ("eccentricity", "one source", large, {"v": 0}),
        ("closeness_centrality", "one source, weighted", large, {"u": 0, "distance": "w"}),
        ("harmonic_centrality", "one source", large, {"sources": [0]}),
        ("betweenness_centrality", "one source", large, {"k": 1, "seed": 1}),
    ]
    for name, given, G, options in calls:

        def call(name: str = name, G: nx.Graph = G, options: dict[str, Any] = options) -> object:
            result = getattr(nx, name)(G, **options)
            return list(result) if isinstance(result, Iterator) else result

        best = {(): math.inf, ("graph_tool",): math.inf}
        for priority in 30 * list(best):
            with nx.config(backend_priority=list(priority)):
                best[priority] = min(best[priority], 1000 * timeit.timeit(call, number=5) / 5)
        without, under = best.values()
        added = at_most(under - without, target=round(max(0.1, without / 10), 2), digits=3)
        yield name, given, figure("{:.3f}", without), added


def property_maps() -> Iterator[Row]:
    from graph_tool.generation import lattice

    yield "edges", "colouring, ms", "property map, ms", "times as long"
    g = lattice([592, 592])
    colors = nxi.edge_coloring(g)
    coloring, mapping = side_by_side(
        partial(nxi.edge_coloring, g), partial(nxi.to_property_map, g, colors)
    )
    require(nxi.is_edge_coloring(g, mapping.result), "the property map")
    ratio = at_most(mapping.seconds / coloring.seconds, target=1)
    yield g.num_edges(), ms(coloring.seconds), ms(mapping.seconds), ratio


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
