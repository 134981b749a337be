"""Stay close to an earlier colouring, by short detours.

A *detour* starts at an edge that is uncoloured, or that has lost its old colour and takes it back.
The edges that it displaces move in turn. It is kept if that leaves no more flaws, and is undone
otherwise. So the colouring never gets worse, where a local search would drift from the old one.
"""

from dataclasses import replace

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream
from ...runtime.slices import tick
from ..state.problem import Problem
from .budget import LONGEST_RUN, Budget
from .move import (
    EXCESS,
    FORBIDDEN,
    HOLES,
    UNCOLORED,
    Odds,
    State,
    choose,
    find_rivals,
    keep_as_best,
    make_hole,
    move,
    return_to_best,
    state_of,
    steps_to_move,
)

#: The steps of a repair. They are no part of the search's, though its time limit holds for both.
REPAIR_STEPS = 100_000_000
#: The most moves in a detour. A longer one would hardly pay.
MAX_MOVES = 24
#: The `Odds` of a move in a detour, which never stays a hole.
HEAT = 0.01
CHANGE = 0.15
#: A detour that could only gain is given up once it has changed this many edges more.
SLACK_EDGES = 3
#: Detours tried from each edge since the last gain, before the colouring counts as final.
PATIENCE_TRIES = 4000


def repair(
    problem: Problem, color: Array, budget: Budget, seed: int, *, holes_may_stay: bool = False
) -> Array:
    """Colour more edges, and once all have a colour, give more their old colours back.

    If `holes_may_stay`, it goes straight to the second step, where fixed and old edges may also
    take the place of others.
    """
    if not any(problem.flaws(color)):
        return color
    budget = budget.beside(REPAIR_STEPS)
    stage("repairing", 100, "% of the budget", budget.percent_spent)
    state = state_of(problem, color)
    attainable = replace(problem, old=state.old)
    stream = start_stream(seed, 0)
    patience = min(PATIENCE_TRIES, problem.m**2)  # a tiny graph has few detours to try
    tries = 1  # from each edge; they double before each turn, as most repairs need very few
    tries_in_vain = 0
    last_flaws = None
    for _ in budget.turns(price=problem.m):
        flaws = attainable.flaws(state.best)
        tries_in_vain = tries_in_vain + tries if flaws == last_flaws else 0
        last_flaws = flaws
        is_start = np.zeros(problem.m, np.bool_)
        if flaws.uncolored and not holes_may_stay:
            is_start = state.best < 0
        elif flaws.changed:  # an edge that had to change starts too, as it may have chosen badly
            is_start = state.best != state.old
        starts = np.flatnonzero(is_start | (state.is_fixed & (state.best < 0)))
        if not len(starts) or tries_in_vain >= patience:
            break
        tries = min(2 * tries, patience // 16 + 1)  # so that little is tried after the end
        steps = int(min(budget.steps, LONGEST_RUN + 8 * problem.m))
        stream, spent = _try_detours(state, starts, tries, steps, stream)
        budget.spend(spent)
    return state.best


@kernel
def _try_detours(
    state: State, starts: Array, tries: int, steps: int, stream: int
) -> tuple[int, int]:
    """Return the stream, and the steps taken."""
    spent = 0
    offset = below(advance(stream), len(starts))
    for i in range(tries * len(starts)):
        e = starts[(offset + i) % len(starts)]
        if state.best[e] < 0 or state.best[e] != state.old[e]:
            back = state.old[e] if state.best[e] >= 0 else -1
            stream, cost = detour(state, e, back, stream)
            tick(cost)
            spent += cost
            if spent >= steps:
                break
    return stream, spent


@helper
def detour(state: State, first: int, c: int, stream: int) -> tuple[int, int]:
    """Try one in which `first` takes c, or with -1 any colour. Return the stream and the steps."""
    counts = state.counts
    was_colored = state.best[first] >= 0
    make_hole(state, first)
    cost = 0
    for turn in range(MAX_MOVES):
        last = int(counts[HOLES]) - 1
        e = int(state.holes[last])
        cost += steps_to_move(state, e)
        if turn > 0 or c < 0:
            c, stream = choose(state, e, Odds(HEAT, CHANGE, 0.0), stream)
        elif find_rivals(state, e, c, FORBIDDEN)[1] == FORBIDDEN:
            break
        if c < 0:
            break
        move(state, last, c)
        has_strayed = was_colored and counts[EXCESS] - UNCOLORED * counts[HOLES] > SLACK_EDGES
        is_hopeless = has_strayed or counts[HOLES] > MAX_MOVES - turn
        if counts[EXCESS] < 0 or not counts[HOLES] or is_hopeless:
            break

    if counts[EXCESS] < 0 or (counts[EXCESS] == 0 and not counts[HOLES]):
        keep_as_best(state)
    else:
        return_to_best(state)
    counts[HOLES] = 0
    return stream, cost
