"""The trimming lemma: drop nodes until each one left is introvert."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph
from ..runtime.jit import helper, kernel


class Trimmed(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's edges into its own cluster
    between: int  #: the number of inter-cluster edges


def trim(graph: Graph, label: Array, epsilon: Fraction) -> Trimmed:
    """Keep the largest part of each cluster in which all have 1/2 - `epsilon` inside."""
    # Degrees are below 2³¹, so no ratio of edge counts lies between the share and this
    # fraction, whose products fit 64 bits. If it is the smaller, it must be beaten, not met.
    share = Fraction(1, 2) - epsilon
    near = share.limit_denominator(2**31)
    label = label.copy()
    inside, arcs_inside = _trim(graph, label, (near.numerator, near.denominator, int(near < share)))
    return Trimmed(label, inside, graph.m - arcs_inside // 2)


@helper
def _is_introvert(graph: Graph, v: int, inside: int, share: tuple[int, int, int]) -> bool:
    numerator, denominator, strict = share
    degree = np.int64(graph.indptr[v + 1]) - np.int64(graph.indptr[v])
    return bool(int(inside) * denominator >= numerator * degree + strict or degree == 0)


@kernel
def _trim(graph: Graph, label: Array, share: tuple[int, int, int]) -> tuple[Array, int]:
    indptr, indices = graph
    n = len(label)
    inside = np.empty(n, np.int32)
    doomed = np.empty(n, np.int32)
    count = total = 0
    for v in range(n):
        own, kept = label[v], 0
        if own >= 0:
            for arc in range(indptr[v], indptr[v + 1]):
                kept += int(label[indices[arc]] == own)
            if not _is_introvert(graph, v, kept, share):
                doomed[count] = v
                count += 1
        inside[v] = kept
        total += kept

    while count:
        count -= 1
        v = doomed[count]
        total -= 2 * int(inside[v])
        own, label[v], inside[v] = label[v], -1, 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if label[w] == own:
                was_safe = _is_introvert(graph, w, inside[w], share)
                inside[w] -= 1
                if was_safe and not _is_introvert(graph, w, inside[w], share):
                    doomed[count] = w
                    count += 1
    return inside, total
