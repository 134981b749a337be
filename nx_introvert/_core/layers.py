"""The layered decomposition: cluster, set the intra-cluster edges aside, repeat."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .clustering.introvert import OutOfReach, Settings, draw
from .clustering.trimming import Trimmed
from .graph import Array, Edges, Graph, edges_between, sort_by_counting
from .runtime.jit import kernel
from .runtime.slices import tick

#: Under a bound, the layers have stalled when some draws in a row take less than this share of
#: the edges each, on average.
PROGRESS = 0.003


class Layer(NamedTuple):
    nodes: Array  #: the clustered nodes
    cluster: Array  #: the cluster of each, numbered from 0
    centers: Array  #: the node that each cluster grew from, which trimming may have dropped
    diameter: int  #: a bound on every cluster's weak diameter

    def renamed(self, new: Array) -> "Layer":
        return self._replace(nodes=new[self.nodes], centers=new[self.centers])


class LayerEdges(NamedTuple):
    """Cluster c of a layer has the edges ``ids[bounds[c]:bounds[c + 1]]``."""

    ids: Array
    bounds: Array


def decompose(graph: Graph, settings: Settings) -> tuple[list[Layer], list[int]]:
    """Return the layers, and the largest radius in each draw, empty draws included."""
    n, total = graph.n, graph.m
    nodes = np.arange(n, dtype=np.int32)
    layers: list[Layer] = []
    radii: list[int] = []
    checkpoint, due = total, settings.draws(total)
    for number in itertools.count():
        if not graph.m:
            break
        clusters, radius, diameter = draw(graph, nodes, n, settings, number)
        radii.append(radius)
        if settings.accepts_layer(clusters.between, graph.m):
            layers.append(layer_of(clusters, nodes, diameter))
            graph, nodes = remainder(graph, clusters, nodes)
        if settings.bounded and number + 1 == due:
            if graph.m > (1 - PROGRESS * settings.draws(checkpoint)) * checkpoint:
                raise OutOfReach(graph.m, total)
            checkpoint, due = graph.m, due + settings.draws(graph.m)
    return layers, radii


def layer_of(trimmed: Trimmed, nodes: Array, diameter: int) -> Layer:
    """The clusters that have edges, in the order of their lowest node."""
    members, cluster, centers = (np.empty(len(nodes), np.int32) for _ in range(3))
    number = np.full(len(nodes), -1, np.int32)
    size, count = _collect(trimmed, nodes, number, Layer(members, cluster, centers, 0))
    return Layer(members[:size], cluster[:size], centers[:count].copy(), diameter)


@kernel
def _collect(trimmed: Trimmed, nodes: Array, number: Array, layer: Layer) -> tuple[int, int]:
    """Fill in the layer. Return how many nodes and clusters it has."""
    (label, inside, _), (members, cluster, centers, _) = trimmed, layer
    size = count = 0
    for v in range(len(label)):
        tick(2)
        if inside[v]:
            if number[label[v]] < 0:
                number[label[v]], centers[count] = count, nodes[label[v]]
                count += 1
            members[size], cluster[size] = nodes[v], number[label[v]]
            size += 1
    return size, count


def remainder(graph: Graph, trimmed: Trimmed, nodes: Array) -> tuple[Graph, Array]:
    """The inter-cluster edges, as a graph on the nodes that have any; and those nodes."""
    kept = np.flatnonzero(trimmed.inside < graph.degrees())
    return edges_between(graph, trimmed.label, kept, trimmed.between), nodes[kept]


def labelled(layers: Sequence[Layer], n: int) -> Iterator[tuple[Layer, Array]]:
    """Each layer with its labels over all nodes, which hold until the next layer is asked for."""
    label = np.full(n, -1, np.int32)
    for layer in layers:
        label[layer.nodes] = layer.cluster
        yield layer, label
        label[layer.nodes] = -1


def assign_edges(edges: Edges, n: int, layers: Sequence[Layer], loops: bool) -> list[LayerEdges]:
    """Give each edge to the first layer that has both ends in one cluster; loops to none."""
    pending = np.arange(edges.m, dtype=np.int32)
    if len(layers) == 1 and len(layers[0].centers) == 1 and not loops:  # as in any small world
        return [LayerEdges(pending, np.array([0, edges.m], np.int32))]
    assigned: list[LayerEdges] = []
    for layer, label in labelled(layers, n):
        none, home = len(layer.centers), np.empty_like(pending)
        _find_homes(edges, pending, label, none, home)
        order, bounds = sort_by_counting(home, none + 1)
        ids = pending[order] if assigned else order
        assigned.append(LayerEdges(ids[: bounds[none]], bounds[:-1]))
        pending = ids[bounds[none] :]
    return assigned


@kernel
def _find_homes(edges: Edges, pending: Array, label: Array, none: int, home: Array) -> None:
    for i, e in enumerate(pending):
        tick(2)
        u, v = edges.tails[e], edges.heads[e]
        home[i] = label[u] if u != v and label[u] == label[v] >= 0 else none
