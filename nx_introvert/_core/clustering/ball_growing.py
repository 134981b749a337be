"""Deterministic low-diameter clustering: carve out balls with a small boundary."""

import numpy as np

from ..graph import Array, Graph, degree_of, look_ahead, weight_of
from ..runtime.jit import helper, kernel
from ..runtime.progress import stage
from ..runtime.slices import tick
from ..weights import in_floats
from .head_starts import Clustering


def grow_balls(
    graph: Graph, lam: float, *, order: Array | None = None, max_diameter: int | None = None
) -> Clustering:
    """Grow a ball from each unclustered node, in `order`.

    A ball stops when the weight that leaves it is at most `lam` times that inside, so at most a
    fraction `lam` of the weight is cut; or earlier, if `max_diameter` says so.
    """
    if order is None:
        order = np.arange(graph.n, dtype=np.int32)
    radius = graph.n
    around_edge = False
    if max_diameter is not None:
        radius = min(max_diameter // 2, graph.n)
        around_edge = max_diameter % 2 == 1  # which spends an odd diameter best
    balls = Clustering(center=np.full(graph.n, -1, np.int32), depth=np.zeros(graph.n, np.int32))
    stage("growing balls", graph.n, "nodes", lambda: np.count_nonzero(balls.center >= 0))
    queue = np.empty(graph.n, np.uint32)
    _grow(in_floats(graph), order, lam, radius, around_edge, balls, queue)
    return balls


@kernel
def _grow(
    graph: Graph,
    order: Array,
    lam: float,
    radius: int,
    around_edge: bool,
    balls: Clustering,
    queue: Array,
) -> None:
    indptr, indices = graph.indptr, graph.indices
    center, depth = balls
    for c in order:
        if center[c] >= 0:
            continue
        head = 0
        tail = _join(balls, queue, 0, c, c, 0)
        mate = _lowest_free_neighbor(graph, center, c) if around_edge else -1
        if mate >= 0:
            tail = _join(balls, queue, tail, mate, c, 0)

        arcs_inside: float = 0  # their weight, in which an edge counts twice
        for r in range(radius + 1):
            # Level r is in the ball. Its neighbours join on trial, to count the edges that leave.
            level_end = tail
            leaving: float = 0
            for i in range(head, level_end):
                look_ahead(graph, queue, i, tail, center, depth)
                tick(1 + degree_of(graph, queue[i]))
                for arc in range(indptr[queue[i]], indptr[queue[i] + 1]):
                    w = indices[arc]
                    if center[w] < 0:
                        tail = _join(balls, queue, tail, w, c, r + 1)
                    if center[w] == c:
                        is_outside = int(depth[w] > r)
                        leaving += is_outside * weight_of(graph.weights, arc)
                        arcs_inside += (1 - is_outside) * weight_of(graph.weights, arc)
            head = level_end
            if 2 * leaving <= lam * arcs_inside:
                break
            arcs_inside += leaving
        for i in range(head, tail):  # the level that was only on trial
            center[queue[i]] = -1


@helper
def _join(balls: Clustering, queue: Array, tail: int, v: int, center: int, depth: int) -> int:
    """Put v in a ball and in the queue. Return the queue's new tail."""
    balls.center[v] = center
    balls.depth[v] = depth
    queue[tail] = v
    return tail + 1


@helper
def _lowest_free_neighbor(graph: Graph, center: Array, v: int) -> int:
    """Return v's lowest unclustered neighbour, or -1.

    It is the lowest so that the order in which the arcs are stored does not matter.
    """
    lowest = len(center)
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        if center[graph.indices[arc]] < 0:
            lowest = min(lowest, graph.indices[arc])
    return lowest if lowest < len(center) else -1
