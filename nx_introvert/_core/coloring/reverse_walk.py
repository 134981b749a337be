"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has little more than half of its edges coloured,
those of later layers. So the lists that remain are long enough for the cluster alone, and the
theorems colour it. They are slow, though, and seldom needed: first fit colours nearly every
cluster, and evicting a few neighbours nearly every other. Where no theorem applies, a cluster may
get a search.
"""

import functools
from collections.abc import Sequence

import numpy as np

from ..graph import Array
from ..grouping import Groups
from ..layers import Layer, edges_by_layer
from ..runtime.progress import stage
from ..runtime.randomness import derive
from .greedy.eviction import color_by_eviction
from .greedy.first_fit import first_fit, in_drawn_order
from .search.rungs import ClusterSearch
from .special_edges import color_loops, color_short_lists
from .state.handover import handover_of
from .state.lists import Lists
from .state.masks import Masks, blank_masks
from .state.partial import Partial
from .state.problem import Problem
from .theorems.exact import color_exactly, color_from_common_palette

#: With more edges than this and one palette, alternating paths are far quicker than eviction.
LARGE_CLUSTER_EDGES = 1024


def color_by_layers(
    problem: Problem,
    layers: Sequence[Layer],
    seed: int,
    *,
    has_loops: bool,
    shuffle: bool,
    search: ClusterSearch | None,
) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Overloaded`."""
    by_layer = edges_by_layer(problem.edges, problem.n, layers, has_loops=has_loops)
    masks = blank_masks(problem.edges, problem.degree, problem.lists.universe)
    stage("colouring", problem.m, "edges", lambda: np.count_nonzero(masks.color >= 0))

    color_short_lists(masks, problem)
    for index in reversed(range(len(layers))):
        ids = in_drawn_order(by_layer[index], seed) if shuffle else by_layer[index]
        _color_layer(masks, problem.lists, layers[index], ids, derive(seed, index), search)
    if has_loops:
        color_loops(masks, problem.lists)
    return masks.color


def _color_layer(
    masks: Masks, lists: Lists, layer: Layer, ids: Array, seed: int, search: ClusterSearch | None
) -> None:
    """Colour the layer's edges `ids`, and move no other."""
    # The clusters share no node, so one pass over their edges colours them independently.
    left = first_fit(masks, lists, ids)
    if not left:
        return
    handover = handover_of(masks, lists, ids, layer.nodes, layer.cluster)
    # Evicting a few neighbours makes room for most of the edges left.
    handover.recolor_surroundings(functools.partial(color_by_eviction, seed=seed))
    # A cluster that still has one gets the paper's own step.
    handover.recolor_clusters(functools.partial(solve_clusters, seed=seed, search=search))


def solve_clusters(
    partial: Partial,
    lists: Lists,
    clusters: Groups,
    *,
    seed: int,
    search: ClusterSearch | None = None,
) -> None:
    """Colour each cluster alone. This cannot fail inside the paper's guarantee."""
    is_one_palette = len(lists.start) == 1
    if is_one_palette:
        for c in np.flatnonzero(clusters.sizes() > LARGE_CLUSTER_EDGES).tolist():
            color_from_common_palette(partial, lists, clusters.of(c), seed)
    for c in color_by_eviction(partial, lists, clusters, seed=seed):
        is_colored = color_exactly(partial, lists, clusters.of(c), seed)
        if not is_colored and search is not None:
            search.color(partial, lists, clusters.of(c))
