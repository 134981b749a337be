"""The two forms of a graph on the nodes 0..n-1: adjacency arrays, and an edge list.

An *arc* is a place in the adjacency arrays, so an edge has an arc at each of its ends.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .grouping import compacted
from .runtime.jit import Array as Array
from .runtime.jit import helper, kernel
from .runtime.prefetch import prefetch
from .runtime.slices import tick

if TYPE_CHECKING:
    from scipy.sparse import csr_array

#: Handling so many nodes of a queue takes about as long as one fetch from memory.
_FETCH_AHEAD = 8


class Graph(NamedTuple):
    """The neighbours of v are ``indices[indptr[v]:indptr[v + 1]]``, as int32.

    A parallel edge is repeated and a self-loop stands once. The algorithms take graphs
    without self-loops. In a block of a larger graph, indices from n on are *ghosts*: neighbours
    that belong to other blocks, and have no rows here.
    """

    indptr: Array
    indices: Array
    weights: Array | None = None  #: per arc; None means all 1. See `weights.py`.

    @property
    def n(self) -> int:
        return len(self.indptr) - 1

    @property
    def m(self) -> int:
        return len(self.indices) // 2

    def degrees(self) -> Array:
        return self.indptr[1:] - self.indptr[:-1]

    def tails(self) -> Array:
        """The node that each entry of `indices` is a neighbour of."""
        return np.repeat(np.arange(self.n, dtype=np.int32), self.degrees())

    def as_compiled(self) -> "Graph":
        """Unsigned indices skip Numba's test for negative ones, which halves a scan's time."""
        return Graph(self.indptr.view(np.uint32), self.indices.view(np.uint32), self.weights)

    def unweighted(self) -> "Graph":
        return Graph(self.indptr, self.indices)

    def matrix(self) -> "csr_array":
        from scipy.sparse import csr_array

        data = np.ones(len(self.indices))
        return csr_array((data, self.indices, self.indptr), shape=(self.n, self.n), copy=True)

    def components(self) -> Array:
        """A label for each node."""
        from scipy.sparse.csgraph import connected_components

        # On a symmetric matrix the strong components are the components, and need no transpose.
        matrix = self.matrix()
        matrix.sum_duplicates()
        _, label = connected_components(matrix, connection="strong")
        return label


class Edges(NamedTuple):
    """Edge e joins ``tails[e]`` to ``heads[e]``, as int32."""

    tails: Array
    heads: Array

    @property
    def m(self) -> int:
        return len(self.tails)

    def as_compiled(self) -> "Edges":
        return Edges(self.tails.view(np.uint32), self.heads.view(np.uint32))

    def take(self, chosen: Array) -> "Edges":
        return Edges(self.tails[chosen], self.heads[chosen])

    def at(self, v: int) -> Array:
        """The edges that have the end v."""
        return np.flatnonzero((self.tails == v) | (self.heads == v))

    def nodes(self) -> Array:
        """The distinct ends, ascending."""
        _, nodes = self.compact()
        return nodes

    def compact(self) -> tuple["Edges", Array]:
        """Renumber the ends from 0, in order. Also return their old numbers."""
        ends = np.concatenate(self)
        nodes, ends = compacted(ends, int(ends.max(initial=0)) + 1)
        return Edges(ends[: self.m], ends[self.m :]), nodes

    def without_loops(self) -> "Edges":
        return self.take(self.tails != self.heads)

    def pairs(self) -> Array:
        """One integer per edge, equal for parallel edges."""
        pairs = np.minimum(self.tails, self.heads).astype(np.int64)
        pairs <<= 32
        pairs |= np.maximum(self.tails, self.heads)
        return pairs


@helper
def signed(index: int) -> int:
    """Compiled, an index may be unsigned, and then does not mix with other ints."""
    return np.int64(index)  # type: ignore[return-value]


@helper
def degree_of(graph: Graph, v: int) -> int:
    return signed(graph.indptr[v + 1]) - signed(graph.indptr[v])


@helper
def weight_of(weights: Array | None, arc: int) -> float:
    if weights is None:
        return 1
    return weights[arc]


@helper
def look_ahead(graph: Graph, queue: Array, i: int, end: int, first: Array, second: Array) -> None:
    """While a search is at ``queue[i]``, fetch later nodes' arcs and their state in two arrays."""
    if i + 2 * _FETCH_AHEAD < end:
        later = queue[i + 2 * _FETCH_AHEAD]
        prefetch(graph.indptr, later)
        prefetch(first, later)
        prefetch(second, later)
        # The arcs are found through `indptr`, so they are fetched once that has arrived.
        sooner = queue[i + _FETCH_AHEAD]
        prefetch(graph.indices, graph.indptr[sooner])


@kernel
def count_loops(graph: Graph) -> int:
    indptr, indices = graph.indptr, graph.indices
    loops = 0
    for v in range(len(indptr) - 1):
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            if indices[arc] == v:
                loops += 1
    return loops


@kernel
def cut_size(graph: Graph, label: Array) -> int:
    """Count the edges whose ends have different labels."""
    indptr, indices = graph.indptr, graph.indices
    across = 0
    for v in range(len(label)):
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            across += int(label[indices[arc]] != label[v])
    return across // 2


