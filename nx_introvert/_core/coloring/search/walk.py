"""A random walk over proper partial colourings, which ends when every required item is covered.

A step draws an uncovered required item, edge or slot, and takes one of its options, evicting the
edges that are in its way. Options weigh 1/p, 1 or p as they evict none, one or two. So the holes
wander freely, vanish when they meet, and only rarely multiply. A long walk also favours likely
options: the weight is multiplied by the option's merit, and divided by those of the evicted.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from . import beliefs
from .cover import Cover
from .effort import Effort

#: p is the mean list length to the first power, and a merit is a belief to the second.
RARITY, TRUST = -3.1, 0.65
#: The weight of staying put.
STAY = 0.4
#: What a move costs beyond looking at the options.
MOVE = 12
#: Beyond so many options the walk waits for memory, and slows as the root of their number.
CACHED_OPTIONS = 30_000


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
    free: float  #: 1/p


def walk(cover: Cover, color: Array, effort: Effort, seed: int, *, guided: bool) -> Array:
    """Start from the proper colouring `color`, as far as it is open. Return the chosen options."""
    chosen = np.flatnonzero(cover.color == color[cover.items[:, 0]])
    owner = np.full(len(cover.required), -1, np.int32)
    owner[cover.items[chosen]] = chosen[:, None]
    uncovered = np.flatnonzero(cover.required & (owner < 0))
    if not (count := len(uncovered)):
        return chosen
    sizes, merit = cover.sizes(), _merits(cover, effort, guided)
    free = (len(merit) / np.count_nonzero(sizes[: len(color)])) ** -RARITY
    triples = cover.items[cover.options]
    others = triples[
        triples != np.repeat(np.arange(len(sizes), dtype=np.int64), sizes)[:, None]
    ].view(np.uint32)
    choices = _Choices(others[::2].copy(), others[1::2].copy(), merit[cover.options], float(free))
    holes, place = np.empty((2, len(owner)), np.uint32)
    holes[:count], place[uncovered] = uncovered, np.arange(count, dtype=np.int64)
    ease = np.where(owner < 0, free, 1 / merit[owner])
    state = _State(owner, ease, holes, place, np.empty(sizes.max()))

    stream = start_stream(seed, 0)
    slowdown = max(len(merit) / CACHED_OPTIONS, 1) ** 0.5
    for steps in effort.runs(rate=slowdown):
        count, stream = _walk(cover, choices, state, count, steps, stream)
        if not count:
            break
    return owner[: len(color)][owner[: len(color)] >= 0]


def _merits(cover: Cover, effort: Effort, guided: bool) -> Array:
    """Scaled so that the options of a solution have about 1; all 1 for a short or unguided walk."""
    cost = beliefs.COST * len(cover.color)
    if not guided or effort.steps < 2 * cost:
        return np.ones(len(cover.color))
    effort.spend(cost)
    belief = np.maximum(beliefs.beliefs(cover), 1e-4)
    return (belief / np.exp(np.average(np.log(belief), weights=belief))) ** TRUST


@kernel
def _walk(
    cover: Cover, choices: _Choices, state: _State, count: int, steps: int, stream: int
) -> tuple[int, int]:
    """Return the number of holes, and the random state."""
    owner, ease, holes, _, sums = state
    spent = 0
    while count and spent < steps:
        stream = advance(stream)
        item = holes[below(stream, count)]
        start, stop = cover.first[item], cover.first[item + 1]
        spent += MOVE + int(stop - start)
        tick(MOVE + stop - start)
        total = STAY * choices.free
        for i in range(start, stop):
            sums[i - start] = total
            a, b = choices.one[i], choices.other[i]
            # A parallel edge covers both, and is evicted once.
            total += (
                choices.merit[i] * ease[a] * (choices.free if owner[a] == owner[b] else ease[b])
            )
        stream = advance(stream)
        draw, passed = unit(stream) * total, 0
        for i in range(stop - start):
            passed += int(sums[i] <= draw)
        if passed:
            count = _take(cover, choices, state, int(start) + passed - 1, count)
    return count, stream


@helper
def _take(cover: Cover, choices: _Choices, state: _State, i: int, count: int) -> int:
    """Take the option ``cover.options[i]``. Return the new number of holes."""
    owner, ease, holes, place, _ = state
    for taken in (choices.one[i], choices.other[i]):
        rival = owner[taken]
        if rival >= 0:
            for j in range(3):
                item = cover.items[rival, j]
                owner[item], ease[item], holes[count], place[item] = -1, choices.free, item, count
                count += int(cover.required[item])
    option, resistance = cover.options[i], 1 / choices.merit[i]
    for j in range(3):
        item = cover.items[option, j]
        owner[item], ease[item] = option, resistance
        if cover.required[item]:
            count -= 1
            last, gap = holes[count], place[item]
            holes[gap], place[last] = last, gap
    return count
