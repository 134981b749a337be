"""The core's two searches, run by graph-tool's ``shortest_distance``."""

from contextlib import suppress

import graph_tool
import numpy as np

from nx_introvert._bfs import InPlace
from nx_introvert._core.diameter import Sweep
from nx_introvert._core.graph import Array, Graph
from nx_introvert._errors import Malformed
from nx_introvert._types import Node

from ._conversion import directed_graph, shortest_distance

_UNREACHED = 2**31 - 1


def _arcs(graph: Graph) -> Array:
    return np.column_stack([graph.tails(), graph.indices])


def race(graph: Graph, start: Array) -> tuple[Array, Array]:
    """All the searches of a clustering as one, from a chain of clock nodes.

    Tick k points to the nodes that start at time k, in order, and then to tick k + 1. So
    ties go to the earlier start and then to the lower node, as in the compiled search.
    """
    n = graph.n
    nodes = np.arange(n, dtype=np.int64)
    clock = n + np.arange(start.max(initial=0) + 1, dtype=np.int64)
    starts = np.column_stack([clock[start], nodes])
    ticks = np.column_stack([clock[:-1], clock[1:]])
    g = directed_graph(n + len(clock), np.concatenate([_arcs(graph), starts, ticks]))
    arrival, parent = shortest_distance(g, g.vertex(n), pred_map=True)

    # A node whose parent is a tick is a centre. The others reach theirs by doubling leaps.
    center = np.where(parent.a[:n] < n, parent.a[:n], nodes)
    above = center[center]
    while not np.array_equal(above, center):
        center = above
        above = center[center]
    depth = np.asarray(arrival.a[:n]) - 1 - start[center]
    return center.astype(np.int32), depth.astype(np.int32)


def sweep(graph: Graph) -> Sweep:
    return _sweep_in(directed_graph(graph.n, _arcs(graph)))


def in_place(g: object) -> InPlace | None:
    """The searches on the user's own graph, whose nodes keep their indices."""
    if not isinstance(g, graph_tool.Graph) or g.is_directed():
        return None
    n = g.num_vertices(ignore_filter=True)

    def position(node: Node) -> int:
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
            # graph-tool takes a node that has a parent as visited. The last search has also given
            # parents to nodes beyond its depth, so all are cleared.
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
            found = distances[seen]
            has_all = (distances[targets] <= depth).all()
            distances[seen] = _UNREACHED
            within = found <= depth
            is_exhausted = found[within].max() < depth
            if has_all or is_exhausted or depth >= limit:
                guess = 2 * int(found[np.isin(seen, targets) & within].max(initial=1)) + 1
                return seen[within], found[within]
            depth = min(2 * depth, limit)

    return search
