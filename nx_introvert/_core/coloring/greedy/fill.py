"""Colour more edges within the capacities, in about linear time."""

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ..state.lists import Lists, color_at, is_alike, is_listed, span
from ..state.partial import Partial, fits
from ..state.rooms import Rooms, is_closed, is_full, recolor, rivals


def fill(partial: Partial, lists: Lists, rooms: Rooms) -> None:
    """Give the uncoloured edges a listed colour that fits and is not full, short lists first."""
    left = partial.uncolored()
    left = left[np.argsort(lists.sizes(left), kind="stable")]
    # One for each position, which runs through the stored colours and then through all.
    jump = np.zeros(len(lists.colors) + lists.universe + 1, np.int64)
    _fill(partial, lists, rooms, left, jump)


@kernel
def _fill(partial: Partial, lists: Lists, rooms: Rooms, ids: Array, jump: Array) -> None:
    last_failed = -1
    for e in ids:
        tick(8)
        if is_alike(partial.tails, partial.heads, lists, e, last_failed):
            continue
        start, size = span(lists, e)
        position = _next_with_room(lists, rooms, jump, start, start + size)
        while position < start + size and not fits(partial, e, color_at(lists, position)):
            tick(4)
            position = _next_with_room(lists, rooms, jump, position + 1, start + size)
        if position < start + size:
            recolor(partial, rooms, e, color_at(lists, position))
        else:
            last_failed = e


@helper
def _next_with_room(lists: Lists, rooms: Rooms, jump: Array, start: int, stop: int) -> int:
    """The first position from `start` whose colour is not full; at least `stop` if there is none.

    A full colour stays full here. So from a position p, the next ``jump[p]`` are known to be full,
    and long lists do not pass over the same ones again and again.
    """
    found = start
    while found < stop and is_full(rooms, color_at(lists, found)):
        found += max(jump[found], 1)
    passed = start
    while passed < found:
        step = max(jump[passed], 1)
        jump[passed] = found - passed
        passed += step
    return found


@kernel
def grant_claims(partial: Partial, lists: Lists, rooms: Rooms, wish: Array, claim: Array) -> None:
    """Give each uncoloured edge its `wish`, if that evicts at most one edge, of a lower `claim`.

    So no fewer edges are coloured afterwards. A wish of -1 is none.
    """
    for e, c in enumerate(wish):
        tick(16)
        if partial.color[e] >= 0 or c < 0 or not is_listed(lists, e, c) or is_closed(rooms, c):
            continue
        f, g = rivals(partial, rooms, e, c)
        rival = f if f >= 0 else g
        has_two_rivals = f >= 0 and g >= 0
        if has_two_rivals or (rival >= 0 and claim[rival] >= claim[e]):
            continue
        if rival >= 0:
            recolor(partial, rooms, rival, -1)
        recolor(partial, rooms, e, c)
