"""Let each cluster take in what fits: the unclustered nodes around it, or a neighbour.

The cluster is the *core* of a set, to which applicants are added. The set is trimmed, cut down to
the bounds, and offered in the cluster's place. An unclustered node tries the same as a core of one.
"""

from typing import NamedTuple

from ...graph import Array, Graph, degree_of
from ...runtime.bits import WORD
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .offers import Clusters, Ledger, offer, trim_set
from .width import Bounds, Scratch, admit, order_by_key

#: A node with this many times as many edges as a set has nodes could hardly be introvert in it,
#: and would cost its degree at every neighbour.
HOPELESS_DEGREE_FACTOR = 4
#: Applicants are ordered by the share of their edges that lead elsewhere, in so many grades.
GRADES = 1024


class Members(NamedTuple):
    """The clusters when a pass began: c had the nodes ``nodes[first[c]:first[c + 1]]``."""

    nodes: Array
    first: Array


class Workspace(NamedTuple):
    nodes: Array  #: the set at hand, with its core in front
    links: Array  #: per node or cluster, its edges from that set; 0 between uses
    was_offered: Array  #: per node, whether it was in a new cluster's set in this pass
    scratch: Scratch
    ledger: Ledger


@helper
def _size(members: Members, c: int) -> int:
    return members.first[c + 1] - members.first[c]


@kernel
def grow(
    graph: Graph, clusters: Clusters, members: Members, bounds: Bounds, work: Workspace
) -> int:
    """One pass, in which each cluster is named after one of its nodes. Return the edges gained.

    So c is a cluster if one has that name, and otherwise a node that may found one.
    """
    label = clusters.label
    gain = 0
    for c in range(len(label)):
        core_size = _append_members(members, label, c, work.nodes, 0)
        is_new = label[c] < 0 and not _size(members, c) and not work.was_offered[c]
        if is_new:
            work.nodes[0] = c
            core_size = 1
        if not core_size:
            continue
        # First the unclustered nodes apply. If that gains nothing, a neighbouring cluster does,
        # unless the core is new. It is one loop so that the large helpers are compiled once.
        for is_merger in (False, True):
            if is_merger:
                count = _append_best_neighbor(graph, label, members, work, core_size)
            else:
                count = _append_unclustered(graph, label, work, core_size)
            if is_new:
                for v in work.nodes[:count]:
                    work.was_offered[v] = True
            tick(64 * count)
            gained = _offer_what_fits(graph, clusters, c, core_size, count, bounds, work)
            gain += gained
            if gained or is_new:
                break
    return gain


@helper
def _offer_what_fits(
    graph: Graph,
    clusters: Clusters,
    c: int,
    core_size: int,
    count: int,
    bounds: Bounds,
    work: Workspace,
) -> int:
    """Offer the set of `count` nodes as the cluster c, if an applicant remains. Return the gain."""
    nodes, share = work.nodes, clusters.share
    if count > core_size:
        count = trim_set(graph, nodes[:count], share, work.ledger)
    if count > core_size:
        count = admit(graph, nodes[:count], core_size, bounds, work.scratch)
        count = trim_set(graph, nodes[:count], share, work.ledger)
    if count > core_size:
        return offer(graph, clusters, nodes[:count], c, work.ledger)
    return 0


@helper
def _append_members(members: Members, label: Array, c: int, nodes: Array, count: int) -> int:
    """Append those that are still in c to the first `count` nodes. Return the new count."""
    for v in members.nodes[members.first[c] : members.first[c + 1]]:
        nodes[count] = v
        count += int(label[v] == c)
    return count


@helper
def _append_unclustered(graph: Graph, label: Array, work: Workspace, count: int) -> int:
    """Append the unclustered nodes around the set, level by level and the best linked first."""
    nodes, links, keys = work.nodes, work.links, work.scratch.keys
    is_new = label[nodes[0]] < 0
    most = count + max(count // 2, WORD - 1)  # at least as many as `admit` tests at once
    for v in nodes[:count]:
        links[v] = 1  # so that they are not appended again
    level_start = 0
    while level_start < count < most:
        level_end = count
        for v in nodes[level_start:level_end]:
            tick(1 + degree_of(graph, v))
            for arc in range(graph.indptr[v], graph.indptr[v + 1]):
                w = graph.indices[arc]
                if label[w] >= 0 or degree_of(graph, w) > HOPELESS_DEGREE_FACTOR * most:
                    continue
                if is_new and work.was_offered[w]:  # else each of them would try the same set
                    continue
                nodes[count] = w
                count += int(links[w] == 0)
                links[w] += 1
        for i in range(level_end, count):
            degree = degree_of(graph, nodes[i])
            keys[i - level_end] = GRADES * (degree - links[nodes[i]]) // degree
        order_by_key(nodes[level_end:count], keys)
        level_start = level_end
    for v in nodes[:count]:
        links[v] = 0
    return min(count, most)


@helper
def _append_best_neighbor(
    graph: Graph, label: Array, members: Members, work: Workspace, core_size: int
) -> int:
    """Append a neighbouring cluster, if one suits, with its best linked nodes first."""
    own = label[work.nodes[0]]
    other = _best_neighbor(graph, label, members, work, core_size)
    if other < 0:
        return core_size
    count = _append_members(members, label, other, work.nodes, core_size)
    keys = work.scratch.keys
    for i, v in enumerate(work.nodes[core_size:count]):
        keys[i] = 2**30  # keys must not be negative
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            keys[i] -= int(label[graph.indices[arc]] == own)
    order_by_key(work.nodes[core_size:count], keys)
    return count


@helper
def _best_neighbor(
    graph: Graph, label: Array, members: Members, work: Workspace, core_size: int
) -> int:
    """The cluster with the most edges to the core for its size, if it is not far larger; or -1."""
    own = label[work.nodes[0]]
    for v in work.nodes[:core_size]:
        tick(2 + 2 * degree_of(graph, v))
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            c = int(label[graph.indices[arc]])
            if c >= 0 and c != own:
                work.links[c] += 1

    best, best_density = -1, 0.0
    for v in work.nodes[:core_size]:
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            c = int(label[graph.indices[arc]])
            if c < 0 or c == own:
                continue
            size = _size(members, c)
            density = work.links[c] / max(size, 1)
            work.links[c] = 0
            is_better = density > best_density or (density == best_density and c < best)
            if is_better and 0 < size <= 2 * core_size:
                best, best_density = c, density
    return best
