"""Exact weak diameters, for the checks. No construction uses this."""

import math
from collections.abc import Callable

import numpy as np

from .graph import Array, Graph, degree_of
from .runtime.jit import kernel
from .runtime.slices import tick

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
_FAR = 2**40  # beyond any distance


@kernel
def _sweep(
    graph: Graph, source: int, wanted: int, limit: int, mark: Array, queue: Array, distance: Array
) -> int:
    indptr, indices = graph
    wanted -= int(mark[source] == _WANTED)
    mark[source], queue[0], distance[0] = _SEEN, source, 0
    head, tail = 0, 1
    while wanted and head < tail and distance[head] < limit:
        tick(1 + degree_of(graph, queue[head]))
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
        self._distance = np.zeros(n, np.int64)  # one more than it; zeros cost nothing until used

    def exact(self, nodes: Array) -> float:
        """The weak diameter, or infinity if the nodes are not connected."""
        return self._between(nodes, 0, self._n)

    def at_most(self, nodes: Array, bound: int) -> bool:
        bound = min(bound, self._n)
        return self._between(nodes, bound, bound) <= bound

    def _between(self, nodes: Array, floor: int, limit: int) -> float:
        """The diameter, but `floor` if it is lower, and infinity if it passes `limit`.

        Searches alternate between remote nodes, which find long paths, and central ones,
        which rule out the nodes that cannot end a longer path.
        """
        if len(nodes) < 2:
            return floor
        source, bounds, central = int(nodes[0]), None, False
        while True:
            is_member = bool((nodes == source).any())
            reached, distances = self._sweep(source, nodes, limit if is_member else self._n)
            bounds = bounds or _Bounds(len(nodes), np.sort(reached), floor)
            self._distance[reached] = distances + 1
            to_nodes, to_region = self._distance[nodes] - 1, self._distance[bounds.region] - 1
            self._distance[reached] = 0
            if to_nodes.min() < 0:
                return math.inf
            if is_member:
                bounds.learn_from_member(to_nodes, to_region)
            bounds.rule_out(to_nodes, to_region)
            if len(bounds.open_ends) < 2:
                return bounds.longest
            source = bounds.central() if central else int(nodes[bounds.remote(to_nodes)])
            central = not central


class _Bounds:
    """What the searches so far say about eccentricities: distances to the farthest member."""

    def __init__(self, size: int, region: Array, floor: int) -> None:
        self.longest = floor  #: the longest distance between members that was seen
        self.open_ends = np.arange(size, dtype=np.int64)  #: the members that may end a longer one
        self.upper = np.full(size, _FAR, np.int64)  #: per member
        self.region = region  #: where central nodes are sought, as they may be no members
        self.lower = np.zeros(len(region), np.int64)  #: per node of the region

    def learn_from_member(self, to_nodes: Array, to_region: Array) -> None:
        eccentricity = int(to_nodes.max())
        self.longest = max(self.longest, eccentricity)
        self.upper[to_nodes == 0] = 0
        to_region[(to_region < 0) | (to_region > eccentricity)] = eccentricity
        np.maximum(self.lower, np.maximum(to_region, eccentricity - to_region), out=self.lower)

    def rule_out(self, to_nodes: Array, to_region: Array) -> None:
        """A search from x bounds dist(u, v) by dist(u, x) + dist(x, v)."""
        self.lower[to_region == 0] = _FAR  # never search from x again
        ends, to_open = self.open_ends, to_nodes[self.open_ends]
        self.upper[ends] = np.minimum(self.upper[ends], to_open + to_open.max())
        self.open_ends = ends[self.upper[ends] > self.longest]

    def central(self) -> int:
        return int(self.region[self.lower.argmin()])

    def remote(self, to_nodes: Array) -> int:
        return int(self.open_ends[to_nodes[self.open_ends].argmax()])
