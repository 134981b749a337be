"""A random walk over proper partial colourings, which ends when every required item is covered.

A step draws a *hole*, an uncovered required item, and takes one of its options, evicting the edges
that are in its way. For a small number p, options weigh 1/p, 1 or p as they evict none, one or two.
So the holes wander freely, vanish when they meet, and only rarely multiply. A long walk also
favours likely options: the weight is multiplied by the option's *merit*, and divided by those of
the evicted. All weights are kept divided by p, so that one is ``merit * ease[a] * ease[b]`` for the
option's other two items.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from . import belief_propagation
from .budget import Budget, slowdown
from .cover import Cover

#: 1/p is the mean length of a list to this power, which was tuned on Latin squares.
FREE_EXPONENT = 3.1
#: A merit is a belief to this power. Below 1, a wrong belief does less harm.
TRUST_EXPONENT = 0.65
#: The weight of staying put, beside that of an option that evicts one edge.
STAY_WEIGHT = 0.4
#: What a move costs beyond looking at the options.
STEPS_PER_MOVE = 12


class _State(NamedTuple):
    owner: Array  #: per item, the option that covers it, or -1
    ease: Array  #: per item, 1/p if it is uncovered, and else 1 over its owner's merit
    holes: Array  #: the uncovered required items, at its front
    place: Array  #: per item, its place in `holes`
    sums: Array  #: the running sums of one item's weights


class _Choices(NamedTuple):
    """Beside `Cover.options`: each option's two other items, and its merit."""

    one: Array
    other: Array
    merit: Array
    free_ease: float  #: that of an uncovered item, 1/p


def walk(cover: Cover, color: Array, budget: Budget, seed: int, *, guided: bool) -> Array:
    """Start from the proper colouring `color`, as far as it is open. Return the chosen options."""
    m = len(color)
    chosen = np.flatnonzero(cover.color == color[cover.items[:, 0]])
    owner = np.full(len(cover.required), -1, np.int32)
    owner[cover.items[chosen]] = chosen[:, None]
    uncovered = np.flatnonzero(cover.required & (owner < 0))
    if not len(uncovered):
        return chosen

    merit = _merits(cover, budget) if guided else np.ones(len(cover.color))
    choices = _choices(cover, merit, m)
    holes, place = np.empty((2, len(owner)), np.uint32)
    count = len(uncovered)
    holes[:count] = uncovered
    place[uncovered] = np.arange(count, dtype=np.uint32)
    ease = np.where(owner < 0, choices.free_ease, 1 / merit[owner])
    state = _State(owner, ease, holes, place, sums=np.empty(cover.options.sizes().max()))

    stream = start_stream(seed, 0)
    for steps in budget.runs(rate=slowdown(len(merit))):
        count, stream = _walk(cover, choices, state, count, steps, stream)
        if not count:
            break
    of_edges = owner[:m]
    return of_edges[of_edges >= 0]


def _merits(cover: Cover, budget: Budget) -> Array:
    """Scaled so that the options of a solution have about 1; all 1 if the walk is too short."""
    price = belief_propagation.STEPS_PER_OPTION * len(cover.color)
    if budget.steps < 2 * price:
        return np.ones(len(cover.color))
    budget.spend(price)
    # The floor keeps every option within reach.
    belief = np.maximum(belief_propagation.marginals(cover), 1e-4)
    typical = np.exp(np.average(np.log(belief), weights=belief))
    return (belief / typical) ** TRUST_EXPONENT


def _choices(cover: Cover, merit: Array, m: int) -> _Choices:
    sizes = cover.options.sizes()
    own_item = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
    triples = cover.items[cover.options.members]
    others = triples[triples != own_item[:, None]].view(np.uint32)
    mean_list = len(merit) / np.count_nonzero(sizes[:m])
    free_ease = float(mean_list**FREE_EXPONENT)
    return _Choices(
        others[::2].copy(), others[1::2].copy(), merit[cover.options.members], free_ease
    )


@kernel
def _walk(
    cover: Cover, choices: _Choices, state: _State, count: int, steps: int, stream: int
) -> tuple[int, int]:
    """Go on from `count` holes. Return their number then, and the random state."""
    owner, ease, holes, _, sums = state
    spent = 0
    while count and spent < steps:
        stream = advance(stream)
        item = holes[below(stream, count)]
        start, stop = cover.options.first[item], cover.options.first[item + 1]
        spent += STEPS_PER_MOVE + int(stop - start)
        tick(STEPS_PER_MOVE + stop - start)

        total = STAY_WEIGHT * choices.free_ease
        for i in range(start, stop):
            sums[i - start] = total
            a, b = choices.one[i], choices.other[i]
            # A parallel edge covers both, and is evicted once.
            second_ease = choices.free_ease if owner[a] == owner[b] else ease[b]
            total += choices.merit[i] * ease[a] * second_ease

        stream = advance(stream)
        draw = unit(stream) * total
        passed = 0
        for i in range(stop - start):
            passed += int(sums[i] <= draw)
        if passed:  # else it stays put
            count = _take(cover, choices, state, int(start) + passed - 1, count)
    return count, stream


@helper
def _take(cover: Cover, choices: _Choices, state: _State, i: int, count: int) -> int:
    """Take the option ``cover.options.members[i]``. Return the new number of holes."""
    owner, ease, holes, place, _ = state
    for wanted in (choices.one[i], choices.other[i]):
        rival = owner[wanted]
        if rival >= 0:
            for j in range(3):
                item = cover.items[rival, j]
                owner[item] = -1
                ease[item] = choices.free_ease
                holes[count] = item
                place[item] = count
                count += int(cover.required[item])

    option = cover.options.members[i]
    own_ease = 1 / choices.merit[i]
    for j in range(3):
        item = cover.items[option, j]
        owner[item] = option
        ease[item] = own_ease
        if cover.required[item]:  # the last hole takes its place
            count -= 1
            last, gap = holes[count], place[item]
            holes[gap] = last
            place[last] = gap
    return count
