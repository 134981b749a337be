"""The main functions for SciPy: a symmetric sparse matrix in, NumPy arrays out.

`A` is a sparse array or matrix of any format. Duplicate entries are summed, each nonzero is
one edge, and a stored zero is none. Results for edges follow the nonzeros of
``scipy.sparse.triu(A, format="csr")`` with sorted indices, the diagonal included. The other
arguments and the guarantees are those of the functions of the same name in
:mod:`nx_introvert`, whose checks take these matrices and arrays too.
"""

from collections.abc import Iterable

from ._constraints import CLUSTERING, COLORING, CUT, LAYERS, checked
from ._convert.graphs.read import read_matrix
from ._convert.limits.limit import Limit
from ._core.runtime.progress import showing
from ._jobs import clustering, coloring, cut, extending
from ._jobs import decomposition as layering
from ._jobs.settings import GivenBounds
from ._layered import LayeredDecomposition as LayeredDecomposition
from ._layered import MatrixLayers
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
    """Return each node's cluster, numbered from 0, or -1 if it is in none.

    ``weight=True`` uses the matrix's values, and `node_size` is an array with an entry for each
    row. See :func:`nx_introvert.introvert_clustering`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.Graph([(0, 1), (2, 3)]))
    >>> nxi.sparse.introvert_clustering(A, method="deterministic").tolist()
    [0, 0, 1, 1]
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
    seed: Seed = None,
) -> IntArray:
    """Return each node's cluster, from labels in which -1 is none.

    See :func:`nx_introvert.extend_clusters`.

    Examples
    --------
    >>> import networkx as nx, numpy as np, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.path_graph(4))
    >>> nxi.sparse.extend_clusters(A, np.array([0, -1, -1, 1]), seed=1).tolist()
    [0, 0, 1, 1]
    """
    bounds = GivenBounds(max_diameter, max_size, node_size)
    source = read_matrix(A, weight=weight)
    return extending.extend_clusters(source, clusters, bounds=bounds, weight=weight, seed=seed)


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
    """Return a :class:`~nx_introvert.LayeredDecomposition` whose parts are arrays.

    A layer's ``.clusters`` are labels, and its ``.edges`` have a row for each edge.
    ``.edge_layers()`` gives each edge's layer, and -1 on the diagonal. ``weight=True`` uses the
    matrix's values. See :func:`nx_introvert.layered_introvert_decomposition`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.path_graph(5))
    >>> layers = nxi.sparse.layered_introvert_decomposition(A, max_diameter=1)
    >>> layers.edge_layers().shape
    (4,)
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
    """Return each edge's colour from its list.

    `lists` is k for ``range(k)``, or an array of non-negative ints with a row for each edge.
    Pad a short row by repeating a colour. `initial` is an array like the result, with -1 for an
    edge that had no colour. A limit's `by` is ``"node"``, ``"pair"``, or an array with an entry or
    a row for each edge, in which a negative int is no group. See
    :func:`nx_introvert.list_edge_coloring`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.path_graph(3))
    >>> nxi.sparse.list_edge_coloring(A, [[7, 9], [7, 7]]).tolist()
    [9, 7]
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
    """Return the cut's value, and a bool array with each node's side.

    ``weight=True`` uses the matrix's values. See :func:`nx_introvert.locally_balanced_cut`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.cycle_graph(4))
    >>> value, side = nxi.sparse.locally_balanced_cut(A, method="deterministic")
    >>> value, side.tolist()
    (4, [False, True, False, True])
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
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> IntArray:
    """Return each edge's colour, an int from 0.

    See :func:`nx_introvert.edge_coloring`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.sparse.edge_coloring(nx.to_scipy_sparse_array(nx.path_graph(4))).tolist()
    [0, 1, 0]
    """
    with showing(progress):
        return coloring.edge_coloring(
            read_matrix(A),
            num_colors=num_colors,
            balanced=balanced,
            initial=initial,
            capacity=capacity,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )
