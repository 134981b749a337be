"""Let each cluster take in what fits: the unclustered nodes around it, or a neighbour.

The cluster is the *core* of a set, to which applicants are added. The set is trimmed, cut down to
the bounds, and offered in the cluster's place. An unclustered node tries the same as a core of one.
"""

from typing import NamedTuple

from ...graph import Array, Graph, degree_of, weight_of
from ...grouping import Groups
from ...runtime.bits import WORD
from ...runtime.jit import helper, sized_kernel
from ...runtime.slices import tick
from .levels import Links, add_links
from .offers import Assignment, Ledger, offer, trim_set
from .width import Bounds, Scratch, admit, order_by_key

#: A node with this many times as many edges as a set has nodes could hardly be introvert in it,
#: and would cost its degree at every neighbour.
HOPELESS_DEGREE_FACTOR = 4
#: Applicants are ordered by the share of their weight that leads elsewhere, in so many grades.
GRADES = 1024


class Workspace(NamedTuple):
    nodes: Array  #: the set at hand, with its core in front
    links: Links  #: from that set, to each node or to each cluster
    was_offered: Array  #: per node, whether it was in a new cluster's set in this pass
    scratch: Scratch
    ledger: Ledger


@helper
def _count(groups: Groups, c: int) -> int:
    return groups.first[c + 1] - groups.first[c]


@sized_kernel("graph", passes=200)
def grow(
    graph: Graph, clusters: Assignment, groups: Groups, bounds: Bounds, work: Workspace
) -> float:
    """One pass, in which each cluster is named after one of its nodes. Return the weight gained.

    So c is a cluster if one has that name, and otherwise a node that may found one. `groups` has
    the members that the clusters had when the pass began.
    """
    label = clusters.label
    gain = 0.0
    for c in range(len(label)):
        core_size = _append_members(groups, label, c, work.nodes, 0)
        is_new = label[c] < 0 and not _count(groups, c) and not work.was_offered[c]
        if is_new:
            work.nodes[0] = c
            core_size = 1
        if not core_size:
            continue
        # First the unclustered nodes apply. If that gains nothing, a neighbouring cluster does,
        # unless the core is new. It is one loop so that the large helpers are inlined once.
        for is_merger in (False, True):
            if is_merger:
                count = _append_best_neighbor(graph, clusters, groups, work, core_size)
            else:
                count = _append_unclustered(graph, clusters, work, core_size)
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
    clusters: Assignment,
    c: int,
    core_size: int,
    count: int,
    bounds: Bounds,
    work: Workspace,
) -> float:
    """Offer the set of `count` nodes as the cluster c, if an applicant remains. Return the gain."""
    nodes, needed = work.nodes, clusters.demands.needed
    last_of_core = nodes[core_size - 1]
    if count > core_size:
        count = trim_set(graph, nodes[:count], needed, work.ledger)
    # `admit` trusts that the first nodes are within the bounds. Float rounding may have trimmed
    # one of the core, and then all later nodes have moved up, so that an applicant is among them.
    if core_size > 1 and nodes[core_size - 1] != last_of_core:
        return 0.0
    if count > core_size:
        count = admit(graph, nodes[:count], core_size, bounds, work.scratch)
        count = trim_set(graph, nodes[:count], needed, work.ledger)
    if count > core_size:
        return offer(graph, clusters, nodes[:count], c, work.ledger)
    return 0.0


@helper
def _grade(linked: float, strength: float) -> int:
    """Grade an applicant from 0, if its whole weight leads to the set, up to `GRADES`."""
    return int(GRADES * max(strength - linked, 0.0) / strength)


@helper
def _append_members(groups: Groups, label: Array, c: int, nodes: Array, count: int) -> int:
    """Append those that are still in c to the first `count` nodes. Return the new count."""
    for v in groups.members[groups.first[c] : groups.first[c + 1]]:
        nodes[count] = v
        count += int(label[v] == c)
    return count


@helper
def _append_unclustered(graph: Graph, clusters: Assignment, work: Workspace, count: int) -> int:
    """Append the unclustered nodes around the set, level by level and the best linked first."""
    label, strength = clusters.label, clusters.demands.strength
    nodes, links, keys = work.nodes, work.links.weight, work.scratch.keys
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
                links[w] += weight_of(graph.weights, arc)
        for i in range(level_end, count):
            keys[i - level_end] = _grade(links[nodes[i]], strength[nodes[i]])
        order_by_key(nodes[level_end:count], keys)
        level_start = level_end
    for v in nodes[:count]:
        links[v] = 0
    return min(count, most)


@helper
def _append_best_neighbor(
    graph: Graph, clusters: Assignment, groups: Groups, work: Workspace, core_size: int
) -> int:
    """Append a neighbouring cluster, if one suits, with its best linked nodes first."""
    label = clusters.label
    own = label[work.nodes[0]]
    other = _best_neighbor(graph, label, groups, work, core_size)
    if other < 0:
        return core_size
    count = _append_members(groups, label, other, work.nodes, core_size)
    keys = work.scratch.keys
    for i, v in enumerate(work.nodes[core_size:count]):
        linked = 0.0
        for arc in range(graph.indptr[v], graph.indptr[v + 1]):
            linked += weight_of(graph.weights, arc) * int(label[graph.indices[arc]] == own)
        keys[i] = _grade(linked, clusters.demands.strength[v])
    order_by_key(work.nodes[core_size:count], keys)
    return count


@helper
def _best_neighbor(
    graph: Graph, label: Array, groups: Groups, work: Workspace, core_size: int
) -> int:
    """The cluster with the most weight to the core per node, if it is not far larger; or -1."""
    own = label[work.nodes[0]]
    count = 0
    for v in work.nodes[:core_size]:
        tick(2 + 2 * degree_of(graph, v))
        count = add_links(graph, label, v, work.links, count)

    best, best_density = -1, 0.0
    for c in work.links.near[:count]:
        nodes = _count(groups, c)
        density = work.links.weight[c] / max(nodes, 1)
        work.links.weight[c] = 0
        is_better = density > best_density or (density == best_density and c < best)
        if is_better and c != own and 0 < nodes <= 2 * core_size:
            best, best_density = c, density
    return best
