"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has little more than half of its edges coloured,
those of later layers. So the lists that remain are long enough for the cluster alone, and the
theorems colour it. They are slow, though, and seldom needed: first fit colours nearly every
cluster, and evicting a few neighbours nearly every other. Where no theorem applies, a cluster may
get a search.
"""

import functools
from collections.abc import Callable, Sequence

import numpy as np

from ..graph import Array, Edges, degrees_of
from ..grouping import Groups
from ..layers import Layer, edges_by_layer
from ..runtime.progress import stage
from ..runtime.randomness import derive
from .greedy.eviction import color_by_eviction
from .greedy.first_fit import first_fit, in_drawn_order
from .state.handover import handover_of
from .state.lists import Lists
from .state.masks import Masks, blank_masks, set_colors
from .state.partial import Partial, colors_in_the_way, count_left, repaint
from .state.problem import Problem
from .theorems.exact import color_exactly, color_from_common_palette
from .theorems.hall import color_short_edges_at_hubs

#: With more edges than this and one palette, alternating paths are far quicker than eviction.
LARGE_CLUSTER_EDGES = 1024

#: From a problem and a proper partial colouring of it to another, with luck a complete one.
ClusterSearch = Callable[[Problem, Array], Array]


def color_by_layers(
    problem: Problem,
    layers: Sequence[Layer],
    seed: int,
    *,
    shuffle: bool,
    search: ClusterSearch | None,
) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Overloaded`."""
    has_loops = _has_loops(problem, layers)
    by_layer = edges_by_layer(problem.edges, problem.n, layers, has_loops=has_loops)
    masks = blank_masks(problem.edges, problem.degree, problem.lists.universe)
    stage("colouring", problem.m, "edges", lambda: np.count_nonzero(masks.color >= 0))

    _color_short_lists(masks, problem)
    for index in reversed(range(len(layers))):
        ids = in_drawn_order(by_layer[index], seed) if shuffle else by_layer[index]
        _color_layer(masks, problem.lists, layers[index], ids, derive(seed, index), search)
    if has_loops:
        _color_loops(masks, problem.lists)
    return masks.color


def _color_layer(
    masks: Masks, lists: Lists, layer: Layer, ids: Array, seed: int, search: ClusterSearch | None
) -> None:
    """Colour the layer's edges `ids`, and move no other."""
    # The clusters share no node, so one pass over their edges colours them independently.
    left = first_fit(masks, lists, ids)
    if left:
        handover = handover_of(masks, lists, ids, layer.nodes, layer.cluster)
        handover.recolor_surroundings(functools.partial(color_by_eviction, seed=seed))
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
            _search_cluster(partial, lists, clusters.of(c), search)


def _search_cluster(partial: Partial, lists: Lists, ids: Array, search: ClusterSearch) -> None:
    """Search for a colouring of one cluster.

    In its own problem, each colour in the way is a fixed edge to a new leaf.
    """
    own, nodes = partial.edges.take(ids).compact()
    place, taken = colors_in_the_way(partial, ids, nodes)
    leaves = len(nodes) + np.arange(len(taken), dtype=np.int32)
    edges = Edges(np.append(own.tails, place), np.append(own.heads, leaves))
    degree = degrees_of(edges, len(nodes) + len(leaves))
    problem = Problem(edges, degree, lists.take(ids).with_fixed(taken))
    color = search(problem, np.append(partial.color[ids], taken))
    if not count_left(color):
        repaint(partial, ids, color[: len(ids)])


# The paper has neither short lists nor self-loops.


def _color_short_lists(masks: Masks, problem: Problem) -> None:
    """No other edge may take the colours of those that have little choice."""
    short, color = color_short_edges_at_hubs(problem)
    if len(short):
        set_colors(masks, short, color)
    fixed = problem.lists.fixed_edges()
    if len(fixed):
        first_fit(masks, problem.lists, fixed)


def _has_loops(problem: Problem, layers: Sequence[Layer]) -> bool:
    """Whether the user's graph has self-loops, which are in no layer.

    `with_pendant_loops` has led each to a new node at the end. Any other node with an edge is in
    some layer, so the last node tells.
    """
    last = problem.n - 1
    return problem.degree[last] > 0 and not any(last in layer.nodes for layer in layers)


def _color_loops(masks: Masks, lists: Lists) -> None:
    """The former self-loops, and with them any edge that the layers have left."""
    ids = np.flatnonzero(masks.color < 0).astype(np.int32)
    if first_fit(masks, lists, ids):  # the masks may have hidden a free colour
        left = np.flatnonzero(masks.color < 0)
        nodes = masks.edges.take(left).nodes()
        handover = handover_of(masks, lists, left, nodes, cluster=np.zeros_like(nodes))
        handover.recolor_clusters(functools.partial(color_by_eviction, seed=0))
