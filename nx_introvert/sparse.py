"""The main functions for SciPy: a symmetric sparse matrix in, NumPy arrays out.

`A` is a square sparse array or matrix of any format. Duplicate entries are summed, each nonzero is
one edge, and a stored zero is none. A pattern that is not symmetric raises a ``ValueError``. The
values count only with ``weight=True``, and `node_size` is an array with each row's size.

Values for the edges follow the nonzeros of ``scipy.sparse.triu(A, format="csr")`` with sorted
indices, the diagonal included. The checks of :mod:`nx_introvert` take these arrays too.

>>> import networkx as nx, nx_introvert as nxi
>>> A = nx.to_scipy_sparse_array(nx.Graph([(0, 1), (1, 2), (3, 4)]))
>>> nxi.sparse.introvert_clustering(A, method="deterministic").tolist()
[0, 0, 0, 1, 1]
>>> nxi.sparse.list_edge_coloring(A, [[7, 9], [7, 7], [8, 8]]).tolist()
[9, 7, 8]
>>> value, side = nxi.sparse.locally_balanced_cut(A, method="deterministic")
>>> value, side.tolist()
(3, [False, True, False, False, True])
"""

from __future__ import annotations

from collections.abc import Iterable

from ._constraints import CLUSTERING, COLORING, CUT, LAYERS, checked
from ._convert.graphs.read import read_matrix
from ._core.runtime.progress import showing
from ._jobs import clustering, coloring, cut, extending
from ._jobs import decomposition as layering
from ._jobs.settings import GivenBounds
from ._layered_decomposition import LayeredDecomposition as LayeredDecomposition
from ._layered_decomposition import MatrixLayers
from ._limit import Limit
from ._types import (
    BoolArray,
    CapacityLike,
    ClusteringMethod,
    ClustersLike,
    ColoringLike,
    Count,
    CutLike,
    IntArray,
    Method,
    Node,
    NodeSize,
    Number,
    RowsLike,
    Seed,
    SparseMatrix,
)

__all__ = [
    "edge_coloring",
    "extend_clusters",
    "introvert_clustering",
    "layered_introvert_decomposition",
    "list_edge_coloring",
    "locally_balanced_cut",
]


@checked(CLUSTERING)
def introvert_clustering(
    A: SparseMatrix,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: bool | None = None,
    node_size: NodeSize = None,
    method: ClusteringMethod = "random",
    resolution: Number = 1,
    as_partition: bool = False,
    seed: Seed = None,
    progress: bool = False,
) -> IntArray:
    """Find low-diameter clusters in which every node keeps almost half of its neighbours.

    This is :func:`nx_introvert.introvert_clustering` for :mod:`a matrix <nx_introvert.sparse>`.
    ``weight=True`` takes the matrix's values as the weights. It returns an array with each row's
    cluster, numbered from 0. A row in no cluster has -1, or with `as_partition` a number of its
    own.
    """
    with showing(progress):
        return clustering.introvert_clustering(
            read_matrix(A, weight=weight),
            epsilon=epsilon,
            beta=beta,
            bounds=GivenBounds(max_diameter, max_size, node_size),
            weight=weight,
            method=method,
            resolution=resolution,
            as_partition=as_partition,
            seed=seed,
        )


@checked(CLUSTERING)
def extend_clusters(
    A: SparseMatrix,
    clusters: ClustersLike,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: bool | None = None,
    node_size: NodeSize = None,
    resolution: Number = 1,
    seed: Seed = None,
) -> IntArray:
    """Give every node a cluster, without splitting any of the given ones.

    This is :func:`nx_introvert.extend_clusters` for :mod:`a matrix <nx_introvert.sparse>`.
    ``weight=True`` takes the matrix's values as the weights. `clusters` is an array with each row's
    cluster, or -1 for none, and the result is such an array without -1.
    """
    bounds = GivenBounds(max_diameter, max_size, node_size)
    source = read_matrix(A, weight=weight)
    return extending.extend_clusters(
        source, clusters, bounds=bounds, weight=weight, resolution=resolution, seed=seed
    )


