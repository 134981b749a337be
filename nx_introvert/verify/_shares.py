"""The share of its edges that the worst node has, exactly."""

from fractions import Fraction

import numpy as np

from .._core.graph import Array, Edges


def sum_at_nodes(edges: Edges, n: int, values: Array | None = None) -> Array:
    """Add up the edges' values, or else count the edges, at both their ends."""
    return np.bincount(edges.tails, values, n) + np.bincount(edges.heads, values, n)


def least_ratio(parts: Array, wholes: Array) -> Fraction:
    """The exact minimum of part / whole over whole numbers; 1 if every whole is 0."""
    parts, wholes = parts[wholes > 0], wholes[wholes > 0]
    ratios = parts / wholes
    is_least = ratios == ratios.min(initial=1)  # rounding keeps the order, but may add ties
    # As complex numbers, the distinct pairs are found by one flat sort.
    ties = np.unique(parts[is_least] + 1j * wholes[is_least])
    return min((Fraction(int(tie.real), int(tie.imag)) for tie in ties), default=Fraction(1))
