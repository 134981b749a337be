"""NetworkX's measures of distance, with the searches in graph-tool.

Where there is no answer, NetworkX's own function is called, and so raises its own error.
"""

import math
from collections.abc import Hashable, Iterator
from numbers import Integral
from typing import Any

import numpy as np

from ._calls import Graph, networkx_own
from ._conversion import Array, Converted
from ._eccentricities import (
    all_nodes,
    bounds_for,
    may_change_center,
    may_change_diameter,
    may_change_periphery,
    may_change_radius,
)


def eccentricity(G: Graph, v: Any, weight: Hashable) -> Any:
    graph = Converted(G, weight)
    nodes = list(G.nbunch_iter(v))
    if v is None and graph.is_strongly_connected():
        values = bounds_for(graph, all_nodes).lower.tolist()
    else:
        values = []
        for node in nodes:
            values.append(graph.distances_from(graph.number[node]).max().item())
            if values[-1] == graph.unreached:
                return networkx_own("eccentricity")(G, node, weight=weight)
    result = dict(zip(nodes, map(graph.as_distance, values)))
    return result[v] if v in G else result


def diameter(G: Graph, usebounds: bool, weight: Hashable) -> Any:
    graph = Converted(G, weight)
    if not graph.is_strongly_connected():
        return networkx_own("diameter")(G, usebounds=usebounds, weight=weight)
    return graph.as_distance(bounds_for(graph, may_change_diameter).lower.max())


def radius(G: Graph, usebounds: bool, weight: Hashable) -> Any:
    graph = Converted(G, weight)
    if not graph.is_strongly_connected():
        return networkx_own("radius")(G, usebounds=usebounds, weight=weight)
    return graph.as_distance(bounds_for(graph, may_change_radius).upper.min())


def periphery(G: Graph, usebounds: bool, weight: Hashable) -> list[Any]:
    graph = Converted(G, weight)
    if not graph.is_strongly_connected():
        return networkx_own("periphery")(G, usebounds=usebounds, weight=weight)
    lower, _ = bounds_for(graph, may_change_periphery)
    return _nodes_where(graph, lower == lower.max())


def center(G: Graph, usebounds: bool, weight: Hashable) -> list[Any]:
    graph = Converted(G, weight)
    if not graph.is_strongly_connected():
        return networkx_own("center")(G, usebounds=usebounds, weight=weight)
    _, upper = bounds_for(graph, may_change_center)
    return _nodes_where(graph, upper == upper.min())


def _nodes_where(graph: Converted, mask: Array) -> list[Any]:
    return [graph.nodes[i] for i in np.flatnonzero(mask).tolist()]


def average_shortest_path_length(G: Graph, weight: Hashable, method: str | None) -> float:
    graph = Converted(G, None if method == "unweighted" else weight)
    if not graph.is_strongly_connected():
        return networkx_own("average_shortest_path_length")(G, weight, method)
    return _total_distance(graph) / (graph.n * (graph.n - 1))


def wiener_index(G: Graph, weight: Hashable) -> float:
    graph = Converted(G, weight)
    if not graph.is_strongly_connected():
        return math.inf
    total = _total_distance(graph)
    return total if G.is_directed() else total / 2


def _total_distance(graph: Converted) -> Any:
    sums = graph.distance_sums().tolist()
    is_whole = issubclass(graph.distance_type, Integral)
    return graph.distance_type(sum(map(round, sums)) if is_whole else math.fsum(sums))


def all_pairs_shortest_path_length(
    G: Graph, cutoff: float | None
) -> Iterator[tuple[Any, dict[Any, int]]]:
    graph = Converted(G, None)
    names = np.fromiter(graph.nodes, object, graph.n)
    depth = graph.n
    if cutoff is not None:  # NetworkX rounds it up, and takes NaN or a negative one as 0
        depth = math.ceil(min(cutoff, graph.n)) if cutoff > 0 else 0
    for source, node in enumerate(graph.nodes):
        reached, distances = graph.nearest_first(source, depth)
        yield node, dict(zip(names[reached].tolist(), distances.tolist()))
