"""Alternating paths, and the steps of König and Vizing that colour one more edge with them.

The edges of two colours form paths and even cycles. Swapping the two along a whole path keeps
the colouring proper, and changes which of them the path's ends lack.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper
from ...runtime.slices import tick
from ..state.partial import Partial, edge_at, erase, other_end, paint

#: A hop along a path costs as much as this many looks at one node's colours.
LOOKS_PER_HOP = 8


@helper
def path_end(partial: Partial, v: int, a: int, b: int) -> tuple[int, int]:
    """Follow the colours a, b, a, ... from v, which lacks b. Return the end and the length."""
    length = 0
    e = edge_at(partial, v, a)
    while e >= 0:
        tick(4)
        v = other_end(partial, e, v)
        a, b = b, a
        e = edge_at(partial, v, a)
        length += 1
    return v, length


@helper
def flip_path(partial: Partial, v: int, a: int, b: int) -> int:
    """Swap the two colours along the path that `path_end` follows. Return its length."""
    # Each edge is painted only when the next has been erased, so that the colouring stays proper.
    previous = -1
    e = edge_at(partial, v, a)
    length = 0
    while True:
        tick(16)
        if e >= 0:
            erase(partial, e)
        if previous >= 0:
            paint(partial, previous, a)
        if e < 0:
            return length
        v = other_end(partial, e, v)
        a, b = b, a
        previous = e
        e = edge_at(partial, v, a)
        length += 1


@helper
def koenig_step(partial: Partial, e: int, a: int, b: int) -> tuple[int, int, int, int]:
    """Find a flip that frees one colour at both ends of e; its tail lacks a and its head b.

    Return the arguments of `flip_path`, and the steps taken. The node is -1 if the two
    paths are one and close an odd cycle with e. They are followed side by side, so the cost
    is that of the shorter.
    """
    u, v = partial.tails[e], partial.heads[e]
    x, y = u, v  # how far the two paths have come,
    at_x, at_y = b, a  # and the colours by which they go on
    steps = 0
    while True:
        tick(8)
        f, g = edge_at(partial, x, at_x), edge_at(partial, y, at_y)
        if f < 0:
            start = -1 if x == v else u
            return start, b, a, steps
        if g < 0:
            return v, a, b, steps
        x, y = other_end(partial, f, x), other_end(partial, g, y)
        at_x, at_y = at_y, at_x
        steps += 2


class Fan(NamedTuple):
    """Edges at one node, each of a colour that the far end of an earlier one lacks."""

    edges: Array
    parent: Array  #: the place of that earlier edge
    owner: Array  #: per colour, the first place whose far end lacks it, or -1
    claimed: Array  #: the colours that have an owner
    member: Array  #: per node, whether it is a far end


def empty_fan(partial: Partial) -> Fan:
    edges, parent, claimed = (np.empty(partial.table.universe + 1, np.int32) for _ in range(3))
    owner = np.full(partial.table.universe, -1, np.int32)
    return Fan(edges, parent, owner, claimed, member=np.zeros(len(partial.degree), np.bool_))


@helper
def vizing_step(partial: Partial, fan: Fan, e: int, x: int, a: int, k: int) -> tuple[int, int, int]:
    """Grow a fan from e around its end x, which lacks a, until a colour is lacked twice.

    Return a place in the fan, a colour b that its far end lacks, and the steps taken. The
    path of a and b from there avoids x, or else x lacks b too. By Vizing's fan equation
    this succeeds whenever k >= min(Δ + multiplicity, floor(3Δ/2)); otherwise the place may
    be -1.
    """
    size = _add_to_fan(partial, fan, x, 0, e, -1)
    found = -1
    place = claims = looks = b = 0
    while found < 0 and place < size:
        tick(k)
        y = other_end(partial, fan.edges[place], x)
        for b in range(k):
            looks += 1
            if edge_at(partial, y, b) >= 0:
                continue
            if edge_at(partial, x, b) < 0:  # lacked by y and x
                found = place
                break
            if fan.owner[b] >= 0:  # lacked by y and an earlier far end
                end, hops = path_end(partial, other_end(partial, fan.edges[fan.owner[b]], x), a, b)
                found = place if end == x else fan.owner[b]  # only one of their paths can end at x
                looks += LOOKS_PER_HOP * hops
                break
            fan.owner[b] = place
            fan.claimed[claims] = b
            claims += 1
            size = _add_to_fan(partial, fan, x, size, edge_at(partial, x, b), place)
        place += 1
    _clear_fan(partial, fan, x, size, claims)
    return found, b, looks // LOOKS_PER_HOP


@helper
def _add_to_fan(partial: Partial, fan: Fan, x: int, size: int, e: int, parent: int) -> int:
    """Append e, unless a parallel edge is in the fan. Return the new size."""
    if fan.member[other_end(partial, e, x)]:
        return size
    fan.member[other_end(partial, e, x)] = True
    fan.edges[size] = e
    fan.parent[size] = parent
    return size + 1


@helper
def _clear_fan(partial: Partial, fan: Fan, x: int, size: int, claims: int) -> None:
    for i in range(claims):
        fan.owner[fan.claimed[i]] = -1
    for i in range(size):
        fan.member[other_end(partial, fan.edges[i], x)] = False


@helper
def shift_fan(partial: Partial, fan: Fan, place: int, c: int) -> None:
    """Give the edge at `place` the colour c, and hand each freed colour to the parent."""
    while place:
        e = fan.edges[place]
        freed = partial.color[e]
        erase(partial, e)
        paint(partial, e, c)
        place = fan.parent[place]
        c = freed
    paint(partial, fan.edges[0], c)
