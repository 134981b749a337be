"""One introvert clustering: a low-diameter clustering, trimmed."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .. import rounds
from ..graph import Array, Graph
from ..runtime.randomness import derive
from ..weights import total_weight
from .ball_growing import grow_balls
from .bounded.search import bounded_clustering
from .deterministic_local import local_clustering
from .head_starts import Clustering, mpx_clustering
from .modularity import modularity_clustering
from .settings import DRAWS, Settings
from .trimming import Trimmed, trim, untrimmed


class Draw(NamedTuple):
    clusters: Trimmed
    edges_inside: Array  #: per node, how many of its edges lie in its cluster, whatever they weigh
    diameter: int  #: a bound on the weak diameter of each cluster that has an edge
    rounds: int  #: in the LOCAL model; 0 unless the method is local
    lowered_to: float | None = None  #: the resolution, if communities needed a lower one for β


class OutOfReach(Exception):
    """The bounds left `left` of `total` outside every cluster: in edges, or else in weight."""

    def __init__(self, left: float, total: float) -> None:
        self.left = left
        self.total = total


def introvert_clustering(graph: Graph, settings: Settings) -> Draw:
    """An introvert clustering that meets β for certain. May raise `OutOfReach`."""
    nodes = np.arange(graph.n, dtype=np.int32)
    least = total = total_weight(graph)
    for number in range(settings.draws(graph.m)):
        drawn = draw(graph, nodes, graph.n, settings, number)
        if settings.meets_beta(drawn.clusters.between, total) or not total:
            return drawn
        least = min(least, drawn.clusters.between)
    if not settings.bounded:
        return introvert_clustering(graph, replace(settings, method="deterministic"))  # cannot miss
    if settings.beta is None:
        return drawn  # which has no edge inside
    raise OutOfReach(least, total)


def draw(graph: Graph, nodes: Array, n: int, settings: Settings, number: int) -> Draw:
    """The run's draw `number`, on a `graph` that holds the given `nodes` out of `n`."""
    seed = derive(settings.seed, number)
    if settings.method == "modularity":
        found = modularity_clustering(graph, n, settings.on(nodes), seed)
        if found is not None:
            clusters, diameter, resolution = found
            lowered_to = resolution if resolution < settings.resolution else None
            return Draw(clusters, _edges_inside(graph, clusters), diameter, 0, lowered_to)
    if settings.bounded:
        clusters, diameter = bounded_clustering(graph, settings.on(nodes), seed)
        return Draw(clusters, _edges_inside(graph, clusters), diameter, rounds=0)
    balls, spent = _balls(graph, nodes, n, settings, lam=settings.lam, seed=seed)
    clusters = trim(graph, balls.center, settings.epsilon)
    edges_inside = _edges_inside(graph, clusters)
    deepest_kept = int(balls.depth.max(where=edges_inside > 0, initial=0))
    return Draw(clusters, edges_inside, diameter=2 * deepest_kept, rounds=spent)


def _balls(
    graph: Graph, nodes: Array, n: int, settings: Settings, *, lam: float, seed: int
) -> tuple[Clustering, int]:
    """The method's low-diameter clustering, and the rounds to make and trim it."""
    match settings.method:
        case "random":
            balls = mpx_clustering(graph, nodes, n, lam, seed, settings.search)
            return balls, rounds.of_head_starts(radius=int(balls.depth.max(initial=0)))
        case "deterministic" | "modularity":  # the latter if its communities have missed β
            return grow_balls(graph, lam), 0
        case "deterministic-local":
            return local_clustering(graph, nodes, n, lam=lam, seed=seed, search=settings.search)


def _edges_inside(graph: Graph, clusters: Trimmed) -> Array:
    if graph.weights is None:
        return clusters.inside
    return untrimmed(graph.unweighted(), clusters.label).inside


def low_diameter_clustering(
    graph: Graph, lam: Fraction, settings: Settings, *, redraw: bool
) -> Array:
    """A partition that cuts at most a fraction `lam` of the weight. Nothing is trimmed.

    Without `redraw` the first draw counts, which does so only in expectation.
    """
    nodes = np.arange(graph.n, dtype=np.int32)
    for number in range(DRAWS):
        seed = derive(settings.seed, number)
        balls, _ = _balls(graph, nodes, graph.n, settings, lam=float(lam), seed=seed)
        if not redraw or untrimmed(graph, balls.center).between <= lam * total_weight(graph):
            return balls.center
    # Only head starts can miss so often, and ball growing cannot.
    return grow_balls(graph, float(lam)).center
