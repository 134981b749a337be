"""Single clusterings."""

import logging
import threading
from typing import Any

import numpy as np

from .._convert.graphs.indexed import Indexed
from .._convert.node_sets import read_clusters, with_singletons, write_clusters
from .._convert.parameters import HALF, exact
from .._convert.weights import graph_to_cluster
from .._core.clustering import introvert as core
from .._core.clustering.trimming import trim
from .._core.graph import Array, Graph
from .._errors import BoundNotReached, raise_alone
from .._types import ClusteringMethod, ClustersLike, Number, Seed, Weight
from .settings import GivenBounds, read_bounded_settings, read_settings, read_weighted

logger = logging.getLogger("nx_introvert.clustering")

#: A cluster is nearly all of a graph if it has this share of the ends of edges at sampled nodes.
_NEARLY_ALL = 0.9
_SAMPLED_NODES = 4096
#: With fewer nodes, one cluster is no surprise.
_FEW_NODES = 10
_one_cluster_was_noted = threading.Event()


def introvert_clustering(
    source: Indexed,
    *,
    epsilon: Number,
    beta: Number | None,
    bounds: GivenBounds,
    weight: Weight,
    method: ClusteringMethod,
    resolution: Number,
    as_partition: bool,
    seed: Seed,
) -> Any:
    if beta == 1 and method != "modularity":
        raise ValueError('beta must be above 0 and below 1; only method="modularity" takes beta=1')
    settings = read_bounded_settings(
        source, bounds, epsilon=epsilon, beta=beta, method=method, resolution=resolution, seed=seed
    )
    graph = read_weighted(source, weight, settings.method)
    try:
        drawn = core.introvert_clustering(graph, settings)
    except core.OutOfReach as miss:
        left = f"{miss.left:,} of {miss.total:,} edges"
        if graph.weights is not None:
            left = f"a share {miss.left / miss.total:.3g} of the weight"
        message = (
            f"the best clustering within {bounds.with_values()} left {left} between clusters, "
            f"more than beta={beta}; raise beta or {bounds.by_name()}"
        )
        raise_alone(BoundNotReached(message))
    label = drawn.clusters.label
    if drawn.lowered_to is not None:
        logger.warning(
            "introvert_clustering lowered the resolution from %g to %.3g, so that few edges lie "
            "outside the clusters; to keep the resolution, pass beta=1",
            settings.resolution,
            drawn.lowered_to,
        )
    elif beta is None and not settings.bounded:
        _note_if_one_cluster(graph, label, method)
    if as_partition:
        label = with_singletons(label)
    return write_clusters(source, label)


def _note_if_one_cluster(graph: Graph, label: Array, method: ClusteringMethod) -> None:
    """Log once in a process that nearly all is one cluster.

    It is no Python warning, which released programs may treat as errors.
    """
    if _one_cluster_was_noted.is_set() or graph.n < _FEW_NODES or not graph.m:
        return
    sample = slice(None, None, graph.n // _SAMPLED_NODES + 1)
    degree = graph.indptr[1:][sample] - graph.indptr[:-1][sample]
    _, cluster = np.unique(label[sample], return_inverse=True)
    if np.bincount(cluster, degree * (label[sample] >= 0)).max() > _NEARLY_ALL * degree.sum():
        _one_cluster_was_noted.set()
        remedy = 'for communities pass method="modularity"'
        if method == "modularity":
            remedy = "for weaker communities pass a larger beta or epsilon"
        logger.warning(
            "introvert_clustering put nearly all of the graph into one cluster, as the paper "
            "allows; %s, or set max_size or max_diameter",
            remedy,
        )


def low_diameter_clustering(
    source: Indexed,
    *,
    beta: Number,
    weight: Weight,
    method: ClusteringMethod,
    redraw: bool,
    seed: Seed,
) -> Any:
    if not redraw and method != "random":
        raise ValueError(f'redraw=False needs method="random", as method="{method}" draws nothing')
    lam = exact(beta)
    any_epsilon = HALF / 2  # as nothing is trimmed
    settings = read_settings(any_epsilon, method=method, seed=seed)
    graph = read_weighted(source, weight, settings.method)
    return write_clusters(source, core.low_diameter_clustering(graph, lam, settings, redraw=redraw))


def trim_clusters(
    source: Indexed, clusters: ClustersLike, *, epsilon: Number, weight: Weight
) -> Any:
    exact_epsilon = exact(epsilon)
    label = read_clusters(source, clusters, allow_empty=True)
    graph = graph_to_cluster(source, weight)
    return write_clusters(source, trim(graph, label, exact_epsilon).label)
