"""List edge colouring as an exact cover, simplified by propagation and bounded by counting.

An *option* (edge uv, colour c) covers three *items*: the edge, and the *slots* (u, c) and (v, c).
A colouring is a choice of options that covers no item twice, and each *required* item once.
Edges are required, and so are the slots of a node that has no more slots than edges.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, graph_of, signed
from ...grouping import Groups, sort_by_counting
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ..state.problem import Problem


class Cover(NamedTuple):
    """The items are the edges, and then the slots by node. An item without options is gone."""

    items: Array  #: per option, its edge and its two slots
    color: Array  #: per option
    options: Groups  #: of each item
    required: Array  #: per item

    def as_compiled(self) -> "Cover":
        options = Groups(*(array.view(np.uint32) for array in self.options))
        return self._replace(items=self.items.view(np.uint32), options=options)

    def with_options(self, kept: Array) -> "Cover":
        return _indexed(self.items[kept], self.color[kept], self.required)

    def colored(self, color: Array, chosen: Array) -> Array:
        """A copy of the edges' colours, in which the `chosen` options are taken."""
        color = color.copy()
        color[self.items[chosen, 0]] = self.color[chosen]
        return color

    def components(self) -> Array:
        """Give each option a label that it shares with all that it can clash with."""
        edge, one_slot, other_slot = self.items.T
        links = Edges(np.append(edge, edge), np.append(one_slot, other_slot))
        return graph_of(links, len(self.required)).components()[edge]


def _indexed(items: Array, color: Array, required: Array) -> Cover:
    mentions, first = sort_by_counting(items.ravel(), len(required))
    options = Groups(mentions // 3, first)
    return Cover(items, color, options, required & (options.sizes() > 0))


class NoCover(Exception):
    """It is proved that there is none. If known, `used` has the edges that the proof counts."""

    def __init__(self, used: Array | None = None) -> None:
        self.used = used


class Simplified(NamedTuple):
    cover: Cover  #: the options that stay open
    forced: Array  #: per edge, the colour that it must have, or -1


class _Nodes(NamedTuple):
    of_item: Array  #: -1 for an edge
    first: Array  #: node v has the slots ``first[v]:first[v + 1]``
    spare: Array  #: its slots less its edges


class _Trail(NamedTuple):
    """What propagation has found so far."""

    state: Array  #: per option
    size: Array  #: per item, its open options; -1 once it is covered
    stack: Array  #: the items to look at again


#: The states of an option.
_OPEN = 0
_STRUCK = 1
_FIXED = 2
#: In the place of the top of the stack: a required item has no option left.
_CONTRADICTION = -1


def simplified(problem: Problem) -> Simplified:
    """Fix each choice that is forced. May raise `NoCover`."""
    cover, nodes = _restated(problem)
    if nodes.spare.min() < 0 or problem.lists.sizes().min() < 1:
        raise NoCover
    trail = _Trail(
        state=np.full(len(cover.color), _OPEN, np.int8),
        size=cover.options.sizes(),
        stack=np.empty(3 * len(cover.required) + 1, np.int32),
    )
    if not _propagate(cover, nodes, trail):
        raise NoCover
    rest = cover.with_options(trail.state == _OPEN)
    if _is_overfull(rest, problem.m):
        raise NoCover
    no_colors = np.full(problem.m, -1, np.int32)
    return Simplified(rest, forced=cover.colored(no_colors, trail.state == _FIXED))


def _restated(problem: Problem) -> tuple[Cover, _Nodes]:
    m = problem.m
    color, edge = problem.lists.entries(problem.lists.row)
    # A slot's key has its node in the high half, and its colour in the low.
    keys = [(ends[edge].astype(np.int64) << 32) | color for ends in problem.edges]
    slots, slot = np.unique(np.concatenate(keys), return_inverse=True)
    at_tail, at_head = (m + slot.astype(np.int32)).reshape(2, -1)

    node = slots >> 32
    first = m + np.searchsorted(node, np.arange(problem.n + 1, dtype=np.int64))
    spare = np.diff(first) - problem.degree
    required = np.append(np.ones(m, np.bool_), spare[node] == 0)
    cover = _indexed(np.column_stack([edge, at_tail, at_head]), color, required)
    return cover, _Nodes(np.append(np.full(m, -1, np.int64), node), first, spare)


@kernel
def _propagate(cover: Cover, nodes: _Nodes, trail: _Trail) -> bool:
    """Fix the last option of each required item. Return False if one has none left."""
    state, size, stack = trail
    options, first = cover.options
    top = 0
    for item in range(len(size)):
        stack[top] = item
        top += int(size[item] == 1)
    while top:
        top -= 1
        item = stack[top]
        if not cover.required[item] or size[item] != 1:
            continue
        option = _only_open_option(cover, state, item)
        state[option] = _FIXED
        for covered in cover.items[option]:
            size[covered] = -1
        for covered in cover.items[option]:
            rivals = options[first[covered] : first[covered + 1]]
            tick(8 * len(rivals))
            for rival in rivals:
                if state[rival] == _OPEN:
                    top = _strike(cover, nodes, trail, rival, top)
                    if top == _CONTRADICTION:
                        return False
    return True


@helper
def _only_open_option(cover: Cover, state: Array, item: int) -> int:
    options, first = cover.options
    i = signed(first[item])
    while state[options[i]] != _OPEN:
        i += 1
    return signed(options[i])


@helper
def _strike(cover: Cover, nodes: _Nodes, trail: _Trail, option: int, top: int) -> int:
    """Rule an option out. Return the new top of the stack, or `_CONTRADICTION`."""
    state, size, stack = trail
    state[option] = _STRUCK
    for item in cover.items[option]:
        if size[item] < 0:
            continue
        size[item] -= 1
        if size[item] == 1:
            stack[top] = item
            top += 1
        elif size[item] == 0:
            if cover.required[item]:
                return _CONTRADICTION
            v = nodes.of_item[item]
            nodes.spare[v] -= 1
            if nodes.spare[v] == 0:  # v now needs each slot that it has left
                for slot in range(nodes.first[v], nodes.first[v + 1]):
                    cover.required[slot] = True
                    stack[top] = slot
                    top += int(size[slot] == 1)
    return top


def _is_overfull(cover: Cover, m: int) -> bool:
    """Whether some independent piece of the problem has more edges than places.

    Options join the slots of one colour into groups, and a group of s slots holds ⌊s/2⌋ edges.
    """
    if not len(cover.color):
        return False
    items = len(cover.required)
    edge, one_slot, other_slot = cover.items.T
    links = Edges(np.ascontiguousarray(one_slot), np.ascontiguousarray(other_slot))
    group = graph_of(links, items).components()
    capacity_of_group = np.bincount(group, minlength=items) // 2

    piece = cover.components()
    piece_of_group = np.zeros(items, np.int64)
    piece_of_group[group[one_slot]] = piece
    piece_of_edge = np.full(m, -1, np.int64)
    piece_of_edge[edge] = piece
    capacity = np.bincount(piece_of_group, weights=capacity_of_group, minlength=items)
    edges = np.bincount(piece_of_edge[piece_of_edge >= 0], minlength=items)
    return bool((edges > capacity).any())
