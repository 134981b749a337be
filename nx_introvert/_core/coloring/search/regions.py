"""Search where the trouble is, so that a small hard part of a large graph costs little.

A region is grown around the uncoloured edges, and is solved as if it were alone. If it cannot be
coloured, neither can the graph. If it can, the edges outside that clash with it become the
uncoloured ones. Each round has a larger region and more steps than the last.
"""

import itertools

import numpy as np

from ...graph import Array, Graph, degree_of, graph_of
from ...runtime.jit import kernel
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ...runtime.slices import tick
from ..lists import Lists
from ..partial import Partial, color_greedily, extend, repaint
from .effort import Effort
from .part import Part, solve

#: The first round's edges and steps, and how much each round multiplies them.
EDGES, STEPS, GROWTH = 128, 800_000, 4
#: A region that is too hard alone is no easier when it is larger, so it stops growing here.
LARGE = 2**15


def search(partial: Partial, lists: Lists, effort: Effort, seed: int) -> Array:
    """The colouring with the fewest edges left that was found. May raise `Impossible`."""
    edges, degree = partial.edges, partial.degree
    whole = Part(np.arange(edges.m, dtype=np.int32), edges, degree, lists)
    graph, best = graph_of(edges, len(degree)), partial.color.copy()
    size, steps = EDGES, STEPS
    stage("searching", 100, "% of the effort", effort.percent)
    for number in itertools.count():
        if not effort.steps or not len(left := partial.uncolored()):
            break
        inside = _around(graph, edges.take(left).compact()[1], size)
        part = whole.take(np.flatnonzero(inside[edges.tails] & inside[edges.heads]))
        effort.spend(edges.m)
        color = solve(part, partial.color[part.ids], effort.part(steps), derive(seed, number))
        rim = np.flatnonzero(inside[edges.tails] != inside[edges.heads]).astype(np.int32)
        _paste(partial, lists, part.ids, color, rim)
        if np.count_nonzero(partial.color < 0) < np.count_nonzero(best < 0):
            best = partial.color.copy()
        if color.min() >= 0 or size < LARGE:
            size = min(GROWTH * max(size, part.edges.m), edges.m)
        steps *= GROWTH
    return best


def _paste(partial: Partial, lists: Lists, ids: Array, color: Array, rim: Array) -> None:
    """Recolour a region. The edges on its `rim` keep their colours, or take any, if they can."""
    before = partial.color.copy()
    repaint(partial, np.append(ids, rim), np.append(color, np.full_like(rim, -1)))
    color_greedily(partial, lists, rim, before, False)
    extend(partial, lists, rim[partial.color[rim] < 0])


def _around(graph: Graph, seeds: Array, size: int) -> Array:
    """A mask of the seeds and the nodes nearest to them, until those have `size` more edges."""
    inside, queue = np.zeros(graph.n, np.bool_), np.empty(graph.n, np.int32)
    inside[seeds], queue[: len(seeds)] = True, seeds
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
                inside[w], queue[tail] = True, w
                tail += 1
                arcs -= degree_of(graph, w)
