"""Supersteps: every block computes, and then sends letters to others."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import dask
import numpy as np
from dask.sizeof import sizeof

from .._core.graph import Array
from .._core.grouping import sort_by_counting

logger = logging.getLogger("nx_introvert.dask")

Tasks: TypeAlias = Sequence[Any]  #: a `Delayed`, or a list of them, for each block
Table: TypeAlias = dict[str, Any]  #: columns by name


class Sized:
    """Dask spills by size, and does not look inside an object to find it."""

    def __sizeof__(self) -> int:
        return sum(map(sizeof, vars(self).values()))


class Letter(Sized):
    """A table from one block to another. Its ints travel in as few bytes as their range needs."""

    def __init__(self, sender: int, table: Table) -> None:
        self.sender, self._lowest, self._columns = sender, {}, dict(table)
        for name, column in table.items():
            if isinstance(column, np.ndarray) and column.dtype.kind == "i" and len(column):
                low, high = int(column.min()), int(column.max())
                if high - low < 2 ** (4 * column.itemsize):
                    self._lowest[name] = column.dtype.type(low)
                    self._columns[name] = (column - low).astype(np.min_scalar_type(high - low))

    def __getitem__(self, name: str) -> Any:
        column, low = self._columns[name], self._lowest.get(name)
        return column if low is None else column.astype(low.dtype) + low

    def unpacked(self) -> Table:
        return {name: self[name] for name in self._columns}


@dataclass
class Outbox(Sized):
    letters: dict[int, Letter]  #: by the block that they go to
    note: object = None  #: something small, for the client

    def __sizeof__(self) -> int:
        return sum(map(sizeof, self.letters.values()))


def each(function: Callable[..., object], *tasks: Iterable[Any], **shared: Any) -> Tasks:
    """A task for each block, which gets that block's entry of each of the `tasks`."""
    call = dask.delayed(function, pure=False)
    return [call(*map(_as_argument, own), **shared) for own in zip(*tasks)]


def _as_argument(value: Any) -> Any:
    # Given a list of tasks as it is, Dask lets go of their futures, and may drop their results.
    return dask.delayed(_listed, pure=False)(*value) if isinstance(value, list) and value else value


def _listed(*values: Any) -> list[Any]:
    return list(values)


def keep(tasks: Tasks) -> Tasks:
    return dask.persist(*tasks, optimize_graph=False)


def fetch(tasks: Tasks) -> list[Any]:
    return list(dask.compute(*tasks, optimize_graph=False))


def attribute(tasks: Tasks, name: str) -> Tasks:
    return each(getattr, tasks, [name] * len(tasks))


def split(to: Array, count: int) -> dict[int, Array]:
    """The rows for each of `count` destinations that has any, in order."""
    order, first = sort_by_counting(to.astype(np.int32, copy=False), count)
    return {int(j): order[first[j] : first[j + 1]] for j in np.flatnonzero(np.diff(first))}


def post(sender: int, table: Table, to: Array, count: int, note: object = None) -> Outbox:
    """Send each row of `table` to its block `to`."""
    pieces = split(to, count).items()
    return Outbox(
        {j: Letter(sender, {k: x.take(rows) for k, x in table.items()}) for j, rows in pieces}, note
    )


def reply(sender: int, sizes: dict[int, int], table: Table) -> Outbox:
    """Send back a table whose rows are, in order, so many for each of the blocks in `sizes`."""
    pieces = zip(sizes, pairwise(np.cumsum([0, *sizes.values()], dtype=np.int64)))
    return Outbox(
        {j: Letter(sender, {k: x[a:b] for k, x in table.items()}) for j, (a, b) in pieces if a < b}
    )


def column(letters: list[Letter], name: str, dtype: type = np.int64) -> Array:
    return np.concatenate([np.empty(0, dtype), *(letter[name] for letter in letters)])


def in_own_order(letters: list[Letter], name: str, to: Array, count: int) -> Array:
    """The replies to rows that were posted to the blocks `to`, in the order of those rows."""
    values = np.empty(len(to), np.int64)
    values[sort_by_counting(to.astype(np.int32), count)[0]] = column(letters, name)
    return values


def letter_to(outbox: Outbox, block: int) -> Letter:
    return outbox.letters[block]


def _summary(outbox: Outbox) -> tuple[list[int], int, Any]:
    return list(outbox.letters), sizeof(outbox), outbox.note


def exchange(outboxes: Tasks, count: int | None = None) -> tuple[Tasks, list[Any]]:
    """End a superstep. Return the letters for each of `count` blocks by sender, and the notes."""
    outboxes = keep(outboxes)
    summaries = fetch(each(_summary, outboxes))
    inboxes: list[list[Any]] = [[] for _ in range(count or len(outboxes))]
    routes = [
        (outbox, j) for outbox, (receivers, _, _) in zip(outboxes, summaries) for j in receivers
    ]
    # Taken out at once. Otherwise a spilled outbox would be read back for each of its letters.
    for (_, j), letter in zip(routes, keep(each(letter_to, *zip(*routes)))):
        inboxes[j].append(letter)
    count_superstep(sum(size for _, size, _ in summaries))
    return inboxes, [note for _, _, note in summaries]


def count_superstep(size: int) -> None:
    logger.debug("a superstep exchanged %d bytes", size)
