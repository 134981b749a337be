"""Keep a set of nodes within the bounds, with a proof.

The nodes within D/2 of one centre are within D of each other. Any other is *admitted* only if a
search shows it within D of all admitted before. One search serves 64 applicants, a bit each.
Its paths may step outside the set for one node at a time, as those of a weak diameter may.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...runtime.bits import WORD, bit
from ...runtime.jit import helper
from ...runtime.slices import tick
from ...runtime.sorting import sort

#: The most steps of all searches for one set together, which keeps the time linear; and the size
#: from which a set gets fewer, as one search admits so small a share of it.
ROUNDS, LARGE = 128, 20_000
#: How many centres are tried.
CENTERS = 3
#: A diameter that is no constraint.
UNBOUNDED = 2**31 - 1


class Bounds(NamedTuple):
    diameter: int
    size: int


class Scratch(NamedTuple):
    """Per node. Between uses `depth`, `heard` and `news` are all 0."""

    depth: Array  #: one more than the distance from the last source; -1 if not reached yet
    remote: Array  #: the largest depth from any source so far
    queue: Array
    keys: Array
    heard: Array  #: the applicants whose searches have come here
    news: Array  #: the same after the next step


def scratch_for(n: int) -> Scratch:
    small, large = np.zeros((3, n + 1), np.int32), np.zeros((3, n + 1), np.int64)
    return Scratch(small[0], small[1], small[2], large[0], large[1], large[2])


@helper
def order_by_key(nodes: Array, keys: Array) -> None:
    """Sort `nodes` by ``keys[:len(nodes)]``, each below 2³¹, and then by number."""
    for i, v in enumerate(nodes):
        keys[i] = keys[i] << 32 | int(v)
    sort(keys[: len(nodes)])
    for i in range(len(nodes)):
        nodes[i] = int(keys[i]) & 0xFFFFFFFF


@helper
def _search(graph: Graph, nodes: Array, source: int, scratch: Scratch) -> int:
    """Set the depths within the connected set `nodes`. Return the lowest of the deepest."""
    depth, queue = scratch.depth, scratch.queue
    for v in nodes:
        depth[v] = -1
    depth[source], queue[0] = 1, source
    head, tail, deepest = 0, 1, int(source)
    while head < tail:
        v = int(queue[head])
        head += 1
        tick(1 + degree_of(graph, v))
        scratch.remote[v] = max(scratch.remote[v], depth[v])
        if depth[v] > depth[deepest] or v < deepest:
            deepest = v
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            w = graph.indices[arc]
            if depth[w] < 0:
                depth[w], queue[tail] = depth[v] + 1, w
                tail += 1
    return deepest


@helper
def _central(graph: Graph, nodes: Array, remote: Array) -> int:
    """The node least remote from the sources so far; of those, one with the most edges."""
    best = nodes[0]
    for v in nodes:
        if remote[v] < remote[best] or (
            remote[v] == remote[best] and degree_of(graph, v) > degree_of(graph, best)
        ):
            best = v
    return best


@helper
def find_core(graph: Graph, nodes: Array, diameter: int, scratch: Scratch) -> int:
    """Order the connected set `nodes` from a centre outwards. Return how many are within D/2."""
    depth, radius = scratch.depth, diameter // 2
    for v in nodes:
        scratch.remote[v] = 0
    source, narrow = 0, False
    for turn in range(2 * CENTERS - 1):
        # The deepest node from one centre says the most about where the next should be.
        source = _search(
            graph, nodes, source if turn % 2 else _central(graph, nodes, scratch.remote), scratch
        )
        narrow = depth[source] - 1 <= radius
        if narrow:
            break
    core = 0
    for i, v in enumerate(nodes):
        core += int(depth[v] - 1 <= radius)
        scratch.keys[i], depth[v] = depth[v], 0
    if not narrow:
        order_by_key(nodes, scratch.keys)
    return core


@helper
def admit(graph: Graph, nodes: Array, core: int, bounds: Bounds, scratch: Scratch) -> int:
    """The first `core` nodes are within the bounds. Move those that may join them up, in order.

    Return how many are admitted, the core included.
    """
    if bounds.diameter == UNBOUNDED:
        return min(len(nodes), bounds.size)
    count = start = core
    rounds = ROUNDS if len(nodes) < LARGE else ROUNDS // 8
    for _ in range(rounds // bounds.diameter):
        stop, before = min(start + WORD, len(nodes)), count
        if start == stop or count >= bounds.size:
            break
        for i in range(start, stop):
            scratch.heard[nodes[i]] = scratch.news[nodes[i]] = bit(i - start)
        _spread(graph, nodes, bounds.diameter, scratch)
        near_all, admitted = -1, 0
        for v in nodes[:count]:
            near_all &= int(scratch.heard[v])
        for i in range(start, stop):
            v = nodes[i]
            fits = near_all & bit(i - start) != 0 and admitted & ~int(scratch.heard[v]) == 0
            if fits and count < bounds.size:
                admitted |= bit(i - start)
                nodes[i], nodes[count] = nodes[count], v
                count += 1
        _silence(graph, nodes, scratch)
        if count == before:
            break
        start = stop
    return count


@helper
def _spread(graph: Graph, nodes: Array, steps: int, scratch: Scratch) -> None:
    """Pass what was heard along the edges that have an end in `nodes`."""
    (indptr, indices), heard, news = graph, scratch.heard, scratch.news
    for _ in range(steps):
        for v in nodes:
            tick(2 + 2 * degree_of(graph, v))
            own, told = heard[v], news[v]
            for arc in range(indptr[v], indptr[v + 1]):
                told |= heard[indices[arc]]
                news[indices[arc]] |= own
            news[v] = told
        for v in nodes:
            heard[v] = news[v]
            for arc in range(indptr[v], indptr[v + 1]):
                heard[indices[arc]] = news[indices[arc]]


@helper
def _silence(graph: Graph, nodes: Array, scratch: Scratch) -> None:
    for v in nodes:
        scratch.heard[v] = scratch.news[v] = 0
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            scratch.heard[graph.indices[arc]] = scratch.news[graph.indices[arc]] = 0
