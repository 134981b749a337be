"""Give each id a number, and each block a range of the numbers.

Non-negative 64-bit ints are their own numbers. Any other id gets its rank among all ids, which the
block that owns it works out. The client sees only a sample.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from .._convert.tables.columns import without_metadata
from .._core.graph import Array
from .._core.grouping import compacted, inverse
from .frames import codes_of, joined, plain_values
from .messages import Inbox, Outbox, post, reply
from .steps import exchange
from .tasks import PerBlock, Sized, compute, field, map_blocks, persist, task

Ids: TypeAlias = "pd.Series[Any]"

#: A block gets at most about this many ends of edges, and no more than a partition has on average.
BLOCK_ENDS = 2_500_000
#: The ids sampled from each partition, to choose the ranges.
SAMPLED_IDS = 1024
#: pandas' names for the kinds of values that can be ids. A float may be an int that lost digits.
_KINDS = ("integer", "string", "bytes", "date", "datetime", "datetime64", "decimal")


class NumberedIds(NamedTuple):
    numbers: PerBlock[Array]  #: per partition, the number of each of its ids
    splits: Array  #: block J owns the numbers from ``splits[J - 1]`` on
    limit: int  #: one more than the largest number
    total: int  #: how many ids the partitions have, with repeats
    dtype: Any  #: pandas' type of the ids
    names: PerBlock[Ids] | None  #: per block, the ids that it owns; None if they are the numbers

    @property
    def blocks(self) -> int:
        return len(self.splits) + 1

    def id_of(self, number: int) -> object:
        """Fetch the user's id of a node, for an error message."""
        if self.names is None:
            return number
        block = int(np.searchsorted(self.splits, number, "right"))
        first = int(self.splits[block - 1]) if block else 0
        return compute([task(_entry, self.names[block], number - first)])[0]


def _entry(ids: Ids, position: int) -> object:
    return ids.iloc[[position]].tolist()[0]


def owner(splits: Array, numbers: Array) -> Array:
    return np.searchsorted(splits, numbers, "right")


def ids_in(part: pd.DataFrame, columns: Sequence[str]) -> Ids:
    """Join those columns of a partition end to end."""
    read = []
    for name in columns:
        if part[name].isna().any():
            raise ValueError(f"the column {name!r} has a null id; drop those rows first")
        read.append(plain_values(part[name]))
        _require_one_kind(read[-1], f"the column {name!r}")
    ids = joined(read)
    _require_one_kind(ids, f"the columns {' and '.join(map(repr, columns))} together")
    return ids


def _require_one_kind(ids: Ids, where: str) -> None:
    kind = pd.api.types.infer_dtype(ids)
    if len(ids) and kind not in _KINDS:
        raise TypeError(
            f"{where} must hold ids of one kind, namely ints, strings, bytes or dates, not {kind} "
            "values; convert them with `astype`"
        )
    if len(ids) and ids.dtype == object and kind in ("date", "datetime"):
        forms = {(isinstance(x, datetime), getattr(x, "tzinfo", None) is None) for x in ids}
        if len(forms) > 1:  # which Python cannot sort
            raise TypeError(
                f"{where} must hold ids of one kind, but mixes dates, times with a zone or times "
                "without one; convert them with `pd.to_datetime`"
            )


def number_ids(ids: PerBlock[Ids]) -> NumberedIds:
    surveys = compute(map_blocks(_survey, ids))
    total = sum(survey.length for survey in surveys)
    blocks = max(len(ids), math.ceil(total / BLOCK_ENDS))
    splitters = _splitters(surveys, blocks)

    largest = [survey.largest for survey in surveys if survey.largest is not None]
    if len(largest) == len(surveys):
        numbers = map_blocks(_as_numbers, ids)
        dtype = np.int64 if splitters.dtype.kind in "iu" else splitters.dtype  # if there are none
        return NumberedIds(numbers, _as_numbers(splitters), max(largest) + 1, total, dtype, None)

    # Each partition sends its distinct ids to their owners, who sort them and reply with the ranks.
    distinct = persist(map_blocks(_distinct, ids, dtype=splitters.dtype))
    asked = exchange(map_blocks(_ask, distinct, splitters=splitters.array), len(splitters) + 1)
    owned = persist(map_blocks(_owned, asked.inboxes, dtype=splitters.dtype))
    names = persist(field(owned, "distinct.ids"))
    firsts = np.cumsum([0, *compute(map_blocks(len, names))], dtype=np.int64)
    answered = exchange(map_blocks(_answer, owned, firsts[:-1].tolist()), len(ids))
    numbers = persist(map_blocks(_look_up, distinct, answered.inboxes))
    return NumberedIds(numbers, firsts[1:-1], int(firsts[-1]), total, splitters.dtype, names)


