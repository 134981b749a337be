"""A quick layout, for a graph that comes without positions."""

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

from .._core.graph import Array, Graph
from .._core.grouping import groups


def quick_layout(graph: Graph) -> Array:
    """Lay out each component, and set them in rows, largest first."""
    xy = np.zeros((graph.n, 2))
    matrix = graph.matrix()
    x = y = height = 0.0
    for nodes in sorted(groups(graph.components()), key=len, reverse=True):
        size = np.sqrt(len(nodes))
        if x + size > 1.5 * np.sqrt(graph.n) + 1:
            x, y, height = 0.0, y - height, 0.0
        if len(nodes) > 1:
            local = _component_layout(matrix[nodes][:, nodes])
            xy[nodes] = (local - local.min(axis=0)) / np.ptp(local, axis=0).max() * size * (1, -1)
        xy[nodes] += x, y
        x, height = x + size + 1, max(height, size + 1)
    return xy


def _component_layout(matrix: csr_array) -> Array:
    n = matrix.shape[0]
    if n < 400:
        layout = nx.spring_layout(nx.from_scipy_sparse_array(matrix), weight=None, seed=0)
        return np.array(list(layout.values()))
    # Springs are quadratic. Scale the distances to a few spread-out pivots instead.
    rows = [shortest_path(matrix, "D", unweighted=True, indices=0)]
    for _ in range(30):
        remote = np.min(rows, axis=0).argmax()
        rows.append(shortest_path(matrix, "D", unweighted=True, indices=remote))
    squares = np.square(rows).T
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1)[:, None]
    axes, scales, _ = np.linalg.svd(squares, full_matrices=False)
    return axes[:, :2] * np.sqrt(scales[:2])
