"""Make the colour classes even, where the lists differ or limits hold.

An edge tries a colour whose class is smaller than its own, by a detour as in `repair`. That is kept
if the sum of the squares of the classes' sizes does not rise.
"""

import math

import numpy as np

from ...graph import Array
from ...runtime.jit import kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream
from ...runtime.slices import tick
from ..state.lists import color_at, span
from ..state.problem import Problem
from .budget import Budget
from .move import State, state_of
from .repair import REPAIR_STEPS, detour

#: What each edge adds to the steps of a repair.
STEPS_PER_EDGE = 2_000
#: The most passes over the edges without a gain.
PATIENCE_PASSES = 200


def evened_out(problem: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """A colouring of the same edges, within the limits."""
    budget = budget.beside(REPAIR_STEPS + STEPS_PER_EDGE * problem.m)
    stage("balancing", 100, "% of the budget", budget.percent_spent)
    state = state_of(problem, color, balancing=True)
    listed = problem.lists.union()
    stream = start_stream(seed, 0)
    patience = min(PATIENCE_PASSES, 4 * problem.m)  # a tiny graph has few detours to try
    least, last_gain = math.inf, 0
    for turn in budget.turns(price=problem.m + len(listed)):
        sizes = state.class_size[listed].astype(np.int64)
        squares = int(sizes @ sizes)
        if squares < least:
            least, last_gain = squares, turn
        if not squares or np.ptp(sizes) <= 1 or turn - last_gain > patience:
            break
        stream, spent = _try_smaller_classes(state, int(budget.steps_in_time), stream)
        budget.spend(spent)
    return state.best


@kernel
def _try_smaller_classes(state: State, steps: int, stream: int) -> tuple[int, int]:
    """One random colour for each edge. Return the stream, and the steps taken."""
    spent = 0
    for e in range(len(state.best)):
        tick(8)
        if state.best[e] < 0 or spent > steps:
            continue
        start, size = span(state.lists, e)
        stream = advance(stream)
        c = color_at(state.lists, start + below(stream, size))
        if state.class_size[c] < state.class_size[state.best[e]]:
            stream, cost = detour(state, e, c, stream)
            tick(cost)
            spent += cost
    return stream, spent
