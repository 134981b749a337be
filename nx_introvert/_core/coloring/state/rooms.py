"""The *rooms* of a colour are the edges that it may have at once, as many as its capacity."""

from typing import NamedTuple

import numpy as np

from ...graph import Array, signed
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .partial import Partial, edge_at, erase, paint


class Rooms(NamedTuple):
    """Each colour's edges stand in a ring, in the order in which they came, behind its anchor.

    The anchor of c is m + c. Without a capacity all three arrays are empty.
    """

    spare: Array  #: per colour, its rooms that are not taken
    after: Array  #: per edge and anchor, the next in its ring...
    before: Array  #: ...and the previous


def rooms_of(partial: Partial, capacity: Array | None) -> Rooms:
    """For a colouring that keeps to the capacity. From now on, change it only by `recolor`."""
    if capacity is None:
        return Rooms(*np.empty((3, 0), np.int32))
    alone = np.arange(len(partial.color) + len(capacity), dtype=np.int32)
    rooms = Rooms(capacity.copy(), alone, alone.copy())
    _enter_all(partial, rooms)
    return rooms


@kernel
def _enter_all(partial: Partial, rooms: Rooms) -> None:
    for e, c in enumerate(partial.color):
        tick(4)
        if c >= 0:
            _enter(rooms, e, c)


@helper
def _anchor(rooms: Rooms, c: int) -> int:
    return len(rooms.after) - len(rooms.spare) + int(c)


@helper
def _enter(rooms: Rooms, e: int, c: int) -> None:
    spare, after, before = rooms
    anchor = _anchor(rooms, c)
    last = before[anchor]
    after[last], before[e] = e, last
    after[e], before[anchor] = anchor, e
    spare[c] -= 1


@helper
def _leave(rooms: Rooms, e: int, c: int) -> None:
    spare, after, before = rooms
    after[before[e]] = after[e]
    before[after[e]] = before[e]
    spare[c] += 1


@helper
def recolor(partial: Partial, rooms: Rooms, e: int, c: int) -> None:
    """Give e a colour for which it has no rivals, or with -1 none."""
    has_capacity = len(rooms.spare) > 0
    if partial.color[e] >= 0:
        if has_capacity:
            _leave(rooms, e, partial.color[e])
        erase(partial, e)
    if c >= 0:
        if has_capacity:
            _enter(rooms, e, c)
        paint(partial, e, c)


@helper
def is_full(rooms: Rooms, c: int) -> bool:
    return len(rooms.spare) > 0 and rooms.spare[c] == 0


@helper
def is_closed(rooms: Rooms, c: int) -> bool:
    """Whether its capacity is 0."""
    return is_full(rooms, c) and rooms.after[_anchor(rooms, c)] == _anchor(rooms, c)


@helper
def rivals(partial: Partial, rooms: Rooms, e: int, c: int) -> tuple[int, int]:
    """The two different edges that must lose c before e can have it; -1 stands for no edge.

    They are those at its ends, which also free a room. If there are none and the colour is full,
    it is the one that has had it the longest. The colour must not be closed.
    """
    f = signed(edge_at(partial, partial.tails[e], c))
    g = signed(edge_at(partial, partial.heads[e], c))
    if f != g:
        return f, g
    if f < 0 and is_full(rooms, c):
        return signed(rooms.after[_anchor(rooms, c)]), -1
    return f, -1  # a parallel edge is at both ends, and counts once
