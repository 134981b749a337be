"""Always make the move that gains most, as NetworkX's ``one_exchange`` does."""

import numpy as np

from ..graph import Array, degree_of
from ..runtime.jit import helper, kernel
from ..runtime.randomness import uniform
from ..runtime.slices import tick
from ..runtime.tournament import OUT, Tournament, empty_tournament, least, set_key
from .local_search import Cut, cut_of, gains, move, pull, sum_pulls
from .problem import Problem


def steepest_ascent(problem: Problem, side: Array, seed: int) -> None:
    """Make the best single move until none gains. The seed breaks ties."""
    cut = cut_of(problem, side)
    nodes = np.arange(len(side), dtype=np.int32)
    queue = empty_tournament(tie=uniform(seed, nodes))
    has_moved = True
    while has_moved:  # the last pass makes no move, so it ends on fresh sums
        sum_pulls(cut, nodes)
        has_moved = _ascend(cut, queue)


@kernel
def _ascend(cut: Cut, queue: Tournament) -> bool:
    """Return whether any node moved."""
    indptr, indices = cut.graph.indptr, cut.graph.indices
    for v in range(len(cut.side)):
        tick(8)
        _queue_by_gain(cut, queue, v)
    has_moved = False
    while least(queue) >= 0:
        v = least(queue)
        tick(8 + 8 * degree_of(cut.graph, v))
        set_key(queue, v, OUT)
        cut.pulls[v] = pull(cut, v)
        if gains(cut, v):
            move(cut, v)
            has_moved = True
            for arc in range(indptr[v], indptr[v + 1]):
                _queue_by_gain(cut, queue, indices[arc])
    return has_moved


@helper
def _queue_by_gain(cut: Cut, queue: Tournament, v: int) -> None:
    loss = -cut.side[v] * cut.pulls[v]
    set_key(queue, v, loss if gains(cut, v) else OUT)
