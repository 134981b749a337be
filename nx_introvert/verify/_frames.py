"""Checks of results in Dask DataFrames. Rows meet by a hash of their node, not in blocks."""

import math
from fractions import Fraction
from numbers import Real
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._convert.parameters import HALF, exact
from .._convert.tables.columns import coded
from .._convert.tables.frames import as_column
from .._convert.values.identity import key_of
from .._convert.values.native import python_values
from .._core.graph import Array
from .._core.grouping import ranges
from .._distributed.frames import Names, codes_of, hold, joined, plain_values
from .._distributed.ids import BLOCK_ENDS, ids_in, low_and_high, number_ids
from .._distributed.lists import ListSource, list_entries, read_list_source
from .._distributed.messages import Inbox, Outbox, Table, post
from .._distributed.steps import exchange
from .._distributed.tasks import compute, map_blocks, one_pool
from .._errors import raise_alone
from ._colorings import lists_all
from ._shares import least_ratio


def _by_hash(table: Table, keys: Array, count: int) -> Outbox[None]:
    """Send rows with equal `keys` to one of `count` tasks."""
    return post(table, pd.util.hash_array(keys) % np.uint64(count))


def _integers(part: pd.DataFrame, name: str) -> Array | None:
    values = part[name]
    if values.isna().any():
        return None
    values = plain_values(values)
    if values.dtype.kind not in "iu" and not all(map(_is_whole, values.drop_duplicates().tolist())):
        return None
    if len(values) and not -(2**63) <= int(values.min()) <= int(values.max()) < 2**63:
        raise ValueError(f"the column {name!r} must hold signed 64-bit ints; renumber it")
    return values.to_numpy(np.int64)


def _is_whole(value: object) -> bool:
    return isinstance(value, Real) and value % 1 == 0


def _groups(*columns: Array) -> Array:
    """A number for each row, equal exactly for equal rows, and ascending as the rows do."""
    group = np.zeros(len(columns[0]), np.int64)
    for values in columns:
        rank, distinct = pd.factorize(values, sort=True)
        if int(group.max(initial=0)) >= 2**31:  # so that the product below fits 64 bits
            group = pd.factorize(group, sort=True)[0]
        group = group * len(distinct) + rank
    return group


def _has_repeats(*columns: Array) -> bool:
    return bool((np.diff(np.sort(_groups(*columns))) == 0).any())


@one_pool()
def is_coloring_frame(colored: dd.DataFrame, lists: object, names: Names) -> bool:
    given = read_list_source(lists, only_ints=False)
    parts = hold(colored, "colored", [*names, "color"], lists=given.column).parts
    ids = number_ids(map_blocks(ids_in, parts, columns=names))
    sent = map_blocks(_send_colors, parts, ids.numbers, given=given, count=ids.blocks)
    meetings = exchange(sent, ids.blocks)
    return all(meetings.notes) and not any(compute(map_blocks(_has_clash, meetings.inboxes)))


def _send_colors(part: pd.DataFrame, numbers: Array, given: ListSource, count: int) -> Outbox[bool]:
    """The note says whether each row has a colour from its list."""
    if part["color"].isna().any():
        return Outbox({}, note=False)
    color = plain_values(part["color"])
    low, high = low_and_high(numbers)
    is_proper = low != high
    nodes = np.append(low, high[is_proper])
    at_both_ends = joined([color, color[is_proper]])
    column = at_both_ends.to_numpy() if isinstance(color.dtype, np.dtype) else at_both_ends.array
    outbox = _by_hash({"node": nodes, "color": column}, nodes, count)
    return outbox.noting(_all_listed(part, color, given))


def _all_listed(part: pd.DataFrame, color: "pd.Series[Any]", given: ListSource) -> bool:
    if given.column is not None:
        sizes, entries = list_entries(part, given.column)
        row = np.repeat(np.arange(len(color), dtype=np.int64), sizes)
        own, listed = np.split(_codes([color, plain_values(entries)]), [len(color)])
        return bool(np.bincount(row[listed == own[row]], minlength=len(color)).all())
    if given.palette is None:
        return True
    used = set(map(key_of, coded(as_column(color)).values))
    return lists_all(given.palette, used)


def _codes(columns: list["pd.Series[Any]"]) -> Array:
    """Code the columns end to end. Those of different types are compared as Python's values."""
    kinds = {column.dtype for column in columns}
    if len(kinds) > 1 and not all(kind.kind in "iu" for kind in kinds):
        columns = [pd.Series(python_values(column), dtype=object) for column in columns]
    return codes_of(joined(columns))


def _has_clash(inbox: Inbox) -> bool:
    color = _codes([pd.Series(piece, dtype=piece.dtype) for piece in inbox.pieces("color")])
    return _has_repeats(inbox.column("node"), color)


@one_pool()
def is_layers_frame(layers: dd.DataFrame, epsilon: object, names: Names) -> bool:
    share = HALF - exact(epsilon)
    parts = hold(layers, "layers", [*names, "layer", "cluster"]).parts
    ids = number_ids(map_blocks(ids_in, parts, columns=names))
    count = ids.blocks
    arcs = exchange(map_blocks(_send_layers, parts, ids.numbers, count=count), count)
    claims = exchange(map_blocks(_judge_nodes, arcs.inboxes, share=share, count=count))
    is_passed_over = compute(map_blocks(_is_passed_over, claims.inboxes))
    return all(arcs.notes) and all(claims.notes) and not any(is_passed_over)


