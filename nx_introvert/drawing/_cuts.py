"""The picture of a cut."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._convert.node_sets import read_cut
from .._types import CutLike, GraphOrMatrix, Positions
from ._canvas import Canvas, distinct_colors, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_cut(
    G: GraphOrMatrix,
    partition: CutLike,
    pos: Positions | None = None,
    *,
    ax: Axes | None = None,
    node_size: float | None = None,
    width: float | None = None,
) -> Axes:
    """Draw the two sides in two colours, and the edges across in grey.

    An edge inside a side has that side's colour, so what the cut misses stands out.

    Parameters
    ----------
    G : graph or sparse matrix
    partition : pair of sets of nodes, or bool array
    pos, ax, node_size, width : optional
        As in :func:`draw_clustering`.

    Returns
    -------
    matplotlib.axes.Axes
    """
    canvas = Canvas(G, pos)
    side = read_cut(canvas.source, partition).astype(np.int64)
    tails, heads = canvas.source.edges
    palette, inside = distinct_colors(2), side[tails] == side[heads]
    ax = pyplot().gca() if ax is None else ax
    edge_colors = palette[np.where(inside, side[tails], -1)]
    canvas.draw(ax, palette[side], edge_colors, inside, node_size, width)
    return ax
