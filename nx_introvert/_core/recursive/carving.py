"""From clusters of small s-hop degree to non-adjacent clusters that lose few nodes."""

import math

import numpy as np

from ..graph import Array


def separated_clusters(H: Array, clusters: list[Array], s: int) -> list[Array]:
    """Some of the clusters, pairwise at least s apart, picked largest first."""
    chosen = []
    too_near = np.zeros(len(H), np.bool_)
    for cluster in sorted(clusters, key=len, reverse=True):
        if not too_near[cluster].any():
            chosen.append(cluster)
            too_near |= H[cluster].min(axis=0) < s
    return chosen


def small_boundary_clusters(H: Array, clusters: list[Array], s: int, delta: float) -> list[Array]:
    """Non-adjacent clusters within R, the clustered nodes, with small boundaries in R.

    Each separated cluster grows by the first radius up to s/3 at which one more step would
    add at most a share `delta`. One that has no such radius is dropped.
    """
    R = np.concatenate(clusters)
    grown = []
    for cluster in separated_clusters(H, clusters, s):
        distance = H[cluster].min(axis=0)[R]
        within = np.cumsum(np.bincount(distance, minlength=int(distance.max()) + 2), dtype=np.int64)
        adds_little = np.diff(within) <= delta * within[:-1]
        radius = adds_little.argmax()  # there is one, as the last step adds nothing
        if radius <= s // 3:
            grown.append(R[distance <= radius])
    return grown


def carve(H: Array, clusters: list[Array], s: int, deg: int, rho: float) -> list[Array]:
    """Take out small-boundary clusters and discard their boundaries, T times over."""
    carved = []
    T = math.ceil(16 * deg * math.log(4 / rho))
    for _ in range(T):
        if not clusters:
            break
        found = small_boundary_clusters(H, clusters, s, rho / 4)
        if not found:
            break
        carved += found
        is_clear = H[np.concatenate(found)].min(axis=0) > 1
        remnants = (cluster[is_clear[cluster]] for cluster in clusters)
        clusters = [remnant for remnant in remnants if len(remnant)]
    return carved


def strong_diameter_clusters(H: Array, cluster: Array, beta: float) -> list[Array]:
    """Non-adjacent balls of H[cluster], of radius O(log N / beta), that lose a share `beta`."""
    balls = []
    rest = np.sort(cluster)
    while len(rest):
        ball = level = rest[:1]
        rest = rest[1:]
        while True:
            adjacent = (H[level].min(axis=0) == 1)[rest]
            level, rest = rest[adjacent], rest[~adjacent]
            if len(level) <= beta * len(ball):
                break
            ball = np.concatenate([ball, level])
        balls.append(ball)  # its last level is lost
    return balls
