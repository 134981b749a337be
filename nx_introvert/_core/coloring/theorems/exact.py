"""Colour a cluster or a component with a solver that cannot fail, if one applies."""

import logging
from typing import NamedTuple

import numpy as np

from ...cut.forward_walk import locally_maximum_cut
from ...graph import Array, Edges, degrees_of, graph_of
from ...grouping import groups, inverse, sort_by_counting
from ..greedy.extend import extend
from ..state.lists import Lists
from ..state.partial import Partial, colors_in_the_way, count_left, repaint
from ..state.problem import Problem
from .galvin import color_bipartite
from .matching import match_at
from .palette import color_from_palette
from .promise import is_bipartite

logger = logging.getLogger("nx_introvert.coloring")


class _Cluster(NamedTuple):
    """The edges to recolour, on nodes that are numbered anew."""

    ids: Array
    edges: Edges
    degree: Array
    taken: Array  #: how many coloured edges each node has outside the cluster
    taken_colors: Array  #: the colours of all those edges


def apply_theorems(problem: Problem, color: Array, seed: int) -> Array:
    """Recolour each component that has an edge left, if a theorem says how; or else its ends."""
    partial, lists = problem.painted(color), problem.lists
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
    if count_left(partial.color):
        match_at(partial, lists, problem.edges.take(partial.uncolored()).nodes())
    return partial.color


def color_exactly(partial: Partial, lists: Lists, ids: Array, seed: int) -> bool:
    """Recolour the edges `ids` around the other coloured edges, or change nothing."""
    cluster = _cluster_of(partial, ids)
    return _by_palette(partial, lists, cluster, seed) or _by_lists(partial, lists, cluster)


def color_from_common_palette(partial: Partial, lists: Lists, ids: Array, seed: int) -> bool:
    """Recolour the edges `ids` from the colours that all list, and that no edge around them has."""
    return _by_palette(partial, lists, _cluster_of(partial, ids), seed)


def _cluster_of(partial: Partial, ids: Array) -> _Cluster:
    edges, nodes = partial.edges.take(ids).compact()
    place, colors = colors_in_the_way(partial, ids, nodes)
    taken = np.bincount(place, minlength=len(nodes))
    return _Cluster(ids, edges, degrees_of(edges, len(nodes)), taken, colors)


def _by_palette(partial: Partial, lists: Lists, cluster: _Cluster, seed: int) -> bool:
    palette = np.setdiff1d(lists.take(cluster.ids).common(), cluster.taken_colors)
    if len(palette) < cluster.degree.max():
        return False
    cluster = _in_sweep_order(cluster)
    place = color_from_palette(cluster.edges, cluster.degree, len(palette), seed, fewest=False)
    if count_left(place):
        return False
    repaint(partial, cluster.ids, palette[place])
    return True


def _by_lists(partial: Partial, lists: Lists, cluster: _Cluster) -> bool:
    if not _has_long_lists(lists, cluster):
        return False
    cluster = _in_sweep_order(cluster)
    side = locally_maximum_cut(graph_of(cluster.edges, len(cluster.degree)))
    repaint(partial, cluster.ids, np.full(len(cluster.ids), -1, np.int32))
    color_across_cut(partial, lists, cluster.ids, cluster.edges, side)
    return True


def _has_long_lists(lists: Lists, cluster: _Cluster) -> bool:
    """Whether a theorem of Borodin, Kostochka and Woodall applies to what remains of the lists."""
    tails, heads = cluster.edges
    # The paper's count: each coloured edge at either end takes at most one colour away.
    remaining = lists.sizes(cluster.ids) - cluster.taken[tails] - cluster.taken[heads]
    larger = np.maximum(cluster.degree[tails], cluster.degree[heads])
    smaller = np.minimum(cluster.degree[tails], cluster.degree[heads])
    if (remaining >= larger + smaller // 2).all():
        return True
    return bool((remaining >= larger).all()) and is_bipartite(cluster.edges, len(cluster.degree))


def _in_sweep_order(cluster: _Cluster) -> _Cluster:
    """Number the nodes breadth first, and list the edges by their lower end.

    On a long, thin graph greedy steps then leave little to mend. In a random order, the paths
    that mend it grow with the graph.
    """
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    graph = graph_of(cluster.edges, len(cluster.degree))
    nodes = reverse_cuthill_mckee(graph.matrix(), symmetric_mode=True)
    place = inverse(nodes)
    one, other = place[cluster.edges.tails], place[cluster.edges.heads]
    edges = Edges(np.minimum(one, other), np.maximum(one, other))
    order, _ = sort_by_counting(edges.tails, len(nodes))
    degree, taken = cluster.degree[nodes], cluster.taken[nodes]
    return _Cluster(cluster.ids[order], edges.take(order), degree, taken, cluster.taken_colors)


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
