"""Merge the ends of edges that a maximum cut may as well satisfy.

An edge *dominates* a node if it has at least half of the node's absolute weight. If it is not
satisfied, moving that node loses nothing. So the node can follow its neighbour for good: to the
same side for a negative edge, and to the other for a positive one. An annealer could move the two
only one at a time, which a heavy edge forbids. This is not in the paper.

With exactly half, a *tie*, some maximum cuts do not satisfy the edge. Merging there keeps a
maximum cut, but loses those.
"""

from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of, signed, weight_of
from ..runtime.jit import kernel
from ..runtime.slices import pause, tick

#: A round costs about ten sweeps, which is not worth it for less than this share of the nodes.
LEAST_SHARE = 0.01
#: Few graphs go on for so long. The limit keeps the time near-linear on those that would.
MAX_ROUNDS = 24
#: So that rounding passes no tie for more.
MORE_THAN_HALF = 0.5 + 1e-9


class Contraction(NamedTuple):
    """Node v is on the side ``sign[v] * side[group[v]]``, where `side` is a cut of `graph`."""

    graph: Graph  #: with a node for each group
    group: Array  #: per given node
    sign: Array  #: per given node, +1 or -1

    def expanded(self, side: Array) -> Array:
        return self.sign * side[self.group]

    def contracted(self, side: Array) -> Array:
        """Each group takes the side that most of its nodes ask for."""
        votes = np.bincount(self.group, self.sign * side, self.graph.n)
        return np.where(votes < 0, -1, 1).astype(np.int8)


def contract(graph: Graph, *, at_ties: bool = True) -> Contraction:
    """Merging makes new edges dominate, so this goes in rounds."""
    group, sign = np.arange(graph.n, dtype=np.int32), np.ones(graph.n, np.int8)
    for _ in range(MAX_ROUNDS):
        merged = _one_round(graph, share=0.5 if at_ties else MORE_THAN_HALF)
        if merged is None:
            break
        graph = merged.graph
        sign = sign * merged.sign[group]
        group = merged.group[group]
    return Contraction(graph, group, sign)


def _one_round(graph: Graph, *, share: float) -> Contraction | None:
    """Merge along all the edges that dominate now; or None if they are too few."""
    nodes = np.arange(graph.n, dtype=np.int32)
    parent, sign = nodes.copy(), np.ones(graph.n, np.int8)
    _follow_dominating_edges(graph, share, parent, sign)
    # A root follows nobody, or is the lower of two nodes that follow each other.
    is_root = (parent[parent] == nodes) & (nodes <= parent)
    if graph.n - np.count_nonzero(is_root) <= LEAST_SHARE * graph.n:
        return None
    parent[is_root] = nodes[is_root]
    sign[is_root] = 1
    while not is_root[parent].all():  # each pass halves the way to the root
        sign, parent = sign * sign[parent], parent[parent]
        pause()
    group = (np.cumsum(is_root, dtype=np.int32) - 1)[parent]
    return Contraction(_merged(graph, group, sign), group, sign)


@kernel
def _follow_dominating_edges(graph: Graph, share: float, parent: Array, sign: Array) -> None:
    """Of equal edges, that to the lower neighbour wins, so cycles of parents are only pairs."""
    for v in range(len(parent)):
        tick(1 + degree_of(graph, v))
        absolute_weight = heaviest = 0.0
        neighbor = v
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            weight = weight_of(graph.weights, arc)
            head = signed(graph.indices[arc])
            absolute_weight += abs(weight)
            if abs(weight) > abs(heaviest) or (abs(weight) == abs(heaviest) and head < neighbor):
                heaviest, neighbor = weight, head
        if absolute_weight > 0 and abs(heaviest) >= share * absolute_weight:
            parent[v] = neighbor
            sign[v] = -1 if heaviest > 0 else 1


def _merged(graph: Graph, group: Array, sign: Array) -> Graph:
    """The graph between the groups. An edge changes its sign with each end that is reversed."""
    from scipy.sparse import csr_array

    tails, heads = graph.tails(), graph.indices
    weights = (sign[tails] * sign[heads]).astype(np.float64)
    if graph.weights is not None:
        weights *= graph.weights
    tails, heads = group[tails], group[heads]
    # Parallel edges are added up in one direction only, so that both arcs round alike.
    is_upper = tails < heads
    n = int(group.max()) + 1
    upper = csr_array((weights[is_upper], (tails[is_upper], heads[is_upper])), shape=(n, n))
    pause()
    both = csr_array(upper + upper.T)  # which also drops the edges that have cancelled
    return Graph(both.indptr.astype(np.int32), both.indices.astype(np.int32), both.data)
