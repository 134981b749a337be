"""The core's two searches, run by graph-tool's ``shortest_distance``."""

import graph_tool
import numpy as np

from nx_introvert._core.diameter import Sweep
from nx_introvert._core.graph import Array, Graph

try:
    from graph_tool.topology import shortest_distance
except ImportError:  # where newer releases document it
    from graph_tool.structure import shortest_distance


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
    n, nodes = graph.n, np.arange(graph.n)
    clock = n + np.arange(start.max(initial=0) + 1)
    starts, ticks = np.column_stack([clock[start], nodes]), np.column_stack([clock[:-1], clock[1:]])
    g = build(graph, len(clock), starts, ticks)
    arrival, parent = shortest_distance(g, g.vertex(n), pred_map=True)
    center = np.where(parent.a[:n] < n, parent.a[:n], nodes)
    while not np.array_equal(above := center[center], center):
        center = above
    depth = np.asarray(arrival.a[:n]) - 1 - start[center]
    return center.astype(np.int32), depth.astype(np.int32)


def sweep(graph: Graph) -> Sweep:
    g = build(graph)

    def search(source: int, targets: Array, limit: int) -> tuple[Array, Array]:
        distance = np.array(shortest_distance(g, g.vertex(source)).a)
        reached = np.flatnonzero(distance <= limit)
        return reached, distance[reached]

    return search
