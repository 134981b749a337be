"""The colours of a block's rows and nodes, and first fit with them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from .._core.coloring.greedy.first_fit import first_fit
from .._core.coloring.state.lists import make_lists, one_palette
from .._core.coloring.state.masks import Masks, blank_masks, set_colors
from .._core.graph import Array, Edges
from .._core.grouping import ranges
from .lists import all_colors, list_starts
from .tasks import Sized

#: Colours from 0 up to this are their own bits in the masks, and others are hashed.
PLAIN_COLORS = 2**12
#: A hash has so many bits. It is the top of the colour's product with 2⁶⁴ over the golden ratio.
HASH_BITS = 30
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)

_NO_EDGES = Edges(np.empty(0, np.int32), np.empty(0, np.int32))


@dataclass(frozen=True)
class Code:
    """How colours become bits. Two may share one, which only hides a free colour."""

    universe: int
    is_hashed: bool = False

    def of(self, colors: Array) -> Array:
        if self.is_hashed:
            colors = colors.view(np.uint64) * _GOLDEN >> np.uint64(64 - HASH_BITS)
        return colors.astype(np.int32)


def code_for(lowest: int, highest: int) -> Code:
    if lowest >= 0 and highest < PLAIN_COLORS:
        return Code(highest + 1)
    return Code(2**HASH_BITS, is_hashed=True)


@dataclass
class Progress(Sized):
    """How far the colouring of each row of a block has come."""

    layer: Array
    color: Array
    is_colored: Array

    def with_colors(self, rows: Array, color: Array, is_colored: Array) -> "Progress":
        if not len(rows):
            return self
        new = Progress(self.layer, self.color.copy(), self.is_colored.copy())
        new.color[rows] = color
        new.is_colored[rows] = is_colored
        return new

    def left(self, index: int) -> Array:
        """The rows of that layer that have no colour."""
        return np.flatnonzero((self.layer == index) & ~self.is_colored)


@dataclass
class Used(Sized):
    """The masks of the colours at some nodes. A node's words are adjacent, so nodes can be lent."""

    code: Code
    degree: Array
    words: Array

    @staticmethod
    def nothing(degree: Array, code: Code) -> "Used":
        return Used(code, degree, blank_masks(_NO_EDGES, degree, code.universe).words)

    @staticmethod
    def joined(*parts: "Used") -> "Used":
        degree = np.concatenate([part.degree for part in parts])
        return Used(parts[0].code, degree, np.concatenate([part.words for part in parts]))

    def take(self, nodes: Array) -> "Used":
        return Used(self.code, self.degree[nodes], self.words[self._words_of(nodes)])

    def between(self, start: int, stop: int) -> "Used":
        return self.take(np.arange(start, stop, dtype=np.int32))

    def with_returned(self, nodes: Array, returned: "Used") -> "Used":
        """Replace the masks of `nodes` by those that were returned."""
        words = self.words.copy()
        words[self._words_of(nodes)] = returned.words
        return Used(self.code, self.degree, words)

    def _words_of(self, nodes: Array) -> Array:
        if len(self.words) == len(self.degree):  # one word each, as with up to 64 colours
            return nodes
        counts = _word_counts(blank_masks(_NO_EDGES, self.degree, self.code.universe))
        starts = np.cumsum(counts, dtype=np.int64) - counts
        return ranges(starts[nodes], counts[nodes])

    def masks(self, edges: Edges) -> Masks:
        """A copy in the core's form, for colouring these edges."""
        masks = blank_masks(edges, self.degree, self.code.universe)
        return masks._replace(words=self.words[_core_order(masks)])

    def updated(self, masks: Masks) -> "Used":
        """The inverse of `masks`."""
        words = np.empty_like(self.words)
        words[_core_order(masks)] = masks.words
        return Used(self.code, self.degree, words)

    def with_colors(self, nodes: Array, colors: Array) -> "Used":
        """The bits of colours that were given up stay set, which is safe."""
        ends = nodes.astype(np.int32)
        masks = self.masks(Edges(ends, ends))
        set_colors(masks, np.arange(len(nodes), dtype=np.int32), self.code.of(colors))
        return self.updated(masks)


def _word_counts(masks: Masks) -> Array:
    """Count the words of each node's mask."""
    return masks.wrap + 1


def _core_order(masks: Masks) -> Array:
    """The core has the first words of all nodes before the others. These are their places here."""
    counts = _word_counts(masks)
    firsts = np.cumsum(counts, dtype=np.int64) - counts
    has_more = np.flatnonzero(counts > 1)
    return np.append(firsts, ranges(firsts[has_more] + 1, counts[has_more] - 1))


class Fit(NamedTuple):
    used: Used
    color: Array  #: per edge; of no meaning where it has none
    is_colored: Array


def fit(used: Used, edges: Edges, lists: pa.Array | None) -> Fit:
    """First fit on edges between the nodes of `used`. Without `lists`, from the code's universe."""
    code = used.code
    masks = used.masks(edges)
    ids = np.arange(edges.m, dtype=np.int32)
    if lists is None:
        first_fit(masks, one_palette(edges.m, code.universe), ids)
        return Fit(used.updated(masks), masks.color, masks.color >= 0)

    starts, colors = list_starts(lists), all_colors(lists)
    codes = code.of(colors)
    first_fit(masks, make_lists(ids, starts, codes)._replace(universe=code.universe), ids)
    # Any colour of its list that has the code which an edge took is free at both its ends.
    edge_of_entry = np.repeat(ids, np.diff(starts))
    is_taken = codes == masks.color[edge_of_entry]
    color = np.zeros(edges.m, np.int64)
    color[edge_of_entry[is_taken]] = colors[is_taken]
    return Fit(used.updated(masks), color, masks.color >= 0)
