"""Layers that a user made, checked against the definition."""

import math
from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from .._core.clustering.pieces import pieces
from .._core.clustering.trimming import rounded_up
from .._core.diameter import Diameters, compiled_sweep
from .._core.graph import Array, Edges, degrees_of
from .._core.grouping import sort_by_counting
from .._core.layers import Layer
from .._errors import raise_alone
from .graphs.indexed import Indexed
from .node_sets import may_be_labels, read_clusters
from .parameters import HALF

_FORM = "layers must be a list of clusterings, such as [[{0, 1}, {2, 3}], [{1, 2}]]"


def read_layers(source: Indexed, given: Iterable[object], epsilon: Fraction) -> list[Layer]:
    """The layers, or a `ValueError` that names the first layer and node that fail."""
    if may_be_labels(given) or not isinstance(given, Iterable):
        raise TypeError(f"{_FORM}, not {type(given).__name__}")
    remaining = np.flatnonzero(source.edges.tails != source.edges.heads)
    layers = []
    for index, clustering in enumerate(given):
        edges = source.edges.take(remaining)
        try:
            label = read_clusters(source, getattr(clustering, "clusters", clustering))
            is_inside = (label[edges.tails] == label[edges.heads]) & (label[edges.tails] >= 0)
            _require_introvert(source, label, edges, is_inside, HALF - epsilon)
            layers.append(_layer(source, label))
        except ValueError as error:
            raise_alone(ValueError(f"in layer {index}, {error}"))
        except TypeError as error:
            raise_alone(TypeError(f"in layer {index}, {error}; {_FORM}"))
        remaining = remaining[~is_inside]
    if len(remaining):
        raise ValueError(
            f"the edge {source.edge_key(remaining[0])!r} is in no layer, as no cluster has both "
            f"its ends; the layers leave {len(remaining):,} of the edges"
        )
    return layers


def _require_introvert(
    source: Indexed, label: Array, edges: Edges, is_inside: Array, share: Fraction
) -> None:
    degree = degrees_of(edges, source.n)
    inside = degrees_of(edges.take(is_inside), source.n)
    needed = rounded_up(share, degree)
    failing = np.flatnonzero((label >= 0) & (inside < needed))
    if len(failing):
        v = failing[0]
        raise ValueError(
            f"node {source.nodes[v]!r} has {inside[v]:,} of its {degree[v]:,} remaining edges in "
            f"its cluster, but needs {needed[v]:,}; trim_clusters, on the graph of the remaining "
            "edges, drops such nodes"
        )


def _layer(source: Indexed, label: Array) -> Layer:
    """A connected cluster's diameter is bounded by one search. Any other's is measured."""
    nodes = np.flatnonzero(label >= 0).astype(np.int32)
    cluster = label[nodes]
    members = sort_by_counting(cluster, int(label.max(initial=-1)) + 1).naming(nodes)
    lowest = members.members[members.first[:-1]]
    piece, diameter = pieces(source.graph, label)
    diameters = Diameters(source.n, compiled_sweep(source.graph))
    for c in np.unique(cluster[piece[nodes] != lowest[cluster]]):
        measured = diameters.exact(members.of(c))
        if measured == math.inf:
            raise ValueError(
                f"the cluster of node {source.nodes[int(lowest[c])]!r} has no finite diameter, "
                "as it spans several components of the graph; give each its own cluster"
            )
        diameter = max(diameter, int(measured))
    return Layer(nodes, cluster, lowest, int(diameter))
