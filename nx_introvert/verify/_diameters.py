"""Exact weak diameters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

import numpy as np

from .._bfs import searches
from .._convert.graphs.read import read_graph_or_matrix
from .._convert.node_sets import each_cluster, may_be_labels
from .._core.diameter import Diameters
from .._core.graph import Array
from .._dispatch import dispatchable
from .._types import ClustersLike, GraphOrMatrix, Node


@dispatchable
def weak_diameter(G: GraphOrMatrix, nodes: Iterable[Node], *, backend: str | None = None) -> float:
    """Return the largest distance in `G` between two of `nodes`, exactly.

    Paths may leave `nodes`. Breadth-first searches start in turn from remote nodes, which find long
    paths, and from central ones, which rule out the nodes that cannot end a longer one.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    nodes : iterable of nodes
        The nodes to measure.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    int or float
        0 for fewer than two nodes, and ``math.inf`` if two have no path between them.

    Raises
    ------
    ValueError
        If a node is not in the graph.

    See Also
    --------
    cluster_diameters

    Notes
    -----
    A few searches usually settle it. Where all nodes are alike, as on a cycle, it takes one for
    each.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.weak_diameter(nx.cycle_graph(6), {0, 1, 2, 3, 4})
    3
    """
    return _measure(G, [nodes])[0]


@dispatchable
def cluster_diameters(
    G: GraphOrMatrix, clusters: ClustersLike, *, backend: str | None = None
) -> list[float]:
    """Return the weak diameter of each cluster, exactly, reading the graph only once.

    Each cluster is measured as :func:`weak_diameter` does it. A search stops once it has reached
    the whole cluster.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The undirected graph, in any form that the library takes.
    clusters : iterable of collections of nodes, or each node's label
        The collections may overlap. The label -1 means no cluster.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    list
        As :func:`weak_diameter` gives them, in the order of the clusters or of ascending labels.

    Raises
    ------
    ValueError
        If a node is not in the graph.

    See Also
    --------
    weak_diameter

    Notes
    -----
    A cluster usually costs a few searches of its surroundings, and at worst one for each of its
    nodes.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> nxi.cluster_diameters(nx.cycle_graph(8), [{0, 1}, {2, 5}, {6}])
    [1, 3, 0]
    """
    return _measure(G, clusters)


def _measure(G: GraphOrMatrix, clusters: ClustersLike) -> list[float]:
    backend = searches.get()
    own = None if may_be_labels(clusters) else backend.in_place(G)
    members: Iterable[Array]
    if own is not None:
        diameters = Diameters(own.n, own.sweep)
        members = map(own.positions, cast(Iterable[Iterable[Node]], clusters))
    else:
        source = read_graph_or_matrix(G)
        diameters = Diameters(source.n, backend.sweep(source.graph))
        members = each_cluster(source, clusters)
    return [diameters.exact(np.unique(nodes)) for nodes in members]
