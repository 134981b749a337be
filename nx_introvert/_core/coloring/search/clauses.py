"""Decide a small exact cover by clause learning.

Each option is a variable. No item has two of its options taken, and a required item has one.
"""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.slices import pause
from .budget import STEPS_PER_SETUP, Budget
from .cover import Cover, NoCover
from .sat import Clause, solver_of

#: What the solver's work costs. It counts only its conflicts, so each pays for the propagations
#: that lead to it by the number of options.
STEPS_PER_CLAUSE = 150
STEPS_PER_CONFLICT = 2_000
STEPS_PER_CONFLICT_AND_OPTION = 2
#: A call is paid in full even if it ends early. So the first is short, and each is twice as long as
#: the last, up to about a twentieth of a second.
FIRST_CALL_STEPS = 200_000
LONGEST_CALL_STEPS = 10_000_000
#: With more clauses, a problem is beyond the solver and would only fill the memory.
MAX_CLAUSES = 1_000_000


class AtMost(NamedTuple):
    """A limit on how many of some options are taken."""

    options: Array
    most: int


def solve_clauses(cover: Cover, budget: Budget, limits: Sequence[AtMost] = ()) -> Array | None:
    """The options of a solution, or None if the budget ends first. May raise `NoCover`."""
    if not len(cover.color):
        return cover.color
    sizes = cover.options.sizes().astype(np.int64)
    count = int((sizes * (sizes - 1) // 2 + cover.required).sum())
    count += sum(len(limit.options) * (2 * limit.most + 1) for limit in limits)
    setup = STEPS_PER_SETUP + STEPS_PER_CLAUSE * count
    if count > MAX_CLAUSES or budget.steps < 2 * setup:
        return None
    budget.spend(setup)

    options = len(cover.color)
    price = STEPS_PER_CONFLICT + STEPS_PER_CONFLICT_AND_OPTION * options
    steps = FIRST_CALL_STEPS
    with solver_of(list(_clauses(cover, limits))) as solve:
        for _ in budget.turns(price=0):
            conflicts = int(min(steps, budget.steps) / price) + 1
            budget.spend(conflicts * price)
            is_satisfiable, values = solve(conflicts)
            if is_satisfiable is not None:
                break
            steps = min(2 * steps, LONGEST_CALL_STEPS)
            pause()
        else:
            return None
    if not is_satisfiable:
        raise NoCover
    return np.flatnonzero(np.array(values[1 : options + 1], np.bool_))


def _clauses(cover: Cover, limits: Sequence[AtMost]) -> Iterator[Clause]:
    """Option i is the variable i + 1."""
    for item in np.flatnonzero(cover.options.sizes()).tolist():
        variables = (cover.options.of(item) + 1).tolist()
        if cover.required[item]:
            yield variables
        for one, other in itertools.combinations(variables, 2):
            yield [-one, -other]
    unused = itertools.count(len(cover.color) + 1)
    for options, most in limits:
        yield from at_most((options + 1).tolist(), most, unused)


def at_most(variables: list[int], most: int, unused: Iterator[int]) -> Iterator[Clause]:
    """Sinz's sequential counter: at most so many of the variables are true.

    It counts in `unused` variables. ``before[j]`` holds if more than j of those so far are true.
    """
    if most == 0:
        yield from ([-variable] for variable in variables)
        return
    before: list[int] = []
    for variable in variables:
        if len(before) == most:
            yield [-variable, -before[-1]]
        after = list(itertools.islice(unused, min(len(before) + 1, most)))
        yield [-variable, after[0]]
        yield from ([-old, new] for old, new in zip(before, after))
        yield from ([-variable, -old, new] for old, new in zip(before, after[1:]))
        before = after