def _send_layers(part: pd.DataFrame, numbers: Array, count: int) -> Outbox[bool]:
    """The note says whether each edge has a layer and a cluster."""
    low, high = low_and_high(numbers)
    layer, cluster = _integers(part, "layer"), _integers(part, "cluster")
    if layer is None or cluster is None:
        return Outbox({}, note=False)
    proper = low != high
    if ((layer >= 0) != proper).any() or (cluster[proper] == -1).any():
        return Outbox({}, note=False)
    low, high = low[proper], high[proper]
    table = {"node": np.append(low, high), "other": np.append(high, low)}
    table |= {"layer": np.tile(layer[proper], 2), "cluster": np.tile(cluster[proper], 2)}
    return _by_hash(table, table["node"], count).noting(True)


def _judge_nodes(inbox: Inbox, share: Fraction, count: int) -> Outbox[bool]:
    """Check each node in each layer. For its later edges, send on the clusters that it was in.

    A node whose sorted arcs have the layers 0 0 1 1 2 has the *runs* 0:2, 2:4 and 4:5, and its
    arcs stop at 5. In layer 0 it keeps 2 of 5 edges, in layer 1 it keeps 2 of 3, and in layer 2
    its 1. The first run is sent with the arcs 2, 3 and 4, and the second with the arc 4.
    """
    order = np.argsort(_groups(inbox.column("node"), inbox.column("layer")))
    node, layer, cluster = (inbox.column(x)[order] for x in ("node", "layer", "cluster"))
    new_node = np.diff(node, prepend=-1) != 0
    new_layer = new_node | (np.diff(layer, prepend=-1) != 0)
    first = np.flatnonzero(new_layer)
    stop = np.append(first[1:], len(node))[: len(first)]
    stop_of_node = np.append(np.flatnonzero(new_node)[1:], len(node))
    node_of_run = np.cumsum(new_node[first], dtype=np.int64) - 1
    node_stop = stop_of_node[node_of_run]
    in_one_cluster = not np.diff(cluster, prepend=0)[~new_layer].any()
    valid = in_one_cluster and least_ratio(stop - first, node_stop - first) >= share

    # Pair each run with each later arc of its node.
    run = np.repeat(np.arange(len(first), dtype=np.int64), node_stop - stop)
    later = ranges(stop, node_stop - stop)
    own, other = node[later], inbox.column("other")[order[later]]
    table = {
        "node": own,
        "other": other,
        "layer": layer[first[run]],
        "cluster": cluster[first[run]],
    }
    return _by_hash(table, np.minimum(own, other), count).noting(valid)


def _is_passed_over(inbox: Inbox) -> bool:
    """Whether both ends of an edge were in one cluster of a layer before its own."""
    node, other = inbox.column("node"), inbox.column("other")
    ends = np.minimum(node, other), np.maximum(node, other)
    claim = _groups(*ends, inbox.column("layer"), inbox.column("cluster"))
    return bool(np.isin(claim[node < other], claim[node > other]).any())


class _WrongSideError(ValueError):
    """Its arguments are the number of a node, and what is wrong with its side."""


@one_pool()
def balance_in_frames(edges: dd.DataFrame, sides: dd.DataFrame, names: Names) -> float:
    edge_parts = hold(edges, "edges", names).parts
    side_parts = hold(sides, "sides", ["node", "side"]).parts
    ids = number_ids(
        [
            *map_blocks(ids_in, edge_parts, columns=names),
            *map_blocks(ids_in, side_parts, columns=["node"]),
        ]
    )
    ends, nodes = ids.numbers[: len(edge_parts)], ids.numbers[len(edge_parts) :]
    count = max(len(edge_parts), math.ceil(ids.total / BLOCK_ENDS))

    known = exchange(map_blocks(_send_sides, side_parts, nodes, count=count), count).inboxes
    arcs = exchange(map_blocks(_send_arcs, ends, count=count), count).inboxes
    try:
        seen = exchange(map_blocks(_tell_side, arcs, known, count=count)).inboxes
    except _WrongSideError as error:
        number, complaint = error.args
        raise_alone(ValueError(f"node {ids.id_of(number)!r} {complaint}"))
    return float(min(compute(map_blocks(_worst_share, seen, known))))


def _send_sides(part: pd.DataFrame, nodes: Array, count: int) -> Outbox[None]:
    if not part["side"].isin([False, True]).all():
        raise ValueError("each side must be True or False")
    return _by_hash({"node": nodes, "side": part["side"].to_numpy(np.bool_)}, nodes, count)


def _send_arcs(numbers: Array, count: int) -> Outbox[None]:
    low, high = low_and_high(numbers)
    node = np.append(low, high)
    return _by_hash({"node": node, "other": np.append(high, low)}, node, count)


def _sides_of(node: Array, known: Inbox) -> tuple[Array, Array]:
    """Each node's place among the `known`, and its side."""
    index = pd.Index(known.column("node"))
    if not index.is_unique:
        raise _WrongSideError(int(index[index.duplicated()][0]), "is given a side twice")
    place = index.get_indexer(pd.Index(node))
    if (place < 0).any():
        raise _WrongSideError(int(node[place < 0][0]), "is on neither side")
    return place, known.column("side", np.bool_)[place]


def _tell_side(arcs: Inbox, known: Inbox, count: int) -> Outbox[None]:
    node, other = arcs.column("node"), arcs.column("other")
    _, side = _sides_of(node, known)
    proper = node != other
    return _by_hash({"node": other[proper], "side": side[proper]}, other[proper], count)


def _worst_share(seen: Inbox, known: Inbox) -> Fraction:
    place, side = _sides_of(seen.column("node"), known)
    is_across = side != seen.column("side", np.bool_)
    return least_ratio(np.bincount(place, is_across), np.bincount(place))
