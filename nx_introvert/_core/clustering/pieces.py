"""Split clusters into their connected pieces. That keeps them introvert, and loses no edge."""

import numpy as np

from ..graph import Array, Graph, degree_of
from ..runtime.jit import kernel
from ..runtime.slices import tick


def pieces(graph: Graph, label: Array) -> tuple[Array, int]:
    """Name each piece after its lowest node. Also return a bound on their diameters."""
    piece = np.full(graph.n, -1, np.int32)
    widest = _split(graph.unweighted(), label, piece, np.empty(graph.n, np.uint32))
    return piece, widest


def are_connected(graph: Graph, label: Array) -> Array:
    """Tell for each label below n whether its cluster is in at most one piece."""
    piece, _ = pieces(graph, label)
    is_lowest_of_a_piece = piece == np.arange(graph.n, dtype=np.int32)
    return np.bincount(label[is_lowest_of_a_piece], minlength=graph.n) <= 1


@kernel
def _split(graph: Graph, label: Array, piece: Array, queue: Array) -> int:
    indptr, indices = graph.indptr, graph.indices
    widest = 0
    for root in range(len(label)):
        if label[root] < 0 or piece[root] >= 0:
            continue
        piece[root] = root
        queue[0] = root
        head, tail = 0, 1
        level_end, radius = 1, 0
        while head < tail:
            if head == level_end:
                level_end = tail
                radius += 1
            v = queue[head]
            head += 1
            tick(1 + degree_of(graph, v))
            for arc in range(indptr[v], indptr[v + 1]):
                w = indices[arc]
                if piece[w] < 0 and label[w] == label[root]:
                    piece[w] = root
                    queue[tail] = w
                    tail += 1
        widest = max(widest, min(2 * radius, tail - 1))
    return widest
