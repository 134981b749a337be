"""Miller, Peng and Xu's clustering: every node joins the first search to reach it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, look_ahead
from ..grouping import sort_by_counting
from ..runtime.jit import kernel
from ..runtime.progress import stage
from ..runtime.randomness import uniform
from ..runtime.slices import spans, tick

#: From each node's start time, its centre and its distance to that centre.
Search = Callable[[Graph, Array], tuple[Array, Array]]

#: Shifts are drawn for so many nodes at a time, so that the temporary arrays stay in the cache.
_NODES_AT_ONCE = 2**14
#: Times at which no node starts are cheap, so up to this many beyond n are not worth removing.
_IDLE_TIMES = 4096


class Clustering(NamedTuple):
    """A partition. Each node is `depth` hops from its `center`, or from its centre edge."""

    center: Array
    depth: Array


def mpx_clustering(
    graph: Graph, nodes: Array, n: int, lam: float, seed: int, search: Search
) -> Clustering:
    """One draw with the paper's head starts, on a `graph` of the given `nodes` out of `n`.

    The bound on the chance to be cut is the same for each edge, so weights play no part.
    """
    rate, cap = paper_rate_and_cap(lam, n)
    return cluster_by_head_starts(graph.unweighted(), shifts(seed, nodes, rate, cap), search)


def paper_rate_and_cap(lam: float, n: int) -> tuple[float, int]:
    """The rate and the cap of shifts that cut an edge with probability at most `lam`.

    A shift stops growing with probability p = `lam` / 2 at each step. Without a cap, an edge is cut
    with probability at most 2p - p², the chance that the two best arrivals lie within a step.
    Shifts at the cap tie, so the chance that any reaches it, n·exp(-p·cap), must fit in the spare
    p², and be at most 1/n.
    """
    p = max(lam / 2, 1e-15)  # smaller rates would overflow the shifts
    n = max(n, 2)
    return -math.log1p(-p), math.ceil(math.log(n * max(n, p**-2)) / p)


def shifts(seed: int, nodes: Array, rate: float, cap: int) -> Array:
    """Geometric head starts, with P(shift >= k) = exp(-rate * k) up to `cap`."""
    shift = np.empty(len(nodes), np.int32 if cap < 2**31 else np.int64)
    for block in spans(len(nodes), _NODES_AT_ONCE):
        exponential = np.log(uniform(seed, nodes[block])) * (-1 / rate)
        shift[block] = np.minimum(exponential, float(cap))  # rounded down, as `shift` is of ints
    return shift


def cluster_by_head_starts(graph: Graph, shift: Array, search: Search) -> Clustering:
    """The node with the largest `shift` starts its search first."""
    start = shift.max(initial=0) - shift
    if start.max(initial=0) > graph.n + _IDLE_TIMES:
        # Keep the clock short: n steps after its first start, a component is all taken.
        component = graph.components()
        first = np.full(graph.n, start.max(), start.dtype)
        np.minimum.at(first, component, start)
        start = np.minimum(start - first[component], graph.n)
    return Clustering(*search(graph, start.astype(np.int32, copy=False)))


def race(graph: Graph, start: Array) -> tuple[Array, Array]:
    """The default `Search`. Ties go to the earlier start, then to the lower node."""
    starters, first = sort_by_counting(start, int(start.max(initial=0)) + 1)
    center = np.full(graph.n, -1, np.int32)
    depth = np.zeros(graph.n, np.int32)
    stage("clustering", graph.n, "nodes", lambda: np.count_nonzero(center >= 0))
    _race(graph, starters.view(np.uint32), first, center, depth, np.empty(graph.n, np.uint32))
    return center, depth


@kernel
def _race(
    graph: Graph, starters: Array, first: Array, center: Array, depth: Array, queue: Array
) -> None:
    """The nodes ``starters[first[t]:first[t + 1]]`` start at time t, unless they were reached."""
    indptr, indices = graph.indptr, graph.indices
    n = len(center)
    last = len(first) - 1
    head = tail = time = 0
    while tail < n:
        # Starters queue up behind the older searches, so the queue is in tie-breaking order.
        for v in starters[first[min(time, last)] : first[min(time + 1, last)]]:
            if center[v] < 0:
                center[v] = v
                queue[tail] = v
                tail += 1
        level = queue[head:tail]
        head = tail
        for i, u in enumerate(level):
            look_ahead(graph, level, i, len(level), center, depth)
            tick(1 + degree_of(graph, u))
            own = center[u]
            further = depth[u] + 1
            for arc in range(indptr[u], indptr[u + 1]):
                w = indices[arc]
                if center[w] < 0:
                    center[w] = own
                    depth[w] = further
                    queue[tail] = w
                    tail += 1
            if tail == n:
                break
        time += 1
