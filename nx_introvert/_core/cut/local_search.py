"""Single-node moves on a cut. Sides are +1 and -1, and 0 is "not placed yet"."""

import heapq
from typing import NamedTuple

import numpy as np

from ..graph import Array, Edges, Graph, graph_of, spread
from ..runtime.jit import helper, kernel
from ..runtime.randomness import uniform


class Weighted(NamedTuple):
    graph: Graph
    weights: Array | None  #: per arc; None means all 1
    slack: Array  #: per node, the gain that rounding alone could explain


def unweighted(graph: Graph) -> Weighted:
    return Weighted(graph, None, np.zeros(graph.n, np.int32))


def weighted(edges: Edges, n: int, weights: Array) -> Weighted:
    """The graph of `edges` without its self-loops."""
    proper = edges.tails != edges.heads
    if not proper.all():
        edges, weights = edges.take(proper), weights[proper]
    weights = weights.astype(np.float64, copy=False)
    graph = graph_of(edges, n)
    per_arc = np.empty(len(graph.indices))
    spread(edges, graph.indptr, weights, weights, per_arc)
    return Weighted(graph, per_arc, _rounding(graph, per_arc))


@kernel
def _rounding(graph: Graph, weights: Array) -> Array:
    """A move that gains more than this truly gains, so a search cannot cycle."""
    indptr = graph.indptr
    slack = np.zeros(len(indptr) - 1)
    for v in range(len(slack)):
        strength, whole = 0.0, True
        for arc in range(indptr[v], indptr[v + 1]):
            strength += abs(weights[arc])
            whole = whole and weights[arc] == np.floor(weights[arc])
        if not whole or strength >= 2.0**53:
            slack[v] = (indptr[v + 1] - indptr[v]) * 2.0**-52 * strength
    return slack


@helper
def _weight(weights: Array | None, arc: int) -> float:
    if weights is None:
        return 1
    return weights[arc]


@helper
def pull(graph: Graph, weights: Array | None, label: Array, side: Array, v: int) -> float:
    """The weighted sum of the sides of v's neighbours in its cluster.

    Moving v gains ``side[v] * pull``.
    """
    total: float = 0
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        total += _weight(weights, arc) * (int(side[w]) * int(label[w] == label[v]))
    return total


@helper
def _move(
    graph: Graph, weights: Array | None, label: Array, side: Array, pulls: Array, v: int
) -> None:
    side[v] = -side[v]
    change = 2 * int(side[v])
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        pulls[w] += _weight(weights, arc) * (change * int(label[w] == label[v]))


@kernel
def settle(
    graph: Graph,
    weights: Array | None,
    slack: Array,
    label: Array,
    side: Array,
    free: Array,
    sideways: int,
) -> None:
    """Move `free` nodes until none gains within its cluster.

    First come `sideways` sweeps that also make the moves that gain nothing, since those
    often open up moves that do.
    """
    pulls = np.zeros(len(side), slack.dtype)
    idle = np.zeros(len(side), np.bool_)  # free, and not on the stack
    stack = np.empty(len(free), np.int32)
    stale = True
    while stale:
        for v in free:
            pulls[v] = pull(graph, weights, label, side, v)
        stale = weights is not None and sideways > 0
        for _ in range(sideways):
            for v in free:
                if side[v] * pulls[v] >= 0:
                    _move(graph, weights, label, side, pulls, v)
        sideways = size = 0
        for v in free:
            idle[v] = side[v] * pulls[v] <= slack[v]
            if not idle[v]:
                stack[size] = v
                size += 1
        while size:
            size -= 1
            v = stack[size]
            idle[v] = True
            if weights is not None:
                # Running sums of floats drift: trust only a fresh one, and end on fresh ones.
                pulls[v] = pull(graph, weights, label, side, v)
            if side[v] * pulls[v] > slack[v]:
                _move(graph, weights, label, side, pulls, v)
                stale = weights is not None
                for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                    w = graph.indices[arc]
                    if side[w] * pulls[w] > slack[w] and idle[w]:
                        idle[w], stack[size] = False, w
                        size += 1


def steepest_ascent(problem: Weighted, side: Array, seed: int) -> None:
    """Make the best single move until none gains. The seed breaks ties."""
    n = problem.graph.n
    rank = uniform(seed, np.arange(n))
    _ascend(*problem, np.zeros(n, np.int32), side, rank)


@kernel
def _ascend(
    graph: Graph, weights: Array | None, slack: Array, label: Array, side: Array, rank: Array
) -> None:
    pulls = np.zeros(len(side))
    heap = [(0.0, 0.0, 0)][:0]  # the example tells Numba the type
    moved = True
    while moved:  # the last pass makes no move, so it ends on fresh sums
        moved = False
        for v in range(len(side)):
            pulls[v] = pull(graph, weights, label, side, v)
            if side[v] * pulls[v] > slack[v]:
                heapq.heappush(heap, (-side[v] * pulls[v], rank[v], v))
        while heap:
            loss, _, v = heapq.heappop(heap)
            if loss != -side[v] * pulls[v]:
                continue  # outdated
            pulls[v] = pull(graph, weights, label, side, v)
            if side[v] * pulls[v] > slack[v]:
                _move(graph, weights, label, side, pulls, v)
                moved = True
                for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                    w = graph.indices[arc] + 0  # widened, to the type of the heap
                    if side[w] * pulls[w] > slack[w]:
                        heapq.heappush(heap, (-side[w] * pulls[w], rank[w], w))
