"""The layered decomposition: cluster, set the intra-cluster edges aside, repeat."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .clustering.introvert import Draw, OutOfReach, draw
from .clustering.settings import Settings
from .graph import Array, Edges, Graph, edges_between
from .runtime.jit import kernel
from .runtime.slices import tick
from .weights import sum_over_edges, total_weight

#: Under a bound, the layers have stalled when some draws in a row take less than this share of
#: the edges each, on average, and less than this share of the weight.
LEAST_PROGRESS = 0.003


class Layer(NamedTuple):
    nodes: Array  #: the clustered nodes
    cluster: Array  #: the cluster of each, numbered from 0
    centers: Array  #: each cluster's centre, which trimming may have dropped, or lowest node
    diameter: int  #: a bound on every cluster's weak diameter

    def renamed(self, new: Array) -> "Layer":
        return self._replace(nodes=new[self.nodes], centers=new[self.centers])


class Decomposed(NamedTuple):
    layers: list[Layer]
    rounds: int | None  #: of all draws, those that made no layer included; None if not local


def decompose(graph: Graph, settings: Settings) -> Decomposed:
    """Draw clusterings of the edges that remain until none do. May raise `OutOfReach`."""
    n = graph.n
    nodes = np.arange(n, dtype=np.int32)  # those of the remaining graph, by their first numbers
    all_edges = graph.m
    before, batch = graph, 0  # what remained when this batch of draws began, and its draws so far
    layers: list[Layer] = []
    draws = rounds = 0
    while graph.m:
        if not total_weight(graph):
            # Edges of weight 0 need a layer too. Any cluster of them is introvert, as at ε = 1/2.
            graph = graph.unweighted()
            settings = replace(settings, epsilon=Fraction(1, 2), beta=None)
        drawn = draw(graph, nodes, n, settings, number=draws)
        draws += 1
        rounds += drawn.rounds
        if settings.accepts_layer(drawn.clusters.between, total_weight(graph)):
            is_member = drawn.edges_inside > 0
            layers.append(layer_of(drawn.clusters.label, is_member, nodes, drawn.diameter))
            if drawn.edges_inside.sum() == 2 * graph.m:  # which spares building an empty graph
                break
            graph, nodes = remainder(graph, drawn, nodes)
        batch += 1
        if settings.bounded and batch >= settings.draws(before.m):
            if _has_stalled(before, graph, batch):
                raise OutOfReach(graph.m, all_edges)
            before, batch = graph, 0
    return Decomposed(layers, rounds if settings.is_local else None)


def _has_stalled(before: Graph, after: Graph, draws: int) -> bool:
    most = 1 - LEAST_PROGRESS * draws
    return after.m > most * before.m and total_weight(after) > most * total_weight(before)


def layer_of(label: Array, is_member: Array, nodes: Array, diameter: int) -> Layer:
    """The clusters of the members, in the order of their lowest node. Each label is a node."""
    members, cluster, centers = (np.empty(len(nodes), np.int32) for _ in range(3))
    number_of_label = np.full(len(nodes), -1, np.int32)
    buffers = Layer(members, cluster, centers, diameter)
    size, count = _collect(label, is_member, nodes, number_of_label, buffers)
    return Layer(members[:size], cluster[:size], centers[:count].copy(), diameter)


@kernel
def _collect(
    label: Array, is_member: Array, nodes: Array, number_of_label: Array, layer: Layer
) -> tuple[int, int]:
    """Fill in the layer. Return how many nodes and clusters it has."""
    size = count = 0
    for v in range(len(label)):
        tick(2)
        if not is_member[v]:
            continue
        center = label[v]
        if number_of_label[center] < 0:
            number_of_label[center] = count
            layer.centers[count] = nodes[center]
            count += 1
        layer.nodes[size] = nodes[v]
        layer.cluster[size] = number_of_label[center]
        size += 1
    return size, count


def remainder(graph: Graph, drawn: Draw, nodes: Array) -> tuple[Graph, Array]:
    """The inter-cluster edges, as a graph on the nodes that have any; and those nodes."""
    edges_left = graph.degrees() - drawn.edges_inside
    kept = np.flatnonzero(edges_left > 0).astype(np.int32)
    m = int(sum_over_edges(edges_left))
    return edges_between(graph, drawn.clusters.label, kept, m), nodes[kept]


def labelled(layers: Sequence[Layer], n: int) -> Iterator[tuple[Layer, Array]]:
    """Each layer with its labels over all nodes, which hold until the next layer is asked for."""
    label = np.full(n, -1, np.int32)
    for layer in layers:
        _write_labels(layer, label)
        yield layer, label
        _erase_labels(layer, label)


@kernel
def _write_labels(layer: Layer, label: Array) -> None:
    for v, cluster in zip(layer.nodes, layer.cluster):
        tick(1)
        label[v] = cluster


@kernel
def _erase_labels(layer: Layer, label: Array) -> None:
    for v in layer.nodes:
        tick(1)
        label[v] = -1


def edges_by_layer(
    edges: Edges, n: int, layers: Sequence[Layer], *, has_loops: bool
) -> list[Array]:
    """Each layer's edges, ascending.

    An edge goes to the first layer that has both its ends in one cluster, and a self-loop to none.
    """
    pending = np.arange(edges.m, dtype=np.int32)
    if len(layers) == 1 and not has_loops:  # that layer has every edge
        return [pending]
    by_layer = []
    unfilled = np.empty_like(pending)  # one buffer, of which each layer gets the next slice
    for _, label in labelled(layers, n):
        taken = _take_inside(edges, label, pending, unfilled)
        by_layer.append(unfilled[:taken])
        unfilled = unfilled[taken:]
        pending = pending[: len(pending) - taken]
    return by_layer


@kernel
def _take_inside(edges: Edges, label: Array, pending: Array, inside: Array) -> int:
    """Move the edges that lie in a cluster to `inside`, and count them.

    The others move to the front of `pending`, in order.
    """
    taken = 0
    for i, e in enumerate(pending):
        tick(2)
        u, v = edges.tails[e], edges.heads[e]
        if u != v and label[u] == label[v] and label[u] >= 0:
            inside[taken] = e
            taken += 1
        else:
            pending[i - taken] = e
    return taken
