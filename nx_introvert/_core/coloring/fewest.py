"""What it takes to use few colours, where all edges list the same ones from 0."""

import numpy as np

from ..graph import Array
from .greedy.extend import keep_what_fits
from .search.budget import Budget
from .search.counting import least_left
from .search.regions import exact_search
from .search.repair import repair
from .state.partial import count_left
from .state.problem import Problem
from .state.proof import Impossible
from .theorems.balance import within_limits
from .theorems.palette import STEPS_PER_EDGE, color_from_palette, complete
from .theorems.promise import promised_colors


def repair_from_palette(problem: Problem, seed: int) -> Array:
    """Keep to the colours in use, unless the others that are listed let fewer edges change."""
    assert problem.old is not None
    listed, delta = problem.lists.universe, int(problem.degree.max())
    in_use = min(max(delta, int(problem.old.max()) + 1), listed)
    tight = problem.with_palette(in_use)
    color = repair(tight, keep_what_fits(tight), seed)
    if count_left(color) and listed >= delta:
        color = within_limits(problem, _completed(problem, color, in_use, seed))
        color = repair(problem.with_palette(max(in_use, int(color.max()) + 1)), color, seed)
    if in_use == listed or not any(problem.flaws(color)):
        return color
    return min(color, repair(problem, keep_what_fits(problem), seed), key=problem.flaws)


def _completed(problem: Problem, color: Array, in_use: int, seed: int) -> Array:
    """Complete a colouring by the theorems.

    Mending a heavy multigraph can be quadratic, and then it starts afresh.
    """
    edges, degree, listed = problem.edges, problem.degree, problem.lists.universe
    partial = problem.with_palette(in_use).painted(color)
    color = complete(partial, in_use, listed, seed, promised_steps=STEPS_PER_EDGE * problem.m)
    if count_left(color) and listed >= promised_colors(edges, degree):
        return color_from_palette(edges, degree, listed, seed)
    return color


def give_up_colors(problem: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """Give up the smallest class of a complete colouring, again and again, until that fails."""
    # The first Δ colours are all in use, but later ones may not be.
    if color.max() >= problem.degree.max():
        color = _without_gaps(color)
    for _ in budget.turns(price=problem.m):
        highest = int(color.max())
        fewer = problem.with_palette(highest)
        if least_left(fewer):
            break
        smallest = np.bincount(color).argmin()
        renumbered = np.arange(highest + 1, dtype=np.int32)
        renumbered[highest] = smallest
        renumbered[smallest] = -1  # last, as the two may be one
        try:
            found = exact_search(fewer.without_limits(), renumbered[color], budget, seed)
        except Impossible:
            break
        found = within_limits(fewer, found)
        if not count_left(found):
            color = _without_gaps(found)
    return color


def _without_gaps(color: Array) -> Array:
    """The complete colouring with its highest classes moved down into the unused colours."""
    used = np.zeros(int(color.max()) + 1, np.bool_)
    used[color] = True
    count = np.count_nonzero(used)
    if count == len(used):
        return color
    lowered = np.arange(len(used), dtype=np.int32)
    lowered[count + np.flatnonzero(used[count:])] = np.flatnonzero(~used[:count])
    return lowered[color]