@checked(LAYERS)
def layered_introvert_decomposition(
    A: SparseMatrix,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: bool | None = None,
    node_size: NodeSize = None,
    method: Method = "random",
    resolution: Number = 1,
    seed: Seed = None,
    progress: bool = False,
) -> MatrixLayers:
    """Split the edges into layers of low-diameter introvert clusters.

    This is :func:`nx_introvert.layered_introvert_decomposition` for
    :mod:`a matrix <nx_introvert.sparse>`. ``weight=True`` takes the matrix's values as the weights.
    The parts of the :class:`~nx_introvert.LayeredDecomposition` that it returns are arrays.
    """
    with showing(progress):
        return layering.layered_introvert_decomposition(
            read_matrix(A, weight=weight),
            epsilon=epsilon,
            beta=beta,
            bounds=GivenBounds(max_diameter, max_size, node_size),
            weight=weight,
            method=method,
            resolution=resolution,
            seed=seed,
        )


@checked(COLORING)
def list_edge_coloring(
    A: SparseMatrix,
    lists: RowsLike | None = None,
    epsilon: Number = 0.2,
    *,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    fallback: bool = True,
    initial: ColoringLike | None = None,
    capacity: CapacityLike | None = None,
    limits: Iterable[Limit] = (),
    balanced: bool = False,
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> IntArray:
    """Give each edge a colour from its own list, so that edges that meet differ.

    This is :func:`nx_introvert.list_edge_coloring` for :mod:`a matrix <nx_introvert.sparse>`. It
    returns an array with the colour of each nonzero of ``scipy.sparse.triu(A, format="csr")``.
    Colours are ints from 0, and -1 is none. These arguments have other forms:

    - `lists` is an int k for ``range(k)``, one palette, or an array with a row for each edge. Pad a
      short row by repeating a colour.
    - `initial` is an array like the result.
    - A limit's ``by`` is ``"node"``, ``"pair"``, or an array with an entry or a row for each edge,
      in which a negative int is no group.
    """
    with showing(progress):
        return coloring.list_edge_coloring(
            read_matrix(A),
            lists,
            epsilon=epsilon,
            method=method,
            decomposition=decomposition,
            fallback=fallback,
            initial=initial,
            capacity=capacity,
            limits=limits,
            balanced=balanced,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )


@checked(CUT)
def locally_balanced_cut(
    A: SparseMatrix,
    epsilon: Number = 0.05,
    *,
    weight: bool | None = None,
    refine: bool = False,
    sweeps: Count = 0,
    initial: CutLike | Iterable[Node] | None = None,
    time_limit: Number | None = None,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> tuple[float, BoolArray]:
    """Split the nodes in two so that each has at least 1/4 - `epsilon` of its edges across.

    This is :func:`nx_introvert.locally_balanced_cut` for :mod:`a matrix <nx_introvert.sparse>`.
    ``weight=True`` takes the matrix's values as the weights. It returns the value of the cut, and
    an array of bools that is True on the second side. `initial` is such an array, or the set of the
    rows on the first side.
    """
    with showing(progress):
        return cut.locally_balanced_cut(
            read_matrix(A, weight=weight),
            epsilon=epsilon,
            weight=weight,
            refine=refine,
            sweeps=sweeps,
            initial=initial,
            time_limit=time_limit,
            method=method,
            decomposition=decomposition,
            seed=seed,
        )


@checked(COLORING)
def edge_coloring(
    A: SparseMatrix,
    *,
    num_colors: Count | None = None,
    balanced: bool = False,
    initial: ColoringLike | None = None,
    capacity: Count | None = None,
    limits: Iterable[Limit] = (),
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> IntArray:
    """Colour the edges with few colours, so that edges that meet differ.

    This is :func:`nx_introvert.edge_coloring` for :mod:`a matrix <nx_introvert.sparse>`. The
    result, `initial` and `limits` have the forms of this module's :func:`list_edge_coloring`.
    """
    with showing(progress):
        return coloring.edge_coloring(
            read_matrix(A),
            num_colors=num_colors,
            balanced=balanced,
            initial=initial,
            capacity=capacity,
            limits=limits,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )
