"""The picture of an edge colouring."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from .._constraints import OTHERS, checked
from .._convert.edge_values import read_partial_coloring
from .._convert.graphs.indexed import ABSENT
from .._convert.values.canonical import canonical_key
from .._convert.values.identity import key_of
from .._types import ColoringLike, GraphOrMatrix, Positions
from ._canvas import Canvas, distinct_colors, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The dots of more nodes would hide the edges.
_MOST_DOTS = 1500
#: More entries would not fit beside the picture.
_LONGEST_LEGEND = 20


@checked(OTHERS)
def draw_edge_coloring(
    G: GraphOrMatrix,
    coloring: ColoringLike,
    pos: Positions | None = None,
    *,
    ax: Axes | None = None,
    node_size: float | None = None,
    width: float | None = None,
    with_labels: bool = False,
    legend: bool = True,
) -> Axes:
    """Draw each colour class in a colour of its own.

    A *colour class* is the set of edges with one colour, such as the lessons of one slot. Parallel
    edges are bent apart.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The graph. If it is directed, each arc gets an arrowhead.
    coloring : mapping, Series, array or graph-tool edge property map
        It may be partial, and then the edges without a colour are thin and grey.
    pos, ax, node_size, width, with_labels : various, optional
        As in :func:`draw_clustering`.
    legend : bool, default True
        Name the classes beside the picture, if there are at most 20.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, nx_introvert as nxi
    >>> G = nx.complete_graph(6)
    >>> ax = nxi.draw_edge_coloring(G, nxi.edge_coloring(G, seed=1), with_labels=True)
    >>> plt.close()
    """
    canvas = Canvas(G, pos, node_size=node_size, width=width, with_labels=with_labels, arcs=True)
    source = canvas.source
    plt = pyplot()
    values = read_partial_coloring(source, coloring, missing=ABSENT)
    keys = list(map(key_of, values))
    shown = {key: value for key, value in zip(keys, values) if value is not ABSENT}
    number = {key: i for i, key in enumerate(sorted(shown, key=canonical_key))}
    palette = distinct_colors(len(number))
    shade = source.to_core(np.array([number.get(key, -1) for key in keys], np.int64))  # -1 is grey
    ax = plt.gca() if ax is None else ax
    if node_size is None and source.n > _MOST_DOTS:
        canvas.node_size = 0
    dark = np.tile((0.2, 0.2, 0.2, 1), (source.n, 1))
    canvas.draw(ax, node_colors=dark, edge_colors=palette[shade], strong=shade >= 0)
    if legend and 0 < len(number) <= _LONGEST_LEGEND:
        lines = [plt.Line2D([], [], color=palette[i], linewidth=3) for i in number.values()]
        blank = [" "] * len(lines)  # as the legend would drop a label that begins with "_"
        box = ax.legend(lines, blank, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
        for text, key in zip(box.get_texts(), number):
            text.set(text=str(shown[key]), parse_math=False, usetex=False)
    return ax
