"""Lists in the rows of a table: in one column of lists, or in a grid of colours or of ticks."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np

from ..tables.columns import CodedLists, has_list_type, holds_lists, lists_of, values_of
from ..tables.frames import as_column, as_frame
from ..values.coding import offsets_of
from ..values.foreign import is_column
from ..values.identity import is_blank, plain, values_in
from ..values.ticks import are_ticks
from ..values.warn import warn

#: What people type to tick a cell, and to leave it unticked. Any of them may be blank instead.
_MARKS: list[set[object]] = [
    {0, 1, "0", "1"},
    {"yes", "no"},
    {"y", "n"},
    {"true", "false"},
    {"x", "✓", "✔", "-"},
]


def lists_in_rows(table: object) -> Sequence[object]:
    """Each row's list: the colours in its cells, or the names of the columns that it ticks."""
    if is_column(table):
        return lists_of(as_column(table))
    frame = as_frame(table)
    columns = [frame.get_column(name) for name in frame.columns]
    if len(columns) == 1 and holds_lists(columns[0]):
        return lists_of(columns[0])
    with_lists = [column.name for column in columns if has_list_type(column)]
    if with_lists:
        raise TypeError(
            f"lists has several columns, of which {with_lists[0]!r} holds lists; if its rows are "
            "the edges, pass that column alone, and if they are the nodes, pass a dict"
        )
    cells = [values_in(values_of(column)) for column in columns]

    with_ticks = [name for name, own in zip(frame.columns, cells) if are_ticks(own)]
    if with_ticks and with_ticks == frame.columns:
        ticks = np.array(cells, np.bool_).T
        _, ticked = np.nonzero(ticks)
        return CodedLists(offsets_of(ticks.sum(axis=1)), ticked.astype(np.int32), frame.columns)
    if with_ticks:
        other = next(name for name in frame.columns if name not in with_ticks)
        raise TypeError(
            f"lists ticks the colour {with_ticks[0]!r}, but its column {other!r} holds more than "
            "True and False; drop that column, or fill in its blanks"
        )
    warn_of_marks(chain.from_iterable(cells), columns=len(cells))
    return list(zip(*cells)) if cells else [()] * len(frame)


def warn_of_marks(cells: Iterable[Any], *, columns: int) -> None:
    """A grid that holds only marks was probably meant to tick its columns."""
    kinds, marks = _MARKS, set()
    for cell in (plain(cell) for cell in cells if not is_blank(cell)):
        if not isinstance(cell, str | int | float):
            return
        mark = cell.strip().casefold() if isinstance(cell, str) else cell
        kinds = [kind for kind in kinds if mark in kind or mark == ""]
        if not kinds:
            return
        marks.add(cell)
    if marks and columns > 1:
        shown = " and ".join(sorted(map(repr, marks)))
        warn(
            f"lists is a grid of {shown}, which are read as the colours; if it ticks the free "
            "slots, with a column for each, make it boolean, as `lists == mark` does"
        )
