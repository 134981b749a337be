"""Anneal a cut: sweep the nodes, and also make moves that lose, ever more rarely.

A node moves if its loss is below the temperature times an exponential variate, which is the rule
of Metropolis. The variates come from a table, so the inner loop only compares. The best cut at
the end of any sweep is kept. This is not in the paper.
"""

import math
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, degree_of
from ..runtime.jit import kernel
from ..runtime.progress import stage
from ..runtime.randomness import advance, start_stream, uniform
from ..runtime.slices import tick
from .local_search import Cut, Weighted, cut_of, sum_pulls, weight_of

#: The temperature falls geometrically: from this share of the nodes' root mean square strength,
#: to this share of a weak node's, so that light edges get their turn too.
HOT, COLD = 0.5, 0.09
#: The share of the nodes that count as weak.
WEAK = 0.1
#: The length of the table of variates, a power of two.
VARIATES = 2**14


class _Heat(NamedTuple):
    temperatures: Array  #: one for each sweep
    variates: Array
    best: Array  #: the sides of the best cut so far


def anneal(problem: Weighted, side: Array, sweeps: int, seed: int) -> Array:
    """The best sides seen on the way from `side`. They may not be locally maximum yet."""
    (hot, cold, scale), best = _schedule(problem), side.copy()
    if not hot:
        return best
    cut = cut_of(problem, side.copy())
    sum_pulls(cut, np.arange(len(side), dtype=np.int32))
    variates = -np.log(uniform(seed, np.arange(VARIATES, dtype=np.int64)))
    done, run, stream, lead = 0, 1, start_stream(seed, 0), math.inf
    stage("annealing", sweeps, "sweeps", lambda: done)
    while done < sweeps:
        # Runs start short, so that many sweeps on a small graph move on to the compiled kernel.
        share = (np.arange(done, min(done + run, sweeps), dtype=np.int64) + 0.5) / sweeps
        heat = _Heat(scale * (hot * (cold / hot) ** share), variates, best)
        lead, stream = _sweep(cut, heat, lead, stream)
        done, run = done + len(share), min(4 * run, 2**22 // len(side) + 1)
    return best


def _schedule(problem: Weighted) -> tuple[float, float, float]:
    """The first and the last temperature in units of a scale, and that scale; 0 without weight.

    A node's strength is the root of the sum of its squared weights. The scale is a power of two,
    so that no square overflows and scaling the weights changes no digit.
    """
    graph, weights, _ = problem
    largest = 1.0 if weights is None else max(weights.max(initial=0), -weights.min(initial=0))
    scale, squares = math.ldexp(1, math.frexp(largest)[1] - 1), np.zeros(graph.n)
    _sum_squares(graph, weights, scale, squares)
    if not len(squares := squares[squares > 0]):
        return 0, 0, scale
    mean, weak = squares.mean(), np.quantile(squares, WEAK, overwrite_input=True)
    return HOT * math.sqrt(mean), COLD * math.sqrt(weak), scale


@kernel
def _sum_squares(graph: Graph, weights: Array | None, scale: float, squares: Array) -> None:
    for v in range(len(squares)):
        tick(1 + degree_of(graph, v))
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            weight = weight_of(weights, arc) / scale
            squares[v] += weight * weight


@kernel
def _sweep(cut: Cut, heat: _Heat, lead: float, stream: int) -> tuple[float, int]:
    """`lead` is how far the cut is above the best. Return it, and the random state."""
    (indptr, indices), weights, _, _, side, pulls = cut
    for temperature in heat.temperatures:
        stream = advance(stream)
        tick(len(side))
        for v in range(len(side)):
            gain = side[v] * pulls[v]
            if -gain < temperature * heat.variates[(stream + v) & (VARIATES - 1)]:
                tick(4 + degree_of(cut.graph, v))
                side[v] = -side[v]
                lead, change = lead + float(gain), 2 * int(side[v])
                for arc in range(indptr[v], indptr[v + 1]):
                    pulls[indices[arc]] += weight_of(weights, arc) * change
        if lead > 0:
            lead = 0.0
            for v in range(len(side)):
                heat.best[v] = side[v]
    return lead, stream
