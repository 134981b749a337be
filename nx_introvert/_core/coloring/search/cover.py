"""List edge colouring as an exact cover, simplified by propagation and bounded by counting.

An *option* (edge uv, colour c) covers three *items*: the edge, and the *slots* (u, c) and (v, c).
A colouring is a choice of options that covers no item twice, and each *required* item once.
Edges are required, and so are the slots of a node that has no more slots than edges.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, Graph, graph_of
from ...grouping import sort_by_counting
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ..state.instance import Instance


class Cover(NamedTuple):
    """The items are the edges, and then the slots by node. An item without options is gone."""

    items: Array  #: per option, its edge and its two slots
    color: Array  #: per option
    first: Array  #: item i has the options ``options[first[i]:first[i + 1]]``
    options: Array
    required: Array  #: per item

    def as_compiled(self) -> "Cover":
        unsigned = (x.view(np.uint32) for x in (self.items, self.first, self.options))
        return self._replace(**dict(zip(("items", "first", "options"), unsigned)))

    def sizes(self) -> Array:
        return np.diff(self.first)

    def with_options(self, kept: Array) -> "Cover":
        return _indexed(self.items[kept], self.color[kept], self.required)

    def colored(self, color: Array, chosen: Array) -> Array:
        """A copy of the edges' colours, in which the `chosen` options are taken."""
        color = color.copy()
        color[self.items[chosen, 0]] = self.color[chosen]
        return color

    def links(self) -> Graph:
        """The graph on the items that joins each edge to the slots that it could take."""
        edge, one, other = self.items.T
        return graph_of(Edges(np.append(edge, edge), np.append(one, other)), len(self.required))

    def components(self) -> Array:
        """Per option, a label that it shares with all that it can clash with."""
        return self.links().components()[self.items[:, 0]]


def _indexed(items: Array, color: Array, required: Array) -> Cover:
    order, first = sort_by_counting(items.ravel(), len(required))
    return Cover(items, color, first, order // 3, required & (np.diff(first) > 0))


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


_OPEN, _STRUCK, _FIXED = 0, 1, 2


def simplified(instance: Instance) -> Simplified:
    """Fix each choice that is forced. May raise `NoCover`."""
    edges, degree, lists = instance.edges, instance.degree, instance.lists
    color, edge = lists.entries(lists.row)
    keys = np.concatenate([ends[edge].astype(np.int64) << 32 | color for ends in edges])
    slots, slot = np.unique(keys, return_inverse=True)
    items = np.column_stack([edge, *(edges.m + slot.astype(np.int32)).reshape(2, -1)])
    node = slots >> 32
    first = edges.m + np.searchsorted(node, np.arange(len(degree) + 1, dtype=np.int64))
    nodes = _Nodes(np.append(np.full(edges.m, -1, np.int64), node), first, np.diff(first) - degree)
    if nodes.spare.min() < 0 or lists.sizes().min() < 1:
        raise NoCover
    cover = _indexed(items, color, np.append(np.ones(edges.m, np.bool_), nodes.spare[node] == 0))
    stack = np.empty(3 * len(cover.required) + 1, np.int32)
    trail = _Trail(np.zeros(len(color), np.int8), cover.sizes(), stack)
    if not _propagate(cover, nodes, trail):
        raise NoCover
    forced = np.full(edges.m, -1, np.int32)
    forced[edge[trail.state == _FIXED]] = color[trail.state == _FIXED]
    rest = cover.with_options(trail.state == _OPEN)
    if _is_overfull(rest, edges.m):
        raise NoCover
    return Simplified(rest, forced)


@kernel
def _propagate(cover: Cover, nodes: _Nodes, trail: _Trail) -> bool:
    """Fix the last option of each required item. Return False if one has none left."""
    state, size, stack = trail
    top = 0
    for item in range(len(size)):
        stack[top] = item
        top += int(size[item] == 1)
    while top > 0:
        top -= 1
        item = stack[top]
        if not cover.required[item] or size[item] != 1:
            continue
        for option in cover.options[cover.first[item] : cover.first[item + 1]]:
            if state[option] == _OPEN:
                break
        state[option] = _FIXED
        for covered in cover.items[option]:
            size[covered] = -1
        for covered in cover.items[option]:
            tick(8 * (cover.first[covered + 1] - cover.first[covered]))
            for rival in cover.options[cover.first[covered] : cover.first[covered + 1]]:
                if top >= 0 and state[rival] == _OPEN:
                    top = _strike(cover, nodes, trail, rival, top)
    return top == 0


@helper
def _strike(cover: Cover, nodes: _Nodes, trail: _Trail, option: int, top: int) -> int:
    """Rule an option out. Return the new top of the stack, or -1 for a contradiction."""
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
                return -1
            v = nodes.of_item[item]
            nodes.spare[v] -= 1
            for slot in range(nodes.first[v], nodes.first[v + 1] if nodes.spare[v] == 0 else 0):
                cover.required[slot], stack[top] = True, slot
                top += int(size[slot] == 1)
    return top


def _is_overfull(cover: Cover, m: int) -> bool:
    """Options join the slots of one colour into components, and s slots hold ⌊s/2⌋ edges."""
    if not len(cover.color):
        return False
    edge, one, other = cover.items.T
    links = Edges(np.ascontiguousarray(one), np.ascontiguousarray(other))
    group = graph_of(links, len(cover.required)).components()
    # Each independent part of the problem must have room for its own edges.
    part = cover.components()
    part_of_group, part_of_edge = np.zeros(len(group), np.int64), np.full(m, -1, np.int64)
    part_of_group[group[one]], part_of_edge[edge] = part, part
    room = np.bincount(part_of_group, np.bincount(group, minlength=len(group)) // 2, len(group))
    return bool((np.bincount(part_of_edge[part_of_edge >= 0], minlength=len(group)) > room).any())
