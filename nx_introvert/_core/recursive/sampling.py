"""The sampling lemma, derandomised by conditional expectations."""

import numpy as np

from ..graph import Array
from ..runtime.jit import kernel
from .badness import large_ties


def reduce_badness(H: Array, h: Array, U: Array, d: int, bound: float) -> Array:
    """Head starts h' <= 2h + 1 under which nearly all of U has badness at most `bound`.

    Doubling keeps the order of the head starts, and the added bit thins out each tie.
    """
    return 2 * h + sample(large_ties(H, h, U, d, int(bound)), int(bound))


def sample(sets: Array, bound: int) -> Array:
    """A set S of nodes that meets nearly every given set in 1 to `bound` nodes.

    Row j of `sets` holds some disjoint sets: node v is in set ``sets[j, v]``, or in none if
    that is -1.
    """
    size = _sizes(sets, int(sets.max(initial=-1)) + 1)
    if not len(size):
        return np.zeros(sets.shape[1], np.bool_)
    # Were each node drawn with probability p, a set would be missed with probability
    # (1 - p)^size, and overfilled with at most E[2^hits] / 2^(bound + 1), by Chernoff.
    p = bound / (2 * int(size.max()))
    missed = (1 - p) ** size
    overfilled = np.exp(size * np.log1p(p) - (bound + 1) * np.log(2))
    return _fix_in_turn(sets, p, missed, overfilled)


@kernel
def _sizes(sets: Array, count: int) -> Array:
    size = np.zeros(count, np.int64)
    for j in range(sets.shape[0]):
        for s in sets[j]:
            if s >= 0:
                size[s] += 1
    return size


@kernel
def _fix_in_turn(sets: Array, p: float, missed: Array, overfilled: Array) -> Array:
    """Decide each node so that the expected number of failed sets does not grow."""
    rows, n = sets.shape
    chosen = np.zeros(n, np.bool_)
    own = np.empty(rows, np.int32)
    for v in range(n):
        count, cost = 0, 0.0  # of taking v, over leaving it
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
    return chosen
