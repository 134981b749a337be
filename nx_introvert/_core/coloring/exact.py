"""Colour a cluster or a component with a solver that cannot fail, if one applies."""

import numpy as np

from ..cut.layered import locally_maximum_cut
from ..graph import Array, Edges, degrees_of, graph_of
from .galvin import color_bipartite
from .lists import Lists
from .palette import color_from_palette
from .partial import Partial, colored_degrees, extend, repaint


def color_exactly(partial: Partial, lists: Lists, ids: Array, seed: int) -> bool:
    """Recolour the edges `ids` around the other coloured edges, or change nothing."""
    local, nodes = partial.edges.take(ids).compact()
    degree = degrees_of(local, len(nodes))
    own = degrees_of(local.take(partial.color[ids] >= 0), len(nodes))
    taken = colored_degrees(partial, nodes) - own

    if not taken.any() and len(palette := lists.common(ids)) >= degree.max():
        color = color_from_palette(local, degree, len(palette), seed).color
        if color.min() >= 0:
            repaint(partial, ids, palette[color])
            return True

    # The paper's count: each coloured edge at either end takes at most one colour away.
    residual = lists.sizes(ids) - taken[local.tails] - taken[local.heads]
    larger = np.maximum(degree[local.tails], degree[local.heads])
    smaller = np.minimum(degree[local.tails], degree[local.heads])
    if (residual < larger).any():
        return False
    side = locally_maximum_cut(graph_of(local, len(nodes)))
    bipartite = (side[local.tails] != side[local.heads]).all()
    if not bipartite and (residual < larger + smaller // 2).any():
        return False
    repaint(partial, ids, np.full(len(ids), -1, np.int32))
    color_across_cut(partial, lists, ids, local, side)
    return True


def color_across_cut(partial: Partial, lists: Lists, ids: Array, ends: Edges, side: Array) -> None:
    """Any multigraph from lists of max(deg u, deg v) + floor(min(deg u, deg v) / 2).

    In a locally maximum cut at most half of a node's edges are inside its side. Those are
    coloured greedily, which leaves the crossing edges enough for the bipartite theorem.
    """
    crossing = side[ends.tails] != side[ends.heads]
    extend(partial, lists, ids[~crossing])
    tails, heads = ends.take(crossing)
    forward = side[tails] > 0
    x_to_y = Edges(np.where(forward, tails, heads), np.where(forward, heads, tails))
    color_bipartite(partial, lists, ids[crossing], x_to_y)
