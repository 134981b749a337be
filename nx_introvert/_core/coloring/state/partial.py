"""A proper partial colouring that finds the edge of a colour at a node in constant time."""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges
from ...grouping import ranges
from ...runtime.jit import helper, kernel
from ...runtime.prefetch import prefetch
from ...runtime.slices import tick
from .table import Table, empty_table, remove, slot_of

#: A node of a larger degree is a hub, for which nothing may cost its degree for every edge.
HUB_DEGREE = 1024
_FETCH_AHEAD = 64


class Partial(NamedTuple):
    tails: Array
    heads: Array
    color: Array  #: of each edge, or -1
    degree: Array
    table: Table  #: each node's coloured edges, with their `color` as the key
    cursor: Array  #: of each hub, the free colour that its last search found

    @property
    def edges(self) -> Edges:
        return Edges(self.tails, self.heads)

    def uncolored(self) -> Array:
        return np.flatnonzero(self.color < 0).astype(np.int32)


def count_left(color: Array) -> int:
    """The number of uncoloured edges."""
    return int(np.count_nonzero(color < 0))


def places_in(palette: Array, color: Array) -> Array:
    """Each colour's place in an ascending palette. -1 stays."""
    return np.where(color < 0, -1, np.searchsorted(palette, color)).astype(np.int32)


def blank(edges: Edges, degree: Array, universe: int) -> Partial:
    """No edge coloured yet, with room for the colours below `universe`."""
    color = np.full(edges.m, -1, np.int32)
    table = empty_table(degree, color, universe)
    return Partial(edges.tails, edges.heads, color, degree, table, cursor=np.zeros_like(degree))


def painted(edges: Edges, degree: Array, universe: int, color: Array) -> Partial:
    """Build the tables for a proper partial colouring."""
    partial = blank(edges, degree, universe)
    _paint_all(partial, color)
    return partial


@helper
def edge_at(partial: Partial, v: int, c: int) -> int:
    """The edge of colour c at v, or -1."""
    return partial.table.slots[slot_of(partial.table, v, c)]


@helper
def other_end(partial: Partial, e: int, v: int) -> int:
    return partial.tails[e] ^ partial.heads[e] ^ v


@helper
def fits(partial: Partial, e: int, c: int) -> bool:
    return edge_at(partial, partial.tails[e], c) < 0 and edge_at(partial, partial.heads[e], c) < 0


@helper
def paint(partial: Partial, e: int, c: int) -> None:
    """Give the uncoloured edge e a colour that fits."""
    partial.table.slots[slot_of(partial.table, partial.tails[e], c)] = e
    partial.table.slots[slot_of(partial.table, partial.heads[e], c)] = e
    partial.color[e] = c


@helper
def erase(partial: Partial, e: int) -> None:
    """Take its colour from e."""
    for v in (partial.tails[e], partial.heads[e]):
        remove(partial.table, v, partial.color[e])
    partial.color[e] = -1


@kernel
def _paint_all(partial: Partial, color: Array) -> None:
    table = partial.table
    for e, c in enumerate(color):
        tick(8)
        if e + 2 * _FETCH_AHEAD < len(color):  # the tails come in order, but not the heads
            prefetch(table.offset, partial.heads[e + 2 * _FETCH_AHEAD])
            soon = e + _FETCH_AHEAD  # in a hash table its slot lies elsewhere, which does no harm
            prefetch(table.slots, table.offset[partial.heads[soon]] + color[soon])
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


def colors_in_the_way(partial: Partial, ids: Array, nodes: Array) -> tuple[Array, Array]:
    """The colours at the `nodes` of other edges than `ids`, each after its place in `nodes`."""
    offset = partial.table.offset
    sizes = offset[nodes + 1] - offset[nodes]
    edges = partial.table.slots[ranges(offset[nodes], sizes)]
    place = np.repeat(np.arange(len(nodes), dtype=np.int32), sizes)
    is_other = (edges >= 0) & ~np.isin(edges, ids)
    return place[is_other], partial.color[edges[is_other]]
