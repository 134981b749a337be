"""The paper's list edge colouring: walk the layers in reverse, and colour each cluster.

When a cluster's turn comes, each of its nodes has at most 1/2 + ε of its edges coloured, those
of later layers. So the lists that remain are long enough for the cluster alone.
"""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Edges
from ..layers import Layer, assign_edges
from ..runtime.progress import stage
from ..runtime.randomness import derive
from .eviction import color_by_eviction
from .exact import color_exactly
from .hall import require_distinct_colors
from .lists import Lists
from .partial import HUB, Partial, blank, extend

#: The most rounds of eviction in a cluster.
CLUSTER_ROUNDS = 16


def color_by_layers(
    edges: Edges, degree: Array, lists: Lists, layers: Sequence[Layer], seed: int
) -> Partial:
    """Edges stay uncoloured where no colour was found. May raise `Overloaded`."""
    assigned = assign_edges(edges, len(degree), layers)
    partial = blank(edges, degree, lists.universe)
    stage("colouring", edges.m, "edges", lambda: np.count_nonzero(partial.color >= 0))
    # At a hub a failure is slow to find, so look for a proof there first.
    hubs = np.append(np.flatnonzero(degree > HUB), degree.argmax())
    require_distinct_colors(edges, degree, lists, hubs)

    # An edge with one colour has no choice, so no other edge may take that colour first.
    fixed = lists.stop - lists.start == 1
    if fixed.any():
        extend(partial, lists, np.flatnonzero(fixed[lists.row]).astype(np.int32))

    for index in reversed(range(len(layers))):
        ids, bounds = clusters = assigned[index]
        for c in color_by_eviction(partial, lists, clusters, CLUSTER_ROUNDS, derive(seed, index)):
            color_exactly(partial, lists, ids[bounds[c] : bounds[c + 1]], seed)
    if len(left := partial.uncolored()):
        extend(partial, lists, left)  # self-loops, which are in no layer
    return partial
