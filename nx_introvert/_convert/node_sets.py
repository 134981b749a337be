"""Clusterings and cuts: between sets of nodes and arrays of labels."""

from collections.abc import Iterable, Mapping
from numbers import Number, Real

import numpy as np

from .._core.graph import Array, Edges
from .._core.grouping import cluster_members
from .._core.runtime.slices import read_ints
from .._types import Answer, Foreign
from .colors.identity import color_key, colors_in, is_blank
from .foreign import is_collection, is_property_map, is_series
from .graphs.indexed import Indexed, Malformed


def positions(source: Indexed, nodes: Foreign) -> Array:
    numbers = is_flat_array(nodes, "iu") and source.nodes == range(source.n)
    if numbers and 0 <= nodes.min(initial=0) <= nodes.max(initial=0) < source.n:
        return nodes.astype(np.int32)
    nodes = list(nodes)
    try:
        return read_ints(map(source.index.__getitem__, nodes), len(nodes))
    except KeyError as error:
        raise Malformed(f"node {error.args[0]!r} is not in the graph") from None


def edge_ends(source: Indexed, edges: Foreign) -> Edges:
    if isinstance(edges, np.ndarray) and edges.ndim == 2:
        return Edges(*(positions(source, edges[:, i]) for i in (0, 1)))
    return Edges(*(positions(source, (edge[i] for edge in edges)) for i in (0, 1)))


def is_flat_array(value: object, kinds: str) -> bool:
    return isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in kinds


def _by_node(source: Indexed, given: Foreign) -> Foreign:
    """Labels in an array, if a label was given for each node; or else `given`."""
    given = source.by_node(given)
    if is_series(given) and not all(map(is_collection, given)):
        if not given.index.is_unique:
            raise Malformed(f"node {given.index[given.index.duplicated()][0]!r} has two labels")
        given = dict(zip(given.index, colors_in(given)))
    if not isinstance(given, Mapping) or not given:
        return given
    if all(isinstance(nodes, set | list) for nodes in given.values()):  # as nx.utils.groups has
        return given.values()
    if all(is_collection(key) and key not in source.index for key in given):
        return given
    keys = [None if name is None or is_blank(name) else color_key(name) for name in given.values()]
    distinct = [key for key in dict.fromkeys(keys) if key is not None]
    whole = all(isinstance(key, Real) and key % 1 == 0 for key in distinct)  # then -1 means none
    number: Foreign = dict(zip(distinct, distinct if whole else range(len(distinct))))
    label = np.full(source.n, -1, np.int64)
    label[positions(source, given)] = [number.get(key, -1) for key in keys]
    return label


def may_be_labels(given: object) -> bool:
    is_map = isinstance(given, Mapping) or is_series(given) or is_property_map(given)
    return is_map or is_flat_array(given, "iu")


def each_cluster(source: Indexed, clusters: Foreign) -> Iterable[Array]:
    """The nodes of each cluster, which may overlap with others."""
    clusters = _by_node(source, clusters)
    if is_flat_array(clusters, "iu"):
        return cluster_members(read_clusters(source, clusters))
    return (_members(source, cluster) for cluster in clusters)


def _members(source: Indexed, cluster: Foreign) -> Array:
    if not hasattr(cluster, "__iter__"):
        raise TypeError(f"each cluster must be a collection of nodes, not {cluster!r}")
    return positions(source, cluster)


def read_clusters(source: Indexed, clusters: Foreign, allow_empty: bool = False) -> Array:
    """Labels below n, and -1 for the unclustered, from sets of nodes or from labels."""
    clusters, label = _by_node(source, clusters), np.full(source.n, -1, np.int32)
    if is_flat_array(clusters, "iu"):
        if len(clusters) != source.n:
            raise Malformed(f"there are {len(clusters)} labels for {source.n} nodes")
        label[clusters >= 0] = np.unique(clusters[clusters >= 0], return_inverse=True)[1]
        return label
    count = 0
    for cluster in clusters:
        members = _members(source, cluster)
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
    label[alone] = len(numbers) + np.arange(np.count_nonzero(alone), dtype=np.int64)
    return label


def without_value(cut: Foreign) -> Foreign:
    """The sides of a cut, given with or without its value in front."""
    with_value = isinstance(cut, tuple | list) and len(cut) == 2 and isinstance(cut[0], Number)
    return cut[1] if with_value else cut


def read_cut(source: Indexed, partition: Foreign) -> Array:
    """Whether each node is on the second side."""
    partition = _by_node(source, without_value(partition))
    if is_flat_array(partition, "biu") and len(partition) == source.n:
        if partition.dtype.kind != "b" and not ((partition == 0) | (partition == 1)).all():
            wrong = np.flatnonzero((partition != 0) & (partition != 1))
            raise Malformed(f"node {source.names(wrong)[0]!r} is on neither side, 0 nor 1")
        return partition != 0
    sides = [list(side) for side in partition] if not isinstance(partition, np.ndarray) else []
    if len(sides) != 2:
        raise Malformed("a cut must be two sets of nodes, or a bool array with an entry per node")
    label = read_clusters(source, sides, allow_empty=True)
    if (label < 0).any():
        raise Malformed(f"node {source.names(np.flatnonzero(label < 0))[0]!r} is on neither side")
    return label == (1 if sides[0] else 0)
