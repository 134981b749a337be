"""Stay close to an earlier colouring: keep what still fits, and mend the rest by short detours.

A *detour* starts at an edge that is uncoloured, or that has lost its old colour and takes it
back. The edges that it evicts choose anew in turn, at random, but preferring to evict few and to
disturb no edge that has its old colour. It is kept if it leaves fewer edges uncoloured, or as many
and no more changed, and is undone otherwise. So the colouring never gets worse.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from ..greedy.extend import extend, extend_by_wishes, grant_wishes
from ..state.instance import Instance
from ..state.lists import Lists, color_at, is_listed, span
from ..state.partial import Partial, count_left
from ..state.rooms import Rooms, is_closed, recolor, rivals
from .effort import Effort

#: The most moves in a detour. A longer one would hardly pay.
MAX_MOVES = 24
#: The most colours of a long list that a move looks at.
MAX_COLORS = 96
#: A colour's weight is multiplied by this for each edge that it evicts...
EVICTION_FACTOR = 0.01
#: ...and by this for each edge more that it leaves changed.
CHANGE_FACTOR = 0.15
#: A detour that could only gain is given up once it has changed this many edges more.
SLACK_EDGES = 3
#: Detours tried from each edge since the last gain, before the colouring counts as final.
PATIENCE_TRIES = 4000
#: What it costs to look at one colour.
STEPS_PER_LOOK = 3
#: The most steps between two looks at the clock, beyond a few for each edge.
STEPS_PER_TURN = 2**24


class Flaws(NamedTuple):
    """Of two colourings, the one with the smaller flaws is the better."""

    uncolored: int
    changed: int  #: edges that have a colour, but not their old one


def count_flaws(color: Array, old: Array) -> Flaws:
    is_changed = (color != old) & (old >= 0) & (color >= 0)
    return Flaws(count_left(color), int(np.count_nonzero(is_changed)))


class _Detour(NamedTuple):
    old: Array  #: per edge, its earlier colour if that is still listed, or -1
    rooms: Rooms
    waiting: Array  #: a stack of evicted edges
    edge: Array  #: the log of changes: an edge,
    was: Array  #: and its colour before


def keep_what_fits(instance: Instance, old: Array) -> Partial:
    """A proper partial colouring with many of the `old` colours, and any that fit elsewhere."""
    partial, lists = instance.blank(), instance.lists
    # Short lists have the least to fall back on, so they go first.
    extend_by_wishes(partial, lists, lists.fixed_edges(), old)
    grant_wishes(partial, lists, partial.uncolored(), old)
    left = partial.uncolored()
    extend(partial, lists, left[np.argsort(lists.sizes(left), kind="stable")])
    return partial


def repair(
    partial: Partial,
    instance: Instance,
    old: Array,
    effort: Effort,
    seed: int,
    *,
    only_back: bool = False,
) -> None:
    """Colour more edges, and once all have a colour, give more their `old` colours back.

    With `only_back`, no detour starts at an uncoloured edge, as those are meant to stay out.
    """
    stage("repairing", 100, "% of the effort", effort.percent_spent)
    waiting, edge, was = np.empty((3, 3 * MAX_MOVES + 3), np.int32)  # a move changes three edges
    lists = instance.lists
    detour = _Detour(old.copy(), instance.rooms(partial), waiting, edge, was)
    _forget_unlisted(lists, detour.rooms, detour.old)
    stream = start_stream(seed, 0)
    patience = min(PATIENCE_TRIES, len(old) ** 2)  # a tiny graph has few detours to try
    tries = 1  # from each edge; they double before each turn, as most repairs need very few
    tries_in_vain = 0
    last_flaws = None
    for _ in effort.turns(price=len(old)):
        flaws = count_flaws(partial.color, detour.old)
        if flaws == last_flaws:
            tries_in_vain += tries
        else:
            tries_in_vain = 0
        last_flaws = flaws
        if not any(flaws) or tries_in_vain >= patience:
            break
        if flaws.uncolored and not only_back:
            starts = np.flatnonzero(partial.color < 0)
        else:  # an edge that had to change starts detours too, as it may have chosen badly
            starts = np.flatnonzero((partial.color >= 0) & (partial.color != detour.old))
        if not len(starts):
            break
        tries = min(2 * tries, patience // 16 + 1)  # so that little is tried after the end
        steps = int(min(effort.steps, STEPS_PER_TURN + 8 * len(old)))
        stream, spent = _try_detours(partial, lists, detour, starts, tries, steps, stream)
        effort.spend(spent)


@kernel
def _forget_unlisted(lists: Lists, rooms: Rooms, old: Array) -> None:
    for e in range(len(old)):
        tick(8)
        if old[e] >= 0 and (not is_listed(lists, e, old[e]) or is_closed(rooms, old[e])):
            old[e] = -1


@kernel
def _try_detours(
    partial: Partial,
    lists: Lists,
    detour: _Detour,
    starts: Array,
    tries: int,
    steps: int,
    stream: int,
) -> tuple[int, int]:
    """Return the random state, and the steps taken."""
    spent = 0
    offset = below(advance(stream), len(starts))
    for i in range(tries * len(starts)):
        e = starts[(offset + i) % len(starts)]
        if partial.color[e] < 0 or partial.color[e] != detour.old[e]:
            stream, looks = _detour(partial, lists, detour, e, stream)
            tick(4 * looks)
            spent += STEPS_PER_LOOK * looks
            if spent >= steps:
                break
    return stream, spent


@helper
def _detour(
    partial: Partial, lists: Lists, detour: _Detour, first: int, stream: int
) -> tuple[int, int]:
    """Try one from the edge `first`. Return the random state, and the colours looked at."""
    was_colored = partial.color[first] >= 0
    logged, change = _logged(partial, detour, first, c=-1, logged=0, change=0)
    detour.waiting[0] = first
    waiting = 1
    looks = 0
    for move in range(MAX_MOVES):
        waiting -= 1
        e = detour.waiting[waiting]
        c = int(detour.old[e])
        takes_old_back = move == 0 and was_colored and c >= 0
        if not takes_old_back:
            c, stream = _choose(partial, lists, detour, e, stream)
        _, size = span(lists, e)
        looks += 8 + min(size, MAX_COLORS)

        if c < 0:  # it has no colour to take, so it still waits, and the detour is undone
            waiting += 1
            break
        for rival in rivals(partial, detour.rooms, e, c):
            if rival >= 0:
                logged, change = _logged(partial, detour, rival, -1, logged, change)
                detour.waiting[waiting] = rival
                waiting += 1
        logged, change = _logged(partial, detour, e, c, logged, change)
        is_hopeless = waiting > MAX_MOVES - move or (was_colored and change > SLACK_EDGES)
        if not waiting or is_hopeless:
            break

    is_worse = waiting > 0 or (was_colored and change > 0)
    if is_worse:
        for i in range(logged - 1, -1, -1):
            recolor(partial, detour.rooms, detour.edge[i], detour.was[i])
    return stream, looks


@helper
def _logged(
    partial: Partial, detour: _Detour, e: int, c: int, logged: int, change: int
) -> tuple[int, int]:
    """Make a change and log it. Return the length of the log, and the rise in changed edges."""
    old, was = detour.old[e], partial.color[e]
    detour.edge[logged] = e
    detour.was[logged] = was
    recolor(partial, detour.rooms, e, c)
    if old >= 0:
        change += int(was == old) - int(c == old)
    return logged + 1, change


@helper
def _choose(
    partial: Partial, lists: Lists, detour: _Detour, e: int, stream: int
) -> tuple[int, int]:
    """A listed colour for e or -1, drawn by weight in one pass; and the random state."""
    old = detour.old
    start, size = span(lists, e)
    stream = advance(stream)
    i = below(stream, size)
    choice = -1
    total = 0.0
    for _ in range(min(size, MAX_COLORS)):
        i = i + 1 if i + 1 < size else 0
        c = color_at(lists, start + i)
        if is_closed(detour.rooms, c):
            continue
        f, g = rivals(partial, detour.rooms, e, c)
        weight = _eviction_factor(old, f, c) * _eviction_factor(old, g, c)
        if c != old[e]:
            weight *= CHANGE_FACTOR
        total += weight
        stream = advance(stream)
        if unit(stream) * total < weight:
            choice = c
    return choice, stream


@helper
def _eviction_factor(old: Array, rival: int, c: int) -> float:
    """For taking the colour c from `rival`, which is -1 if the colour is free."""
    if rival < 0:
        return 1.0
    return EVICTION_FACTOR * CHANGE_FACTOR if old[rival] == c else EVICTION_FACTOR
