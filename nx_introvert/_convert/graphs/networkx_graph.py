"""NetworkX graphs."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain, compress
from operator import eq, itemgetter
from typing import Any

import networkx as nx
import numpy as np

from ..._core.graph import Array, Edges, Graph
from ..._core.runtime.slices import in_slices, read_ints
from ..._types import NetworkXGraph, Node
from ..values.canonical import canonical_key
from ..values.foreign import is_name
from ..values.warn import warn
from .indexed import ABSENT, InOrder, Naming, require_32_bits
from .named import Keyed, from_edges

#: Int nodes are looked up in a table if that is at most this many times as long as they are many.
_TABLE_FACTOR = 4


class FromNetworkX(Keyed):
    def __init__(self, G: NetworkXGraph) -> None:
        self._G = G
        self.directed = G.is_directed()
        adjacency: Any = getattr(G, "_adj", None)  # which for a view is no dict
        is_plain = isinstance(adjacency, dict) and not self.directed and not G.is_multigraph()
        self._adjacency = adjacency if is_plain else None
        super().__init__(*(_read_adjacency(adjacency) if is_plain else _read_edges(G)))
        self.has_node_order = not _iterates_over_a_set(G) or self.nodes == list(G)

    def weights_for(self, weight: object) -> object:
        if callable(weight) or isinstance(weight, bool) or not is_name(weight):
            raise TypeError(f"weight must name an edge attribute, not {weight!r}")
        return None if weight is None else InOrder(self._attribute(weight, default=1))

    def edge_attribute(self, name: Hashable, argument: str) -> object:
        if not isinstance(name, str):
            raise TypeError(f"{argument} must be a mapping or an attribute's name, not {name!r}")
        self.warn_of_default(name)
        values = [ABSENT if x is None else x for x in self._attribute(name, default=None)]
        if values and values[0] is ABSENT and self.lacks_attribute(name):
            raise ValueError(f"edge {self.edge_key(0)!r} has no attribute {name!r}, nor has any")
        return InOrder(values)

    def node_attribute(self, name: Hashable, argument: str) -> object:
        nodes: Iterable[Any] = self._G.nodes(data=True)  # as in `_attribute`
        values = {node: attributes[name] for node, attributes in nodes if name in attributes}
        if len(values) < self.n:
            self._warn_if_declared("node_default", name)
        if self.n and not values:
            raise ValueError(f"node {self.nodes[0]!r} has no attribute {name!r}, nor has any")
        return values

    def warn_of_default(self, name: object) -> None:
        defaults = self._G.graph.get("edge_default")
        if not defaults or not isinstance(defaults, Mapping):
            return
        if name == "weight" and defaults.get(name) == 1:  # as a missing weight is read
            return
        if any(name not in edge[-1] for edge in self._G.edges(data=True)):
            self._warn_if_declared("edge_default", name)

    def _warn_if_declared(self, key: str, name: Hashable) -> None:
        """`nx.read_graphml` and `nx.read_gexf` leave a file's defaults among the graph's data."""
        defaults = self._G.graph.get(key)
        if isinstance(defaults, Mapping) and name in defaults:
            warn(
                f"G.graph[{key!r}] declares {name!r} to be {defaults[name]!r}, but that "
                f"is not used, as in NetworkX; set the attribute wherever it is missing"
            )

    def has_edge_attribute(self, name: object) -> bool:
        return any(name in edge[-1] for edge in self._G.edges(data=True))

    def lacks_attribute(self, name: object) -> bool:
        return bool(self.m) and not self.has_edge_attribute(name)

    def stored_positions(self) -> Mapping[Node, Iterable[float]] | None:
        stored = nx.get_node_attributes(self._G, "pos")
        return stored if len(stored) == self.n else None

    def _attribute(self, name: Hashable, *, default: object) -> list[object]:
        if self._adjacency is not None:  # which is about three times as fast as `G.edges`
            at_arcs = chain.from_iterable(row.values() for row in self._adjacency.values())
            is_first_arc = self.with_loops.indices >= self.with_loops.tails()
            at_edges = compress(at_arcs, is_first_arc.tobytes())
            return [data.get(name, default) for data in in_slices(at_edges, self.m)]
        # The stubs allow only strings as names, where NetworkX takes any hashable.
        edges: Iterable[Any] = self._G.edges(data=True)
        return [edge[-1].get(name, default) for edge in in_slices(edges, self.m)]


def _read_adjacency(adjacency: dict[Node, dict[Node, object]]) -> tuple[Graph, Naming]:
    """Chaining the adjacency dicts is several times faster than walking ``G.edges``."""
    nodes, rows = list(adjacency), adjacency.values()
    degrees = np.fromiter(map(len, in_slices(rows, len(nodes))), np.int64, len(nodes))
    arcs = int(degrees.sum())
    require_32_bits(len(nodes), arcs)
    indptr = np.zeros(len(nodes) + 1, np.int32)
    degrees.cumsum(out=indptr[1:], dtype=np.int32)
    return Graph(indptr, _positions(nodes, chain.from_iterable(rows), arcs)), Naming(nodes)


def _read_edges(G: NetworkXGraph) -> tuple[Graph, Naming]:
    nodes = list(G)
    if _iterates_over_a_set(G) and set(map(type, nodes)) != {int}:  # ints hash alike in any run
        nodes.sort(key=canonical_key)
    keys = list(iter(G.edges))  # with `iter`, so that the edges are not counted first
    mentions = chain.from_iterable(map(itemgetter(0, 1), keys))
    ends = _positions(nodes, mentions, 2 * len(keys))
    tags = list(map(itemgetter(2), keys)) if G.is_multigraph() else None
    return from_edges(nodes, Edges(ends[::2], ends[1::2]), tags)


def _iterates_over_a_set(G: NetworkXGraph) -> bool:
    """A view of under half a graph yields its nodes in hash order, and so do views of that."""
    nodes: Any = getattr(G, "_node", None)
    while hasattr(nodes, "NODE_OK") and hasattr(nodes, "_atlas"):
        shown = getattr(nodes.NODE_OK, "nodes", None)
        if shown is not None and 2 * len(shown) < len(nodes._atlas):
            return True
        nodes = nodes._atlas
    return False


def _positions(nodes: list[Node], mentions: Iterator[Node], count: int) -> Array:
    """The position in `nodes` of each node mentioned."""
    n = len(nodes)
    table_size = min(_TABLE_FACTOR * n, 2**31)
    are_ints = set(map(type, nodes)) == {int}
    if are_ints and all(map(eq, nodes, range(n))):
        return read_ints(mentions, count)
    if not are_ints or min(nodes) < 0 or max(nodes) >= table_size:
        index = dict(in_slices(zip(nodes, range(n)), n))
        return read_ints(map(index.__getitem__, mentions), count)

    # These need no look-up by hash, which would be most of the cost.
    position = np.empty(table_size, np.int32)
    position[np.fromiter(nodes, np.int32, n)] = np.arange(n, dtype=np.int32)
    return position[read_ints(mentions, count)]
