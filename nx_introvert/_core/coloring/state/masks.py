"""First fit with a bit for each colour at each node, which is all that most graphs need.

A node has a few words of 64 bits, in proportion to its degree, so memory stays linear. Colours
beyond its words wrap around and share their bits. A clear bit therefore always means a free
colour, while a set bit rarely hides one. The edges that get no colour here go to the solvers
that keep exact tables.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, signed
from ...runtime.bits import SHIFT, WORD, bit, lowest_bit
from ...runtime.jit import helper, kernel
from ...runtime.prefetch import prefetch
from ...runtime.slices import tick
from .lists import Lists, is_twin, span

#: A node has at least this many bits for each of its edges, or one for each colour.
BITS_PER_EDGE = 4
#: A node with more words than this is a hub, whose search goes on where the last one ended.
HUB_WORDS = 32
#: How many edges ahead the masks are fetched.
AHEAD = 16


class Masks(NamedTuple):
    """Node v's first word is ``words[v]``, and its others follow ``words[more[v]]``."""

    tails: Array
    heads: Array
    color: Array  #: per edge, or -1
    words: Array
    more: Array
    wrap: Array  #: per node, one less than its number of words, which is a power of two
    cursor: Array  #: per hub, how far along a list its last search ended

    @property
    def edges(self) -> Edges:
        return Edges(self.tails, self.heads)

    def as_compiled(self) -> "Masks":
        return self._replace(tails=self.tails.view(np.uint32), heads=self.heads.view(np.uint32))


def blank_masks(edges: Edges, degree: Array, universe: int) -> Masks:
    n, total = len(degree), len(degree)
    more, wrap, cursor = np.zeros(n, np.int32), np.zeros(n, np.int32), np.zeros(n, np.int32)
    if universe > WORD:
        large = np.flatnonzero(degree > WORD // BITS_PER_EDGE)
        bits = np.minimum(BITS_PER_EDGE * degree[large].astype(np.int64), universe)
        wrap[large] = extra = (1 << np.ceil(np.log2(bits / WORD)).astype(np.int64)) - 1
        more[large], total = n - 1 + np.cumsum(extra, dtype=np.int64) - extra, n + int(extra.sum())
    color = np.full(edges.m, -1, np.int32)
    return Masks(*edges, color, np.zeros(total, np.int64), more, wrap, cursor)


@helper
def _place(masks: Masks, v: int, j: int) -> int:
    """Where v keeps word j of the colours."""
    j = j & int(masks.wrap[v]) if j else 0
    return int(masks.more[v]) + j if j else signed(v)


@helper
def _taken(masks: Masks, e: int, j: int) -> int:
    u, v = masks.tails[e], masks.heads[e]
    return int(masks.words[_place(masks, u, j)] | masks.words[_place(masks, v, j)])


@helper
def _mark(masks: Masks, e: int, c: int) -> None:
    masks.color[e] = c
    for v in (masks.tails[e], masks.heads[e]):
        masks.words[_place(masks, v, c >> SHIFT)] |= bit(c & WORD - 1)


@helper
def _free_in_range(masks: Masks, e: int, low: int, high: int, i: int) -> tuple[int, int]:
    """The first free colour from `low` below `high`, going round from word i; and its word."""
    first, count = low >> SHIFT, (high - 1 >> SHIFT) - (low >> SHIFT) + 1
    for _ in range(count):
        i = i if i < count else 0
        j = first + i
        free = ~_taken(masks, e, j) & (-1 << max(low - WORD * j, 0))
        if free and WORD * j + lowest_bit(free) < high:
            return WORD * j + lowest_bit(free), i
        i += 1
    return -1, count


@helper
def _free_in_list(masks: Masks, e: int, colors: Array, i: int) -> tuple[int, int]:
    """The first free one of `colors`, going round from place i; and its place."""
    lowest = _taken(masks, e, 0)
    for _ in range(len(colors)):
        i = i if i < len(colors) else 0
        c = int(colors[i])
        if not (lowest if c < WORD else _taken(masks, e, c >> SHIFT)) & bit(c & WORD - 1):
            return c, i
        i += 1
    return -1, len(colors)


@kernel
def first_fit(masks: Masks, lists: Lists, ids: Array) -> int:
    """Give each uncoloured edge of `ids` a listed colour, in turn. Return how many get none."""
    tails, heads, color, words, _, wrap, cursor = masks
    stored, left, failed = len(lists.colors), 0, -1
    has_hubs = lists.universe > WORD * HUB_WORDS
    for turn, e in enumerate(ids):
        if turn + AHEAD < len(ids):
            prefetch(words, heads[ids[turn + AHEAD]])
            if stored:
                coming = lists.start[lists.row[ids[turn + AHEAD]]]
                prefetch(lists.colors, coming)
                prefetch(lists.colors, coming + 7)
        if color[e] >= 0:
            continue
        u, v = tails[e], heads[e]
        start, size = span(lists, e)
        if stored <= start < stored + WORD:  # most edges find a colour in the first word
            free = ~int(words[u] | words[v]) & (-1 << int(start - stored))
            if free and lowest_bit(free) < start - stored + size:
                tick(4)
                _mark(masks, e, lowest_bit(free))
                continue
        hub = (u if wrap[u] > wrap[v] else v) if has_hubs else u
        resume = has_hubs and wrap[hub] >= HUB_WORDS
        c, place = -1, int(cursor[hub]) if resume else 0
        if is_twin(tails, heads, lists, e, failed):
            place = 0
        elif start >= stored:
            c, place = _free_in_range(
                masks, e, int(start - stored), int(start - stored + size), place
            )
        else:
            c, place = _free_in_list(masks, e, lists.colors[start : start + size], place)
        tick(8 if resume and c >= 0 else 4 + place)
        if c < 0:
            left, failed = left + 1, e
            continue
        _mark(masks, e, c)
        if resume:
            cursor[hub] = place
    return left


@kernel
def overwrite(masks: Masks, nodes: Array, ids: Array, color: Array) -> None:
    """Recolour the edges `ids`, which are all those at `nodes`, and change only between them."""
    for v in nodes:
        tick(1 + masks.wrap[v])
        for j in range(masks.wrap[v] + 1):
            masks.words[_place(masks, v, j)] = 0
    for i, e in enumerate(ids):
        tick(4)
        masks.color[e] = -1
        if color[i] >= 0:
            _mark(masks, e, int(color[i]))
