"""Exact weak diameters, for the checks. No construction uses this."""

import itertools
import math
from collections.abc import Callable

import numpy as np

from .graph import Array, Graph
from .runtime.jit import kernel

#: From a source, targets and a depth limit: the nodes reached, and their distances. It
#: reaches every target within the limit, and may stop there.
Sweep = Callable[[int, Array, int], tuple[Array, Array]]


def compiled_sweep(graph: Graph) -> Sweep:
    """The default `Sweep`. A call costs only what it visits."""
    mark = np.zeros(graph.n, np.int8)
    queue, distance = np.empty(graph.n, np.int32), np.empty(graph.n, np.int32)

    def sweep(source: int, targets: Array, limit: int) -> tuple[Array, Array]:
        mark[targets] = _WANTED
        count = _sweep(graph, source, len(targets), limit, mark, queue, distance)
        mark[targets] = mark[queue[:count]] = 0
        return queue[:count].copy(), distance[:count].copy()

    return sweep


_WANTED, _SEEN = 1, 2


@kernel
def _sweep(
    graph: Graph, source: int, wanted: int, limit: int, mark: Array, queue: Array, distance: Array
) -> int:
    indptr, indices = graph
    wanted -= int(mark[source] == _WANTED)
    mark[source], queue[0], distance[0] = _SEEN, source, 0
    head, tail = 0, 1
    while wanted and head < tail and distance[head] < limit:
        for arc in range(indptr[queue[head]], indptr[queue[head] + 1]):
            w = indices[arc]
            if mark[w] != _SEEN:
                wanted -= int(mark[w] == _WANTED)
                mark[w], queue[tail], distance[tail] = _SEEN, w, distance[head] + 1
                tail += 1
        head += 1
    return tail


class Diameters:
    """Measures sets of nodes in one graph."""

    def __init__(self, n: int, sweep: Sweep) -> None:
        self._n, self._sweep = n, sweep
        self._distance = np.full(n, -1, np.int64)

    def exact(self, nodes: Array) -> float:
        """The weak diameter, or infinity if the nodes are not connected."""
        return self._clamped(nodes, 0, self._n)

    def at_most(self, nodes: Array, bound: int) -> bool:
        bound = min(bound, self._n)
        return self._clamped(nodes, bound, bound) <= bound

    def _clamped(self, nodes: Array, floor: int, limit: int) -> float:
        """The larger of the diameter and `floor`; infinity if the diameter passes `limit`.

        A search from x bounds dist(u, v) by dist(u, x) + dist(x, v). Searches alternate
        between remote nodes, which raise `best`, and central ones, which rule out the
        nodes that cannot end a longer pair.
        """
        if len(nodes) < 2:
            return floor
        best, source, is_member = floor, int(nodes[0]), True
        open_ends = np.arange(len(nodes))
        upper = np.full(len(nodes), 2 * self._n)
        for turn in itertools.count():
            reached, distances = self._sweep(source, nodes, limit if is_member else self._n)
            if turn == 0:  # central nodes are sought here, as they may lie outside the set
                region = np.sort(reached)
                lower = np.zeros(len(region), np.int64)
            self._distance[reached] = distances
            to_nodes, to_region = self._distance[nodes], self._distance[region]
            self._distance[reached] = -1
            if to_nodes.min() < 0:
                return math.inf

            eccentricity = int(to_nodes.max())
            if is_member:
                best = max(best, eccentricity)
                upper[to_nodes == 0] = 0
                to_region[(to_region < 0) | (to_region > eccentricity)] = eccentricity
                np.maximum(lower, np.maximum(to_region, eccentricity - to_region), out=lower)
            lower[to_region == 0] = 2 * self._n
            to_open = to_nodes[open_ends]
            upper[open_ends] = np.minimum(upper[open_ends], to_open + to_open.max())
            open_ends = open_ends[upper[open_ends] > best]
            if len(open_ends) < 2:
                break
            if turn % 2:
                source = int(region[lower.argmin()])
            else:
                source = int(nodes[open_ends[to_nodes[open_ends].argmax()]])
            is_member = bool((nodes == source).any())
        return best
