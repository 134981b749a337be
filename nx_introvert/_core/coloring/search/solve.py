"""Colour one part, or prove that it cannot be done."""

import numpy as np

from ...graph import Array
from ...runtime.randomness import derive
from ..greedy.extend import extend_by_wishes
from ..state.partial import count_left
from .counting import count_and_simplify
from .cover import Simplified
from .effort import STEPS_PER_ENTRY, STEPS_PER_SETUP, Effort
from .odd_sets import require_room_in_odd_sets
from .packing import pack
from .part import Part, split_off_easy
from .pieces import decide_pieces, decide_with_capacity
from .untabled import evict, mend_palette
from .walk import walk

#: The most steps of the first walk, and the fewest of each later one, for each option.
SHORT_WALK_STEPS = 2_000
LONG_WALK_STEPS = 10_000
#: The most long walks in one call. A walk can be trapped, so several beat one.
RESTARTS = 8


def solve(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    """From the proper colouring `color` to another, with luck a complete one.

    It may also have more edges left, so the caller keeps the best. May raise `Impossible`.
    """
    effort.spend(part.price)
    easy, hard = split_off_easy(part)
    solved = part.no_colors()
    solved[hard] = color[hard]
    if count_left(solved[hard]):
        solved[hard] = _solve_hard(part.take(hard), color[hard], effort, seed)
    if not len(easy):
        return solved
    partial = part.painted(solved)
    extend_by_wishes(partial, part.lists, easy, color)
    return partial.color


def _solve_hard(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    problem = count_and_simplify(part, effort)
    require_room_in_odd_sets(part, effort)
    if part.capacity is not None:
        return _solve_with_capacity(part, problem, color, effort, seed)

    palette = part.palette()
    if problem is None:
        if palette is None:
            return evict(part, color, effort, seed)
        return mend_palette(part, palette, color, effort, seed)

    options = len(problem.cover.color)
    if palette is not None:  # on a dense graph this is far quicker than the walk
        mending = effort.share(1 / 2).at_most(LONG_WALK_STEPS * options)
        color = mend_palette(part, palette, color, mending, seed)
        if not count_left(color):
            return color

    short = effort.share(1 / 4).at_most(SHORT_WALK_STEPS * options)
    color = _walk_from(color, problem, short, seed, guided=False)
    if count_left(color):
        color = decide_pieces(part, problem.cover, color, effort)
    if count_left(color):
        color = _long_walks(color, problem, effort, seed)
    return color


def _solve_with_capacity(
    part: Part, problem: Simplified | None, color: Array, effort: Effort, seed: int
) -> Array:
    """A short walk settles most parts. Clause learning is next, and the walk gets what is left."""
    color = pack(part, color, effort.share(1 / 4), seed)
    if count_left(color) and problem is not None:
        decided = decide_with_capacity(part, problem, effort)
        if decided is not None:
            return decided
    return pack(part, color, effort, derive(seed, 0))


def _walk_from(
    color: Array, problem: Simplified, effort: Effort, seed: int, *, guided: bool
) -> Array:
    cover = problem.cover
    effort.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY // 2 * len(cover.color))
    return cover.colored(problem.forced, walk(cover, color, effort, seed, guided=guided))


def _long_walks(color: Array, problem: Simplified, effort: Effort, seed: int) -> Array:
    """The first goes on from `color`, and the others start from nothing. Return the best end."""
    length = max(effort.steps / RESTARTS, LONG_WALK_STEPS * len(problem.cover.color))
    best = color
    for turn in effort.turns(price=0):
        start = color if turn == 0 else np.full_like(color, -1)
        seed = derive(seed, 0)
        # The beliefs can mislead where solutions are few, so every fourth walk ignores them.
        reached = _walk_from(start, problem, effort.at_most(length), seed, guided=turn % 4 != 3)
        if count_left(reached) <= count_left(best):
            best = reached
        if not count_left(best):
            break
    return best
