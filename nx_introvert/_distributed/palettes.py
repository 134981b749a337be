"""The colours of a block's rows and nodes, and first fit on the edges between two blocks."""

from dataclasses import dataclass

import numpy as np

from .._core.coloring.greedy.first_fit import first_fit
from .._core.coloring.state.lists import make_lists, one_palette
from .._core.coloring.state.masks import Masks, blank_masks, set_colors
from .._core.graph import Array, Edges
from . import frames
from .steps import Letter, Sized

#: Colours from 0 up to this are their own bits in the masks, and others are hashed.
PLAIN = 2**12


@dataclass(frozen=True)
class Code:
    """How colours become bits. Two may share one, which only hides a free colour."""

    universe: int
    hashed: bool = False

    def of(self, colors: Array) -> Array:
        if not self.hashed:
            return colors.astype(np.int32)
        return (colors.view(np.uint64) * np.uint64(0x9E3779B97F4A7C15) >> np.uint64(34)).astype(
            np.int32
        )


def code_for(lowest: int, highest: int) -> Code:
    return Code(highest + 1) if lowest >= 0 and highest < PLAIN else Code(2**30, True)


@dataclass
class Used(Sized):
    """The masks of the colours at a block's nodes."""

    degree: Array
    words: Array


@dataclass
class Fitted(Sized):
    low: Used
    high: Used
    found: Letter  #: the rows that got a colour, and those colours


def _masks(edges: Edges, code: Code, *blocks: Used) -> Masks:
    """Masks for the nodes of the blocks together, whose first words come before all others."""
    masks = blank_masks(edges, np.concatenate([x.degree for x in blocks]), code.universe)
    firsts, others = zip(*(np.split(x.words, [len(x.degree)]) for x in blocks))
    return masks._replace(words=np.concatenate([*firsts, *others]))


def unused(degree: Array, code: Code) -> Used:
    return Used(degree, blank_masks(Edges(degree[:0], degree[:0]), degree, code.universe).words)


def fit_between(low: Used, high: Used | None, piece: Letter, code: Code) -> Fitted:
    """First fit on edges from the block `low` to the block `high`, or to itself."""
    blocks, n, table = [low] if high is None else [low, high], len(low.degree), piece.unpacked()
    edges = Edges(table["tail"], table["head"] + np.int32(0 if high is None else n))
    masks, ids = _masks(edges, code, *blocks), np.arange(edges.m, dtype=np.int32)
    if "lists" in table:
        ends, colors = frames.flat(table["lists"])
        codes = code.of(colors)
        first_fit(masks, make_lists(ids, ends, codes)._replace(universe=code.universe), ids)
        # An edge took the first colour of its list that has this code.
        row = np.repeat(ids, np.diff(ends))
        hits = np.flatnonzero(codes == masks.color[row])
        color = colors[hits[np.diff(row[hits], prepend=-1) != 0]]
    else:
        first_fit(masks, one_palette(edges.m, code.universe), ids)
        color = masks.color[masks.color >= 0].astype(np.int64)
    found = Letter(piece.sender, {"row": table["row"][masks.color >= 0], "color": color})
    if high is None:
        return Fitted(used := Used(low.degree, masks.words), used, found)
    a, b, c, d = np.split(
        masks.words, np.cumsum([n, len(high.degree), len(low.words) - n], dtype=np.int64)
    )
    return Fitted(Used(low.degree, np.append(a, c)), Used(high.degree, np.append(b, d)), found)


def marked(used: Used, nodes: Array, colors: Array, code: Code) -> Used:
    """With more colours in use. The bits of those that were given up stay set, which is safe."""
    masks = _masks(Edges(*[nodes.astype(np.int32)] * 2), code, used)
    set_colors(masks, np.arange(len(nodes), dtype=np.int32), code.of(colors))
    return Used(used.degree, masks.words)
