"""Improve a clustering by offers, each a set of nodes that is within the bounds.

The set is trimmed and becomes a cluster, and the clusters that lose nodes to it are trimmed in
turn. If that leaves no more edges inside clusters than before, it is undone. A part of a cluster
is within the bounds if the cluster was, so every cluster is introvert and bounded throughout.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...runtime.jit import helper
from ...runtime.slices import tick
from ..trimming import Share, is_introvert


class Clusters(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's edges into its own cluster
    share: Share


class Ledger(NamedTuple):
    links: Array  #: per node of the offer, one more than its edges within it; 0 between offers
    weak: Array  #: a stack of nodes that are no longer introvert
    moved: Array  #: the log of an offer: a node,
    was: Array  #: and its label before


def ledger_for(n: int) -> Ledger:
    links = np.zeros(n, np.int32)
    weak, moved, was = (np.empty(2 * n + 1, np.int32) for _ in range(3))
    return Ledger(links, weak, moved, was)


@helper
def trim_set(graph: Graph, nodes: Array, share: Share, ledger: Ledger) -> int:
    """Move the largest introvert part of `nodes` to the front, in order. Return its size."""
    indptr, indices = graph.indptr, graph.indices
    links, weak = ledger.links, ledger.weak
    for v in nodes:
        links[v] = 1
    top = 0
    for v in nodes:
        tick(1 + degree_of(graph, v))
        inside = 0
        for arc in range(indptr[v], indptr[v + 1]):
            inside += int(links[indices[arc]] > 0)
        links[v] = 1 + inside
        weak[top] = v
        top += int(not is_introvert(graph, v, inside, share))

    while top:
        top -= 1
        v = weak[top]
        links[v] = 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            before = links[w] - 1  # w's edges in the set, if it is in it
            if links[w] and is_introvert(graph, w, before, share):  # else it is stacked already
                links[w] -= 1
                weak[top] = w
                top += int(not is_introvert(graph, w, before - 1, share))

    count = 0
    for v in nodes:
        nodes[count] = v
        count += int(links[v] > 0)
        links[v] = 0
    return count


@helper
def offer(graph: Graph, clusters: Clusters, nodes: Array, name: int, ledger: Ledger) -> int:
    """Offer an introvert set as the cluster `name`, which has no other nodes. Return the gain."""
    label = clusters.label
    gain = top = logged = 0
    for v in nodes:
        if label[v] != name:
            gained, top = _logged_move(graph, clusters, v, name, ledger, logged, top)
            gain += gained
            logged += 1

    while top and gain > 0:  # trim the clusters that have lost nodes
        top -= 1
        v = ledger.weak[top]
        if label[v] != name and label[v] >= 0:
            gained, top = _logged_move(graph, clusters, v, -1, ledger, logged, top)
            gain += gained
            logged += 1

    if gain > 0:
        return gain
    for i in range(logged - 1, -1, -1):
        _move(graph, clusters, ledger.moved[i], ledger.was[i], ledger.weak, 0)
    return 0


@helper
def _logged_move(
    graph: Graph, clusters: Clusters, v: int, new: int, ledger: Ledger, logged: int, top: int
) -> tuple[int, int]:
    tick(1 + degree_of(graph, v))
    ledger.moved[logged] = v
    ledger.was[logged] = clusters.label[v]
    return _move(graph, clusters, v, new, ledger.weak, top)


@helper
def _move(
    graph: Graph, clusters: Clusters, v: int, new: int, weak: Array, top: int
) -> tuple[int, int]:
    """Move v, and stack those that this leaves short. Return the gain in edges, and the top."""
    label, inside, share = clusters
    old = label[v]
    lost = int(inside[v])
    gained = 0
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        if label[w] < 0:
            continue
        if label[w] == new:
            inside[w] += 1
            gained += 1
        elif label[w] == old:
            was_introvert = is_introvert(graph, w, inside[w], share)
            inside[w] -= 1
            if was_introvert and not is_introvert(graph, w, inside[w], share):
                weak[top] = w
                top += 1
    label[v] = new
    inside[v] = gained
    return gained - lost, top
