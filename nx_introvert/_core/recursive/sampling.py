"""The sampling lemma, derandomised by conditional expectations."""

import numpy as np

from ..graph import Array
from ..runtime.jit import kernel
from ..runtime.slices import tick
from .badness import large_ties


def reduce_badness(H: Array, h: Array, U: Array, d: int, bound: float) -> Array:
    """Head starts h' <= 2h + 1 under which nearly all of U has badness at most `bound`.

    Doubling keeps the order of the head starts, and the added bit thins out each tie.
    """
    ties = large_ties(H, h, U, d, int(bound))
    return 2 * h + sample(ties, int(bound))


def sample(sets: Array, bound: int) -> Array:
    """A set S of nodes that meets nearly every given set in 1 to `bound` nodes.

    Row j of `sets` holds some disjoint sets: node v is in set ``sets[j, v]``, or in none if
    that is -1.
    """
    size = np.zeros(sets.max(initial=-1) + 1, np.int64)
    chosen = np.zeros(sets.shape[1], np.bool_)
    if not len(size):
        return chosen
    _count_members(sets, size)
    # Were each node drawn with probability p, a set would be missed with probability
    # (1 - p)^size, and overfilled with at most E[2^hits] / 2^(bound + 1), by Chernoff.
    p = bound / (2 * int(size.max()))
    missed = (1 - p) ** size
    overfilled = np.exp(size * np.log1p(p) - (bound + 1) * np.log(2))
    _fix_in_turn(sets, p, missed, overfilled, np.empty(len(sets), np.int32), chosen)
    return chosen


@kernel
def _count_members(sets: Array, size: Array) -> None:
    for j in range(sets.shape[0]):
        tick(sets.shape[1])
        for s in sets[j]:
            if s >= 0:
                size[s] += 1


@kernel
def _fix_in_turn(
    sets: Array, p: float, missed: Array, overfilled: Array, own: Array, chosen: Array
) -> None:
    """Decide each node so that the expected number of failed sets does not grow.

    `missed` and `overfilled` hold each set's two chances, given the decisions so far. `own` has
    room for the sets of one node.
    """
    rows, n = sets.shape
    for v in range(n):
        tick(2 * rows)
        count = 0
        cost = 0.0  # of taking v, over leaving it
        for j in range(rows):
            s = sets[j, v]
            if s >= 0:
                missed[s] /= 1 - p
                overfilled[s] /= 1 + p
                cost += overfilled[s] - missed[s]
                own[count] = s
                count += 1
        if cost < 0:
            chosen[v] = True
            for s in own[:count]:
                missed[s] = 0
                overfilled[s] *= 2
