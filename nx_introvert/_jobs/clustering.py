"""Single clusterings."""

from .._convert.graphs.indexed import Indexed
from .._convert.node_sets import read_clusters, with_singletons, write_clusters
from .._convert.parameters import HALF, between_zero_and, read_method
from .._core.clustering import introvert as core
from .._core.clustering.trimming import trim
from .._errors import BoundNotReached
from .._types import (
    ClusteringMethod,
    ClustersLike,
    ClustersT,
    Count,
    EdgesT,
    Number,
    Seed,
    SidesT,
    ValuesT,
)
from .settings import bounds_by_name, bounds_with_values, read_settings


def introvert_clustering(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    *,
    epsilon: Number,
    beta: Number | None,
    max_diameter: Count | None,
    max_size: Count | None,
    method: ClusteringMethod,
    as_partition: bool,
    seed: Seed,
) -> ClustersT:
    settings = read_settings(
        epsilon,
        beta=beta,
        max_diameter=max_diameter,
        max_size=max_size,
        method=_single_method(method),
        seed=seed,
    )
    try:
        label = core.introvert_clustering(source.graph, settings)
    except core.OutOfReach as miss:
        raise BoundNotReached(
            f"the best clustering within {bounds_with_values(settings)} left {miss.left:,} of "
            f"{miss.total:,} edges between clusters, more than beta={beta}; raise beta or "
            f"{bounds_by_name(settings)}"
        ) from None
    if as_partition:
        label = with_singletons(label)
    return write_clusters(source, label)


def low_diameter_clustering(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    *,
    beta: Number,
    method: ClusteringMethod,
    seed: Seed,
) -> ClustersT:
    lam = between_zero_and(1, "beta", beta)
    any_epsilon = HALF / 2  # as nothing is trimmed
    settings = read_settings(any_epsilon, method=_single_method(method), seed=seed)
    return write_clusters(source, core.low_diameter_clustering(source.graph, lam, settings))


def trim_clusters(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT], clusters: ClustersLike, *, epsilon: Number
) -> ClustersT:
    exact_epsilon = between_zero_and(HALF, "epsilon", epsilon)
    label = read_clusters(source, clusters, allow_empty=True)
    return write_clusters(source, trim(source.graph, label, exact_epsilon).label)


def _single_method(method: ClusteringMethod) -> ClusteringMethod:
    chosen = read_method(method)
    if not isinstance(chosen, str):
        raise ValueError(
            'method="recursive" builds layers, not one clustering; use "deterministic", or '
            "layered_introvert_decomposition"
        )
    return chosen
