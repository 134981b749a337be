"""Deterministic low-diameter clustering: carve out balls with a small boundary."""

import numpy as np

from ..graph import Array, Graph, degree_of, look_ahead
from ..runtime.jit import kernel
from ..runtime.progress import stage
from ..runtime.slices import tick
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
    balls = Clustering(np.full(graph.n, -1, np.int32), np.zeros(graph.n, np.int32), core)
    stage("growing balls", graph.n, "nodes", lambda: np.count_nonzero(balls.center >= 0))
    _grow(graph, order, lam, min(radius, graph.n), balls, np.empty(graph.n, np.uint32))
    return balls


@kernel
def _grow(
    graph: Graph, order: Array, lam: float, radius: int, balls: Clustering, ball: Array
) -> None:
    indptr, indices = graph
    n, (center, depth, core) = len(order), balls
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
                tick(1 + degree_of(graph, ball[i]))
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
