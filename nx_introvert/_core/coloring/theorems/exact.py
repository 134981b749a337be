"""Colour a cluster or a component with a solver that cannot fail, if one applies."""

import logging

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ...cut.layered import locally_maximum_cut
from ...graph import Array, Edges, degrees_of, graph_of
from ...grouping import groups, sort_by_counting
from ..state.lists import Lists
from ..state.partial import Partial, colored_degrees, extend, repaint
from .galvin import color_bipartite
from .palette import color_from_palette
from .promise import is_bipartite

logger = logging.getLogger("nx_introvert.coloring")


def recolor_components(partial: Partial, lists: Lists, seed: int) -> None:
    """Recolour each component that has an edge left, if a theorem says how."""
    left = partial.uncolored()
    component = graph_of(partial.edges, len(partial.degree)).components()[partial.tails]
    affected = np.flatnonzero(np.isin(component, component[left])).astype(np.int32)
    components = [affected[group] for group in groups(component[affected])]
    logger.info(
        "%d edges were left by their clusters; recolouring %d whole components of %d edges",
        len(left),
        len(components),
        len(affected),
    )
    for ids in components:
        color_exactly(partial, lists, ids, seed)


def color_from_common_palette(partial: Partial, lists: Lists, ids: Array, seed: int) -> bool:
    """Recolour the edges `ids` from the colours that all list, if no others meet them."""
    local, degree, taken = _surroundings(partial, ids)
    if taken.any() or len(palette := lists.common(ids)) < degree.max():
        return False
    ids, local, degree = _in_sweep_order(ids, local, degree)
    color = color_from_palette(local, degree, len(palette), seed, fewest=False)
    if color.min() >= 0:
        repaint(partial, ids, palette[color])
    return bool(color.min() >= 0)


def _surroundings(partial: Partial, ids: Array) -> tuple[Edges, Array, Array]:
    """The edges on nodes numbered anew, their degrees, and the other coloured edges at each."""
    local, nodes = partial.edges.take(ids).compact()
    own = degrees_of(local.take(partial.color[ids] >= 0), len(nodes))
    return local, degrees_of(local, len(nodes)), colored_degrees(partial, nodes) - own


def _in_sweep_order(ids: Array, local: Edges, degree: Array) -> tuple[Array, Edges, Array]:
    """Number the nodes breadth first.

    On a long, thin graph greedy steps then leave little to mend. In a random order, the paths
    that mend it grow with the graph.
    """
    nodes = reverse_cuthill_mckee(graph_of(local, len(degree)).matrix(), symmetric_mode=True)
    place = np.empty(len(nodes), np.int32)
    place[nodes] = np.arange(len(nodes), dtype=np.int64)
    ends = place[local.tails], place[local.heads]
    local = Edges(np.minimum(*ends), np.maximum(*ends))
    order = sort_by_counting(local.tails, len(nodes))[0]
    return ids[order], local.take(order), degree[nodes]


def color_exactly(partial: Partial, lists: Lists, ids: Array, seed: int) -> bool:
    """Recolour the edges `ids` around the other coloured edges, or change nothing."""
    if color_from_common_palette(partial, lists, ids, seed):
        return True
    local, degree, taken = _surroundings(partial, ids)
    # The paper's count: each coloured edge at either end takes at most one colour away.
    residual = lists.sizes(ids) - taken[local.tails] - taken[local.heads]
    larger = np.maximum(degree[local.tails], degree[local.heads])
    smaller = np.minimum(degree[local.tails], degree[local.heads])
    if (residual < larger).any():
        return False
    roomy = (residual >= larger + smaller // 2).all()
    if not roomy and not is_bipartite(local, len(degree)):
        return False
    ids, local, degree = _in_sweep_order(ids, local, degree)
    side = locally_maximum_cut(graph_of(local, len(degree)))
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
