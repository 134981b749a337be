"""Contract groups of nodes, so that a whole group moves at the cost of one node."""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of, weight_of
from ...grouping import Groups, compacted, sort_by_counting
from ...runtime.jit import helper, sized_kernel
from ...runtime.slices import tick

_NONE_PINNED = np.empty(0, np.bool_)


class Level(NamedTuple):
    """A graph whose nodes may stand for groups, with the sums of their sizes and edges."""

    graph: Graph
    node_size: Array
    is_pinned: Array = _NONE_PINNED  #: nodes that others may join, but that never move

    def singletons(self) -> Array:
        return np.arange(self.graph.n, dtype=np.int32)

    def sizes_of(self, label: Array) -> Array:
        """The size of each cluster of a partition."""
        return np.bincount(label, self.node_size, self.graph.n)


class Links(NamedTuple):
    """The weight from one node or group to each cluster."""

    weight: Array  #: per cluster; whoever reads an entry sets it to 0 again
    near: Array  #: a list of the clusters whose entry is not 0


def links_for(n: int) -> Links:
    return Links(np.zeros(n, np.float64), np.empty(n + 1, np.int32))


@helper
def add_links(graph: Graph, label: Array, v: int, links: Links, count: int) -> int:
    """Add the edges of v, where `count` clusters are near so far. Return the new count."""
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        c = label[graph.indices[arc]]
        if c >= 0:
            links.near[count] = c  # kept only if the count moves on, which needs no branch
            count += int(links.weight[c] == 0)
            links.weight[c] += weight_of(graph.weights, arc)
    return count


def contract(level: Level, label: Array) -> tuple[Level, Array]:
    """The level that has a node for each cluster of a partition; and that node for each old one."""
    names, group = compacted(label, level.graph.n)
    n = len(names)
    if n == level.graph.n:
        return level, level.singletons()
    groups = sort_by_counting(group, n)
    indptr = np.zeros(n + 1, np.int32)
    indices = np.empty(len(level.graph.indices), np.int32)
    weights = np.empty(len(indices), np.float64)
    arcs = _join_groups(level.graph, group, groups, links_for(n), indptr, indices, weights)
    graph = Graph(indptr, indices[:arcs], weights[:arcs])
    is_pinned = np.bincount(group, level.is_pinned, n) > 0 if len(level.is_pinned) else _NONE_PINNED
    return Level(graph, np.bincount(group, level.node_size, n), is_pinned), group


@sized_kernel("graph", passes=50)
def _join_groups(
    graph: Graph,
    group: Array,
    groups: Groups,
    links: Links,
    indptr: Array,
    indices: Array,
    weights: Array,
) -> int:
    """Fill in the last three, as the graph between the groups. Return its number of arcs."""
    arcs = 0
    for g in range(len(indptr) - 1):
        count = 0
        for v in groups.members[groups.first[g] : groups.first[g + 1]]:
            tick(2 + 2 * degree_of(graph, v))
            count = add_links(graph, group, v, links, count)
        for other in links.near[:count]:
            if other != g:
                indices[arcs] = other
                weights[arcs] = links.weight[other]
                arcs += 1
            links.weight[other] = 0
        indptr[g + 1] = arcs
    return arcs
