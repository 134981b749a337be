"""Keep a set of nodes within the bounds, with a proof.

The nodes within D/2 of one centre are within D of each other. Those, or any nodes known to be so,
are a *core*. Any other is *admitted* only if a search shows it within D of all admitted before.
One search serves 64 applicants, a bit each. Its paths may step outside the set for one node at a
time, as those of a weak diameter may.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...runtime.bits import WORD, bit
from ...runtime.jit import helper
from ...runtime.slices import tick
from ...runtime.sorting import sort

#: The most hops of all searches for one set together, which keeps the time linear. A search takes
#: D of them, so under a larger D only the ball around the centre is kept.
MAX_HOPS = 128
#: A set with this many nodes gets an eighth of those hops, as 64 more nodes hardly matter to it.
LARGE_SET_NODES = 20_000
#: How many centres are tried. Each is chosen from what the searches so far have shown.
CENTERS = 3
#: A diameter that is no constraint.
UNBOUNDED = 2**31 - 1


class Bounds(NamedTuple):
    diameter: int
    size: float  #: the largest sum of `node_size`
    node_size: Array


class Scratch(NamedTuple):
    """Arrays with an entry for each node. Between uses `depth`, `heard` and `news` are all 0."""

    depth: Array  #: one more than the distance from the last source; -1 if not reached yet
    remote: Array  #: the largest depth from any source so far
    queue: Array
    keys: Array  #: for `order_by_key`
    heard: Array  #: the applicants whose searches have come here
    news: Array  #: the same after the next step


def scratch_for(n: int) -> Scratch:
    depth, remote, queue = np.zeros((3, n + 1), np.int32)
    keys, heard, news = np.zeros((3, n + 1), np.int64)
    return Scratch(depth, remote, queue, keys, heard, news)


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
    depth[source] = 1
    queue[0] = source
    head, tail = 0, 1
    deepest = int(source)
    while head < tail:
        v = int(queue[head])
        head += 1
        tick(1 + degree_of(graph, v))
        scratch.remote[v] = max(scratch.remote[v], depth[v])
        if depth[v] > depth[deepest] or v < deepest:  # the queue never gets shallower
            deepest = v
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            w = graph.indices[arc]
            if depth[w] < 0:
                depth[w] = depth[v] + 1
                queue[tail] = w
                tail += 1
    return deepest


@helper
def _central(graph: Graph, nodes: Array, remote: Array) -> int:
    """The node least remote from the sources so far; of those, one with the most edges."""
    best = nodes[0]
    for v in nodes:
        has_more_edges = degree_of(graph, v) > degree_of(graph, best)
        if remote[v] < remote[best] or (remote[v] == remote[best] and has_more_edges):
            best = v
    return best


@helper
def find_core(graph: Graph, nodes: Array, diameter: int, scratch: Scratch) -> int:
    """Order the connected set `nodes` from a centre outwards. Return how many are within D/2."""
    depth = scratch.depth
    radius = diameter // 2
    for v in nodes:
        scratch.remote[v] = 0
    # Searches alternate between a centre and the deepest node from it, which says the most about
    # where the next centre should be. The last is from a centre.
    deepest = 0
    all_within = False
    for turn in range(2 * CENTERS - 1):
        source = deepest if turn % 2 else _central(graph, nodes, scratch.remote)
        deepest = _search(graph, nodes, source, scratch)
        all_within = depth[deepest] - 1 <= radius
        if all_within:
            break

    core = 0
    for i, v in enumerate(nodes):
        core += int(depth[v] - 1 <= radius)
        scratch.keys[i] = depth[v]
        depth[v] = 0
    if not all_within:
        order_by_key(nodes, scratch.keys)
    return core


@helper
def admit(graph: Graph, nodes: Array, core: int, bounds: Bounds, scratch: Scratch) -> int:
    """The first `core` nodes are within the bounds. Move those that may join them up, in order.

    Return how many are admitted, the core included.
    """
    if bounds.diameter == UNBOUNDED:
        return _admit_what_fits(nodes, core, bounds)
    hops = MAX_HOPS if len(nodes) < LARGE_SET_NODES else MAX_HOPS // 8
    count = start = core
    for _ in range(hops // bounds.diameter):
        stop = min(start + WORD, len(nodes))  # the applicants are nodes[start:stop]
        if start == stop or not _spare_size(nodes[:count], bounds):
            break
        for i in range(start, stop):
            scratch.heard[nodes[i]] = scratch.news[nodes[i]] = bit(i - start)
        _spread(graph, nodes, bounds.diameter, scratch)
        before = count
        count = _admit_the_heard(nodes, count, start, stop, bounds, scratch.heard)
        _silence(graph, nodes, scratch)
        if count == before:
            break
        start = stop
    return count


@helper
def _spare_size(nodes: Array, bounds: Bounds) -> float:
    spare_size = bounds.size
    for v in nodes:
        spare_size -= bounds.node_size[v]
    return spare_size


@helper
def _admit_what_fits(nodes: Array, count: int, bounds: Bounds) -> int:
    """Admit each node after the first `count` for which there is room. Return the new count."""
    spare_size = _spare_size(nodes[:count], bounds)
    for i in range(count, len(nodes)):
        v = nodes[i]
        if bounds.node_size[v] <= spare_size:
            spare_size -= bounds.node_size[v]
            nodes[i], nodes[count] = nodes[count], v
            count += 1
    return count


@helper
def _admit_the_heard(
    nodes: Array, count: int, start: int, stop: int, bounds: Bounds, heard: Array
) -> int:
    """Admit each applicant that all the `count` admitted have heard. Return the new count."""
    spare_size = _spare_size(nodes[:count], bounds)
    heard_by_all = -1
    for v in nodes[:count]:
        heard_by_all &= int(heard[v])
    newcomers = 0  # the bits of those admitted here
    for i in range(start, stop):
        v = nodes[i]
        own_bit = bit(i - start)
        is_near_the_old = (heard_by_all & own_bit) != 0
        is_near_the_new = (newcomers & ~int(heard[v])) == 0
        if is_near_the_old and is_near_the_new and bounds.node_size[v] <= spare_size:
            spare_size -= bounds.node_size[v]
            newcomers |= own_bit
            nodes[i], nodes[count] = nodes[count], v
            count += 1
    return count


@helper
def _spread(graph: Graph, nodes: Array, steps: int, scratch: Scratch) -> None:
    """Pass what was heard along the edges that have an end in `nodes`."""
    indptr, indices = graph.indptr, graph.indices
    heard, news = scratch.heard, scratch.news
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
    """Clear what `_spread` has set."""
    for v in nodes:
        scratch.heard[v] = scratch.news[v] = 0
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            scratch.heard[graph.indices[arc]] = scratch.news[graph.indices[arc]] = 0
