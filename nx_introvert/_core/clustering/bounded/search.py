"""Propose clusterings by distance, by packing and by density, and keep the best parts of each."""

from collections.abc import Iterator

import numpy as np

from ...graph import Array, Graph, cut_size, edges_within
from ...grouping import inverse
from ...runtime.progress import stage
from ...runtime.randomness import uniform
from ..ball_growing import grow_balls
from ..pieces import pieces
from ..settings import Settings
from ..trimming import Trimmed, trim, untrimmed
from .best import CACHED_NODES, NEGLIGIBLE_SHARE, Best, weight_in
from .density import Rules, coarsened, resolutions
from .levels import Level
from .packing import packed
from .prepared import local_order, prepared_bounds, prepared_demands, prepared_graph

#: Sparser communities are only wider. So the descent ends at a proposal that would be the best, but
#: of which shaving leaves less than this share of the best one's weight.
HOPELESS_SHARE = 0.3
#: A packing suits a graph if it keeps this share of its weight when it is trimmed and shaved.
SUITED_SHARE = 0.95


def bounded_clustering(
    graph: Graph, settings: Settings, seed: int, *, within: Array | None = None
) -> tuple[Trimmed, int]:
    """Connected introvert clusters within the bounds, and a bound on their weak diameters.

    If a partition is given, each cluster lies `within` one of its parts.
    """
    found = _search(graph, settings, seed, within)
    # The search adds in floats, so the last word is that of the graph's own weights.
    trimmed = trim(graph, found, settings.epsilon)
    label, widest = pieces(graph, trimmed.label)
    if settings.max_diameter is not None:
        widest = min(widest, settings.max_diameter)
    return trimmed._replace(label=label), widest


def _search(graph: Graph, settings: Settings, seed: int, within: Array | None) -> Array:
    """Each node's cluster, or -1."""
    order = local_order(graph)
    place = inverse(order)
    bounds = prepared_bounds(settings, order)
    demands = prepared_demands(graph, settings.epsilon, order, bounds)
    usable = graph if within is None else edges_within(graph, within)
    best = Best(prepared_graph(usable, order), demands, bounds)
    if not best.total:
        return best.clusters.label[place]

    if within is not None:
        best.consider(best.shaved(best.without_oversized(within[order])))
    if settings.max_diameter is not None:
        _propose_balls(best, settings, seed, given_order=place)
    is_suited = False
    if bounds.size < bounds.node_size.sum():
        is_suited = _propose_packing(best, seed)
    # Communities cost several times as much as a packing, and add little to one that suits.
    if graph.n <= CACHED_NODES or not is_suited:
        _propose_communities(best, seed)
    return best.finished().label[place]


def _propose_balls(best: Best, settings: Settings, seed: int, *, given_order: Array) -> None:
    """Grow balls in a few orders, and propose the best of those."""

    def clusters(order: Array) -> Trimmed:
        bound = settings.max_diameter
        balls = grow_balls(best.graph, settings.lam, order=order, max_diameter=bound)
        return best.without_oversized(balls.center)

    candidates = map(clusters, _ball_orders(best.graph, given_order, seed))
    best.consider(min(candidates, key=lambda candidate: candidate.between))


def _ball_orders(graph: Graph, given_order: Array, seed: int) -> Iterator[Array]:
    """Yield orders of the centres: the user's own, hubs first, and a random one.

    The last keeps a retry from being a repeat.
    """
    yield given_order
    degree = graph.degrees()[given_order]
    yield given_order[np.argsort(-degree, kind="stable")]
    luck = uniform(seed, np.arange(graph.n, dtype=np.int64))
    yield given_order[np.argsort(-luck * degree, kind="stable")]


def _propose_packing(best: Best, seed: int) -> bool:
    """Return whether the packing suits the graph, as it does a mesh."""
    stage("packing")
    label = packed(Level(best.graph, best.bounds.node_size), best.bounds.size, seed)
    proposal = best.shaved(best.trimmed(label))
    is_suited = weight_in(proposal) > SUITED_SHARE * weight_in(untrimmed(best.graph, label))
    best.consider(proposal)
    return is_suited


def _propose_communities(best: Best, seed: int) -> None:
    """Merge communities at ever lower resolutions, and propose those of each."""
    graph, bounds = best.graph, best.bounds
    level = Level(graph, bounds.node_size)
    good_enough = 0 if graph.n <= CACHED_NODES else NEGLIGIBLE_SHARE * best.total
    descent = resolutions(level, bounds.size)
    label = level.singletons()
    done = 0
    stage("clustering", len(descent), "resolutions", lambda: done)
    for resolution in descent:
        if best.clusters.between <= good_enough:
            break
        label = coarsened(level, label, Rules(resolution, bounds.size, start=seed))
        wide = best.trimmed(label)
        narrow = best.shaved(wide)
        best.consider(narrow)
        done += 1

        all_merged = not cut_size(graph.unweighted(), label)
        is_best_unshaved = wide.between < best.clusters.between
        is_ruined = weight_in(narrow) < HOPELESS_SHARE * weight_in(best.clusters)
        if all_merged or (is_best_unshaved and is_ruined):
            break
