"""NetworkX's closeness and harmonic centrality, with the searches in graph-tool."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from ._calls import Graph, networkx_own
from ._conversion import Arcs, Array, Converted


def closeness_centrality(G: Graph, u: Any, distance: Hashable, wf_improved: bool) -> Any:
    if u is not None and u not in G:
        return networkx_own("closeness_centrality")(G, u, distance)
    graph = Converted(G, distance)
    inward = graph.reversed() if G.is_directed() else graph

    def closeness(total: float, others: int) -> float:
        if not total:
            return 0.0
        share_reached = others / (graph.n - 1) if wf_improved else 1
        return others / _as_float(graph, total) * share_reached

    if u is not None:
        distances = inward.distances_from(graph.number[u])
        finite = distances[distances < graph.unreached]
        return closeness(finite.sum(dtype=np.float64), len(finite) - 1)
    totals = inward.distance_sums()
    others = inward.count_reached(np.arange(graph.n, dtype=np.int64))
    return dict(zip(graph.nodes, map(closeness, totals.tolist(), others.tolist())))


def harmonic_centrality(G: Graph, nbunch: Any, distance: Hashable, sources: Any) -> dict[Any, Any]:
    graph = Converted(G, distance)
    # As in NetworkX, the keys are in the order of this set.
    wanted = set(G.nodes if nbunch is None else G.nbunch_iter(nbunch))
    targets = graph.numbers(wanted)
    starts = graph.numbers(set(G.nodes if sources is None else G.nbunch_iter(sources)))

    has_zero_length = graph.lengths is not None and not graph.lengths.all()
    if len(targets) == len(starts) == graph.n and not has_zero_length:
        sums = graph.reversed().reciprocal_sums()[targets]
    elif len(targets) < len(starts):
        inward = graph.reversed() if G.is_directed() else graph
        sums = np.array([_reciprocals(inward, v, starts).sum() for v in targets])
    else:
        sums = np.zeros(len(targets))
        for v in starts:
            sums += _reciprocals(graph, v, targets)
    return {node: _as_float(graph, x) if x else 0 for node, x in zip(wanted, sums.tolist())}


def _reciprocals(graph: Arcs, source: int, targets: Array) -> Array:
    """One over each target's distance; or 0 if that is 0 or infinite."""
    distances = graph.distances_from(source)[targets]
    counts = (distances > 0) & (distances < graph.unreached)
    return np.divide(1, distances, out=np.zeros(len(targets)), where=counts)


def _as_float(graph: Converted, value: float) -> float:
    """NetworkX's quotients are NumPy's floats if the weights are NumPy's numbers."""
    return np.float64(value) if issubclass(graph.distance_type, np.generic) else float(value)
