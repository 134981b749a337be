"""What blocks send each other: tables, first sorted by their receivers and then by senders."""

from dataclasses import dataclass
from typing import Any, Generic, TypeAlias, TypeVar

import numpy as np

from .._core.graph import Array
from .._core.grouping import sort_by_counting

NoteT = TypeVar("NoteT")
OtherNoteT = TypeVar("OtherNoteT")

#: An array of NumPy, pandas or Arrow. All have `take`, `nbytes` and a length, but no common type.
Column: TypeAlias = Any
Table: TypeAlias = dict[str, Column]


class Message:
    """A table whose ints travel in as few bytes as their range needs.

    The first column tells its length. A later one may be shorter, with values for only some rows.
    """

    def __init__(self, table: Table) -> None:
        self._columns = dict(table)
        self._lowest: dict[str, np.integer[Any]] = {}  # which was taken off a narrowed column
        for name, column in table.items():
            if isinstance(column, np.ndarray) and column.dtype.kind == "i" and column.itemsize > 1:
                self._narrow(name, column)

    def _narrow(self, name: str, column: Array) -> None:
        if not len(column):
            return
        lowest = column.min()
        narrow = np.min_scalar_type(int(column.max()) - int(lowest))
        if narrow.itemsize < column.itemsize:
            self._lowest[name] = lowest
            self._columns[name] = (column - lowest).astype(narrow)

    def __getitem__(self, name: str) -> Column:
        if name not in self._lowest:
            return self._columns[name]
        lowest = self._lowest[name]
        return self._columns[name].astype(lowest.dtype) + lowest

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __sizeof__(self) -> int:
        return sum(column.nbytes for column in self._columns.values())

    def __contains__(self, name: str) -> bool:
        return name in self._columns

    def table(self) -> Table:
        return {name: self[name] for name in self._columns}


@dataclass
class Outbox(Generic[NoteT]):
    messages: dict[int, Message]  #: by their receivers
    note: NoteT  #: something small, for the client

    def __sizeof__(self) -> int:
        return sum(message.__sizeof__() for message in self.messages.values())

    def noting(self, note: OtherNoteT) -> "Outbox[OtherNoteT]":
        return Outbox(self.messages, note)


class Inbox:
    def __init__(self, messages: dict[int, Message]) -> None:
        self.messages = dict(sorted(messages.items()))  #: by their senders

    def __sizeof__(self) -> int:
        return sum(message.__sizeof__() for message in self.messages.values())

    def has(self, name: str) -> bool:
        return any(name in message for message in self.messages.values())

    def pieces(self, name: str) -> list[Column]:
        """Return that column of each message."""
        return [message[name] for message in self.messages.values()]

    def column(self, name: str, dtype: type = np.int64) -> Array:
        """Join that column of all messages, widened to at least `dtype`."""
        return np.concatenate([np.empty(0, dtype), *self.pieces(name)])

    def rows_by_sender(self) -> dict[int, int]:
        return {sender: len(message) for sender, message in self.messages.items()}

    def replies_to(self, to: Array, name: str) -> Array:
        """Return the replies to rows that were posted to the blocks `to`, in those rows' order."""
        order, _ = sort_by_counting(to.astype(np.int32), int(to.max(initial=0)) + 1)
        values = np.empty(len(to), np.int64)
        values[order] = self.column(name)
        return values


def split(to: Array) -> dict[int, Array]:
    """The positions at which each block stands in `to`, in order."""
    order, first = sort_by_counting(to.astype(np.int32, copy=False), int(to.max(initial=0)) + 1)
    return {int(j): order[first[j] : first[j + 1]] for j in np.flatnonzero(np.diff(first))}


def send(table: Table, rows_for: dict[int, Array]) -> Outbox[None]:
    """Send each block its rows of a table."""
    messages = {}
    for block, rows in rows_for.items():
        messages[block] = Message({name: column.take(rows) for name, column in table.items()})
    return Outbox(messages, note=None)


def post(table: Table, to: Array) -> Outbox[None]:
    """Send row i to the block ``to[i]``."""
    return send(table, split(to))


def reply(table: Table, rows_by_sender: dict[int, int]) -> Outbox[None]:
    """Answer each row that was received with a row of `table`."""
    senders = np.array(list(rows_by_sender), np.int32)
    return post(table, np.repeat(senders, list(rows_by_sender.values())))
