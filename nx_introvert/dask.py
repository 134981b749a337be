"""The four main functions for Dask: a DataFrame of edges in, Dask DataFrames out.

A row is an edge, and a repeated row is a parallel edge. The arguments `source` and `target` name
the columns of its two ends, whose ids are of one kind, such as ints, strings or categories. The
method is the paper's random one.

The work runs when a function is called, on the current ``distributed.Client`` or else on Dask's
default scheduler. The checks too run on the workers, and bring only their verdict to the client.
This module needs the ``dask`` extra, and :doc:`/reference/dask` has its costs and limits.

>>> import dask.dataframe as dd, nx_introvert.dask as nxd
>>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
>>> nxd.introvert_clustering(edges, seed=1).compute().to_dict("list")
{'node': ['a', 'b', 'c', 'd'], 'cluster': [0, 0, 0, 0]}
>>> nxd.is_layered_introvert_decomposition(nxd.layered_introvert_decomposition(edges))
True
>>> nxd.is_edge_coloring(nxd.list_edge_coloring(edges, [7, 8, 9]), [7, 8, 9])
True
>>> value, sides = nxd.locally_balanced_cut(edges, refine=True)
>>> nxd.cut_balance(edges, sides) >= 0.5
True
"""

from __future__ import annotations

from collections.abc import Iterable

try:
    from dask.dataframe import DataFrame
except ImportError as error:
    raise ImportError("nx_introvert.dask needs Dask: install nx-introvert[dask]") from error

from ._constraints import CHECKS, CLUSTERING, COLORING, CUT, LAYERS, checked
from ._convert.node_sets import without_value
from ._convert.parameters import HALF, exact
from ._distributed import coloring, cut, decomposition, numbered
from ._distributed.lists import read_list_source
from ._distributed.network import read_network
from ._distributed.tasks import one_pool
from ._jobs.coloring import layer_epsilon_for_coloring
from ._jobs.cut import layer_epsilon_for_cut
from ._jobs.settings import read_settings
from ._types import Count, Number, Seed
from .verify._frames import balance_in_frames, is_coloring_frame, is_layers_frame

__all__ = [
    "cut_balance",
    "introvert_clustering",
    "is_edge_coloring",
    "is_layered_introvert_decomposition",
    "layered_introvert_decomposition",
    "list_edge_coloring",
    "locally_balanced_cut",
]


@checked(CLUSTERING)
def introvert_clustering(
    edges: DataFrame,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Find low-diameter clusters in which every node keeps almost half of its neighbours.

    This is :func:`nx_introvert.introvert_clustering` for :mod:`a Dask frame <nx_introvert.dask>`.
    It returns a frame with each ``node`` and its ``cluster``, numbered from 0, or -1 for none.
    """
    settings = read_settings(epsilon, beta=beta, method="random", seed=seed)
    with one_pool():
        network = read_network(edges, (source, target))
        drawn = decomposition.introvert_clustering(network, settings)
        return numbered.cluster_frame(network, drawn)


@checked(LAYERS)
def layered_introvert_decomposition(
    edges: DataFrame,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Split the edges into layers of low-diameter introvert clusters.

    This is :func:`nx_introvert.layered_introvert_decomposition` for
    :mod:`a Dask frame <nx_introvert.dask>`. It returns `edges` with two more columns: the edge's
    ``layer``, and its ``cluster`` in that layer. Both count from 0, and are -1 for a self-loop.
    """
    settings = read_settings(epsilon, beta=beta, method="random", seed=seed)
    with one_pool():
        network = read_network(edges, (source, target), adds=numbered.LAYER_COLUMNS)
        return numbered.layered_frame(network, decomposition.decompose(network, settings))


@checked(COLORING)
def list_edge_coloring(
    edges: DataFrame,
    lists: Count | str | Iterable[Count] | None = None,
    epsilon: Number = 0.2,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Give each edge a colour from its own list, so that edges that meet differ.

    This is :func:`nx_introvert.list_edge_coloring` for :mod:`a Dask frame <nx_introvert.dask>`.
    `lists` is an int k for ``range(k)``, one collection of ints for all edges, or the name of a
    column that holds a list of ints in each row. It returns `edges` with one more column,
    ``color``.

    There is no search, so it needs :ref:`longer lists <dask-guarantees>` to be certain. If edges
    stay uncoloured, it raises a `ColoringNotFound` that carries no partial colouring.
    """
    slack = exact(epsilon)
    given = read_list_source(lists)
    settings = read_settings(layer_epsilon_for_coloring(slack), method="random", seed=seed)
    with one_pool():
        network = read_network(edges, (source, target), lists=given.column, adds=["color"])
        layers = decomposition.decompose(network, settings)
        return coloring.list_edge_coloring(network, layers, given, slack, settings.seed)


@checked(CUT)
def locally_balanced_cut(
    edges: DataFrame,
    epsilon: Number = 0.05,
    *,
    source: str = "source",
    target: str = "target",
    refine: bool = False,
    seed: Seed = None,
) -> tuple[int, DataFrame]:
    """Split the nodes in two so that each has at least 1/4 - `epsilon` of its edges across.

    This is :func:`nx_introvert.locally_balanced_cut` for :mod:`a Dask frame <nx_introvert.dask>`.
    It returns the number of edges across, and a frame with each ``node`` and its ``side``, which is
    a bool. Here `refine` can take much longer than the cut itself.
    """
    settings = read_settings(layer_epsilon_for_cut(epsilon), method="random", seed=seed)
    share = (HALF - settings.epsilon) / 2
    with one_pool():
        network = read_network(edges, (source, target))
        layers = decomposition.decompose(network, settings)
        return cut.locally_balanced_cut(network, layers, share=share, refine=refine)


@checked(CHECKS)
def is_layered_introvert_decomposition(
    layers: DataFrame, epsilon: Number = 0.1, *, source: str = "source", target: str = "target"
) -> bool:
    """Check that each layer is introvert in the edges that remain. Diameters are not checked.

    This is :func:`nx_introvert.is_layered_introvert_decomposition` for
    :mod:`a Dask frame <nx_introvert.dask>` in which each edge has its ``layer`` and ``cluster``.
    """
    return is_layers_frame(layers, epsilon, (source, target))


@checked(CHECKS)
def is_edge_coloring(
    colored: DataFrame,
    lists: Count | str | Iterable[Count] | None = None,
    *,
    source: str = "source",
    target: str = "target",
) -> bool:
    """Check that every edge has a colour, and that edges that meet differ.

    This is :func:`nx_introvert.is_edge_coloring` for :mod:`a Dask frame <nx_introvert.dask>` in
    which each edge has its ``color``. That may be of any type, but a null is wrong. `lists` has the
    forms of this module's :func:`list_edge_coloring`.
    """
    return is_coloring_frame(colored, lists, (source, target))


def cut_balance(
    edges: DataFrame,
    sides: DataFrame | tuple[int, DataFrame],
    *,
    source: str = "source",
    target: str = "target",
) -> float:
    """Return the smallest share of its edges that any node has across the cut.

    This is :func:`nx_introvert.cut_balance` for :mod:`a Dask frame <nx_introvert.dask>`. `sides`
    has each ``node`` with its ``side``, or is all that :func:`locally_balanced_cut` returns. A node
    with no side, or with two, raises a ``ValueError``.
    """
    return balance_in_frames(edges, without_value(sides), (source, target))
