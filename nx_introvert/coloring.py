"""Edge colouring, from lists or from as few colours as possible."""

import math
from fractions import Fraction
from typing import Any

import networkx as nx
import numpy as np

from ._convert.graphs import read_graph
from ._convert.indexed import Edge, Indexed
from ._convert.lists import read_lists
from ._convert.parameters import HALF, Method, exact, optional_count, read_seed
from ._core.coloring import balance
from ._core.coloring.hall import Overloaded
from ._core.coloring.layered import color_by_layers
from ._core.coloring.palette import color_from_palette, promised_colors
from ._core.coloring.partial import with_pendant_loops
from ._core.graph import Array
from ._dispatch import dispatchable
from ._errors import ColoringNotFound
from ._layered import LayeredDecomposition
from .decomposition import _layers_for_application

__all__ = ["ColoringNotFound", "edge_coloring", "list_edge_coloring"]


@dispatchable
def list_edge_coloring(
    G: Any,
    lists: Any = None,
    epsilon: float = 0.2,
    *,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    fallback: bool = True,
    seed: Any = None,
) -> dict[Edge, Any]:
    """Give each edge a colour from its own list, so that edges that meet differ.

    The layers of a decomposition are walked in reverse, and each cluster is coloured from
    what remains of its lists. This always succeeds with lists of floor(3Δ/2) colours; on a
    bipartite graph with Δ; and on a simple graph whose lists share Δ + 1. Shorter lists are
    tried with a bounded effort.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph. A self-loop takes one colour at its node,
        and counts once towards Δ.
    lists : mapping, str, callable, collection or int, optional
        A mapping from edges, in either orientation, to their colours; the name of an edge
        attribute, or a graph-tool edge property map; a function of the edge's tuple; one
        collection for all edges; or k for ``range(k)``. By default
        ``range(ceil((3/2 + epsilon) * Δ))``. Colours are any hashables, and a list of one
        fixes its edge. In a multigraph a key ``(u, v)`` serves all edges between the two.
    epsilon : float, default 0.2
        Any positive number. The decomposition is built with ``min(epsilon, 1/2) / 2``.
    method : {"random", "deterministic", "recursive"} or RecursionParameters
        How the decomposition is built. Only "random" uses the seed.
    decomposition : LayeredDecomposition, optional
        One of this graph to reuse, with an epsilon of at most `epsilon` / 2.
    fallback : bool, default True
        Recolour the whole component of a cluster that fails, and log that. With False the
        algorithm stays local, and is certain with lists of (3/2 + `epsilon`)Δ on bipartite
        graphs and (7/4 + `epsilon`/4)Δ on others.
    seed : int, random.Random, RandomState or Generator, optional

    Returns
    -------
    dict
        The colour of each edge, keyed as ``G.edges`` yields them.

    Raises
    ------
    networkx.NetworkXUnfeasible
        If a list is empty, or the edges at one node cannot get distinct colours.
    ColoringNotFound
        If the lists are below the guarantee and the search gave up.

    See Also
    --------
    edge_coloring, is_edge_coloring

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> lists = {(0, 1): ["Mon"], (1, 2): ["Mon", "Tue", "Wed"], (2, 3): ["Tue"]}
    >>> nxi.list_edge_coloring(nx.path_graph(4), lists)
    {(0, 1): 'Mon', (1, 2): 'Wed', (2, 3): 'Tue'}
    """
    return _from_lists(G, read_graph(G), lists, epsilon, method, decomposition, fallback, seed)


