"""Checks of clusterings and of layers."""

from collections.abc import Iterable, Iterator

import numpy as np

from .._convert.edge_values import read_edge_values
from .._convert.graphs.door import read_graph_or_matrix
from .._convert.graphs.indexed import Indexed, Malformed
from .._convert.node_sets import edge_ends, may_be_labels, read_clusters
from .._convert.parameters import HALF, between_zero_and, optional_count
from .._core.diameter import Diameters, compiled_sweep
from .._core.graph import Edges, graph_of
from .._core.grouping import cluster_members
from .._layered import LayeredDecomposition
from .._types import ClustersLike, ColoringLike, Count, Foreign, GraphOrMatrix, Number
from ._shares import at_nodes, least_ratio


def is_introvert_clustering(
    G: GraphOrMatrix,
    clusters: ClustersLike,
    epsilon: Number = 0.1,
    *,
    beta: Number | None = None,
    max_diameter: Count | None = None,
    max_size: Count | None = None,
) -> bool:
    """Check that every clustered node has 1/2 - `epsilon` of its edges in its own cluster.

    Parameters
    ----------
    G : graph or sparse matrix
    clusters : iterable of sets of nodes, or each node's label
        The sets must be disjoint and non-empty. Labels come in an array, a mapping, a Series
        or a graph-tool property map, and -1 means no cluster.
    epsilon : float, default 0.1
    beta : float, optional
        Also check that at most this share of the edges is inter-cluster.
    max_diameter : int, optional
        Also check each cluster's weak diameter.
    max_size : int, optional
        Also check each cluster's number of nodes.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.barbell_graph(4, 0)
    >>> nxi.is_introvert_clustering(G, [{0, 1, 2, 3}, {4, 5, 6, 7}], beta=0.1)
    True
    >>> nxi.is_introvert_clustering(G, [{0, 1, 2, 3, 4}])
    False
    """
    share = 1 if beta is None else between_zero_and(1, "beta", beta)
    judge = _ClusteringJudge(G, epsilon, max_diameter, max_size)
    total = judge.remaining.m
    return judge.take(clusters) and judge.remaining.m <= share * total


def is_layered_introvert_decomposition(
    G: GraphOrMatrix,
    layers: LayeredDecomposition | Iterable[ClustersLike] | ColoringLike,
    epsilon: Number = 0.1,
    *,
    max_diameter: Count | None = None,
    max_size: Count | None = None,
) -> bool:
    """Check that each layer is introvert in the edges that remain, and that none remain after.

    Parameters
    ----------
    G : graph or sparse matrix
    layers : LayeredDecomposition, list of clusterings, or each edge's layer
        A layer that has ``.edges`` must list exactly the remaining edges inside its clusters.
    epsilon : float, default 0.1
    max_diameter : int, optional
        Also check each cluster's weak diameter in `G`.
    max_size : int, optional
        Also check each cluster's number of nodes.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.path_graph(4)
    >>> nxi.is_layered_introvert_decomposition(G, [[{0, 1}, {2, 3}], [{1, 2}]])
    True
    >>> nxi.is_layered_introvert_decomposition(G, [[{0, 1}, {2, 3}]])
    False
    """
    judge = _ClusteringJudge(G, epsilon, max_diameter, max_size)
    try:
        for clusters, edges in _each_layer(judge.source, layers):
            if not judge.take(clusters, edges):
                return False
    except Malformed:
        return False
    return judge.remaining.m == 0


def _each_layer(source: Indexed, layers: Foreign) -> Iterator[tuple[Foreign, Edges | None]]:
    """Each layer's clusters, and the edges that it claims if it does."""
    if not may_be_labels(layers):
        for layer in layers:
            listed, claimed = getattr(layer, "edges", None), None
            if listed is not None:
                claimed = edge_ends(source, listed)
            yield getattr(layer, "clusters", layer), claimed
        return
    # If any clusters make these edges a layer, so do the components of the edges.
    index = source.to_core(np.array(read_edge_values(source, layers, for_loops=-1), np.int64))
    for i in np.unique(index[index >= 0]):
        claimed = source.edges.take(index == i)
        graph = graph_of(claimed, source.n)
        yield np.where(graph.degrees() > 0, graph.components(), -1), claimed


class _ClusteringJudge:
    """Checks clusterings one after another, each against the edges that the last ones left."""

    def __init__(
        self, G: GraphOrMatrix, epsilon: object, max_diameter: object, max_size: object
    ) -> None:
        self.share = HALF - between_zero_and(HALF, "epsilon", epsilon)
        self.max_diameter = optional_count("max_diameter", max_diameter, least=0)
        self.max_size = optional_count("max_size", max_size, least=0)
        self.source = source = read_graph_or_matrix(G)
        self.remaining = source.edges.take(source.edges.tails != source.edges.heads)
        self.diameters = Diameters(source.n, compiled_sweep(source.with_loops))

    def take(self, clusters: ClustersLike, claimed: Edges | None = None) -> bool:
        """Whether the clustering is valid, and has the `claimed` edges inside."""
        source, edges = self.source, self.remaining
        try:
            label = read_clusters(source, clusters)
        except Malformed:
            return False
        inside = (label[edges.tails] == label[edges.heads]) & (label[edges.tails] >= 0)
        if claimed is not None and not np.array_equal(
            np.sort(claimed.pairs()), np.sort(edges.pairs()[inside])
        ):
            return False
        self.remaining = edges.take(~inside)
        kept, degree = at_nodes(edges, source.n, inside), at_nodes(edges, source.n, None)
        if least_ratio(kept[label >= 0], degree[label >= 0]) < self.share:
            return False
        if self.max_size is not None and (np.bincount(label + 1)[1:] > self.max_size).any():
            return False
        bound = self.max_diameter
        return bound is None or all(
            self.diameters.at_most(C, bound) for C in cluster_members(label)
        )
