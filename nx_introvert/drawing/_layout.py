"""A quick layout, for a graph that comes without positions."""

from typing import TYPE_CHECKING

import networkx as nx
import numpy as np

from .._core.graph import Array, Graph
from .._core.grouping import groups

if TYPE_CHECKING:
    from scipy.sparse import csr_array

#: Springs take quadratic time, so a component with this many nodes is laid out by pivots.
_MANY_NODES = 400
#: So many pivots, spread far apart, show the shape of a mesh.
_PIVOTS = 31


def quick_layout(graph: Graph) -> Array:
    """Lay out each component, and set them in rows, largest first."""
    xy = np.zeros((graph.n, 2))
    matrix = graph.matrix()
    row_width = 1.5 * np.sqrt(graph.n) + 1
    x = y = row_height = 0.0
    for nodes in sorted(groups(graph.components()), key=len, reverse=True):
        side = np.sqrt(len(nodes))
        if x + side > row_width:
            y -= row_height
            x = row_height = 0.0
        if len(nodes) > 1:
            own = matrix[nodes][:, nodes]
            local = _by_springs(own) if len(nodes) < _MANY_NODES else _by_pivots(own)
            in_unit_square = (local - local.min(axis=0)) / np.ptp(local, axis=0).max()
            xy[nodes] = in_unit_square * side * (1, -1)  # it hangs down from the row's top
        xy[nodes] += x, y
        x = x + side + 1
        row_height = max(row_height, side + 1)
    return xy


def _by_springs(matrix: "csr_array") -> Array:
    layout = nx.spring_layout(nx.from_scipy_sparse_array(matrix), weight=None, seed=0)
    return np.array(list(layout.values()))


def _by_pivots(matrix: "csr_array") -> Array:
    """Classical scaling of the distances to a few pivots, each the farthest from those before."""
    from scipy.sparse.csgraph import shortest_path

    distances = [shortest_path(matrix, "D", unweighted=True, indices=0)]
    while len(distances) < _PIVOTS:
        remote = int(np.min(distances, axis=0).argmax())
        distances.append(shortest_path(matrix, "D", unweighted=True, indices=remote))
    squares = np.square(distances).T
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1)[:, None]
    axes, scales, _ = np.linalg.svd(squares, full_matrices=False)
    return axes[:, :2] * np.sqrt(scales[:2])
