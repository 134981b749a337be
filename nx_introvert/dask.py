"""The four main functions for Dask: a DataFrame of edges in, Dask DataFrames out.

A row is an edge, and a repeated row is a parallel edge. The ids of the nodes are of one kind, such
as ints, strings or categories. The method is the paper's random one. The work runs when a function
is called, on the current ``distributed.Client`` or else on Dask's default scheduler. This module
needs the ``dask`` extra.
"""

from collections.abc import Iterable

try:
    from dask.dataframe import DataFrame
except ImportError as error:
    raise ImportError("nx_introvert.dask needs Dask: install nx-introvert[dask]") from error

from ._constraints import CHECKS, CLUSTERING, COLORING, CUT, LAYERS, checked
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

    The nodes are split into blocks, one for each partition. The blocks race the random head starts
    of [1]_ and trim the clusters, and after each step they send each other messages about their
    border nodes.

    Parameters
    ----------
    edges : dask.dataframe.DataFrame
        A row for each edge.
    epsilon : float, default 0.1
        Every clustered node keeps 1/2 - `epsilon` of its edges in its cluster.
    beta : float, optional
        The largest share of edges outside the clusters. None means 0.5.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.

    Returns
    -------
    dask.dataframe.DataFrame
        A row for each node. ``node`` is its id, and ``cluster`` is numbered from 0, or -1 for none.

    See Also
    --------
    nx_introvert.introvert_clustering

    Notes
    -----
    The guarantee is that of :func:`nx_introvert.introvert_clustering`.  A *superstep*, in which
    each block works alone and then sends its messages, takes time linear in a block's edges.
    :doc:`/dask` has the costs and the limits.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> clusters = nxd.introvert_clustering(edges, seed=1).compute()
    >>> clusters["node"].tolist(), clusters["cluster"].tolist()
    (['a', 'b', 'c', 'd'], [0, 0, 0, 0])
    """
    return jobs.introvert_clustering(edges, (source, target), epsilon=epsilon, beta=beta, seed=seed)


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

    It clusters the edges as :func:`introvert_clustering` does, sets those inside the clusters
    aside, and repeats on the rest [1]_.

    Parameters
    ----------
    edges : dask.dataframe.DataFrame
        A row for each edge.
    epsilon : float, default 0.1
        Every clustered node keeps 1/2 - `epsilon` of its remaining edges in its cluster.
    beta : float, optional
        The share of its edges that a layer leaves to the next, in expectation. None means 0.5.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.

    Returns
    -------
    dask.dataframe.DataFrame
        `edges` with two more columns: the edge's ``layer``, and its ``cluster`` within that layer.
        Both are numbered from 0, and are -1 for a self-loop.

    See Also
    --------
    nx_introvert.layered_introvert_decomposition

    Notes
    -----
    The guarantee is that of :func:`nx_introvert.layered_introvert_decomposition` with the random
    method. A *superstep*, in which each block works alone and then sends its messages, takes time
    linear in a block's edges. :doc:`/dask` has the costs and the limits.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> nxd.layered_introvert_decomposition(edges, seed=1)["layer"].compute().tolist()
    [0, 0, 0]
    """
    return jobs.layered_introvert_decomposition(
        edges, (source, target), epsilon=epsilon, beta=beta, seed=seed
    )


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
    """Give each edge a colour from its list, so that no node has a colour twice.

    The blocks colour the layers in reverse by first fit [1]_. Where that leaves an edge, its
    cluster or its surroundings are gathered in one task and solved there.

    Parameters
    ----------
    edges : dask.dataframe.DataFrame
        A row for each edge.
    lists : int, collection or column name, optional
        An int k for ``range(k)``, one collection of ints for all edges, or the name of a column
        that holds a list of ints in each row. None means about (3/2 + `epsilon`)Δ colours.
    epsilon : float, default 0.2
        The paper's slack, which sets the layers' own epsilon.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.

    Returns
    -------
    dask.dataframe.DataFrame
        `edges` with one more column, ``color``.

    Raises
    ------
    ColoringNotFound
        If edges stay uncoloured, which lists of 2Δ - 1 colours rule out. Here the error carries no
        partial colouring.

    See Also
    --------
    nx_introvert.list_edge_coloring

    Notes
    -----
    It is certain with lists of 2Δ - 1 colours. If every cluster fits a task, it is also certain
    with (3/2 + `epsilon`)Δ on bipartite graphs, and (7/4 + `epsilon`/4)Δ on others. A *superstep*,
    in which each block works alone and then sends its messages, takes time linear in a block's
    edges. :doc:`/dask` has the costs and the limits.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> colored = nxd.list_edge_coloring(edges, [7, 8, 9], seed=1)
    >>> list(colored.columns), nxd.is_edge_coloring(colored, [7, 8, 9])
    (['source', 'target', 'color'], True)
    """
    return jobs.list_edge_coloring(edges, (source, target), lists=lists, epsilon=epsilon, seed=seed)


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
    """Cut the nodes in two, so that each has at least 1/4 - `epsilon` of its edges across.

    The layers are walked forward [1]_. A cluster that fits a task is gathered and placed there, and
    a larger one is settled by the blocks together.

    Parameters
    ----------
    edges : dask.dataframe.DataFrame
        A row for each edge.
    epsilon : float, default 0.05
        Strictly between 0 and 1/4.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.
    refine : bool, default False
        Go on until every node has half across. That can take much longer.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.

    Returns
    -------
    value : int
        The number of edges across.
    sides : dask.dataframe.DataFrame
        A row for each node. ``node`` is its id, and ``side`` is a bool.

    See Also
    --------
    nx_introvert.locally_balanced_cut

    Notes
    -----
    The guarantee is that of :func:`nx_introvert.locally_balanced_cut`. A *superstep*, in which each
    block works alone and then sends its messages, takes time linear in a block's edges.
    :doc:`/dask` has the costs and the limits.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> value, sides = nxd.locally_balanced_cut(edges, refine=True, seed=1)
    >>> list(sides.columns), nxd.cut_balance(edges, sides) >= 0.5
    (['node', 'side'], True)
    """
    return jobs.locally_balanced_cut(
        edges, (source, target), epsilon=epsilon, refine=refine, seed=seed
    )


