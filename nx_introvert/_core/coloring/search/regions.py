"""Search where the trouble is, so that a small hard part of a large graph costs little.

A region is grown around the uncoloured edges, and is solved as if it were alone. If it cannot be
coloured, neither can the graph. If it can, the edges outside that clash with it become the
uncoloured ones. Each round has a larger region and more steps than the last.
"""

import numpy as np

from ...graph import Array, Graph, degree_of, graph_of
from ...runtime.jit import kernel
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ...runtime.slices import tick
from ..greedy.extend import extend, grant_wishes
from ..state.instance import Instance
from ..state.lists import Lists
from ..state.partial import Partial, count_left, repaint
from .effort import STEPS_PER_ENTRY, Effort
from .part import Part
from .solve import solve

#: The first round's edges and steps, which suit a hard spot of a few nodes.
FIRST_EDGES = 128
FIRST_STEPS = 800_000
#: Each round multiplies both by this, so that the earlier ones together cost a third of the last.
GROWTH = 4
#: A region that is too hard alone is no easier when it is larger, so it stops growing here.
LARGE_EDGES = 2**15


def search(instance: Instance, color: Array, effort: Effort, seed: int) -> Array:
    """From the proper colouring `color` to the one with the fewest edges left that is found.

    May raise `Impossible`.
    """
    stage("searching", 100, "% of the effort", effort.percent_spent)
    whole = Part.whole(instance)
    tails, heads = instance.edges
    graph = graph_of(instance.edges, instance.n)
    partial = instance.painted(color)
    best = color
    size, steps = FIRST_EDGES, FIRST_STEPS
    for number in effort.turns(price=STEPS_PER_ENTRY // 20 * instance.m):
        inside = _around(graph, instance.edges.take(partial.uncolored()).nodes(), size)
        region = whole.take(np.flatnonzero(inside[tails] & inside[heads]))
        rim = np.flatnonzero(inside[tails] != inside[heads]).astype(np.int32)

        start = partial.color[region.ids]
        found = solve(region, start, effort.at_most(steps), derive(seed, number))
        _paste(partial, instance.lists, region.ids, found, rim)
        if count_left(partial.color) < count_left(best):
            best = partial.color.copy()
        if partial.is_complete():
            break

        if not count_left(found) or size < LARGE_EDGES:
            size = min(GROWTH * max(size, region.m), instance.m)
        steps = min(GROWTH * steps, 2**62)
    return best


def _paste(partial: Partial, lists: Lists, ids: Array, color: Array, rim: Array) -> None:
    """Recolour a region. The edges on its `rim` keep their colours, or take any, if they can."""
    before = partial.color.copy()
    repaint(partial, np.append(ids, rim), np.append(color, np.full_like(rim, -1)))
    grant_wishes(partial, lists, rim, before)
    extend(partial, lists, rim[partial.color[rim] < 0])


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
