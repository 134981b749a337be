"""Facts about clusters that span blocks. The owner of a cluster's name adds them up and answers."""

import numpy as np

from .._core.graph import Array
from .blocks import owner
from .steps import (
    Letter,
    Outbox,
    Tasks,
    column,
    each,
    exchange,
    fetch,
    keep,
    post,
    reply,
)


def tally(splits: Array, names: Tasks, values: Tasks, how: np.ufunc) -> Tasks:
    """For each entry of `names`, all the `values` with that name in any block, reduced by `how`."""
    questions, _ = exchange(each(_ask, range(len(names)), names, values, how=how, splits=splits))
    return _answers(names, each(_add_up, range(len(names)), questions, how=how))


def ranks(splits: Array, names: Tasks) -> Tasks:
    """For each entry of `names`, how many distinct names in any block are lower."""
    questions, _ = exchange(
        each(_ask, range(len(names)), names, names, how=np.minimum, splits=splits)
    )
    before = np.cumsum([0, *fetch(each(_count, questions))], dtype=np.int64).tolist()
    return _answers(names, each(_rank, range(len(names)), questions, before))


def _reduced(names: Array, values: Array, how: np.ufunc) -> tuple[Array, Array]:
    order = np.argsort(names, kind="stable")
    first = np.flatnonzero(np.diff(names[order], prepend=-1))
    return names[order[first]], how.reduceat(values[order].astype(np.int64), first)


def _ask(number: int, names: Array, values: Array, how: np.ufunc, splits: Array) -> Outbox:
    names, values = _reduced(names, values, how)
    return post(number, {"name": names, "value": values}, owner(splits, names), len(splits) + 1)


def _sizes(letters: list[Letter]) -> dict[int, int]:
    return {letter.sender: len(letter["name"]) for letter in letters}


def _add_up(number: int, letters: list[Letter], how: np.ufunc) -> Outbox:
    asked = column(letters, "name")
    names, totals = _reduced(asked, column(letters, "value"), how)
    return reply(
        number, _sizes(letters), {"name": asked, "value": totals[np.searchsorted(names, asked)]}
    )


def _count(letters: list[Letter]) -> int:
    return len(np.unique(column(letters, "name")))


def _rank(number: int, letters: list[Letter], before: int) -> Outbox:
    asked = column(letters, "name")
    return reply(
        number,
        _sizes(letters),
        {"name": asked, "value": before + np.unique(asked, return_inverse=True)[1]},
    )


def _answers(names: Tasks, outboxes: Tasks) -> Tasks:
    return keep(each(_look_up, names, exchange(outboxes)[0]))


def _look_up(names: Array, letters: list[Letter]) -> Array:
    """The owners' ranges ascend, and so do the names in their answers."""
    return column(letters, "value")[np.searchsorted(column(letters, "name"), names)]
