"""Checks of each guarantee, straight from the definitions.

They share the reading of graphs with the algorithms, and no logic. Each also takes a sparse
matrix with the arrays that :mod:`nx_introvert.sparse` returns. An answer of the wrong shape,
such as overlapping clusters or a missing edge, is False; a bad parameter raises.
"""

import math
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from ._convert.graphs import read_graph_or_matrix
from ._convert.indexed import Indexed, reversed_edge
from ._convert.lists import given_lists, is_listed, list_rows
from ._convert.node_sets import (
    Malformed,
    is_flat_array,
    positions,
    read_clusters,
    read_cut,
)
from ._convert.parameters import HALF, between_zero_and, exact, optional_count
from ._convert.weights import read_weighted
from ._core.diameter import Diameters, compiled_sweep
from ._core.graph import Array, Edges, cluster_members
from ._dispatch import dispatchable, searches

__all__ = [
    "cut_balance",
    "is_edge_coloring",
    "is_introvert_clustering",
    "is_layered_introvert_decomposition",
    "is_locally_balanced_cut",
    "weak_diameter",
]


def is_introvert_clustering(
    G: Any,
    clusters: Any,
    epsilon: float = 0.1,
    *,
    beta: float | None = None,
    max_diameter: int | None = None,
) -> bool:
    """Check that every clustered node has 1/2 - `epsilon` of its edges in its own cluster.

    Parameters
    ----------
    G : graph or sparse matrix
    clusters : iterable of sets of nodes, or array of labels
        They must be disjoint and non-empty.
    epsilon : float, default 0.1
    beta : float, optional
        Also check that at most this share of the edges is inter-cluster.
    max_diameter : int, optional
        Also check each cluster's weak diameter.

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
    judge = _ClusteringJudge(G, epsilon, max_diameter)
    total = judge.remaining.m
    return judge.take(clusters) and judge.remaining.m <= share * total


def is_layered_introvert_decomposition(
    G: Any, layers: Any, epsilon: float = 0.1, *, max_diameter: int | None = None
) -> bool:
    """Check that each layer is introvert in the edges that remain, and that none remain after.

    Parameters
    ----------
    G : graph or sparse matrix
    layers : LayeredDecomposition, or list of clusterings
        A layer that has ``.edges`` must list exactly the remaining edges inside its clusters.
    epsilon : float, default 0.1
    max_diameter : int, optional
        Also check each cluster's weak diameter in `G`.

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
    judge = _ClusteringJudge(G, epsilon, max_diameter)
    for layer in layers:
        if not judge.take(getattr(layer, "clusters", layer), getattr(layer, "edges", None)):
            return False
    return judge.remaining.m == 0


class _ClusteringJudge:
    """Checks clusterings one after another, each against the edges that the last ones left."""

    def __init__(self, G: Any, epsilon: Any, max_diameter: Any) -> None:
        self.share = HALF - between_zero_and(HALF, "epsilon", epsilon)
        self.max_diameter = optional_count("max_diameter", max_diameter, 0)
        self.source = source = read_graph_or_matrix(G)
        self.remaining = source.edges.take(source.edges.tails != source.edges.heads)
        self.diameters = Diameters(source.n, compiled_sweep(source.with_loops))

    def take(self, clusters: Any, claimed: Any = None) -> bool:
        """Whether the clustering is valid, and has the `claimed` edges inside."""
        source, edges = self.source, self.remaining
        try:
            label = read_clusters(source, clusters)
            inside = (label[edges.tails] == label[edges.heads]) & (label[edges.tails] >= 0)
            if claimed is not None:
                ends = (positions(source, (edge[i] for edge in claimed)) for i in (0, 1))
                if not np.array_equal(
                    np.sort(Edges(*ends).pairs()), np.sort(edges.pairs()[inside])
                ):
                    return False
        except Malformed:
            return False
        self.remaining = edges.take(~inside)
        kept, degree = _at_nodes(edges, source.n, inside), _at_nodes(edges, source.n, None)
        if _least_ratio(kept[label >= 0], degree[label >= 0]) < self.share:
            return False
        bound = self.max_diameter
        return bound is None or all(
            self.diameters.at_most(C, bound) for C in cluster_members(label)
        )


