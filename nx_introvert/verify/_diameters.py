"""Exact weak diameters."""

from collections.abc import Iterable

import numpy as np

from .._convert.graphs import read_graph_or_matrix
from .._convert.node_sets import positions
from .._core.diameter import Diameters
from .._dispatch import dispatchable, searches
from .._types import GraphOrMatrix, Node


@dispatchable
def weak_diameter(G: GraphOrMatrix, nodes: Iterable[Node], *, backend: str | None = None) -> float:
    """Return the largest distance in `G` between two of `nodes`, exactly.

    Paths may leave `nodes`. Bounds on the eccentricities usually settle it in a few
    searches, but where all nodes are alike, as on a cycle, it takes one for each.

    Parameters
    ----------
    G : graph or sparse matrix
    nodes : iterable of nodes
    backend : str, optional
        A NetworkX backend; see :doc:`/backends`.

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
