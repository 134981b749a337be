"""Exact weak diameters, for the checks and for clusters that a user gives."""

import math
from collections.abc import Callable

import numpy as np

from .graph import Array, Graph, degree_of
from .runtime.jit import kernel
from .runtime.slices import tick

#: From a source, targets and a depth limit: the nodes reached, and their distances. It
#: reaches every target within the limit, and may stop there.
Sweep = Callable[[int, Array, int], tuple[Array, Array]]


#: The marks of a sweep: a target that is not reached yet, and any node that is.
_WANTED = 1
_SEEN = 2
#: Beyond any distance.
_FAR = 2**40


def compiled_sweep(graph: Graph) -> Sweep:
    """The default `Sweep`. A call costs only what it visits."""
    mark = np.zeros(graph.n, np.int8)
    queue = np.empty(graph.n, np.int32)
    distance = np.empty(graph.n, np.int32)  # of each entry of the queue

    def sweep(source: int, targets: Array, limit: int) -> tuple[Array, Array]:
        mark[targets] = _WANTED
        count = _sweep(graph, source, len(targets), limit, mark, queue, distance)
        mark[targets] = 0
        mark[queue[:count]] = 0
        return queue[:count].copy(), distance[:count].copy()

    return sweep


@kernel
def _sweep(
    graph: Graph, source: int, wanted: int, limit: int, mark: Array, queue: Array, distance: Array
) -> int:
    """Search until the `wanted` targets are reached. Return the length of the queue."""
    indptr, indices = graph.indptr, graph.indices
    wanted -= int(mark[source] == _WANTED)
    mark[source] = _SEEN
    queue[0] = source
    distance[0] = 0
    head, tail = 0, 1
    while wanted and head < tail and distance[head] < limit:
        v = queue[head]
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if mark[w] != _SEEN:
                wanted -= int(mark[w] == _WANTED)
                mark[w] = _SEEN
                queue[tail] = w
                distance[tail] = distance[head] + 1
                tail += 1
        head += 1
    return tail


class Diameters:
    """Measures sets of nodes in one graph."""

    def __init__(self, n: int, sweep: Sweep) -> None:
        self._n = n
        self._sweep = sweep
        # Per node, its distance plus one, or 0. Zeros take no memory until they are used.
        self._level = np.zeros(n, np.int64)

    def exact(self, nodes: Array) -> float:
        """The weak diameter, or infinity if the nodes are not connected."""
        return self._diameter(nodes, floor=0, limit=self._n)

    def at_most(self, nodes: Array, bound: int) -> bool:
        bound = min(bound, self._n)
        return self._diameter(nodes, floor=bound, limit=bound) <= bound

    def _diameter(self, nodes: Array, *, floor: int, limit: int) -> float:
        """The diameter, but `floor` if it is lower, and infinity if it passes `limit`.

        Searches alternate between remote nodes, which find long paths, and central ones,
        which rule out the nodes that cannot end a longer path.
        """
        if len(nodes) < 2:
            return floor
        source = int(nodes[0])
        bounds = None
        next_is_central = False
        while True:
            is_member = bool((nodes == source).any())
            reached, distances = self._sweep(source, nodes, limit if is_member else self._n)
            if bounds is None:  # the region is what the first search reaches
                bounds = _Bounds(len(nodes), region=np.sort(reached), floor=floor)
            self._level[reached] = distances + 1
            to_nodes = self._level[nodes] - 1
            to_region = self._level[bounds.region] - 1
            self._level[reached] = 0

            if to_nodes.min() < 0:
                return math.inf
            if is_member:
                bounds.learn_from_member(to_nodes, to_region)
            bounds.rule_out(to_nodes, to_region)
            if len(bounds.open_ends) < 2:
                return bounds.longest
            source = bounds.central() if next_is_central else int(nodes[bounds.remote(to_nodes)])
            next_is_central = not next_is_central


class _Bounds:
    """What the searches so far say about eccentricities: distances to the farthest member.

    The methods take one search's distances to the members and to the region, with -1 if unknown.
    """

    def __init__(self, size: int, region: Array, floor: int) -> None:
        self.longest = floor  #: the longest distance between members that was seen
        self.open_ends = np.arange(size, dtype=np.int64)  #: the members that may end a longer one
        self.upper = np.full(size, _FAR, np.int64)  #: per member
        self.region = region  #: where central nodes are sought, as they may be no members
        self.lower = np.zeros(len(region), np.int64)  #: per node of the region

    def learn_from_member(self, to_nodes: Array, to_region: Array) -> None:
        """From a member x, any v has eccentricity at least dist(x, v) and ecc(x) - dist(x, v)."""
        eccentricity = int(to_nodes.max())
        self.longest = max(self.longest, eccentricity)
        self.upper[to_nodes == 0] = 0  # x itself ends no longer path
        is_beyond = (to_region < 0) | (to_region > eccentricity)
        distance = np.where(is_beyond, eccentricity, to_region)
        np.maximum(self.lower, np.maximum(distance, eccentricity - distance), out=self.lower)

    def rule_out(self, to_nodes: Array, to_region: Array) -> None:
        """A search from x bounds dist(u, v) by dist(u, x) + dist(x, v)."""
        self.lower[to_region == 0] = _FAR  # never search from x again
        ends = self.open_ends
        to_open = to_nodes[ends]
        self.upper[ends] = np.minimum(self.upper[ends], to_open + to_open.max())
        self.open_ends = ends[self.upper[ends] > self.longest]

    def central(self) -> int:
        return int(self.region[self.lower.argmin()])

    def remote(self, to_nodes: Array) -> int:
        return int(self.open_ends[to_nodes[self.open_ends].argmax()])
