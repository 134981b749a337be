"""The small-loss clustering lemma, which the base case repeats."""

import logging

from ..graph import Array
from .carving import carve, strong_diameter_clusters
from .frontiers import head_start_clusters, reduce_frontiers
from .parameters import RecursionParameters

logger = logging.getLogger("nx_introvert.recursive")


def small_loss_clustering(
    H: Array, h: Array, U: Array, rho: float, constants: RecursionParameters
) -> list[Array]:
    """Connected, non-adjacent clusters within U that leave out at most a share `rho` of it.

    The paper's s is large enough by assumption. Here it doubles until it is, or until s/3
    spans H and doubling can change nothing.
    """
    enough = 3 * int(H.max()) + 4
    s = min(int(constants.separation), enough)
    while True:
        # Scaled by more than 2s, only the top head starts at a distance are in a frontier.
        kept, lifted = reduce_frontiers(H, (2 * s + 1) * h, U, s, rho / 2, constants)
        by_center = head_start_clusters(H, lifted, kept)
        carved = carve(H, by_center, s, constants.hop_degree, rho / 2)
        clusters = [ball for C in carved for ball in strong_diameter_clusters(H, C, rho / 4)]
        lost = len(U) - sum(map(len, clusters))
        logger.debug("s = %d: %d clusters lose %d of %d edges", s, len(clusters), lost, len(U))
        if lost <= rho * len(U) or s >= enough:
            return clusters
        s *= 2
