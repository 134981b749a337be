"""Bipartite multigraphs from lists of max(deg u, deg v): Borodin, Kostochka and Woodall."""

import heapq

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_bipartite_matching

from ..graph import Array, Edges
from ..runtime.jit import kernel
from .lists import Lists
from .partial import Partial, fits, paint


def color_bipartite(partial: Partial, lists: Lists, ids: Array, ends: Edges) -> None:
    """Colour the uncoloured edges `ids`, which `ends` gives as running from X to Y.

    It succeeds if each has max(deg u, deg v) listed colours that fit, counting degrees
    among these edges.
    """
    rank = rank_edges(ends)
    order = np.lexsort((rank, ends.tails))
    local, nodes = ends.take(order).compact()
    _match_colors(partial, lists, ids[order], local, rank[order], len(nodes))


def rank_edges(ends: Edges) -> Array:
    """Rank the edges so that fewer than max(deg x, deg y) are preferred to any edge xy.

    A node of X prefers lower ranks, and a node of Y higher ones.
    """
    rank = np.empty(ends.m, np.int32)
    left = np.arange(ends.m)
    lowest, highest = 0, 2 * ends.m
    while len(left):
        rest, nodes = ends.take(left).compact()
        (x, y), n = rest, len(nodes)
        mate = maximum_bipartite_matching(_digraph(x, y, n), perm_type="row")  # of each y
        candidates = np.flatnonzero(mate[y] == x)
        matching = candidates[np.unique(x[candidates], return_index=True)[1]]

        # An alternating path goes from x along any edge to y, and on to y's mate. A new
        # root starts them all.
        unmatched = np.setdiff1d(x, x[matching])
        onward = mate[y] >= 0
        sources = np.concatenate([x[onward], np.full(len(unmatched), n)])
        paths = _digraph(sources, np.concatenate([mate[y][onward], unmatched]), n + 1)
        reached = np.zeros(n + 1, np.bool_)
        reached[breadth_first_order(paths, n, return_predecessors=False)] = True

        rank[left[matching]] = np.where(reached[x[matching]], lowest, highest)
        left = np.delete(left, matching)
        lowest, highest = lowest + 1, highest - 1
    return rank


def _digraph(sources: Array, targets: Array, n: int) -> csr_array:
    ends = sources.astype(np.int32), targets.astype(np.int32)
    return csr_array((np.ones(len(sources)), ends), shape=(n, n))


@kernel
def _match_colors(
    partial: Partial, lists: Lists, ids: Array, ends: Edges, rank: Array, n: int
) -> None:
    """Galvin's method: each colour goes to a stable matching of the edges that list it.

    An edge that is passed over loses a preferred neighbour along with the colour, so its
    list cannot run out. The edges come sorted by their end in X, then by rank.
    """
    m = len(ids)
    position = np.empty(m, np.int64)  # of each edge's next colour
    heap = [0][:0]  # of colour * m + edge; the example tells Numba the type
    for i in range(m):
        position[i] = lists.ptr[lists.row[ids[i]]]
        heapq.heappush(heap, int(lists.colors[position[i]]) * m + i)
    bidders = np.empty(m, np.int32)
    held = np.full(n, -1, np.int32)  # per node of Y, a place in `bidders`
    while heap:
        c, count = heap[0] // m, 0
        while heap and heap[0] // m == c:
            i = heapq.heappop(heap) % m
            if partial.color[ids[i]] < 0:
                if fits(partial, ids[i], c):
                    bidders[count] = i
                    count += 1
                position[i] += 1
                if position[i] < lists.ptr[lists.row[ids[i]] + 1]:
                    heapq.heappush(heap, int(lists.colors[position[i]]) * m + i)

        for first in range(count):  # Gale and Shapley, with X proposing
            if first and ends.tails[bidders[first]] == ends.tails[bidders[first - 1]]:
                continue
            place = first
            while place >= 0:
                y = ends.heads[bidders[place]]
                if held[y] < 0 or rank[bidders[held[y]]] < rank[bidders[place]]:
                    place, held[y] = held[y], place
                if place >= 0:  # rejected: the same node of X offers its next edge
                    x = ends.tails[bidders[place]]
                    more = place + 1 < count and ends.tails[bidders[place + 1]] == x
                    place = place + 1 if more else -1
        for place in range(count):
            y = ends.heads[bidders[place]]
            if held[y] == place:
                paint(partial, ids[bidders[place]], c)
                held[y] = -1
