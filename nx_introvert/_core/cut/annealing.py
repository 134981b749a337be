"""Anneal a cut: sweep the nodes, and also make moves that lose, ever more rarely.

A node moves if its loss is below the temperature times an exponential variate, which is the rule
of Metropolis. The variates come from a table, so the inner loop only compares. The best cut at
the end of any sweep is kept. This is not in the paper.
"""

import math
from collections.abc import Iterator
from time import perf_counter
from typing import NamedTuple

import numpy as np

from ..graph import Array, degree_of, weight_of
from ..runtime.jit import eagerly, kernel
from ..runtime.progress import stage
from ..runtime.randomness import advance, start_stream, uniform
from ..runtime.slices import tick
from .contraction import contract
from .forward_walk import refine
from .local_search import Cut, climbed, cut_of, settle, sum_pulls
from .problem import Problem, problem_of
from .schedule import schedule_for

#: The length of the table of variates: a power of two that fits the processor's cache.
VARIATES = 2**14
#: The most nodes that one call of the kernel visits, so that the progress bar moves.
VISITS_PER_CALL = 2**22
#: Under a time limit the clock is read about so often, but not after fewer seconds than these.
LOOKS_AT_THE_CLOCK = 50
SHORTEST_CALL_SECONDS = 0.0005


class Length(NamedTuple):
    """The length of one run, which ends at the first of the two. At least one must be finite."""

    sweeps: float = math.inf
    seconds: float = math.inf


class _Heat(NamedTuple):
    temperatures: Array  #: one for each sweep
    variates: Array
    best: Array  #: the sides of the best cut so far


class Annealer:
    """What all runs on one problem share. Runs change none of it, so threads may share it too."""

    def __init__(
        self, problem: Problem, local_maximum: Array, seed: int, *, keep_all_optima: bool = False
    ) -> None:
        """The temperatures are read off the `local_maximum`."""
        stage("contracting")
        self._whole = self._problem = problem
        self._contraction = contract(problem.graph, at_ties=not keep_all_optima)
        side = self._contraction.contracted(local_maximum)
        if self._contraction.graph.n < problem.graph.n:
            self._problem = problem_of(self._contraction.graph)
            refine(self._problem, side)
        self._schedule = schedule_for(self._cut(side))
        self._variates = -np.log(uniform(seed, np.arange(VARIATES, dtype=np.int64)))

    def compile(self) -> None:
        """Compile the kernels of a run, so that a time limit is not spent on that."""
        if self._schedule is None:
            return
        no_nodes = np.empty(0, np.int32)
        cut = cut_of(self._problem, np.empty(0, np.int8))
        with eagerly():
            sum_pulls(cut, no_nodes)
            _sweep(cut, _Heat(np.empty(0, np.float64), self._variates, cut.side), math.inf, 1)
            settle(cut_of(self._whole, cut.side), no_nodes)

    def run(self, start: Array, length: Length, seed: int) -> Array:
        """A local maximum of the whole problem. It may be smaller than the cut `start`."""
        if min(length) <= 0:
            return climbed(self._whole, start)
        side = self._contraction.expanded(self._best_of_sweeps(start, length, seed))
        refine(self._whole, side)
        return side

    def _cut(self, side: Array) -> Cut:
        cut = cut_of(self._problem, side)
        sum_pulls(cut, np.arange(len(side), dtype=np.int32))
        return cut

    def _best_of_sweeps(self, start: Array, length: Length, seed: int) -> Array:
        best = self._contraction.contracted(start)
        if self._schedule is None:
            return best
        cut = self._cut(best.copy())
        stream = start_stream(seed, 0)
        lead = math.inf  # so that the first sweep's cut becomes the best
        percent = 0.0
        stage("annealing", 100, "% of the schedule", lambda: percent)
        for progress in _paced(length, most=VISITS_PER_CALL // len(best) + 1):
            heat = _Heat(self._schedule.at(progress), self._variates, best)
            lead, stream = _sweep(cut, heat, lead, stream)
            percent = 100 * progress[-1]
        return best


def _paced(length: Length, *, most: int) -> Iterator[Array]:
    """Yield an array for each call of the kernel: its sweeps' places in the schedule, from 0 to 1.

    That is the larger of the shares of the sweeps and of the time. The time of a sweep is taken
    from the call before.
    """
    started = perf_counter()
    seconds_per_call = max(length.seconds / LOOKS_AT_THE_CLOCK, SHORTEST_CALL_SECONDS)
    count = most if length.seconds == math.inf else 1
    done = 0
    elapsed = seconds_per_sweep = 0.0
    while done < length.sweeps and elapsed < length.seconds:
        count = int(min(count, length.sweeps - done))
        middles = np.arange(count, dtype=np.float64) + 0.5
        by_count = (done + middles) / length.sweeps
        by_time = (elapsed + middles * seconds_per_sweep) / length.seconds
        yield np.maximum(by_count, by_time)

        done += count
        before, elapsed = elapsed, perf_counter() - started
        seconds_per_sweep = max(elapsed - before, 1e-9) / count
        affordable = min(seconds_per_call, length.seconds - elapsed) / seconds_per_sweep
        count = math.ceil(min(affordable, most))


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
