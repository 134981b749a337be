"""Clusterings and cuts: between sets of nodes and arrays of labels."""

from collections.abc import Iterable, Mapping, Set
from itertools import count
from numbers import Number
from typing import Any, cast

import numpy as np

from .._core.graph import Array, Edges
from .._core.grouping import cluster_members, compacted
from .._core.runtime.slices import read_ints
from .._errors import Malformed
from .._types import Color, Edge, Node
from .graphs.indexed import Indexed, InOrder
from .matching import for_nodes
from .tables.frames import is_table
from .values.foreign import full_name, is_collection, is_flat_array, is_property_map, is_series
from .values.identity import is_blank, key_of, whole_number
from .values.warn import warn


def positions(source: Indexed, nodes: Iterable[Node]) -> Array:
    """The core's number of each node."""
    if is_flat_array(nodes, "iu") and source.is_matrix:
        are_nodes = 0 <= nodes.min(initial=0) <= nodes.max(initial=0) < source.n
        if are_nodes:
            return nodes.astype(np.int32)
    nodes = list(nodes)
    try:
        return read_ints(map(source.index.__getitem__, nodes), len(nodes))
    except KeyError as error:
        raise Malformed(f"node {error.args[0]!r} is not in the graph") from None


def edge_ends(source: Indexed, edges: Iterable[Edge] | Array) -> Edges:
    if isinstance(edges, np.ndarray) and edges.ndim == 2:
        return Edges(positions(source, edges[:, 0]), positions(source, edges[:, 1]))
    tails = positions(source, (edge[0] for edge in edges))
    heads = positions(source, (edge[1] for edge in edges))
    return Edges(tails, heads)


def may_be_labels(given: object) -> bool:
    """Whether it gives a value to each node or edge, and is no collection of sets."""
    is_map = isinstance(given, str | Mapping) or is_series(given) or is_property_map(given)
    return is_map or is_flat_array(given, "iu")


def _labels_or_sets(
    source: Indexed, given: object, argument: str = "clusters", *, is_cut: bool = False
) -> Iterable[object]:
    """An array of labels if a label was given for each node, and otherwise the sets of nodes.

    The label -1 stands for no cluster. In a cut it names a side, and each node must have one.
    """
    if is_table(given):
        raise Malformed(f"{argument} is a frame; pass its column of labels, indexed by the nodes")
    holds_labels = is_series(given) and not all(map(is_collection, given))
    is_attribute = isinstance(given, str)
    is_array = is_flat_array(given, "biufUO" if is_cut else "biu")
    is_array = is_array and not any(map(is_collection, given[:1]))  # type: ignore[index]
    if holds_labels or is_attribute or is_array or is_property_map(given):
        given = for_nodes(source, given, argument)
    if isinstance(given, InOrder) and is_cut and not is_flat_array(given.values, "biu"):
        given = dict(zip(source.nodes, given.values))
    if is_attribute and isinstance(given, Mapping):
        # A node may hold its whole cluster, as those of `nx.LFR_benchmark_graph` do.
        return _labels_of(source, _with_frozen_values(given), is_cut=is_cut)
    given = given.values if isinstance(given, InOrder) else given
    if isinstance(given, Mapping) and given:
        if all(isinstance(nodes, set | list) for nodes in given.values()):  # as nx.utils.groups has
            return given.values()
        # Such as {frozenset({0, 1}): "a"}, unless that set is itself a node.
        keys_are_sets = all(is_collection(key) and key not in source.index for key in given)
        if not keys_are_sets:
            _warn_if_labels_are_clusters(source, given)
            return _labels_of(source, given, is_cut=is_cut)
    return cast(Iterable[object], given)  # if it is not, Python's own error says so


def _with_frozen_values(names: Mapping[Node, object]) -> dict[Node, object]:
    """Turn each set or list into a frozenset, once for all the nodes that share it."""
    unhashable = {id(name): name for name in names.values() if isinstance(name, set | list)}
    frozen = {address: frozenset(name) for address, name in unhashable.items()}
    return {node: frozen.get(id(name), name) for node, name in names.items()}


def _warn_if_labels_are_clusters(source: Indexed, given: Mapping[Node, object]) -> None:
    """In ``{0: (1, 2)}`` the tuple may be a cluster. In ``{1: (1, 2)}`` it is that node's label."""
    clusters = {key: value for key, value in given.items() if isinstance(value, frozenset | tuple)}
    if len(clusters) < len(given) or len(given) == source.n:
        return
    hold_nodes = all(v in source.index for nodes in set(clusters.values()) for v in nodes)
    if hold_nodes and not all(key in nodes for key, nodes in clusters.items()):
        warn(
            "the mapping is read as a label for each node, but its values look like clusters; if "
            "they are, pass only its values"
        )


def _labels_of(source: Indexed, names: Mapping[Node, object], *, is_cut: bool) -> Array:
    """Number the labels, with -1 for no cluster. Whole numbers keep their order."""
    keys: list[Color] = [
        None if name is None or is_blank(name) else key_of(name) for name in names.values()
    ]
    no_label = (None,) if is_cut else (None, -1)
    distinct = [key for key in dict.fromkeys(keys) if key not in no_label]
    first = 0
    if all(whole_number(key) is not None for key in distinct):
        first = 1 if distinct == [1] else 0  # a lone 1 is the second side of a cut
        distinct.sort()
    number = dict(zip(distinct, count(first)))
    label = np.full(source.n, -1, np.int64)
    label[positions(source, names)] = [number.get(key, -1) for key in keys]
    if is_cut:
        _require_a_side(source, label >= 0)
    return label


