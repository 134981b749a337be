"""The locally balanced cut."""

from fractions import Fraction
from typing import Any

from ._convert.graphs import require_graph
from ._convert.node_sets import write_cut
from ._convert.parameters import Method, between_zero_and
from ._convert.weights import cut_problem, read_weighted, weight_across
from ._core.cut import layered as core
from ._dispatch import dispatchable
from ._layered import LayeredDecomposition
from .decomposition import _layers_for_application

__all__ = ["locally_balanced_cut"]


@dispatchable
def locally_balanced_cut(
    G: Any,
    epsilon: float = 0.05,
    *,
    weight: Any = None,
    refine: bool = False,
    method: Method = "random",
    decomposition: LayeredDecomposition | None = None,
    seed: Any = None,
) -> tuple[float, tuple[set[Any], set[Any]]]:
    """Split the nodes in two so that each has at least 1/4 - `epsilon` of its edges across.

    The layers of a decomposition are walked forward. Each cluster places its new nodes so
    that none gains by moving, and a placed node is never moved again.

    Parameters
    ----------
    G : graph
        An undirected NetworkX or graph-tool graph. Self-loops are ignored.
    epsilon : float, default 0.05
        Strictly between 0 and 1/4.
    weight : str, optional
        The edge attribute that holds non-negative weights; an edge without it weighs 1.
        Implies `refine`. For graph-tool, an edge property map or its name.
    refine : bool, default False
        Continue to a locally maximum cut, in which every node has at least half across.
        This step is not local.
    method : {"random", "deterministic", "recursive"} or RecursionParameters
        How the decomposition is built. Only "random" uses the seed.
    decomposition : LayeredDecomposition, optional
        One of this graph to reuse, with an epsilon of at most 2 `epsilon`.
    seed : int, random.Random, RandomState or Generator, optional

    Returns
    -------
    cut_value : int or float
        The number, or the weight, of the edges across.
    partition : pair of sets of nodes

    See Also
    --------
    is_locally_balanced_cut, cut_balance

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
    require_graph(G)
    return _cut(G, epsilon, weight, refine, method, decomposition, seed)


def _cut(
    G: Any, epsilon: Any, weight: Any, refine: bool, method: Any, decomposition: Any, seed: Any
) -> tuple[Any, Any]:
    eta = 2 * between_zero_and(Fraction(1, 4), "epsilon", epsilon)
    source, weights = read_weighted(G, weight)
    layers, _ = _layers_for_application(source, eta, eta, method, decomposition, seed)
    problem = cut_problem(source, weights)
    side = core.cut_by_layers(problem, layers)
    if refine or weights is not None:
        core.refine(problem, side)
    return weight_across(source, weights, side), write_cut(source, side < 0)
