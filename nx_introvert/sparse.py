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

    This is :func:`nx_introvert.introvert_clustering` for a matrix. It finds clusters of a small
    diameter, and trims them until each node left is introvert [1]_.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    epsilon : float, default 0.1
        Each clustered node keeps 1/2 - `epsilon` of its edges.
    beta : float, optional
        The largest share of the edges outside the clusters. None means 0.5, or no limit under a
        bound.
    max_diameter : int, optional
        A hard bound on every cluster's weak diameter.
    max_size : int or float, optional
        A hard bound on every cluster's nodes, or on its sum of `node_size`.
    weight : bool, optional
        Use the matrix's values as the edges' weights.
    node_size : array, optional
        Each row's size.
    method : str, default "random"
        How the clusters are found; see :ref:`the methods <methods>`.
    resolution : float, default 1
        Under ``method="modularity"``, a larger one gives smaller communities.
    as_partition : bool, default False
        Give each unclustered node a label of its own.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.
    progress : bool, default False
        Show a progress bar on stderr.

    Returns
    -------
    numpy.ndarray
        Each row's cluster, numbered from 0, or -1 if it is in none.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric.
    networkx.NetworkXAlgorithmError
        If `beta` was not met within `max_diameter` and `max_size`.

    Notes
    -----
    Every clustered node has at least 1/2 - `epsilon` of its edges in its own cluster, and at most a
    share `beta` of all edges lies outside the clusters. Time and memory are near-linear.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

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
    resolution: Number = 1,
    seed: Seed = None,
) -> IntArray:
    """Give every node a cluster, without splitting any of the given ones.

    This is :func:`nx_introvert.extend_clusters` for a matrix. Each unclustered node joins a cluster
    next to it, or forms one with others, by Louvain's moves [1]_.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    clusters : array of int
        Each row's cluster, or -1 for none.
    max_diameter : int, optional
        A hard bound on every cluster's weak diameter.
    max_size : int or float, optional
        A hard bound on every cluster's nodes, or on its sum of `node_size`.
    weight : bool, optional
        Use the matrix's values as the edges' weights.
    node_size : array, optional
        Each row's size.
    resolution : float, default 1
        That of the modularity. Under a bound, any other value is refused.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.

    Returns
    -------
    numpy.ndarray
        Each row's cluster, numbered from 0.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric, or a given cluster already breaks a bound.

    Notes
    -----
    The result is a partition within the bounds, in which no given cluster is split. Its quality is
    not guaranteed. Time and memory are near-linear.

    References
    ----------
    .. [1] V. D. Blondel et al. "Fast unfolding of communities in large networks". Journal of
       Statistical Mechanics, P10008, 2008.

    Examples
    --------
    >>> import networkx as nx, numpy as np, nx_introvert as nxi
    >>> A = nx.to_scipy_sparse_array(nx.path_graph(4))
    >>> nxi.sparse.extend_clusters(A, np.array([0, -1, -1, 1]), seed=1).tolist()
    [0, 0, 1, 1]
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

    This is :func:`nx_introvert.layered_introvert_decomposition` for a matrix. Each layer is an
    introvert clustering of the edges that the earlier ones left [1]_.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    epsilon : float, default 0.1
        Each clustered node keeps 1/2 - `epsilon` of its remaining edges.
    beta : float, optional
        The share of its edges that a layer may leave to the next.
    max_diameter : int, optional
        A hard bound on every cluster's weak diameter.
    max_size : int or float, optional
        A hard bound on every cluster's nodes, or on its sum of `node_size`.
    weight : bool, optional
        Use the matrix's values as the edges' weights.
    node_size : array, optional
        Each row's size.
    method : str, default "random"
        How the clusters are found; see :ref:`the methods <methods>`.
    resolution : float, default 1
        Under ``method="modularity"``, a larger one gives smaller communities.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.
    progress : bool, default False
        Show a progress bar on stderr.

    Returns
    -------
    LayeredDecomposition
        A layer's ``.clusters`` are labels, and its ``.edges`` have a row for each edge.
        ``.edge_layers()`` gives each edge's layer, and -1 on the diagonal.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric.
    networkx.NetworkXAlgorithmError
        If the layers stall under `max_diameter` or `max_size`.

    Notes
    -----
    Every edge is in exactly one layer, and every clustered node has at least 1/2 - `epsilon` of its
    remaining edges in its own cluster. Without a bound, time and memory are near-linear.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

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
    """Give each edge a colour from its own list, so that edges that meet differ.

    This is :func:`nx_introvert.list_edge_coloring` for a matrix. It colours the layers of a
    decomposition in reverse [1]_, and searches if the lists are too short for that.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    lists : int, collection of int, or array of int, optional
        An int k for ``range(k)``, one palette, or a row for each edge in the order of the result.
        Colours are ints from 0. Pad a short row by repeating a colour. By default there are
        (3/2 + `epsilon`)Δ colours.
    epsilon : float, default 0.2
        The slack in the paper's (3/2 + `epsilon`)Δ.
    method : str, default "random"
        How the clusters are found; see :ref:`the methods <methods>`.
    decomposition : LayeredDecomposition, optional
        Layers of this matrix to reuse.
    fallback : bool, default True
        If a cluster fails, search the whole graph. False is the paper's local algorithm.
    initial : array of int, optional
        An earlier colouring to change as little as can be found, with -1 for no colour.
    capacity : int or mapping, optional
        The most edges that one colour may have.
    limits : list of Limit, optional
        Further rules. A limit's `by` is ``"node"``, ``"pair"``, or an array with an entry or a row
        for each edge, in which a negative int is no group.
    balanced : bool, default False
        Make the colours' classes even.
    partial : bool, default False
        Return the largest colouring found, with -1 for the edges left out, and raise neither error.
    time_limit : float, optional
        The seconds that the search may use.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.
    progress : bool, default False
        Show a progress bar on stderr.

    Returns
    -------
    numpy.ndarray
        Each edge's colour, in the order of the nonzeros of ``scipy.sparse.triu(A, format="csr")``
        with sorted indices.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric.
    ColoringImpossible
        If it is proved that no colouring exists.
    ColoringNotFound
        If the search gave up.

    Notes
    -----
    Without `capacity` and `limits`, the call always succeeds with lists of floor(3Δ/2) colours.
    Memory is linear in the graph and the lists, and so is the time of the greedy pass.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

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
    """Split the nodes in two so that each has at least 1/4 - `epsilon` of its edges across.

    This is :func:`nx_introvert.locally_balanced_cut` for a matrix. It walks the layers of a
    decomposition forward, and each cluster places its new nodes [1]_.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    epsilon : float, default 0.05
        The slack in the guarantee.
    weight : bool, optional
        Use the matrix's values as the edges' weights.
    refine : bool, default False
        Continue until every node has half of its edges across.
    sweeps : int, default 0
        Anneal for this many passes over the nodes.
    initial : array of bool, or set of nodes, optional
        A cut to start from, like the result; or the nodes of its first side.
    time_limit : float, optional
        Anneal for about so many seconds.
    method : str, default "random"
        How the clusters are found; see :ref:`the methods <methods>`.
    decomposition : LayeredDecomposition, optional
        Layers of this matrix to reuse.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.
    progress : bool, default False
        Show a progress bar on stderr.

    Returns
    -------
    cut_value : int or float
        The number, or the signed weight, of the edges across.
    side : numpy.ndarray
        A bool for each row, which is True on the second side.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric, a weight is not finite, or `initial` is no cut of it.

    Notes
    -----
    Every node has at least 1/4 - `epsilon` of its edges across, and 1/2 once the cut is refined.
    Memory is linear in the edges, and so is the time of a sweep.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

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
    limits: Iterable[Limit] = (),
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
) -> IntArray:
    """Colour the edges with few colours, so that edges that meet differ.

    This is :func:`nx_introvert.edge_coloring` for a matrix. It colours greedily, and mends by
    alternating paths and the fans of Vizing's theorem [1]_.

    Parameters
    ----------
    A : scipy.sparse array or matrix
        A square matrix with a symmetric pattern, in which each nonzero is an edge.
    num_colors : int, optional
        Use at most this many colours.
    balanced : bool, default False
        Make the colours' classes even.
    initial : array of int, optional
        An earlier colouring to change as little as can be found, with -1 for no colour.
    capacity : int, optional
        The most edges that one colour may have.
    limits : list of Limit, optional
        Further rules. One with ``per`` needs `num_colors`.
    partial : bool, default False
        Return the largest colouring found, with -1 for the edges left out, and raise neither error.
    time_limit : float, optional
        The seconds that the search may use.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness.
    progress : bool, default False
        Show a progress bar on stderr.

    Returns
    -------
    numpy.ndarray
        Each edge's colour, an int from 0, in the order of the nonzeros of ``scipy.sparse.triu(A,
        format="csr")`` with sorted indices.

    Raises
    ------
    ValueError
        If `A` is not square and symmetric.
    ColoringImpossible
        If it is proved that no colouring exists.
    ColoringNotFound
        If the search gave up.

    Notes
    -----
    By default the result has Δ colours on a bipartite graph, and at most Δ + 1 on any other. Memory
    is linear in the edges, and time is near-linear unless a contrived graph forces long paths.

    References
    ----------
    .. [1] J. Misra and D. Gries. "A constructive proof of Vizing's theorem". Information Processing
       Letters 41, 131-133, 1992.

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
            limits=limits,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )
