"""Checks of clusterings and of layers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple, cast

import numpy as np

from .._constraints import CHECKS, CLUSTERING_CHECK, checked
from .._convert.edge_values import read_layers_of_edges
from .._convert.graphs.indexed import Indexed, InOrder
from .._convert.graphs.read import read_graph_or_matrix
from .._convert.node_sets import edge_ends, may_be_labels, read_clusters
from .._convert.node_sizes import read_size_bound
from .._convert.parameters import HALF, exact
from .._convert.values.foreign import is_column
from .._convert.values.identity import whole_number, whole_numbers
from .._convert.weights import non_negative_weights
from .._core.diameter import Diameters, compiled_sweep
from .._core.graph import Array, Edges, graph_of
from .._core.grouping import cluster_members
from .._errors import Malformed
from .._layered_decomposition import LayeredDecomposition
from .._types import ClustersLike, ColoringLike, Count, GraphOrMatrix, NodeSize, Number, Weight
from ._shares import ALLOWANCE, all_have_share, sum_at_nodes, sum_by


@checked(CLUSTERING_CHECK)
def is_introvert_clustering(
    G: GraphOrMatrix,
    clusters: ClustersLike,
    epsilon: Number = 0.1,
    *,
    beta: Number | None = None,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: Weight = None,
    node_size: NodeSize = None,
) -> bool:
    """Check that every clustered node has 1/2 - `epsilon` of its edges in its own cluster.

    It counts each node's edges by the paper's definition, and shares no logic with the
    algorithms. The optional arguments add further conditions.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    clusters : iterable of sets of nodes, or each node's label
        The sets must be disjoint and non-empty. Labels come in an array, a mapping, a Series
        or a graph-tool property map, and -1 means no cluster.
    epsilon : float, default 0.1
        Strictly between -1/2 and 1/2. A negative one asks for more than half.
    beta : float, optional
        Also check that at most this share of the edges is inter-cluster.
    max_diameter : int, optional
        Also check each cluster's weak diameter.
    max_size : int or float, optional
        Also check each cluster's number of nodes, or its sum of `node_size`.
    weight, node_size : various, optional
        As in :func:`introvert_clustering`. Whole numbers are compared exactly. Others are allowed
        the rounding of their sums: a relative error of 2⁻⁴⁹ for each term.

    Returns
    -------
    bool
        Whether all conditions hold. Clusters that overlap, or name unknown nodes, give False.

    See Also
    --------
    introvert_clustering, trim_clusters

    Notes
    -----
    It takes near-linear time, but for `max_diameter`, which costs what :func:`cluster_diameters`
    does.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.barbell_graph(4, 0)
    >>> nxi.is_introvert_clustering(G, [{0, 1, 2, 3}, {4, 5, 6, 7}], beta=0.1)
    True
    >>> nxi.is_introvert_clustering(G, [{0, 1, 2, 3, 4}])
    False
    """
    allowed_share = Fraction(1) if beta is None else exact(beta)
    judge = _ClusteringJudge(
        G, epsilon, max_diameter=max_diameter, max_size=max_size, weight=weight, node_size=node_size
    )
    total = judge.remaining_weight()
    if not judge.take(clusters):
        return False
    taken = total - judge.remaining_weight()
    return all_have_share(taken, total, 1 - allowed_share, terms=judge.source.m)


@checked(CHECKS)
def is_layered_introvert_decomposition(
    G: GraphOrMatrix,
    layers: LayeredDecomposition | Iterable[ClustersLike] | ColoringLike,
    epsilon: Number = 0.1,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: Weight = None,
    node_size: NodeSize = None,
) -> bool:
    """Check that each layer is introvert in the edges that remain, and that none remain after.

    It takes the layers in turn, checks each by the paper's definition, and removes the edges
    inside its clusters. It shares no logic with the algorithms.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    layers : LayeredDecomposition, list of clusterings, or each edge's layer
        A layer that has ``.edges`` must list exactly the remaining edges inside its clusters.
    epsilon : float, default 0.1
        Each clustered node must keep 1/2 - `epsilon` of its remaining edges.
    max_diameter, max_size, weight, node_size : various, optional
        As in :func:`is_introvert_clustering`. Diameters are measured in all of `G`.

    Returns
    -------
    bool
        Whether all conditions hold. Layers of the wrong shape give False.

    See Also
    --------
    layered_introvert_decomposition, LayeredDecomposition.from_clusters

    Notes
    -----
    Each layer takes near-linear time. Diameters are checked only if `max_diameter` is given, and
    then cost what :func:`cluster_diameters` does.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.path_graph(4)
    >>> nxi.is_layered_introvert_decomposition(G, [[{0, 1}, {2, 3}], [{1, 2}]])
    True
    >>> nxi.is_layered_introvert_decomposition(G, [[{0, 1}, {2, 3}]])
    False
    """
    judge = _ClusteringJudge(
        G, epsilon, max_diameter=max_diameter, max_size=max_size, weight=weight, node_size=node_size
    )
    try:
        for clusters, edges in _each_layer(judge.source, layers):
            if not judge.take(clusters, edges):
                return False
    except Malformed:
        return False
    return judge.remaining.m == 0


class _Claim(NamedTuple):
    """One layer."""

    clusters: object
    edges: Edges | None  #: those that it says lie inside its clusters, if it says so


def _each_layer(source: Indexed, layers: object) -> Iterator[_Claim]:
    if may_be_labels(layers) or is_column(layers):
        yield from _layers_of_edges(source, layers)
        return
    for layer in cast(Iterable[object], layers):  # if it is not, Python's own error says so
        listed = getattr(layer, "edges", None)
        edges = None if listed is None else edge_ends(source, listed)
        yield _Claim(getattr(layer, "clusters", layer), edges)


def _layers_of_edges(source: Indexed, layer_of_edge: object) -> Iterator[_Claim]:
    """If any clusters make some edges a layer, so do the components of those edges."""
    given: Any
    given, _, has_extras = read_layers_of_edges(source, layer_of_edge)
    if has_extras:
        raise Malformed("something that is no edge has a layer")
    if any(whole_number(layer) is None for layer in set(given)):
        raise Malformed("a layer must be a whole number")
    rank = {layer: i for i, layer in enumerate(whole_numbers(set(given))) if layer >= 0}
    index = source.to_core(np.array([rank.get(layer, -1) for layer in given], np.int64))
    for i in np.unique(index[index >= 0]):
        edges = source.edges.take(index == i)
        graph = graph_of(edges, source.n)
        yield _Claim(InOrder(np.where(graph.degrees() > 0, graph.components(), -1)), edges)


class _ClusteringJudge:
    """Checks clusterings one after another, each against the edges that the last ones left."""

    def __init__(
        self,
        G: GraphOrMatrix,
        epsilon: Number,
        *,
        max_diameter: Count | None,
        max_size: Count | Number | None,
        weight: Weight,
        node_size: NodeSize,
    ) -> None:
        self.share = HALF - exact(epsilon)
        self.max_diameter = None if max_diameter is None else int(max_diameter)
        self.source = read_graph_or_matrix(G)
        self.size_bound = read_size_bound(self.source, max_size, node_size, least=0)
        weights = non_negative_weights(self.source, weight)
        if weights is None:
            weights = np.ones(self.source.m, np.int64)
        is_proper = self.source.edges.tails != self.source.edges.heads
        self.remaining = self.source.edges.take(is_proper)
        self.weights = weights[is_proper]  #: of the edges that remain
        self.diameters = Diameters(self.source.n, compiled_sweep(self.source.with_loops))

    def remaining_weight(self) -> Array:
        """Return the total in an array of one entry, which keeps the weights' type."""
        return self.weights.sum(keepdims=True)

    def take(self, clusters: object, claimed: Edges | None = None) -> bool:
        """Remove the edges inside from those that remain.

        Return whether the clustering is valid, and has the `claimed` edges inside.
        """
        try:
            label = read_clusters(self.source, clusters)
        except Malformed:
            return False
        edges = self.remaining
        inside = (label[edges.tails] == label[edges.heads]) & (label[edges.tails] >= 0)
        if claimed is not None and not _are_the_same(claimed, edges.take(inside)):
            return False
        is_introvert = self._is_introvert(label, inside)
        self.remaining = edges.take(~inside)
        self.weights = self.weights[~inside]
        return is_introvert and self._is_small(label) and self._is_narrow(label)

    def _is_introvert(self, label: Array, inside: Array) -> bool:
        edges, n = self.remaining, self.source.n
        is_clustered = label >= 0
        kept = sum_at_nodes(edges.take(inside), n, self.weights[inside])[is_clustered]
        strength = sum_at_nodes(edges, n, self.weights)[is_clustered]
        degree = sum_at_nodes(edges, n)[is_clustered]
        return all_have_share(kept, strength, self.share, terms=degree)

    def _is_small(self, label: Array) -> bool:
        if self.size_bound is None:
            return True
        max_size, node_size = self.size_bound
        is_clustered = label >= 0
        sizes = counts = sum_by(label[is_clustered], self.source.n)
        if node_size is not None:
            sizes = sum_by(label[is_clustered], self.source.n, node_size[is_clustered])
        if sizes.dtype.kind == "f":
            sizes = sizes * (1 - ALLOWANCE * counts)
        return bool(max(sizes.tolist(), default=0) <= max_size)

    def _is_narrow(self, label: Array) -> bool:
        if self.max_diameter is None:
            return True
        clusters = cluster_members(label)
        return all(self.diameters.at_most(nodes, self.max_diameter) for nodes in clusters)


def _are_the_same(one: Edges, other: Edges) -> bool:
    return np.array_equal(np.sort(one.pairs()), np.sort(other.pairs()))
