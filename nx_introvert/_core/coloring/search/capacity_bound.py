"""Prove that some edges of a group exceed the capacity of their periods.

This is Hall's condition between the edges and the items of one limit, so a maximum flow decides
it. A colour counts only in its first period, which can only lose proofs.
"""

import numpy as np

from ...graph import Array, network_of
from ..state.limits import Limit
from ..state.problem import Problem
from ..state.proof import OverLimit
from .budget import STEPS_PER_SETUP, Budget
from .max_flow import minimum_cut

#: The price of the flow, for each colour of each distinct list in each group.
STEPS_PER_ARC = 150
#: Ctrl-C cannot stop SciPy's flow, so beyond this only each group's total is compared.
MAX_ARCS = 300_000


def require_total_capacity(problem: Problem) -> None:
    """Raise `OverLimit` if a group has more edges than capacity in all periods together."""
    for index, limit in enumerate(problem.limits):
        _require_no_excess(problem, index, excess_in_groups(problem, limit), slice(None))


def require_capacity(problem: Problem, budget: Budget) -> None:
    """Raise `OverLimit` if the edges cannot all keep one of the limits, even where they clash."""
    require_total_capacity(problem)
    for index, limit in enumerate(problem.limits):
        is_crowded, excess = _crowded(problem, limit, budget)
        _require_no_excess(problem, index, excess, is_crowded)


def _require_no_excess(problem: Problem, index: int, excess: Array, counted: Array | slice) -> None:
    if excess.any():
        limit, group = problem.limits[index], int(excess.argmax())
        edges = limit.edge[counted][limit.group[counted] == group]
        enough = len(edges) - excess[group] + 1  # any that are one too many are a conflict
        raise OverLimit(problem.ids[edges[:enough]], index, group)


def excess_in_groups(problem: Problem, limit: Limit) -> Array:
    """Count each group's edges beyond the capacity of all periods that any list reaches."""
    capacity = _capacity_of_periods(problem, limit)
    periods = np.count_nonzero(capacity[:-1])
    total = (
        np.minimum(limit.group_capacity.astype(np.int64) * periods, capacity[:-1].sum())
        + capacity[-1]
    )
    return np.maximum(np.bincount(limit.group, minlength=len(total)) - total, 0)


def _capacity_of_periods(problem: Problem, limit: Limit) -> Array:
    """Each period's capacity for one group. The last entry is for colours without a period."""
    count = len(limit.period_capacity) + 1
    period = limit.periods[problem.lists.union(), 0] % count  # which makes -1 the last
    capacity = np.bincount(period, minlength=count) * (problem.n // 2)  # as a colour is a matching
    capacity[:-1] = np.minimum(capacity[:-1], limit.period_capacity)
    return capacity


def _crowded(problem: Problem, limit: Limit, budget: Budget) -> tuple[Array, Array]:
    """A mask of ``limit.edge`` whose edges exceed their capacity; and by how many in each group."""
    lists = problem.lists
    excess = np.zeros(len(limit.group_capacity), np.int64)
    # The edges of a group that share a list are one kind.
    pairs = limit.group.astype(np.int64) << 32 | lists.row[limit.edge]
    kinds, kind_of_edge, edges = np.unique(pairs, return_inverse=True, return_counts=True)
    group, row = kinds >> 32, kinds & 0xFFFFFFFF
    arcs = int((lists.stop[row] - lists.start[row]).sum())
    if not 0 < arcs <= MAX_ARCS or (len(kinds) == 1 and limit.is_capacity(problem.m)):
        return np.zeros(len(limit.edge), np.bool_), excess
    budget.spend(3 * STEPS_PER_SETUP + STEPS_PER_ARC * arcs)

    in_period = _capacity_of_periods(problem, limit)
    colors, kind = lists.entries(row)
    period = limit.periods[colors, 0] % len(in_period)
    items, item = np.unique(group[kind] * len(in_period) + period, return_inverse=True)
    group_of_item, period_of_item = np.divmod(items, len(in_period))
    # Edges that meet in one node need a colour each.
    _, firsts = np.unique(group[kind] << 32 | colors, return_index=True)
    capacity = np.minimum(in_period[period_of_item], problem.m)
    is_star = _is_star(problem, limit)[group_of_item]
    capacity[is_star] = np.minimum(capacity, np.bincount(item[firsts]))[is_star]
    has_period = period_of_item < len(limit.period_capacity)
    capacity[has_period] = np.minimum(capacity, limit.group_capacity[group_of_item])[has_period]

    is_crowded, is_full = _hall_violator(edges, kind, item, capacity)
    np.add.at(excess, group[is_crowded], edges[is_crowded])
    np.subtract.at(excess, group_of_item[is_full], capacity[is_full])
    return is_crowded[kind_of_edge], excess


def _is_star(problem: Problem, limit: Limit) -> Array:
    """Whether all edges of each group have one end in common."""
    tails, heads = problem.edges.take(limit.edge)
    is_star = np.zeros(len(limit.group_capacity), np.bool_)
    _, firsts, place = np.unique(limit.group, return_index=True, return_inverse=True)
    for center in (tails[firsts][place], heads[firsts][place]):
        is_apart = (tails != center) & (heads != center)
        is_star |= np.bincount(limit.group[is_apart], minlength=len(is_star)) == 0
    return is_star


def _hall_violator(
    demand: Array, left: Array, right: Array, capacity: Array
) -> tuple[Array, Array]:
    """Masks of left nodes and of their neighbours, whose capacity is less than their demand.

    Arc i leads from ``left[i]`` to ``right[i]``. All is False if the demands can be met.
    """
    lefts = np.arange(len(demand), dtype=np.int32)
    rights = len(demand) + np.arange(len(capacity), dtype=np.int32)
    source = len(demand) + len(capacity)
    sink = source + 1
    tails = np.concatenate([np.full_like(lefts, source), left, rights])
    heads = np.concatenate([lefts, rights[right], np.full_like(rights, sink)])
    # The middle arcs are so wide that none is ever full.
    widths = np.concatenate([demand, demand[left] + 1, capacity])
    network = network_of(tails, heads, sink + 1, widths)

    _, with_source = minimum_cut(network, source, sink)
    return with_source[lefts], with_source[rights]