def edges_of(graph: Graph, loops: int) -> Edges:
    """List the edges by their lower end, as ``G.edges`` and ``scipy.sparse.triu`` do."""
    m = (len(graph.indices) + loops) // 2
    # The kernel writes one entry past the last edge.
    tails, heads = np.empty(m + 1, np.int32), np.empty(m + 1, np.int32)
    _list_edges(graph, tails, heads)
    return Edges(tails[:m], heads[:m])


@kernel
def _list_edges(graph: Graph, tails: Array, heads: Array) -> None:
    indptr, indices = graph.indptr, graph.indices
    e = 0
    for v in range(len(indptr) - 1):
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            # Write always and advance sometimes: a branch here is mispredicted half the time.
            tails[e], heads[e] = v, indices[arc]
            e += int(indices[arc] >= v)


def degrees_of(edges: Edges, n: int) -> Array:
    """Count the edges at each node, a self-loop once."""
    degree = np.zeros(n, np.int32)
    _count_ends(edges, degree)
    return degree


@kernel
def _count_ends(edges: Edges, degree: Array) -> None:
    for u, v in zip(edges.tails, edges.heads):
        tick(2)
        degree[u] += 1
        if u != v:
            degree[v] += 1


def graph_of(edges: Edges, n: int) -> Graph:
    """Build the adjacency arrays. Edges listed by their lower end keep their order."""
    indptr = np.zeros(n + 1, np.int32)
    np.cumsum(degrees_of(edges, n), out=indptr[1:])
    return Graph(indptr, per_arc(edges, indptr, edges.heads, edges.tails))


def per_arc(edges: Edges, indptr: Array, at_tail: Array, at_head: Array) -> Array:
    """A value for each end of each edge, in the arc order of `graph_of`."""
    values = np.empty(indptr[-1], at_tail.dtype)
    _spread(values, edges, indptr.copy(), at_tail, at_head)
    return values


@kernel
def _spread(out: Array, edges: Edges, cursor: Array, at_tail: Array, at_head: Array) -> None:
    for e in range(len(edges.tails)):
        tick(4)
        u, v = edges.tails[e], edges.heads[e]
        out[cursor[u]] = at_tail[e]
        cursor[u] += 1
        if u != v:
            out[cursor[v]] = at_head[e]
            cursor[v] += 1


def only_arcs(graph: Graph, is_kept: Array) -> Graph:
    """Keep the arcs of a mask, which must have both arcs of an edge or neither."""
    kept = np.flatnonzero(is_kept)
    kept_before_each_row = np.searchsorted(kept, graph.indptr).astype(np.int32)
    weights = None if graph.weights is None else graph.weights[kept]
    return Graph(kept_before_each_row, graph.indices[kept], weights)


def edges_within(graph: Graph, label: Array) -> Graph:
    """Keep the edges whose two ends have one label."""
    return only_arcs(graph, label[graph.tails()] == label[graph.indices])


def induced(graph: Graph, nodes: Array) -> Graph:
    """The graph on some distinct nodes, numbered in their order."""
    if len(nodes) < graph.n:
        is_kept = np.zeros(graph.n, np.bool_)
        is_kept[nodes] = True
        graph = only_arcs(graph, is_kept[graph.tails()] & is_kept[graph.indices])
    no_clusters = np.full(graph.n, -1, np.int32)  # so that every edge is between clusters
    return edges_between(graph, no_clusters, nodes, graph.m)


def edges_between(graph: Graph, label: Array, kept: Array, m: int) -> Graph:
    """The m edges that lie inside no cluster, on the nodes `kept`, numbered in that order."""
    renumbered = np.empty(graph.n, np.int32)
    renumbered[kept] = np.arange(len(kept), dtype=np.int32)
    weights = None if graph.weights is None else np.empty(2 * m, graph.weights.dtype)
    rest = Graph(np.zeros(len(kept) + 1, np.int32), np.empty(2 * m, np.int32), weights)
    _copy_between(graph, label, kept, renumbered, rest, weights)
    return rest


@kernel
def _copy_between(
    graph: Graph, label: Array, kept: Array, renumbered: Array, rest: Graph, weights: Array | None
) -> None:
    """`weights` are those of `rest`. Numba can test only an argument itself for None."""
    indptr, indices = graph.indptr, graph.indices
    size = 0
    for i, v in enumerate(kept):
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            if label[v] < 0 or label[indices[arc]] != label[v]:
                rest.indices[size] = renumbered[indices[arc]]
                if weights is not None:
                    weights[size] = weight_of(graph.weights, arc)
                size += 1
        rest.indptr[i + 1] = size


def network_of(tails: Array, heads: Array, n: int, widths: Array | None = None) -> "csr_array":
    """Directed arcs as a matrix for SciPy. The widths of parallel arcs add up."""
    from scipy.sparse import csr_array

    data = np.ones(len(tails)) if widths is None else widths.astype(np.int32)
    return csr_array((data, (tails.astype(np.int32), heads.astype(np.int32))), shape=(n, n))


def edges_at(edges: Edges, chosen: Array) -> Array:
    """The edges that have an end in the mask `chosen`."""
    ids = np.empty(edges.m + 1, np.int32)
    count = _edges_at(edges, chosen, ids)
    return ids[:count]


@kernel
def _edges_at(edges: Edges, chosen: Array, ids: Array) -> int:
    count = 0
    for e in range(len(edges.tails)):
        tick(2)
        ids[count] = e  # kept only if the count moves on, which needs no branch
        count += int(chosen[edges.tails[e]] | chosen[edges.heads[e]])
    return count
