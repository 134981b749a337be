"""Single-node moves on a cut.

A node's *pull* is the weighted sum of its neighbours' sides, so moving it gains its side times
its pull. Only moves that gain more than rounding could explain are made. Each makes the cut
larger, so a search ends, and it ends with every node at least half across.
"""

from typing import NamedTuple

import numpy as np

from ..graph import Array, Edges, Graph, degree_of, graph_of, per_arc
from ..runtime.jit import helper, kernel
from ..runtime.randomness import uniform
from ..runtime.slices import tick
from ..runtime.tournament import OUT, Tournament, empty_tournament, least, set_key

#: Floats add whole numbers exactly below the first, and otherwise err by a share of the second.
EXACT_SUMS, ROUNDING = 2.0**53, 2.0**-52


class Weighted(NamedTuple):
    graph: Graph
    weights: Array | None  #: per arc; None means all 1
    slack: Array  #: per node, the gain that rounding alone could explain


class Cut(NamedTuple):
    """A cut in the making. Edges count only between nodes that have the same label."""

    graph: Graph
    weights: Array | None
    slack: Array
    label: Array
    side: Array
    pulls: Array

    def as_compiled(self) -> "Cut":
        return self._replace(graph=self.graph.as_compiled())


def unweighted(graph: Graph) -> Weighted:
    return Weighted(graph, None, np.zeros(graph.n, np.int32))


def weighted(edges: Edges, n: int, weights: Array) -> Weighted:
    """The graph of `edges` without its self-loops."""
    proper = edges.tails != edges.heads
    if not proper.all():
        edges, weights = edges.take(proper), weights[proper]
    weights = weights.astype(np.float64, copy=False)
    graph, slack = graph_of(edges, n), np.zeros(n)
    weights = per_arc(edges, graph.indptr, weights, weights)
    _bound_rounding(graph, weights, slack)
    return Weighted(graph, weights, slack)


def cut_of(problem: Weighted, side: Array, label: Array | None = None) -> Cut:
    """Work on `side` in place; without `label`, in the whole graph."""
    label = np.zeros(len(side), np.int32) if label is None else label
    return Cut(*problem, label, side, np.zeros(len(side), problem.slack.dtype))


@kernel
def _bound_rounding(graph: Graph, weights: Array, slack: Array) -> None:
    for v in range(len(slack)):
        tick(1 + degree_of(graph, v))
        strength, whole = 0.0, True
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            strength += abs(weights[arc])
            whole = whole and weights[arc] == np.floor(weights[arc])
        if not whole or strength >= EXACT_SUMS:
            slack[v] = degree_of(graph, v) * ROUNDING * strength


@helper
def weight_of(weights: Array | None, arc: int) -> float:
    if weights is None:
        return 1
    return weights[arc]


@helper
def pull(cut: Cut, v: int) -> float:
    """The pull on v, summed afresh."""
    (indptr, indices), weights, _, label, side, _ = cut
    total: float = 0
    for arc in range(indptr[v], indptr[v + 1]):
        w = indices[arc]
        total += weight_of(weights, arc) * (int(side[w]) * int(label[w] == label[v]))
    return total


@helper
def _gains(cut: Cut, v: int) -> bool:
    return cut.side[v] * cut.pulls[v] > cut.slack[v]


@helper
def _move(cut: Cut, v: int) -> None:
    (indptr, indices), weights, _, label, side, pulls = cut
    side[v] = -side[v]
    change = 2 * int(side[v])
    for arc in range(indptr[v], indptr[v + 1]):
        w = indices[arc]
        pulls[w] += weight_of(weights, arc) * (change * int(label[w] == label[v]))


def settle(cut: Cut, free: Array, sideways: int = 0) -> None:
    """Move `free` nodes until none gains.

    First come `sideways` sweeps that also make the moves that gain nothing, since those
    often open up moves that do.
    """
    idle, stack = np.zeros(len(cut.side), np.bool_), np.empty(len(free), np.int32)
    drifts = cut.weights is not None  # as running sums of floats do; so end on fresh ones
    while True:
        sum_pulls(cut, free)
        for _ in range(sideways):
            _sweep_sideways(cut, free)
        moved = _climb(cut, free, idle, stack, drifts)
        if not (drifts and (moved or sideways)):
            return
        sideways = 0


@kernel
def sum_pulls(cut: Cut, nodes: Array) -> None:
    for v in nodes:
        tick(1 + degree_of(cut.graph, v))
        cut.pulls[v] = pull(cut, v)


@kernel
def _sweep_sideways(cut: Cut, free: Array) -> None:
    for v in free:
        if cut.side[v] * cut.pulls[v] >= 0:
            tick(1 + degree_of(cut.graph, v))
            _move(cut, v)


@kernel
def _climb(cut: Cut, free: Array, idle: Array, stack: Array, drifts: bool) -> bool:
    """Return whether any node moved. A free node is either `idle` or on the `stack`."""
    indptr, indices = cut.graph
    size, moved = 0, False
    for v in free:
        idle[v] = not _gains(cut, v)
        if not idle[v]:
            stack[size] = v
            size += 1
    while size:
        size -= 1
        v = stack[size]
        idle[v] = True
        tick(2 + 2 * degree_of(cut.graph, v))
        if drifts:
            cut.pulls[v] = pull(cut, v)
        if _gains(cut, v):
            _move(cut, v)
            moved = True
            for arc in range(indptr[v], indptr[v + 1]):
                w = indices[arc]
                if _gains(cut, w) and idle[w]:
                    idle[w], stack[size] = False, w
                    size += 1
    return moved


def steepest_ascent(problem: Weighted, side: Array, seed: int) -> None:
    """Make the best single move until none gains. The seed breaks ties."""
    cut, nodes = cut_of(problem, side), np.arange(len(side), dtype=np.int32)
    queue = empty_tournament(uniform(seed, nodes))
    moved = True
    while moved:  # the last pass makes no move, so it ends on fresh sums
        sum_pulls(cut, nodes)
        moved = _ascend(cut, queue)


@helper
def _enter(cut: Cut, queue: Tournament, v: int) -> None:
    set_key(queue, v, -cut.side[v] * cut.pulls[v] if _gains(cut, v) else OUT)


@kernel
def _ascend(cut: Cut, queue: Tournament) -> bool:
    indptr, indices = cut.graph
    for v in range(len(cut.side)):
        tick(8)
        _enter(cut, queue, v)
    moved = False
    while least(queue) >= 0:
        v = least(queue)
        tick(8 + 8 * degree_of(cut.graph, v))
        set_key(queue, v, OUT)
        cut.pulls[v] = pull(cut, v)
        if _gains(cut, v):
            _move(cut, v)
            moved = True
            for arc in range(indptr[v], indptr[v + 1]):
                _enter(cut, queue, indices[arc])
    return moved
