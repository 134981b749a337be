"""Badness: how many centres tie for the top head start at one distance from a node."""

import numpy as np

from ..graph import Array
from ..runtime.jit import helper, kernel
from ..runtime.slices import tick


@helper
def _tally(distance: Array, h: Array, top: Array, ties: Array) -> None:
    """Find the top head start at each distance below ``len(top)``, and count its holders."""
    for r in range(len(top)):
        top[r] = -1
        ties[r] = 0
    for v, r in enumerate(distance):
        if r < len(top) and h[v] >= top[r]:
            ties[r] = ties[r] + 1 if h[v] == top[r] else 1
            top[r] = h[v]


def badness(H: Array, h: Array, U: Array, d: int) -> Array:
    """bad_{h,d}(u) for each u in U."""
    bad = np.zeros(len(U), np.int64)
    top, ties = np.empty((2, d + 1), np.int64)
    _most_ties(H, h, U, top, ties, bad)
    return bad


@kernel
def _most_ties(H: Array, h: Array, U: Array, top: Array, ties: Array, bad: Array) -> None:
    for j, u in enumerate(U):
        tick(len(h))
        _tally(H[u], h, top, ties)
        for count in ties:
            bad[j] = max(bad[j], count)


def large_ties(H: Array, h: Array, U: Array, d: int, bound: int) -> Array:
    """The sets of tied centres that are larger than `bound`, as `sampling.sample` takes them."""
    sets = np.full((len(U), len(h)), -1, np.int32)
    top, ties, number = np.empty((3, d + 1), np.int64)
    _number_ties(H, h, U, bound, top, ties, number, sets)
    return sets


@kernel
def _number_ties(
    H: Array, h: Array, U: Array, bound: int, top: Array, ties: Array, number: Array, sets: Array
) -> None:
    """`number` gets the set's number for each distance from the node at hand, or -1."""
    count = 0
    for j, u in enumerate(U):
        tick(2 * len(h))
        _tally(H[u], h, top, ties)
        for r in range(len(top)):
            number[r] = count if ties[r] > bound else -1
            count += int(ties[r] > bound)
        for v, r in enumerate(H[u]):
            if r < len(top) and h[v] == top[r]:
                sets[j, v] = number[r]
