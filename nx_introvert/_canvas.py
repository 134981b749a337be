"""Positions, colours and strokes that the four drawings share."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import shortest_path

from ._convert.from_graph_tool import is_property_map
from ._convert.graphs import read_graph_or_matrix
from ._core.graph import Array, Graph, groups

#: Distinct under the common forms of colour blindness for the first six. None is grey.
COLORS = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00"),
    *("#6a3d9a", "#b5bd22", "#8c564b", "#1b2a49", "#fb9a99", "#7fd8be"),
)
GREY = "#c4c4c4"


def pyplot() -> Any:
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

    def __init__(self, G: Any, pos: Any) -> None:
        pyplot()
        self.source = source = read_graph_or_matrix(G)
        nodes = list(source.index)
        if pos is None and isinstance(G, nx.Graph):
            stored = nx.get_node_attributes(G, "pos")
            pos = stored if len(stored) == len(G) else None
        if pos is None:
            self.xy = _layout(source.graph)
        else:
            if isinstance(pos, Mapping) and (lost := [v for v in nodes if v not in pos]):
                raise ValueError(f"node {lost[0]!r} has no position")
            key = G.vertex if is_property_map(pos) else lambda v: v
            self.xy = np.array([tuple(pos[key(v)])[:2] for v in nodes], float).reshape(-1, 2)

    def draw(
        self,
        ax: Any,
        node_colors: Array,
        edge_colors: Array,
        strong: Array,
        node_size: float | None,
        width: float | None,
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
            ax.add_collection(
                LineCollection(
                    lines, colors=edge_colors[chosen], linewidths=scale * width, zorder=1
                )
            )
        ax.scatter(*self.xy.T, s=node_size, c=node_colors, linewidths=0, zorder=2)
        ax.set_aspect("equal")
        ax.margins(0.03)
        ax.autoscale_view()
        ax.set_axis_off()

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


def _layout(graph: Graph) -> Array:
    """Lay out each component, and set them in rows, largest first."""
    xy = np.zeros((graph.n, 2))
    matrix = graph.matrix()
    x = y = height = 0.0
    for nodes in sorted(groups(graph.components()), key=len, reverse=True):
        size = np.sqrt(len(nodes))
        if x + size > 1.5 * np.sqrt(graph.n) + 1:
            x, y, height = 0.0, y - height, 0.0
        if len(nodes) > 1:
            local = _component_layout(matrix[nodes][:, nodes])
            xy[nodes] = (local - local.min(axis=0)) / np.ptp(local, axis=0).max() * size * (1, -1)
        xy[nodes] += x, y
        x, height = x + size + 1, max(height, size + 1)
    return xy


def _component_layout(matrix: Any) -> Array:
    n = matrix.shape[0]
    if n < 400:
        layout = nx.spring_layout(nx.from_scipy_sparse_array(matrix), weight=None, seed=0)
        return np.array(list(layout.values()))
    # Springs are quadratic. Scale the distances to a few spread-out pivots instead.
    rows = [shortest_path(matrix, "D", unweighted=True, indices=0)]
    for _ in range(30):
        remote = np.min(rows, axis=0).argmax()
        rows.append(shortest_path(matrix, "D", unweighted=True, indices=remote))
    squares = np.square(rows).T
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1)[:, None]
    axes, scales, _ = np.linalg.svd(squares, full_matrices=False)
    return axes[:, :2] * np.sqrt(scales[:2])
