"""Limits: in each period, at most so many edges of each group.

A group in one period is an *item*, whose *capacity* is some number of edges. An edge with a colour
uses one item for each of its groups and each period of that colour. A capacity is the limit with
one group of all edges, in which each colour is its own period.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...graph import Array, signed
from ...grouping import Groups, ranges, sort_by_counting
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .rings import Rings, each_alone, move_before
from .table import Table, empty_table, remove, slot_of

#: The capacity of what has no limit.
UNLIMITED = 2**31 - 1
#: What `holder` says of an item that is not full, and of one whose capacity is 0.
OPEN = -1
CLOSED = -2


class Limit(NamedTuple):
    """Edge ``edge[i]`` is in the group ``group[i]``. An item has the smaller capacity."""

    edge: Array
    group: Array
    periods: Array  #: a row for each colour, which -1 fills up
    group_capacity: Array
    period_capacity: Array

    def take(self, place: Array) -> "Limit":
        """Restrict the limit to some edges, where `place` has each one's new number or -1."""
        edge = place[self.edge]
        return self._replace(edge=edge[edge >= 0], group=self.group[edge >= 0])

    def below(self, k: int) -> "Limit":
        """Restrict the limit to the colours below k."""
        periods = self.periods[:k]
        in_use = int(periods.max(initial=0)) + 1
        return self._replace(periods=periods, period_capacity=self.period_capacity[:in_use])

    def uses(self, options: Groups, color: Array) -> tuple[Array, Array]:
        """List which option uses which item, where an item is its group << 32 | its period.

        `options` has those of each edge, and `color` the colour of each.
        """
        counts = options.sizes()[self.edge]
        option = options.members[ranges(options.first[self.edge], counts)]
        periods = self.periods[color[option]]
        row, column = np.nonzero(periods >= 0)
        group = np.repeat(self.group, counts)[row].astype(np.int64)
        return option[row], group << 32 | periods[row, column]

    def capacity(self, items: Array) -> Array:
        return np.minimum(
            self.group_capacity[items >> 32], self.period_capacity[items & 0xFFFFFFFF]
        )

    def has_own_periods(self) -> bool:
        """Whether each colour is its own period."""
        return np.array_equal(self.periods, np.arange(len(self.periods), dtype=np.int32)[:, None])

    def is_capacity(self, m: int) -> bool:
        """Whether it has one group of all m edges, and each colour is its own period."""
        return len(self.edge) == m and len(self.group_capacity) == 1 and self.has_own_periods()


def limit_of(
    edge: Array, group: Array, periods: Array, group_capacity: Array, period_capacity: Array
) -> Limit:
    """Counting sees only each colour's first period, so those are made a small cover of all.

    Of sliding windows, these are the ones that lie end to end.
    """
    if periods.shape[1] > 1:
        periods = periods.copy()
        rank = np.full(len(period_capacity) + 1, -1, np.int64)  # its last entry stands for -1
        _choose_first_periods(periods, rank)
    return Limit(edge, group, periods, group_capacity, period_capacity)


@kernel
def _choose_first_periods(periods: Array, rank: Array) -> None:
    """The greedy cover of a line by intervals: each colour puts its period of the top `rank` first.

    A period ranks by its last colour, and above all others once it is in the cover.
    """
    for c in range(len(periods)):
        tick(periods.shape[1])
        for column in range(periods.shape[1]):
            if periods[c, column] >= 0:
                rank[periods[c, column]] = c
    for c in range(len(periods)):
        tick(periods.shape[1])
        for column in range(1, periods.shape[1]):
            if rank[periods[c, column]] > rank[periods[c, 0]]:
                periods[c, 0], periods[c, column] = periods[c, column], periods[c, 0]
        if periods[c, 0] >= 0:
            rank[periods[c, 0]] = len(periods)


def capacity_limit(m: int, capacity: Array) -> Limit:
    """Make the limit that at most ``capacity[c]`` of the m edges have the colour c."""
    edges, colors = np.arange(m, dtype=np.int32), np.arange(len(capacity), dtype=np.int32)
    no_limit = np.full(1, UNLIMITED, np.int32)
    return Limit(edges, np.zeros_like(edges), colors[:, None], no_limit, capacity)


