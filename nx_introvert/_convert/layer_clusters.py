"""Each cluster of each layer with its own edges, in the user's terms."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic

import numpy as np

from .._core.graph import Array
from .._core.grouping import Groups, sort_by_counting
from .._core.layers import Layer, edges_by_layer, labelled
from .._types import EdgesT
from .graphs.indexed import Indexed


@dataclass(frozen=True)
class Cluster(Generic[EdgesT]):
    """One cluster, from `LayeredDecomposition.iter_clusters`, which describes the fields."""

    layer: int
    nodes: Any
    edges: EdgesT
    remaining_degree: Any


def each_cluster_of(
    source: Indexed, layers: Sequence[Layer], *, reverse: bool
) -> Iterator[Cluster[Any]]:
    """All layers' clusters are numbered in one row, so that one sort serves them all."""
    if not layers:
        return
    counts = [len(layer.centers) for layer in layers]
    layer_of_cluster = np.repeat(np.arange(len(layers), dtype=np.int32), counts).tolist()
    cluster_of_member, degree, cluster_of_edge = _numbered(source, layers)
    members = sort_by_counting(cluster_of_member, sum(counts))
    nodes = members.naming(np.concatenate([layer.nodes for layer in layers]))
    degrees = members.naming(degree)
    edges = _edges_by_cluster(source, cluster_of_edge, sum(counts))

    order = range(sum(counts))
    for c in reversed(order) if reverse else order:
        if source.is_matrix:
            yield Cluster(layer_of_cluster[c], nodes.of(c), edges.of(c), degrees.of(c))
        else:
            degree_of = dict(zip(source.names(nodes.of(c)), degrees.of(c).tolist()))
            yield Cluster(layer_of_cluster[c], set(degree_of), edges.of(c).tolist(), degree_of)


def _numbered(source: Indexed, layers: Sequence[Layer]) -> tuple[Array, Array, Array]:
    """Each member's cluster and remaining degree, layer after layer; and each edge's cluster."""
    by_layer = edges_by_layer(source.edges, source.n, layers, has_loops=source.loops > 0)
    cluster_of_edge = np.full(source.m, -1, np.int32)
    remaining = source.graph.degrees()
    clusters, degrees = [], []
    first = 0
    for (layer, label), ids in zip(labelled(layers, source.n), by_layer):
        clusters.append(first + layer.cluster)
        degrees.append(remaining[layer.nodes])
        edges = source.edges.take(ids)
        cluster_of_edge[ids] = first + label[edges.tails]
        np.subtract.at(remaining, np.concatenate(edges), 1)
        first += len(layer.centers)
    return np.concatenate(clusters), np.concatenate(degrees), cluster_of_edge


def _edges_by_cluster(source: Indexed, cluster_of_edge: Array, count: int) -> Groups:
    """Group the edges by cluster, in the user's form and order. Self-loops are in no cluster."""
    listed = source.edge_list(cluster_of_edge >= 0)
    if not source.is_matrix:
        listed = np.fromiter(listed, object, len(listed))
    cluster = source.to_user(cluster_of_edge)
    return sort_by_counting(cluster[cluster >= 0], count).naming(listed)
