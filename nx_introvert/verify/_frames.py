"""Checks of results in Dask DataFrames. Rows meet by a hash of their node, not in blocks."""

from fractions import Fraction

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._convert.parameters import HALF, between_zero_and
from .._core.graph import Array
from .._distributed import frames
from .._distributed.frames import Names
from .._distributed.steps import Letter, Outbox, Table, Tasks, column, each, exchange, fetch, post
from ._shares import least_ratio

#: The most rows whose ends one task gets, on average.
ROWS = 1_000_000
#: No letter here is answered, so it does not matter who sent it.
_ANY_SENDER = 0


def _task_count(parts: Tasks) -> int:
    return max(len(parts), -(-sum(fetch(each(len, parts))) // ROWS))


def _by_hash(table: Table, keys: Array, count: int, note: object = None) -> Outbox:
    """Send rows with equal `keys` to one of `count` tasks. The `note` is a verdict so far."""
    return post(_ANY_SENDER, table, pd.util.hash_array(keys) % np.uint64(count), count, note)


def _integers(part: pd.DataFrame, name: str) -> Array | None:
    values = part[name]
    if values.isna().any() or (len(values) and not pd.api.types.is_integer_dtype(values.dtype)):
        return None
    return values.to_numpy(np.int64)


def _groups(*columns: Array) -> Array:
    """A number for each row, equal exactly for equal rows, and ascending as the rows do."""
    group = np.zeros(len(columns[0]), np.int64)
    for values in columns:
        rank, distinct = pd.factorize(values, sort=True)
        if int(group.max(initial=0)) >= 2**31:
            group = pd.factorize(group, sort=True)[0]
        group = group * len(distinct) + rank
    return group


def _has_repeats(*columns: Array) -> bool:
    return bool((np.diff(np.sort(_groups(*columns))) == 0).any())


def is_coloring_frame(colored: dd.DataFrame, lists: object, names: Names) -> bool:
    given = frames.read_list_source(lists)
    parts = frames.partitions(colored, "colored", [*names, "color"], given.column)
    count = _task_count(parts)
    meetings, listed = exchange(
        each(_send_colors, parts, names=names, given=given, count=count), count
    )
    return all(listed) and not any(fetch(each(_has_clash, meetings)))


def _send_colors(part: pd.DataFrame, names: Names, given: frames.ListSource, count: int) -> Outbox:
    low, high = frames.ends(part, names)
    color = _integers(part, "color")
    if color is None:
        return Outbox({}, note=False)
    is_proper = low != high
    nodes = np.append(low, high[is_proper])
    table = {"node": nodes, "color": np.append(color, color[is_proper])}
    return _by_hash(table, nodes, count, note=_all_listed(part, color, given))


def _all_listed(part: pd.DataFrame, color: Array, given: frames.ListSource) -> bool:
    if given.column is not None:
        ends, colors = frames.flat(frames.list_column(part, given.column))
        row = np.repeat(np.arange(len(color), dtype=np.int64), np.diff(ends))
        return bool(np.bincount(row[colors == color[row]], minlength=len(color)).all())
    if given.colors is not None:
        return bool(np.isin(color, given.colors).all())
    if given.size is not None:
        return bool(((color >= 0) & (color < min(given.size, 2**63 - 1))).all())
    return True


def _has_clash(letters: list[Letter]) -> bool:
    return _has_repeats(column(letters, "node"), column(letters, "color"))


def is_layers_frame(layers: dd.DataFrame, epsilon: object, names: Names) -> bool:
    share = HALF - between_zero_and(HALF, "epsilon", epsilon)
    parts = frames.partitions(layers, "layers", [*names, "layer", "cluster"])
    count = _task_count(parts)
    arcs, placed = exchange(each(_send_layers, parts, names=names, count=count), count)
    claims, introvert = exchange(each(_judge_nodes, arcs, share=share, count=count))
    return all(placed) and all(introvert) and not any(fetch(each(_is_passed_over, claims)))


def _send_layers(part: pd.DataFrame, names: Names, count: int) -> Outbox:
    low, high = frames.ends(part, names)
    layer, cluster = _integers(part, "layer"), _integers(part, "cluster")
    if layer is None or cluster is None:
        return Outbox({}, note=False)
    proper = low != high
    if ((layer >= 0) != proper).any() or (cluster[proper] < 0).any():
        return Outbox({}, note=False)
    low, high = low[proper], high[proper]
    table = {"node": np.append(low, high), "other": np.append(high, low)}
    table |= {"layer": np.tile(layer[proper], 2), "cluster": np.tile(cluster[proper], 2)}
    return _by_hash(table, table["node"], count, note=True)


def _judge_nodes(letters: list[Letter], share: Fraction, count: int) -> Outbox:
    """Check each node in each layer. For its later edges, send on the clusters that it was in.

    A node whose sorted arcs have the layers 0 0 1 1 2 has the *runs* 0:2, 2:4 and 4:5, and its
    arcs stop at 5. In layer 0 it keeps 2 of 5 edges, in layer 1 it keeps 2 of 3, and in layer 2
    its 1. The first run is sent with the arcs 2, 3 and 4, and the second with the arc 4.
    """
    order = np.argsort(_groups(column(letters, "node"), column(letters, "layer")))
    node, layer, cluster = (column(letters, x)[order] for x in ("node", "layer", "cluster"))
    new_node = np.diff(node, prepend=-1) != 0
    new_layer = new_node | (np.diff(layer, prepend=-1) != 0)
    first = np.flatnonzero(new_layer)
    stop = np.append(first[1:], len(node))[: len(first)]
    node_stop = np.append(np.flatnonzero(new_node)[1:], len(node))[
        np.cumsum(new_node[first], dtype=np.int64) - 1
    ]
    in_one_cluster = not np.diff(cluster, prepend=0)[~new_layer].any()
    valid = in_one_cluster and least_ratio(stop - first, node_stop - first) >= share

    # Pair each run with each later arc of its node.
    run = np.repeat(np.arange(len(first), dtype=np.int64), node_stop - stop)
    later = (
        np.arange(len(run), dtype=np.int64)
        + (node_stop - np.cumsum(node_stop - stop, dtype=np.int64))[run]
    )
    own, other = node[later], column(letters, "other")[order[later]]
    table = {
        "node": own,
        "other": other,
        "layer": layer[first[run]],
        "cluster": cluster[first[run]],
    }
    return _by_hash(table, np.minimum(own, other), count, note=valid)


def _is_passed_over(letters: list[Letter]) -> bool:
    """Whether both ends of an edge were in one cluster of a layer before its own."""
    node, other = column(letters, "node"), column(letters, "other")
    ends = np.minimum(node, other), np.maximum(node, other)
    claim = _groups(*ends, column(letters, "layer"), column(letters, "cluster"))
    return bool(np.isin(claim[node < other], claim[node > other]).any())


def balance_in_frames(edges: dd.DataFrame, sides: dd.DataFrame, names: Names) -> float:
    parts = frames.partitions(edges, "edges", names)
    count = _task_count(parts)
    known, _ = exchange(
        each(_send_sides, frames.partitions(sides, "sides", ["node", "side"]), count=count), count
    )
    arcs, _ = exchange(each(_send_arcs, parts, names=names, count=count), count)
    seen, _ = exchange(each(_tell_side, arcs, known, count=count))
    return float(min(fetch(each(_worst_share, seen, known))))


def _send_sides(part: pd.DataFrame, count: int) -> Outbox:
    node, side = frames.node_ids(part, "node"), part["side"]
    if not side.isin([False, True]).all():
        raise ValueError("each side must be True or False")
    return _by_hash({"node": node, "side": side.to_numpy(np.bool_)}, node, count)


def _send_arcs(part: pd.DataFrame, names: Names, count: int) -> Outbox:
    low, high = frames.ends(part, names)
    node = np.append(low, high)
    return _by_hash({"node": node, "other": np.append(high, low)}, node, count)


def _sides_of(node: Array, known: list[Letter]) -> tuple[Array, Array]:
    """Each node's place among the `known`, and its side."""
    index = pd.Index(column(known, "node"))
    if not index.is_unique:
        raise ValueError(f"node {index[index.duplicated()][0]} is given a side twice")
    place = index.get_indexer(pd.Index(node))
    if (place < 0).any():
        raise ValueError(f"node {node[place < 0][0]} is on neither side")
    return place, column(known, "side", np.bool_)[place]


def _tell_side(letters: list[Letter], known: list[Letter], count: int) -> Outbox:
    node, other = column(letters, "node"), column(letters, "other")
    _, side = _sides_of(node, known)
    proper = node != other
    return _by_hash({"node": other[proper], "side": side[proper]}, other[proper], count)


def _worst_share(letters: list[Letter], known: list[Letter]) -> Fraction:
    place, side = _sides_of(column(letters, "node"), known)
    return least_ratio(
        np.bincount(place, side != column(letters, "side", np.bool_)), np.bincount(place)
    )
