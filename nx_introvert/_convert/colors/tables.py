"""Lists of colours that are held in a Series or a frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..foreign import is_collection, is_series
from ..graphs.indexed import Indexed
from ..tables.columns import CodedLists, holds_lists, lists_of, offsets_of, values_of
from ..tables.frames import as_frame
from ..warn import warn
from .identity import is_blank

if TYPE_CHECKING:
    from ..._types import Color


def lists_in_rows(table: object) -> Sequence[object]:
    """Each row's list: the colours in its cells, or the names of the columns that it ticks."""
    frame = as_frame(table)
    columns = [frame.get_column(name) for name in frame.columns]
    if len(columns) == 1 and holds_lists(columns[0]):
        return lists_of(columns[0])
    cells = [values_of(column) for column in columns]
    cells = [own.tolist() if isinstance(own, np.ndarray) else own for own in cells]

    distinct = {(type(cell), cell) for own in cells for cell in own if not is_collection(cell)}
    filled = [cell for _, cell in distinct if not is_blank(cell)]
    are_ticks = bool(filled) and all(isinstance(cell, bool | np.bool_) for cell in filled)
    if are_ticks and len(filled) == len(distinct):  # else the blanks get their error
        return _ticked(np.array(cells, np.bool_).T, frame.columns)
    if not are_ticks and len(columns) > 1 and filled and all(cell in (0, 1) for cell in filled):
        warn(
            "lists is a grid of 0 and 1, which is read as the two colours 0 and 1; if it ticks the "
            "free slots, with a column for each, make its columns bool"
        )
    return list(zip(*cells)) if cells else [()] * len(frame)


def _ticked(ticks: np.ndarray[Any, Any], names: list[Color]) -> CodedLists:
    _, column = np.nonzero(ticks)
    return CodedLists(offsets_of(ticks.sum(axis=1)), column.astype(np.int32), names)


def node_lists_advice(source: Indexed, lists: object) -> str | None:
    """What to say if `lists` gives the free colours of the nodes, and not those of the edges."""
    if not (is_series(lists) or isinstance(lists, Mapping)) or not len(lists):
        return None
    keys = set(lists.keys())
    nodes = {name for _, name in source.nodes} if source.bipartite else set(source.nodes)
    # pandas numbers any Series from 0, so such an index says little unless it is just the nodes.
    is_unlabelled = is_series(lists) and keys == set(range(len(lists)))
    names_nodes = keys == nodes if is_unlabelled else keys <= nodes or nodes <= keys
    if not names_nodes or not all(is_collection(own) for _, own in lists.items()):
        return None
    ends = "(edge[0][1], edge[1][1])" if source.bipartite else "edge[:2]"
    return (
        "lists seems to have the free colours of each node, but each edge needs its own list; for "
        "those at which both its ends are free, pass "
        f"`lambda edge: set.intersection(*(set(lists[v]) for v in {ends} if v in lists))`"
    )
