"""Colour as many edges as can be found, within the capacities, by an annealed random walk.

A move takes an uncoloured edge and gives it a colour: one that is free if it has any, else mostly
one that evicts a single edge, and with a small weight, the *heat*, one that evicts two. Now and
then a coloured edge chooses anew, so that the free places move too. Unlike `walk` this needs no
table of options, and it keeps the best colouring that it passes.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from ..state.instance import Instance
from ..state.lists import Lists, color_at, span
from ..state.partial import Partial
from ..state.rooms import Rooms, is_closed, recolor, rivals
from .effort import STEPS_PER_ENTRY, STEPS_PER_SETUP, Effort

#: A cycle cools through these. The first stays cold, as on a large graph the effort would not
#: suffice to cool down again.
HEATS = (0.003, 0.0015, 0.0008, 0.0004, 0.0002, 0.0)
#: The first cycle's steps for each edge. Each later one has `GROWTH` times more at each heat.
FIRST_STEPS_PER_EDGE = 500
GROWTH = 4
#: The walk ends after this many steps without a gain, times the cube of the edges. So a tiny
#: graph ends at once, while one of a hundred edges gets about the default effort.
PATIENCE = 300

#: Beside 1 for a colour that evicts one edge: the weights of a free colour and of staying put...
FREE_WEIGHT = 1e6
STAY_WEIGHT = 0.3
#: ...and the factor for taking a wish from an edge, or for not granting one.
WISH_FACTOR = 0.1
#: The share of the moves that begin at any edge, and not at an uncoloured one.
SHARE_OF_ANY_EDGE = 0.25

#: The most colours of a long list that a move looks at.
MAX_COLORS = 96
#: What it costs to look at one colour, and what a move adds.
STEPS_PER_LOOK = 2
STEPS_PER_MOVE = 16
#: Beyond so many edges the walk waits for memory, and slows as the root of their number.
CACHED_EDGES = 30_000


class _State(NamedTuple):
    holes: Array  #: the uncoloured edges, at its front
    wish: Array  #: per edge, the colour that it would rather have, or -1
    best: Array  #: the colouring with the fewest holes so far
    moved: Array  #: at its front, the edges that may differ from `best`
    has_moved: Array  #: per edge, whether it is among those
    counts: Array


#: What `counts` holds: the holes, those of the best colouring, and the edges that have moved.
_HOLES, _FEWEST, _MOVED = range(3)


def pack(
    instance: Instance,
    color: Array,
    effort: Effort,
    seed: int,
    *,
    wish: Array | None = None,
    least_left: int = 0,
) -> Array:
    """From a proper colouring within the capacities to the best that is found.

    It stops at `least_left` uncoloured edges, and returns `color` unless it finds a better one.
    """
    stage("packing", 100, "% of the effort", effort.percent_spent)
    m = instance.m
    effort.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY // 5 * m)
    partial = instance.painted(color)
    rooms = instance.rooms(partial)
    state = _first_state(partial, wish)
    stream = start_stream(seed, 0)
    slowdown = max(m / CACHED_EDGES, 1) ** 0.5

    steps_in_vain = 0
    for cycle in effort.turns(price=0):
        heats = HEATS if cycle else HEATS[-1:]
        # The last cycle is cut to fit, so that it cools down too.
        length = min(FIRST_STEPS_PER_EDGE * m * GROWTH**cycle, effort.steps / len(heats))
        for heat in heats:
            for steps in effort.at_most(length).runs(rate=slowdown):
                fewest = int(state.counts[_FEWEST])
                if fewest <= least_left or steps_in_vain > PATIENCE * m**3:
                    return state.best
                stream = _walk(partial, instance.lists, rooms, state, heat, steps, stream)
                steps_in_vain = 0 if state.counts[_FEWEST] < fewest else steps_in_vain + steps
    return state.best


def _first_state(partial: Partial, wish: Array | None) -> _State:
    m = len(partial.color)
    left = partial.uncolored()
    holes, moved = np.empty((2, m), np.int32)
    holes[: len(left)] = left
    return _State(
        holes,
        wish=np.full(m, -1, np.int32) if wish is None else wish,
        best=partial.color.copy(),
        moved=moved,
        has_moved=np.zeros(m, np.bool_),
        counts=np.array([len(left), len(left), 0], np.int64),
    )


@kernel
def _walk(
    partial: Partial,
    lists: Lists,
    rooms: Rooms,
    state: _State,
    heat: float,
    steps: int,
    stream: int,
) -> int:
    """Return the random state."""
    counts = state.counts
    while counts[_HOLES] and steps > 0:
        stream = advance(stream)
        if unit(stream) < SHARE_OF_ANY_EDGE:
            stream = advance(stream)
            e = below(stream, len(partial.color))
            steps -= STEPS_PER_LOOK
            if partial.color[e] < 0 or partial.color[e] == state.wish[e]:
                continue
            _evict(partial, rooms, state, e)
            place = int(counts[_HOLES]) - 1
        else:
            stream = advance(stream)
            place = below(stream, counts[_HOLES])

        e = int(state.holes[place])
        c, stream = _choose(partial, lists, rooms, state.wish, e, heat, stream)
        cost = STEPS_PER_MOVE + STEPS_PER_LOOK * min(int(span(lists, e)[1]), MAX_COLORS)
        tick(cost)
        steps -= cost
        if c >= 0:
            _take(partial, rooms, state, place, c)
    return stream


@helper
def _choose(
    partial: Partial, lists: Lists, rooms: Rooms, wish: Array, e: int, heat: float, stream: int
) -> tuple[int, int]:
    """A listed colour for e or -1, drawn by weight in one pass; and the random state."""
    start, size = span(lists, e)
    stream = advance(stream)
    i = below(stream, size)
    choice = -1
    total = STAY_WEIGHT
    for _ in range(min(size, MAX_COLORS)):
        i = i + 1 if i + 1 < size else 0
        c = color_at(lists, start + i)
        if is_closed(rooms, c):
            continue
        f, g = rivals(partial, rooms, e, c)
        weight = (FREE_WEIGHT, 1.0, heat)[int(f >= 0) + int(g >= 0)]
        for rival in (f, g):
            if rival >= 0 and wish[rival] == c:
                weight *= WISH_FACTOR
        if wish[e] == c:
            weight /= WISH_FACTOR
        total += weight
        stream = advance(stream)
        if unit(stream) * total < weight:
            choice = c
    return choice, stream


@helper
def _take(partial: Partial, rooms: Rooms, state: _State, place: int, c: int) -> None:
    """Give the colour c to the edge ``holes[place]``."""
    holes, counts = state.holes, state.counts
    e = holes[place]
    counts[_HOLES] -= 1
    holes[place] = holes[counts[_HOLES]]
    for rival in rivals(partial, rooms, e, c):
        if rival >= 0:
            _evict(partial, rooms, state, rival)
    recolor(partial, rooms, e, c)
    _note_move(state, e)
    if counts[_HOLES] < counts[_FEWEST]:
        _keep_as_best(partial, state)


@helper
def _evict(partial: Partial, rooms: Rooms, state: _State, e: int) -> None:
    recolor(partial, rooms, e, -1)
    _note_move(state, e)
    state.holes[state.counts[_HOLES]] = e
    state.counts[_HOLES] += 1


@helper
def _note_move(state: _State, e: int) -> None:
    if not state.has_moved[e]:
        state.has_moved[e] = True
        state.moved[state.counts[_MOVED]] = e
        state.counts[_MOVED] += 1


@helper
def _keep_as_best(partial: Partial, state: _State) -> None:
    """Only what has moved is copied, as a large graph gains at nearly every move."""
    for e in state.moved[: state.counts[_MOVED]]:
        state.best[e] = partial.color[e]
        state.has_moved[e] = False
    state.counts[_MOVED] = 0
    state.counts[_FEWEST] = state.counts[_HOLES]
