"""Graphs from the paper."""

from itertools import product

import networkx as nx

from ._constraints import OTHERS, checked
from ._types import NetworkXGraph

__all__ = ["half_barrier_graph"]


@checked(OTHERS)
def half_barrier_graph(layers: int, width: int) -> NetworkXGraph:
    """Return the graph of the paper's Figure 1, which shows that 1/2 cannot be beaten.

    The nodes stand in a row of layers, and each layer is joined completely to the next. So an inner
    node has half of its neighbours on either side.

    Parameters
    ----------
    layers : int
        The number of layers.
    width : int
        The nodes in each layer. An inner node has twice this degree.

    Returns
    -------
    networkx.Graph
        Node v has the attribute ``"layer"``, which is ``v // width``.

    See Also
    --------
    trim_clusters

    Notes
    -----
    A cluster in which every node has more than half of its neighbours must meet every layer, so its
    diameter is at least `layers` - 1 [1]_. The graph has (`layers` - 1) times the square of `width`
    edges.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import nx_introvert as nxi
    >>> print(nxi.half_barrier_graph(5, 3))
    Graph with 15 nodes and 36 edges
    """
    layers = int(layers)
    width = int(width)
    G: NetworkXGraph = nx.Graph()
    G.add_nodes_from((v, {"layer": v // width}) for v in range(layers * width))
    for first in range(width, layers * width, width):
        G.add_edges_from(product(range(first - width, first), range(first, first + width)))
    return G
