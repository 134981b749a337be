"""Let each cluster take in what fits: the unclustered nodes around it, or a neighbour."""

from typing import NamedTuple

from ...graph import Array, Graph, degree_of
from ...runtime.bits import WORD
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .offers import Clusters, Ledger, offer, trim_set
from .width import Bounds, Scratch, admit, order_by_key


class Members(NamedTuple):
    """The clusters when the pass began: c had the nodes ``nodes[first[c]:first[c + 1]]``."""

    nodes: Array
    first: Array


class Room(NamedTuple):
    """Per node, or per cluster."""

    nodes: Array  #: the set at hand
    links: Array  #: edges from that set; 0 between uses
    applied: Array  #: whether it has been part of a new cluster's offer in this pass


@helper
def _list_members(members: Members, label: Array, c: int, nodes: Array, count: int) -> int:
    """Append those that are still in c."""
    for v in members.nodes[members.first[c] : members.first[c + 1]]:
        nodes[count] = v
        count += int(label[v] == c)
    return count


@helper
def _add_unclustered(graph: Graph, label: Array, room: Room, count: int, keys: Array) -> int:
    """Append the unclustered nodes around the set, level by level and the best linked first."""
    nodes, links, applied = room
    is_new = label[nodes[0]] < 0
    start, most = 0, count + max(count // 2, WORD - 1)
    for v in nodes[:count]:
        links[v] = 1
    while start < count < most:
        stop = count
        for v in nodes[start:stop]:
            tick(1 + degree_of(graph, v))
            for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                w = graph.indices[arc]
                # A hub could not be introvert here, and would cost its degree at every neighbour.
                if label[w] < 0 and degree_of(graph, w) <= 4 * most and not (is_new and applied[w]):
                    nodes[count] = w
                    count += int(links[w] == 0)
                    links[w] += 1
        for i in range(stop, count):
            degree = degree_of(graph, nodes[i])
            keys[i - stop] = 1024 * (degree - links[nodes[i]]) // degree
        order_by_key(nodes[stop:count], keys)
        start = stop
    for v in nodes[:count]:
        links[v] = 0
    return min(count, most)


@helper
def _best_neighbor(graph: Graph, label: Array, members: Members, room: Room, count: int) -> int:
    """The cluster with the most edges to the set for its size, if it is not far larger; or -1."""
    links, own, best, most = room.links, label[room.nodes[0]], -1, 0.0
    for counted in (False, True):
        for v in room.nodes[:count]:
            tick(1 + degree_of(graph, v))
            for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                c = int(label[graph.indices[arc]])
                if c < 0 or c == own:
                    continue
                if not counted:
                    links[c] += 1
                    continue
                size = members.first[c + 1] - members.first[c]
                density, links[c] = links[c] / max(size, 1), 0
                if 0 < size <= 2 * count and (density > most or (density == most and c < best)):
                    best, most = c, density
    return best


@kernel
def grow(
    graph: Graph,
    clusters: Clusters,
    members: Members,
    bounds: Bounds,
    room: Room,
    scratch: Scratch,
    ledger: Ledger,
) -> int:
    """One pass, in which each cluster is named after one of its nodes. Return the edges gained."""
    label, nodes, gain = clusters.label, room.nodes, 0
    for c in range(len(label)):
        core = _list_members(members, label, c, nodes, 0)
        is_new = label[c] < 0 and members.first[c] == members.first[c + 1] and not room.applied[c]
        if is_new:
            nodes[0], core = c, 1
        for merging in range(0 if not core else 1 if is_new else 2):
            count = core
            if merging:
                other = _best_neighbor(graph, label, members, room, core)
                if other < 0:
                    break
                count = _list_members(members, label, other, nodes, core)
                _order_by_links(graph, label, c, nodes[core:count], scratch.keys)
            else:
                count = _add_unclustered(graph, label, room, core, scratch.keys)
            for v in nodes[: count if is_new else 0]:
                room.applied[v] = True
            tick(4 * count)
            if count > core:
                count = trim_set(graph, nodes[:count], clusters.share, ledger)
            if count > core:
                count = admit(graph, nodes[:count], core, bounds, scratch)
                count = trim_set(graph, nodes[:count], clusters.share, ledger)
            gained = offer(graph, clusters, nodes[:count], c, ledger) if count > core else 0
            if gained:
                gain += gained
                break
    return gain


@helper
def _order_by_links(graph: Graph, label: Array, c: int, nodes: Array, keys: Array) -> None:
    """Those with the most edges into the cluster c come first."""
    for i, v in enumerate(nodes):
        keys[i] = 2**30
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            keys[i] -= int(label[graph.indices[arc]] == c)
    order_by_key(nodes, keys)
