"""Single clusterings: introvert and low-diameter ones; trimming them, and extending them."""

from __future__ import annotations

from ._constraints import CLUSTERING, LOW_DIAMETER_CLUSTERING, TRIMMING, checked
from ._convert.graphs.read import read_graph
from ._core.runtime.progress import showing
from ._dispatch import dispatchable
from ._errors import BoundNotReached as BoundNotReached
from ._jobs import clustering as jobs
from ._jobs import extending
from ._jobs.settings import GivenBounds
from ._types import (
    AnyGraph,
    ClusteringMethod,
    Clusters,
    ClustersLike,
    Count,
    LowDiameterMethod,
    NodeSize,
    Number,
    Seed,
    Weight,
)

__all__ = ["extend_clusters", "introvert_clustering", "low_diameter_clustering", "trim_clusters"]


@dispatchable
@checked(CLUSTERING)
def introvert_clustering(
    G: AnyGraph,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: Weight = None,
    node_size: NodeSize = None,
    method: ClusteringMethod = "random",
    resolution: Number = 1,
    as_partition: bool = False,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Clusters:
    """Find low-diameter clusters in which every node keeps almost half of its neighbours.

    The graph is first split into clusters of a small diameter. By default each node draws a random
    head start, and joins the node that would reach it first [2]_. The clusters are then *trimmed*:
    a node with too few of its edges inside is dropped, until no such node is left [1]_. So some
    nodes may be in no cluster. By default most graphs end as one giant cluster; for communities
    pass ``method="modularity"`` [3]_, and for small clusters pass `max_size` or `max_diameter`.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`. Self-loops
        are ignored.
    epsilon : float, default 0.1
        Each clustered node keeps 1/2 - `epsilon` of its edges. Strictly between 0 and 1/2.
    beta : float, optional
        The largest share of inter-cluster edges, which holds on every return. None means
        0.5, or no bound under `max_diameter` or `max_size`; the result may then be empty. With
        the method "modularity" it may be 1, which asks nothing of the edges outside.
    max_diameter : int, optional
        A hard bound on every cluster's weak diameter, which the notes below explain.
    max_size : int or float, optional
        A hard bound on every cluster's nodes, or on its sum of `node_size`. Under either bound
        the clusters are connected, and are found by density as well as by distance.
    weight : attribute name, column, Series or property map, optional
        The edges' weights, none of them negative; an edge without the attribute weighs 1. All
        shares are then of weight, so an int k counts as k parallel edges. Diameters count edges.
    node_size : attribute name, mapping, Series, array or property map, optional
        Each node's size, such as its population; none may be negative. A Series is indexed by
        the nodes, and an array follows ``list(G)``. A node above `max_size` is in no cluster.
    method : {"random", "deterministic", "deterministic-local", "modularity"}
        "random" uses head starts, and "deterministic" grows balls. Under a bound both are replaced
        by one search, with or without a seed, which fills the clusters up to the bound.
        "deterministic-local" takes its head starts from a fixed hash, and allows no bound and no
        weights. "modularity" finds communities, for which a bound is only a cap. If they cannot
        meet `beta`, it logs that at level INFO, and grows balls or fills clusters instead.
    resolution : float, default 1
        The resolution of the method "modularity". A larger one gives smaller communities, and
        leaves more nodes out. It is lowered until `beta` is met, which is logged at level WARNING.
        With ``beta=1`` it is never lowered.
    as_partition : bool, default False
        Append each unclustered node as a singleton, which is not introvert, as
        ``nx.quotient_graph`` and ``nx.community`` need. :func:`extend_clusters` finds them better
        places.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness, for the methods "random" and "modularity".
    progress : bool, default False
        Show a progress bar on stderr.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    list of sets of nodes
        The clusters, which are disjoint.

    Raises
    ------
    networkx.NetworkXAlgorithmError
        If `beta` was not met within `max_diameter` and `max_size`.
    networkx.NetworkXNotImplemented
        If the graph is directed.

    See Also
    --------
    is_introvert_clustering, extend_clusters, layered_introvert_decomposition

    Notes
    -----
    Every clustered node has at least 1/2 - `epsilon` of its edges in its own cluster, and at most a
    share `beta` of all edges lies outside the clusters. The *weak diameter* of a cluster, which is
    the largest distance in `G` between two of its nodes, is O(log(n + m) / (`epsilon` `beta`)).
    With weights it may also grow with the logarithm of their range; see :ref:`weights`.
    These hold on every call. How many edges the clusters hold under a bound, and their modularity,
    are not guaranteed. See :doc:`/reference/guarantees`.

    Time and memory are near-linear in the edges. The default costs a few breadth-first searches,
    and a call with a bound as much as some tens or hundreds of them.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".
    .. [2] Gary L. Miller, Richard Peng and Shen Chen Xu. "Parallel graph decompositions using
       random shifts". SPAA, 2013.
    .. [3] V. D. Blondel et al. "Fast unfolding of communities in large networks". Journal of
       Statistical Mechanics, P10008, 2008.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.grid_2d_graph(20, 20)
    >>> clusters = nxi.introvert_clustering(G, max_diameter=8, seed=1)
    >>> nxi.is_introvert_clustering(G, clusters, max_diameter=8)
    True
    """
    with showing(progress):
        return jobs.introvert_clustering(
            read_graph(G),
            epsilon=epsilon,
            beta=beta,
            bounds=GivenBounds(max_diameter, max_size, node_size),
            weight=weight,
            method=method,
            resolution=resolution,
            as_partition=as_partition,
            seed=seed,
        )


@checked(LOW_DIAMETER_CLUSTERING)
def low_diameter_clustering(
    G: AnyGraph,
    beta: Number = 0.1,
    *,
    weight: Weight = None,
    method: LowDiameterMethod = "random",
    redraw: bool = True,
    seed: Seed = None,
) -> Clusters:
    """Partition the nodes into connected clusters of diameter O(log(n + m) / `beta`).

    This is the first step of :func:`introvert_clustering`, without the trimming. By default each
    node draws a random head start, and joins the node that would reach it first [1]_. A draw that
    cuts too many edges is repeated. The deterministic methods grow balls until few edges leave
    them, or take the head starts from a fixed hash and finish by ball carving [2]_.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`. Self-loops
        are ignored.
    beta : float, default 0.1
        The largest share of edges between clusters.
    weight : attribute name, column, Series or property map, optional
        As in :func:`introvert_clustering`. `beta` is then a share of the weight.
    method : {"random", "deterministic", "deterministic-local"}
        Random head starts, sequential ball growing, or hashed head starts. The last takes no
        weights.
    redraw : bool, default True
        False returns the first draw of the method "random". It cuts each edge with probability at
        most `beta`, as the paper's theorem says, and so meets `beta` only in expectation.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness, for the method "random".

    Returns
    -------
    list of sets of nodes
        A partition of all nodes.

    Raises
    ------
    networkx.NetworkXNotImplemented
        If the graph is directed.

    See Also
    --------
    introvert_clustering, trim_clusters

    Notes
    -----
    At most a share `beta` of the edges lies between clusters, on every call with `redraw`. With
    weights, the diameter may also grow with the logarithm of their range; see :ref:`weights`. Time
    and memory are linear in the edges for each draw, and a few draws nearly always suffice.

    References
    ----------
    .. [1] Gary L. Miller, Richard Peng and Shen Chen Xu. "Parallel graph decompositions using
       random shifts". SPAA, 2013.
    .. [2] Mohsen Ghaffari, Christoph Grunau and Václav Rozhoň. "Improved deterministic network
       decomposition". SODA, 2021. arXiv:2007.08253.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.low_diameter_clustering(nx.path_graph(9), 0.5, method="deterministic")
    [{0, 1, 2}, {3, 4, 5}, {8, 6, 7}]
    """
    return jobs.low_diameter_clustering(
        read_graph(G), beta=beta, weight=weight, method=method, redraw=redraw, seed=seed
    )


@checked(TRIMMING)
def trim_clusters(
    G: AnyGraph, clusters: ClustersLike, epsilon: Number = 0.1, *, weight: Weight = None
) -> Clusters:
    """Shrink any clusters until every node left is introvert.

    A node with less than 1/2 - `epsilon` of its edges in its cluster is dropped. That may leave its
    neighbours with too few, so it repeats until none has. What remains is the largest introvert
    part of each cluster, whatever the order of the drops. The clusters may come from anywhere, such
    as Louvain's method.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`. Self-loops
        are ignored.
    clusters : iterable of collections of nodes
        Disjoint; they need not cover the graph.
    epsilon : float, default 0.1
        Each node left has at least 1/2 - `epsilon` of its edges in its cluster. It lies strictly
        between -1/2 and 1/2. Below 0 nothing bounds the edges lost, as :func:`half_barrier_graph`
        shows.
    weight : attribute name, column, Series or property map, optional
        As in :func:`introvert_clustering`. All shares are then of weight.

    Returns
    -------
    list of sets of nodes
        What is left of each cluster, in the order given. A cluster that loses all its nodes is left
        out.

    Raises
    ------
    ValueError
        If two clusters overlap, or one has a node that the graph lacks.

    See Also
    --------
    extend_clusters, is_introvert_clustering

    Notes
    -----
    If U edges were outside the clusters before, and `epsilon` is positive, then at most U / (2
    `epsilon`) are afterwards. This is the trimming lemma of [1]_. It takes linear time.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.barbell_graph(4, 0)
    >>> nxi.trim_clusters(G, [{0, 1, 2, 3, 4}, {5, 6, 7}])
    [{0, 1, 2, 3}, {5, 6, 7}]
    """
    return jobs.trim_clusters(read_graph(G), clusters, epsilon=epsilon, weight=weight)


@checked(CLUSTERING)
def extend_clusters(
    G: AnyGraph,
    clusters: ClustersLike,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: Weight = None,
    node_size: NodeSize = None,
    resolution: Number = 1,
    seed: Seed = None,
) -> Clusters:
    """Give every node a cluster, without splitting any of the given ones.

    Each other node joins a cluster next to it, or forms a connected cluster with others, within the
    bounds. Those nodes need not be introvert. Without a bound they go where modularity gains most,
    and no two given clusters merge. Under `max_size`, as many edges as can be found lie inside
    clusters, and given ones may merge. Under `max_diameter`, a node joins a cluster only if the
    cluster is proved to stay within the bound.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`.
    clusters : iterable of collections of nodes, or a mapping or Series of labels
        Disjoint, and within the bounds.
    max_diameter, max_size, weight, node_size : various, optional
        As in :func:`introvert_clustering`. A node above `max_size` stays alone. For a table, a node
        that only `node_size` names gets a cluster as an isolated node.
    resolution : float, default 1
        The resolution of the modularity that the nodes raise. Pass the one with which the clusters
        were found. Under a bound, any other value than 1 is refused.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness. One seed and one graph give one result.

    Returns
    -------
    list of sets of nodes
        A partition of all nodes. Those that hold given clusters come first, in their order.

    Raises
    ------
    ValueError
        If two clusters overlap, or one breaks a bound. The message names a node of it.

    See Also
    --------
    introvert_clustering, trim_clusters

    Notes
    -----
    The result is a partition within the bounds, in which no given cluster is split. Its quality is
    not guaranteed. The nodes move as in Louvain's method [1]_, with each given cluster contracted
    to one node. Under `max_diameter` the clusters grow in rounds instead. Both take near-linear
    time.

    References
    ----------
    .. [1] V. D. Blondel et al. "Fast unfolding of communities in large networks". Journal of
       Statistical Mechanics, P10008, 2008.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.barbell_graph(4, 0)
    >>> nxi.extend_clusters(G, [{0, 1}, {6, 7}], seed=1)
    [{0, 1, 2, 3}, {4, 5, 6, 7}]
    """
    bounds = GivenBounds(max_diameter, max_size, node_size)
    return extending.extend_clusters(
        read_graph(G), clusters, bounds=bounds, weight=weight, resolution=resolution, seed=seed
    )
