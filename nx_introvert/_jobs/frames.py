"""The four functions on Dask DataFrames."""

from collections.abc import Iterable

import dask.dataframe as dd

from .._convert.parameters import HALF, exact
from .._distributed import coloring, cut, decomposition, numbered
from .._distributed.frames import Names
from .._distributed.lists import read_list_source
from .._distributed.network import read_network
from .._distributed.tasks import one_pool
from .._types import Count, Number, Seed
from .coloring import layer_epsilon_for_coloring
from .cut import layer_epsilon_for_cut
from .settings import read_settings


@one_pool()
def introvert_clustering(
    edges: dd.DataFrame, ends: Names, *, epsilon: Number, beta: Number | None, seed: Seed
) -> dd.DataFrame:
    settings = read_settings(epsilon, beta=beta, method="random", seed=seed)
    network = read_network(edges, ends)
    return numbered.cluster_frame(network, decomposition.introvert_clustering(network, settings))


@one_pool()
def layered_introvert_decomposition(
    edges: dd.DataFrame, ends: Names, *, epsilon: Number, beta: Number | None, seed: Seed
) -> dd.DataFrame:
    settings = read_settings(epsilon, beta=beta, method="random", seed=seed)
    network = read_network(edges, ends, adds=numbered.LAYER_COLUMNS)
    return numbered.layered_frame(network, decomposition.decompose(network, settings))


@one_pool()
def list_edge_coloring(
    edges: dd.DataFrame,
    ends: Names,
    *,
    lists: Count | str | Iterable[Count] | None,
    epsilon: Number,
    seed: Seed,
) -> dd.DataFrame:
    exact_epsilon = exact(epsilon)
    given = read_list_source(lists)
    settings = read_settings(layer_epsilon_for_coloring(exact_epsilon), method="random", seed=seed)
    network = read_network(edges, ends, lists=given.column, adds=["color"])
    layers = decomposition.decompose(network, settings)
    return coloring.list_edge_coloring(network, layers, given, exact_epsilon, settings.seed)


@one_pool()
def locally_balanced_cut(
    edges: dd.DataFrame, ends: Names, *, epsilon: Number, refine: bool, seed: Seed
) -> tuple[int, dd.DataFrame]:
    settings = read_settings(layer_epsilon_for_cut(epsilon), method="random", seed=seed)
    network = read_network(edges, ends)
    layers = decomposition.decompose(network, settings)
    share = (HALF - settings.epsilon) / 2
    return cut.locally_balanced_cut(network, layers, share=share, refine=refine)
