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
    return Ledger(np.zeros(n, np.int32), *(np.empty(2 * n + 1, np.int32) for _ in range(3)))


@helper
def trim_set(graph: Graph, nodes: Array, share: Share, ledger: Ledger) -> int:
    """Move the largest introvert part of `nodes` to the front, in order. Return its size."""
    (indptr, indices), links, weak, top = graph, ledger.links, ledger.weak, 0
    for v in nodes:
        links[v] = 1
    for v in nodes:
        tick(1 + degree_of(graph, v))
        count = 0
        for arc in range(indptr[v], indptr[v + 1]):
            count += int(links[indices[arc]] > 0)
        links[v], weak[top] = 1 + count, v
        top += int(not is_introvert(graph, v, count, share))
    while top:
        top -= 1
        v = weak[top]
        links[v] = 0
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if links[w] and is_introvert(graph, w, links[w] - 1, share):
                links[w] -= 1
                weak[top] = w
                top += int(not is_introvert(graph, w, links[w] - 1, share))
    count = 0
    for v in nodes:
        nodes[count] = v
        count, links[v] = count + int(links[v] > 0), 0
    return count


@helper
def _relabel(
    graph: Graph, clusters: Clusters, v: int, new: int, weak: Array, top: int
) -> tuple[int, int]:
    """Move v, and stack those that this leaves short. Return the gain in edges, and the top."""
    label, inside, share = clusters
    old, lost, gained = label[v], int(inside[v]), 0
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        if label[w] == new >= 0:
            inside[w] += 1
            gained += 1
        elif label[w] == old >= 0:
            inside[w] -= 1
            if is_introvert(graph, w, inside[w] + 1, share) and not is_introvert(
                graph, w, inside[w], share
            ):
                weak[top] = w
                top += 1
    label[v], inside[v] = new, gained
    return gained - lost, top


@helper
def offer(graph: Graph, clusters: Clusters, nodes: Array, name: int, ledger: Ledger) -> int:
    """Offer an introvert set as the cluster `name`, which has no other nodes. Return the gain."""
    label, (_, weak, moved, was) = clusters.label, ledger
    gain = top = logged = turn = 0
    while turn < len(nodes) or (top and gain > 0):
        if turn < len(nodes):
            v, new, turn = nodes[turn], int(name), turn + 1
        else:
            v, new, top = weak[top - 1], -1, top - 1
        if label[v] != name and label[v] != new:
            tick(1 + degree_of(graph, v))
            moved[logged], was[logged] = v, label[v]
            change, top = _relabel(graph, clusters, v, new, weak, top)
            gain, logged = gain + change, logged + 1
    for i in range(logged - 1 if gain <= 0 else -1, -1, -1):
        _relabel(graph, clusters, moved[i], was[i], weak, 0)
    return max(gain, 0)
