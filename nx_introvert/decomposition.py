"""The layered introvert network decomposition."""

from __future__ import annotations

from ._constraints import LAYERS, checked
from ._convert.graphs.read import read_graph
from ._core.recursive.parameters import RecursionParameters as RecursionParameters
from ._core.runtime.progress import showing
from ._dispatch import dispatchable
from ._errors import BoundNotReached as BoundNotReached
from ._jobs import decomposition as jobs
from ._jobs.settings import GivenBounds
from ._layered_decomposition import GraphLayers, LayeredDecomposition
from ._types import AnyGraph, Count, Method, NodeSize, Number, Seed, Weight

__all__ = ["LayeredDecomposition", "layered_introvert_decomposition"]


@dispatchable
@checked(LAYERS)
def layered_introvert_decomposition(
    G: AnyGraph,
    epsilon: Number = 0.1,
    beta: Number | None = None,
    *,
    max_diameter: Count | None = None,
    max_size: Count | Number | None = None,
    weight: Weight = None,
    node_size: NodeSize = None,
    method: Method = "random",
    resolution: Number = 1,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> GraphLayers:
    """Split the edges into layers of low-diameter introvert clusters.

    The first layer is an introvert clustering of `G`, and takes the edges that lie inside its
    clusters. Each later layer does the same with the edges that remain, until none do [1]_. An
    algorithm can then walk the layers and solve each cluster alone, as :func:`list_edge_coloring`
    and :func:`locally_balanced_cut` do. For one of your own, see
    :meth:`LayeredDecomposition.iter_clusters`.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`. Self-loops
        are in no layer.
    epsilon : float, default 0.1
        Each clustered node keeps 1/2 - `epsilon` of its remaining edges. Strictly between 0 and
        1/2.
    beta : float, optional
        The share of its edges that a layer may leave to the next. The random method meets it
        in expectation, the recursion only aims at it, and the others always meet it. Under
        `max_diameter` or `max_size` every layer meets it. None means 0.5, or no limit under those.
    max_diameter, max_size, weight, node_size : various, optional
        As in :func:`introvert_clustering`. The two ends of each edge must fit `max_size` together.
    method : str or RecursionParameters
        One of the methods of :func:`introvert_clustering`, or "recursive" for the paper's
        recursion, which takes at most 5,000 edges per component, and no weights.
        "deterministic-local" counts its ``.rounds``, and so does "random" without a bound.
    resolution : float, default 1
        The resolution of the method "modularity", as in :func:`introvert_clustering`.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness, for the methods "random" and "modularity".
    progress : bool, default False
        Show a progress bar on stderr.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    LayeredDecomposition
        A sequence of layers, each with its ``.clusters`` and its ``.edges``.

    Raises
    ------
    networkx.NetworkXAlgorithmError
        If the layers stall under a bound, as they may on an expander.
    networkx.NetworkXNotImplemented
        If the graph is directed.

    See Also
    --------
    is_layered_introvert_decomposition, introvert_clustering

    Notes
    -----
    Every edge is in exactly one layer, and every clustered node has at least 1/2 - `epsilon` of its
    remaining edges in its own cluster. Without a bound there are O(log m) layers, for the random
    method with high probability, and the weak diameters are O(log(n + m) / (`epsilon` `beta`)). For
    the recursion, and under a bound, the number of layers is not guaranteed. With weights, both
    bounds may also grow with the logarithm of their range. See :doc:`/reference/guarantees`.

    Without a bound the layers shrink geometrically, so together they take near-linear time and
    memory. Under a bound each layer costs one bounded clustering. The recursion is quadratic.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.grid_2d_graph(12, 12)
    >>> layers = nxi.layered_introvert_decomposition(G, max_diameter=6, seed=1)
    >>> sum(len(layer.edges) for layer in layers) == G.number_of_edges()
    True
    >>> nxi.is_layered_introvert_decomposition(G, layers, max_diameter=6)
    True
    >>> nx.set_edge_attributes(G, layers.edge_layers(), "layer")
    """
    with showing(progress):
        return jobs.layered_introvert_decomposition(
            read_graph(G),
            epsilon=epsilon,
            beta=beta,
            bounds=GivenBounds(max_diameter, max_size, node_size),
            weight=weight,
            method=method,
            resolution=resolution,
            seed=seed,
        )
