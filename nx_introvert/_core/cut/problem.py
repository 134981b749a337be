"""A graph to cut, with the least gain that a move must have to count."""

from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, weight_of
from ..runtime.jit import kernel
from ..runtime.slices import tick
from ..weights import EXACT_SUMS, ROUNDING, in_floats


class Problem(NamedTuple):
    graph: Graph  #: its weights, if it has any, are floats of either sign
    slack: Array  #: per node, the gain that rounding alone could explain


def problem_of(graph: Graph) -> Problem:
    if graph.weights is None:
        return Problem(graph, np.zeros(graph.n, np.int32))
    graph = in_floats(graph)
    slack = np.zeros(graph.n, np.float64)
    _bound_rounding(graph, slack)
    return Problem(graph, slack)


@kernel
def _bound_rounding(graph: Graph, slack: Array) -> None:
    for v in range(len(slack)):
        tick(1 + degree_of(graph, v))
        strength = 0.0
        all_whole = True
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            weight = weight_of(graph.weights, arc)
            strength += abs(weight)
            all_whole = all_whole and weight == np.floor(weight)
        if not all_whole or strength >= EXACT_SUMS:
            slack[v] = degree_of(graph, v) * ROUNDING * strength
