"""Deterministic low-diameter clustering: carve out balls with a small boundary."""

import numpy as np

from ..graph import Array, Graph
from ..runtime.jit import kernel
from ..runtime.prefetch import look_ahead
from .head_starts import Clustering


def grow_balls(
    graph: Graph, lam: float, order: Array | None = None, max_diameter: int | None = None
) -> Clustering:
    """Grow a ball from each unclustered node, in `order`.

    A ball stops when at most `lam` edges leave it for each edge inside, so at most a
    fraction `lam` of the edges is cut; or earlier, if `max_diameter` says so.
    """
    if order is None:
        order = np.arange(graph.n, dtype=np.int32)
    # An odd diameter is spent best on a ball around an edge.
    radius, core = (graph.n, 0) if max_diameter is None else divmod(max_diameter, 2)
    center, depth = _grow(graph, order, lam, min(radius, graph.n), core)
    return Clustering(center, depth, core)


@kernel
def _grow(graph: Graph, order: Array, lam: float, radius: int, core: int) -> tuple[Array, Array]:
    indptr, indices = graph
    n = len(order)
    center = np.full(n, -1, np.int32)
    depth = np.zeros(n, np.int32)
    ball = np.empty(n, np.uint32)
    for c in order:
        if center[c] >= 0:
            continue
        center[c], depth[c], ball[0] = c, 0, c
        head, tail = 0, 1
        if core:
            mate = n  # the lowest free neighbour, whatever order they are stored in
            for arc in range(indptr[c], indptr[c + 1]):
                if center[indices[arc]] < 0:
                    mate = min(mate, indices[arc])
            if mate < n:
                center[mate], depth[mate], ball[1] = c, 0, mate
                tail = 2

        arcs_inside = 0
        for r in range(radius + 1):
            level_end, leaving = tail, 0
            for i in range(head, level_end):
                look_ahead(graph, ball, i, tail, center, depth)
                for arc in range(indptr[ball[i]], indptr[ball[i] + 1]):
                    w = indices[arc]
                    if center[w] < 0:
                        center[w], depth[w], ball[tail] = c, r + 1, w
                        tail += 1
                    if center[w] == c:
                        outside = int(depth[w] > r)
                        leaving += outside
                        arcs_inside += 1 - outside
            head = level_end
            if 2 * leaving <= lam * arcs_inside:
                break
            arcs_inside += leaving
        for i in range(head, tail):  # the level that was only looked at
            center[ball[i]] = -1
    return center, depth
