"""The trimming lemma: drop nodes until each one left is introvert."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of
from ..runtime.jit import helper, kernel
from ..runtime.slices import tick


class Trimmed(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's edges into its own cluster
    between: int  #: the number of inter-cluster edges


class Share(NamedTuple):
    """1/2 - ε as a fraction whose products with degrees fit 64 bits."""

    numerator: int
    denominator: int
    strict: int  #: 1 if the fraction is the smaller, so that it must be beaten, not met


def share_to_keep(epsilon: Fraction) -> Share:
    # Degrees are below 2³¹, so no ratio of edge counts lies between the share and this fraction.
    share = Fraction(1, 2) - epsilon
    near = share.limit_denominator(2**31)
    return Share(near.numerator, near.denominator, int(near < share))


def trim(graph: Graph, label: Array, epsilon: Fraction) -> Trimmed:
    """Keep the largest part of each cluster in which all have 1/2 - `epsilon` inside."""
    label = label.copy()
    inside = np.empty(graph.n, np.int32)
    doomed = np.empty(graph.n, np.int32)
    arcs_inside = _trim(graph, label, share_to_keep(epsilon), inside, doomed)
    return Trimmed(label, inside, graph.m - arcs_inside // 2)


@helper
def is_introvert(graph: Graph, v: int, inside: int, share: Share) -> bool:
    """Whether `inside` of its edges are enough for v."""
    degree = degree_of(graph, v)
    needed = share.numerator * degree + share.strict
    return int(inside) * share.denominator >= needed or not degree


@kernel
def _trim(graph: Graph, label: Array, share: Share, inside: Array, doomed: Array) -> int:
    """Return the number of arcs that stay inside. `doomed` is a stack of nodes to drop."""
    indptr, indices = graph.indptr, graph.indices
    count = total = 0
    for v in range(len(inside)):
        tick(1 + degree_of(graph, v))
        own = label[v]
        kept = 0
        if own >= 0:
            for arc in range(indptr[v], indptr[v + 1]):
                kept += int(label[indices[arc]] == own)
            if not is_introvert(graph, v, kept, share):
                doomed[count] = v
                count += 1
        inside[v] = kept
        total += kept

    while count:
        count -= 1
        v = doomed[count]
        tick(1 + degree_of(graph, v))
        total -= 2 * int(inside[v])
        own = label[v]
        label[v] = -1
        inside[v] = 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if label[w] == own and w < len(inside):  # a ghost is trimmed by its own block
                was_safe = is_introvert(graph, w, inside[w], share)
                inside[w] -= 1
                if was_safe and not is_introvert(graph, w, inside[w], share):
                    doomed[count] = w
                    count += 1
    return total
