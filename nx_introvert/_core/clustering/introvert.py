"""One introvert clustering: a low-diameter clustering, trimmed."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, cut_size
from ..runtime.randomness import derive
from .ball_growing import grow_balls
from .bounded.search import bounded_clustering
from .head_starts import (
    Clustering,
    Search,
    cluster_by_head_starts,
    paper_rate_and_cap,
    race,
    shifts,
)
from .trimming import Trimmed, trim

#: How many draws may miss a bound before something else is done.
DRAWS = 16
#: Draws under a bound are slower and more alike: they get so many edges in all, or else just one.
EDGES_DRAWN = 200_000


@dataclass(frozen=True)
class Settings:
    epsilon: Fraction
    beta: Fraction | None
    max_diameter: int | None = None
    random: bool = True
    seed: int = 0
    search: Search = race
    max_size: int | None = None

    @property
    def bounded(self) -> bool:
        return self.max_diameter is not None or self.max_size is not None

    def draws(self, m: int) -> int:
        """How many may miss, on m edges."""
        return min(max(EDGES_DRAWN // max(m, 1), 1), DRAWS) if self.bounded else DRAWS

    @property
    def lam(self) -> float:
        """The paper's λ = 2εβ: trimming multiplies the edges cut by at most 1/(2ε)."""
        return float(2 * self.epsilon * (self.beta or Fraction(1, 2)))

    def meets_beta(self, between: int, m: int) -> bool:
        return between < m if self.beta is None else between <= self.beta * m

    def accepts_layer(self, between: int, m: int) -> bool:
        """The paper's own layers need meet β only in expectation, so any progress will do."""
        return self.meets_beta(between, m) if self.bounded else between < m


class Draw(NamedTuple):
    clusters: Trimmed
    radius: int  #: the largest before trimming, in the paper's construction
    diameter: int  #: a bound on the weak diameter of each cluster that has an edge


class OutOfReach(Exception):
    """The bounds left `left` of `total` edges outside every cluster."""

    def __init__(self, left: int, total: int) -> None:
        self.left, self.total = left, total


def mpx_clustering(
    graph: Graph, nodes: Array, n: int, lam: float, seed: int, search: Search
) -> Clustering:
    """One draw with the paper's head starts, on a `graph` of the given `nodes` out of `n`."""
    return cluster_by_head_starts(graph, shifts(seed, nodes, *paper_rate_and_cap(lam, n)), search)


def low_diameter_clustering(graph: Graph, lam: Fraction, settings: Settings) -> Array:
    """A partition that cuts at most a fraction `lam` of the edges."""
    nodes = np.arange(graph.n, dtype=np.int64)
    for number in range(DRAWS if settings.random else 0):
        seed = derive(settings.seed, number)
        center = mpx_clustering(graph, nodes, graph.n, float(lam), seed, settings.search).center
        if cut_size(graph, center) <= lam * graph.m:
            return center
    return grow_balls(graph, float(lam)).center


def introvert_clustering(graph: Graph, settings: Settings) -> Array:
    """Labels of an introvert clustering that meets `beta` for certain."""
    nodes = np.arange(graph.n, dtype=np.int32)
    fewest = graph.m
    for number in range(settings.draws(graph.m)):
        trimmed = draw(graph, nodes, graph.n, settings, number).clusters
        if settings.meets_beta(trimmed.between, graph.m) or not graph.m:
            return trimmed.label
        fewest = min(fewest, trimmed.between)
    if not settings.bounded:
        return introvert_clustering(graph, replace(settings, random=False))  # cannot miss
    if settings.beta is None:
        return trimmed.label
    raise OutOfReach(fewest, graph.m)


def draw(graph: Graph, nodes: Array, n: int, settings: Settings, number: int) -> Draw:
    """The run's draw `number`, on a `graph` that holds the given `nodes` out of `n`."""
    seed = derive(settings.seed, number)
    if settings.bounded:
        bounds = settings.max_diameter, settings.max_size
        clusters, diameter = bounded_clustering(
            graph, settings.epsilon, settings.lam, *bounds, seed
        )
        return Draw(clusters, 0, diameter)
    if settings.random:
        center, depth, _ = mpx_clustering(graph, nodes, n, settings.lam, seed, settings.search)
    else:
        center, depth, _ = grow_balls(graph, settings.lam)
    clusters = trim(graph, center, settings.epsilon)
    radius = int(depth.max(where=clusters.inside > 0, initial=0))
    return Draw(clusters, int(depth.max(initial=0)), 2 * radius)
