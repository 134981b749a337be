"""The locally balanced cut: walk the layers forward, and never move a placed node."""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Graph
from ..layers import Layer, labelled
from ..runtime.jit import kernel
from ..runtime.prefetch import look_ahead
from .local_search import Weighted, pull, settle, unweighted

#: Sweeps of sideways moves when refining. Further ones add little to the cut.
SIDEWAYS = 3


def cut_by_layers(problem: Weighted, layers: Sequence[Layer]) -> Array:
    """Give each node at least half across in the first cluster that it belongs to."""
    graph, weights, _ = problem
    side = np.zeros(graph.n, np.int8)
    for layer, label in labelled(layers, graph.n):
        # A free node has lost no edge to an earlier layer, so its edges in G are those in G_i.
        free = layer.nodes[side[layer.nodes] == 0]
        if len(free):
            centers = layer.centers[label[layer.centers] == np.arange(len(layer.centers))]
            _place(graph, weights, label, side, np.concatenate([centers, free]))
            settle(*problem, label, side, free, 0)
    side[side == 0] = 1  # isolated nodes
    return side


def refine(problem: Weighted, side: Array) -> None:
    """Continue to a locally maximum cut of the whole graph."""
    n = len(side)
    settle(*problem, np.zeros(n, np.int32), side, np.arange(n, dtype=np.int32), SIDEWAYS)


def locally_maximum_cut(graph: Graph) -> Array:
    """Sides that give every node half across; on a bipartite graph, all."""
    nodes = np.arange(graph.n, dtype=np.int32)
    whole = Layer(nodes, np.zeros_like(nodes), nodes[:1], graph.n)
    return cut_by_layers(unweighted(graph), [whole])


@kernel
def _place(graph: Graph, weights: Array | None, label: Array, side: Array, roots: Array) -> None:
    """Search each cluster's free nodes breadth first, putting each on its better side."""
    indptr, indices = graph
    seen = np.zeros(len(side), np.bool_)
    queue = np.empty(len(roots), np.uint32)
    head = tail = 0
    for root in roots:
        if side[root] == 0:
            seen[root], queue[tail] = True, root
            tail += 1
        while head < tail:
            look_ahead(graph, queue, head, tail, label, side)
            v = queue[head]
            head += 1
            side[v] = -1 if pull(graph, weights, label, side, v) > 0 else 1
            for arc in range(indptr[v], indptr[v + 1]):
                w = indices[arc]
                if not seen[w] and side[w] == 0 and label[w] == label[v]:
                    seen[w], queue[tail] = True, w
                    tail += 1
