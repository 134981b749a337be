"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has at most 1/2 + ε of its edges coloured, those
of later layers. So the lists that remain are long enough for the cluster alone.
"""

import logging
from collections.abc import Sequence

import numpy as np

from ..graph import Array, Edges, graph_of, groups
from ..layers import Layer, LayerEdges, assign_edges
from ..runtime.progress import stage
from ..runtime.randomness import derive
from .eviction import color_by_eviction, color_greedily
from .exact import color_exactly
from .hall import require_distinct_colors
from .lists import Lists
from .partial import HUB, Partial, blank

logger = logging.getLogger("nx_introvert.coloring")

#: The most rounds of eviction. A component gets more, as it is the last resort.
CLUSTER_ROUNDS, COMPONENT_ROUNDS = 16, 200


def color_by_layers(
    edges: Edges,
    degree: Array,
    lists: Lists,
    layers: Sequence[Layer],
    fallback: bool,
    seed: int,
) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Overloaded`."""
    assigned = assign_edges(edges, len(degree), layers)
    partial = blank(edges, degree, lists.universe)
    if not edges.m:
        return partial.color
    stage("colouring", edges.m, "edges", lambda: np.count_nonzero(partial.color >= 0))
    # At a hub a failure is slow to find, so look for a proof there first.
    require_distinct_colors(
        partial, lists, np.append(np.flatnonzero(degree > HUB), degree.argmax())
    )

    # An edge with one colour has no choice, so no other edge may take that colour first.
    fixed = np.diff(lists.ptr) == 1
    if fixed.any():
        color_greedily(partial, lists, np.flatnonzero(fixed[lists.row]).astype(np.int32))

    for index in reversed(range(len(layers))):
        ids, bounds = clusters = assigned[index]
        for c in color_by_eviction(partial, lists, clusters, CLUSTER_ROUNDS, derive(seed, index)):
            color_exactly(partial, lists, ids[bounds[c] : bounds[c + 1]], seed)
    if len(left := partial.uncolored()):
        color_greedily(partial, lists, left)  # self-loops, which are in no layer

    if len(left := partial.uncolored()):
        require_distinct_colors(partial, lists, np.concatenate(edges.take(left)))
        if fallback:
            _recolor_components(partial, lists, left, derive(seed, len(layers)))
    return partial.color


def _recolor_components(partial: Partial, lists: Lists, left: Array, seed: int) -> None:
    component = graph_of(partial.edges, len(partial.degree)).components()[partial.tails]
    affected = np.flatnonzero(np.isin(component, component[left])).astype(np.int32)
    components = [affected[group] for group in groups(component[affected])]
    logger.info(
        "%d edges were left by their clusters; recolouring %d whole components of %d edges",
        len(left),
        len(components),
        len(affected),
    )
    hard = [ids for ids in components if not color_exactly(partial, lists, ids, seed)]
    if hard:
        bounds = np.cumsum([0, *map(len, hard)], dtype=np.int32)
        whole = LayerEdges(np.concatenate(hard), bounds)
        color_by_eviction(partial, lists, whole, COMPONENT_ROUNDS, seed)
