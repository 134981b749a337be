"""The share of its edges that the worst node has, exactly."""

from fractions import Fraction

import numpy as np

from .._core.graph import Array, Edges


def at_nodes(edges: Edges, n: int, values: Array | None) -> Array:
    """Add up the edges' values at both their ends."""
    return np.bincount(edges.tails, values, n) + np.bincount(edges.heads, values, n)


def least_ratio(parts: Array, wholes: Array) -> Fraction:
    """The exact minimum of part / whole over whole numbers; 1 if every whole is 0."""
    parts, wholes = parts[wholes > 0], wholes[wholes > 0]
    ratios = parts / wholes
    least = ratios == ratios.min(initial=1)  # rounding keeps the order, but may add ties
    ties = np.unique(parts[least] + 1j * wholes[least])
    return min((Fraction(int(tie.real), int(tie.imag)) for tie in ties), default=Fraction(1))
