"""Greedy colouring with eviction, which finishes nearly every cluster.

An edge takes the first listed colour that fits. If none does, it takes one all the same, and
the edges that clash lose theirs and queue up again. The colouring is proper after every step.
"""

import numpy as np

from ..graph import Array
from ..layers import LayerEdges
from ..runtime.jit import helper, kernel
from ..runtime.randomness import advance, derive, start_stream
from ..runtime.slices import tick
from .lists import Lists, color_at, span
from .partial import Partial, edge_at, erase, first_fit, fit_cost, paint

#: The budget: evictions per edge in each round.
EVICTIONS_PER_EDGE = 2
#: So many edges count for each uncoloured one, so that a small hard spot costs little.
REACH = 1000
#: The groups get this many rounds, and more while those cost this little.
MIN_ROUNDS, CHEAP_EVICTIONS = 4, 400_000
#: One eviction in this many may take two clashes where one would do, to get out of a dead end.
RECKLESS = 64
#: Searching a list costs an eviction more for each so many colours.
LONG_LIST = 256


def color_by_eviction(
    partial: Partial, lists: Lists, groups: LayerEdges, max_rounds: int, seed: int
) -> Array:
    """Colour node-disjoint groups of edges, moving no other edge. Return those unfinished."""
    movable = np.zeros(len(partial.color), np.bool_)
    sizes = np.diff(groups.bounds).astype(np.int64)
    queue = np.empty(sizes.max(initial=0), np.int32)
    unfinished = np.arange(len(sizes), dtype=np.int64)
    for number in range(max_rounds):
        spent = number * EVICTIONS_PER_EDGE * sizes[unfinished].sum()
        if not len(unfinished) or (number >= MIN_ROUNDS and spent >= CHEAP_EVICTIONS):
            break
        left, effort = (
            np.zeros(len(unfinished), np.int32),
            (EVICTIONS_PER_EDGE, derive(seed, number)),
        )
        _round(partial, lists, groups, unfinished, movable, queue, effort, left)
        unfinished = unfinished[left > 0]
    return unfinished


@helper
def _cheapest(partial: Partial, e: int, lists: Lists, movable: Array, state: int) -> int:
    """A random listed colour with the fewest clashes, all with movable edges; or -1.

    Every listed colour must clash.
    """
    (start, size), choice = span(lists, e), -1
    anything = advance(state) % RECKLESS == 0
    i = state % size
    for _ in range(size):
        i = i + 1 if i + 1 < size else 0
        c = color_at(lists, start + i)
        f, g = edge_at(partial, partial.tails[e], c), edge_at(partial, partial.heads[e], c)
        # One clash or two, as a pair: LLVM 22 miscompiles testing each for -1 twice over.
        last = max(f, g)
        first = min(f, g) if min(f, g) >= 0 else last
        if movable[first] and movable[last]:
            if first == last or anything:
                return c
            choice = c
    return choice


@kernel
def _round(
    partial: Partial,
    lists: Lists,
    groups: LayerEdges,
    active: Array,
    movable: Array,
    queue: Array,
    effort: tuple[int, int],
    left: Array,
) -> None:
    """Count in `left` the edges that each active group leaves uncoloured."""
    evictions, seed = effort
    for index, group in enumerate(active):
        ids = groups.ids[groups.bounds[group] : groups.bounds[group + 1]]
        head = waiting = 0
        for e in ids:
            tick(2)
            movable[e] = span(lists, e)[1] > 1
            if partial.color[e] < 0:
                queue[waiting] = e
                waiting += 1
        budget, state = evictions * min(len(ids), REACH * waiting), start_stream(seed, ids[0])
        while waiting:
            e = queue[head]
            tick(fit_cost(partial, e))
            head, waiting = (head + 1 if head + 1 < len(ids) else 0), waiting - 1
            if first_fit(partial, e, lists):
                continue
            size = span(lists, e)[1]
            tick(4 * size)
            state = advance(advance(state))
            c = -1
            if budget > 0 and size:
                c = _cheapest(partial, e, lists, movable, state)
                budget -= 1 + size // LONG_LIST
            if c < 0:
                left[index] += 1
                continue
            for v in (partial.tails[e], partial.heads[e]):
                f = edge_at(partial, v, c)
                if f >= 0:
                    erase(partial, f)
                    queue[(head + waiting) % len(ids)] = f
                    waiting += 1
            paint(partial, e, c)
