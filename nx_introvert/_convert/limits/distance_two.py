"""The groups of `Limit.distance_two`: for each edge uv of its graph, all the edges at u or v."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._core.coloring.distance_two import edges_around
from ..._core.graph import Array, Edges
from ..._types import GraphOrMatrix
from ..colors.lists import MAX_WRITTEN_OUT
from ..graphs.indexed import Indexed
from ..graphs.read import read_graph_or_matrix


@dataclass(frozen=True, eq=False)
class AroundEachEdge:
    """The ``by`` of `Limit.distance_two`. A pickled limit names this file."""

    G: GraphOrMatrix


def edges_around_links(source: Indexed, G: object) -> tuple[Array, Array, list[Any]]:
    """Edge ``edge[i]`` of `source` is in the group ``names[group[i]]``, which is an edge of G."""
    links = _links(source, read_graph_or_matrix(G, arcs=True))
    _require_few(source, links)
    names = list(zip(source.names(links.tails), source.names(links.heads)))
    return *edges_around(links, source.edges, source.n), names


def _links(source: Indexed, given: Indexed) -> Edges:
    """The distinct pairs of nodes that `given` joins and that have edges, in `source`'s numbers."""
    has_edges = source.with_loops.degrees() > 0
    number = np.full(given.n, -1, np.int32)
    in_use = np.flatnonzero(has_edges)
    try:
        number[[given.index[node] for node in source.names(in_use)]] = in_use
    except KeyError as error:
        raise ValueError(
            f"node {error.args[0]!r} is not in the graph that was passed to Limit.distance_two"
        ) from None
    links = Edges(number[given.edges.tails], number[given.edges.heads])
    links = links.take((links.tails >= 0) & (links.heads >= 0)).without_loops()
    _, firsts = np.unique(links.pairs(), return_index=True)
    return links.take(firsts)


def _require_few(source: Indexed, links: Edges) -> None:
    degree = source.with_loops.degrees().astype(np.int64)
    groups = np.bincount(np.concatenate(links), minlength=source.n)
    entries = int(groups @ degree)
    if entries > MAX_WRITTEN_OUT:
        hub = int((groups * degree).argmax())
        (name,) = source.names(np.array([hub]))
        raise ValueError(
            f"Limit.distance_two would have to write out {entries:,} entries, and the most is "
            f"{MAX_WRITTEN_OUT:,}. Node {name!r} causes the most: each of its {degree[hub]:,} "
            f"edges is in {groups[hub]:,} groups"
        )
