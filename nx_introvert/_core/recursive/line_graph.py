"""Distances in H = Line(G), and the way from clusters of H back to clusters of G."""

import numpy as np

from ..graph import Array, Edges, Graph
from ..runtime.slices import spans

#: SciPy answers in float64, four times our size, so it is asked for a few rows at a time.
_ROWS_AT_ONCE = 512


def node_distances(graph: Graph) -> Array:
    """All distances in a connected graph of fewer than 2¹⁵ nodes."""
    from scipy.sparse.csgraph import shortest_path

    matrix = graph.matrix()
    nodes = np.arange(graph.n, dtype=np.int32)
    dist = np.empty((graph.n, graph.n), np.int16)
    for rows in spans(graph.n, _ROWS_AT_ONCE):
        dist[rows] = shortest_path(matrix, "D", unweighted=True, indices=nodes[rows])
    return dist


def line_distances(edges: Edges, dist: Array) -> Array:
    """Two edges are one further apart than their nearest ends."""
    to_nodes = np.minimum(dist[edges.tails], dist[edges.heads])
    H = np.minimum(to_nodes.take(edges.tails, axis=1), to_nodes.take(edges.heads, axis=1))
    H += 1
    np.fill_diagonal(H, 0)
    return H


def translate(edges: Edges, n: int, clusters: list[Array]) -> Array:
    """Label the ends of each of some non-adjacent clusters of H with the lowest of them."""
    label = np.full(n, -1, np.int32)
    for cluster in clusters:
        ends = np.concatenate(edges.take(cluster))
        label[ends] = ends.min()
    return label
