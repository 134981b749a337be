"""One introvert clustering: a low-diameter clustering, trimmed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Array, Graph, cut_size
from ..runtime.randomness import derive, uniform
from .ball_growing import grow_balls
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
#: Under a diameter bound D, head starts fall off at the rates c ln(n) / D for these c.
RATES = (0.5, 1.0, 1.5)
#: If they all leave more than this share of the edges, balls are tried as well.
WEAK = Fraction(3, 4)


@dataclass(frozen=True)
class Settings:
    epsilon: Fraction
    beta: Fraction | None
    max_diameter: int | None = None
    random: bool = True
    seed: int = 0
    search: Search = race

    @property
    def lam(self) -> float:
        """The paper's λ = 2εβ: trimming multiplies the edges cut by at most 1/(2ε)."""
        return float(2 * self.epsilon * (self.beta or Fraction(1, 2)))

    def meets_beta(self, between: int, m: int) -> bool:
        return between < m if self.beta is None else between <= self.beta * m

    def accepts_layer(self, between: int, m: int) -> bool:
        """The paper's own layers need meet β only in expectation, so any progress will do."""
        return between < m if self.max_diameter is None else self.meets_beta(between, m)


class Draw(NamedTuple):
    before: Clustering
    after: Trimmed


class OutOfReach(Exception):
    """`max_diameter` left `left` of `total` edges outside every cluster."""

    def __init__(self, left: int, total: int) -> None:
        self.left, self.total = left, total


def mpx_clustering(
    graph: Graph, nodes: Array, n: int, lam: float, seed: int, search: Search
) -> Clustering:
    """One draw with the paper's head starts, on a `graph` of the given `nodes` out of `n`."""
    return cluster_by_head_starts(graph, shifts(seed, nodes, *paper_rate_and_cap(lam, n)), search)


def low_diameter_clustering(graph: Graph, lam: Fraction, settings: Settings) -> Array:
    """A partition that cuts at most a fraction `lam` of the edges."""
    nodes = np.arange(graph.n)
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
    for number in range(DRAWS):
        trimmed = draw(graph, nodes, graph.n, settings, number).after
        if settings.meets_beta(trimmed.between, graph.m) or not graph.m:
            return trimmed.label
        fewest = min(fewest, trimmed.between)
    if settings.max_diameter is None:
        return introvert_clustering(graph, replace(settings, random=False))  # cannot miss
    if settings.beta is None:
        return trimmed.label
    raise OutOfReach(fewest, graph.m)


def draw(graph: Graph, nodes: Array, n: int, settings: Settings, number: int) -> Draw:
    """The run's draw `number`, on a `graph` that holds the given `nodes` out of `n`."""
    seed = derive(settings.seed, number)
    if settings.max_diameter is not None:
        return _bounded_draw(graph, nodes, settings, settings.max_diameter, seed)
    if settings.random:
        clustering = mpx_clustering(graph, nodes, n, settings.lam, seed, settings.search)
    else:
        clustering = grow_balls(graph, settings.lam)
    return Draw(clustering, trim(graph, clustering.center, settings.epsilon))


def _bounded_draw(graph: Graph, nodes: Array, settings: Settings, bound: int, seed: int) -> Draw:
    """The best of a few clusterings of diameter at most `bound`."""

    def head_starts() -> Iterator[Clustering]:
        diameter = min(bound, 2**40)
        for key, c in enumerate(RATES):
            rate = c * math.log(max(graph.n, 1) + 1) / diameter
            shift = shifts(derive(seed, key), nodes, rate, diameter // 2)
            yield cluster_by_head_starts(graph, shift, settings.search)

    def balls() -> Iterator[Clustering]:
        yield grow_balls(graph, settings.lam, None, bound)
        # Hubs first, in an order that differs between draws, so that a retry is not a repeat.
        order = np.argsort(-uniform(seed, nodes) * graph.degrees(), kind="stable")
        yield grow_balls(graph, settings.lam, order.astype(np.int32), bound)

    def trimmed(clusterings: Iterator[Clustering]) -> list[Draw]:
        return [Draw(c, trim(graph, c.center, settings.epsilon)) for c in clusterings]

    draws = trimmed(head_starts()) if settings.random else []
    if all(d.after.between > (settings.beta or WEAK) * graph.m for d in draws):
        draws += trimmed(balls())
    return min(draws, key=lambda d: d.after.between)
