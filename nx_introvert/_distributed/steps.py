"""End a superstep: carry each letter from its outbox to its receiver.

Dask's shuffle does that with about ten tasks for each block, however many letters there are. The
other way is a task for each letter. That is cheaper in two cases: where a block writes to few
others, as on a mesh with its many light supersteps, and where the letters are so large that the
shuffle's copies cost more than a task. A block sends a bounded amount, so either way the tasks grow
as the blocks do.
"""

import logging
import pickle
from typing import Generic, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from .._core.graph import Array
from .frames import frame_of
from .letters import Inbox, Letter, NoteT, Outbox
from .tasks import PerBlock, each, fetch, keep, shuffle_method, task

logger = logging.getLogger("nx_introvert.dask")

#: So many direct letters for each block make about as many tasks as the shuffle.
DIRECT_LETTERS_PER_BLOCK = 8
#: So many bytes pay for one more.
BYTES_PER_DIRECT_LETTER = 2**17


class Mail(NamedTuple, Generic[NoteT]):
    inboxes: PerBlock[Inbox]
    notes: list[NoteT]  #: of the senders
    is_empty: bool


class _Summary(NamedTuple, Generic[NoteT]):
    letters: int
    receivers: Array  #: a mask, packed in bits
    size: int
    note: NoteT


def exchange(outboxes: PerBlock[Outbox[NoteT]], count: int | None = None) -> Mail[NoteT]:
    """Deliver to `count` receivers; by default, to as many as there are senders."""
    if count is None:
        count = len(outboxes)
    outboxes = keep(outboxes)
    summaries = fetch(each(_summary, outboxes, count=count))
    letters = sum(summary.letters for summary in summaries)
    size = sum(summary.size for summary in summaries)
    writes_to = (np.unpackbits(summary.receivers, count=count) for summary in summaries)
    if letters <= DIRECT_LETTERS_PER_BLOCK * len(outboxes) + size // BYTES_PER_DIRECT_LETTER:
        inboxes = _directly(outboxes, [np.flatnonzero(own).tolist() for own in writes_to], count)
    else:
        inboxes = _by_shuffle(outboxes, expected=sum(writes_to, np.zeros(count, np.int64)).tolist())
    count_superstep(size)
    return Mail(inboxes, [summary.note for summary in summaries], is_empty=not letters)


def count_superstep(size: int) -> None:
    logger.debug("a superstep exchanged %d bytes", size)


def _summary(outbox: Outbox[NoteT], count: int) -> _Summary[NoteT]:
    is_receiver = np.zeros(count, np.bool_)
    is_receiver[list(outbox.letters)] = True
    return _Summary(len(outbox.letters), np.packbits(is_receiver), outbox.__sizeof__(), outbox.note)


def _directly(
    outboxes: PerBlock[Outbox[NoteT]], receivers: list[list[int]], count: int
) -> PerBlock[Inbox]:
    routes = [(sender, receiver) for sender, own in enumerate(receivers) for receiver in own]
    # Taken out at once. Otherwise a spilled outbox would be read back for each of its letters.
    letters = keep([task(_letter_to, outboxes[sender], receiver) for sender, receiver in routes])
    received: list[dict[int, object]] = [{} for _ in range(count)]
    for (sender, receiver), letter in zip(routes, letters):
        received[receiver][sender] = letter
    # Each letter is an argument. In a list, Dask would let go of its future, and may drop it.
    return [task(_inbox, list(own), *own.values()) for own in received]


def _letter_to(outbox: Outbox[NoteT], receiver: int) -> Letter:
    return outbox.letters[receiver]


def _inbox(senders: list[int], *letters: Letter) -> Inbox:
    return Inbox(dict(zip(senders, letters)))


def _by_shuffle(outboxes: PerBlock[Outbox[NoteT]], *, expected: list[int]) -> PerBlock[Inbox]:
    """Each letter is a row of a frame, whose index then places it in its receiver's partition.

    `expected` has the number of letters for each receiver.
    """
    rows = each(_as_rows, outboxes, range(len(outboxes)))
    frame = frame_of(rows, meta=_as_rows(Outbox({}, note=None), sender=0))
    count = len(expected)
    divisions = [*range(count), count - 1]  # the last one counts as inside the last partition
    shuffled = frame.set_index("receiver", divisions=divisions, shuffle_method=shuffle_method())
    return keep(each(_from_rows, shuffled.to_delayed(), expected))


def _as_rows(outbox: Outbox[NoteT], sender: int) -> pd.DataFrame:
    sealed = [pickle.dumps(letter, pickle.HIGHEST_PROTOCOL) for letter in outbox.letters.values()]
    return pd.DataFrame(
        {
            "receiver": pd.Series(list(outbox.letters), dtype="int64"),
            "sender": pd.Series([sender] * len(sealed), dtype="int64"),
            "letter": pd.Series(sealed, dtype=pd.ArrowDtype(pa.large_binary())),
        }
    )


def _from_rows(rows: pd.DataFrame, expected: int) -> Inbox:
    letters = dict(zip(rows["sender"].tolist(), map(pickle.loads, rows["letter"])))
    if len(letters) != expected:
        raise RuntimeError(
            f"Dask's shuffle delivered {len(letters)} of the {expected} messages that were sent to "
            "a block, so the result would be wrong"
        )
    return Inbox(letters)