def _at_nodes(edges: Edges, n: int, values: Array | None) -> Array:
    """Add up the edges' values at both their ends."""
    return np.bincount(edges.tails, values, n) + np.bincount(edges.heads, values, n)


def _least_ratio(parts: Array, wholes: Array) -> Fraction:
    """The exact minimum of part / whole over whole numbers; 1 if every whole is 0."""
    parts, wholes = parts[wholes > 0], wholes[wholes > 0]
    ratios = parts / wholes
    least = ratios == ratios.min(initial=1)  # rounding keeps the order, but may add ties
    ties = np.unique(parts[least] + 1j * wholes[least])
    return min((Fraction(int(tie.real), int(tie.imag)) for tie in ties), default=Fraction(1))


def is_edge_coloring(G: Any, coloring: Any, lists: Any = None) -> bool:
    """Check that every edge, and nothing else, has a colour, and that edges that meet differ.

    Parameters
    ----------
    G : graph or sparse matrix
    coloring : mapping or array
        Edges may be given in either orientation, or in both with one colour.
    lists : optional
        In any form that :func:`list_edge_coloring` takes. If given, each colour must be on
        its edge's list.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.path_graph(3)
    >>> nxi.is_edge_coloring(G, {(0, 1): "red", (2, 1): "blue"})
    True
    >>> nxi.is_edge_coloring(G, {(0, 1): "red", (2, 1): "blue"}, lists=["red", "green"])
    False
    """
    source = read_graph_or_matrix(G)
    read = _colors_of_matrix if source.nodes is None else _colors_of_graph
    color = read(G, source, coloring, lists)
    if color is None:
        return False
    tails, heads = source.edges
    ends = np.concatenate([tails, heads[tails != heads]]).astype(np.int64)
    meetings = np.sort(ends << 32 | np.concatenate([color, color[tails != heads]]))
    return not (meetings[1:] == meetings[:-1]).any()


def _colors_of_graph(G: Any, source: Indexed, coloring: Any, lists: Any) -> Array | None:
    """The colours as numbers; None unless each edge has just one, from its list."""
    if not isinstance(coloring, Mapping):
        raise TypeError(f"coloring must map edges to colours, not be {type(coloring).__name__}")
    colors, entries = [], 0
    for edge in source.edge_keys():
        found = [coloring[key] for key in {edge, reversed_edge(edge)} if key in coloring]
        if len(set(found)) != 1:
            return None
        colors.append(found[0])
        entries += len(found)
    if entries != len(coloring):
        return None
    if lists is not None:
        given = given_lists(G, source, lists)
        shared = np.bincount(given.row, minlength=len(given.lists)) > 1
        allowed = [
            set(x) if many and type(x) is not range else x for x, many in zip(given.lists, shared)
        ]
        if not all(
            is_listed(color, allowed[row]) for color, row in zip(colors, given.row.tolist())
        ):
            return None
    number: dict[Any, int] = {}
    return source.to_core(np.array([number.setdefault(c, len(number)) for c in colors], np.int64))


def _colors_of_matrix(A: Any, source: Indexed, coloring: Any, lists: Any) -> Array | None:
    color = np.asarray(coloring)
    if not is_flat_array(color, "iu") or len(color) != source.m or (color < 0).any():
        return None
    listed: Any
    if isinstance(lists, Integral):
        listed = color < int(lists)
    else:
        listed = lists is None or (list_rows(source, lists) == color[:, None]).any(axis=1)
    return np.unique(color, return_inverse=True)[1] if np.all(listed) else None


