"""Decide a small exact cover by clause learning, with the SAT solver CaDiCaL.

Each option is a variable. No item has two of its options taken, and a required item has one.
"""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...grouping import groups
from ...runtime.slices import aside, in_slices
from .cover import Cover, NoCover
from .effort import STEPS_PER_SETUP, Effort

#: What the solver's work costs.
STEPS_PER_CLAUSE = 150
STEPS_PER_CONFLICT = 2_000
STEPS_PER_PROPAGATION = 40
#: A call cannot be interrupted, so it ends after this many conflicts, about a tenth of a second.
#: The next call goes on from what was learnt.
CONFLICTS_PER_CALL = 2_000
#: With more clauses, a problem is beyond the solver and would only fill the memory.
MAX_CLAUSES = 1_000_000


class _AtMost(NamedTuple):
    """A limit on how many of some options are taken."""

    options: Array
    most: int


def solve_clauses(cover: Cover, effort: Effort, rooms: Array | None = None) -> Array | None:
    """The options of a solution, or None if the effort ends first. May raise `NoCover`.

    With `rooms`, at most ``rooms[c]`` options of the colour c are taken.
    """
    limits = [] if rooms is None else _limits(cover, rooms)
    sizes = cover.sizes().astype(np.int64)
    count = int((sizes * (sizes - 1) // 2 + cover.required).sum())
    count += sum(len(limit.options) * (2 * limit.most + 1) for limit in limits)
    setup = STEPS_PER_SETUP + STEPS_PER_CLAUSE * count
    if count > MAX_CLAUSES or effort.steps < 2 * setup:
        return None
    effort.spend(setup)
    from pysat.solvers import Cadical195  # only now, as most runs never need it

    solver = Cadical195(bootstrap_with=in_slices(_clauses(cover), count))
    for clauses in _counters(limits, variables=len(cover.color)):
        solver.append_formula(clauses)
    paid = 0
    for _ in effort.turns(price=0):
        solver.conf_budget(int(min(CONFLICTS_PER_CALL, effort.steps / STEPS_PER_CONFLICT + 1)))
        # On the main thread python-sat would take over Ctrl-C, and jump out of the running solver.
        is_satisfiable = aside(solver.solve_limited)
        cost = _cost(solver.accum_stats())
        effort.spend(cost - paid)
        paid = cost
        if is_satisfiable:
            return np.flatnonzero(np.array(solver.get_model()[: len(cover.color)]) > 0)
        if is_satisfiable is not None:
            raise NoCover
    return None


def _clauses(cover: Cover) -> Iterator[list[int]]:
    """Option i is the variable i + 1, and a negative number means that it is not taken."""
    for item in np.flatnonzero(cover.sizes()):
        variables = (cover.options[cover.first[item] : cover.first[item + 1]] + 1).tolist()
        if cover.required[item]:
            yield variables
        for one, other in combinations(variables, 2):
            yield [-one, -other]


def _limits(cover: Cover, rooms: Array) -> list[_AtMost]:
    """One for each colour that has more options than rooms."""
    each = (_AtMost(own, int(rooms[cover.color[own[0]]])) for own in groups(cover.color))
    return [limit for limit in each if len(limit.options) > limit.most]


def _counters(limits: list[_AtMost], variables: int) -> Iterator[list[list[int]]]:
    """The clauses of each limit. They count with new variables, after the first `variables`."""
    from pysat.card import CardEnc

    for options, most in limits:
        counter = aside(partial(CardEnc.atmost, (options + 1).tolist(), most, top_id=variables))
        variables = max(variables, counter.nv)
        yield counter.clauses


def _cost(work: dict[str, int]) -> int:
    return STEPS_PER_CONFLICT * work["conflicts"] + STEPS_PER_PROPAGATION * work["propagations"]
