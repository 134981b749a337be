"""Propose clusterings by distance and by density, and keep the best parts of each."""

from collections.abc import Iterator

import numpy as np

from ...graph import Array, Graph, cut_size, edges_between
from ...grouping import inverse, sort_by_counting
from ...runtime.progress import stage
from ...runtime.randomness import uniform
from ..ball_growing import grow_balls
from ..pieces import pieces
from ..settings import Settings
from ..trimming import Trimmed
from .best import CACHED_NODES, NEGLIGIBLE_SHARE, Best
from .density import coarsen
from .width import UNBOUNDED, Bounds

#: The first resolution, at which only near-cliques form.
DENSEST = 0.8
#: The resolutions halve down to this one. Below it proposals differ little, so they fall faster.
SPARSE = 0.002
#: Sparser proposals are only wider. So the descent ends at one that would be the best, but of which
#: shaving leaves less than this share of the best one's edges.
HOPELESS_SHARE = 0.3
#: A large graph is renumbered in patches of this diameter, if one arc in so many shows the need.
PATCH_DIAMETER = 16
ARCS_PER_SAMPLE = 256


def bounded_clustering(graph: Graph, settings: Settings, seed: int) -> tuple[Trimmed, int]:
    """Connected introvert clusters within the bounds, and a bound on their weak diameters."""
    order = _local_order(graph)
    place = inverse(order)

    best = Best(_renumbered(graph, order), settings.epsilon, _bounds(graph.n, settings))
    if settings.max_diameter is not None:
        _propose_balls(best, settings, seed, given_order=place)
    _propose_communities(best, seed)
    found = best.finished()

    label, widest = pieces(graph, found.label[place])
    if settings.max_diameter is not None:
        widest = min(widest, settings.max_diameter)
    return Trimmed(label, found.inside[place], found.between), widest


def _renumbered(graph: Graph, order: Array) -> Graph:
    no_clusters = np.full(graph.n, -1, np.int32)  # so that every edge is between clusters
    return edges_between(graph, no_clusters, order, graph.m)


def _bounds(n: int, settings: Settings) -> Bounds:
    size = n if settings.max_size is None else min(settings.max_size, n)
    # No connected cluster is as wide as it has nodes.
    if settings.max_diameter is None or settings.max_diameter >= size - 1:
        return Bounds(UNBOUNDED, size)
    return Bounds(settings.max_diameter, size)


def _local_order(graph: Graph) -> Array:
    """Nodes that are near each other side by side. The many passes are then thrice as fast."""
    if graph.n <= CACHED_NODES or not _is_scattered(graph):
        return np.arange(graph.n, dtype=np.int32)
    patches = grow_balls(graph, 0.0, max_diameter=PATCH_DIAMETER)
    order, _ = sort_by_counting(patches.center, graph.n)
    return order


def _is_scattered(graph: Graph) -> bool:
    """Whether over a quarter of a sample of the arcs lead far away in memory."""
    arcs = np.arange(0, len(graph.indices), ARCS_PER_SAMPLE, dtype=np.int64)
    tails = np.searchsorted(graph.indptr, arcs, "right")  # each one too high, which is no matter
    is_far = np.abs(graph.indices[arcs] - tails) > CACHED_NODES // 4
    return bool(np.count_nonzero(is_far) > len(arcs) / 4)


def _propose_balls(best: Best, settings: Settings, seed: int, *, given_order: Array) -> None:
    """Grow balls in a few orders, and propose the best of those."""

    def clusters(order: Array) -> Trimmed:
        bound = settings.max_diameter
        balls = grow_balls(best.graph, settings.lam, order=order, max_diameter=bound)
        return best.without_oversized(balls.center)

    candidates = map(clusters, _ball_orders(best.graph, given_order, seed))
    best.consider(min(candidates, key=lambda candidate: candidate.between))


def _ball_orders(graph: Graph, given_order: Array, seed: int) -> Iterator[Array]:
    """As the user numbered the nodes; hubs first; and at random, so that a retry is no repeat."""
    yield given_order
    degree = graph.degrees()[given_order]
    yield given_order[np.argsort(-degree, kind="stable")]
    luck = uniform(seed, np.arange(graph.n, dtype=np.int64))
    yield given_order[np.argsort(-luck * degree, kind="stable")]


def _propose_communities(best: Best, seed: int) -> None:
    """Merge communities at ever lower resolutions, and propose those of each."""
    graph = best.graph
    good_enough = 0 if graph.n <= CACHED_NODES else NEGLIGIBLE_SHARE * graph.m
    resolutions = _resolutions(best.bounds.size)
    label = np.arange(graph.n, dtype=np.int32)
    done = 0
    stage("clustering", len(resolutions), "resolutions", lambda: done)
    for resolution in resolutions:
        if best.clusters.between <= good_enough:
            break
        coarsen(graph, label, resolution, max_size=best.bounds.size, start=seed % graph.n)
        wide = best.trimmed(label)
        narrow = best.shaved(wide)
        best.consider(narrow)
        done += 1

        all_merged = not cut_size(graph, label)
        is_best_unshaved = wide.between < best.clusters.between
        is_ruined = best.edges_in(narrow) < HOPELESS_SHARE * best.edges_in(best.clusters)
        if all_merged or (is_best_unshaved and is_ruined):
            break


def _resolutions(max_size: int) -> list[float]:
    """Down to where any two groups that fit gain by merging."""
    resolutions = [DENSEST]
    while resolutions[-1] * max_size**2 > 4:
        factor = 2 if resolutions[-1] > SPARSE else 8
        resolutions.append(resolutions[-1] / factor)
    return resolutions
