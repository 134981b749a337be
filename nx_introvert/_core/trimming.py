"""The trimming lemma: drop nodes until each one left is introvert."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .graph import Array, Graph
from .jit import kernel


class Trimmed(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's edges into its own cluster
    between: int  #: the number of inter-cluster edges


def trim(graph: Graph, label: Array, epsilon: Fraction) -> Trimmed:
    """Keep the largest part of each cluster in which all have 1/2 - `epsilon` inside."""
    # One exact threshold for each degree that occurs; there are at most 2 sqrt(m) + 1.
    need = _degrees_present(graph, int(graph.degrees().max(initial=0)))
    degrees = np.flatnonzero(need)
    share = Fraction(1, 2) - epsilon
    need[degrees] = [math.ceil(share * degree) for degree in degrees.tolist()]
    label = label.copy()
    inside = _trim(graph, label, need)
    return Trimmed(label, inside, graph.m - int(inside.sum(dtype=np.int64)) // 2)


@kernel
def _degrees_present(graph: Graph, largest: int) -> Array:
    present = np.zeros(largest + 1, np.int32)
    for v in range(len(graph.indptr) - 1):
        present[graph.indptr[v + 1] - graph.indptr[v]] = 1
    return present


@kernel
def _trim(graph: Graph, label: Array, need: Array) -> Array:
    indptr, indices = graph
    n = len(label)
    inside = np.zeros(n, np.int32)
    doomed = np.empty(n, np.int32)
    count = 0
    for v in range(n):
        own = label[v]
        if own >= 0:
            kept = 0
            for arc in range(indptr[v], indptr[v + 1]):
                kept += int(label[indices[arc]] == own)
            inside[v] = kept
            if kept < need[indptr[v + 1] - indptr[v]]:
                doomed[count] = v
                count += 1

    while count:
        count -= 1
        v = doomed[count]
        own, label[v], inside[v] = label[v], -1, 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if label[w] == own:
                if inside[w] == need[indptr[w + 1] - indptr[w]]:
                    doomed[count] = w
                    count += 1
                inside[w] -= 1
    return inside
