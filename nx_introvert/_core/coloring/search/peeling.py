"""Set aside the edges that will find a colour whatever the others do."""

import numpy as np

from ...graph import Array, Edges
from ...runtime.jit import kernel
from ...runtime.slices import tick
from ..state.problem import Problem

#: The most passes that set easy edges aside. A long path could need one for each edge.
PEELING_PASSES = 32


def split_off_easy(part: Problem) -> tuple[Array, Array]:
    """The easy edges, in the order in which to colour them; and the others.

    An edge is easy if it has more colours than neighbours, not counting the easier ones. One that
    a limit counts never is, as any other edge may take the last place.
    """
    sizes = part.lists.sizes()
    for limit in part.limits:
        sizes[limit.edge] = 0
    degree = part.degree.copy()
    hard = np.argsort(-sizes, kind="stable").astype(np.int32)
    easy = np.empty_like(hard)
    count = 0
    for _ in range(PEELING_PASSES):
        found = _peel(part.edges, sizes, degree, hard, easy[count:])
        if not found:
            break
        hard = hard[:-found]
        count += found
    # Those that were set aside first have the most room, so they choose last.
    return easy[:count][::-1].copy(), np.sort(hard)


@kernel
def _peel(edges: Edges, sizes: Array, degree: Array, hard: Array, easy: Array) -> int:
    """Move edges from `hard` to `easy`, and return how many. The others move up in `hard`."""
    found = 0
    for i, e in enumerate(hard):
        tick(4)
        u, v = edges.tails[e], edges.heads[e]
        if sizes[e] > degree[u] + degree[v] - 2:
            degree[u] -= 1
            degree[v] -= 1
            easy[found] = e
            found += 1
        else:
            hard[i - found] = e
    return found
