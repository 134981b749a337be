"""Single-node moves on a cut.

A node's *pull* is the weighted sum of its neighbours' sides, so moving it gains its side times
its pull. Only moves that gain more than rounding could explain are made. Each makes the cut
larger, so a search ends, and it ends with every node at least half across.
"""

from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, weight_of
from ..runtime.jit import helper, kernel
from ..runtime.slices import tick
from .problem import Problem


class Cut(NamedTuple):
    """A `Problem` with a cut in the making. Edges count only within one label."""

    graph: Graph
    slack: Array
    label: Array
    side: Array
    pulls: Array  #: running sums, which `sum_pulls` sets afresh

    def as_compiled(self) -> "Cut":
        return self._replace(graph=self.graph.as_compiled())


def cut_of(problem: Problem, side: Array, label: Array | None = None) -> Cut:
    """Work on `side` in place; without `label`, in the whole graph."""
    if label is None:
        label = np.zeros(len(side), np.int32)
    pulls = np.zeros(len(side), problem.slack.dtype)  # ints, unless there are weights
    return Cut(problem.graph, problem.slack, label, side, pulls)


def climbed(problem: Problem, start: Array) -> Array:
    """A local maximum, by moves that truly gain. So one that is given comes back unchanged."""
    side = start.copy()
    settle(cut_of(problem, side), np.arange(len(side), dtype=np.int32))
    return side


def settle(cut: Cut, free: Array, *, sideways_sweeps: int = 0) -> None:
    """Move `free` nodes until none gains.

    The sideways sweeps come first. They also make the moves that gain nothing, since those
    often open up moves that do.
    """
    idle = np.zeros(len(cut.side), np.bool_)  # only free nodes become idle, and only those move
    stack = np.empty(len(free), np.int32)
    drifts = cut.graph.weights is not None  # as running sums of floats do
    _settle(cut, free, sideways_sweeps, idle, stack, drifts)


@kernel
def _settle(
    cut: Cut, free: Array, sideways_sweeps: int, idle: Array, stack: Array, drifts: bool
) -> None:
    """Reach a local maximum in one kernel, as threads lose much time over many short calls."""
    _sum_pulls(cut, free)
    for _ in range(sideways_sweeps):
        _sweep_sideways(cut, free)
    has_moved = _climb(cut, free, idle, stack, drifts)
    has_moved |= sideways_sweeps > 0  # whose moves make the sums drift too
    while drifts and has_moved:  # end only when fresh sums show no gain
        _sum_pulls(cut, free)
        has_moved = _climb(cut, free, idle, stack, drifts)


@helper
def pull(cut: Cut, v: int) -> float:
    """The pull on v, summed afresh."""
    indptr, indices = cut.graph.indptr, cut.graph.indices
    total: float = 0
    for arc in range(indptr[v], indptr[v + 1]):
        w = indices[arc]
        counts = int(cut.label[w] == cut.label[v])  # a factor, since a branch is mispredicted
        total += weight_of(cut.graph.weights, arc) * (int(cut.side[w]) * counts)
    return total


@helper
def gains(cut: Cut, v: int) -> bool:
    return cut.side[v] * cut.pulls[v] > cut.slack[v]


@helper
def move(cut: Cut, v: int) -> None:
    indptr, indices = cut.graph.indptr, cut.graph.indices
    cut.side[v] = -cut.side[v]
    change = 2 * int(cut.side[v])
    for arc in range(indptr[v], indptr[v + 1]):
        w = indices[arc]
        counts = int(cut.label[w] == cut.label[v])
        cut.pulls[w] += weight_of(cut.graph.weights, arc) * (change * counts)


@kernel
def sum_pulls(cut: Cut, nodes: Array) -> None:
    _sum_pulls(cut, nodes)


@helper
def _sum_pulls(cut: Cut, nodes: Array) -> None:
    for v in nodes:
        tick(1 + degree_of(cut.graph, v))
        cut.pulls[v] = pull(cut, v)


@helper
def _sweep_sideways(cut: Cut, free: Array) -> None:
    for v in free:
        if cut.side[v] * cut.pulls[v] >= 0:
            tick(1 + degree_of(cut.graph, v))
            move(cut, v)


@helper
def _climb(cut: Cut, free: Array, idle: Array, stack: Array, drifts: bool) -> bool:
    """Return whether any node moved. A free node is either `idle` or on the `stack`."""
    indptr, indices = cut.graph.indptr, cut.graph.indices
    size = 0
    for v in free:
        idle[v] = not gains(cut, v)
        if not idle[v]:
            stack[size] = v
            size += 1

    has_moved = False
    while size:
        size -= 1
        v = stack[size]
        idle[v] = True
        tick(2 + 2 * degree_of(cut.graph, v))
        if drifts:
            cut.pulls[v] = pull(cut, v)
        if gains(cut, v):
            move(cut, v)
            has_moved = True
            for arc in range(indptr[v], indptr[v + 1]):
                w = indices[arc]
                if gains(cut, w) and idle[w]:
                    idle[w] = False
                    stack[size] = w
                    size += 1
    return has_moved
