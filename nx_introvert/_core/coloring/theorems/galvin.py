"""Bipartite multigraphs from lists of max(deg u, deg v): Borodin, Kostochka and Woodall.

The edges are ranked so that few are preferred to any one. Then each colour in turn goes to a
stable matching. An uncoloured edge always has more colours left than preferred neighbours.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, network_of
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ...runtime.tournament import OUT, Tournament, empty_tournament, least, set_key
from ..state.lists import Lists, color_at
from ..state.partial import Partial, fits, paint


class _Market(NamedTuple):
    """The edges, sorted by their end in X and then by rank, and those that bid for a colour."""

    ends: Edges
    rank: Array
    bidders: Array
    held: Array  #: per node of Y, the place in `bidders` of the best offer so far, or -1


def color_bipartite(partial: Partial, lists: Lists, ids: Array, ends: Edges) -> None:
    """Colour the uncoloured edges `ids`, which `ends` gives as running from X to Y.

    It succeeds if each has max(deg u, deg v) listed colours that fit, counting degrees
    among these edges.
    """
    rank = rank_edges(ends)
    order = np.lexsort((rank, ends.tails))
    ids = ids[order]
    local, nodes = ends.take(order).compact()
    market = _Market(
        local,
        rank[order],
        bidders=np.empty(len(ids), np.int32),
        held=np.full(len(nodes), -1, np.int32),
    )
    queue = empty_tournament(tie=np.arange(len(ids), dtype=np.int32))
    position = lists.start[lists.row[ids]]
    _match_colors(partial, lists, ids, market, queue, position)


def rank_edges(ends: Edges) -> Array:
    """Rank the edges so that fewer than max(deg x, deg y) are preferred to any edge xy.

    A node of X prefers lower ranks, and a node of Y higher ones. Maximum matchings are taken off
    one after another. An edge of one gets the lowest rank that is left if an alternating path
    reaches it from an unmatched node of X, and otherwise the highest.
    """
    from scipy.sparse.csgraph import maximum_bipartite_matching

    rank = np.empty(ends.m, np.int32)
    left = np.arange(ends.m, dtype=np.int32)
    lowest, highest = 0, 2 * ends.m
    while len(left):
        rest, nodes = ends.take(left).compact()
        x, y = rest
        mate = maximum_bipartite_matching(
            network_of(x, y, len(nodes)), perm_type="row"
        )  # of each y
        with_parallel = np.flatnonzero(mate[y] == x)
        _, firsts = np.unique(x[with_parallel], return_index=True)
        matching = with_parallel[firsts]

        is_reached = _reached_by_alternating_paths(rest, mate)
        rank[left[matching]] = np.where(is_reached[x[matching]], lowest, highest)
        left = np.delete(left, matching)
        lowest += 1
        highest -= 1
    return rank


def _reached_by_alternating_paths(ends: Edges, mate: Array) -> Array:
    """A mask of X. A path starts at an unmatched x, takes any edge to y, and then to its mate."""
    from scipy.sparse.csgraph import breadth_first_order

    x, y = ends
    root = len(mate)  # a new node, which leads to all the starts
    is_start = np.zeros(root, np.bool_)
    is_start[x] = True
    is_start[mate[mate >= 0]] = False
    starts = np.flatnonzero(is_start)
    goes_on = mate[y] >= 0
    sources = np.append(x[goes_on], np.full(len(starts), root, np.int32))
    targets = np.append(mate[y][goes_on], starts)

    is_reached = np.zeros(root + 1, np.bool_)
    steps = network_of(sources, targets, root + 1)
    is_reached[breadth_first_order(steps, root, return_predecessors=False)] = True
    return is_reached


@kernel
def _match_colors(
    partial: Partial, lists: Lists, ids: Array, market: _Market, queue: Tournament, position: Array
) -> None:
    """Galvin's method: each colour goes to a stable matching of the edges that list it.

    An edge that is passed over loses a preferred neighbour along with the colour, so its
    list cannot run out. `queue` orders the edges by their next colour, which is at `position`.
    """
    for i in range(len(ids)):
        tick(32)
        set_key(queue, i, color_at(lists, position[i]))
    while least(queue) >= 0:
        i = least(queue)
        c = color_at(lists, position[i])
        count = 0
        while i >= 0 and queue.key[i] == c:
            tick(32)
            waiting = partial.color[ids[i]] < 0
            if waiting and fits(partial, ids[i], c):
                market.bidders[count] = i
                count += 1
            position[i] += 1
            more = waiting and position[i] < lists.stop[lists.row[ids[i]]]
            set_key(queue, i, color_at(lists, position[i]) if more else OUT)
            i = least(queue)

        _match_stably(market, count)
        for place in range(count):
            y = market.ends.heads[market.bidders[place]]
            if market.held[y] == place:
                paint(partial, ids[market.bidders[place]], c)
                market.held[y] = -1


@helper
def _match_stably(market: _Market, count: int) -> None:
    """Gale and Shapley's matching of the first `count` bidders, with X proposing."""
    ends, rank, bidders, held = market
    for first in range(count):
        if first and ends.tails[bidders[first]] == ends.tails[bidders[first - 1]]:
            continue  # each node of X begins with its best edge only
        place = first
        while place >= 0:
            y = ends.heads[bidders[place]]
            if held[y] < 0 or rank[bidders[held[y]]] < rank[bidders[place]]:
                place, held[y] = held[y], place  # y rejects the offer that it held, if any
            if place >= 0:  # rejected: the same node of X offers its next edge
                x = ends.tails[bidders[place]]
                more = place + 1 < count and ends.tails[bidders[place + 1]] == x
                place = place + 1 if more else -1
