"""Communities by density, as Louvain's method finds them for the constant Potts model.

A partition scores its edges inside, less a *resolution* for each pair of nodes inside. So two
groups gain by merging if the density of edges between them is above the resolution. Nodes, and
then whole communities, move to where they gain most.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...grouping import sort_by_counting
from ...runtime.jit import kernel
from ...runtime.slices import tick

#: The most rounds of merging, and of passes in a round. Few moves end them sooner.
ROUNDS, PASSES, FEW = 4, 2, 0.02


class _Groups(NamedTuple):
    """What moves together: group g has the nodes ``nodes[first[g]:first[g + 1]]``."""

    nodes: Array
    first: Array
    start: int  #: the group that moves first


class _Tally(NamedTuple):
    links: Array  #: per community, the edges from the moving group; 0 between moves
    near: Array  #: the communities that have any


def coarsen(graph: Graph, label: Array, resolution: float, max_size: int, start: int) -> None:
    """Improve the partition `label` in place, for a resolution below that which made it."""
    n = graph.n
    size = np.bincount(label, minlength=n).astype(np.int32)
    tally = _Tally(np.zeros(n, np.int32), np.empty(n + 1, np.int32))

    def settle(groups: _Groups, count: int) -> bool:
        """Return whether many moved."""
        for number in range(PASSES):
            if _move(graph, groups, label, size, resolution, max_size, tally) <= FEW * count:
                return number > 0
        return True

    singles = np.arange(n + 1, dtype=np.int32)
    for _ in range(ROUNDS):
        merged = settle(_Groups(*sort_by_counting(label, n), start), int(np.count_nonzero(size)))
        settle(_Groups(singles, singles, start), n)
        if not merged:
            break


@kernel
def _move(
    graph: Graph,
    groups: _Groups,
    label: Array,
    size: Array,
    resolution: float,
    max_size: int,
    tally: _Tally,
) -> int:
    """Move each group once. Return how many changed their community."""
    (indptr, indices), (links, near), moves = graph, tally, 0
    for turn in range(len(label)):
        g = turn + groups.start - (len(label) if turn + groups.start >= len(label) else 0)
        members = groups.nodes[groups.first[g] : groups.first[g + 1]]
        if not len(members):
            continue
        own, count = label[members[0]], 0
        for v in members:
            label[v] = -1  # so that the group's own edges are not counted
        for v in members:
            tick(2 + 2 * degree_of(graph, v))
            for arc in range(indptr[v], indptr[v + 1]):
                c = label[indices[arc]]
                if c >= 0:
                    near[count] = c
                    count += int(links[c] == 0)
                    links[c] += 1
        size[own] -= len(members)
        price = resolution * len(members)
        best, most = own, links[own] - price * size[own]
        for c in near[:count]:
            gain, links[c] = links[c] - price * size[c], 0
            # Ties go to staying and then to the lower label, whatever order the arcs are in.
            better = gain > most or (gain == most and best != own and c < best)
            if better and c != own and size[c] + len(members) <= max_size:
                best, most = c, gain
        size[best] += len(members)
        for v in members:
            label[v] = best
        moves += int(best != own)
    return moves
