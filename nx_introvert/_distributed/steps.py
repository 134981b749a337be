"""End a superstep: carry each letter from its outbox to its receiver.

Dask's shuffle does that with a few tasks for each block, however many letters there are. But it
takes some tenths of a second to start, which would triple the time on a mesh with its many light
supersteps. So where every block writes to few others, each letter is a task of its own.
"""

import logging
import pickle
from typing import Generic, NamedTuple

import dask
import dask.dataframe as dd
import pandas as pd
import pyarrow as pa

from .letters import Inbox, Letter, NoteT, Outbox
from .tasks import PerBlock, each, fetch, keep, task

logger = logging.getLogger("nx_introvert.dask")

#: With more letters than this from one block, the shuffle needs fewer tasks.
MAX_DIRECT_LETTERS = 8


class Mail(NamedTuple, Generic[NoteT]):
    inboxes: PerBlock[Inbox]
    notes: list[NoteT]  #: of the senders
    is_empty: bool


class _Summary(NamedTuple, Generic[NoteT]):
    receivers: list[int]  #: cut short where they are too many for direct letters
    size: int
    note: NoteT


def exchange(outboxes: PerBlock[Outbox[NoteT]], count: int | None = None) -> Mail[NoteT]:
    """Deliver to `count` receivers; by default, to as many as there are senders."""
    if count is None:
        count = len(outboxes)
    outboxes = keep(outboxes)
    summaries = fetch(each(_summary, outboxes))
    receivers = [summary.receivers for summary in summaries]
    if max(map(len, receivers)) <= MAX_DIRECT_LETTERS:
        inboxes = _directly(outboxes, receivers, count)
    else:
        inboxes = _by_shuffle(outboxes, count)
    count_superstep(sum(summary.size for summary in summaries))
    return Mail(inboxes, [summary.note for summary in summaries], is_empty=not any(receivers))


def count_superstep(size: int) -> None:
    logger.debug("a superstep exchanged %d bytes", size)


def _summary(outbox: Outbox[NoteT]) -> _Summary[NoteT]:
    receivers = list(outbox.letters)[: MAX_DIRECT_LETTERS + 1]
    return _Summary(receivers, outbox.__sizeof__(), outbox.note)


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


def _by_shuffle(outboxes: PerBlock[Outbox[NoteT]], count: int) -> PerBlock[Inbox]:
    """Each letter is a row of a frame, whose index then places it in its receiver's partition."""
    rows = each(_as_rows, outboxes, range(len(outboxes)))
    meta = _as_rows(Outbox({}, note=None), sender=0)
    divisions = [*range(count), count - 1]  # the last one counts as inside the last partition
    with dask.config.set({"dataframe.convert-string": False}):
        frame = dd.from_delayed(rows, meta, verify_meta=False)
        partitions = frame.set_index("receiver", divisions=divisions).to_delayed()
    return keep(each(_from_rows, partitions))


def _as_rows(outbox: Outbox[NoteT], sender: int) -> pd.DataFrame:
    sealed = [pickle.dumps(letter, pickle.HIGHEST_PROTOCOL) for letter in outbox.letters.values()]
    return pd.DataFrame(
        {
            "receiver": pd.Series(list(outbox.letters), dtype="int64"),
            "sender": pd.Series([sender] * len(sealed), dtype="int64"),
            "letter": pd.Series(sealed, dtype=pd.ArrowDtype(pa.large_binary())),
        }
    )


def _from_rows(rows: pd.DataFrame) -> Inbox:
    letters = map(pickle.loads, rows["letter"])
    return Inbox(dict(zip(rows["sender"].tolist(), letters)))
