"""A user's graph as arrays, with what it takes to give results back in the user's terms."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._core.graph import Array, Edges, Graph, edges_of, graph_of

Edge = tuple[Hashable, ...]

#: Nodes, and ends of edges, are counted in 32 bits.
MAX_INDEX = 2**31 - 8


def reversed_edge(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


def require_32_bits(nodes: int, arcs: int) -> None:
    if max(nodes, arcs) > MAX_INDEX:
        raise ValueError(
            f"the graph has {nodes:,} nodes and {arcs:,} edge ends, but indices are 32-bit, "
            f"so each count must be at most {MAX_INDEX:,}"
        )


@dataclass(frozen=True, eq=False)
class Indexed:
    """The core numbers the edges as `edges` lists them, which may not be the user's order."""

    with_loops: Graph
    loops: int
    nodes: list[Any] | None  #: None for a matrix, whose results are arrays
    place: Array | None = None  #: the core's number for each of the user's edges
    flipped: Array | None = None  #: whether the user's edge runs from its higher end
    tags: list[Any] | None = None  #: the keys that tell parallel edges apart

    @classmethod
    def from_edges(cls, nodes: list[Any], given: Edges, tags: list[Any] | None) -> "Indexed":
        require_32_bits(len(nodes), 2 * given.m)
        order = np.argsort(given.pairs(), kind="stable")
        place = np.empty(given.m, np.int32)
        place[order] = np.arange(given.m)
        edges = Edges(np.minimum(*given), np.maximum(*given)).take(order)
        loops = int(np.count_nonzero(given.tails == given.heads))
        return cls(
            graph_of(edges, len(nodes)), loops, nodes, place, given.tails > given.heads, tags
        )

    @property
    def n(self) -> int:
        return self.with_loops.n

    @property
    def m(self) -> int:
        """The number of edges, self-loops included."""
        return (len(self.with_loops.indices) + self.loops) // 2

    @cached_property
    def edges(self) -> Edges:
        """All edges, self-loops included."""
        return edges_of(self.with_loops, self.loops)

    @cached_property
    def graph(self) -> Graph:
        """The graph without its self-loops."""
        if not self.loops:
            return self.with_loops
        return graph_of(self.edges.take(self.edges.tails != self.edges.heads), self.n)

    @cached_property
    def index(self) -> dict[Any, int]:
        return dict(zip(range(self.n) if self.nodes is None else self.nodes, range(self.n)))

    @cached_property
    def _objects(self) -> Array:
        return np.arange(self.n) if self.nodes is None else np.fromiter(self.nodes, object, self.n)

    def names(self, nodes: Array) -> list[Any]:
        return self._objects[nodes].tolist()

    def to_core(self, values: Array) -> Array:
        """Per-edge values from the user's order to the core's."""
        if self.place is None:
            return values
        ordered = np.empty_like(values)
        ordered[self.place] = values
        return ordered

    def to_user(self, values: Array) -> Array:
        return values if self.place is None else values[self.place]

    def edge_keys(self, chosen: Array | None = None) -> Iterator[Edge]:
        """The edges as the user's graph yields them; `chosen` is a mask in the core's order."""
        first, second = map(self.to_user, self.edges)
        if self.flipped is not None:
            first, second = np.where(self.flipped, (second, first), (first, second))
        tags = self.tags
        if chosen is not None:
            kept = np.flatnonzero(self.to_user(chosen))
            first, second = first[kept], second[kept]
            tags = None if tags is None else [tags[i] for i in kept.tolist()]
        return zip(self.names(first), self.names(second), *([] if tags is None else [tags]))

    def edge_key(self, e: int) -> Edge:
        return next(self.edge_keys(np.arange(self.m) == e))

    def edge_list(self, chosen: Array) -> Any:
        """The chosen edges: a list of keys, or for a matrix an array with a row for each."""
        if self.nodes is None:
            return np.column_stack(self.edges.take(chosen))
        return list(self.edge_keys(chosen))

    def per_edge(self, values: Array, meanings: Array | None = None) -> Any:
        """A dict of ``meanings[value]`` without the values -1; for a matrix, an array with them."""
        chosen = values >= 0 if values.min(initial=0) < 0 else None
        if self.nodes is None:
            return values if meanings is None else np.where(values < 0, -1, meanings[values])
        values = self.to_user(values)
        if chosen is not None:
            values = values[values >= 0]
        named = values if meanings is None else meanings[values]
        return dict(zip(self.edge_keys(chosen), named.tolist()))
