"""The one conversion to graph-tool, and the searches in its result."""

import os
from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import graph_tool
import numpy as np
from graph_tool.centrality import closeness
from numpy.typing import NDArray

from ._calls import Graph

try:
    from graph_tool.topology import label_components
    from graph_tool.topology import shortest_distance as shortest_distance
except ImportError:  # where newer releases document them
    from graph_tool.structure import label_components
    from graph_tool.structure import shortest_distance as shortest_distance

Array: TypeAlias = NDArray[Any]

# OpenMP's threads do not survive a fork, and a child that asked for them would wait for ever.
os.register_at_fork(after_in_child=lambda: graph_tool.openmp_set_num_threads(1))


def directed_graph(n: int, arcs: Array) -> graph_tool.Graph:
    """A graph in which graph-tool visits each node's arcs in the order given."""
    g = graph_tool.Graph(directed=True)
    g.add_vertex(n)
    g.add_edge_list(arcs)
    return g


class Arcs:
    """A directed graph on the nodes 0 to n - 1. Arc i leads from ``tails[i]`` to ``heads[i]``.

    `lengths` are floats, or None if all are 1.
    """

    def __init__(self, n: int, tails: Array, heads: Array, lengths: Array | None) -> None:
        self.n = n
        self.tails = tails
        self.heads = heads
        self.lengths = lengths
        self.g = directed_graph(n, np.column_stack([tails, heads]))
        self.length_map = None if lengths is None else self.g.new_ep("double", vals=lengths)

        self._distance_map = self.g.new_vp("int32_t" if lengths is None else "double")
        self._parent_map = self.g.new_vp("int64_t")
        self._distances = np.asarray(self._distance_map.a)
        self._parents = np.asarray(self._parent_map.a)
        self._own_numbers = np.arange(n, dtype=np.int64)
        #: The distance of a node that a search does not reach.
        self.unreached = np.iinfo(np.int32).max if lengths is None else np.inf

    def distances_from(self, source: int) -> Array:
        """Each node's distance. The next search overwrites the array that is returned."""
        self._search(source)
        return self._distances

    def nearest_first(self, source: int, depth: int) -> tuple[Array, Array]:
        """The nodes within `depth` arcs in the order of a breadth-first search, and how far."""
        # To graph-tool, a depth of 0 means no limit.
        others = self._search(source, max_dist=depth, return_reached=True)[-1] if depth else []
        nodes = np.append(source, np.asarray(others, np.int64))
        self._distances[source] = 0
        return nodes, self._distances[nodes]

    def _search(self, source: int, **options: object) -> Any:
        # graph-tool resets the distances, but takes a node that has a parent as visited.
        self._parents[:] = self._own_numbers
        maps = {"dist_map": self._distance_map, "pred_map": self._parent_map}
        return shortest_distance(self.g, source, weights=self.length_map, **maps, **options)

    def distance_sums(self) -> Array:
        """For each node, the sum of its distances to the nodes that it reaches."""
        with np.errstate(divide="ignore"):
            return 1 / self._closeness(harmonic=False)

    def reciprocal_sums(self) -> Array:
        """For each node, the sum of the reciprocals of those distances. No length may be 0."""
        return self._closeness(harmonic=True)

    def _closeness(self, *, harmonic: bool) -> Array:
        """One call searches from every node, on all threads. Ctrl-C cannot stop it."""
        # Without lengths it would mark the nodes in a hash table, which is slower.
        lengths = self.g.new_ep("double", val=1) if self.lengths is None else self.length_map
        return np.array(closeness(self.g, weight=lengths, norm=False, harmonic=harmonic).a)

    @cached_property
    def _component(self) -> Array:
        """A label for each node, of its strongly connected component."""
        labels, _ = label_components(self.g)
        return np.array(labels.a)

    def is_strongly_connected(self) -> bool:
        return not self._component.any()

    def count_reached(self, sources: Array) -> Array:
        """How many other nodes each source reaches, which is the same within a component.

        Only a component that an arc leaves needs a search. Any other reaches just itself.
        """
        component = self._component
        reached = np.bincount(component)
        at_tail = component[self.tails]
        with_exit = at_tail[at_tail != component[self.heads]]
        member = np.empty(len(reached), np.int64)
        member[component] = self._own_numbers
        for label in np.intersect1d(with_exit, component[sources]):
            distances = self.distances_from(int(member[label]))
            reached[label] = np.count_nonzero(distances < self.unreached)
        return reached[component[sources]] - 1

    def reversed(self) -> "Arcs":
        """The graph with each arc turned round, which is this one if it is symmetric."""
        forward = np.argsort(self.tails * self.n + self.heads)
        backward = np.argsort(self.heads * self.n + self.tails)
        pairs = [(self.tails, self.heads), (self.heads, self.tails)]
        if self.lengths is not None:
            pairs.append((self.lengths, self.lengths))
        if all(np.array_equal(one[forward], other[backward]) for one, other in pairs):
            return self
        return Arcs(self.n, self.heads, self.tails, self.lengths)


class Converted(Arcs):
    """A NetworkX graph as its own searches see it.

    An undirected edge is two arcs, and of parallel edges only the shortest counts.
    """

    def __init__(self, G: Graph, weight: Hashable) -> None:
        self.nodes = list(G)
        self.number = {node: i for i, node in enumerate(self.nodes)}
        adjacency: dict[Any, Any] = dict(G.adjacency())
        rows = [adjacency[node] for node in self.nodes]
        neighbors = list(map(list, rows))  # as a view's `len` may count hidden ones
        tails = np.repeat(np.arange(len(rows), dtype=np.int64), list(map(len, neighbors)))
        heads = self.numbers(chain.from_iterable(neighbors))

        weights: list[Any] = []
        if weight is not None:
            attributes = chain.from_iterable(row.values() for row in rows)
            if G.is_multigraph():
                weights = [min(weights_of(keyed, weight).values()) for keyed in attributes]
            else:
                weights = [data.get(weight, 1) for data in attributes]
        #: The type that NetworkX's sums of the weights have.
        self.distance_type: type = type(sum(kind(0) for kind in set(map(type, weights))))
        are_all_one = all(x == 1 for x in weights)
        super().__init__(len(rows), tails, heads, None if are_all_one else np.array(weights, float))

    def numbers(self, nodes: Iterable[Any]) -> Array:
        return np.fromiter(map(self.number.__getitem__, nodes), np.int64)

    def as_distance(self, value: float) -> Any:
        """The number with the type that NetworkX gives it. Zero stays the int 0, as there."""
        return self.distance_type(value) if value else 0


def weights_of(parallel: dict[Any, Any], weight: Hashable) -> dict[Any, Any]:
    """The weight of each of a multigraph's edges between two nodes, by its key."""
    return {key: data.get(weight, 1) for key, data in parallel.items()}
