"""Frontiers: the centres whose searches reach a node within r steps of the first."""

import numpy as np

from ..graph import Array
from ..grouping import groups
from ..runtime.jit import kernel
from ..runtime.slices import tick
from .parameters import RecursionParameters
from .sampling import sample

#: The most sampling steps in one reduction. Most need fewer than ten.
MAX_STEPS = 40


def frontiers(H: Array, h: Array, U: Array, r: int) -> tuple[Array, Array]:
    """Whether v is in the r-hop frontier of ``U[j]``; and the centre that each joins."""
    frontier = np.empty((len(U), len(h)), np.bool_)
    center = np.zeros(len(U), np.int64)
    _mark_frontiers(H, h, U, r, frontier, center)
    return frontier, center


@kernel
def _mark_frontiers(H: Array, h: Array, U: Array, r: int, frontier: Array, center: Array) -> None:
    for j, u in enumerate(U):
        tick(2 * len(h))
        earliest = H[u, 0] - h[0]
        for v in range(len(h)):
            if H[u, v] - h[v] < earliest:
                earliest = H[u, v] - h[v]
                center[j] = v
        for v in range(len(h)):
            frontier[j, v] = H[u, v] - h[v] <= earliest + r


def reduce_frontiers(
    H: Array, h: Array, U: Array, s: int, rho: float, constants: RecursionParameters
) -> tuple[Array, Array]:
    """Return U' and h' such that the 2s-hop frontiers of U' hold at most DEG nodes.

    Each step samples the large frontiers and lifts the sampled nodes clear of the others.
    The steps end when U' lacks at most a share `rho` of U.
    """
    deg = constants.hop_degree
    for step in range(MAX_STEPS + 1):
        frontier, _ = frontiers(H, h, U, 2 * s)
        size = np.count_nonzero(frontier, axis=1)
        large = size > deg
        if large.sum() <= rho * len(U) or step == MAX_STEPS:
            break
        numbers = np.arange(large.sum(), dtype=np.int32)[:, None]
        sets = np.where(frontier[large], numbers, np.int32(-1))
        smaller_size = max(deg, int(size.max() ** constants.exponent))
        h = h + (2 * s + 1) * sample(sets, smaller_size)
    return U[~large], h


def head_start_clusters(H: Array, h: Array, U: Array) -> list[Array]:
    """Group U by centre. A node's s-hop degree is at most the size of its 2s-hop frontier."""
    _, center = frontiers(H, h, U, 0)
    return [U[group] for group in groups(center)]
