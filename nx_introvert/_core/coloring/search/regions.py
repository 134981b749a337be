"""Search where the trouble is, so that a small hard part of a large graph costs little.

A region is grown around the uncoloured edges, and is solved as if it were alone. If it cannot be
coloured, neither can the graph. If it can, the edges outside that are in its way become the
uncoloured ones. Each round has a larger region and more steps than the last.
"""

import numpy as np

from ...graph import Array, Graph, degree_of, graph_of
from ...runtime.jit import kernel
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ...runtime.slices import tick
from ..greedy.extend import keep_what_fits
from ..state.partial import count_left
from ..state.problem import Problem
from .budget import STEPS_PER_ENTRY, Budget
from .solve import solve_part

#: The first round's edges and steps, which suit a hard spot of a few nodes.
FIRST_EDGES = 128
FIRST_STEPS = 800_000
#: Each round multiplies both by this, so that the earlier ones together cost a third of the last.
GROWTH = 4
#: A region that is too hard alone is no easier when it is larger, so it stops growing here.
LARGE_EDGES = 2**15


def exact_search(problem: Problem, color: Array, budget: Budget, seed: int) -> Array:
    """Search on from a proper colouring that keeps the limits. May raise `Impossible`."""
    stage("searching", 100, "% of the budget", budget.percent_spent)
    tails, heads = problem.edges
    graph = graph_of(problem.edges, problem.n)
    best = color
    size, steps = FIRST_EDGES, FIRST_STEPS
    for number in budget.turns(price=STEPS_PER_ENTRY // 10 * problem.m):
        inside = _around(graph, problem.edges.take(color < 0).nodes(), size)
        if problem.limits and size >= problem.m:  # a limit ties the components together
            inside[:] = True
        ids = np.flatnonzero(inside[tails] & inside[heads]).astype(np.int32)
        seed = derive(seed, number)
        found = solve_part(problem.take(ids), color[ids], budget.at_most(steps), seed)

        wish = color.copy()
        wish[ids] = found
        color = keep_what_fits(problem, wish, first=ids[found >= 0])
        best = min(best, color, key=problem.flaws)
        if not count_left(best):
            break
        if not count_left(found) or size < LARGE_EDGES:
            size = min(GROWTH * max(size, len(ids)), problem.m)
        steps = min(GROWTH * steps, 2**62)
    return best


def _around(graph: Graph, seeds: Array, size: int) -> Array:
    """A mask of the seeds and the nodes nearest to them, until those have `size` more edges."""
    inside = np.zeros(graph.n, np.bool_)
    inside[seeds] = True
    queue = np.empty(graph.n, np.int32)
    queue[: len(seeds)] = seeds
    _reach(graph, inside, queue, len(seeds), 2 * size)
    return inside


@kernel
def _reach(graph: Graph, inside: Array, queue: Array, tail: int, arcs: int) -> None:
    head = 0
    while head < tail and arcs > 0:
        v = queue[head]
        head += 1
        tick(1 + degree_of(graph, v))
        for w in graph.indices[graph.indptr[v] : graph.indptr[v + 1]]:
            if not inside[w]:
                inside[w] = True
                queue[tail] = w
                tail += 1
                arcs -= degree_of(graph, w)