class Usage(NamedTuple):
    """The edges that use each item, for all limits together. Only the items in use take memory.

    Edge e has the *uses* ``first[e]:first[e + 1]``, each with a group and a column of `periods`.
    The uses of one item stand in a ring, in the order in which they came.
    """

    first: Array
    edge: Array  #: of each use
    group: Array  #: of each use
    column: Array  #: of each use
    periods: Array
    group_capacity: Array
    period_capacity: Array
    oldest: Table  #: the oldest use of each item, by its group and with its period as the key
    load: Array  #: at an item's oldest use, the number of its uses
    rings: Rings


def empty_usage(limits: Sequence[Limit], m: int) -> Usage:
    """The usage while none of the m edges has a colour."""
    none = np.empty(0, np.int32)
    edge, group, column, group_capacity, period_capacity = [none], [none], [none], [none], [none]
    periods: list[Array] = []
    for limit in limits:  # whose groups and periods are numbered after those before
        first_group, first_period = sum(map(len, group_capacity)), sum(map(len, period_capacity))
        for period in limit.periods.T:
            edge.append(limit.edge)
            group.append(first_group + limit.group)
            column.append(np.full_like(limit.edge, len(periods)))
            periods.append(np.where(period < 0, period, first_period + period))
        group_capacity.append(limit.group_capacity)
        period_capacity.append(limit.period_capacity)

    by_edge, first = sort_by_counting(np.concatenate(edge), m)
    groups = np.concatenate(group)[by_edge]
    capacities = np.concatenate(group_capacity), np.concatenate(period_capacity)
    uses_of_group = np.bincount(groups, minlength=len(capacities[0]))
    return Usage(
        first,
        np.concatenate(edge)[by_edge],
        groups,
        np.concatenate(column)[by_edge],
        np.column_stack(periods or [none]),
        *capacities,
        oldest=empty_table(uses_of_group, np.full_like(groups, -1), len(capacities[1])),
        load=np.zeros_like(groups),
        rings=each_alone(len(groups)),
    )


@helper
def holder(usage: Usage, use: int, c: int) -> int:
    """The oldest use of the item that `use` needs for the colour c, if that item is full."""
    period = usage.periods[c, usage.column[use]]
    if period < 0:
        return OPEN
    group = usage.group[use]
    capacity = min(usage.group_capacity[group], usage.period_capacity[period])
    oldest = usage.oldest.slots[slot_of(usage.oldest, group, period)]
    if oldest < 0:
        return OPEN if capacity else CLOSED
    return OPEN if usage.load[oldest] < capacity else signed(oldest)


@helper
def has_capacity(usage: Usage | None, e: int, c: int) -> bool:
    """Whether the limits, if there are any, let the uncoloured edge e have the colour c."""
    if usage is not None:
        for use in range(usage.first[e], usage.first[e + 1]):
            if holder(usage, use, c) != OPEN:
                return False
    return True


@helper
def enter(usage: Usage | None, e: int, c: int) -> None:
    """Count e in the items of the colour c, none of which may be full."""
    if usage is not None:
        table = usage.oldest
        for use in range(usage.first[e], usage.first[e + 1]):
            period = usage.periods[c, usage.column[use]]
            table.key[use] = period
            if period >= 0:
                slot = slot_of(table, usage.group[use], period)
                if table.slots[slot] < 0:
                    table.slots[slot] = use
                    usage.load[use] = 0
                move_before(usage.rings, use, table.slots[slot])
                usage.load[table.slots[slot]] += 1


@helper
def leave(usage: Usage, e: int) -> None:
    """Count the coloured edge e in no item."""
    table = usage.oldest
    for use in range(usage.first[e], usage.first[e + 1]):
        if table.key[use] < 0:
            continue
        slot = slot_of(table, usage.group[use], table.key[use])
        oldest = table.slots[slot]
        if usage.load[oldest] == 1:
            remove(table, usage.group[use], table.key[use])
            continue
        if use == oldest:
            table.slots[slot] = usage.rings.after[use]
        usage.load[table.slots[slot]] = usage.load[oldest] - 1
        move_before(usage.rings, use, use)
