"""Single clusterings."""

from .._convert.graphs.indexed import Indexed
from .._convert.node_sets import read_clusters, with_singletons, write_clusters
from .._convert.parameters import HALF, between_zero_and, read_method, read_settings
from .._core.clustering import introvert as core
from .._core.clustering.settings import Settings
from .._core.clustering.trimming import trim
from .._errors import BoundNotReached
from .._searches import searches
from .._types import Answer, ClustersLike
from .bounds import knobs, within


def introvert_clustering(
    source: Indexed,
    epsilon: object,
    beta: object,
    max_diameter: object,
    max_size: object,
    method: object,
    as_partition: bool,
    seed: object,
) -> Answer:
    settings = _settings(epsilon, beta, max_diameter, max_size, method, seed)
    try:
        label = core.introvert_clustering(source.graph, settings)
    except core.OutOfReach as miss:
        raise BoundNotReached(
            f"the best clustering within {within(settings)} left {miss.left:,} of {miss.total:,} "
            f"edges between clusters, more than beta={beta}; raise beta or {knobs(settings)}"
        ) from None
    return write_clusters(source, with_singletons(label) if as_partition else label)


def _settings(
    epsilon: object,
    beta: object,
    max_diameter: object,
    max_size: object,
    method: object,
    seed: object,
) -> Settings:
    if not isinstance(chosen := read_method(method), str):
        raise ValueError(
            'method="recursive" builds layers, not one clustering; use "deterministic", or '
            "layered_introvert_decomposition"
        )
    return read_settings(epsilon, beta, max_diameter, max_size, chosen, seed, searches.get().race)


def low_diameter_clustering(source: Indexed, beta: object, method: object, seed: object) -> Answer:
    lam = between_zero_and(1, "beta", beta)
    settings = _settings(
        HALF / 2, lam, None, None, method, seed
    )  # nothing is trimmed, so any ε does
    return write_clusters(source, core.low_diameter_clustering(source.graph, lam, settings))


def trim_clusters(source: Indexed, clusters: ClustersLike, epsilon: object) -> Answer:
    eta = between_zero_and(HALF, "epsilon", epsilon)
    label = read_clusters(source, clusters, allow_empty=True)
    return write_clusters(source, trim(source.graph, label, eta).label)
