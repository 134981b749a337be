"""Greedy colouring with eviction, which finishes nearly every cluster.

An edge takes a listed colour that fits. If none does, it takes one all the same, and
the edges that clash lose theirs and queue up again. The colouring is proper after every step.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...grouping import Groups
from ...runtime.jit import helper, kernel
from ...runtime.randomness import advance, derive, start_stream
from ...runtime.slices import tick
from ..state.lists import Lists, color_at, span
from ..state.partial import Partial, edge_at, erase, paint
from .extend import paint_if_free, steps_to_fit

#: A group's budget in one round, for each of its edges...
EVICTIONS_PER_EDGE = 2
#: ...but for no more edges than this for each uncoloured one, so a small hard spot costs little.
EDGES_PER_UNCOLORED = 1000
#: The groups get up to this many rounds, while those have cost few evictions in all...
MAX_ROUNDS = 16
FEW_EVICTIONS = 400_000
#: ...and else this many, unless one leaves such a share of their edges.
MIN_ROUNDS = 4
HOPELESS_SHARE = 0.08
#: One eviction in this many may take two clashes where one would do, to get out of a dead end.
RECKLESS_ONE_IN = 64
#: Searching a list costs an eviction more for each so many colours, which keeps the time linear.
COLORS_PER_EVICTION = 64


class _Round(NamedTuple):
    groups: Groups
    active: Array  #: the groups that take part
    left: Array  #: per active group, how many edges it leaves uncoloured
    movable: Array  #: per edge, whether it may be evicted
    queue: Array  #: a ring of the edges that wait in the group at hand
    evictions_per_edge: int  #: passed in, so that a test can turn eviction off when compiled


def color_by_eviction(partial: Partial, lists: Lists, groups: Groups, *, seed: int) -> Array:
    """Colour node-disjoint groups of edges, moving no other edge. Return those unfinished."""
    sizes = groups.sizes().astype(np.int64)
    unfinished = np.arange(len(sizes), dtype=np.int64)
    for number in range(1, MAX_ROUNDS + 1):
        this_round = _Round(
            groups,
            unfinished,
            left=np.zeros(len(unfinished), np.int32),
            movable=np.zeros(len(partial.color), np.bool_),
            queue=np.empty(sizes.max(initial=0), np.int32),
            evictions_per_edge=EVICTIONS_PER_EDGE,
        )
        _play(partial, lists, this_round, derive(seed, number))
        unfinished = unfinished[this_round.left > 0]
        edges = sizes[unfinished].sum()
        is_dear = number * EVICTIONS_PER_EDGE * edges >= FEW_EVICTIONS
        is_hopeless = number >= MIN_ROUNDS or this_round.left.sum() > HOPELESS_SHARE * edges
        if not edges or (is_dear and is_hopeless):
            break
    return unfinished


@kernel
def _play(partial: Partial, lists: Lists, this_round: _Round, seed: int) -> None:
    groups, queue = this_round.groups, this_round.queue
    for index, group in enumerate(this_round.active):
        ids = groups.members[groups.first[group] : groups.first[group + 1]]
        head = 0
        waiting = _line_up(partial, lists, ids, this_round)
        budget = this_round.evictions_per_edge * min(len(ids), EDGES_PER_UNCOLORED * waiting)
        stream = start_stream(seed, ids[0])
        while waiting:
            e = queue[head]
            head = head + 1 if head + 1 < len(ids) else 0
            waiting -= 1
            tick(steps_to_fit(partial, e))

            # Searching each long list in vain would be quadratic.
            if paint_if_free(partial, lists, e, None, thorough=budget >= 0):
                continue

            _, size = span(lists, e)
            stream = advance(advance(stream))  # as `_cheapest` uses two numbers
            c = -1
            if budget > 0 and size:
                tick(4 * size)
                c = _cheapest(partial, e, lists, this_round.movable, stream)
            budget -= 1 + int(size) // COLORS_PER_EVICTION
            if c < 0:
                this_round.left[index] += 1
                continue

            for v in (partial.tails[e], partial.heads[e]):
                rival = edge_at(partial, v, c)
                if rival >= 0:
                    erase(partial, rival)
                    queue[(head + waiting) % len(ids)] = rival
                    waiting += 1
            paint(partial, e, c)


@helper
def _line_up(partial: Partial, lists: Lists, ids: Array, this_round: _Round) -> int:
    """Queue a group's uncoloured edges, and return how many. Those with a choice may move."""
    waiting = 0
    for e in ids:
        tick(2)
        _, size = span(lists, e)
        this_round.movable[e] = size > 1
        if partial.color[e] < 0:
            this_round.queue[waiting] = e
            waiting += 1
    return waiting


@helper
def _cheapest(partial: Partial, e: int, lists: Lists, movable: Array, stream: int) -> int:
    """A random listed colour with the fewest clashes, all with movable edges; or -1.

    Every listed colour must clash.
    """
    start, size = span(lists, e)
    is_reckless = advance(stream) % RECKLESS_ONE_IN == 0
    choice = -1
    i = stream % size
    for _ in range(size):
        i = i + 1 if i + 1 < size else 0
        c = color_at(lists, start + i)
        f, g = edge_at(partial, partial.tails[e], c), edge_at(partial, partial.heads[e], c)
        # One clash or two, as a pair: LLVM 22 miscompiles testing each for -1 twice over.
        last = max(f, g)
        first = min(f, g) if min(f, g) >= 0 else last
        if movable[first] and movable[last]:
            if first == last or is_reckless:
                return c
            choice = c
    return choice