def _from_lists(
    G: Any,
    source: Indexed,
    lists: Any,
    epsilon: Any,
    method: Any,
    decomposition: Any,
    fallback: bool,
    seed: Any,
) -> Any:
    slack = exact("epsilon", epsilon)
    if slack <= 0:
        raise ValueError(f"epsilon must be positive, not {epsilon!r}")
    edges, degree = with_pendant_loops(source.edges, source.n)
    delta = int(degree.max(initial=0))
    papers_size = math.ceil((Fraction(3, 2) + slack) * delta)
    allowed, meanings = read_lists(G, source, papers_size if lists is None else lists, 2 * delta)
    empty = np.diff(allowed.ptr) == 0
    if source.m and empty.any():
        edge = source.edge_key(int(empty[allowed.row].argmax()))
        raise nx.NetworkXUnfeasible(f"the list of edge {edge!r} is empty")

    eta = min(slack, HALF) / 2
    layers, seed = _layers_for_application(source, eta, slack / 2, method, decomposition, seed)
    try:
        color = color_by_layers(edges, degree, allowed, layers, fallback, seed)
    except Overloaded as proof:
        raise _unfeasible(source, proof) from None
    if color.min(initial=0) >= 0:
        return source.per_edge(color, meanings)

    shared = promised_colors(edges, degree)
    bipartite = shared == delta  # no other graph is promised Δ
    enough = delta if bipartite else 3 * delta // 2
    advice = f"lists of {enough} colours always succeed on this graph"
    if shared < enough:
        advice += f", as does one palette of {shared}"
    if not fallback:
        local = papers_size if bipartite else math.ceil((Fraction(7, 4) + slack / 4) * delta)
        advice += f", with fallback=True; without it, lists of {local} do"
    raise _not_found(source, color, meanings, advice)


@dispatchable
def edge_coloring(
    G: Any, *, num_colors: int | None = None, balanced: bool = False, seed: Any = None
) -> dict[Edge, int]:
    """Colour the edges with few colours, so that edges that meet differ.

    Uses exactly Δ colours on a bipartite graph, at most Δ + 1 on a simple graph, and at most
    min(Δ + multiplicity, floor(3Δ/2)) on a multigraph. A bounded effort goes into reaching Δ.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph. A self-loop takes one colour at its node,
        and counts once towards Δ.
    num_colors : int, optional
        Use at most this many colours.
    balanced : bool, default False
        Make the sizes of the colour classes differ by at most one, over `num_colors` classes
        if that is given.
    seed : int, random.Random, RandomState or Generator, optional

    Returns
    -------
    dict
        The colour of each edge, an int from 0, keyed as ``G.edges`` yields them.

    Raises
    ------
    networkx.NetworkXUnfeasible
        If `num_colors` is below Δ.
    ColoringNotFound
        If `num_colors` is below the guarantee and the search gave up.

    See Also
    --------
    list_edge_coloring, is_edge_coloring

    Examples
    --------
    Six teams meet each other in five rounds.

    >>> import networkx as nx, nx_introvert as nxi
    >>> rounds = nxi.edge_coloring(nx.complete_graph(6), seed=0)
    >>> sorted(set(rounds.values()))
    [0, 1, 2, 3, 4]
    """
    return _from_palette(read_graph(G), num_colors, balanced, seed)


def _from_palette(source: Indexed, num_colors: Any, balanced: bool, seed: Any) -> Any:
    limit, seed = optional_count("num_colors", num_colors, 0), read_seed(seed)
    edges, degree = with_pendant_loops(source.edges, source.n)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))
    if limit is not None and limit < int(degree.max()):
        raise _unfeasible(source, Overloaded(int(degree.argmax()), int(degree.max()), limit))
    partial = color_from_palette(edges, degree, limit, seed)
    if partial.color.min() < 0:
        advice = f"num_colors={promised_colors(edges, degree)} always succeeds on this graph"
        raise _not_found(source, partial.color, None, advice)
    if balanced:
        classes = int(partial.color.max()) + 1 if limit is None else min(limit, edges.m)
        partial = balance.balanced(partial, classes)
    return source.per_edge(partial.color)


def _unfeasible(source: Indexed, proof: Overloaded) -> Exception:
    (node,) = source.names(np.array([proof.node]))
    return nx.NetworkXUnfeasible(
        f"node {node!r} has {proof.degree} edges, but at most {proof.served} of them can get "
        "distinct colours"
    )


def _not_found(source: Indexed, color: Array, meanings: Array | None, advice: str) -> Exception:
    left = source.edge_list(color < 0)
    return ColoringNotFound(
        f"the search gave up with {len(left):,} of {source.m:,} edges uncoloured; {advice}",
        source.per_edge(color, meanings),
        left,
    )
