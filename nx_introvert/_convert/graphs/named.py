"""Graphs whose nodes have names, and whose clusters and sides are sets."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import chain, pairwise

import numpy as np

from ..._core.graph import Array, Edges, Graph, count_loops, graph_of
from ..._core.grouping import inverse, sort_by_counting
from ..._core.runtime.progress import stage
from ..._core.runtime.slices import in_slices, spans
from ..._types import Clusters, Coloring, Edge, Node, Sides
from .indexed import Indexed, Naming, require_32_bits


def from_edges(
    nodes: list[Node], given: Edges, tags: Sequence[Hashable] | None
) -> tuple[Graph, Naming]:
    """The graph of edges in any order and orientation."""
    require_32_bits(len(nodes), 2 * given.m)
    edges = Edges(np.minimum(*given), np.maximum(*given))
    by_head, _ = sort_by_counting(edges.heads, len(nodes))
    then_by_tail, _ = sort_by_counting(edges.tails[by_head], len(nodes))
    order = by_head[then_by_tail]
    naming = Naming(nodes, place=inverse(order), flipped=given.tails > given.heads, tags=tags)
    return graph_of(edges.take(order), len(nodes)), naming


class Named(Indexed):
    naming: Naming

    def __init__(self, with_loops: Graph, naming: Naming) -> None:
        super().__init__(with_loops, count_loops(with_loops))
        self.naming = naming
        self.nodes = naming.nodes
        self.has_sorted_rows = naming.place is not None  # as `from_edges` leaves them

    def detached(self) -> "Keyed":
        return Keyed(self.with_loops, self.naming)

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

    def ends(self) -> Edges:
        lower, higher = map(self.to_user, self.edges)
        flipped = self.naming.flipped
        if flipped is None:
            return Edges(lower, higher)
        return Edges(np.where(flipped, higher, lower), np.where(flipped, lower, higher))

    def edge_keys(self, chosen: Array | None = None) -> Iterator[Edge]:
        first, second = self.ends()
        tags = self.naming.tags
        if chosen is not None:
            kept = np.flatnonzero(self.to_user(chosen))
            first, second = first[kept], second[kept]
            if tags is not None:
                tags = [tags[i] for i in kept.tolist()]

        def keys_in(some: slice) -> Iterator[Edge]:
            ends = self.names(first[some]), self.names(second[some])
            return zip(*ends) if tags is None else zip(*ends, tags[some])

        return chain.from_iterable(map(keys_in, spans(len(first))))

    def edge_list(self, chosen: Array) -> list[Edge]:
        return list(self.edge_keys(chosen))

    def clusters(self, members: Array, cluster: Array) -> Clusters:
        order, first = sort_by_counting(cluster, int(cluster.max(initial=-1)) + 1)
        names = self.names(members[order])
        return [_set_of(names[start:stop]) for start, stop in pairwise(first.tolist())]

    def sides(self, second: Array) -> Sides:
        return _set_of(self.names(~second)), _set_of(self.names(second))


class Keyed(Named):
    """A graph whose results for the edges are dicts."""

    def per_edge(self, values: Array, meanings: Array | None = None) -> Coloring:
        shown = self.to_user(values if meanings is None else meanings)
        chosen = None
        if values.min(initial=0) < 0:
            chosen = values >= 0
            shown = shown[self.to_user(chosen)]
        result: Coloring = {}
        stage("writing the result", len(shown), "edges", lambda: len(result))
        each = chain.from_iterable(shown[some].tolist() for some in spans(len(shown)))
        result.update(zip(self.edge_keys(chosen), each))
        return result


def _set_of(nodes: list[Node]) -> set[Node]:
    return set(in_slices(nodes, len(nodes)))
