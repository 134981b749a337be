"""The picture of a cut."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._convert.node_sets import read_cut
from .._convert.weights import read_weights
from .._types import CutLike, GraphOrMatrix, Positions, Weight
from ._canvas import Canvas, distinct_colors, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_cut(
    G: GraphOrMatrix,
    partition: CutLike,
    pos: Positions | None = None,
    *,
    weight: Weight = None,
    ax: Axes | None = None,
    node_size: float | None = None,
    width: float | None = None,
) -> Axes:
    """Draw the two sides in two colours, and the edges across in grey.

    An edge inside a side has that side's colour, so what the cut misses stands out. With
    `weight`, negative edges are dashed; they are grey inside a side, and green across.

    Parameters
    ----------
    G : graph or sparse matrix
    partition : pair of sets of nodes, or bool array
    weight : optional
        As in :func:`locally_balanced_cut`.
    pos, ax, node_size, width : optional
        As in :func:`draw_clustering`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    canvas = Canvas(G, pos)
    side = read_cut(canvas.source, partition).astype(np.int64)
    tails, heads = canvas.source.edges
    weights = read_weights(canvas.source, weight)
    negative = np.zeros(len(tails), np.bool_) if weights is None else weights < 0
    palette, missed = distinct_colors(3), (side[tails] == side[heads]) != negative
    ax = pyplot().gca() if ax is None else ax
    edge_colors = palette[np.where(missed, np.where(negative, 2, side[tails]), -1)]
    canvas.draw(ax, palette[side], edge_colors, missed, node_size, width, negative)
    return ax
