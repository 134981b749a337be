"""A proper partial colouring that finds the edge of a colour at a node in constant time."""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .lists import Lists, color_at, is_listed, is_twin, span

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
    colors: int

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


def blank(edges: Edges, degree: Array, colors: int) -> Partial:
    """No edge coloured yet, with room for the colours below `colors`."""
    offset = np.zeros(len(degree) + 1, np.int64)
    np.cumsum(np.where(degree >= (colors + 2) // 3, colors, 2 * degree), out=offset[1:])
    color, slots = np.full(edges.m, -1, np.int32), np.full(offset[-1], -1, np.int32)
    return Partial(*edges, color, degree, offset, slots, np.zeros_like(degree), colors)


def widened(partial: Partial, colors: int) -> Partial:
    """The same colouring, with room for at least `colors`."""
    if colors <= partial.colors:
        return partial
    return painted(partial.edges, partial.degree, colors, partial.color)


def painted(edges: Edges, degree: Array, colors: int, color: Array) -> Partial:
    """From a proper partial colouring."""
    partial = blank(edges, degree, colors)
    _paint_all(partial, color)
    return partial


def without_gaps(color: Array) -> Array:
    """The complete colouring with its highest classes moved down into the unused colours."""
    used = np.zeros(int(color.max()) + 1, np.bool_)
    used[color] = True
    if (count := np.count_nonzero(used)) == len(used):
        return color
    lowered = np.arange(len(used), dtype=np.int32)
    lowered[count + np.flatnonzero(used[count:])] = np.flatnonzero(~used[:count])
    return lowered[color]


def with_pendant_loops(edges: Edges, degree: Array, loops: int) -> tuple[Edges, Array]:
    """Lead each self-loop to a new leaf, where it takes one colour at its node; give degrees."""
    if not loops:
        return edges, degree
    heads = edges.heads.copy()
    heads[edges.tails == heads] = len(degree) + np.arange(loops, dtype=np.int64)
    return Edges(edges.tails, heads), np.append(degree, np.ones(loops, np.int32))


@helper
def _home(c: int, size: int) -> int:
    """Where the search for c begins in a hash table: Knuth's multiplicative hash, scaled."""
    return ((int(c) * 2654435761 & 0xFFFFFFFF) >> 1) * size >> 31


@helper
def _slot(partial: Partial, v: int, c: int) -> int:
    """Where v's edge of colour c is, or would go."""
    base = partial.offset[v]
    size = partial.offset[v + 1] - base
    if size == partial.colors:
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
    for v in (partial.tails[e], partial.heads[e]):
        base = partial.offset[v]
        size = partial.offset[v + 1] - base
        gap = i = _slot(partial, v, partial.color[e]) - base
        partial.slots[base + gap] = -1
        while size != partial.colors:  # close the gap, or look-ups would stop at it
            i = i + 1 if i + 1 < size else 0
            f = partial.slots[base + i]
            if f < 0:
                break
            home = _home(partial.color[f], size)
            if not (gap < home <= i or i < gap < home or home <= i < gap):
                partial.slots[base + gap], partial.slots[base + i], gap = f, -1, i
    partial.color[e] = -1


@helper
def fit_cost(partial: Partial, e: int) -> int:
    """About the steps that `first_fit` takes."""
    return 4 + 2 * min(partial.degree[partial.tails[e]], partial.degree[partial.heads[e]])


@helper
def first_fit(partial: Partial, e: int, lists: Lists) -> bool:
    """Paint e with a listed colour, if any fits."""
    start, size = span(lists, e)
    hub, low = partial.tails[e], partial.heads[e]
    if partial.degree[hub] < partial.degree[low]:
        hub, low = low, hub
    # Starting over packs the colours best, but would cost a hub its degree for every edge.
    resume = partial.degree[hub] > 2 * min(partial.degree[low], HUB_DEGREE // 2)
    i = partial.cursor[hub] if resume else 0
    for _ in range(size):
        if i >= size:
            i = 0
        c = color_at(lists, start + i)
        i += 1
        if edge_at(partial, hub, c) < 0 and edge_at(partial, low, c) < 0:
            paint(partial, e, c)
            if resume:
                partial.cursor[hub] = i
            return True
    return False


@helper
def _grant(partial: Partial, lists: Lists, e: int, c: int) -> bool:
    """Paint e with c, if that is a listed colour and fits."""
    granted = c >= 0 and is_listed(lists, e, c) and fits(partial, e, c)
    if granted:
        paint(partial, e, c)
    return granted


@kernel
def grant_wishes(partial: Partial, lists: Lists, ids: Array, wish: Array) -> None:
    """Give each of some uncoloured edges the colour ``wish[e]``, if it is listed and fits."""
    for e in ids:
        tick(16)
        _grant(partial, lists, e, wish[e])


@kernel
def extend_by_wishes(partial: Partial, lists: Lists, ids: Array, wish: Array) -> None:
    """The same, but an edge whose wish is refused takes the first listed colour that fits."""
    failed = -1
    for e in ids:
        tick(fit_cost(partial, e))
        if is_twin(partial.tails, partial.heads, lists, e, failed):
            continue
        if not _grant(partial, lists, e, wish[e]) and not first_fit(partial, e, lists):
            failed = e


def extend(partial: Partial, lists: Lists, ids: Array) -> None:
    """Give each of some uncoloured edges the first listed colour that fits."""
    no_wishes = partial.color  # which is -1 for each of these edges
    extend_by_wishes(partial, lists, ids, no_wishes)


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
    count = np.zeros(len(nodes), np.int32)
    _count_slots(partial, nodes, count)
    return count


@kernel
def _count_slots(partial: Partial, nodes: Array, count: Array) -> None:
    for i, v in enumerate(nodes):
        tick(1 + partial.degree[v])
        for slot in range(partial.offset[v], partial.offset[v + 1]):
            count[i] += int(partial.slots[slot] >= 0)
