"""NetworkX graphs to arrays."""

from itertools import chain
from operator import itemgetter
from typing import Any

import networkx as nx
import numpy as np
from networkx.classes.coreviews import FilterAtlas

from .._core.graph import Array, Edges, Graph, count_loops
from .canonical import canonical_key
from .indexed import Indexed, require_32_bits


def read(G: Any) -> Indexed:
    if G.is_directed():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs; pass G.to_undirected()"
        )
    if G.is_multigraph() or not isinstance(G._adj, dict):
        return _read_edges(G)
    # Chaining the adjacency dicts is several times faster than walking G.edges.
    nodes, rows = list(G._adj), G._adj.values()
    ends = np.cumsum(np.fromiter(map(len, rows), np.int64, len(nodes)))
    arcs = int(ends[-1]) if nodes else 0
    require_32_bits(len(nodes), arcs)
    indptr = np.concatenate([[0], ends]).astype(np.int32)
    graph = Graph(indptr, _positions(nodes, chain.from_iterable(rows), arcs))
    return Indexed(graph, count_loops(graph), nodes)


def _read_edges(G: Any) -> Indexed:
    nodes = list(G)
    if _iterates_over_a_set(G._node) and set(map(type, nodes)) != {int}:
        nodes.sort(key=canonical_key)
    keys = list(iter(G.edges))
    ends = _positions(nodes, chain.from_iterable(map(itemgetter(0, 1), keys)), 2 * len(keys))
    tags = [key[2] for key in keys] if G.is_multigraph() else None
    return Indexed.from_edges(nodes, Edges(ends[::2], ends[1::2]), tags)


def _iterates_over_a_set(atlas: Any) -> bool:
    """A view of under half a graph yields its nodes in hash order."""
    while isinstance(atlas, FilterAtlas):
        shown = getattr(atlas.NODE_OK, "nodes", None)
        if shown is not None and 2 * len(shown) < len(atlas._atlas):
            return True
        atlas = atlas._atlas
    return False


def _positions(nodes: list[Any], mentions: Any, count: int) -> Array:
    """The position in `nodes` of each node mentioned."""
    n = len(nodes)
    if set(map(type, nodes)) == {int} and min(nodes) >= 0 and max(nodes) < min(4 * n, 2**31):
        # Small ints need no look-up by hash, which would be most of the cost.
        numbers, mentioned = np.fromiter(nodes, np.int32, n), np.fromiter(mentions, np.int32, count)
        if np.array_equal(numbers, np.arange(n)):
            return mentioned
        position = np.empty(4 * n, np.int32)
        position[numbers] = np.arange(n)
        return position[mentioned]
    index = dict(zip(nodes, range(n)))
    return np.fromiter(map(index.__getitem__, mentions), np.int32, count)
