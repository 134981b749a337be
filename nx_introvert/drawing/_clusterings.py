"""Pictures of clusterings and of layers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._convert.edge_values import read_layers_of_edges
from .._convert.node_sets import read_clusters
from .._convert.reuse import carried_over
from .._core.graph import Array
from .._layered_decomposition import LayeredDecomposition, contents_of
from .._types import ClustersLike, GraphOrMatrix, Positions
from ._canvas import COLORS, Canvas, distinct_colors, pyplot

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw_clustering(
    G: GraphOrMatrix,
    clusters: ClustersLike,
    pos: Positions | None = None,
    *,
    ax: Axes | None = None,
    node_size: float | None = None,
    width: float | None = None,
    with_labels: bool = False,
) -> Axes:
    """Draw each cluster in a colour unlike its neighbours', and all else in grey.

    The nodes of a cluster and the edges inside it share a colour. The colours are handed out
    greedily, so that clusters which touch differ, as far as twelve colours allow.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    clusters : list of sets of nodes, or array or mapping of labels
        The clusters, which must be disjoint.
    pos : mapping, array or graph-tool vertex property map, optional
        Each node's x and y. By default the node attribute ``"pos"``, or a quick layout.
    ax : matplotlib.axes.Axes, optional
        By default the current axes.
    node_size, width : float, optional
        The nodes' area and the edges' width, in points. By default they suit the graph's size.
    with_labels : bool, default False
        Write each node's name above it.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    ImportError
        If Matplotlib is missing. The extra ``plot`` brings it.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, nx_introvert as nxi
    >>> G = nx.grid_2d_graph(8, 8)
    >>> ax = nxi.draw_clustering(G, nxi.introvert_clustering(G, max_size=16, seed=1))
    >>> plt.close()
    """
    canvas = Canvas(G, pos, node_size=node_size, width=width, with_labels=with_labels)
    label = read_clusters(canvas.source, clusters, allow_empty=True)
    ax = pyplot().gca() if ax is None else ax
    every_edge = np.ones(canvas.source.m, np.bool_)
    _draw_clusters(canvas, ax, label, shown=every_edge)
    return ax


def draw_decomposition(
    G: GraphOrMatrix,
    decomposition: LayeredDecomposition,
    pos: Positions | None = None,
    *,
    ax: Axes | Sequence[Axes] | Array | None = None,
    node_size: float | None = None,
    width: float | None = None,
    with_labels: bool = False,
) -> Array:
    """Draw a panel for each layer: its clusters in colour, and the edges it leaves in grey.

    All panels have the same layout, so an edge can be followed until a layer takes it.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    decomposition : LayeredDecomposition
        The layers of `G`.
    pos : mapping, array or property map, optional
        As in :func:`draw_clustering`.
    ax : array of Axes, or Axes, optional
        One for each layer, or one to divide into panels. By default a new figure.
    node_size, width, with_labels : various, optional
        As in :func:`draw_clustering`.

    Returns
    -------
    numpy.ndarray
        The axes of each layer.

    Examples
    --------
    >>> import matplotlib.pyplot as plt, networkx as nx, nx_introvert as nxi
    >>> G = nx.grid_2d_graph(8, 8)
    >>> layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=1)
    >>> len(nxi.draw_decomposition(G, layers)) == len(layers)
    True
    >>> plt.close()
    """
    canvas = Canvas(G, pos, node_size=node_size, width=width, with_labels=with_labels)
    source = canvas.source
    edge_layers = decomposition.edge_layers()
    if isinstance(edge_layers, np.ndarray):  # which names no edge, so it could be of any graph
        carried_over(contents_of(decomposition), source)
    given = read_layers_of_edges(source, edge_layers).values
    layer_of = source.to_core(np.array(given, np.int64))
    panels = _panels(ax, len(decomposition))
    for i, (layer, panel) in enumerate(zip(decomposition, panels)):
        label = read_clusters(source, layer.clusters)
        _draw_clusters(canvas, panel, label, shown=layer_of >= i)
        share = f"{np.count_nonzero(layer_of == i):,} of {np.count_nonzero(layer_of >= i):,}"
        panel.set_title(f"layer {i}: {share} edges", fontsize="medium")
    return panels


def _draw_clusters(canvas: Canvas, ax: Axes, label: Array, *, shown: Array) -> None:
    tails, heads = canvas.source.edges
    shade = _shades(label, label[tails], label[heads])
    palette = distinct_colors(len(COLORS))
    inside = shown & (label[tails] == label[heads]) & (label[tails] >= 0)
    node_colors = palette[shade]
    edge_colors = palette[np.where(inside, shade[tails], -1)]
    # Finished nodes and edges fade, and keep the outline of the graph.
    finished = (label < 0) & (canvas.source.with_loops.degrees() > 0)
    finished[tails[shown]] = finished[heads[shown]] = False
    alpha = 3
    node_colors[finished, alpha] = edge_colors[~shown, alpha] = 0.2
    canvas.draw(ax, node_colors=node_colors, edge_colors=edge_colors, strong=inside)


def _shades(label: Array, first: Array, second: Array) -> Array:
    """A colour number for each node. Adjacent clusters differ while the colours last.

    `first` and `second` are the labels at the two ends of each edge.
    """
    earlier: dict[int, list[int]] = {}  # each cluster's neighbours that get their shades before it
    between = (first != second) & (first >= 0) & (second >= 0)
    for a, b in zip(first[between].tolist(), second[between].tolist()):
        earlier.setdefault(max(a, b), []).append(min(a, b))
    shade: list[int] = []
    for c in range(label.max(initial=-1) + 1):
        near = {shade[other] for other in earlier.get(c, ())}
        choices = [(c + step) % len(COLORS) for step in range(len(COLORS))]
        shade.append(next((s for s in choices if s not in near), choices[0]))
    return np.array([*shade, -1])[label]


def _panels(ax: Axes | Sequence[Axes] | Array | None, count: int) -> Array:
    """Axes for `count` layers: in a new figure, those given, or parts of the one given."""
    columns = max(count, 1) if count <= 3 else math.ceil(math.sqrt(count))
    rows = max(math.ceil(count / columns), 1)
    if ax is None:
        inches = (3.4 * columns, 3.6 * rows)
        _, ax = pyplot().subplots(rows, columns, figsize=inches, layout="constrained")

    given = np.array(ax, dtype=object)
    if not given.ndim and count > 1:
        return _divided(given.item(), count, rows, columns)
    if given.size < count:
        raise ValueError(f"ax must have axes for {count} layers, but has {given.size}")
    for spare in given.ravel()[count:]:
        spare.set_axis_off()
    return given.ravel()[:count]


def _divided(ax: Axes, count: int, rows: int, columns: int) -> Array:
    ax.set_axis_off()
    width, height = 0.96 / columns, 0.86 / rows  # which leaves room for the titles
    panels = []
    for i in range(count):
        row, column = divmod(i, columns)
        panels.append(ax.inset_axes((column / columns, 1 - (row + 1) / rows, width, height)))
    return np.array(panels)
