"""Checks of a cut."""

from __future__ import annotations

import math
from decimal import Decimal

import numpy as np

from .._constraints import CHECKS, checked
from .._convert.graphs.read import read_graph_or_matrix
from .._convert.node_sets import read_cut
from .._convert.parameters import exact
from .._convert.weights import read_weights, warn_of_linear_terms
from .._errors import Malformed
from .._types import CutLike, GraphOrMatrix, Number, Weight
from ._shares import least_ratio, sum_at_nodes


@checked(CHECKS)
def is_locally_balanced_cut(
    G: GraphOrMatrix, partition: CutLike, alpha: Number, *, weight: Weight = None
) -> bool:
    """Check that every node has at least a share `alpha` of its edges across the cut.

    It adds up each node's edges across, and shares no logic with the algorithms. With weights it is
    the share of the absolute weight that is satisfied: a positive edge is satisfied across the cut,
    and a negative one inside a side.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    partition : pair of sets of nodes, or bool array
        The two sides, or a whole result of :func:`locally_balanced_cut`.
    alpha : float
        From 0 to 1. A locally maximum cut meets 1/2.
    weight : attribute name, column, Series or property map, optional
        As in :func:`locally_balanced_cut`.

    Returns
    -------
    bool
        Whether every node has its share. Sides that are no partition give False.

    See Also
    --------
    cut_balance, locally_balanced_cut

    Notes
    -----
    It takes linear time. Counts are compared exactly, and so are whole weights that add up to less
    than 2⁵³ at each node. Other weights are allowed the rounding of their sums: a relative error of
    2⁻⁵⁰ for each edge at the node.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.is_locally_balanced_cut(nx.cycle_graph(3), ({0}, {1, 2}), 0.5)
    True
    """
    share = exact(alpha)
    try:
        cut = _CutSums(G, partition, weight)
    except Malformed:
        return False
    if cut.is_exact:
        return least_ratio(cut.good, cut.total) >= share
    rounding = 2.0**-50 * sum_at_nodes(cut.edges, len(cut.total))
    return bool((cut.good >= (float(share) - rounding) * cut.total).all())


def cut_balance(G: GraphOrMatrix, partition: CutLike, *, weight: Weight = None) -> float:
    """Return the smallest share of its edges that any node has across the cut.

    This is the largest `alpha` for which :func:`is_locally_balanced_cut` holds. With weights it is
    the share of a node's absolute weight that is satisfied, as there.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    partition : pair of sets of nodes, or bool array
        The two sides, or a whole result of :func:`locally_balanced_cut`.
    weight : attribute name, column, Series or property map, optional
        As in :func:`locally_balanced_cut`.

    Returns
    -------
    float
        Nodes without edges do not count, and a graph without edges gives 1.

    Raises
    ------
    ValueError
        If `partition` does not put each node on one of two sides.

    Notes
    -----
    It takes linear time. The result is a rounded float, so for a threshold use
    :func:`is_locally_balanced_cut`.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.cut_balance(nx.complete_graph(5), ({0}, {1, 2, 3, 4}))
    0.25
    """
    cut = _CutSums(G, partition, weight)
    if cut.is_exact:
        return float(least_ratio(cut.good, cut.total))
    # Add the worst node's weights again as the decimals they show, so that 0.1 + 0.2 is 0.3.
    ratios = np.full(len(cut.total), math.inf, np.float64)
    np.divide(cut.good, cut.total, out=ratios, where=cut.total > 0)
    worst = ratios.argmin()
    own = (cut.edges.tails == worst) | (cut.edges.heads == worst)
    decimals = np.array([Decimal(repr(w)) for w in cut.weights[own].tolist()])
    return float(sum(decimals[cut.satisfied[own]]) / sum(decimals))


class _CutSums:
    """Each node's absolute weight that a cut satisfies, and in all."""

    def __init__(self, G: GraphOrMatrix, partition: CutLike, weight: Weight) -> None:
        source = read_graph_or_matrix(G)
        given = read_weights(source, weight)
        warn_of_linear_terms(source, given)
        side = read_cut(source, partition)
        is_proper = source.edges.tails != source.edges.heads
        edges = source.edges.take(is_proper)
        signed = np.ones(edges.m) if given is None else given[is_proper].astype(np.float64)
        is_across = side[edges.tails] != side[edges.heads]

        self.edges = edges
        self.weights = np.abs(signed)  #: per edge
        self.satisfied = is_across == (signed > 0)  #: per edge
        self.good = sum_at_nodes(edges, source.n, self.weights * self.satisfied)  #: per node
        self.total = sum_at_nodes(edges, source.n, self.weights)  #: per node
        are_whole = not (self.weights % 1).any()
        self.is_exact = are_whole and self.total.max(initial=0) < 2**53
