"""Give distinct colours to as many edges at one node as possible. That is a bipartite matching.

An uncoloured edge looks for a free colour in its list. If there is none, it asks the owners of its
colours to move, and those look in turn. So a tree grows from each uncoloured edge, breadth first,
until one of its edges finds a free colour. In a *phase* each colour is asked for at most once, and
the phases end when one colours no edge. On random lists they are about a dozen.

The edges go by their last colour, and take their first free one. For ranges that is "earliest
deadline first", which needs no moves at all. A range is never written out: a scan leaps over the
colours that it has passed before. So a phase is near-linear in the lists as they were given.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...grouping import Groups, sort_by_counting
from ...runtime.jit import helper, kernel
from ...runtime.prefetch import prefetch
from ...runtime.slices import tick
from ..state.lists import Lists, color_at, is_range
from ..state.partial import Partial, edge_at, erase, other_end, paint

#: A colour that an edge cannot have at its far end is a *miss*. Nothing else bounds those, so a
#: node is given up after this many for each of its edges.
MISSES_PER_EDGE = 64
#: An edge asks so many owners, and then queues up again. Else one tree could take all owners of a
#: long list, and a phase would colour one edge.
ASKED_PER_TURN = 8
#: How many edges of the queue lie between two stages of fetching.
_FETCH_AHEAD = 4


class _Scan(NamedTuple):
    """The colours at the node that have been passed, and need no second look.

    Edges that share a list share its position, so that it is read once. A colour that one of them
    misses is therefore lost to the others too, which may leave an edge uncoloured that need not be.
    """

    position: Array  #: per list, how far it has been read
    #: Per edge, 0 if its colour c has not been passed. Otherwise all of ``range(c, beyond)`` have.
    beyond: Array


class _Search(NamedTuple):
    owned: _Scan  #: passes every colour that has an owner, and so finds free ones
    asked: _Scan  #: passes those whose owners have been asked in this phase
    asker: Array  #: per edge in a tree, the edge that wants its colour; -1 at the root
    root: Array  #: per edge in a tree
    queue: Array  #: a ring of the edges that wait for their turn, each at most once
    misses_left: Array  #: one number


def match_at(partial: Partial, lists: Lists, nodes: Array) -> Array:
    """Colour more of the edges at the distinct `nodes`, by moving only edges at the same node.

    The matching is a largest one at a node whose neighbours have no other coloured edges. Return a
    mask of the edges that were asked to move in a node's last phase, which is one that failed.
    """
    m = len(partial.color)
    search = _Search(
        owned=_Scan(np.empty(len(lists.start), np.int64), np.zeros(m, np.int32)),
        asked=_Scan(np.empty(len(lists.start), np.int64), np.zeros(m, np.int32)),
        asker=np.empty(m, np.int32),
        root=np.empty(m, np.int32),
        queue=np.empty(m, np.int32),
        misses_left=np.zeros(1, np.int64),
    )
    _match(partial, lists, nodes.astype(np.int32), _stars(partial, lists, nodes), search)
    return search.asked.beyond > 0


def _stars(partial: Partial, lists: Lists, nodes: Array) -> Groups:
    """The edges at each of the `nodes`, by their last colours."""
    place = np.full(len(partial.degree), -1, np.int32)
    place[nodes] = np.arange(len(nodes), dtype=np.int32)
    at_tail, at_head = (np.flatnonzero(place[ends] >= 0) for ends in partial.edges)
    ids = np.append(at_tail, at_head).astype(np.int32)
    star = place[np.append(partial.tails[at_tail], partial.heads[at_head])]
    by_deadline = np.argsort(lists.last_colors(ids), kind="stable")
    return sort_by_counting(star[by_deadline], len(nodes)).naming(ids[by_deadline])


@kernel
def _match(partial: Partial, lists: Lists, nodes: Array, stars: Groups, search: _Search) -> None:
    for i, v in enumerate(nodes):
        ids = stars.members[stars.first[i] : stars.first[i + 1]]
        search.misses_left[0] = MISSES_PER_EDGE * len(ids)
        for e in ids:
            tick(16)
            search.owned.position[lists.row[e]] = lists.start[lists.row[e]]
            search.owned.beyond[e] = partial.color[e] + 1  # which is 0 without a colour
        while _phase(partial, lists, search, v, ids):
            tick(16 * len(ids))


@helper
def _phase(partial: Partial, lists: Lists, search: _Search, v: int, ids: Array) -> bool:
    """Grow a tree from each uncoloured edge of `ids`. Return whether any got a colour."""
    queue = search.queue[: len(ids)]
    head = 0
    waiting = _plant_roots(partial, lists, search, ids)
    has_gained = False
    while waiting:
        tick(64)
        if waiting > 4 * _FETCH_AHEAD:
            _fetch_ahead(partial, lists, search, v, queue, head)
        e = queue[head]
        head = (head + 1) % len(queue)
        waiting -= 1
        if partial.color[search.root[e]] >= 0:  # its tree has done its job
            continue
        free = _next_color(partial, lists, search, search.owned, v, e)
        if free >= 0:
            _shift(partial, search, e, free)
            has_gained = True
            continue
        for _ in range(ASKED_PER_TURN):
            owner = _ask(partial, lists, search, v, e)
            if owner < 0:
                break
            queue[(head + waiting) % len(queue)] = owner
            waiting += 1
        else:  # e may have more owners to ask
            queue[(head + waiting) % len(queue)] = e
            waiting += 1
    return has_gained


@helper
def _fetch_ahead(
    partial: Partial, lists: Lists, search: _Search, v: int, queue: Array, head: int
) -> None:
    """Fetch what later edges of the queue will read. Each stage needs what the last one fetched."""
    e = queue[(head + 4 * _FETCH_AHEAD) % len(queue)]
    for per_edge in (lists.row, partial.tails, partial.heads):
        prefetch(per_edge, e)

    e = queue[(head + 3 * _FETCH_AHEAD) % len(queue)]
    for per_list in (search.owned.position, search.asked.position, lists.stop):
        prefetch(per_list, lists.row[e])
    prefetch(partial.table.offset, other_end(partial, e, v))

    e = queue[(head + 2 * _FETCH_AHEAD) % len(queue)]
    prefetch(lists.colors, search.asked.position[lists.row[e]])
    prefetch(partial.table.slots, partial.table.offset[other_end(partial, e, v)])

    row = lists.row[queue[(head + _FETCH_AHEAD) % len(queue)]]
    first = search.asked.position[row]
    for position in range(first, min(first + ASKED_PER_TURN, lists.stop[row])):
        prefetch(partial.table.slots, partial.table.offset[v] + color_at(lists, position))


@helper
def _plant_roots(partial: Partial, lists: Lists, search: _Search, ids: Array) -> int:
    """Forget the last phase, and queue the uncoloured edges. Return how many they are."""
    waiting = 0
    for e in ids:
        tick(8)
        search.asked.position[lists.row[e]] = lists.start[lists.row[e]]
        search.asked.beyond[e] = 0
        if partial.color[e] < 0:
            search.root[e] = e
            search.asker[e] = -1
            search.queue[waiting] = e
            waiting += 1
    return waiting


@helper
def _ask(partial: Partial, lists: Lists, search: _Search, v: int, e: int) -> int:
    """Add the owner of one more of e's colours to e's tree. Return it, or -1 if none is left."""
    wanted = _next_color(partial, lists, search, search.asked, v, e)
    owner = edge_at(partial, v, wanted) if wanted >= 0 else -1
    if owner >= 0:
        search.asked.beyond[owner] = wanted + 1
        search.asker[owner] = e
        search.root[owner] = search.root[e]
    return owner


@helper
def _next_color(
    partial: Partial, lists: Lists, search: _Search, scan: _Scan, v: int, e: int
) -> int:
    """The first colour of e that the scan has not passed, and that e's far end allows; or -1."""
    row, far_end = lists.row[e], other_end(partial, e, v)
    while scan.position[row] < lists.stop[row] and search.misses_left[0] > 0:
        tick(8)
        c = color_at(lists, scan.position[row])
        owner = edge_at(partial, v, c)
        if owner >= 0 and scan.beyond[owner]:
            if is_range(lists, e):
                scan.position[row] += _leap(partial, scan, v, owner) - c
            else:
                scan.position[row] += 1
            continue
        obstacle = edge_at(partial, far_end, c)
        if obstacle < 0 or obstacle == owner:  # a parallel edge leaves both ends when it moves
            return c
        scan.position[row] += 1
        search.misses_left[0] -= 1
    return -1


@helper
def _leap(partial: Partial, scan: _Scan, v: int, owner: int) -> int:
    """A colour up to which all from the owner's have been passed.

    Each leap is joined to the next one, as in union-find, so that later scans need fewer.
    """
    landing = int(scan.beyond[owner])
    if landing < partial.table.universe:
        next_owner = edge_at(partial, v, landing)
        if next_owner >= 0 and scan.beyond[next_owner]:
            scan.beyond[owner] = scan.beyond[next_owner]
    return int(scan.beyond[owner])


@helper
def _shift(partial: Partial, search: _Search, e: int, free: int) -> None:
    """Give e the colour `free`, and pass each colour that is given up on towards the root.

    What the scans know about a colour moves with it.
    """
    c, owned_beyond, asked_beyond = int(free), int(free) + 1, 0
    while e >= 0:
        tick(32)
        given_up = int(partial.color[e]), int(search.owned.beyond[e]), int(search.asked.beyond[e])
        if partial.color[e] >= 0:
            erase(partial, e)
        paint(partial, e, c)
        search.owned.beyond[e] = owned_beyond
        search.asked.beyond[e] = asked_beyond
        c, owned_beyond, asked_beyond = given_up
        e = search.asker[e]
