"""Communities of high modularity, made to keep the paper's guarantees. This is not in the paper.

Modularity is the constant Potts model of `bounded.density`, in which a node's size is its strength
and the resolution is divided by the sum of all strengths.
"""

import logging
import math
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, edges_within
from ..grouping import cluster_members, inverse
from ..runtime.progress import stage
from ..runtime.randomness import uniform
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
#: While β is missed, the resolution falls by this factor, and the largest community may grow by it.
STEP = 1.25
MAX_ATTEMPTS = 120
#: The nodes are shuffled in blocks of this many, which fit the cache.
SHUFFLED_NODES = 4096


def order_of_moves(graph: Graph, seed: int) -> Array:
    """The nodes in a random order, but for staying near their neighbours in memory.

    In its own order a mesh grows long, thin communities, whose modularity is lower.
    """
    order = local_order(graph)
    block = np.arange(graph.n, dtype=np.int32) // SHUFFLED_NODES
    return order[np.argsort(block + uniform(seed, order))]


def communities(
    level: Level, label: Array, resolution: float, seed: int, *, max_volume: float = math.inf
) -> Array:
    """Return a partition of a higher modularity than `label`.

    The sizes of `level` are the strengths, and a community's *volume* is their sum.
    """
    total = float(level.node_size.sum())
    if not total:
        return label
    rules = Rules(resolution / total, max_size=max_volume, start=seed, settled_share=0.0)
    return coarsened(level, label, rules, max_rounds=MAX_ROUNDS)


class Communities(NamedTuple):
    clusters: Trimmed  #: connected and introvert
    diameter: int  #: a bound on their diameters
    resolution: float  #: at which they meet β


def modularity_clustering(
    graph: Graph, n: int, settings: Settings, seed: int
) -> Communities | None:
    """Return None if β is missed.

    The graph may hold only some of the n nodes that the paper's bound on the diameter counts.
    """
    found = _communities_that_meet_beta(graph, settings, seed)
    if found is not None:
        community, trimmed, resolution = found
        community, clusters, diameter = _within_papers_diameter(
            graph, n, community, trimmed, settings
        )
        to_check = cluster_members(clusters.label) if settings.bounded else []
        if not all(settings.allows(nodes, diameter=diameter) for nodes in to_check):
            clusters, diameter = bounded_clustering(graph, settings, seed, within=community)
        if settings.meets_beta(clusters.between, total_weight(graph)):
            return Communities(clusters, diameter, resolution)
    logger.info("the communities missed beta, so the clusters are found without modularity")
    return None


def _communities_that_meet_beta(
    graph: Graph, settings: Settings, seed: int
) -> tuple[Array, Trimmed, float] | None:
    """Coarsen the communities until they meet β when trimmed.

    Return them whole and trimmed, and the resolution that was reached.
    """
    order = order_of_moves(graph, seed)
    prepared = prepared_graph(graph, order)
    level = Level(prepared, strengths(prepared).astype(np.float64))
    label = level.singletons()
    total = total_weight(graph)
    max_volume = math.inf
    stage("finding communities")
    for attempt in range(MAX_ATTEMPTS):
        resolution = settings.resolution / STEP**attempt
        label = communities(level, label, resolution, seed, max_volume=max_volume)
        community = label[inverse(order)]
        trimmed = trim(graph, community, settings.epsilon)
        if settings.meets_beta(trimmed.between, total):
            return community, trimmed, resolution
        # Where communities are weak, a slightly lower resolution would merge them all at once.
        largest = max_volume if attempt else float(level.sizes_of(label).max(initial=0))
        max_volume = STEP * largest
    return None


def _within_papers_diameter(
    graph: Graph, n: int, community: Array, trimmed: Trimmed, settings: Settings
) -> tuple[Array, Trimmed, int]:
    """Split the clusters into connected ones within the paper's bound on the diameter.

    Return the communities, the clusters that are trimmed from them, and a bound on the diameters.
    """
    label, diameter = pieces(graph, trimmed.label)
    _, cap = paper_rate_and_cap(settings.lam, n)
    papers_bound = 2 * cap  # by the cap on the head starts
    if diameter <= papers_bound:
        return community, trimmed._replace(label=label), diameter

    inside = edges_within(graph.unweighted(), label)
    ball = grow_balls(inside, 0.0, max_diameter=papers_bound).center
    carved = trim(graph, np.where(label < 0, -1, ball), settings.epsilon)
    label, diameter = pieces(graph, carved.label)
    return ball, carved._replace(label=label), min(diameter, papers_bound)
