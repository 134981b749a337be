"""Local search: colour as many edges as can be found, within any limits.

A step draws a hole and moves it: to a free colour if it has one, else mostly to one with a single
rival, and seldom, by the *heat*, to one with more. So the holes wander until they find room. Now
and then one of a hole's rivals chooses anew, which brings the free places towards the holes.
Unlike `walk` this needs no table of options, and it keeps the best colouring that it passes.

Under limits, some edges have many more rivals than others, such as a lesson of twenty attendants.
Once out, it would never find a colour with a single rival. So in some phases a hole's weight grows
with each of its turns, until it outweighs its rivals, and it then keeps its place. Where all
edges are alike, as in a league, weights only cost time.
"""

import math
from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, below, start_stream, unit
from ...runtime.slices import tick
from ..state.limits import Usage
from ..state.lists import color_at, span
from ..state.problem import Problem
from .budget import Budget, price_of, slowdown
from .move import (
    EXCESS,
    FORBIDDEN,
    HOLES,
    Odds,
    State,
    choose,
    find_rivals,
    keep_as_best,
    make_hole,
    move,
    state_of,
    steps_to_move,
)

#: A cycle cools through these. The first has only the last, as on a large graph the budget would
#: not suffice to cool down again.
HEATS = (0.003, 0.002, 0.0012, 0.0007, 0.0003, 0.0)
#: It is always at least this over the square of the edges, as a tiny graph has few steps to spare.
TINY_HEAT = 4
#: The first cycle's steps for each edge. Each later one has `GROWTH` times more at each heat.
FIRST_STEPS_PER_EDGE = 500
GROWTH = 4
#: The search ends after this many steps without a gain, times the cube of the edges. So a tiny
#: graph ends at once, while one of a hundred edges gets about the default budget.
PATIENCE = 300
#: The odds of a change at first. After so many steps without a gain they are halfway to 1.
FIRST_CHANGE = 0.5
HALF_LIFE_STEPS = 10_000_000
#: The weight of staying a hole, beside 1 for a colour with one rival.
STAY_WEIGHT = 0.2
#: The share of the steps in which a rival chooses anew.
SHARE_OF_RIVALS = 0.2


class Phase(NamedTuple):
    heat: float
    growth: int  #: what each turn of a hole adds to its weight
    steps: float


def local_search(
    problem: Problem, color: Array, budget: Budget, seed: int, *, stop_at: int = 0
) -> Array:
    """Improve a proper colouring within the limits, and return the best that is found.

    It stops at `stop_at` uncoloured edges.
    """
    budget.spend(price_of(problem))
    state = state_of(problem, color)
    holes = state.partial.uncolored()
    state.holes[: len(holes)] = holes
    state.counts[HOLES] = len(holes)
    # One heavy edge may displace several, which pays only if all can be coloured in the end.
    with_weights = not stop_at and _differ_in_width(state.usage)
    return search_from(state, budget, seed, with_weights=with_weights, stop_at=stop_at)


def _differ_in_width(usage: Usage) -> bool:
    """Whether some edges are in more groups than others, or some colours in more periods."""
    return bool(np.ptp(np.diff(usage.first)) or (usage.periods < 0).any())


def search_from(
    state: State, budget: Budget, seed: int, *, with_weights: bool, stop_at: int = 0
) -> Array:
    """The best colouring that is found from a state whose colouring is its best so far."""
    stage("searching", 100, "% of the budget", budget.percent_spent)
    m = len(state.best)
    left = int(state.counts[HOLES])
    stream = start_stream(seed, 0)

    least_heat = TINY_HEAT / m**2
    patience = PATIENCE * m**3
    # Old colours hold the holes in place. To colour every edge is worth letting them all go.
    half_life = math.inf if stop_at else min(HALF_LIFE_STEPS, patience / 8)
    # The last few holes need warmth to find room, and there is then no best to cool down to.
    later_heats = HEATS if stop_at else HEATS[:3]
    # Weights stir up the whole colouring, so a repair tries without them for long.
    before_weights = 4 * half_life if state.old.max() >= 0 else 0
    steps_in_vain = 0
    for cycle in budget.turns(price=0):
        heats = later_heats if cycle else HEATS[-1:]
        # The last cycle is cut to fit, so that it cools down too.
        length = min(FIRST_STEPS_PER_EDGE * m * GROWTH**cycle, budget.steps / len(heats))
        phases = [Phase(heat, growth=0, steps=length) for heat in heats]
        if with_weights and steps_in_vain >= before_weights:
            weighted = Phase(heat=0.0, growth=1, steps=length / 2 if cycle else length)
            phases = [weighted, *phases] if cycle else [weighted]
        for phase in phases:
            for steps in budget.at_most(phase.steps).runs(rate=slowdown(m)):
                if left <= stop_at or steps_in_vain > patience:
                    return state.best
                change = 1 - (1 - FIRST_CHANGE) / (1 + steps_in_vain / half_life)
                odds = Odds(max(phase.heat, least_heat), change, STAY_WEIGHT)
                before = left
                left, stream = _wander(state, left, odds, phase.growth, steps, stream)
                steps_in_vain = 0 if left < before else steps_in_vain + steps
            state.weight.fill(1)
    return state.best


@kernel
def _wander(
    state: State, left: int, odds: Odds, growth: int, steps: int, stream: int
) -> tuple[int, int]:
    """Return the holes of the best colouring, of which there were `left` so far, and the stream."""
    counts = state.counts
    while counts[HOLES] and steps > 0:
        cost, stream = take_turn(state, odds, growth, stream)
        tick(cost)
        steps -= cost
        if counts[EXCESS] < 0:
            keep_as_best(state)
            left = int(counts[HOLES])
    return left, stream


@helper
def take_turn(state: State, odds: Odds, growth: int, stream: int) -> tuple[int, int]:
    """Let a random hole, or one of its rivals, choose. Return the steps taken, and the stream."""
    stream = advance(stream)
    place = below(stream, state.counts[HOLES])
    stream = advance(stream)
    if not growth and unit(stream) < SHARE_OF_RIVALS:
        rival, stream = _draw_rival(state, state.holes[place], stream)
        if rival >= 0:
            place = int(state.counts[HOLES])
            make_hole(state, rival)

    e = int(state.holes[place])
    c, stream = choose(state, e, odds, stream)
    if c >= 0:
        move(state, place, c)
    state.weight[e] += growth
    return steps_to_move(state, e), stream


@helper
def _draw_rival(state: State, e: int, stream: int) -> tuple[int, int]:
    """Draw a rival for a random colour of the hole e, or -1. Also return the stream."""
    start, size = span(state.lists, e)
    if not size:
        return -1, stream
    stream = advance(stream)
    c = color_at(state.lists, start + below(stream, size))
    count, weight = find_rivals(state, e, c, FORBIDDEN)
    if count == 0 or weight == FORBIDDEN:
        return -1, stream
    stream = advance(stream)
    return int(state.rivals[below(stream, count)]), stream
