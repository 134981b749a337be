"""Clusterings and cuts: between sets of nodes and arrays of labels."""

from collections.abc import Iterable
from numbers import Number

import numpy as np

from .._core.graph import Array
from .._types import Answer, Foreign, Node
from .indexed import Indexed, Malformed


def positions(source: Indexed, nodes: Iterable[Node]) -> Array:
    try:
        return np.fromiter(map(source.index.__getitem__, nodes), np.int32)
    except KeyError as error:
        raise Malformed(f"node {error.args[0]!r} is not in the graph") from None


def is_flat_array(value: object, kinds: str) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in kinds


def read_clusters(source: Indexed, clusters: Foreign, allow_empty: bool = False) -> Array:
    """Labels below n, and -1 for the unclustered, from sets of nodes or from labels."""
    label = np.full(source.n, -1, np.int32)
    if is_flat_array(clusters, "iu"):
        if len(clusters) != source.n:
            raise Malformed(f"there are {len(clusters)} labels for {source.n} nodes")
        label[clusters >= 0] = np.unique(clusters[clusters >= 0], return_inverse=True)[1]
        return label
    count = 0
    for cluster in clusters:
        if not hasattr(cluster, "__iter__"):
            raise TypeError(f"each cluster must be a collection of nodes, not {cluster!r}")
        members = positions(source, cluster)
        if not len(members) and not allow_empty:
            raise Malformed("a cluster is empty")
        if len(twice := members[label[members] >= 0]):
            raise Malformed(f"node {source.names(twice)[0]!r} is in two clusters")
        label[members] = count
        count += len(members) > 0
    return label


def write_clusters(source: Indexed, label: Array) -> Answer:
    """The clusters by ascending label."""
    used = np.zeros(source.n + 1, np.bool_)  # the last entry stands for -1
    used[label] = True
    number = np.cumsum(used, dtype=np.int32) - 1
    members = np.flatnonzero(label >= 0)
    return source.clusters(members, number[label[members]])


def with_singletons(label: Array) -> Array:
    """Labels from 0 in the same order, followed by one for each unclustered node."""
    alone = label < 0
    numbers, label[~alone] = np.unique(label[~alone], return_inverse=True)
    label[alone] = len(numbers) + np.arange(np.count_nonzero(alone))
    return label


def without_value(cut: Foreign) -> Foreign:
    """The sides of a cut, given with or without its value in front."""
    with_value = isinstance(cut, tuple | list) and len(cut) == 2 and isinstance(cut[0], Number)
    return cut[1] if with_value else cut


def read_cut(source: Indexed, partition: Foreign) -> Array:
    """Whether each node is on the second side."""
    partition = without_value(partition)
    if is_flat_array(partition, "b") and len(partition) == source.n:
        return partition
    sides = [list(side) for side in partition] if not isinstance(partition, np.ndarray) else []
    if len(sides) != 2:
        raise Malformed("a cut must be two sets of nodes, or a bool array with an entry per node")
    label = read_clusters(source, sides, allow_empty=True)
    if (label < 0).any():
        raise Malformed(f"node {source.names(np.flatnonzero(label < 0))[0]!r} is on neither side")
    return label == (1 if sides[0] else 0)
