"""Positions, colours and strokes that the four drawings share."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from .._convert.graphs.door import read_graph_or_matrix
from .._core.graph import Array
from .._core.grouping import groups
from .._types import Foreign, GraphOrMatrix
from ._layout import quick_layout

#: Distinct under the common forms of colour blindness for the first six. None is grey.
COLORS = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#6a3d9a", "#b5bd22", "#8c564b", "#1b2a49", "#fb9a99", "#7fd8be"),
)
GREY = "#c4c4c4"


def pyplot() -> Foreign:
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

    def __init__(self, G: GraphOrMatrix, pos: Foreign, *, arcs: bool = False) -> None:
        pyplot()
        self.source = source = read_graph_or_matrix(G, arcs=arcs)
        given = source.own_positions() if pos is None else source.by_node(pos)
        if given is None:
            self.xy = quick_layout(source.graph)
            return
        if isinstance(given, Mapping) and (lost := [v for v in source.nodes if v not in given]):
            raise ValueError(f"node {lost[0]!r} has no position")
        by_name = isinstance(given, Mapping) or given is pos
        rows = (given[v] for v in source.nodes) if by_name else given
        self.xy = np.array([tuple(row)[:2] for row in rows], float).reshape(-1, 2)

    def draw(
        self,
        ax: Foreign,
        node_colors: Array,
        edge_colors: Array,
        strong: Array,
        node_size: float | None,
        width: float | None,
        dashed: Array | None = None,
    ) -> None:
        """Draw the `strong` edges over the others, which are thinner."""
        from matplotlib.collections import LineCollection

        # Scale the marks to the room that each node has, in points.
        room = 72 * min(ax.bbox.size) / ax.figure.dpi / np.sqrt(max(self.source.n, 1))
        width = float(np.clip(room / 10, 0.35, 2.5)) if width is None else width
        node_size = float(np.clip(room / 2.8, 0.6, 10)) ** 2 if node_size is None else node_size
        strokes = self._strokes
        for chosen, scale in ((~strong, 0.55), (strong, 1)):
            lines = [strokes[e] for e in np.flatnonzero(chosen)]
            drawn = LineCollection(lines, colors=edge_colors[chosen], linewidths=scale * width)
            if dashed is not None and dashed[chosen].any():
                drawn.set_linestyle(["--" if dash else "-" for dash in dashed[chosen]])
            drawn.set_zorder(1)
            ax.add_collection(drawn)
        if self.source.directed:
            self._draw_arrowheads(ax, edge_colors, width)
        ax.scatter(*self.xy.T, s=node_size, c=node_colors, linewidths=0, zorder=2)
        ax.set_aspect("equal")
        ax.margins(0.03)
        ax.autoscale_view()
        ax.set_axis_off()

    def _draw_arrowheads(self, ax: Foreign, colors: Array, width: float) -> None:
        """One a little past the middle of each stroke, pointing along its arc."""
        naming = self.source.naming
        if naming is None or naming.flipped is None or not self.source.m:
            return
        tips = []
        for stroke, backward in zip(self._strokes, self.source.to_core(naming.flipped)):
            path = stroke[::-1] if backward else stroke
            i, part = divmod(0.6 * (len(path) - 1), 1)
            step = path[int(i) + 1] - path[int(i)]
            tips.append([*(path[int(i)] + part * step), *(step / (np.hypot(*step) or 1))])
        size = {
            "units": "inches",
            "scale_units": "inches",
            "width": width / 72,
            "scale": 14 / width,
        }
        head = {"headwidth": 4, "headlength": 5, "headaxislength": 4.5, "minlength": 0}
        ax.quiver(*np.transpose(tips), color=colors, angles="xy", pivot="mid", **size, **head)

    @cached_property
    def _strokes(self) -> list[Array]:
        """A line for each edge. Parallel edges bow apart, and self-loops are rings."""
        edges = self.source.edges
        strokes = list(np.stack([self.xy[edges.tails], self.xy[edges.heads]], axis=1))
        pairs = edges.pairs()
        _, inverse, counts = np.unique(pairs, return_inverse=True, return_counts=True)
        special = np.flatnonzero((counts[inverse] > 1) | (edges.tails == edges.heads))
        loop_size = (np.ptp(self.xy) or 1) / (20 + 3 * len(self.xy) ** 0.5) if len(special) else 0
        t = np.linspace(0, 1, 17)[:, None]
        for bundle in groups(pairs[special]):
            for i, e in enumerate(special[bundle]):
                a, b = strokes[e]
                if edges.tails[e] == edges.heads[e]:
                    radius = (1 + i / 2) * loop_size
                    angle = 2 * np.pi * t
                    strokes[e] = a + radius * np.hstack([np.sin(angle), 1 - np.cos(angle)])
                else:
                    bow = (2 * i + 1 - len(bundle)) / len(bundle) * 0.6 * (b - a)[::-1] * (1, -1)
                    strokes[e] = a + t * (b - a) + t * (1 - t) * bow
        return strokes
