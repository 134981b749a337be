"""Stay close to an earlier colouring: keep what still fits, and mend the rest by short detours.

A *detour* starts at an edge that is uncoloured, or that has lost its old colour and takes it
back. The edges that it evicts choose anew in turn, at random, but preferring to evict few and to
disturb no edge that has its old colour. It is kept if no more edges are uncoloured and changed
than before, and undone otherwise. So the colouring only ever improves.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from ..state.instance import Instance
from ..state.lists import Lists, color_at, is_listed, span
from ..state.partial import Partial, edge_at, erase, extend, extend_by_wishes, grant_wishes, paint
from .effort import Effort

#: The most moves in a detour, and the most colours that a move looks at.
MOVES, COLORS = 24, 96
#: A colour's weight is multiplied by the first for each edge that it evicts, and by the second for
#: each edge more that it leaves changed.
EVICT, CHANGE = 0.01, 0.15
#: A detour that could only gain is given up once it has changed this many edges more.
SLACK = 3
#: Detours tried from each edge since the last gain, before the colouring counts as final.
TRIES = 4000
#: A move's cost for each colour, in the steps of `Effort`.
LOOK = 3


class _Detour(NamedTuple):
    old: Array  #: per edge, its earlier colour if that is still listed, or -1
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


def repair(partial: Partial, lists: Lists, old: Array, effort: Effort, seed: int) -> None:
    """Colour more edges, and give more their `old` colours back."""
    stage("repairing", 100, "% of the effort", effort.percent_spent)
    detour = _Detour(old.copy(), *np.empty((3, 3 * MOVES + 3), np.int32))
    _forget_unlisted(lists, detour.old)
    stream = start_stream(seed, 0)
    patience = min(TRIES, len(old) ** 2)
    tries, tries_in_vain, last_flaws = 1, 0, None
    for _ in effort.turns(price=len(old)):
        left = partial.color < 0
        changed = (partial.color != detour.old) & (detour.old >= 0) & ~left
        flaws = int(left.sum()), int(changed.sum())
        tries_in_vain = tries_in_vain + tries if flaws == last_flaws else 0
        last_flaws = flaws
        if flaws == (0, 0) or tries_in_vain >= patience:
            break
        # An edge that had to change starts detours too, as it may have chosen badly.
        starts = np.flatnonzero(left if left.any() else partial.color != detour.old)
        tries = min(2 * tries, patience // 16 + 1)
        steps = int(min(effort.steps, 2**24 + 8 * len(old)))
        stream, spent = _try_detours(partial, lists, detour, starts, tries, steps, stream)
        effort.spend(spent)


@kernel
def _forget_unlisted(lists: Lists, old: Array) -> None:
    for e in range(len(old)):
        tick(8)
        if old[e] >= 0 and not is_listed(lists, e, old[e]):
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
    spent, offset = 0, below(advance(stream), len(starts))
    for i in range(tries * len(starts)):
        e = starts[(offset + i) % len(starts)]
        if partial.color[e] < 0 or partial.color[e] != detour.old[e]:
            stream, looks = _detour(partial, lists, detour, e, stream)
            tick(4 * looks)
            spent += LOOK * looks
            if spent >= steps:
                break
    return stream, spent


@helper
def _detour(
    partial: Partial, lists: Lists, detour: _Detour, first: int, stream: int
) -> tuple[int, int]:
    """Try one from the edge `first`. Return the random state, and the colours looked at."""
    was_colored = partial.color[first] >= 0
    logged, change = _recolor(partial, detour, first, -1, 0, 0)
    detour.waiting[0], waiting, looks = first, 1, 0
    for move in range(MOVES):
        waiting -= 1
        e = detour.waiting[waiting]
        c = int(detour.old[e])
        if move or c < 0 or not was_colored:
            c, stream = _choose(partial, lists, detour.old, e, stream)
        looks += 8 + min(span(lists, e)[1], COLORS)
        for v in (partial.tails[e], partial.heads[e]):
            f = edge_at(partial, v, c)
            if f >= 0:
                logged, change = _recolor(partial, detour, f, -1, logged, change)
                detour.waiting[waiting] = f
                waiting += 1
        logged, change = _recolor(partial, detour, e, c, logged, change)
        if not waiting or waiting > MOVES - move or (was_colored and change > SLACK):
            break
    if waiting or (was_colored and change > 0):
        for i in range(logged - 1, -1, -1):
            _set(partial, detour.edge[i], detour.was[i])
    return stream, looks


@helper
def _set(partial: Partial, e: int, c: int) -> None:
    if partial.color[e] >= 0:
        erase(partial, e)
    if c >= 0:
        paint(partial, e, c)


@helper
def _recolor(
    partial: Partial, detour: _Detour, e: int, c: int, logged: int, change: int
) -> tuple[int, int]:
    """Make a change and log it. Return the length of the log, and the rise in changed edges."""
    old, was = detour.old[e], partial.color[e]
    detour.edge[logged], detour.was[logged] = e, was
    _set(partial, e, c)
    return logged + 1, change + (int(was == old) - int(c == old) if old >= 0 else 0)


@helper
def _choose(partial: Partial, lists: Lists, old: Array, e: int, stream: int) -> tuple[int, int]:
    """A listed colour for e, drawn by weight in one pass; and the random state."""
    start, size = span(lists, e)
    stream = advance(stream)
    i, choice, total = below(stream, size), -1, 0.0
    for _ in range(min(size, COLORS)):
        i = i + 1 if i + 1 < size else 0
        c = color_at(lists, start + i)
        f, g = edge_at(partial, partial.tails[e], c), edge_at(partial, partial.heads[e], c)
        weight = _loss(old, f, c) * (1.0 if g == f else _loss(old, g, c))
        weight *= 1.0 if c == old[e] else CHANGE
        total, stream = total + weight, advance(stream)
        if unit(stream) * total < weight:
            choice = c
    return choice, stream


@helper
def _loss(old: Array, f: int, c: int) -> float:
    if f < 0:
        return 1.0
    return EVICT * CHANGE if old[f] == c else EVICT
