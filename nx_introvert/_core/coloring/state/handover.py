"""Hand some edges over from the bit masks to a solver that needs exact tables, and back.

The tables are built only for the edges that may move, and for those in their way.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, degrees_of, edges_at
from ...grouping import Groups, compacted, sort_by_counting
from ...runtime.slices import spans
from .lists import Lists
from .masks import Masks, clear_nodes, set_colors
from .partial import Partial, painted

#: The surroundings of the edges left are worth a try if they hold at most this share of all.
NEAR_SHARE = 0.25

#: Colours the edges of some clusters in the tables, given the lists.
Solver = Callable[[Partial, Lists, Groups], object]


class Handover(NamedTuple):
    masks: Masks
    lists: Lists
    is_movable: Array  #: of each edge
    cluster: Array  #: of each node, or -1; a movable edge lies inside one

    def recolor_surroundings(self, solver: Solver) -> None:
        """Recolour around the uncoloured edges, unless that is a large part of their clusters."""
        left = self._left()
        near = edges_at(self.masks.edges, self._ends(left))
        # The tables need the edges one step further out too. That step multiplies them about alike.
        growth = len(near) / max(len(left), 1)
        if growth * len(near) <= NEAR_SHARE * np.count_nonzero(self.is_movable):
            self._recolor_between(self._ends(near[self.is_movable[near]]), solver)

    def recolor_clusters(self, solver: Solver) -> None:
        """Recolour the clusters that have an uncoloured edge."""
        has_failed = np.zeros(self.cluster.max() + 2, np.bool_)  # the last entry stands for -1
        has_failed[self.cluster[self.masks.tails[self._left()]]] = True
        if has_failed.any():
            self._recolor_between(has_failed[self.cluster], solver)

    def _left(self) -> Array:
        return np.flatnonzero((self.masks.color < 0) & self.is_movable)

    def _ends(self, ids: Array) -> Array:
        """A mask of the nodes of these edges."""
        is_end = np.zeros(len(self.cluster), np.bool_)
        is_end[self.masks.tails[ids]] = True
        is_end[self.masks.heads[ids]] = True
        return is_end

    def _recolor_between(self, inside: Array, solver: Solver) -> None:
        """Recolour the movable edges between the nodes of the mask `inside`."""
        ids = edges_at(self.masks.edges, inside)
        edges = self.masks.edges.take(ids)
        is_own = self.is_movable[ids] & inside[edges.tails] & inside[edges.heads]
        home = np.where(is_own, self.cluster[edges.tails], -1)
        color = recolor(edges, self.lists.take(ids), self.masks.color[ids], home, solver)
        clear_nodes(self.masks, np.flatnonzero(inside))
        set_colors(self.masks, ids, color)


def handover_of(masks: Masks, lists: Lists, ids: Array, nodes: Array, cluster: Array) -> Handover:
    """Prepare to hand over the edges `ids`, where node ``nodes[i]`` is in ``cluster[i]``."""
    is_movable = np.zeros(len(masks.color), np.bool_)
    for some in spans(len(ids)):
        is_movable[ids[some]] = True
    of_node = np.full(len(masks.wrap), -1, np.int32)
    of_node[nodes] = cluster
    return Handover(masks, lists, is_movable, of_node)


def recolor(edges: Edges, lists: Lists, color: Array, home: Array, solver: Solver) -> Array:
    """Build exact tables for some edges, and run a solver on them. Return their new colours.

    `home` has each edge's cluster, or -1 if it is there only because its colour is in the way.
    """
    own = np.flatnonzero(home >= 0).astype(np.int32)
    names, number = compacted(home[own], int(home.max(initial=0)) + 1)
    clusters = sort_by_counting(number, len(names)).naming(own)
    edges, nodes = edges.compact()
    partial = painted(edges, degrees_of(edges, len(nodes)), lists.universe, color)
    solver(partial, lists.tidied(), clusters)
    return partial.color
