"""The positions and the colours that the four drawings share, and the drawing itself."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, cast

import numpy as np

from .._convert.graphs.indexed import Indexed
from .._convert.graphs.read import read_graph_or_matrix
from .._convert.parameters import flag
from .._core.graph import Array
from .._types import GraphOrMatrix, Node, Positions
from ._layout import quick_layout
from ._strokes import arrowhead_on, strokes_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: Distinct under the common forms of colour blindness for the first six. None is grey.
COLORS = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#6a3d9a", "#b5bd22", "#8c564b", "#1b2a49", "#fb9a99", "#7fd8be"),
)
GREY = "#c4c4c4"
#: The width of an edge in the background, beside that of a strong one.
THIN = 0.55
POINTS_PER_INCH = 72


def pyplot() -> ModuleType:
    try:
        import matplotlib.pyplot as plt
    except ImportError as error:
        raise ImportError("drawing needs Matplotlib: install nx-introvert[plot]") from error
    return plt


def distinct_colors(count: int) -> Array:
    """`count` RGBA rows, and then grey, which the index -1 finds."""
    from matplotlib import colormaps, colors

    if count <= len(COLORS):
        return colors.to_rgba_array([*COLORS[:count], GREY])
    return np.vstack([colormaps["turbo"](np.linspace(0.03, 0.97, count)), colors.to_rgba(GREY)])


class Canvas:
    """A graph with a position for each node."""

    def __init__(
        self,
        G: GraphOrMatrix,
        pos: Positions | None,
        *,
        node_size: float | None,
        width: float | None,
        with_labels: bool,
        arcs: bool = False,
    ) -> None:
        flag("with_labels", with_labels)
        pyplot()  # so that a missing Matplotlib is reported before any work
        self.source: Indexed = read_graph_or_matrix(G, arcs=arcs)
        self.xy = _positions(self.source, pos)
        self.node_size = node_size
        self._width = width
        self._with_labels = with_labels

    def draw(
        self,
        ax: Axes,
        *,
        node_colors: Array,
        edge_colors: Array,
        strong: Array,
        dashed: Array | None = None,
    ) -> None:
        """Draw the `strong` edges over the others, which are thinner."""
        # Scale the marks to the room that each node has, in points.
        side = POINTS_PER_INCH * min(ax.bbox.size) / ax.figure.dpi
        spacing = side / np.sqrt(max(self.source.n, 1))
        width, node_size = self._width, self.node_size
        if width is None:
            width = float(np.clip(spacing / 10, 0.35, 2.5))
        if node_size is None:
            node_size = float(np.clip(spacing / 2.8, 0.6, 10)) ** 2

        self._draw_edges(ax, ~strong, edge_colors, THIN * width, dashed)
        self._draw_edges(ax, strong, edge_colors, width, dashed)
        if self.source.directed:
            self._draw_arrowheads(ax, edge_colors, width)
        ax.scatter(self.xy[:, 0], self.xy[:, 1], s=node_size, c=node_colors, linewidths=0, zorder=2)
        if self._with_labels:
            self._draw_labels(ax, float(np.clip(spacing / 6, 5, 10)))
        ax.set_aspect("equal")
        ax.margins(0.03)
        ax.autoscale_view()
        ax.set_axis_off()

    def _draw_labels(self, ax: Axes, points: float) -> None:
        """Above the nodes, whose colours stay in sight, and with a white rim against the edges."""
        from matplotlib.patheffects import withStroke

        rim = [withStroke(linewidth=points / 4, foreground="white")]
        for node, (x, y) in zip(self.source.nodes, self.xy):
            name = str(node[1] if self.source.bipartite else node)
            ax.annotate(
                name,
                (x, y),
                xytext=(0, points / 2),
                textcoords="offset points",
                size=points,
                ha="center",
                path_effects=rim,
                parse_math=False,
                usetex=False,
            )

    @cached_property
    def _strokes(self) -> list[Array]:
        return strokes_of(self.source.edges, self.xy)

    def _draw_edges(
        self, ax: Axes, chosen: Array, colors: Array, width: float, dashed: Array | None
    ) -> None:
        from matplotlib.collections import LineCollection

        lines = [self._strokes[e] for e in np.flatnonzero(chosen)]
        drawn = LineCollection(lines, colors=colors[chosen], linewidths=width)
        if dashed is not None and dashed[chosen].any():
            drawn.set_linestyle(["--" if is_dashed else "-" for is_dashed in dashed[chosen]])
        drawn.set_zorder(1)
        ax.add_collection(drawn)

    def _draw_arrowheads(self, ax: Axes, colors: Array, width: float) -> None:
        naming = self.source.naming
        if naming is None or naming.flipped is None or not self.source.m:
            return
        is_backward = self.source.to_core(naming.flipped)
        arrowheads = [
            arrowhead_on(stroke[::-1] if backward else stroke)
            for stroke, backward in zip(self._strokes, is_backward)
        ]
        ax.quiver(
            *np.transpose(arrowheads),
            color=colors,
            angles="xy",
            pivot="mid",
            units="inches",
            scale_units="inches",
            width=width / POINTS_PER_INCH,
            scale=14 / width,  # which leaves the arrow hardly more than its head
            headwidth=4,
            headlength=5,
            headaxislength=4.5,
            minlength=0,
        )


def _positions(source: Indexed, pos: Positions | None) -> Array:
    """A row of x and y for each node."""
    given = source.stored_positions() if pos is None else source.by_node(pos)
    if given is None:
        return quick_layout(source.graph)
    is_in_node_order = given is not pos and not isinstance(given, Mapping)  # by a property map
    if is_in_node_order:
        rows = cast(Iterable[Iterable[float]], given)
    else:  # the user's own array is indexed by nodes too
        rows = (_position_of(v, cast(Mapping[Node, Iterable[float]], given)) for v in source.nodes)
    return np.array([tuple(row)[:2] for row in rows], float).reshape(-1, 2)


def _position_of(v: Node, positions: Mapping[Node, Iterable[float]]) -> Iterable[float]:
    if isinstance(positions, Mapping) and v not in positions:
        raise ValueError(f"node {v!r} has no position")
    return positions[v]
