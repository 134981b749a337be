"""NetworkX's two betweennesses, by Brandes's algorithm in graph-tool.

Each source sends one unit of *flow* to every node that it reaches, in equal parts along the
shortest paths. The betweenness of a node or an edge is the flow through it, scaled.
"""

import random
from collections.abc import Hashable
from typing import Any, NamedTuple

import graph_tool
import numpy as np
from graph_tool.centrality import betweenness

from ._calls import Graph, networkx_own
from ._conversion import Arcs, Array, Converted, weights_of

#: Ctrl-C is heard between batches of sources. In one batch, each thread visits about this many
#: nodes and arcs, which takes a tenth of a second.
STEPS_PER_BATCH = 10_000_000
#: `_flows_in_floats` holds arrays with this many entries, for some sources together.
ENTRIES_AT_ONCE = 2**20


class Flows(NamedTuple):
    through: Array  #: each node, without the flow that starts or ends there
    along: Array  #: each arc


def betweenness_centrality(
    G: Graph,
    k: int | None,
    normalized: bool,
    weight: Hashable,
    endpoints: bool,
    seed: random.Random,
) -> dict[Any, float]:
    if k == 0:
        return networkx_own("betweenness_centrality")(G, k, normalized, weight, endpoints, seed)
    graph = Converted(G, weight)
    sources = _sources(graph, None if k == graph.n else k, seed)
    reached = graph.count_reached(sources)
    flows = _flows(graph, sources, reached)

    # We average over the sources. Without endpoints, a node is no source for itself.
    sources_per_node = np.full(graph.n, len(sources), np.float64)
    if endpoints:
        flow = np.bincount(graph.heads, flows.along, graph.n).astype(float)
        flow[sources] += reached
    else:
        flow = flows.through
        sources_per_node[sources] -= 1
        sources_per_node[sources_per_node == 0] = np.nan  # as NetworkX has it
    ends = graph.n if endpoints else graph.n - 1
    values = flow / sources_per_node * _scale(G, ends, normalized=normalized)
    return dict(zip(graph.nodes, values.tolist()))


def edge_betweenness_centrality(
    G: Graph, k: int | None, normalized: bool, weight: Hashable, seed: random.Random
) -> dict[Any, float]:
    if k == 0:
        return networkx_own("edge_betweenness_centrality")(G, k, normalized, weight, seed)
    graph = Converted(G, weight)
    sources = _sources(graph, k, seed)
    flows = _flows(graph, sources, graph.count_reached(sources))
    values = flows.along / len(sources) * _scale(G, graph.n, normalized=normalized)

    names = np.fromiter(graph.nodes, object, graph.n)
    arcs = zip(names[graph.tails].tolist(), names[graph.heads].tolist())
    of_arc = dict(zip(arcs, values.tolist()))
    if G.is_directed():
        of_edge = {(u, v): of_arc[u, v] for u, v in G.edges()}
    else:
        of_edge = {(u, v): of_arc[u, v] + of_arc[v, u] for u, v in G.edges()}
    return _shared_among_parallel(G, of_edge, weight) if G.is_multigraph() else of_edge


def _sources(graph: Converted, k: int | None, seed: random.Random) -> Array:
    """All nodes, or the k that NetworkX draws with this seed."""
    return graph.numbers(graph.nodes if k is None else seed.sample(graph.nodes, k))


def _scale(G: Graph, ends: int, *, normalized: bool) -> float:
    """The factor for the mean flow from one source, if `ends` nodes can be the end of a path."""
    if normalized:
        return 1 / (ends - 1)
    return ends if G.is_directed() else ends / 2


def _shared_among_parallel(G: Any, of_pair: dict[Any, float], weight: Hashable) -> dict[Any, float]:
    """The shortest of the edges between two nodes get equal shares."""
    of_edge = dict.fromkeys(G.edges, 0.0)
    for (u, v), value in of_pair.items():
        weights = weights_of(G[u][v], weight)
        least = min(weights.values())
        shortest = [key for key in weights if weights[key] == least]
        of_edge.update({(u, v, key): value / len(shortest) for key in shortest})
    return of_edge


