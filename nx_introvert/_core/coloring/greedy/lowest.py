"""First fit within limits, where all edges list the same colours from 0.

Unlike `extend`, it gives each edge the very lowest colour that fits, and so uses few.
"""

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ..state.limits import OPEN, Usage, empty_usage, enter, holder
from ..state.partial import Partial, edge_at, paint
from ..state.problem import Problem
from .first_fit import in_drawn_order


def first_fit_within_limits(problem: Problem, seed: int, *, shuffle: bool) -> Array:
    """Colour the edges in crowded groups first. One that finds no colour gets -1."""
    order = np.arange(problem.m, dtype=np.int32)
    if shuffle:
        order = in_drawn_order(order, seed)
    order = order[np.argsort(-problem.crowding()[order], kind="stable")]
    partial = problem.blank()
    usage = empty_usage(problem.limits, problem.m)
    _fit_lowest(partial, usage, order, np.zeros_like(usage.group_capacity))
    return partial.color


@kernel
def _fit_lowest(partial: Partial, usage: Usage, order: Array, cursor: Array) -> None:
    """Each node and each group has a cursor, below which it has room for no colour."""
    for e in order:
        c = 0
        while c < partial.table.universe:
            tick(4 + usage.first[e + 1] - usage.first[e])
            candidate = _next_candidate(partial, usage, cursor, e, c)
            if candidate == c:
                paint(partial, e, c)
                enter(usage, e, c)
                break
            c = candidate


@helper
def _next_candidate(partial: Partial, usage: Usage, cursor: Array, e: int, c: int) -> int:
    """c if it fits the edge e, and otherwise a higher colour below which none fits."""
    for v in (partial.tails[e], partial.heads[e]):
        if edge_at(partial, v, c) >= 0:
            return _past(partial.cursor, v, c)
    for use in range(usage.first[e], usage.first[e + 1]):
        if holder(usage, use, c) != OPEN:
            return _past(cursor, usage.group[use], c)
    return c


@helper
def _past(cursor: Array, owner: int, c: int) -> int:
    """The next colour to try, given that the owner has no room for c."""
    if cursor[owner] == c:
        cursor[owner] += 1
    return max(c + 1, int(cursor[owner]))
