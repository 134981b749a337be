"""Miller, Peng and Xu's clustering: every node joins the first search to reach it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph
from ..runtime.jit import kernel
from ..runtime.prefetch import look_ahead
from ..runtime.randomness import uniform

#: From each node's start time, its centre and its distance to that centre.
Search = Callable[[Graph, Array], tuple[Array, Array]]

_BLOCK = 2**14  # of nodes whose temporary arrays stay in the processor's cache


class Clustering(NamedTuple):
    """A partition. Each node is `depth` hops from a core of diameter `core` at its `center`."""

    center: Array
    depth: Array
    core: int = 0


def paper_rate_and_cap(lam: float, n: int) -> tuple[float, int]:
    """Shifts that cut an edge with probability about `lam`, and rarely reach their cap."""
    p = max(lam / 2, 1e-15)  # smaller rates would overflow the shifts
    return -math.log1p(-p), math.ceil(2 * math.log(max(n, 2)) / p)


def shifts(seed: int, nodes: Array, rate: float, cap: int) -> Array:
    """Geometric head starts, with P(shift >= k) = exp(-rate * k) up to `cap`."""
    shift = np.empty(len(nodes), np.int32 if cap < 2**31 else np.int64)
    for first in range(0, len(nodes), _BLOCK):
        exponential = np.log(uniform(seed, nodes[first : first + _BLOCK])) * (-1 / rate)
        shift[first : first + _BLOCK] = np.minimum(exponential, float(cap))
    return shift


def cluster_by_head_starts(graph: Graph, shift: Array, search: Search) -> Clustering:
    start = shift.max(initial=0) - shift
    if start.max(initial=0) > graph.n + 4096:
        # Keep the clock short: n steps after its first start, a component is all taken.
        component = graph.components()
        first = np.full(graph.n, start.max())
        np.minimum.at(first, component, start)
        start = np.minimum(start - first[component], graph.n)
    return Clustering(*search(graph, start.astype(np.int32, copy=False)))


def race(graph: Graph, start: Array) -> tuple[Array, Array]:
    """The default `Search`. Ties go to the earlier start, then to the lower node."""
    return _race(graph, start, int(start.max(initial=0)) + 1)


@kernel
def _race(graph: Graph, start: Array, ticks: int) -> tuple[Array, Array]:
    indptr, indices = graph
    n = len(start)
    first = np.zeros(ticks + 2, np.int32)  # a counting sort of the nodes by their start
    for time in start:
        first[time + 2] += 1
    for time in range(ticks):
        first[time + 2] += first[time + 1]
    starters = np.empty(n, np.uint32)
    for v, time in enumerate(start):
        starters[first[time + 1]] = v
        first[time + 1] += 1

    center, depth = np.full(n, -1, np.int32), np.zeros(n, np.int32)
    queue = np.empty(n, np.uint32)
    head = tail = time = 0
    while tail < n:
        # Starters queue up behind the older searches, so the queue is in tie-breaking order.
        for v in starters[first[min(time, ticks)] : first[min(time + 1, ticks)]]:
            if center[v] < 0:
                center[v], queue[tail] = v, v
                tail += 1
        level = queue[head:tail]
        head = tail
        for i, u in enumerate(level):
            look_ahead(graph, level, i, len(level), center, depth)
            own, further = center[u], depth[u] + 1
            for arc in range(indptr[u], indptr[u + 1]):
                w = indices[arc]
                if center[w] < 0:
                    center[w], depth[w], queue[tail] = own, further, w
                    tail += 1
            if tail == n:
                break
        time += 1
    return center, depth
