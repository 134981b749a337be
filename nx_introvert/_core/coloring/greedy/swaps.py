"""Mend many edges quickly, by moving one neighbour each, when all the colours fit one word.

An uncoloured edge takes a colour that one end lacks from the edge that has it at the other end,
its *pivot*. If the masks show such a neighbour that has another colour to go to, both end up
coloured. If not, a random one waits instead, and will pivot on its far end, so that the gap moves
on. The edges are independent, so their memory is fetched ahead.
"""

import numpy as np

from ...graph import Array
from ...runtime.bits import WORD, bit, lowest_bit
from ...runtime.jit import helper, kernel, sized_kernel
from ...runtime.prefetch import prefetch
from ...runtime.randomness import advance, below, start_stream
from ...runtime.slices import tick
from ..state.partial import Partial, edge_at, erase, other_end, paint

#: The passes run in batches of so many, as one alone may only move the gaps.
PASSES_PER_BATCH = 4
#: Another batch follows if the last has coloured this share of the edges that waited.
WORTHWHILE_SHARE = 0.1
#: How many edges of the queue lie between two stages of fetching.
_FETCH_AHEAD = 8


def swap_in(partial: Partial, pending: Array, k: int, seed: int) -> Array:
    """Colour some of the `pending` edges from 0..k-1. Return those that wait then."""
    if k > WORD:
        return pending
    all_colors = -1 if k == WORD else (1 << k) - 1
    free = np.full(len(partial.degree), all_colors, np.int64)  # per node, a bit for each colour
    _find_free(partial, free)
    # The end matters. As measured on a regular graph, the first pass mends 70% of the edges if
    # they pivot on their tails, and 2% if on their heads.
    pivots = partial.tails[pending]
    stream = start_stream(seed, 0)
    before = np.inf
    while 0 < len(pending) <= (1 - WORTHWHILE_SHARE) * before:
        before = len(pending)
        for _ in range(PASSES_PER_BATCH):
            waiting, stream = _swap_pass(partial, free, pending, pivots, stream)
            pending = pending[:waiting]
    return pending


@kernel
def _find_free(partial: Partial, free: Array) -> None:
    for e, c in enumerate(partial.color):
        tick(2)
        if c >= 0:
            _toggle(partial, free, e, c)


@helper
def _toggle(partial: Partial, free: Array, e: int, c: int) -> None:
    free[partial.tails[e]] ^= bit(c)
    free[partial.heads[e]] ^= bit(c)


@helper
def _fetch_ahead(partial: Partial, free: Array, queue: Array, pivots: Array, i: int) -> None:
    """Prefetch in three stages, as each finds its addresses in what the last has fetched."""
    far, middle, near = i + 3 * _FETCH_AHEAD, i + 2 * _FETCH_AHEAD, i + _FETCH_AHEAD
    if far >= len(queue):
        return

    # The edge and its pivot.
    _fetch_edge(partial, queue[far])
    _fetch_node(partial, free, pivots[far])

    # Its other end, and the pivot's table of edges by colour.
    _fetch_node(partial, free, other_end(partial, queue[middle], pivots[middle]))
    prefetch(partial.table.slots, partial.table.offset[pivots[middle]])
    prefetch(partial.table.slots, partial.table.offset[pivots[middle] + 1] - 1)

    # The neighbours that might give up their colour. Where there is none, fetching -1 is harmless.
    wanted = int(free[other_end(partial, queue[near], pivots[near])])
    while wanted:
        _fetch_edge(partial, edge_at(partial, pivots[near], lowest_bit(wanted)))
        wanted ^= bit(lowest_bit(wanted))


@helper
def _fetch_edge(partial: Partial, e: int) -> None:
    prefetch(partial.tails, e)
    prefetch(partial.heads, e)
    prefetch(partial.color, e)


@helper
def _fetch_node(partial: Partial, free: Array, v: int) -> None:
    prefetch(partial.table.offset, v)
    prefetch(free, v)


@helper
def _best_swap(
    partial: Partial, free: Array, e: int, pivot: int, stream: int
) -> tuple[int, int, int]:
    """A neighbour whose colour e can take, the colours it can move to, and the random state.

    If no such neighbour can move, it is a random one.
    """
    wanted = int(free[other_end(partial, e, pivot)])  # the colours that e's other end lacks
    chosen, seen = -1, 0
    while wanted:
        f = edge_at(partial, pivot, lowest_bit(wanted))
        wanted ^= bit(lowest_bit(wanted))
        onward = int(free[pivot] & free[other_end(partial, f, pivot)])
        if onward:
            return f, onward, stream
        seen += 1
        stream = advance(stream)
        if below(stream, seen) == 0:
            chosen = f
    return chosen, 0, stream


@sized_kernel("queue", passes=100)
def _swap_pass(
    partial: Partial, free: Array, queue: Array, pivots: Array, stream: int
) -> tuple[int, int]:
    """Return how many edges wait at the front of `queue`, and the random state."""
    waiting = 0
    for i in range(len(queue)):
        tick(32)
        _fetch_ahead(partial, free, queue, pivots, i)
        e = queue[i]
        onward = int(free[partial.tails[e]] & free[partial.heads[e]])
        if not onward:
            f, onward, stream = _best_swap(partial, free, e, pivots[i], stream)
            c = partial.color[f]
            erase(partial, f)
            paint(partial, e, c)
            _toggle(partial, free, f, c)
            _toggle(partial, free, e, c)
            e = f  # which is now the one without a colour
        if onward:
            paint(partial, e, lowest_bit(onward))
            _toggle(partial, free, e, lowest_bit(onward))
        else:
            queue[waiting] = e
            pivots[waiting] = other_end(partial, e, pivots[i])
            waiting += 1
    return waiting, stream
