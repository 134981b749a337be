"""What it takes to use few colours, where all edges list the same ones from 0."""

from bisect import bisect_left
from contextlib import suppress

import numpy as np

from ..graph import Array
from ..runtime.randomness import derive
from .greedy.extend import keep_what_fits
from .search.budget import Budget
from .search.counting import least_left
from .search.growing import grown
from .search.local import search_from
from .search.move import state_of, take_color
from .search.regions import exact_search
from .search.repair import repair
from .search.rungs import searches
from .state.lists import one_palette
from .state.partial import count_left
from .state.problem import Problem
from .state.proof import Impossible
from .theorems.balance import within_limits
from .theorems.palette import STEPS_PER_EDGE, color_from_palette, complete
from .theorems.promise import promised_colors

#: Under limits, the steps for giving up colours if no time limit asks for more; and what each edge
#: adds to them.
QUICK_STEPS = 30_000_000
QUICK_STEPS_PER_EDGE = 2_000
#: Of those, giving up one colour may take this many, and more for each edge that had it.
STEPS_PER_COLOR = 4_000_000
STEPS_PER_HOLE = 10_000


def repair_from_palette(problem: Problem, budget: Budget, seed: int) -> Array:
    """Keep to the colours in use, unless the others that are listed let fewer edges change."""
    assert problem.old is not None
    listed, delta = problem.lists.universe, int(problem.degree.max())
    in_use = min(max(delta, int(problem.old.max()) + 1), listed)
    tight = problem.with_palette(in_use)
    color = repair(tight, keep_what_fits(tight), budget, seed)
    if count_left(color) and listed >= delta:
        color = within_limits(problem, _completed(problem, color, in_use, seed))
        color = repair(problem.with_palette(max(in_use, int(color.max()) + 1)), color, budget, seed)
    if in_use == listed or not any(problem.flaws(color)):
        return color
    return min(color, repair(problem, keep_what_fits(problem), budget, seed), key=problem.flaws)


def _completed(problem: Problem, color: Array, in_use: int, seed: int) -> Array:
    """Complete a colouring by the theorems. If mending it takes too many steps, start afresh."""
    edges, degree, listed = problem.edges, problem.degree, problem.lists.universe
    partial = problem.with_palette(in_use).painted(color)
    color = complete(partial, in_use, listed, seed, promised_steps=STEPS_PER_EDGE * problem.m)
    if count_left(color) and listed >= promised_colors(edges, degree):
        return color_from_palette(edges, degree, listed, seed)
    return color


def give_up_colors(problem: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """Give up the smallest class of a complete colouring, again and again, until that fails."""
    # The first Δ colours are all in use, so only later ones can leave gaps.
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


def give_up_colors_within_limits(
    problem: Problem, color: Array, budget: Budget, seed: int, *, enough: int
) -> Array:
    """Use fewer colours than a complete colouring does, until that fails or `enough` are left.

    Two quick searches share a small budget of their own. Then all searches go on with `budget`.
    """
    least = max(enough, _least_colors(problem, int(color.max()) + 1))
    if color.max() < least:
        return color
    quick = budget.beside(QUICK_STEPS + QUICK_STEPS_PER_EDGE * problem.m)
    fewer = problem.below(int(color.max()))
    # A lattice needs at most about one colour more than its largest group.
    sizes = range(least, min(least + 2, fewer.lists.universe + 1))
    pattern = grown(fewer, sizes, quick.share(1 / 2), seed)
    color = _descend(problem, color, quick, seed, least=least) if pattern is None else pattern

    for turn in budget.turns(price=problem.m):
        highest = int(color.max())
        if highest < least:
            break
        fewer = problem.below(highest)
        start = np.where(color < highest, color, -1)
        with suppress(Impossible):
            for found in searches(fewer, start, budget, derive(seed, turn)):
                if not count_left(found):
                    color = found
                    break
        if color.max() == highest:
            break
    return color


def _least_colors(problem: Problem, used: int) -> int:
    """The fewest colours that counting allows, where `used` are known to do."""
    return bisect_left(range(used), True, lo=1, key=lambda k: not least_left(problem.below(k)))


def _descend(problem: Problem, color: Array, budget: Budget, seed: int, *, least: int) -> Array:
    """Give up the highest colour, again and again, by local search.

    One state serves throughout, as setting it up costs more than most of these searches.
    """
    state = state_of(problem.below(int(color.max()) + 1), color)
    for turn in budget.turns(price=problem.m):
        highest = int(color.max())
        if highest < least:
            break
        steps = STEPS_PER_COLOR + STEPS_PER_HOLE * int(np.count_nonzero(color == highest))
        take_color(state, highest)
        state = state._replace(lists=one_palette(problem.m, highest))
        found = search_from(state, budget.at_most(steps), derive(seed, turn), with_weights=True)
        if count_left(found):
            break
        color = found.copy()
    return color
