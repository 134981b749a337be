"""A partial colouring with a bit for each colour at each node.

A node has a few words of 64 bits, in proportion to its degree, so memory stays linear. Colours
beyond its words wrap around and share their bits. A clear bit therefore always means a free
colour, while a set bit rarely hides one. The edges that get no colour here go to the solvers
that keep exact tables.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, signed
from ...runtime.bits import SHIFT, WORD, bit
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick

#: A node has at least this many bits for each of its edges, or one for each colour.
BITS_PER_EDGE = 4


class Masks(NamedTuple):
    """Node v's first word is ``words[v]``, and its others follow ``words[more[v]]``."""

    tails: Array
    heads: Array
    color: Array  #: per edge, or -1
    words: Array
    more: Array
    wrap: Array  #: per node, one less than its number of words, which is a power of two
    cursor: Array  #: two for each hub: where its last search ended in a stored list, and in a range

    @property
    def edges(self) -> Edges:
        return Edges(self.tails, self.heads)

    def as_compiled(self) -> "Masks":
        return self._replace(tails=self.tails.view(np.uint32), heads=self.heads.view(np.uint32))


def blank_masks(edges: Edges, degree: Array, universe: int) -> Masks:
    """No edge coloured yet, for colours below `universe`."""
    n = len(degree)
    more, wrap = np.zeros(n, np.int32), np.zeros(n, np.int32)
    total_words = n
    if universe > WORD:
        large = np.flatnonzero(degree > WORD // BITS_PER_EDGE)
        bits = np.minimum(BITS_PER_EDGE * degree[large].astype(np.int64), universe)
        further_words = (1 << np.ceil(np.log2(bits / WORD)).astype(np.int64)) - 1
        wrap[large] = further_words
        more[large] = n - 1 + np.cumsum(further_words, dtype=np.int64) - further_words
        total_words += int(further_words.sum())
    color = np.full(edges.m, -1, np.int32)
    words = np.zeros(total_words, np.int64)
    return Masks(edges.tails, edges.heads, color, words, more, wrap, np.zeros(2 * n, np.int32))


@helper
def _place(masks: Masks, v: int, j: int) -> int:
    """Return the place at which v keeps word j of the colours."""
    if j:
        j &= int(masks.wrap[v])
    if j:
        return int(masks.more[v]) + j
    return signed(v)


@helper
def taken_at_ends(masks: Masks, e: int, j: int) -> int:
    """Word j of the colours that either end of e may have."""
    u, v = masks.tails[e], masks.heads[e]
    return int(masks.words[_place(masks, u, j)] | masks.words[_place(masks, v, j)])


@helper
def mark(masks: Masks, e: int, c: int) -> None:
    """Give e the colour c."""
    masks.color[e] = c
    for v in (masks.tails[e], masks.heads[e]):
        masks.words[_place(masks, v, c >> SHIFT)] |= bit(c & (WORD - 1))


@kernel
def clear_nodes(masks: Masks, nodes: Array) -> None:
    """Forget their colours. All their edges must then be set anew."""
    for v in nodes:
        tick(1 + masks.wrap[v])
        for j in range(masks.wrap[v] + 1):
            masks.words[_place(masks, v, j)] = 0


@kernel
def set_colors(masks: Masks, ids: Array, color: Array) -> None:
    """Give the edges `ids` these colours, or with -1 none. No bit is cleared."""
    for i, e in enumerate(ids):
        tick(4)
        masks.color[e] = -1
        if color[i] >= 0:
            mark(masks, e, int(color[i]))
