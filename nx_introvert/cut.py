"""The locally balanced cut."""

from __future__ import annotations

from collections.abc import Iterable

from ._constraints import CUT, checked
from ._convert.graphs.read import read_graph
from ._core.runtime.progress import showing
from ._dispatch import dispatchable
from ._jobs import cut as jobs
from ._layered_decomposition import LayeredDecomposition as LayeredDecomposition
from ._types import AnyGraph, Count, CutLike, Method, Node, Number, Seed, Sides, Weight

__all__ = ["locally_balanced_cut"]


@dispatchable
@checked(CUT)
def locally_balanced_cut(
    G: AnyGraph,
    epsilon: Number = 0.05,
    *,
    weight: Weight = None,
    refine: bool = False,
    sweeps: Count = 0,
    initial: CutLike | Iterable[Node] | None = None,
    time_limit: Number | None = None,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    seed: Seed = None,
    progress: bool = False,
    backend: str | None = None,
) -> tuple[float, Sides]:
    """Split the nodes in two so that each has at least 1/4 - `epsilon` of its edges across.

    The edges are split into layers of introvert clusters, which are walked forward [1]_. Each
    cluster places its new nodes so that none gains by moving, and a placed node never moves again.
    Beyond the paper, `refine` goes on to a local maximum of the whole graph, and `sweeps` or
    `time_limit` make the cut larger by simulated annealing [2]_. :doc:`/guide/cuts` has examples.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph, or an :class:`EdgeTable`. Self-loops
        are ignored.
    epsilon : float, default 0.05
        The slack in the guarantee. Strictly between 0 and 1/4.
    weight : str, optional
        The edge attribute that holds the weights; an edge without it weighs 1. Implies `refine`.
        A negative edge is *satisfied* inside a side, a positive one across, and every node gets
        half of its absolute weight satisfied. For graph-tool, an edge property map or its name.
        For a table, a column's name or a Series.
    refine : bool, default False
        Continue to a locally maximum cut, in which every node has at least half across.
        This step is not local.
    sweeps : int, default 0
        Anneal for this many passes over the nodes, and then refine. The cut is never smaller
        than with `refine` alone. About 100 give 99% of the best known on standard graphs. The
        temperatures suit QUBOs with penalties and uneven weights too.
    initial : pair of sets of nodes, or one set, optional
        A cut to start from in the place of the paper's, or just its first side. An earlier result
        serves too, and so does a label for each node, 0 for the first side and 1 for the second.
        Nodes move while that is a gain, so the result is refined and never smaller. To stay near
        `initial`, do not anneal, as that starts hot.
    time_limit : float, optional
        Anneal for about so many seconds. With `sweeps` too, the first to end decides. Reading the
        graph, the first cut and any compiling come on top.
    method : str or RecursionParameters
        How the layers are built, as in :func:`layered_introvert_decomposition`.
    decomposition : LayeredDecomposition, optional
        One of this graph to reuse, with an epsilon of at most 2 `epsilon`.
    seed : int, random.Random, RandomState or Generator, optional
        The source of randomness. One seed gives one result, unless a `time_limit` is given.
    progress : bool, default False
        Show a progress bar on stderr.
    backend : str, optional
        A NetworkX backend; see :doc:`/reference/backends`.

    Returns
    -------
    cut_value : int or float
        The number, or the signed weight, of the edges across.
    partition : pair of sets of nodes
        The two sides.

    Raises
    ------
    ValueError
        If a weight is not finite, or `initial` is no cut of `G`.
    networkx.NetworkXNotImplemented
        If the graph is directed.

    See Also
    --------
    is_locally_balanced_cut, cut_balance, nx_introvert.dimod.IntrovertSampler

    Notes
    -----
    Every node has at least 1/4 - `epsilon` of its edges across. With `refine`, `weight`, `initial`
    or annealing it has 1/2, so without weights the cut has at least half of all edges. How near it
    is to the maximum is not guaranteed.

    Memory is linear in the edges, and so is the time of a sweep. Reaching a local maximum usually
    takes a few passes, though contrived weights can force many.

    References
    ----------
    .. [1] Yi-Jun Chang and Nima Dolatabadi. "Introvert Clustering for Distributed Graph
       Algorithms".
    .. [2] S. Kirkpatrick, C. D. Gelatt and M. P. Vecchi. "Optimization by simulated annealing".
       Science 220, 671-680, 1983.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.karate_club_graph()
    >>> value, partition = nxi.locally_balanced_cut(G, refine=True, seed=1)
    >>> value == nx.cut_size(G, *partition)
    True
    >>> nxi.cut_balance(G, partition) >= 0.5
    True
    """
    with showing(progress):
        return jobs.locally_balanced_cut(
            read_graph(G),
            epsilon=epsilon,
            weight=weight,
            refine=refine,
            sweeps=sweeps,
            initial=initial,
            time_limit=time_limit,
            method=method,
            decomposition=decomposition,
            seed=seed,
        )
