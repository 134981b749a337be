"""Sums of a graph's weights, and how far they can be trusted.

Whole weights are int64, or Python's own ints if their sum is too large for that, so all their sums
are exact. Other weights are float64. A node's *strength* is the sum of the weights of its edges.
"""

import numpy as np

from .graph import Array, Graph, degree_of, weight_of
from .runtime.jit import kernel
from .runtime.slices import tick

#: Floats add whole numbers exactly below this.
EXACT_SUMS = 2.0**53
#: Otherwise each addition may err by this share of the sum.
ROUNDING = 2.0**-52


def total_weight(graph: Graph) -> float:
    """Add up the weights node by node, so that it equals `Trimmed.between` if no edge is inside."""
    return graph.m if graph.weights is None else sum_over_edges(strengths(graph))


def sum_over_edges(at_both_ends: Array) -> float:
    """Half the sum of values that count each edge twice. Ints stay exact."""
    if at_both_ends.dtype.kind == "f":
        return float(at_both_ends.sum()) / 2
    return int(at_both_ends.sum(dtype=np.result_type(at_both_ends, np.int64))) // 2


def strengths(graph: Graph) -> Array:
    if graph.weights is None:
        return graph.degrees()
    strength = np.zeros(graph.n, graph.weights.dtype)
    _add_up(graph, strength)
    return strength


@kernel
def _add_up(graph: Graph, strength: Array) -> None:
    for v in range(len(strength)):
        tick(1 + degree_of(graph, v))
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            strength[v] += weight_of(graph.weights, arc)


def in_floats(graph: Graph) -> Graph:
    """Convert the weights to floats, for a search that needs no exact sums."""
    if graph.weights is None:
        return graph
    return graph._replace(weights=graph.weights.astype(np.float64, copy=False))