class _Survey(NamedTuple):
    sample: Ids
    length: int
    largest: int | None  #: None unless the ids can be their own numbers


def _survey(ids: Ids) -> _Survey:
    if not len(ids):
        return _Survey(ids, 0, largest=0)
    sampled = np.random.default_rng(0).integers(len(ids), size=SAMPLED_IDS)
    if ids.dtype.kind not in "iu":
        return _Survey(ids.take(sampled), len(ids), largest=None)
    sampled[:2] = ids.argmin(), ids.argmax()  # so that the samples' common type holds every id
    are_numbers = ids.min() >= 0 and int(ids.max()) < 2**63
    return _Survey(ids.take(sampled), len(ids), int(ids.max()) if are_numbers else None)


def _splitters(surveys: list[_Survey], blocks: int) -> Ids:
    """The first id of each block but the first, so that the blocks get about equally many ends."""
    sample = joined([survey.sample for survey in surveys])
    _require_one_kind(sample, "the partitions of all given frames together")
    if not len(sample):
        return sample
    stands_for = np.repeat([survey.length for survey in surveys if survey.length], SAMPLED_IDS)
    order = sample.argsort().to_numpy()
    below = np.cumsum(stands_for[order], dtype=np.float64)
    quantiles = np.searchsorted(below, np.linspace(0, below[-1], blocks + 1)[1:-1])
    return sample.take(order[quantiles]).drop_duplicates()


def _as_numbers(ids: Ids) -> Array:
    return ids.to_numpy(np.int64)


@dataclass
class _Distinct(Sized):
    ids: Ids  #: ascending
    place: Array  #: for each of the given ids, its place among those


def _distinct(ids: Ids, dtype: Any) -> _Distinct:
    ids = ids.astype(dtype)
    used, codes = compacted(codes_of(ids), len(ids))
    a_row_of_each = np.empty(len(used), np.int64)
    a_row_of_each[codes] = np.arange(len(ids), dtype=np.int64)
    order = ids.take(a_row_of_each).argsort().to_numpy()
    return _Distinct(without_metadata(ids.take(a_row_of_each[order])), inverse(order)[codes])


def _ask(distinct: _Distinct, splitters: Any) -> Outbox[None]:
    first_of_block = np.asarray(distinct.ids.searchsorted(splitters))
    to = owner(first_of_block, np.arange(len(distinct.ids), dtype=np.int64))
    return post({"id": distinct.ids.array}, to)


@dataclass
class _Owned(Sized):
    distinct: _Distinct  #: of the ids that a block was asked about
    rows_by_sender: dict[int, int]


def _owned(inbox: Inbox, dtype: Any) -> _Owned:
    asked = joined([pd.Series(piece, dtype=dtype) for piece in inbox.pieces("id")])
    return _Owned(_distinct(asked, dtype), inbox.rows_by_sender())


def _answer(owned: _Owned, first: int) -> Outbox[None]:
    return reply({"number": owned.distinct.place.astype(np.int64) + first}, owned.rows_by_sender)


def _look_up(distinct: _Distinct, inbox: Inbox) -> Array:
    """The owners' ranges ascend, so their answers come in the order of the distinct ids."""
    return inbox.column("number")[distinct.place]


def low_and_high(numbers: Array) -> tuple[Array, Array]:
    """The lower and the higher end of each row, from the numbers of a partition's two columns."""
    sources, targets = np.split(numbers, 2)
    return np.minimum(sources, targets), np.maximum(sources, targets)
