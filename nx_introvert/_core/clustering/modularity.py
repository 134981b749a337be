"""Communities of high modularity, made to keep the paper's guarantees. This is not in the paper.

Modularity is the constant Potts model of `bounded.density`, in which a node's size is its strength
and the resolution is divided by the sum of all strengths.
"""

import logging
import math

import numpy as np

from ..graph import Array, Graph, edges_within
from ..grouping import inverse
from ..runtime.progress import stage
from ..weights import strengths, total_weight
from .ball_growing import grow_balls
from .bounded.density import Rules, coarsened
from .bounded.levels import Level
from .bounded.prepared import local_order, prepared_graph
from .bounded.search import bounded_clustering
from .head_starts import paper_rate_and_cap
from .pieces import pieces
from .settings import Settings
from .trimming import Trimmed, trim

logger = logging.getLogger("nx_introvert.clustering")

#: The most rounds at one resolution. They end sooner, when no community moves.
MAX_ROUNDS = 24
#: While β is missed, the resolution is multiplied by this, at most so many times.
LOWERING = 0.8
MAX_ATTEMPTS = 120


def communities(level: Level, label: Array, resolution: float, seed: int) -> Array:
    """A partition of a higher modularity than `label`. The sizes of `level` are the strengths."""
    total = float(level.node_size.sum())
    if not total:
        return label
    rules = Rules(resolution / total, max_size=math.inf, start=seed, settled_share=0.0)
    return coarsened(level, label, rules, max_rounds=MAX_ROUNDS)


def modularity_clustering(
    graph: Graph, n: int, settings: Settings, seed: int
) -> tuple[Trimmed, int] | None:
    """Connected introvert clusters that meet β, and a bound on their diameters; or None.

    The graph may hold only some of the n nodes that the paper's bound on the diameter counts.
    """
    order = local_order(graph)
    prepared = prepared_graph(graph, order)
    level = Level(prepared, strengths(prepared).astype(np.float64))
    label = level.singletons()
    total = total_weight(graph)
    stage("finding communities")
    for attempt in range(MAX_ATTEMPTS):
        resolution = settings.resolution * LOWERING**attempt
        label = communities(level, label, resolution, seed)
        community = label[inverse(order)]
        trimmed = trim(graph, community, settings.epsilon)
        if settings.meets_beta(trimmed.between, total):
            if attempt:
                logger.info("the resolution was lowered to %.3g, to meet beta", resolution)
            clusters, widest = _within_bounds(graph, n, community, trimmed, settings, seed)
            is_met = settings.meets_beta(clusters.between, total)
            return (clusters, widest) if is_met else None
    return None


def _within_bounds(
    graph: Graph, n: int, community: Array, trimmed: Trimmed, settings: Settings, seed: int
) -> tuple[Trimmed, int]:
    """The trimmed communities in connected pieces, which are split further if they must be."""
    label, widest = pieces(graph, trimmed.label)
    _, cap = paper_rate_and_cap(settings.lam, n)
    if widest > 2 * cap:  # the paper's bound, by the cap on the head starts
        inside = edges_within(graph.unweighted(), label)
        community = grow_balls(inside, 0.0, max_diameter=2 * cap).center
        trimmed = trim(graph, np.where(label < 0, -1, community), settings.epsilon)
        label, widest = pieces(graph, trimmed.label)
        widest = min(widest, 2 * cap)

    sizes = np.bincount(label + 1, settings.node_size)[1:]
    is_too_large = settings.max_size is not None and sizes.max(initial=0) > settings.max_size
    is_too_wide = settings.max_diameter is not None and widest > settings.max_diameter
    if is_too_large or is_too_wide:
        return bounded_clustering(graph, settings, seed, within=community)
    return trimmed._replace(label=label), widest
