"""Extend a user's clusters to a partition."""

from typing import Any, NoReturn

import numpy as np

from .._convert.graphs.indexed import Indexed
from .._convert.node_sets import read_clusters, write_clusters
from .._convert.node_sizes import add_isolated_nodes
from .._convert.weights import graph_to_cluster
from .._core.clustering.extending import NEARLY_HALF, extended, unproved
from .._core.clustering.settings import Settings
from .._core.diameter import Diameters, compiled_sweep
from .._core.graph import Array
from .._core.grouping import cluster_members, inverse
from .._types import ClustersLike, Number, Seed, Weight
from .settings import GivenBounds, read_bounded_settings


def extend_clusters(
    source: Indexed,
    clusters: ClustersLike,
    *,
    bounds: GivenBounds,
    weight: Weight,
    resolution: Number,
    seed: Seed,
) -> Any:
    named_by_edges = source.n
    add_isolated_nodes(source, bounds.node_size)
    if source.n > named_by_edges and bounds.max_size is None:
        bounds = bounds._replace(node_size=None)  # it was given to name the nodes
    settings = read_bounded_settings(
        source,
        bounds,
        epsilon=NEARLY_HALF,
        beta=None,
        method="modularity",
        resolution=resolution,
        seed=seed,
    )
    if settings.bounded and resolution != 1:
        raise ValueError(
            f"resolution={resolution} has no meaning under {bounds.by_name()}, where the clusters "
            "take in as many edges as they can; leave one of the two out"
        )
    given = read_clusters(source, clusters, allow_empty=True)
    graph = graph_to_cluster(source, weight)
    _require_within_bounds(source, given, settings, bounds)
    return write_clusters(source, _in_given_order(extended(graph, given, settings), given))


def _require_within_bounds(
    source: Indexed, label: Array, settings: Settings, bounds: GivenBounds
) -> None:
    if not settings.bounded:
        return
    clusters = cluster_members(label)
    for nodes in clusters:
        if len(nodes) > 1 and not settings.allows(nodes, diameter=0):
            _refuse(source, nodes, f"larger than max_size={bounds.max_size}")
    if settings.max_diameter is None:
        return
    in_doubt = set(unproved(source.graph, label, settings.max_diameter).tolist())
    diameters = Diameters(source.n, compiled_sweep(source.graph))
    for nodes in clusters:
        if label[nodes[0]] in in_doubt and not diameters.at_most(nodes, settings.max_diameter):
            _refuse(source, nodes, f"wider than max_diameter={bounds.max_diameter}")


def _refuse(source: Indexed, nodes: Array, broken: str) -> NoReturn:
    (node,) = source.names(nodes[:1])
    raise ValueError(f"the cluster of node {node!r} is already {broken}")


def _in_given_order(label: Array, given: Array) -> Array:
    """Numbered so that the given clusters come first, in their order, and then the new ones."""
    n = len(label)
    first_given = np.full(n, n, np.int64)
    np.minimum.at(first_given, label[given >= 0], given[given >= 0])
    return inverse(np.argsort(first_given, kind="stable"))[label]
