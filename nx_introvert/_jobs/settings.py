"""The arguments of a clustering, and how errors name its hard bounds."""

from dataclasses import replace
from typing import NamedTuple

from .._bfs import searches
from .._convert.graphs.indexed import Indexed
from .._convert.node_sizes import in_units, read_size_bound
from .._convert.parameters import HALF, exact, read_seed
from .._convert.weights import graph_to_cluster
from .._core.clustering.settings import Settings
from .._core.graph import Graph
from .._core.recursive.parameters import RecursionParameters
from .._types import ClusteringMethod, Count, NodeSize, Number, Seed, Weight


class GivenBounds(NamedTuple):
    """The hard bounds as the user wrote them."""

    max_diameter: Count | None
    max_size: Count | Number | None
    node_size: NodeSize

    def names(self) -> list[str]:
        return [name for name in ("max_diameter", "max_size") if getattr(self, name) is not None]

    def with_values(self) -> str:
        """Name the bounds with their values, as in "max_diameter=4 and max_size=9"."""
        return " and ".join(f"{name}={getattr(self, name)}" for name in self.names())

    def by_name(self) -> str:
        """Name the bounds, as in "max_diameter or max_size"."""
        return " or ".join(self.names())


def read_settings(
    epsilon: Number,
    *,
    beta: Number | None = None,
    method: ClusteringMethod | RecursionParameters,
    seed: Seed,
) -> Settings:
    """Read the settings of a clustering that has no hard bounds."""
    exact_epsilon = exact(epsilon)
    exact_beta = HALF if beta is None else exact(beta)
    used_seed = read_seed(seed) if method in ("random", "modularity") else 0
    if isinstance(method, RecursionParameters):
        method = "deterministic"  # which finishes what the recursion leaves
    search = searches.get().race
    return Settings(exact_epsilon, exact_beta, method=method, seed=used_seed, search=search)


def read_bounded_settings(
    source: Indexed,
    bounds: GivenBounds,
    *,
    epsilon: Number,
    beta: Number | None,
    method: ClusteringMethod | RecursionParameters,
    resolution: Number = 1,
    seed: Seed,
) -> Settings:
    """Read the settings of a clustering, with its hard bounds if any were given."""
    settings = read_settings(epsilon, beta=beta, method=method, seed=seed)
    if resolution != 1 and method != "modularity":
        raise ValueError(f'resolution={resolution} needs method="modularity"')
    max_diameter = None if bounds.max_diameter is None else int(bounds.max_diameter)
    settings = replace(settings, max_diameter=max_diameter, resolution=float(resolution))
    size_bound = read_size_bound(source, bounds.max_size, bounds.node_size, least=1)
    if size_bound is not None:
        max_size, node_size = in_units(size_bound)
        settings = replace(settings, max_size=max_size, node_size=node_size)
    if settings.bounded and method == "deterministic-local":
        raise ValueError(
            f'method="deterministic-local" takes no {bounds.by_name()}, since the search under a '
            'bound is not local; use method="deterministic"'
        )
    if settings.bounded and beta is None:
        settings = replace(settings, beta=None)
    return settings


def read_weighted(
    source: Indexed, weight: Weight, method: ClusteringMethod | RecursionParameters
) -> Graph:
    """The graph to cluster, if the method takes the weights that it has."""
    graph = graph_to_cluster(source, weight)
    if graph.weights is not None and method not in ("random", "deterministic", "modularity"):
        name = "recursive" if isinstance(method, RecursionParameters) else method
        raise ValueError(f'method="{name}" takes no weight; use method="deterministic"')
    return graph
