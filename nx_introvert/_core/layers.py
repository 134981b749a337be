"""The layered decomposition: cluster, set the intra-cluster edges aside, repeat."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .clustering.introvert import DRAWS, OutOfReach, Settings, draw
from .clustering.trimming import Trimmed
from .graph import Array, Edges, Graph
from .runtime.jit import kernel

#: The layers have stalled when DRAWS draws together take less than this share of the edges.
PROGRESS = 0.05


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
    checkpoint = total
    for number in itertools.count():
        if not graph.m:
            break
        before, after = draw(graph, nodes, n, settings, number)
        radii.append(int(before.depth.max()))
        if settings.accepts_layer(after.between, graph.m):
            radius = int(before.depth.max(where=after.inside > 0, initial=0))
            layers.append(layer_of(after, nodes, 2 * radius + before.core))
            graph, nodes = remainder(graph, after, nodes)
        if settings.max_diameter is not None and number % DRAWS == DRAWS - 1:
            if graph.m > (1 - PROGRESS) * checkpoint:
                raise OutOfReach(graph.m, total)
            checkpoint = graph.m
    return layers, radii


def layer_of(trimmed: Trimmed, nodes: Array, diameter: int) -> Layer:
    """The clusters that have edges, in the order of their lowest node."""
    return Layer(*_collect(trimmed, nodes), diameter)


@kernel
def _collect(trimmed: Trimmed, nodes: Array) -> tuple[Array, Array, Array]:
    label, inside, _ = trimmed
    n = len(label)
    number = np.full(n, -1, np.int32)
    members, cluster, centers = np.empty(n, np.int32), np.empty(n, np.int32), np.empty(n, np.int32)
    size = count = 0
    for v in range(n):
        if inside[v]:
            if number[label[v]] < 0:
                number[label[v]], centers[count] = count, nodes[label[v]]
                count += 1
            members[size], cluster[size] = nodes[v], number[label[v]]
            size += 1
    return members[:size], cluster[:size], centers[:count].copy()


@kernel
def remainder(graph: Graph, trimmed: Trimmed, nodes: Array) -> tuple[Graph, Array]:
    """The inter-cluster edges, as a graph on the nodes that have any; and those nodes."""
    indptr, indices = graph
    label, inside, between = trimmed
    renumbered = np.empty(len(label), np.int32)
    kept = np.empty(min(len(label), 2 * between), np.int32)
    n = 0
    for v in range(len(label)):
        if inside[v] < indptr[v + 1] - indptr[v]:
            renumbered[v], kept[n] = n, v
            n += 1

    rest = Graph(np.zeros(n + 1, np.int32), np.empty(2 * between, np.int32))
    size = 0
    for i in range(n):
        v = kept[i]
        for arc in range(indptr[v], indptr[v + 1]):
            if label[v] < 0 or label[indices[arc]] != label[v]:
                rest.indices[size] = renumbered[indices[arc]]
                size += 1
        rest.indptr[i + 1], kept[i] = size, nodes[v]
    return rest, kept[:n]


def labelled(layers: Sequence[Layer], n: int) -> Iterator[tuple[Layer, Array]]:
    """Each layer with its labels over all nodes, which hold until the next layer is asked for."""
    label = np.full(n, -1, np.int32)
    for layer in layers:
        label[layer.nodes] = layer.cluster
        yield layer, label
        label[layer.nodes] = -1


def assign_edges(edges: Edges, n: int, layers: Sequence[Layer]) -> list[LayerEdges]:
    """Give each edge to the first layer that has both ends in one cluster; loops to none."""
    pending = np.arange(edges.m, dtype=np.int32)
    assigned = []
    for layer, label in labelled(layers, n):
        ids, bounds, pending = _take_inside(edges, pending, label, len(layer.centers))
        assigned.append(LayerEdges(ids, bounds))
    return assigned


@kernel
def _take_inside(
    edges: Edges, pending: Array, label: Array, clusters: int
) -> tuple[Array, Array, Array]:
    home = np.empty(len(pending), np.int32)  # the cluster, or one past the last for "none"
    bounds = np.zeros(clusters + 3, np.int32)
    for i, e in enumerate(pending):
        u, v = edges.tails[e], edges.heads[e]
        home[i] = label[u] if u != v and label[u] == label[v] >= 0 else clusters
        bounds[home[i] + 2] += 1
    for c in range(2, clusters + 3):
        bounds[c] += bounds[c - 1]
    ids = np.empty(len(pending), np.int32)
    for i, e in enumerate(pending):
        ids[bounds[home[i] + 1]] = e
        bounds[home[i] + 1] += 1
    return ids[: bounds[clusters]], bounds[: clusters + 1], ids[bounds[clusters] :]
