"""Lists of colours that are held in a Series or a frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np

from ..graphs.indexed import Indexed
from ..tables.columns import CodedLists, has_list_type, holds_lists, lists_of, values_of
from ..tables.frames import as_frame
from ..values.coding import offsets_of
from ..values.foreign import is_collection, is_series
from ..values.warn import warn

if TYPE_CHECKING:
    from ..._types import Color
    from ..tables.frames import Column


def lists_in_rows(table: object) -> Sequence[object]:
    """Each row's list: the colours in its cells, or the names of the columns that it ticks."""
    frame = as_frame(table)
    columns = [frame.get_column(name) for name in frame.columns]
    if len(columns) == 1 and holds_lists(columns[0]):
        return lists_of(columns[0])
    for column in columns:
        if has_list_type(column):
            raise TypeError(
                f"lists has several columns, of which {column.name!r} holds lists; if its rows are "
                "the edges, pass that column alone, and if they are the nodes, pass a dict"
            )
    cells = [
        own.tolist() if isinstance(own, np.ndarray) else own for own in map(values_of, columns)
    ]

    with_ticks = [name for name, own in zip(frame.columns, cells) if _are_ticks(own)]
    if with_ticks and with_ticks == frame.columns:
        return _ticked(np.array(cells, np.bool_).T, frame.columns)
    if with_ticks:
        other = next(name for name in frame.columns if name not in with_ticks)
        raise TypeError(
            f"lists ticks the colour {with_ticks[0]!r}, but its column {other!r} holds more than "
            "True and False; drop that column, or fill in its blanks"
        )
    if len(columns) > 1 and len(frame) and all(map(_are_0_and_1, cells)):
        warn(
            "lists is a grid of 0 and 1, which is read as the two colours 0 and 1; if it ticks the "
            "free slots, with a column for each, make its columns bool"
        )
    return list(zip(*cells)) if cells else [()] * len(frame)


def _are_ticks(cells: Sequence[object]) -> bool:
    return bool(cells) and all(isinstance(cell, bool | np.bool_) for cell in cells)


def _are_0_and_1(cells: Sequence[object]) -> bool:
    return all(isinstance(cell, Real) and cell in (0, 1) for cell in cells)


def _ticked(ticks: np.ndarray[Any, Any], names: list[Color]) -> CodedLists:
    _, column = np.nonzero(ticks)
    return CodedLists(offsets_of(ticks.sum(axis=1)), column.astype(np.int32), names)


def lists_in_column(column: Column) -> Sequence[object]:
    """Each row's list. A tuple is a list here, though elsewhere it may be one colour."""
    lists = lists_of(column)
    if isinstance(lists, list) and lists and all(map(_is_like_a_record, lists)):
        warn(
            f"lists has {lists[0]!r} for the first row, which is read as {len(lists[0])} colours; "
            "if it is one colour, put each in a list, or pass `list(lists)` for one palette"
        )
    return lists


def _is_like_a_record(colors: object) -> bool:
    """Such as ("Mon", 9)."""
    return isinstance(colors, tuple) and len(set(map(type, colors))) > 1


def node_lists_advice(source: Indexed, lists: object) -> str | None:
    """What to say if `lists` gives the free colours of the nodes, and not those of the edges."""
    if not (is_series(lists) or isinstance(lists, Mapping)) or not len(lists):
        return None
    keys = set(lists.keys())
    nodes = {name for _, name in source.nodes} if source.bipartite else set(source.nodes)
    if is_series(lists) and keys == set(range(len(lists))):
        # pandas numbers any Series from 0, so such an index counts only if it is just the nodes.
        names_nodes = keys == nodes
    else:  # some people may be missing from the lists, or from the graph
        names_nodes = keys <= nodes or nodes <= keys
    if not names_nodes or not all(is_collection(own) for _, own in lists.items()):
        return None
    ends = "(edge[0][1], edge[1][1])" if source.bipartite else "edge[:2]"
    return (
        "lists seems to have the free colours of each node, but each edge needs its own list; for "
        "those at which both its ends are free, pass "
        f"`lambda edge: set.intersection(*(set(lists[v]) for v in {ends} if v in lists))`"
    )
