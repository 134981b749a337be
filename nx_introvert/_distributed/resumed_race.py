"""The race of the head starts in a block of a graph, resumed whenever news comes from the others.

A node's claim is the least (arrival, start, centre) that has reached it. Claims only ever fall, and
to the same end in any order, so the blocks arrive at the clustering that `race` finds at once.
"""

from typing import NamedTuple

import numpy as np

from .._core.graph import Array, Graph, degree_of
from .._core.runtime.jit import helper, kernel
from .._core.runtime.slices import tick


class Claims(NamedTuple):
    arrival: Array
    start: Array
    center: Array


def resume_race(graph: Graph, claims: Claims, news: Claims, heard: Array, fresh: Array) -> None:
    """Lower `claims` in place. Ghost i has the claim ``news[heard[i]]``, or none that is new if -1.

    The nodes of the mask `fresh` have not passed their claims on yet. Afterwards it also has all
    whose claims have fallen, which the other blocks must hear of.
    """
    if len(news.center):
        _hear(graph, claims, news, heard, fresh)
    seeds = np.flatnonzero(fresh)
    seeds = seeds[np.argsort(claims.arrival[seeds])]
    times = claims.arrival[seeds]  # a copy, as the claims will fall
    waiting = fresh.copy()
    _pass_on(graph, claims, seeds, times, waiting, fresh, np.empty(graph.n, np.int32))


@helper
def _offer(claims: Claims, v: int, source: Claims, u: int) -> bool:
    """Give v the claim of u, one step later, if that is less than its own."""
    claim = source.arrival[u] + 1, source.start[u], source.center[u]
    if claim >= (claims.arrival[v], claims.start[v], claims.center[v]):
        return False
    claims.arrival[v], claims.start[v], claims.center[v] = claim
    return True


@kernel
def _hear(graph: Graph, claims: Claims, news: Claims, heard: Array, fresh: Array) -> None:
    n = len(fresh)
    for v in range(n):
        tick(1 + degree_of(graph, v))
        for w in graph.indices[graph.indptr[v] : graph.indptr[v + 1]]:
            has_news = w >= n and heard[w - n] >= 0
            if has_news and _offer(claims, v, news, heard[w - n]):
                fresh[v] = True


@kernel
def _pass_on(
    graph: Graph,
    claims: Claims,
    seeds: Array,
    times: Array,
    waiting: Array,
    fresh: Array,
    queue: Array,
) -> None:
    """Search in the order of arrival, by merging the sorted `seeds` with the queue.

    A node is `waiting` until it has passed its claim on. It is queued only when its arrival falls
    to its final value, so the queue needs one place for each node.
    """
    i = head = tail = 0
    while i < len(seeds) or head < tail:
        if head == tail or (i < len(seeds) and times[i] < claims.arrival[queue[head]]):
            v = seeds[i]
            i += 1
        else:
            v = queue[head]
            head += 1
        if not waiting[v]:
            continue
        waiting[v] = False
        tick(1 + degree_of(graph, v))
        for w in graph.indices[graph.indptr[v] : graph.indptr[v + 1]]:
            if w >= len(fresh):  # a ghost
                continue
            is_queued_for_then = waiting[w] and claims.arrival[w] == claims.arrival[v] + 1
            if _offer(claims, w, claims, v) and not is_queued_for_then:
                waiting[w] = True
                fresh[w] = True
                queue[tail] = w
                tail += 1
