"""Edge weights to an array or onto a graph, and the value of a cut back."""

import numpy as np

from .._core.cut.problem import Problem, problem_of
from .._core.graph import Array, Graph, cut_size, per_arc
from .graphs.indexed import Indexed
from .matching import for_edges
from .numbers import Quantity, finite_numbers, for_exact_sums, require_not_negative
from .values.warn import warn

#: Above this, the rounding error of a weight is still a float with all its digits.
_TINY = 2.0**-960


def read_weights(source: Indexed, weight: object) -> Array | None:
    """The edges' weights in the core's order, if any are asked for."""
    weights = quiet_weights(source, weight)
    if weights is not None:
        source.warn_of_default(weight)
    # NetworkX's functions pass "weight" by default, so only another name can be a typo.
    if weights is not None and source.lacks_attribute(weight) and weight != "weight":
        warn(f"no edge has the attribute weight={weight!r}, so each weighs 1")
    return weights


def quiet_weights(source: Indexed, weight: object) -> Array | None:
    """Read the weights without a warning, as NetworkX does."""
    given = source.weights_for(weight)
    if given is None:
        return None
    weights = for_edges(source, given, "weight", by_ends=True).values
    return source.to_core(finite_numbers(weights, _edge_weights(source)))


def non_negative_weights(source: Indexed, weight: object) -> Array | None:
    """The weights for a clustering, in a form that `_core/weights.py` describes."""
    weights = read_weights(source, weight)
    if weights is None:
        return None
    require_not_negative(source.to_user(weights), _edge_weights(source))
    weights = for_exact_sums(weights)
    least = weights.min(initial=1, where=weights > 0) if weights.dtype.kind == "f" else 1
    if least > _TINY:
        return weights
    # The least floats have too few digits to take a share of. A power of two changes no share.
    scale = 2.0 ** np.ceil(np.log2(_TINY / least))
    if weights.sum() > 1e307 / scale:
        raise ValueError("the weights span nearly all that floats can hold; set the tiniest to 0")
    return weights * scale


def _edge_weights(source: Indexed) -> Quantity:
    return Quantity("weight", "edge", names=source.edge_keys)


def fit_floats(weights: Array) -> bool:
    """Whether floats hold each of the weights exactly."""
    return weights.astype(np.float64).tolist() == weights.tolist()


def weighted_graph(source: Indexed, weights: Array | None) -> Graph:
    """The graph without its self-loops, with the edges' `weights` on its arcs."""
    if weights is None:
        return source.graph
    edges = source.edges
    if source.loops:
        is_proper = edges.tails != edges.heads
        edges, weights = edges.take(is_proper), weights[is_proper]
    graph = source.graph_in_edge_order
    return graph._replace(weights=per_arc(edges, graph.indptr, weights, weights))


def graph_to_cluster(source: Indexed, weight: object) -> Graph:
    return weighted_graph(source, non_negative_weights(source, weight))


def warn_of_linear_terms(source: Indexed, weights: Array | None) -> None:
    """Weights of both signs with a diagonal are probably a QUBO, in a matrix or a table."""
    if weights is None or not source.loops or not (source.is_matrix or source.is_table):
        return
    on_diagonal = weights[source.edges.tails == source.edges.heads]
    if on_diagonal.any() and weights.min() < 0 < weights.max():
        warn(
            "a cut ignores the weights of self-loops. If they are the linear terms of a QUBO, the "
            "cut does not solve it; use nx_introvert.dimod.IntrovertSampler"
        )


def cut_problem(source: Indexed, weights: Array | None) -> Problem:
    floats = None if weights is None else weights.astype(np.float64, copy=False)
    return problem_of(weighted_graph(source, floats))


def weight_across(source: Indexed, weights: Array | None, side: Array) -> float:
    """The cut's value, of the weights' own kind. Fractions and Decimals stay what they are."""
    if weights is None or not len(weights):
        return cut_size(source.graph, side)
    across = weights[side[source.edges.tails] != side[source.edges.heads]]
    if across.dtype.kind == "f":
        return float(across.sum(dtype=np.float64))
    fits_64_bits = across.dtype.kind != "O" and np.abs(across, dtype=np.float64).sum() < 2**62
    if fits_64_bits:
        return int(across.sum(dtype=np.int64))
    return sum(across.tolist())
