"""Edge weights to an array, and the value of a cut back."""

from decimal import Decimal
from numbers import Real

import numpy as np

from .._core.cut.local_search import Weighted, unweighted, weighted
from .._core.graph import Array, cut_size
from .._types import Foreign
from .indexed import Indexed

_NUMBERS = (Real, Decimal, np.bool_)


def read_weights(source: Indexed, weight: Foreign, signed: bool = False) -> Array | None:
    """The edges' weights in the core's order, if any are asked for."""
    if (given := source.own_weights(weight)) is None:
        return None
    values = given.values
    kinds = {values.dtype.type} if isinstance(values, np.ndarray) else set(map(type, values))
    if not all(issubclass(kind, _NUMBERS) for kind in kinds):
        for edge, value in zip(source.edge_keys(), values):
            if not isinstance(value, _NUMBERS):
                raise TypeError(f"the weight of edge {edge!r} is {value!r}, not a real number")
    weights = source.to_core(np.asarray(values))
    floats = weights.astype(np.float64, copy=False)
    wrong = ~np.isfinite(floats) if signed else ~np.isfinite(floats) | (floats < 0)
    if wrong.any():
        e = int(wrong.argmax())
        raise ValueError(
            f"the weight of edge {source.edge_key(e)!r} is {weights[e]}, but weights must be "
            + ("finite" if signed else "finite and non-negative")
        )
    if float(np.abs(floats).max(initial=0)) * len(floats) > 1e307:
        raise ValueError("the weights are too large to add up as floats; scale them down")
    return weights


def cut_problem(source: Indexed, weights: Array | None) -> Weighted:
    if weights is None:
        return unweighted(source.graph)
    return weighted(source.edges, source.n, weights)


def weight_across(source: Indexed, weights: Array | None, side: Array) -> float:
    """The cut's value as a Python number, of the weights' own kind."""
    if weights is None or not len(weights):
        return cut_size(source.graph, side)
    across = weights[side[source.edges.tails] != side[source.edges.heads]]
    if across.dtype.kind == "f":
        return float(across.sum(dtype=np.float64))
    if across.dtype.kind != "O" and np.abs(across, dtype=np.float64).sum() < 2**62:
        return int(across.sum(dtype=np.int64))
    return sum(across.tolist())
