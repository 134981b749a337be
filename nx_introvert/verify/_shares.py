"""Sums at nodes, and the shares that they have of others. Whole numbers are compared exactly."""

from fractions import Fraction

import numpy as np

from .._core.graph import Array, Edges

#: The relative error that a sum of floats is allowed for each of its terms.
ALLOWANCE = 2.0**-49


def sum_by(keys: Array, count: int, values: Array | None = None) -> Array:
    """Add up the values of each of `count` keys in their own type, or count how often it stands."""
    if values is None:
        return np.bincount(keys, minlength=count)
    if values.dtype.kind == "f" or (values.dtype.kind == "i" and values.sum() < 2**53):
        # The fast way adds floats, which hold such ints exactly.
        return np.bincount(keys, values.astype(np.float64), count).astype(values.dtype)
    sums = np.zeros(count, values.dtype)
    np.add.at(sums, keys, values)
    return sums


def sum_at_nodes(edges: Edges, n: int, values: Array | None = None) -> Array:
    """Add up the edges' values, or else count the edges, at both their ends."""
    return sum_by(edges.tails, n, values) + sum_by(edges.heads, n, values)


def all_have_share(parts: Array, wholes: Array, share: Fraction, *, terms: Array | int) -> bool:
    """Whether each part is at least that share of its whole, which is a sum of so many `terms`."""
    if wholes.dtype.kind == "f":
        # A product would round badly among the least floats, and a quotient does not.
        ratios = np.divide(parts, wholes, out=np.ones_like(wholes), where=wholes > 0)
        return bool((ratios >= float(share) - ALLOWANCE * terms).all())
    if wholes.dtype.kind != "O" and wholes.max(initial=0) < 2**53:
        return least_ratio(parts, wholes) >= share
    return all(part >= share * whole for part, whole in zip(parts.tolist(), wholes.tolist()))


def least_ratio(parts: Array, wholes: Array) -> Fraction:
    """The exact minimum of part / whole over whole numbers; 1 if every whole is 0."""
    parts, wholes = parts[wholes > 0], wholes[wholes > 0]
    ratios = parts / wholes
    is_least = ratios == ratios.min(initial=1)  # rounding keeps the order, but may add ties
    # As complex numbers, the distinct pairs are found by one flat sort.
    ties = np.unique(parts[is_least] + 1j * wholes[is_least])
    return min((Fraction(int(tie.real), int(tie.imag)) for tie in ties), default=Fraction(1))
