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
    with_labels: bool = False,
) -> Axes:
    """Draw the two sides in two colours, and the edges across in grey.

    An edge inside a side has that side's colour, so what the cut misses stands out. With
    `weight`, negative edges are dashed; they are grey inside a side, and green across.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    partition : pair of sets of nodes, or bool array
        The two sides, or a whole result of :func:`locally_balanced_cut`.
    pos : mapping, array or property map, optional
        As in :func:`draw_clustering`.
    weight : attribute name, column, Series or property map, optional
        As in :func:`locally_balanced_cut`.
    ax, node_size, width, with_labels : various, optional
        As in :func:`draw_clustering`.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, nx_introvert as nxi
    >>> G = nx.petersen_graph()
    >>> ax = nxi.draw_cut(G, nxi.locally_balanced_cut(G, refine=True, seed=1))
    >>> plt.close()
    """
    canvas = Canvas(G, pos, node_size=node_size, width=width, with_labels=with_labels)
    side = read_cut(canvas.source, partition).astype(np.int64)
    tails, heads = canvas.source.edges
    weights = read_weights(canvas.source, weight)
    negative = np.zeros(len(tails), np.bool_) if weights is None else weights < 0
    is_across = side[tails] != side[heads]
    missed = is_across == negative
    palette = distinct_colors(3)  # the two sides, and green
    shade_if_missed = np.where(negative, 2, side[tails])
    ax = pyplot().gca() if ax is None else ax
    canvas.draw(
        ax,
        node_colors=palette[side],
        edge_colors=palette[np.where(missed, shade_if_missed, -1)],
        strong=missed,
        dashed=negative,
    )
    return ax
