"""The layered introvert network decomposition."""

from dataclasses import replace
from fractions import Fraction
from typing import Any

from ._convert.graphs import read_graph
from ._convert.indexed import Indexed
from ._convert.parameters import Method, read_method, read_settings
from ._convert.reuse import carried_over
from ._convert.stored import Contents
from ._core.clustering.introvert import OutOfReach, Settings
from ._core.graph import Graph
from ._core.layers import Layer, decompose
from ._core.recursive.components import decompose_recursively
from ._core.recursive.parameters import RecursionParameters
from ._core.rounds import construction_rounds
from ._dispatch import dispatchable, searches
from ._errors import BoundNotReached
from ._layered import LayeredDecomposition

__all__ = ["LayeredDecomposition", "layered_introvert_decomposition"]


@dispatchable
def layered_introvert_decomposition(
    G: Any,
    epsilon: float = 0.1,
    beta: float | None = None,
    *,
    max_diameter: int | None = None,
    method: Method = "random",
    seed: Any = None,
) -> LayeredDecomposition:
    """Split the edges into layers of low-diameter introvert clusters.

    Each layer is an introvert clustering of the edges that the earlier layers left, and
    takes those that lie inside its clusters. So every edge is in exactly one layer, and every
    clustered node has at least 1/2 - `epsilon` of its remaining edges in its own cluster.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph. Self-loops are in no layer.
    epsilon : float, default 0.1
        Strictly between 0 and 1/2.
    beta : float, optional
        The share of its edges that a layer may leave to the next. The random method meets it
        in expectation, the deterministic one always, and the recursion only aims at it. With
        `max_diameter` every layer meets it. None means 0.5, or no bound with `max_diameter`.
    max_diameter : int, optional
        A hard bound on every cluster's weak diameter.
    method : {"random", "deterministic", "recursive"} or RecursionParameters
        Head starts, ball growing, or the paper's recursion. The last is quadratic, and takes
        at most 5,000 edges per component.
    seed : int, random.Random, RandomState or Generator, optional
        Only the random method uses it.

    Returns
    -------
    LayeredDecomposition

    Raises
    ------
    networkx.NetworkXAlgorithmError
        If the layers stall under `max_diameter`, as they must on an expander.

    See Also
    --------
    is_layered_introvert_decomposition, introvert_clustering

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
    return _decomposition(read_graph(G), epsilon, beta, max_diameter, method, seed)


def _decomposition(
    source: Indexed, epsilon: Any, beta: Any, max_diameter: Any, method: Any, seed: Any
) -> LayeredDecomposition:
    method = read_method(method)
    settings = read_settings(epsilon, beta, max_diameter, method, seed, searches.get().race)
    contents = _build(source, settings, method)
    if source.nodes is None:  # the arrays may be the user's own
        own = Graph(source.with_loops.indptr.copy(), source.with_loops.indices.copy())
        contents = contents._replace(source=replace(source, with_loops=own))
    return LayeredDecomposition(contents)


def _build(source: Indexed, settings: Settings, method: Method) -> Contents:
    rounds = trace = None
    try:
        if isinstance(method, RecursionParameters):
            layers, trace = decompose_recursively(source.graph, settings, method)
        else:
            layers, radii = decompose(source.graph, settings)
            if settings.random and settings.max_diameter is None:
                rounds = construction_rounds(radii)
    except OutOfReach as stall:
        knobs = "max_diameter or epsilon" if settings.beta is None else "max_diameter or beta"
        raise BoundNotReached(
            f"the layers stalled with {stall.left:,} of {stall.total:,} edges left: too few "
            f"introvert clusters were found within max_diameter={settings.max_diameter}; "
            f"raise {knobs}, or pass max_diameter=None"
        ) from None
    return Contents(source, layers, settings.epsilon, rounds, trace)


def _layers_for_application(
    source: Indexed, eta: Fraction, needed: Fraction, method: Any, decomposition: Any, seed: Any
) -> tuple[list[Layer], int]:
    """Layers with ε = `eta`, or the user's if their ε is at most `needed`; and a solver's seed."""
    method = read_method(method)
    settings = read_settings(eta, None, None, method, seed, searches.get().race)
    if decomposition is None:
        return _build(source, settings, method).layers, settings.seed
    if not isinstance(decomposition, LayeredDecomposition):
        raise TypeError(
            f"decomposition must be a LayeredDecomposition, not {type(decomposition).__name__}"
        )
    if decomposition._contents.epsilon > needed:
        raise ValueError(
            f"the decomposition has epsilon={decomposition.epsilon:g}, but the guarantee asked "
            f"for needs one with epsilon at most {float(needed):g}"
        )
    return carried_over(decomposition._contents, source), settings.seed
