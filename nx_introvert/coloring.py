"""Edge colouring, from lists or from as few colours as possible."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, overload

from ._constraints import COLORING, checked
from ._convert.graphs.read import read_graph
from ._core.runtime.progress import showing
from ._dispatch import dispatchable
from ._errors import ColoringImpossible, ColoringNotFound
from ._jobs import coloring as jobs
from ._layered_decomposition import LayeredDecomposition as LayeredDecomposition
from ._limit import Limit
from ._types import (
    AnyGraph,
    CapacityLike,
    Coloring,
    ColoringLike,
    Count,
    Edge,
    GraphObject,
    ListsLike,
    Method,
    Number,
    Seed,
    TableLike,
)

__all__ = ["ColoringImpossible", "ColoringNotFound", "edge_coloring", "list_edge_coloring"]


@overload
def list_edge_coloring(
    G: GraphObject,
    lists: ListsLike | None = None,
    epsilon: Number = 0.2,
    *,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    fallback: bool = True,
    initial: ColoringLike | None = None,
    capacity: CapacityLike | None = None,
    limits: Iterable[Limit] = (),
    balanced: bool = False,
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Coloring: ...
@overload
def list_edge_coloring(
    G: TableLike,
    lists: ListsLike | None = None,
    epsilon: Number = 0.2,
    *,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    fallback: bool = True,
    initial: ColoringLike | None = None,
    capacity: CapacityLike | None = None,
    limits: Iterable[Limit] = (),
    balanced: bool = False,
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Any: ...
@dispatchable
@checked(COLORING)
def list_edge_coloring(
    G: AnyGraph,
    lists: ListsLike | None = None,
    epsilon: Number = 0.2,
    *,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    fallback: bool = True,
    initial: ColoringLike | None = None,
    capacity: CapacityLike | None = None,
    limits: Iterable[Limit] = (),
    balanced: bool = False,
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Any:
    """Give each edge a colour from its own list, so that edges that meet differ.

    The edges are split into layers of introvert clusters, which are walked in reverse [1]_. When a
    cluster's turn comes, only about half of the edges at each of its nodes have a colour, so enough
    of each list is left. Nearly every cluster is coloured greedily, and the others by the theorems
    of Galvin [2]_ and of Borodin, Kostochka and Woodall [3]_. If the lists are too short for those,
    a search finds a colouring, proves that there is none, or gives up. Below, Δ is the largest
    degree. :doc:`/guide/timetables` shows how to make a timetable with this function.

    Parameters
    ----------
    G : graph
        A NetworkX or graph-tool graph, or an :class:`EdgeTable`. In a directed graph each arc is an
        edge, so ``(u, v)`` and ``(v, u)`` get different colours. A self-loop takes one colour at
        its node, and counts once towards Δ.
    lists : mapping, Series, str, callable, array, collection or int, optional
        A mapping or a pandas Series from edges to their colours; the name of an edge attribute,
        or a graph-tool edge property map; a function of the edge's tuple; an array with a row
        for each edge of ``G.edges``; one collection for all edges; or k for ``range(k)``. By
        default ``range(ceil((3/2 + epsilon) * Δ))``, or as many more as a `capacity` and the limits
        turn out to need, unless one of those has ``per``.
        Colours are any hashables but missing values such as NaN, and a list of one fixes its
        edge. An undirected edge may be keyed in either orientation. In a multigraph a key
        ``(u, v)`` serves all edges between the two.
        For a table, also the name of a column of lists, or a Series of them. In a frame with a
        row for each edge the cells are colours. If they are bools, an edge lists the names of the
        columns in which it has True.
    epsilon : float, default 0.2
        The slack in the paper's (3/2 + `epsilon`)Δ, and any positive number. The layers are built
        with ``min(epsilon, 1/2) / 2``, or under ``fallback=False`` as fine as the lists need.
    method : str or RecursionParameters
        How the layers are built, as in :func:`layered_introvert_decomposition`.
    decomposition : LayeredDecomposition, optional
        One of this graph to reuse, with an epsilon of at most `epsilon` / 2.
    fallback : bool, default True
        If a cluster fails, recolour its whole component, log that, and search. False is the paper's
        algorithm, in which each cluster is solved and searched alone. That is certain with lists of
        more than 7Δ/4 - 1 colours, and on bipartite graphs with (3/2 + `epsilon`/2)Δ. A given
        `decomposition` may need longer ones. A cluster that cannot be coloured raises
        `ColoringNotFound`, as the graph may still have a colouring.
    initial : mapping, Series or str, optional
        An earlier colouring, to be changed as little as can be found. It may miss edges, hold
        edges that are gone, clash, or use colours that are no longer listed. For a table, a
        column's name or a Series, in which a null is no colour.
    capacity : int, mapping or Series, optional
        The most edges that one colour may have, such as the number of courts. A colour that a
        mapping does not name has no limit.
    limits : list of Limit, optional
        Further rules, each of which allows so many edges of a group in a period: rooms, lessons in
        a day, home games running. A result always keeps them.
    balanced : bool, default False
        Make the colours' classes as even as can be found. By default an edge prefers the start of
        its list, so the early colours are crowded.
    partial : bool, default False
        Return the largest colouring that is found, and raise neither of the two errors. The edges
        that are left out are absent from a dict, and null in a Series.
    time_limit : float, optional
        The seconds for the search, a repair and balancing together. By default the search takes a
        fixed number of steps, two to five seconds' worth, which under ``fallback=False`` each
        cluster gets for itself. Inside a guarantee the call succeeds whatever the limit.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness. On up to 5,000 edges, different seeds usually give different
        colourings, if the method is "random".
    progress : bool, default False
        Show a progress bar on stderr.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    dict or Series
        The colour of each edge, keyed as ``G.edges`` yields them; for a table, of each row.

    Raises
    ------
    ColoringImpossible
        If it is proved that no colouring exists. It names the edges in conflict.
    ColoringNotFound
        If the lists are below the guarantee and the search gave up.

    See Also
    --------
    Limit, edge_coloring, is_edge_coloring

    Notes
    -----
    Without `capacity` and `limits`, the call always succeeds with lists of floor(3Δ/2) colours; on
    a bipartite graph with Δ; and on a simple graph whose lists share Δ + 1. What the search decides
    beyond that is not guaranteed. Every result is proper, and keeps the lists and the limits. See
    :doc:`/reference/guarantees`.

    Memory is linear in the graph and the lists. The greedy pass takes linear time, the theorems
    polynomial time where they are needed, and the search its budget.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".
    .. [2] F. Galvin. "The list chromatic index of a bipartite multigraph". Journal of Combinatorial
       Theory, Series B 63, 153-158, 1995.
    .. [3] O. V. Borodin, A. V. Kostochka and D. R. Woodall. "List edge and list total colourings of
       multigraphs". Journal of Combinatorial Theory, Series B 71, 184-204, 1997.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> lists = {(0, 1): ["Mon"], (1, 2): ["Mon", "Tue", "Wed"], (2, 3): ["Tue"]}
    >>> nxi.list_edge_coloring(nx.path_graph(4), lists)
    {(0, 1): 'Mon', (1, 2): 'Wed', (2, 3): 'Tue'}
    """
    with showing(progress):
        return jobs.list_edge_coloring(
            read_graph(G, arcs=True),
            lists,
            epsilon=epsilon,
            method=method,
            decomposition=decomposition,
            fallback=fallback,
            initial=initial,
            capacity=capacity,
            limits=limits,
            balanced=balanced,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )


@overload
def edge_coloring(
    G: GraphObject,
    *,
    num_colors: Count | None = None,
    balanced: bool = False,
    initial: ColoringLike | None = None,
    capacity: Count | None = None,
    limits: Iterable[Limit] = (),
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> dict[Edge, int]: ...
@overload
def edge_coloring(
    G: TableLike,
    *,
    num_colors: Count | None = None,
    balanced: bool = False,
    initial: ColoringLike | None = None,
    capacity: Count | None = None,
    limits: Iterable[Limit] = (),
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Any: ...
@dispatchable
@checked(COLORING)
def edge_coloring(
    G: AnyGraph,
    *,
    num_colors: Count | None = None,
    balanced: bool = False,
    initial: ColoringLike | None = None,
    capacity: Count | None = None,
    limits: Iterable[Limit] = (),
    partial: bool = False,
    time_limit: Number | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> Any:
    """Colour the edges with few colours, so that edges that meet differ.

    Let Δ be the largest degree, which is the least number of colours that could do. Each edge first
    takes the lowest colour that is free at both its ends. The edges that find none below Δ get one
    by swapping two colours along a path, or by the fans of Vizing's theorem [1]_. A further colour
    is added only if that fails within a fixed budget.

    Under `limits`, each edge takes the lowest colour that keeps them. Then a local search gives up
    one colour at a time. It stops when the largest group needs all that are left, or else after a
    fraction of a second, or at `time_limit`.

    Parameters
    ----------
    G : graph
        A NetworkX or graph-tool graph, or an :class:`EdgeTable`. In a directed graph each arc is an
        edge, so ``(u, v)`` and ``(v, u)`` get different colours. A self-loop takes one colour at
        its node, and counts once towards Δ.
    num_colors : int, optional
        Use at most this many colours.
    balanced : bool, default False
        Make the sizes of the colour classes differ by at most one, over `num_colors` classes
        if that is given. Under `limits`, make them as even as can be found.
    initial : mapping, Series or str, optional
        An earlier colouring, to be changed as little as can be found. Its colours count if they
        are ints below `num_colors`, or by default below the number that is guaranteed. Any of
        those is used if that lets fewer edges change. Under `limits` all ints count by default, and
        no colour is given up afterwards.
    capacity : int, optional
        The most edges that one colour may have. Where the m edges need more colours for that, they
        get ceil(m / `capacity`).
    limits : list of Limit, optional
        Further rules, such as :meth:`Limit.distance_two`. A result always keeps them. A limit with
        ``per`` needs `num_colors`, since ``per`` is asked for each colour.
    partial : bool, default False
        Return the largest colouring that is found, and raise neither of the two errors. The edges
        that are left out are absent from a dict, and null in a Series.
    time_limit : float, optional
        The seconds that a search may use to get down to `num_colors`, and then on towards Δ. It
        ends sooner if it proves that fewer colours are impossible.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness. On up to 5,000 edges, different seeds usually give different
        colourings.
    progress : bool, default False
        Show a progress bar on stderr.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    dict or Series
        The colour of each edge, an int from 0, keyed as ``G.edges`` yields them; for a table, of
        each row.

    Raises
    ------
    ColoringImpossible
        If it is proved that `num_colors` are too few.
    ColoringNotFound
        If `num_colors` is below the guarantee and the search gave up.

    See Also
    --------
    list_edge_coloring, is_edge_coloring

    Notes
    -----
    By default the result has exactly Δ colours on a bipartite graph, at most Δ + 1 on a simple
    graph, and at most min(Δ + multiplicity, floor(3Δ/2)) on a multigraph. That it reaches Δ on most
    graphs that allow it is not guaranteed. Under `limits` no number of colours is guaranteed, but
    without `num_colors` the call cannot fail, unless a limit allows no edge at all.

    Memory is linear in the edges and the groups, and time is near-linear unless a contrived graph
    forces long paths.

    References
    ----------
    .. [1] J. Misra and D. Gries. "A constructive proof of Vizing's theorem". Information Processing
       Letters 41, 131-133, 1992.

    Examples
    --------
    Six teams meet each other in five rounds.

    >>> import networkx as nx, nx_introvert as nxi
    >>> rounds = nxi.edge_coloring(nx.complete_graph(6), seed=0)
    >>> sorted(set(rounds.values()))
    [0, 1, 2, 3, 4]
    """
    with showing(progress):
        return jobs.edge_coloring(
            read_graph(G, arcs=True),
            num_colors=num_colors,
            balanced=balanced,
            initial=initial,
            capacity=capacity,
            limits=limits,
            partial=partial,
            time_limit=time_limit,
            seed=seed,
        )
