"""The groups of `Limit.distance_two`: for each edge uv of its graph, all the edges at u or v."""

from typing import Any

import numpy as np

from ..._core.graph import Array, Edges
from ..._core.grouping import ranges, sort_by_counting
from ..._core.runtime.slices import OBJECTS_PER_SLICE, spans
from ..colors.lists import MAX_WRITTEN_OUT
from ..graphs.indexed import Indexed
from ..graphs.read import read_graph_or_matrix

#: About so many members of groups are listed between two pauses.
_MEMBERS_PER_SLICE = 32 * OBJECTS_PER_SLICE


def edges_around_links(source: Indexed, G: object) -> tuple[Array, Array, list[Any]]:
    """Edge ``edge[i]`` of `source` is in the group ``names[group[i]]``, which is an edge of G."""
    links = _links(source, read_graph_or_matrix(G, arcs=True))
    degree = source.with_loops.degrees().astype(np.int64)
    sizes = degree[links.tails] + degree[links.heads]
    _require_few(source, links, degree, int(sizes.sum()))

    tails, heads = source.edges
    every = np.arange(source.m, dtype=np.int32)
    is_proper = tails != heads  # a self-loop stands once at its node
    at_node = sort_by_counting(np.append(tails, heads[is_proper]), source.n)
    at_node = at_node.naming(np.append(every, every[is_proper]))

    edges, groups = [every[:0]], [every[:0]]
    link_numbers = np.arange(links.m, dtype=np.int32)
    for some in spans(links.m, _MEMBERS_PER_SLICE // int(sizes.max(initial=1)) + 1):
        for ends, is_second in (links.tails[some], False), (links.heads[some], True):
            edge = at_node.members[ranges(at_node.first[ends], degree[ends])]
            group = np.repeat(link_numbers[some], degree[ends])
            if is_second:  # an edge between the two ends is listed already
                is_new = (tails[edge] != links.tails[group]) & (heads[edge] != links.tails[group])
                edge, group = edge[is_new], group[is_new]
            edges.append(edge)
            groups.append(group)
    names = list(zip(source.names(links.tails), source.names(links.heads)))
    return np.concatenate(edges), np.concatenate(groups), names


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


def _require_few(source: Indexed, links: Edges, degree: Array, entries: int) -> None:
    if entries > MAX_WRITTEN_OUT:
        groups = np.bincount(np.concatenate(links), minlength=source.n)
        hub = int((groups * degree).argmax())
        (name,) = source.names(np.array([hub]))
        raise ValueError(
            f"Limit.distance_two would have to write out {entries:,} entries, and the most is "
            f"{MAX_WRITTEN_OUT:,}. Node {name!r} causes the most: each of its {degree[hub]:,} "
            f"edges is in {groups[hub]:,} groups"
        )
