"""The locally balanced cut: walk the layers forward, and never move a placed node.

A node is placed by the first cluster that holds it, with half of that cluster's edges at it
across. The layers are built with 2ε, so that cluster has 1/2 - 2ε of the node's edges, and the node
ends with 1/4 - ε across, whatever comes later.
"""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Graph, degree_of, look_ahead
from ..layers import Layer, labelled
from ..runtime.jit import kernel
from ..runtime.progress import stage
from ..runtime.slices import tick
from .local_search import Cut, cut_of, pull, settle
from .problem import Problem, problem_of

#: Sweeps of sideways moves when refining. Further ones add little to the cut.
SIDEWAYS_SWEEPS = 3


def cut_by_layers(problem: Problem, layers: Sequence[Layer]) -> Array:
    """Give each node at least half across in the first cluster that it belongs to."""
    n = problem.graph.n
    side = np.zeros(n, np.int8)
    seen = np.zeros(n, np.bool_)
    stage("placing", n, "nodes", lambda: np.count_nonzero(side))
    for layer, label in labelled(layers, n):
        # A free node has lost no edge to an earlier layer, so its edges in G are those in G_i.
        free = layer.nodes[side[layer.nodes] == 0]
        if not len(free):
            continue
        cut = cut_of(problem, side, label)
        roots = np.concatenate([_untrimmed_centers(layer, label), free])
        _place(cut, roots, seen, np.empty(len(free), np.uint32))
        settle(cut, free)
    side[side == 0] = 1  # isolated nodes
    return side


def _untrimmed_centers(layer: Layer, label: Array) -> Array:
    own_cluster = np.arange(len(layer.centers), dtype=np.int32)
    return layer.centers[label[layer.centers] == own_cluster]


def refine(problem: Problem, side: Array) -> None:
    """Continue to a locally maximum cut of the whole graph."""
    stage("refining the cut")
    everyone = np.arange(len(side), dtype=np.int32)
    settle(cut_of(problem, side), everyone, sideways_sweeps=SIDEWAYS_SWEEPS)


def settle_around(graph: Graph, side: Array, free: Array) -> None:
    """Give each of the `free` nodes half across, placing those that have no side yet."""
    free = free.astype(np.int32)
    cut = cut_of(problem_of(graph), side)
    unplaced = free[side[free] == 0]
    if len(unplaced):
        seen = np.ones(graph.n, np.bool_)  # which keeps the search to these nodes
        seen[unplaced] = False
        _place(cut, unplaced, seen, np.empty(len(unplaced), np.uint32))
    settle(cut, free)


def locally_maximum_cut(graph: Graph) -> Array:
    """Sides that give every node half across; on a bipartite graph, all."""
    side = np.zeros(graph.n, np.int8)
    settle_around(graph, side, np.arange(graph.n, dtype=np.int32))
    return side


@kernel
def _place(cut: Cut, roots: Array, seen: Array, queue: Array) -> None:
    """Search each cluster's free nodes breadth first, putting each on its better side."""
    graph, label, side = cut.graph, cut.label, cut.side
    head = tail = 0
    for root in roots:
        if side[root] == 0:
            seen[root] = True
            queue[tail] = root
            tail += 1
        while head < tail:
            look_ahead(graph, queue, head, tail, label, side)
            v = queue[head]
            head += 1
            tick(2 + 2 * degree_of(graph, v))
            side[v] = -1 if pull(cut, v) > 0 else 1
            for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                w = graph.indices[arc]
                if not seen[w] and side[w] == 0 and label[w] == label[v]:
                    seen[w] = True
                    queue[tail] = w
                    tail += 1
