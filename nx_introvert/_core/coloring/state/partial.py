"""A proper partial colouring that finds the edge of a colour at a node in constant time."""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick

#: A node of a larger degree is a hub, for which nothing may cost its degree for every edge.
HUB_DEGREE = 1024


class Partial(NamedTuple):
    """Node v keeps its coloured edges in ``slots[offset[v]:offset[v + 1]]``.

    A node with many edges has a slot for each colour. Any other has a hash table twice its
    degree, so the whole takes linear space however many colours there are.
    """

    tails: Array
    heads: Array
    color: Array  #: per edge, or -1
    degree: Array
    offset: Array
    slots: Array
    cursor: Array  #: per hub, where its last search for a free colour ended
    universe: int  #: every colour is below this

    @property
    def edges(self) -> Edges:
        return Edges(self.tails, self.heads)

    def uncolored(self) -> Array:
        return np.flatnonzero(self.color < 0).astype(np.int32)

    def is_complete(self) -> bool:
        return not count_left(self.color)


def count_left(color: Array) -> int:
    """The number of uncoloured edges."""
    return int(np.count_nonzero(color < 0))


def blank(edges: Edges, degree: Array, universe: int) -> Partial:
    """No edge coloured yet, with room for the colours below `universe`."""
    # A slot for each colour is quicker, so a node gets those if they are at most 3 for each edge.
    slots_at = np.where(degree >= (universe + 2) // 3, universe, 2 * degree)
    offset = np.zeros(len(degree) + 1, np.int64)
    np.cumsum(slots_at, out=offset[1:])
    return Partial(
        edges.tails,
        edges.heads,
        color=np.full(edges.m, -1, np.int32),
        degree=degree,
        offset=offset,
        slots=np.full(offset[-1], -1, np.int32),
        cursor=np.zeros_like(degree),
        universe=universe,
    )


def widened(partial: Partial, universe: int) -> Partial:
    """The same colouring, with room for at least `universe`."""
    if universe <= partial.universe:
        return partial
    return painted(partial.edges, partial.degree, universe, partial.color)


def painted(edges: Edges, degree: Array, universe: int, color: Array) -> Partial:
    """From a proper partial colouring."""
    partial = blank(edges, degree, universe)
    _paint_all(partial, color)
    return partial


def without_gaps(color: Array) -> Array:
    """The complete colouring with its highest classes moved down into the unused colours."""
    used = np.zeros(int(color.max()) + 1, np.bool_)
    used[color] = True
    count = np.count_nonzero(used)
    if count == len(used):
        return color
    lowered = np.arange(len(used), dtype=np.int32)
    lowered[count + np.flatnonzero(used[count:])] = np.flatnonzero(~used[:count])
    return lowered[color]


@helper
def _home(c: int, size: int) -> int:
    """Where the search for c begins in a hash table: Knuth's multiplicative hash, scaled."""
    hashed = (int(c) * 2654435761) & 0xFFFFFFFF
    return ((hashed >> 1) * size) >> 31  # with one bit less, so that the product fits


@helper
def _slot(partial: Partial, v: int, c: int) -> int:
    """Where v's edge of colour c is, or would go."""
    base = partial.offset[v]
    size = partial.offset[v + 1] - base
    if size == partial.universe:
        return base + c
    i = _home(c, size)
    while partial.slots[base + i] >= 0 and partial.color[partial.slots[base + i]] != c:
        i = i + 1 if i + 1 < size else 0
    return base + i


@helper
def edge_at(partial: Partial, v: int, c: int) -> int:
    """The edge of colour c at v, or -1."""
    return partial.slots[_slot(partial, v, c)]


@helper
def other_end(partial: Partial, e: int, v: int) -> int:
    return partial.tails[e] ^ partial.heads[e] ^ v


@helper
def fits(partial: Partial, e: int, c: int) -> bool:
    return edge_at(partial, partial.tails[e], c) < 0 and edge_at(partial, partial.heads[e], c) < 0


@helper
def paint(partial: Partial, e: int, c: int) -> None:
    """Give the uncoloured edge e a colour that fits."""
    partial.slots[_slot(partial, partial.tails[e], c)] = e
    partial.slots[_slot(partial, partial.heads[e], c)] = e
    partial.color[e] = c


@helper
def erase(partial: Partial, e: int) -> None:
    """Take its colour from e."""
    for v in (partial.tails[e], partial.heads[e]):
        base = partial.offset[v]
        size = partial.offset[v + 1] - base
        slot = _slot(partial, v, partial.color[e])
        partial.slots[slot] = -1
        if size != partial.universe:
            _close_gap(partial, base, size, slot - base)
    partial.color[e] = -1


@helper
def _close_gap(partial: Partial, base: int, size: int, gap: int) -> None:
    """Move later entries of a hash table back, or look-ups would stop at the gap."""
    i = gap
    while True:
        i = i + 1 if i + 1 < size else 0
        f = partial.slots[base + i]
        if f < 0:
            return
        home = _home(partial.color[f], size)
        begins_after_gap = gap < home <= i or i < gap < home or home <= i < gap  # going round
        if not begins_after_gap:
            partial.slots[base + gap] = f
            partial.slots[base + i] = -1
            gap = i


@kernel
def _paint_all(partial: Partial, color: Array) -> None:
    for e, c in enumerate(color):
        tick(8)
        if c >= 0:
            paint(partial, e, c)


@kernel
def repaint(partial: Partial, ids: Array, color: Array) -> None:
    """Replace the colours of the edges `ids`, where -1 uncolours."""
    for e in ids:
        tick(4)
        if partial.color[e] >= 0:
            erase(partial, e)
    for i, e in enumerate(ids):
        tick(4)
        if color[i] >= 0:
            paint(partial, e, color[i])


def colored_degrees(partial: Partial, nodes: Array) -> Array:
    """The number of coloured edges at each of the `nodes`."""
    count = np.zeros(len(nodes), np.int32)
    _count_slots(partial, nodes, count)
    return count


@kernel
def _count_slots(partial: Partial, nodes: Array, count: Array) -> None:
    for i, v in enumerate(nodes):
        tick(1 + partial.degree[v])
        for slot in range(partial.offset[v], partial.offset[v + 1]):
            count[i] += int(partial.slots[slot] >= 0)