def _require_a_side(source: Indexed, has_side: Array) -> None:
    if not has_side.all():
        raise Malformed(f"node {source.names(np.flatnonzero(~has_side))[0]!r} is on neither side")


def each_cluster(source: Indexed, clusters: object) -> Iterable[Array]:
    """The nodes of each cluster, which may overlap with others."""
    clusters = _labels_or_sets(source, clusters)
    if is_flat_array(clusters, "iu"):
        return cluster_members(read_clusters(source, InOrder(clusters)))
    return (_members(source, cluster) for cluster in clusters)


def _members(source: Indexed, cluster: object) -> Array:
    if not isinstance(cluster, Iterable):
        raise TypeError(
            f"each cluster must be a collection of nodes, not {cluster!r} (labels go in a NumPy "
            "array or a mapping)"
        )
    return positions(source, cluster)


def read_clusters(source: Indexed, clusters: object, *, allow_empty: bool = False) -> Array:
    """Labels below n, and -1 for the unclustered, from sets of nodes or from labels."""
    clusters = _labels_or_sets(source, clusters)
    label = np.full(source.n, -1, np.int32)
    if is_flat_array(clusters, "iu"):
        is_clustered = clusters != -1
        _, label[is_clustered] = np.unique(clusters[is_clustered], return_inverse=True)
        return label

    number = 0
    for cluster in clusters:
        members = _members(source, cluster)
        if not len(members):
            if not allow_empty:
                raise Malformed("a cluster is empty")
            continue
        twice = members[label[members] >= 0]
        if len(twice):
            raise Malformed(f"node {source.names(twice)[0]!r} is in two clusters")
        label[members] = number
        number += 1
    return label


def write_clusters(source: Indexed, label: Array) -> Any:
    """The clusters by ascending label."""
    members = np.flatnonzero(label >= 0)
    _, cluster = compacted(label[members], source.n)
    return source.clusters(members, cluster)


def with_singletons(label: Array) -> Array:
    """Labels from 0 in the same order, followed by one for each unclustered node."""
    label = label.copy()
    is_alone = label < 0
    distinct, label[~is_alone] = np.unique(label[~is_alone], return_inverse=True)
    label[is_alone] = len(distinct) + np.arange(np.count_nonzero(is_alone), dtype=np.int32)
    return label


def without_value(cut: object) -> object:
    """The sides of a cut, given with or without its value in front."""
    if isinstance(cut, tuple | list) and len(cut) == 2 and isinstance(cut[0], Number):
        return cut[1]
    return cut


def read_cut(source: Indexed, partition: object, argument: str = "the cut") -> Array:
    """Whether each node is on the second side. Of two labels, that is the higher."""
    given = _labels_or_sets(source, without_value(partition), argument, is_cut=True)
    if is_flat_array(given, "biu"):
        labels, sizes = np.unique(given, return_counts=True)
        _require_a_side(source, np.isin(given, labels[np.argsort(-sizes, kind="stable")[:2]]))
        return given == (labels[1] if len(labels) > 1 else 1)

    sides = []
    if not isinstance(given, np.ndarray):
        sides = [list(cast(Iterable[Node], side)) for side in given]
    if len(sides) != 2:
        raise Malformed("a cut must be two sets of nodes, or a bool array with an entry per node")
    label = read_clusters(source, sides, allow_empty=True)
    _require_a_side(source, label >= 0)
    second = 1 if sides[0] else 0  # an empty side gets no label
    return label == second


def read_cut_or_side(source: Indexed, given: object) -> Array:
    """Read a cut as `read_cut` does, or else a collection of nodes as its first side.

    A sequence with one of two labels for each node is read as labels. It could be distinct nodes
    only in a graph of two, where either reading is refined to a maximum cut.
    """
    is_by_name = may_be_labels(given) and not isinstance(given, np.ndarray)
    if is_by_name or is_table(given) or is_flat_array(given, "b"):
        return read_cut(source, given, "initial")
    if not is_collection(given):
        raise TypeError(
            f"initial must be a pair of sets of nodes, or one set, not {full_name(given)}"
        )
    items = given.tolist() if isinstance(given, np.ndarray) else list(given)
    collections = [item for item in items if is_collection(item)]
    if collections and not any(_is_node(source, item) for item in collections):
        has_value = without_value(items) is not items
        return read_cut_or_side(source, items[1]) if has_value else read_cut(source, items)

    is_sequence = not isinstance(given, Set)
    labels = set(items)
    are_labels = labels <= {0, 1} or len(labels) <= 2 < len(items)
    if is_sequence and 0 < len(items) == source.n and are_labels:
        return read_cut(source, np.fromiter(items, object, len(items)), "initial")
    has_flags = any(isinstance(item, bool | np.bool_) for item in items)  # True would find node 1
    if is_sequence and (has_flags or len(labels) < len(items)):
        raise Malformed(
            f"its {len(items):,} entries are neither distinct nodes, nor one of two labels for "
            f"each of the {source.n:,} nodes"
        )
    is_second = np.ones(source.n, np.bool_)
    is_second[positions(source, items)] = False
    return is_second


def _is_node(source: Indexed, item: object) -> bool:
    try:
        return item in source.index
    except TypeError:  # it is not hashable
        return False
