"""Edge weights to an array, and the value of a cut back."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real

import numpy as np

from .._core.cut.problem import Problem, problem_of
from .._core.graph import Array, Graph, cut_size, per_arc
from .._core.weights import EXACT_SUMS
from .graphs.indexed import Indexed, Values
from .warn import warn

_TOO_LARGE = "the weights are too large to add up as floats; scale them down"


def _is_real(kind: type) -> bool:
    return kind is not np.timedelta64 and issubclass(kind, Real | Decimal | np.bool_)


def read_weights(source: Indexed, weight: object) -> Array | None:
    """The edges' weights in the core's order, if any are asked for."""
    weights = quiet_weights(source, weight)
    # NetworkX's functions pass "weight" by default, so only another name can be a typo.
    if weights is not None and source.lacks_attribute(weight) and weight != "weight":
        warn(f"no edge has the attribute weight={weight!r}, so each weighs 1")
    return weights


def quiet_weights(source: Indexed, weight: object) -> Array | None:
    """The same without a warning, as NetworkX reads them."""
    given = source.weights_for(weight)
    return None if given is None else _checked(source, given.values)


def fit_floats(weights: Array) -> bool:
    """Whether floats hold each of the weights exactly."""
    return weights.astype(np.float64).tolist() == weights.tolist()


def _checked(source: Indexed, values: Values) -> Array:
    """In the core's order, if all are finite real numbers."""
    kinds = {values.dtype.type} if isinstance(values, np.ndarray) else set(map(type, values))
    if not all(map(_is_real, kinds)):
        for edge, value in zip(source.edge_keys(), values):
            if not _is_real(type(value)):
                raise TypeError(f"the weight of edge {edge!r} is {value!r}, not a real number")
    weights = source.to_core(_exact_array(values, kinds))
    try:
        floats = weights.astype(np.float64, copy=False)
    except OverflowError:
        raise ValueError(_TOO_LARGE) from None
    wrong = ~np.isfinite(floats)
    if wrong.any():
        e = int(wrong.argmax())
        raise ValueError(
            f"the weight of edge {source.edge_key(e)!r} is {weights[e]}, but weights must be finite"
        )
    if float(np.abs(floats).max(initial=0)) * len(floats) > 1e307:
        raise ValueError(_TOO_LARGE)
    return weights


def _exact_array(values: Values, kinds: set[type]) -> Array:
    """The values in an array that rounds no int; of Python's own numbers if no dtype will do."""
    array = np.asarray(values)
    if array.dtype.kind != "O" and not _has_rounded_ints(array, kinds):
        return array
    numbers = [value.item() if isinstance(value, np.generic) else value for value in values]
    if any(isinstance(number, float | Fraction) for number in numbers):  # no Decimal adds to those
        numbers = [float(x) if isinstance(x, Decimal) else x for x in numbers]
    return np.fromiter(numbers, object, len(numbers))


def _has_rounded_ints(array: Array, kinds: set[type]) -> bool:
    """NumPy makes floats of ints that stand beside floats, or that share no type: 2**63 and -1."""
    is_int = [issubclass(kind, Integral | np.bool_) for kind in kinds]
    if array.dtype.kind != "f" or not any(is_int):
        return False
    return all(is_int) or float(np.abs(array).max()) >= EXACT_SUMS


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