def _flows(graph: Arcs, sources: Array, reached: Array) -> Flows:
    """The flows from all the sources, of which ``sources[i]`` reaches ``reached[i]`` others."""
    size = graph.n + len(graph.tails)
    batch_size = graph_tool.openmp_get_num_threads() * (STEPS_PER_BATCH // size + 1)
    total = Flows(np.zeros(graph.n), np.zeros(len(graph.tails)))
    for first in range(0, len(sources), batch_size):
        batch = slice(first, first + batch_size)
        flows = _flows_in_graph_tool(graph, sources[batch])
        if not _counts_fit(graph, flows, sources[batch], reached[batch]):
            flows = _flows_in_floats(graph, sources[batch])
        total = Flows(total.through + flows.through, total.along + flows.along)
    return total


def _flows_in_graph_tool(graph: Arcs, sources: Array) -> Flows:
    through, along = betweenness(graph.g, pivots=sources, weight=graph.length_map, norm=False)
    return Flows(np.array(through.a), np.array(along.a))


def _counts_fit(graph: Arcs, flows: Flows, sources: Array, reached: Array) -> bool:
    """False if graph-tool's counts of shortest paths overflowed their 64 bits, as on a large grid.

    A node whose count has wrapped round takes in at least twice its flow. So its source sends at
    least one unit more than it reaches nodes.
    """
    if not np.isfinite(flows.along).all():
        return False
    sent = np.bincount(graph.tails, flows.along, graph.n) - flows.through
    return bool((sent[sources] < reached + 0.5).all())


def _flows_in_floats(graph: Arcs, sources: Array) -> Flows:
    """graph-tool finds the distances, and the paths are counted here, in floats."""
    parts = 1 + len(sources) * (graph.n + len(graph.tails)) // ENTRIES_AT_ONCE
    total = Flows(np.zeros(graph.n), np.zeros(len(graph.tails)))
    for some in np.array_split(sources, min(parts, len(sources))):
        with np.errstate(all="ignore"):  # beyond 10³⁰⁸ paths, NetworkX too returns NaN in silence
            flows = _brandes(graph, some)
        total = Flows(total.through + flows.through, total.along + flows.along)
    return total


def _brandes(graph: Arcs, sources: Array) -> Flows:
    """Each source has its own copy of the nodes, and all copies advance together."""
    distance = np.array([graph.distances_from(source).copy() for source in sources])
    at_tail = distance[:, graph.tails]
    lengths = 1 if graph.lengths is None else graph.lengths
    is_on_a_path = (at_tail < graph.unreached) & (at_tail + lengths == distance[:, graph.heads])
    copy, arc = np.nonzero(is_on_a_path)

    level = distance[copy, graph.heads[arc]]
    order = np.argsort(level, kind="stable")
    copy, arc = copy[order], arc[order]
    tails = copy * graph.n + graph.tails[arc]
    heads = copy * graph.n + graph.heads[arc]
    cuts = np.flatnonzero(np.diff(level[order])) + 1
    levels = list(zip(np.split(tails, cuts), np.split(heads, cuts)))

    starts = np.arange(len(sources), dtype=np.int64) * graph.n + sources
    paths = np.zeros(distance.size)
    paths[starts] = 1
    for nearer, farther in levels:
        np.add.at(paths, farther, paths[nearer])
    per_path = 1 / paths  # the flow into a node, along each of its shortest paths
    for nearer, farther in reversed(levels):
        np.add.at(per_path, nearer, per_path[farther])

    along = paths[tails] * per_path[heads]
    passing = np.where(tails == starts[copy], 0, along)
    return Flows(
        np.bincount(graph.tails[arc], passing, graph.n), np.bincount(arc, along, len(graph.tails))
    )
