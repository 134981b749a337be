"""Anneal a cut: sweep the nodes, and also make moves that lose, ever more rarely.

A node moves if its loss is below the temperature times an exponential variate, which is the rule
of Metropolis. The variates come from a table, so the inner loop only compares. The best cut at
the end of any sweep is kept. This is not in the paper.
"""

import math
from typing import NamedTuple

import numpy as np

from ..graph import Array, degree_of, weight_of
from ..runtime.jit import kernel
from ..runtime.progress import stage
from ..runtime.randomness import advance, start_stream, uniform
from ..runtime.slices import tick
from .contraction import contract
from .layered import refine
from .local_search import Cut, cut_of, sum_pulls
from .problem import Problem, problem_of
from .schedule import schedule_for

#: The length of the table of variates: a power of two that fits the processor's cache.
VARIATES = 2**14
#: The most nodes that one call of the kernel visits, so that the progress bar moves.
VISITS_PER_CALL = 2**22


class _Heat(NamedTuple):
    temperatures: Array  #: one for each sweep
    variates: Array
    best: Array  #: the sides of the best cut so far


def anneal(problem: Problem, side: Array, sweeps: int, seed: int) -> Array:
    """From the local maximum `side`, a cut that may be worse and needs refining."""
    stage("contracting")
    contraction = contract(problem.graph)
    if contraction.graph.n == problem.graph.n:
        return _best_of_sweeps(problem, side, sweeps, seed)
    smaller = problem_of(contraction.graph)
    start = contraction.contracted(side)
    refine(smaller, start)  # since the temperatures are read off a local maximum
    return contraction.expanded(_best_of_sweeps(smaller, start, sweeps, seed))


def _best_of_sweeps(problem: Problem, side: Array, sweeps: int, seed: int) -> Array:
    """From the local maximum `side`, the best sides at the end of any sweep."""
    best = side.copy()
    cut = cut_of(problem, side.copy())
    sum_pulls(cut, np.arange(len(side), dtype=np.int32))
    schedule = schedule_for(cut)
    if schedule is None:
        return best
    variates = -np.log(uniform(seed, np.arange(VARIATES, dtype=np.int64)))
    stream = start_stream(seed, 0)
    lead = math.inf  # so that the first sweep's cut becomes the best

    done = 0
    stage("annealing", sweeps, "sweeps", lambda: done)
    sweeps_per_call = VISITS_PER_CALL // len(side) + 1
    while done < sweeps:
        numbers = np.arange(done, min(done + sweeps_per_call, sweeps), dtype=np.int64)
        heat = _Heat(schedule.at((numbers + 0.5) / sweeps), variates, best)
        lead, stream = _sweep(cut, heat, lead, stream)
        done += len(numbers)
    return best


@kernel
def _sweep(cut: Cut, heat: _Heat, lead: float, stream: int) -> tuple[float, int]:
    """`lead` is how far the cut is above the best. Return it, and the random state."""
    indptr, indices = cut.graph.indptr, cut.graph.indices
    weights, side, pulls = cut.graph.weights, cut.side, cut.pulls
    for temperature in heat.temperatures:
        stream = advance(stream)
        tick(len(side))
        for v in range(len(side)):
            gain = side[v] * pulls[v]
            if -gain < temperature * heat.variates[(stream + v) & (VARIATES - 1)]:
                tick(4 + degree_of(cut.graph, v))
                side[v] = -side[v]
                lead += float(gain)
                change = 2 * int(side[v])
                for arc in range(indptr[v], indptr[v + 1]):
                    pulls[indices[arc]] += weight_of(weights, arc) * change
        if lead > 0:
            lead = 0.0
            for v in range(len(side)):
                heat.best[v] = side[v]
    return lead, stream
