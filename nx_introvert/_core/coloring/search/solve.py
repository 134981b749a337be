"""Colour one part of the graph as if it were alone, or prove that it cannot be done."""

import numpy as np

from ...graph import Array
from ...grouping import groups
from ...runtime.randomness import derive
from ..greedy.extend import extend
from ..state.partial import count_left, places_in
from ..state.problem import Problem
from ..theorems.mending import mend
from .budget import STEPS_PER_ENTRY, STEPS_PER_SETUP, Budget, price_of
from .counting import count_and_simplify
from .cover import Simplified
from .local import local_search
from .odd_sets import require_capacity_in_odd_sets
from .peeling import split_off_easy
from .pieces import decide_pieces, decide_with_limits
from .walk import walk

#: The most steps of the first walk, and the fewest of each later one, for each option.
SHORT_WALK_STEPS = 2_000
LONG_WALK_STEPS = 10_000
#: The most long walks in one call. A walk can be trapped, so several beat one.
RESTARTS = 8
#: What a hop along an alternating path costs, and the most between two looks at the clock.
STEPS_PER_HOP = 20
HOPS_PER_TURN = 2**19


def solve_part(part: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """Turn a proper colouring within the limits into another, with luck a complete one.

    It may also have more edges left, so the caller keeps the best. May raise `Impossible`.
    """
    budget.spend(price_of(part))
    easy, hard = split_off_easy(part)
    solved = part.no_colors()
    solved[hard] = color[hard]
    if count_left(solved[hard]):
        solve = _solve_apart if part.limits else _solve_hard
        solved[hard] = solve(part.take(hard), color[hard], budget, seed)
    if not len(easy):
        return solved
    partial = part.painted(solved)
    extend(partial, part.lists, easy, wish=color)
    return partial.color


def _solve_apart(whole: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """Solve the parts that share no node and no group one at a time, smallest first."""
    label = whole.parts()
    unsolved = np.flatnonzero(np.isin(label, label[color < 0]))
    parts = sorted(groups(label[unsolved]), key=len)
    color = color.copy()
    for places, _ in zip(parts, budget.turns(price=price_of(whole))):
        ids = unsolved[places]
        share = budget if places is parts[-1] else budget.share(1 / 2)
        color[ids] = _solve_hard(whole.take(ids), color[ids], share, seed)
    return color


def _solve_hard(part: Problem, color: Array, budget: Budget, seed: int) -> Array:
    simplified = count_and_simplify(part, budget)
    require_capacity_in_odd_sets(part, budget)
    if simplified is None:
        palette = part.palette()
        if palette is not None and len(palette) >= part.degree.max() and not part.limits:
            return _by_alternating_paths(part, palette, color, budget, seed)
        return local_search(part, color, budget, seed)

    if part.limits:  # of which the cover's walk knows nothing
        color = local_search(part, color, budget.share(1 / 2), seed)
        if count_left(color):
            color = decide_with_limits(part, simplified, color, budget)
        if count_left(color):
            color = local_search(part, color, budget, derive(seed, 0))
        return color

    short = budget.share(1 / 4).at_most(SHORT_WALK_STEPS * len(simplified.cover.color))
    color = _walk_from(color, simplified, short, seed, guided=False)
    if count_left(color):
        color = decide_pieces(part, simplified.cover, color, budget)
    if count_left(color):
        color = _long_walks(color, simplified, budget, seed)
    return color


def _by_alternating_paths(
    part: Problem, palette: Array, color: Array, budget: Budget, seed: int
) -> Array:
    """Search by alternating paths, which on a large graph with one palette beat local search."""
    place = places_in(palette, color)
    partial = part.with_palette(len(palette)).painted(place)
    for turn in budget.turns(price=part.m):
        if not count_left(partial.color):
            break
        allowed = int(min(budget.steps / STEPS_PER_HOP + 1, HOPS_PER_TURN))
        hops = mend(partial, partial.uncolored(), len(palette), allowed, derive(seed, turn))
        budget.spend(STEPS_PER_HOP * hops)
    return np.where(partial.color < 0, -1, palette[partial.color]).astype(np.int32)


def _walk_from(
    color: Array, simplified: Simplified, budget: Budget, seed: int, *, guided: bool
) -> Array:
    cover = simplified.cover
    budget.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY // 2 * len(cover.color))
    return cover.colored(simplified.forced, walk(cover, color, budget, seed, guided=guided))


def _long_walks(color: Array, simplified: Simplified, budget: Budget, seed: int) -> Array:
    """The first goes on from `color`, and the others start from nothing. Return the best end."""
    length = max(budget.steps / RESTARTS, LONG_WALK_STEPS * len(simplified.cover.color))
    best = color
    for turn in budget.turns(price=0):
        start = color if turn == 0 else np.full_like(color, -1)
        seed = derive(seed, 0)
        # The beliefs can mislead where solutions are few, so every fourth walk ignores them.
        reached = _walk_from(start, simplified, budget.at_most(length), seed, guided=turn % 4 != 3)
        if count_left(reached) <= count_left(best):
            best = reached
        if not count_left(best):
            break
    return best
