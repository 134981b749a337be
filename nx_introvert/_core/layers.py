"""The layered decomposition: cluster, set the intra-cluster edges aside, repeat."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from .clustering.introvert import DRAWS, OutOfReach, Settings, draw
from .clustering.trimming import Trimmed
from .graph import Array, Edges, Graph, degree_of, sort_by_counting
from .runtime.jit import kernel
from .runtime.slices import tick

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
    renumbered = np.empty(graph.n, np.int32)
    renumbered[kept] = np.arange(len(kept), dtype=np.int32)
    rest = Graph(np.zeros(len(kept) + 1, np.int32), np.empty(2 * trimmed.between, np.int32))
    _copy_between(graph, trimmed.label, kept, renumbered, rest)
    return rest, nodes[kept]


@kernel
def _copy_between(graph: Graph, label: Array, kept: Array, renumbered: Array, rest: Graph) -> None:
    indptr, indices = graph
    size = 0
    for i, v in enumerate(kept):
        tick(1 + degree_of(graph, v))
        for arc in range(indptr[v], indptr[v + 1]):
            if label[v] < 0 or label[indices[arc]] != label[v]:
                rest.indices[size] = renumbered[indices[arc]]
                size += 1
        rest.indptr[i + 1] = size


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