def is_locally_balanced_cut(G: Any, partition: Any, alpha: float, *, weight: Any = None) -> bool:
    """Check that every node has at least a share `alpha` of its edges across the cut.

    Counts and whole weights are compared exactly. Other weights are allowed the rounding of
    their sums: a relative error of 2⁻⁵⁰ for each edge at the node.

    Parameters
    ----------
    G : graph or sparse matrix
    partition : pair of sets of nodes, or bool array
    alpha : float
        From 0 to 1. A locally maximum cut meets 1/2.
    weight : optional
        As in :func:`locally_balanced_cut`.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.is_locally_balanced_cut(nx.cycle_graph(3), ({0}, {1, 2}), 0.5)
    True
    """
    share = exact("alpha", alpha)
    if not 0 <= share <= 1:
        raise ValueError(f"alpha must be from 0 to 1, not {alpha!r}")
    try:
        cut = _CutSums(G, partition, weight)
    except Malformed:
        return False
    if cut.is_exact:
        return _least_ratio(cut.across, cut.total) >= share
    rounding = 2.0**-50 * _at_nodes(cut.edges, len(cut.total), None)
    return bool((cut.across >= (float(share) - rounding) * cut.total).all())


def cut_balance(G: Any, partition: Any, *, weight: Any = None) -> float:
    """Return the smallest share of its edges that any node has across the cut.

    Parameters
    ----------
    G : graph or sparse matrix
    partition : pair of sets of nodes, or bool array
    weight : optional
        As in :func:`locally_balanced_cut`.

    Returns
    -------
    float
        Nodes without edges do not count, and a graph without edges gives 1.

    Raises
    ------
    ValueError
        If `partition` does not put each node on one of two sides.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.cut_balance(nx.complete_graph(5), ({0}, {1, 2, 3, 4}))
    0.25
    """
    cut = _CutSums(G, partition, weight)
    if cut.is_exact:
        return float(_least_ratio(cut.across, cut.total))
    # Add the worst node's weights again as the decimals they show, so that 0.1 + 0.2 is 0.3.
    ratios = np.divide(
        cut.across, cut.total, np.full(len(cut.total), math.inf), where=cut.total > 0
    )
    worst = ratios.argmin()
    own = (cut.edges.tails == worst) | (cut.edges.heads == worst)
    decimals = np.array([Decimal(repr(w)) for w in cut.weights[own].tolist()])
    return float(sum(decimals[cut.crossing[own]]) / sum(decimals))


class _CutSums:
    """Each node's weight across a cut, and in all."""

    def __init__(self, G: Any, partition: Any, weight: Any) -> None:
        source, given = read_weighted(G, weight)
        side = read_cut(source, partition)
        proper = source.edges.tails != source.edges.heads
        self.edges = edges = source.edges.take(proper)
        self.weights = np.ones(edges.m) if given is None else given[proper].astype(np.float64)
        self.crossing = side[edges.tails] != side[edges.heads]
        self.across = _at_nodes(edges, source.n, self.weights * self.crossing)
        self.total = _at_nodes(edges, source.n, self.weights)
        self.is_exact = not (self.weights % 1).any() and self.total.max(initial=0) < 2**53


@dispatchable
def weak_diameter(G: Any, nodes: Any) -> float:
    """Return the largest distance in `G` between two of `nodes`, exactly.

    Paths may leave `nodes`. Bounds on the eccentricities usually settle it in a few
    searches, but where all nodes are alike, as on a cycle, it takes one for each.

    Parameters
    ----------
    G : graph or sparse matrix
    nodes : iterable of nodes

    Returns
    -------
    int or float
        0 for fewer than two nodes, and ``math.inf`` if two have no path between them.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.weak_diameter(nx.cycle_graph(6), {0, 1, 2, 3, 4})
    3
    """
    source = read_graph_or_matrix(G)
    members = np.unique(positions(source, nodes))
    return Diameters(source.n, searches.get().sweep(source.graph)).exact(members)
