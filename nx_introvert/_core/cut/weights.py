"""A graph with a weight on each arc, and how far sums of those can be trusted."""

from typing import NamedTuple

import numpy as np

from ..graph import Array, Edges, Graph, degree_of, per_arc
from ..runtime.jit import helper, kernel
from ..runtime.slices import tick

#: Floats add whole numbers exactly below this.
EXACT_SUMS = 2.0**53
#: Otherwise each addition may err by this share of the sum.
ROUNDING = 2.0**-52


class Weighted(NamedTuple):
    graph: Graph
    weights: Array | None  #: per arc; None means all 1
    slack: Array  #: per node, the gain that rounding alone could explain


def unweighted(graph: Graph) -> Weighted:
    return Weighted(graph, None, np.zeros(graph.n, np.int32))


def weighted(graph: Graph, edges: Edges, weights: Array) -> Weighted:
    """The `graph` must be ``graph_of(edges)``, whose arcs come in the order of the edges."""
    weights = weights.astype(np.float64, copy=False)
    arc_weights = per_arc(edges, graph.indptr, weights, weights)
    slack = np.zeros(graph.n)
    _bound_rounding(graph, arc_weights, slack)
    return Weighted(graph, arc_weights, slack)


@kernel
def _bound_rounding(graph: Graph, weights: Array, slack: Array) -> None:
    for v in range(len(slack)):
        tick(1 + degree_of(graph, v))
        strength = 0.0
        all_whole = True
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            strength += abs(weights[arc])
            all_whole = all_whole and weights[arc] == np.floor(weights[arc])
        if not all_whole or strength >= EXACT_SUMS:
            slack[v] = degree_of(graph, v) * ROUNDING * strength


@helper
def weight_of(weights: Array | None, arc: int) -> float:
    if weights is None:
        return 1
    return weights[arc]