@checked(CHECKS)
def is_layered_introvert_decomposition(
    layers: DataFrame, epsilon: Number = 0.1, *, source: str = "source", target: str = "target"
) -> bool:
    """Check that each layer is introvert in the edges that remain. Diameters are not checked.

    It counts each node's edges in each layer, and in the later ones. It computes on the workers,
    and brings only the verdict to the client.

    Parameters
    ----------
    layers : dask.dataframe.DataFrame
        A row for each edge, with its ``layer`` and ``cluster``.
    epsilon : float, default 0.1
        Every clustered node must keep 1/2 - `epsilon` of its edges in its cluster.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.

    Returns
    -------
    bool
        Whether the layers meet the definition.

    See Also
    --------
    nx_introvert.is_layered_introvert_decomposition

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> nxd.is_layered_introvert_decomposition(edges.assign(layer=0, cluster=0))
    True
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
    """Check that no node has a colour twice.

    It brings the colours at each node together, and looks for a repeat. It computes on the workers,
    and brings only the verdict to the client.

    Parameters
    ----------
    colored : dask.dataframe.DataFrame
        A row for each edge, with its ``color``, which may be of any type. A null is wrong.
    lists : int, collection or column name, optional
        As in :func:`list_edge_coloring`. Also check that each colour is in its list.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.

    Returns
    -------
    bool
        Whether the colouring is proper, and keeps any lists.

    See Also
    --------
    nx_introvert.is_edge_coloring

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> nxd.is_edge_coloring(edges.assign(color="red"))
    False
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

    It gives each edge the sides of its ends, and counts at each node. It computes on the workers,
    and brings only the verdict to the client.

    Parameters
    ----------
    edges : dask.dataframe.DataFrame
        A row for each edge.
    sides : dask.dataframe.DataFrame
        Each ``node`` with its ``side``, or all that :func:`locally_balanced_cut` returns.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends.

    Returns
    -------
    float
        The share of the worst node that has an edge.

    Raises
    ------
    ValueError
        If a node has no side, or two.

    See Also
    --------
    nx_introvert.cut_balance

    Examples
    --------
    >>> import dask.dataframe as dd, nx_introvert.dask as nxd
    >>> edges = dd.from_dict({"source": ["a", "b", "c"], "target": ["b", "c", "d"]}, npartitions=2)
    >>> table = {"node": ["a", "b", "c", "d"], "side": [True, False, False, True]}
    >>> nxd.cut_balance(edges, dd.from_dict(table, npartitions=1))
    0.5
    """
    return balance_in_frames(edges, without_value(sides), (source, target))
