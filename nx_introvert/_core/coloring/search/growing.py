"""Grow a colouring outward from one node, with few colours.

The edges come one at a time, in the order of a breadth-first search, and the holes of each must
find room before the next comes. The rim is still free then, so that takes few moves. On a lattice
the pattern at the start spreads over the whole. A local search of the whole graph would instead
grow many patches of patterns that do not fit together.
"""

import numpy as np

from ...graph import Array, Edges, graph_of
from ...grouping import inverse
from ...runtime.jit import kernel
from ...runtime.randomness import start_stream, uniform
from ...runtime.slices import tick
from ..state.lists import one_palette
from ..state.problem import Problem
from .budget import STEPS_PER_ENTRY, Budget
from .local import STAY_WEIGHT, take_turn
from .move import HOLES, Odds, State, make_hole, return_to_best, state_of

#: A pattern can turn out not to close, so it is begun again from other nodes. On m edges there are
#: ``LEAST_STARTS + EDGES_IN_FURTHER_STARTS // m`` starts, up to `MOST_STARTS`.
LEAST_STARTS = 2
MOST_STARTS = 8
EDGES_IN_FURTHER_STARTS = 10_000
#: An attempt is given up when the holes of one edge have found no room in this many steps.
PATIENCE_STEPS = 150_000
HEAT = 0.005


def grown(problem: Problem, sizes: range, budget: Budget, seed: int) -> Array | None:
    """A complete colouring from the smallest palette that succeeds, of those with these `sizes`.

    All edges must list the colours from 0.
    """
    state = state_of(problem, problem.no_colors())
    stream = start_stream(seed, 0)
    best = None
    starts = min(LEAST_STARTS + EDGES_IN_FURTHER_STARTS // problem.m, MOST_STARTS)
    for start, _ in zip(range(starts), budget.turns(price=STEPS_PER_ENTRY * problem.m)):
        order = _outward(problem, seed + start)
        for size in sizes:
            attempt = state._replace(lists=one_palette(problem.m, size))
            is_complete, spent, stream = _grow(attempt, order, int(budget.steps_in_time), stream)
            budget.spend(spent)
            color = state.partial.color.copy()
            _clear(state)
            if is_complete:
                best = color
                sizes = range(sizes.start, size)
                break
        if not sizes:
            break
    return best


def _outward(problem: Problem, seed: int) -> Array:
    """The edges by when a search from a random node of their component has reached both ends."""
    from scipy.sparse.csgraph import breadth_first_order

    n = problem.n
    drawn = np.argsort(uniform(seed, np.arange(n, dtype=np.int64)))
    _, firsts = np.unique(graph_of(problem.edges, n).components()[drawn], return_index=True)
    centers = drawn[firsts].astype(np.int32)
    # One search serves all components, from a further node n that is joined to their centres.
    tails, heads = problem.edges
    joined = Edges(np.append(tails, centers), np.append(heads, np.full_like(centers, n)))
    reached = breadth_first_order(graph_of(joined, n + 1).matrix(), n, return_predecessors=False)
    time = inverse(reached)
    earlier, later = np.minimum(time[tails], time[heads]), np.maximum(time[tails], time[heads])
    return np.lexsort((earlier, later)).astype(np.int32)


@kernel
def _grow(state: State, order: Array, steps: int, stream: int) -> tuple[bool, int, int]:
    """Return whether all edges have a colour, the steps taken, and the stream."""
    odds = Odds(HEAT, 1.0, STAY_WEIGHT)
    spent = 0
    for e in order:
        make_hole(state, e)
        deadline = min(spent + PATIENCE_STEPS, steps)
        while state.counts[HOLES]:
            if spent >= deadline:
                return False, spent, stream
            cost, stream = take_turn(state, odds, 0, stream)
            tick(cost)
            spent += cost
    return True, spent, stream


@kernel
def _clear(state: State) -> None:
    """Uncolour every edge, by returning to the best colouring, which is still empty."""
    return_to_best(state)
    state.counts[HOLES] = 0
