"""The four main functions for Dask: a DataFrame of edges in, Dask DataFrames out.

A row is an edge, and `source` and `target` name the columns of its ends. Nodes are non-negative
64-bit ints, with any gaps, and a repeated row is a parallel edge. The other arguments are those of
the functions of the same name in :mod:`nx_introvert`, with the paper's random method. The work runs
when the function is called, on the current ``distributed.Client`` or else on Dask's default
scheduler. This module needs the ``dask`` extra.
"""

from collections.abc import Iterable

try:
    from dask.dataframe import DataFrame
except ImportError as error:
    raise ImportError("nx_introvert.dask needs Dask: install nx-introvert[dask]") from error

from ._convert.node_sets import without_value
from ._jobs import frames as jobs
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


def introvert_clustering(
    edges: DataFrame,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Return a frame of each ``node`` and its ``cluster``, numbered from 0, or -1 for none.

    See :func:`nx_introvert.introvert_clustering`.
    """
    return jobs.introvert_clustering(edges, (source, target), epsilon=epsilon, beta=beta, seed=seed)


def layered_introvert_decomposition(
    edges: DataFrame,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Return the edges with their ``layer``, and their ``cluster`` within it; -1 for a self-loop.

    See :func:`nx_introvert.layered_introvert_decomposition`.
    """
    return jobs.layered_introvert_decomposition(
        edges, (source, target), epsilon=epsilon, beta=beta, seed=seed
    )


def list_edge_coloring(
    edges: DataFrame,
    lists: Count | str | Iterable[Count] | None = None,
    epsilon: Number = 0.2,
    *,
    source: str = "source",
    target: str = "target",
    seed: Seed = None,
) -> DataFrame:
    """Return the edges with their ``color``.

    `lists` is k for ``range(k)``, one collection of ints, or the name of a column that holds a
    list of ints in each row. Lists of 2Δ - 1 colours always succeed. Shorter ones usually do, and
    otherwise :class:`~nx_introvert.ColoringNotFound` is raised, without a partial colouring. See
    :func:`nx_introvert.list_edge_coloring`.
    """
    return jobs.list_edge_coloring(edges, (source, target), lists=lists, epsilon=epsilon, seed=seed)


def locally_balanced_cut(
    edges: DataFrame,
    epsilon: Number = 0.05,
    *,
    source: str = "source",
    target: str = "target",
    refine: bool = False,
    seed: Seed = None,
) -> tuple[int, DataFrame]:
    """Return the number of edges across, and a frame of each ``node`` and its ``side``, a bool.

    See :func:`nx_introvert.locally_balanced_cut`.
    """
    return jobs.locally_balanced_cut(
        edges, (source, target), epsilon=epsilon, refine=refine, seed=seed
    )


def is_layered_introvert_decomposition(
    layers: DataFrame, epsilon: Number = 0.1, *, source: str = "source", target: str = "target"
) -> bool:
    """Check a frame of edges with their ``layer`` and ``cluster``. Diameters are not checked.

    See :func:`nx_introvert.is_layered_introvert_decomposition`.
    """
    return is_layers_frame(layers, epsilon, (source, target))


def is_edge_coloring(
    colored: DataFrame,
    lists: Count | str | Iterable[Count] | None = None,
    *,
    source: str = "source",
    target: str = "target",
) -> bool:
    """Check a frame of edges with their ``color``, and if `lists` is given that each is listed.

    See :func:`nx_introvert.is_edge_coloring`.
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

    A node without exactly one side raises ``ValueError``. See :func:`nx_introvert.cut_balance`.
    """
    return balance_in_frames(edges, without_value(sides), (source, target))
