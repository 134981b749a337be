"""Let the blocks of a graph move nodes at the same time, so that the cut still grows.

Two neighbours on one side each count their edge as a gain, but if both move it stays uncut. So a
node that wants to move first tells its neighbours a random positive *bid*. It then moves only if it
gains even when all those neighbours move too whose bid is as high as its own. That charges each
such edge to one of its ends, so all the moves together gain.
"""

import numpy as np

from .._core.graph import Array, Graph, degree_of
from .._core.runtime.jit import kernel
from .._core.runtime.slices import tick


def sure_gains(graph: Graph, nodes: Array, side: Array, bid: Array) -> Array:
    """The edges that each of the `nodes` gains by moving, if all who outbid it move too.

    `side` and `bid` have entries for the ghosts as well. Where nobody bids, this is the plain gain.
    """
    gains = np.empty(len(nodes), np.int32)
    _add_up(graph, nodes, side, bid, gains)
    return gains


@kernel
def _add_up(graph: Graph, nodes: Array, side: Array, bid: Array, gains: Array) -> None:
    for i, v in enumerate(nodes):
        tick(1 + degree_of(graph, v))
        gain = 0
        for w in graph.indices[graph.indptr[v] : graph.indptr[v + 1]]:
            is_rival = (bid[w] > 0) & (bid[w] >= bid[v])
            is_won = (side[w] == side[v]) & ~is_rival  # the edge is cut for certain if v moves
            gain += 2 * int(is_won) - 1
        gains[i] = gain
