"""Halve a heavy multigraph, so that one colour of the half stands for two of the whole.

Mending one edge may look at every colour, so mending a share of all edges is quadratic where there
are about as many colours as edges. But pair up parallel edges, colour the pairs, and give a pair of
colour c the colours 2c and 2c + 1. Then at most one edge between any two nodes is left to mend.
Halving a graph at least halves the colours that the theorems promise, so the promise is kept.
"""

import numpy as np

from ...graph import Array, Edges


def twins_of(edges: Edges) -> tuple[Array, Array]:
    """Disjoint pairs of parallel edges, listed by their lower end as `promised_colors` needs."""
    ends = edges.pairs()
    order = np.argsort(ends, kind="stable")
    ends = ends[order]
    place_among_parallel = np.arange(edges.m, dtype=np.int64) - np.searchsorted(ends, ends)
    seconds = np.flatnonzero(place_among_parallel % 2)
    return order[seconds - 1], order[seconds]
