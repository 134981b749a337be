"""Which calls of NetworkX's functions the ``graph_tool`` backend leaves to NetworkX, and why.

Each function here returns the reason, or None. None of them imports graph-tool.
"""

import math
import sys
from collections.abc import Hashable, Sized
from itertools import chain, islice
from numbers import Integral, Real
from typing import Any

from ._calls import MIN_NODES, Arguments, Graph, networkx_own, unsupported
from .info import SEARCHES_FROM_EVERY_NODE

#: Converting the graph takes about as long as this many of NetworkX's searches.
MIN_SOURCES = 8
#: NetworkX's search stops once it has seen every node, and graph-tool's reads every edge. That
#: outweighs its speed above this mean degree.
MAX_MEAN_DEGREE = 100
#: However little it reaches, a search in graph-tool costs as much as NetworkX's visit of
#: ``LEAST_REACH + LEAST_SHARE_REACHED * n`` nodes.
LEAST_REACH = 128
LEAST_SHARE_REACHED = 0.01
#: Of this many searches, at least `FAR_PROBES` must reach more than that.
PROBES = 16
FAR_PROBES = 4

_METHODS = (None, "unweighted", "dijkstra", "bellman-ford", "floyd-warshall")
_BETWEENNESSES = ("betweenness_centrality", "edge_betweenness_centrality")
#: These return a sum of weights, whose type follows the weights that were added.
_SUMS = ("eccentricity", "diameter", "radius", "wiener_index")


def weight_in(arguments: Arguments) -> Any:
    """The name of the edge attribute that holds the lengths, or None."""
    if arguments.get("method") == "unweighted":
        return None
    return arguments.get("weight", arguments.get("distance"))


def inexact_arguments(name: str, arguments: Arguments) -> str | None:
    """Why the result could differ from NetworkX's, whatever the edges are."""
    if reason := unsupported(name, arguments, SEARCHES_FROM_EVERY_NODE[name]):
        return reason
    weight = weight_in(arguments)
    if callable(weight) or not isinstance(weight, Hashable):
        return "the weight is not the name of an edge attribute"
    if arguments.get("method") not in _METHODS:
        return f"the method {arguments['method']!r} is not supported"
    if not isinstance(arguments.get("cutoff"), Real | None):
        return "the cutoff is not a number"
    return None


def inexact_weights(name: str, arguments: Arguments) -> str | None:
    """Why the result could differ from NetworkX's, as graph-tool adds the weights as floats."""
    G, weight = arguments["G"], weight_in(arguments)
    weights = [] if weight is None else _all_weights(G, weight)
    if not weights:
        return None
    kinds = set(map(type, weights))
    if not all(kind.__name__ in ("int", "float", "int64", "float64") for kind in kinds):
        return "a weight is neither an int nor a 64-bit float"
    if not all(x == 0 or 1e-200 < x < 1e200 for x in weights):
        return "a weight is negative, tiny, huge or not a number"

    has_ints = any(issubclass(kind, Integral) for kind in kinds)
    has_floats = any(issubclass(kind, float) for kind in kinds)
    longest = math.fsum(weights)  # no distance is longer
    largest_sum = len(G) * longest if name == "wiener_index" else longest
    if has_ints and largest_sum >= 2**51:
        return "the weights are ints that are too large to be added as floats"
    if name in _SUMS and len(kinds) > 1:
        return "the weights have several types, on which the type of each distance depends"
    if name in _BETWEENNESSES and min(weights) <= longest * sys.float_info.epsilon:
        return "a weight is 0 or lost in rounding, so the paths' counts depend on their order"
    if name in ("center", "periphery") and has_floats and arguments["usebounds"] is True:
        return "with usebounds, NetworkX breaks ties between floats in a way of its own"
    return None


def _all_weights(G: Any, weight: Hashable) -> list[Any]:
    """The weight of each edge, once for each direction in which it can be walked."""
    attributes = chain.from_iterable(row.values() for _, row in G.adjacency())
    if G.is_multigraph():
        attributes = chain.from_iterable(parallel.values() for parallel in attributes)
    return [data.get(weight, 1) for data in attributes]


def has_few_sources(arguments: Arguments) -> bool:
    """An iterator counts as few, since to count it would use it up."""
    if arguments.get("u") is not None:
        return True
    if arguments.get("k") is not None:
        return not isinstance(arguments["k"], Integral) or int(arguments["k"]) < MIN_SOURCES
    bunches = [arguments.get(key) for key in ("v", "nbunch", "sources")]
    return any(
        bunch in arguments["G"] or not isinstance(bunch, Sized) or len(bunch) < MIN_SOURCES
        for bunch in bunches
        if bunch is not None
    )


def slower(name: str, arguments: Arguments) -> str | None:
    """Why NetworkX is probably faster."""
    G = arguments["G"]
    if has_few_sources(arguments):
        return "there are few sources"
    if len(G) < MIN_NODES:
        return "the graph is small"
    if name in _BETWEENNESSES:  # for which NetworkX takes none of the short cuts below
        return None
    arcs = sum(len(row) for _, row in G.adjacency())
    if weight_in(arguments) is None and arcs > MAX_MEAN_DEGREE * len(G):
        return "the graph is dense"
    if not _searches_reach_far(G, arguments.get("cutoff")):
        return "a search reaches few of the nodes"
    return None


def _searches_reach_far(G: Graph, cutoff: float | None) -> bool:
    search = networkx_own("single_source_shortest_path_length")
    enough = LEAST_REACH + LEAST_SHARE_REACHED * len(G)
    sources = list(G)[:: len(G) // PROBES]
    far = (source for source in sources if len(search(G, source, cutoff)) > enough)
    return len(list(islice(far, FAR_PROBES))) == FAR_PROBES
