"""The trimming lemma: drop nodes until each one left is introvert.

Its proof only adds up edges, so it holds for weights as it stands. Without weights, each edge
weighs 1.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, weight_of
from ..runtime.jit import kernel
from ..runtime.slices import tick
from ..weights import ROUNDING, strengths, sum_over_edges


class Trimmed(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's weight into its own cluster
    between: float  #: the weight of the inter-cluster edges


class Demands(NamedTuple):
    """What each node has, and what it needs to be introvert."""

    strength: Array  #: the weight of all its edges
    needed: Array  #: the least weight inside with which it is introvert


def trim(graph: Graph, label: Array, epsilon: Fraction) -> Trimmed:
    """Keep the largest part of each cluster in which all have 1/2 - `epsilon` inside."""
    return trim_to(graph, label, demands_of(graph, epsilon))


def demands_of(graph: Graph, epsilon: Fraction) -> Demands:
    share = Fraction(1, 2) - epsilon
    strength = strengths(graph)
    if strength.dtype.kind != "f":
        return Demands(strength, rounded_up(share, strength))
    # Each weight is added once and may be subtracted once. A tie must survive those roundings.
    # The checks allow four times as much, which covers this, those roundings and their own.
    allowance = 2 * ROUNDING * graph.degrees()
    return Demands(strength, (float(share) - allowance) * strength)


def rounded_up(share: Fraction, wholes: Array) -> Array:
    """Return the `share` of each whole number, rounded up exactly."""
    p, q = share.as_integer_ratio()
    largest = p * int(wholes.max(initial=1)) + q
    if wholes.dtype.kind == "O" or largest <= np.iinfo(wholes.dtype).max:
        return (p * wholes + (q - 1)) // q
    distinct, place = np.unique(wholes, return_inverse=True)
    return rounded_up(share, distinct.astype(object)).astype(wholes.dtype)[place]


def trim_to(graph: Graph, label: Array, demands: Demands) -> Trimmed:
    label = label.copy()
    inside = np.empty_like(demands.strength)
    _trim(graph, label, demands.needed, inside, np.empty(graph.n, np.int32))
    return Trimmed(label, inside, sum_over_edges(demands.strength - inside))


def untrimmed(graph: Graph, label: Array) -> Trimmed:
    """Add up the weights inside and between the clusters, and drop no node."""
    strength = strengths(graph)
    return trim_to(graph, label, Demands(strength, needed=np.zeros_like(strength)))


@kernel
def _trim(graph: Graph, label: Array, needed: Array, inside: Array, doomed: Array) -> None:
    """`doomed` is a stack of nodes to drop."""
    indptr, indices = graph.indptr, graph.indices
    count = 0
    for v in range(len(inside)):
        tick(1 + degree_of(graph, v))
        own = label[v]
        kept: float = 0
        if own >= 0:
            for arc in range(indptr[v], indptr[v + 1]):
                kept += weight_of(graph.weights, arc) * int(label[indices[arc]] == own)
            if kept < needed[v]:
                doomed[count] = v
                count += 1
        inside[v] = kept

    while count:
        count -= 1
        v = doomed[count]
        tick(1 + degree_of(graph, v))
        own = label[v]
        label[v] = -1
        inside[v] = 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if label[w] == own and w < len(inside):  # a ghost is trimmed by its own block
                was_introvert = inside[w] >= needed[w]
                inside[w] -= weight_of(graph.weights, arc)
                if was_introvert and inside[w] < needed[w]:
                    doomed[count] = w
                    count += 1
