"""Communities by density, as Louvain's method finds them for the constant Potts model.

A partition scores its edges inside, less a *resolution* for each pair of nodes inside. So two
groups gain by merging if the density of edges between them is above the resolution. Nodes, and
then whole communities, move to where they gain most.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...grouping import sort_by_counting
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick

#: The most rounds at one resolution. In each, whole communities move, and then single nodes.
MAX_ROUNDS = 4
#: The most passes over the communities, or over the nodes, in one round.
MAX_PASSES = 2
#: When a pass moves no more than this share of them, another is not worth its time.
SETTLED_SHARE = 0.02


class _Groups(NamedTuple):
    """What moves together: group g has the nodes ``nodes[first[g]:first[g + 1]]``."""

    nodes: Array
    first: Array


class _Partition(NamedTuple):
    label: Array  #: per node, its community
    size: Array  #: per community
    max_size: int
    resolution: float
    links: Array  #: per community, the edges from the moving group; 0 between moves
    near: Array  #: the communities that have any such edges


def coarsen(graph: Graph, label: Array, resolution: float, *, max_size: int, start: int) -> None:
    """Improve the partition `label` in place, for a resolution below that which made it.

    The passes begin at the group `start`, and go round.
    """
    n = graph.n
    size = np.bincount(label, minlength=n).astype(np.int32)
    links, near = np.zeros(n, np.int32), np.empty(n + 1, np.int32)
    partition = _Partition(label, size, max_size, resolution, links, near)
    numbers = np.arange(n + 1, dtype=np.int32)
    single_nodes = _Groups(nodes=numbers, first=numbers)
    for _ in range(MAX_ROUNDS):
        communities = _Groups(*sort_by_counting(label, n))
        count = int(np.count_nonzero(size))
        many_merged = _settle(graph, partition, communities, count, start)
        _settle(graph, partition, single_nodes, n, start)
        if not many_merged:
            break


def _settle(graph: Graph, partition: _Partition, groups: _Groups, count: int, start: int) -> bool:
    """Move the `count` groups until few do. Return whether many moved at first."""
    for number in range(MAX_PASSES):
        if _move_each(graph, partition, groups, start) <= SETTLED_SHARE * count:
            is_first_pass = number == 0
            return not is_first_pass
    return True


@kernel
def _move_each(graph: Graph, partition: _Partition, groups: _Groups, start: int) -> int:
    """Move each group once. Return how many changed their community."""
    label, size = partition.label, partition.size
    n = len(label)
    moves = 0
    for turn in range(start, start + n):
        g = turn if turn < n else turn - n
        members = groups.nodes[groups.first[g] : groups.first[g + 1]]
        if not len(members):
            continue
        own = label[members[0]]
        size[own] -= len(members)
        for v in members:
            label[v] = -1  # so that the group's own edges are not counted

        count = _count_links(graph, partition, members)
        best = _best_community(partition, count, own, len(members))

        size[best] += len(members)
        for v in members:
            label[v] = best
        moves += int(best != own)
        tick(8 * len(members))
    return moves


@helper
def _count_links(graph: Graph, partition: _Partition, members: Array) -> int:
    """Fill in `links` and `near` for a group. Return how many communities are near."""
    count = 0
    for v in members:
        tick(2 + 2 * degree_of(graph, v))
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            c = partition.label[graph.indices[arc]]
            if c >= 0:
                partition.near[count] = c
                count += int(partition.links[c] == 0)
                partition.links[c] += 1
    return count


@helper
def _best_community(partition: _Partition, count: int, own: int, group_size: int) -> int:
    """Where the group gains most, among its own and those near. This clears `links`."""
    links, size = partition.links, partition.size
    price_per_node = partition.resolution * group_size
    best = own
    best_gain = links[own] - price_per_node * size[own]
    for c in partition.near[:count]:
        gain = links[c] - price_per_node * size[c]
        links[c] = 0
        # Ties go to staying and then to the lower label, whatever order the arcs are in.
        is_better = gain > best_gain or (gain == best_gain and best != own and c < best)
        if is_better and c != own and size[c] + group_size <= partition.max_size:
            best, best_gain = c, gain
    return best
