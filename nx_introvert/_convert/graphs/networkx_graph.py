"""NetworkX graphs."""

from collections.abc import Hashable, Iterator
from itertools import chain
from operator import itemgetter

import networkx as nx
import numpy as np

from ..._core.graph import Array, Edges, Graph
from ..._core.runtime.slices import in_slices, read_ints
from ..._types import Foreign, Node
from ..canonical import canonical_key
from .indexed import Naming, PerEdge, require_32_bits
from .named import Named, from_edges


class NetworkXGraph(Named):
    def __init__(self, G: nx.Graph) -> None:
        self._G, self.directed = G, G.is_directed()
        simple = not (self.directed or G.is_multigraph()) and isinstance(
            getattr(G, "_adj", None), dict
        )
        super().__init__(*(_read_adjacency(G) if simple else _read_edges(G)))

    def own_lists(self, lists: object) -> object:
        return PerEdge(self._attribute(lists, None)) if isinstance(lists, str) else lists

    def own_weights(self, weight: object) -> PerEdge | None:
        if callable(weight) or isinstance(weight, bool) or not isinstance(weight, Hashable):
            raise TypeError(f"weight must name an edge attribute, not {weight!r}")
        return None if weight is None else PerEdge(self._attribute(weight, 1))

    def lacks_attribute(self, name: object) -> bool:
        return bool(self.m) and not any(name in edge[-1] for edge in self._G.edges(data=True))

    def own_positions(self) -> Foreign:
        stored = nx.get_node_attributes(self._G, "pos")
        return stored if len(stored) == self.n else None

    def _attribute(self, name: Hashable, default: object) -> list[Foreign]:
        edges = in_slices(self._G.edges(data=True), self.m)
        return [edge[-1].get(name, default) for edge in edges]


def _read_adjacency(G: nx.Graph) -> tuple[Graph, Naming]:
    """Chaining the adjacency dicts is several times faster than walking ``G.edges``."""
    nodes, rows = list(G._adj), G._adj.values()
    ends = np.cumsum(
        np.fromiter(map(len, in_slices(rows, len(nodes))), np.int64, len(nodes)), dtype=np.int64
    )
    arcs = int(ends[-1]) if nodes else 0
    require_32_bits(len(nodes), arcs)
    indptr = np.concatenate([[0], ends]).astype(np.int32)
    return Graph(indptr, _positions(nodes, chain.from_iterable(rows), arcs)), Naming(nodes)


def _read_edges(G: nx.Graph) -> tuple[Graph, Naming]:
    nodes = list(G)
    if _iterates_over_a_set(G) and set(map(type, nodes)) != {int}:
        nodes.sort(key=canonical_key)
    keys = list(iter(G.edges))
    ends = _positions(nodes, chain.from_iterable(map(itemgetter(0, 1), keys)), 2 * len(keys))
    tags = [key[2] for key in keys] if G.is_multigraph() else None
    return from_edges(nodes, Edges(ends[::2], ends[1::2]), tags)


def _iterates_over_a_set(G: nx.Graph) -> bool:
    """A view of under half a graph yields its nodes in hash order, and so do views of that."""
    nodes: Foreign = getattr(G, "_node", None)
    while hasattr(nodes, "NODE_OK") and hasattr(nodes, "_atlas"):
        shown = getattr(nodes.NODE_OK, "nodes", None)
        if shown is not None and 2 * len(shown) < len(nodes._atlas):
            return True
        nodes = nodes._atlas
    return False


def _positions(nodes: list[Node], mentions: Iterator[Node], count: int) -> Array:
    """The position in `nodes` of each node mentioned."""
    n = len(nodes)
    if set(map(type, nodes)) == {int} and min(nodes) >= 0 and max(nodes) < min(4 * n, 2**31):
        # Small ints need no look-up by hash, which would be most of the cost.
        numbers, mentioned = np.fromiter(nodes, np.int32, n), read_ints(mentions, count)
        if np.array_equal(numbers, np.arange(n, dtype=np.int64)):
            return mentioned
        position = np.empty(4 * n, np.int32)
        position[numbers] = np.arange(n, dtype=np.int64)
        return position[mentioned]
    index = dict(in_slices(zip(nodes, range(n)), n))
    return read_ints(map(index.__getitem__, mentions), count)
