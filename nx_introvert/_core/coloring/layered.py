"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has at most 1/2 + ε of its edges coloured, those
of later layers. So the lists that remain are long enough for the cluster alone.

First fit colours nearly every cluster. Where it leaves edges, exact tables are built for their
surroundings, and for their whole cluster only if evicting a few neighbours does not help.
"""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Edges, degrees_of, edges_at
from ..grouping import compacted, sort_by_counting
from ..layers import Layer, LayerEdges, assign_edges
from ..runtime.progress import stage
from ..runtime.randomness import derive
from ..runtime.slices import spans
from .greedy.eviction import color_by_eviction
from .state.instance import Instance
from .state.lists import Lists
from .state.masks import Masks, blank_masks, first_fit, overwrite
from .state.partial import HUB_DEGREE, painted
from .theorems.exact import color_exactly, color_from_common_palette
from .theorems.hall import color_short_edges_at_hubs

#: The most rounds of eviction in a cluster.
CLUSTER_ROUNDS = 16
#: The surroundings of the edges left are tried first if they hold at most this share of a layer.
NEAR = 0.25


def color_by_layers(instance: Instance, layers: Sequence[Layer], seed: int) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Overloaded`."""
    edges, degree, lists = instance.edges, instance.degree, instance.lists
    # A self-loop leads to a last node of its own, which like the loop is in no layer.
    loops = degree[-1] > 0 and not any((layer.nodes == len(degree) - 1).any() for layer in layers)
    assigned = assign_edges(edges, len(degree), layers, has_loops=loops)
    masks = blank_masks(edges, degree, lists.universe)
    stage("colouring", edges.m, "edges", lambda: np.count_nonzero(masks.color >= 0))
    short, color = color_short_edges_at_hubs(instance)
    if len(short):
        overwrite(masks, np.empty(0, np.int64), short, color)

    # An edge with one colour has no choice, so no other edge may take that colour first.
    if len(fixed := lists.fixed_edges()):
        first_fit(masks, lists, fixed)
    for index in reversed(range(len(layers))):
        if first_fit(masks, lists, assigned[index].ids):  # which lists them cluster by cluster
            _finish_layer(masks, lists, layers[index], assigned[index], derive(seed, index))
    if loops:
        _finish_loops(masks, lists)
    return masks.color


def _finish_layer(masks: Masks, lists: Lists, layer: Layer, own: LayerEdges, seed: int) -> None:
    cluster = np.full(len(masks.wrap), -1, np.int32)
    cluster[layer.nodes] = layer.cluster
    movable = np.zeros(len(masks.color), np.bool_)
    for some in spans(len(own.ids)):
        movable[own.ids[some]] = True

    left = np.flatnonzero((masks.color < 0) & movable)
    near = edges_at(masks.edges, _ends(masks, left))
    if len(near) ** 2 <= NEAR * len(own.ids) * len(left):  # as many again lie one step further
        _recolor(masks, lists, _ends(masks, near[movable[near]]), movable, cluster, False, seed)
        left = np.flatnonzero((masks.color < 0) & movable)
    if len(left):
        failed = np.zeros(len(layer.centers) + 1, np.bool_)
        failed[cluster[masks.tails[left]]] = True
        _recolor(masks, lists, failed[cluster], movable, cluster, True, seed)


def _ends(masks: Masks, ids: Array) -> Array:
    chosen = np.zeros(len(masks.wrap), np.bool_)
    chosen[masks.tails[ids]] = chosen[masks.heads[ids]] = True
    return chosen


def _recolor(
    masks: Masks,
    lists: Lists,
    inside: Array,
    movable: Array,
    cluster: Array,
    whole: bool,
    seed: int,
) -> None:
    """Recolour the `movable` edges between the nodes `inside`, which may be `whole` clusters."""
    ids = edges_at(masks.edges, inside)
    tails, heads = edges = masks.edges.take(ids)
    own = np.flatnonzero(movable[ids] & inside[tails] & inside[heads]).astype(np.int32)
    color = recolor(edges, lists.take(ids), masks.color[ids], own, cluster[tails[own]], whole, seed)
    overwrite(masks, np.flatnonzero(inside), ids, color)


def recolor(
    edges: Edges, lists: Lists, color: Array, own: Array, cluster: Array, whole: bool, seed: int
) -> Array:
    """Colour the edges `own`, each in its `cluster`, given the coloured edges that meet them."""
    clusters, home = compacted(cluster, int(cluster.max(initial=0)) + 1)
    order, bounds = sort_by_counting(home, len(clusters))
    own, lists, (edges, nodes) = own[order], lists.tidied(), edges.compact()
    partial = painted(edges, degrees_of(edges, len(nodes)), lists.universe, color)

    # Alternating paths are far quicker than eviction where a large cluster has one palette.
    for c in (
        np.flatnonzero(np.diff(bounds) > HUB_DEGREE) if whole and len(lists.start) == 1 else ()
    ):
        color_from_common_palette(partial, lists, own[bounds[c] : bounds[c + 1]], seed)
    failed = color_by_eviction(partial, lists, LayerEdges(own, bounds), CLUSTER_ROUNDS, seed)
    for c in failed if whole else ():
        color_exactly(partial, lists, own[bounds[c] : bounds[c + 1]], seed)
    return partial.color


def _finish_loops(masks: Masks, lists: Lists) -> None:
    left = np.flatnonzero(masks.color < 0).astype(np.int32)
    if first_fit(masks, lists, left):  # a free colour may have been hidden
        inside = _ends(masks, left)
        everywhere = np.zeros(len(inside), np.int32)
        _recolor(masks, lists, inside, masks.color < 0, everywhere, False, 0)
