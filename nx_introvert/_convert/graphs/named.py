"""Graphs whose nodes have names, and whose results are sets and dicts."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from ..._core.graph import Array, Edges, Graph, count_loops, graph_of
from ..._core.grouping import sort_by_counting
from ..._core.runtime.progress import stage
from ..._core.runtime.slices import in_slices, spans
from ..._types import Clusters, Coloring, Edge, Node, Sides
from .indexed import Indexed, Naming, require_32_bits


def from_edges(nodes: list[Node], given: Edges, tags: list[Node] | None) -> tuple[Graph, Naming]:
    """The graph of edges in any order and orientation."""
    require_32_bits(len(nodes), 2 * given.m)
    edges = Edges(np.minimum(*given), np.maximum(*given))
    order = sort_by_counting(edges.heads, len(nodes))[0]
    order = order[sort_by_counting(edges.tails[order], len(nodes))[0]]
    place = np.empty(given.m, np.int32)
    place[order] = np.arange(given.m, dtype=np.int32)
    naming = Naming(nodes, place, given.tails > given.heads, tags)
    return graph_of(edges.take(order), len(nodes)), naming


class Named(Indexed):
    naming: Naming

    def __init__(self, with_loops: Graph, naming: Naming) -> None:
        super().__init__(with_loops, count_loops(with_loops))
        self.naming, self.nodes = naming, naming.nodes

    def detached(self) -> "Named":
        return Named(self.with_loops, self.naming)

    @cached_property
    def _objects(self) -> Array:
        return np.fromiter(self.nodes, object, self.n)

    def names(self, nodes: Array) -> list[Node]:
        return self._objects[nodes].tolist()

    def to_core(self, values: Array) -> Array:
        if self.naming.place is None:
            return values
        ordered = np.empty_like(values)
        ordered[self.naming.place] = values
        return ordered

    def to_user(self, values: Array) -> Array:
        return values if self.naming.place is None else values[self.naming.place]

    def edge_keys(self, chosen: Array | None = None) -> Iterator[Edge]:
        _, _, flipped, tags = self.naming
        first, second = map(self.to_user, self.edges)
        if flipped is not None:
            first, second = np.where(flipped, second, first), np.where(flipped, first, second)
        if chosen is not None:
            kept = np.flatnonzero(self.to_user(chosen))
            first, second = first[kept], second[kept]
            tags = None if tags is None else [tags[i] for i in kept.tolist()]
        return chain.from_iterable(
            zip(self.names(first[s]), self.names(second[s]), *([] if tags is None else [tags[s]]))
            for s in spans(len(first))
        )

    def edge_list(self, chosen: Array) -> list[Edge]:
        return list(self.edge_keys(chosen))

    def per_edge(self, values: Array, meanings: Array | None = None) -> Coloring:
        chosen = values >= 0 if values.min(initial=0) < 0 else None
        named = self.to_user(values if meanings is None else meanings)
        if chosen is not None:
            named = named[self.to_user(chosen)]
        result: Coloring = {}
        stage("writing the result", len(named), "edges", lambda: len(result))
        each = chain.from_iterable(named[s].tolist() for s in spans(len(named)))
        result.update(zip(self.edge_keys(chosen), each))
        return result

    def clusters(self, members: Array, cluster: Array) -> Clusters:
        order, first = sort_by_counting(cluster, int(cluster.max(initial=-1)) + 1)
        names, ends = self.names(members[order]), first.tolist()
        return [set(in_slices(names[a:b], b - a)) for a, b in pairwise(ends)]

    def sides(self, second: Array) -> Sides:
        one, other = self.names(~second), self.names(second)
        return set(in_slices(one, len(one))), set(in_slices(other, len(other)))
