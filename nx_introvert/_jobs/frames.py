"""The four functions on Dask DataFrames."""

from fractions import Fraction

import dask.dataframe as dd

from .._convert.parameters import HALF, between_zero_and, positive, read_settings
from .._core.clustering.head_starts import race
from .._core.clustering.settings import Settings
from .._distributed import coloring, cut, layers
from .._distributed.blocks import read_network
from .._distributed.frames import Names, read_list_source


def _settings(epsilon: object, beta: object, seed: object) -> Settings:
    return read_settings(epsilon, beta, None, None, "random", seed, race)


def introvert_clustering(
    edges: dd.DataFrame, names: Names, epsilon: object, beta: object, seed: object
) -> dd.DataFrame:
    settings = _settings(epsilon, beta, seed)
    return layers.introvert_clustering(read_network(edges, names), settings)


def layered_introvert_decomposition(
    edges: dd.DataFrame, names: Names, epsilon: object, beta: object, seed: object
) -> dd.DataFrame:
    settings = _settings(epsilon, beta, seed)
    network = read_network(edges, names)
    return layers.layered_frame(network, layers.decompose(network, settings))


def list_edge_coloring(
    edges: dd.DataFrame, names: Names, lists: object, epsilon: object, seed: object
) -> dd.DataFrame:
    slack, given = positive("epsilon", epsilon), read_list_source(lists)
    settings = _settings(min(slack, HALF) / 2, None, seed)
    network = read_network(edges, names, given.column)
    return coloring.list_edge_coloring(
        network, layers.decompose(network, settings), given, slack, settings.seed
    )


def locally_balanced_cut(
    edges: dd.DataFrame, names: Names, epsilon: object, refine: bool, seed: object
) -> tuple[int, dd.DataFrame]:
    settings = _settings(2 * between_zero_and(Fraction(1, 4), "epsilon", epsilon), None, seed)
    network = read_network(edges, names)
    return cut.locally_balanced_cut(network, layers.decompose(network, settings), refine)
