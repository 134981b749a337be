"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has at most 1/2 + ε of its edges coloured, those
of later layers. So the lists that remain are long enough for the cluster alone.

First fit colours nearly every cluster. Where it leaves edges, exact tables are built for their
surroundings, and for their whole cluster only if evicting a few neighbours does not help. Then the
theorems colour the cluster, as in the paper.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ..graph import Array, Edges, degrees_of, edges_at
from ..grouping import Groups, compacted, sort_by_counting
from ..layers import Layer, edges_by_layer
from ..runtime.progress import stage
from ..runtime.randomness import derive
from ..runtime.slices import spans
from .greedy.eviction import color_by_eviction
from .greedy.first_fit import first_fit
from .state.instance import Instance
from .state.lists import Lists
from .state.masks import Masks, blank_masks, clear_nodes, set_colors
from .state.partial import Partial, painted
from .theorems.exact import color_exactly, color_from_common_palette
from .theorems.hall import color_short_edges_at_hubs

#: The most rounds of eviction in a cluster, before the theorems take over.
CLUSTER_ROUNDS = 16
#: The surroundings of the edges left are tried first if they hold at most this share of a layer.
NEAR_SHARE = 0.25
#: With more edges than this and one palette, alternating paths are far quicker than eviction.
LARGE_CLUSTER_EDGES = 1024

#: Colours the edges of some clusters in the tables, given the lists and a seed.
Solver = Callable[[Partial, Lists, Groups, int], None]


def color_by_layers(instance: Instance, layers: Sequence[Layer], seed: int) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Overloaded`."""
    has_loops = _has_loops(instance, layers)
    by_layer = edges_by_layer(instance.edges, instance.n, layers, has_loops=has_loops)
    masks = blank_masks(instance.edges, instance.degree, instance.lists.universe)
    stage("colouring", instance.m, "edges", lambda: np.count_nonzero(masks.color >= 0))

    _color_short_lists_first(masks, instance)
    for index in reversed(range(len(layers))):
        ids = by_layer[index]
        # A layer's clusters share no node, so one pass over its edges colours them independently.
        left = first_fit(masks, instance.lists, ids)
        if left:
            _finish_layer(masks, instance.lists, layers[index], ids, derive(seed, index))
    if has_loops:
        _color_loops(masks, instance.lists)
    return masks.color


def solve_clusters(partial: Partial, lists: Lists, clusters: Groups, seed: int) -> None:
    """The `Solver` for whole clusters, which cannot fail inside the paper's guarantee."""
    is_one_palette = len(lists.start) == 1
    if is_one_palette:
        for c in np.flatnonzero(clusters.sizes() > LARGE_CLUSTER_EDGES).tolist():
            color_from_common_palette(partial, lists, clusters.of(c), seed)
    for c in color_by_eviction(partial, lists, clusters, CLUSTER_ROUNDS, seed):
        color_exactly(partial, lists, clusters.of(c), seed)


def _evict(partial: Partial, lists: Lists, clusters: Groups, seed: int) -> None:
    """The `Solver` for parts of clusters, to which no theorem applies."""
    color_by_eviction(partial, lists, clusters, CLUSTER_ROUNDS, seed)


def _has_loops(instance: Instance, layers: Sequence[Layer]) -> bool:
    """Whether the user's graph has self-loops, which are in no layer.

    `with_pendant_loops` has led each to a new node at the end. Any other node with an edge is in
    some layer, so the last node tells.
    """
    last = instance.n - 1
    return instance.degree[last] > 0 and not any(last in layer.nodes for layer in layers)


def _color_short_lists_first(masks: Masks, instance: Instance) -> None:
    """No other edge may take the colours of those that have little choice. The paper has none."""
    short, color = color_short_edges_at_hubs(instance)
    if len(short):
        set_colors(masks, short, color)
    fixed = instance.lists.fixed_edges()
    if len(fixed):
        first_fit(masks, instance.lists, fixed)


def _finish_layer(masks: Masks, lists: Lists, layer: Layer, ids: Array, seed: int) -> None:
    """Colour what first fit left of the layer's edges `ids`, and move only those."""
    cluster = np.full(len(masks.wrap), -1, np.int32)
    cluster[layer.nodes] = layer.cluster
    movable = np.zeros(len(masks.color), np.bool_)
    for some in spans(len(ids)):
        movable[ids[some]] = True

    left = np.flatnonzero((masks.color < 0) & movable)
    near = edges_at(masks.edges, _ends(masks, left))
    # The tables need the edges one step further out too. That step multiplies them about alike.
    growth = len(near) / max(len(left), 1)
    if growth * len(near) <= NEAR_SHARE * len(ids):
        inside = _ends(masks, near[movable[near]])
        _recolor_between(masks, lists, inside, movable, cluster, solver=_evict, seed=seed)
        left = np.flatnonzero((masks.color < 0) & movable)
    if len(left):
        has_failed = np.zeros(len(layer.centers) + 1, np.bool_)  # the last entry stands for -1
        has_failed[cluster[masks.tails[left]]] = True
        inside = has_failed[cluster]
        _recolor_between(masks, lists, inside, movable, cluster, solver=solve_clusters, seed=seed)


def _color_loops(masks: Masks, lists: Lists) -> None:
    """The former self-loops, and with them any edge that the layers have left."""
    left = np.flatnonzero(masks.color < 0).astype(np.int32)
    if first_fit(masks, lists, left):  # the masks may have hidden a free colour
        inside = _ends(masks, left)
        movable = masks.color < 0
        one_cluster = np.zeros(len(inside), np.int32)
        _recolor_between(masks, lists, inside, movable, one_cluster, solver=_evict, seed=0)


def _ends(masks: Masks, ids: Array) -> Array:
    """A mask of the nodes of these edges."""
    chosen = np.zeros(len(masks.wrap), np.bool_)
    chosen[masks.tails[ids]] = True
    chosen[masks.heads[ids]] = True
    return chosen


def _recolor_between(
    masks: Masks,
    lists: Lists,
    inside: Array,
    movable: Array,
    cluster: Array,
    *,
    solver: Solver,
    seed: int,
) -> None:
    """Recolour the `movable` edges between the nodes `inside`. Both are masks."""
    ids = edges_at(masks.edges, inside)
    edges = masks.edges.take(ids)
    is_own = movable[ids] & inside[edges.tails] & inside[edges.heads]
    home = np.where(is_own, cluster[edges.tails], -1)
    color = recolor(edges, lists.take(ids), masks.color[ids], home, solver=solver, seed=seed)
    clear_nodes(masks, np.flatnonzero(inside))
    set_colors(masks, ids, color)


def recolor(
    edges: Edges, lists: Lists, color: Array, home: Array, *, solver: Solver, seed: int
) -> Array:
    """Build exact tables for some edges, and run a solver on them. Return their new colours.

    `home` has each edge's cluster, or -1 if it is there only because its colour is in the way.
    """
    own = np.flatnonzero(home >= 0).astype(np.int32)
    names, number = compacted(home[own], int(home.max(initial=0)) + 1)
    clusters = sort_by_counting(number, len(names)).naming(own)
    edges, nodes = edges.compact()
    partial = painted(edges, degrees_of(edges, len(nodes)), lists.universe, color)
    solver(partial, lists.tidied(), clusters, seed)
    return partial.color
