"""The core's two searches, run by graph-tool's ``shortest_distance``."""

from contextlib import suppress
from typing import Any

import graph_tool
import numpy as np

from nx_introvert._convert.graphs.indexed import Malformed
from nx_introvert._core.diameter import Sweep
from nx_introvert._core.graph import Array, Graph
from nx_introvert._searches import InPlace

try:
    from graph_tool.topology import shortest_distance
except ImportError:  # where newer releases document it
    from graph_tool.structure import shortest_distance

_UNREACHED = 2**31 - 1


def build(graph: Graph, extra_nodes: int = 0, *extra_arcs: Array) -> graph_tool.Graph:
    """A directed graph, in which graph-tool visits each node's arcs in the order given."""
    g = graph_tool.Graph(directed=True)
    g.add_vertex(graph.n + extra_nodes)
    g.add_edge_list(np.concatenate([np.column_stack([graph.tails(), graph.indices]), *extra_arcs]))
    return g


def race(graph: Graph, start: Array) -> tuple[Array, Array]:
    """All the searches of a clustering as one, from a chain of clock nodes.

    Tick k points to the nodes that start at time k, in order, and then to tick k + 1. So
    ties go to the earlier start and then to the lower node, as in the compiled search.
    """
    n, nodes = graph.n, np.arange(graph.n, dtype=np.int64)
    clock = n + np.arange(start.max(initial=0) + 1, dtype=np.int64)
    starts, ticks = np.column_stack([clock[start], nodes]), np.column_stack([clock[:-1], clock[1:]])
    g = build(graph, len(clock), starts, ticks)
    arrival, parent = shortest_distance(g, g.vertex(n), pred_map=True)
    center = np.where(parent.a[:n] < n, parent.a[:n], nodes)
    while not np.array_equal(above := center[center], center):
        center = above
    depth = np.asarray(arrival.a[:n]) - 1 - start[center]
    return center.astype(np.int32), depth.astype(np.int32)


def sweep(graph: Graph) -> Sweep:
    return _sweep_in(build(graph))


def in_place(g: object) -> InPlace | None:
    """The searches on the user's own graph, whose nodes keep their indices."""
    if not isinstance(g, graph_tool.Graph) or g.is_directed():
        return None
    n = g.num_vertices(ignore_filter=True)

    def position(node: Any) -> int:
        with suppress(TypeError, ValueError, OverflowError):
            if 0 <= int(node) < n and int(node) == node:
                return int(g.vertex(int(node)))  # which refuses a vertex that is filtered out
        raise Malformed(f"node {node!r} is not in the graph")

    return InPlace(n, _sweep_in(g), lambda nodes: np.fromiter(map(position, nodes), np.int64))


def _sweep_in(g: graph_tool.Graph) -> Sweep:
    """A search reuses its maps, and doubles its depth until it has reached the targets."""
    distance = g.new_vertex_property("int32_t", val=_UNREACHED)
    parent = g.new_vertex_property("int64_t")
    distances, parents = np.asarray(distance.a), np.asarray(parent.a)
    nodes = np.arange(len(parents), dtype=np.int64)

    guess = 4  # each call also clears a whole map, so start from the depth that the last one needed

    def search(source: int, targets: Array, limit: int) -> tuple[Array, Array]:
        nonlocal guess
        depth = min(guess, limit)
        while True:
            # graph-tool takes a node with a parent as visited, and gives some past the depth one.
            parents[:] = nodes
            *_, seen = shortest_distance(
                g,
                g.vertex(source),
                max_dist=max(depth, 1),
                dist_map=distance,
                pred_map=parent,
                return_reached=True,
            )
            seen = np.union1d(seen, [source]).astype(np.int64)
            found, complete = distances[seen], (distances[targets] <= depth).all()
            distances[seen] = _UNREACHED
            within = found <= depth
            if complete or depth >= limit or found[within].max() < depth:
                guess = 2 * int(found[np.isin(seen, targets) & within].max(initial=1)) + 1
                return seen[within], found[within]
            depth = min(2 * depth, limit)

    return search
