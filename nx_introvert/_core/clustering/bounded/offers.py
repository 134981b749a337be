"""Improve a clustering by offers, each a set of nodes that is within the bounds.

The set is trimmed and becomes a cluster, and the clusters that lose nodes to it are trimmed in
turn. If that leaves no more weight inside clusters than before, it is undone. A part of a cluster
is within the bounds if the cluster was, so every cluster is introvert and bounded throughout.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of, weight_of
from ...runtime.jit import helper
from ...runtime.slices import tick
from ..trimming import Demands


class Assignment(NamedTuple):
    label: Array  #: each node's cluster, or -1
    inside: Array  #: each node's weight into its own cluster
    demands: Demands


class Ledger(NamedTuple):
    is_member: Array  #: per node, whether it is in the set that is being trimmed; else False
    within: Array  #: per node of that set, its weight within it
    weak: Array  #: a stack of nodes that are no longer introvert
    moved: Array  #: the log of an offer: a node,
    was: Array  #: and its label before


def ledger_for(n: int) -> Ledger:
    weak, moved, was = (np.empty(2 * n + 1, np.int32) for _ in range(3))
    return Ledger(np.zeros(n, np.bool_), np.empty(n, np.float64), weak, moved, was)


@helper
def trim_set(graph: Graph, nodes: Array, needed: Array, ledger: Ledger) -> int:
    """Move the largest introvert part of `nodes` to the front, in order. Return its size."""
    indptr, indices = graph.indptr, graph.indices
    is_member, within, weak = ledger.is_member, ledger.within, ledger.weak
    for v in nodes:
        is_member[v] = True
    top = 0
    for v in nodes:
        tick(1 + degree_of(graph, v))
        weight = 0.0
        for arc in range(indptr[v], indptr[v + 1]):
            weight += weight_of(graph.weights, arc) * is_member[indices[arc]]
        within[v] = weight
        weak[top] = v
        top += int(weight < needed[v])

    while top:
        top -= 1
        v = weak[top]
        is_member[v] = False
        for arc in range(indptr[v], indptr[v + 1]):
            w = indices[arc]
            if is_member[w] and within[w] >= needed[w]:  # else it is stacked already
                within[w] -= weight_of(graph.weights, arc)
                weak[top] = w
                top += int(within[w] < needed[w])

    count = 0
    for v in nodes:
        nodes[count] = v
        count += int(is_member[v])
        is_member[v] = False
    return count


@helper
def offer(graph: Graph, clusters: Assignment, nodes: Array, name: int, ledger: Ledger) -> float:
    """Offer an introvert set as the cluster `name`, which has no other nodes. Return the gain."""
    label = clusters.label
    gain = 0.0
    top = logged = 0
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
    return 0.0


@helper
def _logged_move(
    graph: Graph, clusters: Assignment, v: int, new: int, ledger: Ledger, logged: int, top: int
) -> tuple[float, int]:
    tick(1 + degree_of(graph, v))
    ledger.moved[logged] = v
    ledger.was[logged] = clusters.label[v]
    return _move(graph, clusters, v, new, ledger.weak, top)


@helper
def _move(
    graph: Graph, clusters: Assignment, v: int, new: int, weak: Array, top: int
) -> tuple[float, int]:
    """Move v, and stack those that this leaves short. Return the gain in weight, and the top."""
    label, inside, needed = clusters.label, clusters.inside, clusters.demands.needed
    old = label[v]
    lost = inside[v]
    gained = 0.0
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        if label[w] < 0:
            continue
        weight = weight_of(graph.weights, arc)
        if label[w] == new:
            inside[w] += weight
            gained += weight
        elif label[w] == old:
            was_introvert = inside[w] >= needed[w]
            inside[w] -= weight
            if was_introvert and inside[w] < needed[w]:
                weak[top] = w
                top += 1
    label[v] = new
    inside[v] = gained
    return gained - lost, top
