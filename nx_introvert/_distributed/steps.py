"""End a superstep: carry each message from its outbox to its receiver.

Dask's shuffle does that with about ten tasks for each block, however many messages there are. The
other way is a task for each message. That is cheaper in two cases: where a block writes to few
others, as on a mesh with its many light supersteps, and where the messages are so large that the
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
from .messages import Inbox, Message, NoteT, Outbox
from .tasks import PerBlock, compute, map_blocks, persist, shuffle_method, task

logger = logging.getLogger("nx_introvert.dask")

#: So many direct messages for each block make about as many tasks as the shuffle.
DIRECT_MESSAGES_PER_BLOCK = 8
#: So many bytes pay for one more.
BYTES_PER_DIRECT_MESSAGE = 2**17


class Mail(NamedTuple, Generic[NoteT]):
    inboxes: PerBlock[Inbox]
    notes: list[NoteT]  #: of the senders
    is_empty: bool


class _Summary(NamedTuple, Generic[NoteT]):
    messages: int
    receivers: Array  #: a mask, packed in bits
    size: int
    note: NoteT


def exchange(outboxes: PerBlock[Outbox[NoteT]], count: int | None = None) -> Mail[NoteT]:
    """Deliver to `count` receivers; by default, to as many as there are senders."""
    if count is None:
        count = len(outboxes)
    outboxes = persist(outboxes)
    summaries = compute(map_blocks(_summary, outboxes, count=count))
    messages = sum(summary.messages for summary in summaries)
    size = sum(summary.size for summary in summaries)
    writes_to = (np.unpackbits(summary.receivers, count=count) for summary in summaries)
    if messages <= DIRECT_MESSAGES_PER_BLOCK * len(outboxes) + size // BYTES_PER_DIRECT_MESSAGE:
        inboxes = _directly(outboxes, [np.flatnonzero(own).tolist() for own in writes_to], count)
    else:
        inboxes = _by_shuffle(outboxes, expected=sum(writes_to, np.zeros(count, np.int64)).tolist())
    count_superstep(size)
    return Mail(inboxes, [summary.note for summary in summaries], is_empty=not messages)


def count_superstep(size: int) -> None:
    logger.debug("a superstep exchanged %d bytes", size)


def _summary(outbox: Outbox[NoteT], count: int) -> _Summary[NoteT]:
    is_receiver = np.zeros(count, np.bool_)
    is_receiver[list(outbox.messages)] = True
    return _Summary(
        len(outbox.messages), np.packbits(is_receiver), outbox.__sizeof__(), outbox.note
    )


def _directly(
    outboxes: PerBlock[Outbox[NoteT]], receivers: list[list[int]], count: int
) -> PerBlock[Inbox]:
    routes = [(sender, receiver) for sender, own in enumerate(receivers) for receiver in own]
    # Taken out at once. Otherwise a spilled outbox would be read back for each of its messages.
    messages = persist(
        [task(_message_to, outboxes[sender], receiver) for sender, receiver in routes]
    )
    received: list[dict[int, object]] = [{} for _ in range(count)]
    for (sender, receiver), message in zip(routes, messages):
        received[receiver][sender] = message
    # Each message is an argument. In a list, Dask would let go of its future, and may drop it.
    return [task(_inbox, list(own), *own.values()) for own in received]


def _message_to(outbox: Outbox[NoteT], receiver: int) -> Message:
    return outbox.messages[receiver]


def _inbox(senders: list[int], *messages: Message) -> Inbox:
    return Inbox(dict(zip(senders, messages)))


def _by_shuffle(outboxes: PerBlock[Outbox[NoteT]], *, expected: list[int]) -> PerBlock[Inbox]:
    """Each message is a row of a frame, whose index then places it in its receiver's partition.

    `expected` has the number of messages for each receiver.
    """
    rows = map_blocks(_as_rows, outboxes, range(len(outboxes)))
    frame = frame_of(rows, meta=_as_rows(Outbox({}, note=None), sender=0))
    count = len(expected)
    divisions = [*range(count), count - 1]  # the last one counts as inside the last partition
    shuffled = frame.set_index("receiver", divisions=divisions, shuffle_method=shuffle_method())
    return persist(map_blocks(_from_rows, shuffled.to_delayed(), expected))


def _as_rows(outbox: Outbox[NoteT], sender: int) -> pd.DataFrame:
    sealed = [
        pickle.dumps(message, pickle.HIGHEST_PROTOCOL) for message in outbox.messages.values()
    ]
    return pd.DataFrame(
        {
            "receiver": pd.Series(list(outbox.messages), dtype="int64"),
            "sender": pd.Series([sender] * len(sealed), dtype="int64"),
            "message": pd.Series(sealed, dtype=pd.ArrowDtype(pa.large_binary())),
        }
    )


def _from_rows(rows: pd.DataFrame, expected: int) -> Inbox:
    messages = dict(zip(rows["sender"].tolist(), map(pickle.loads, rows["message"])))
    if len(messages) != expected:
        raise RuntimeError(
            f"Dask's shuffle delivered {len(messages)} of the {expected} messages that were sent "
            "to a block, so the result would be wrong"
        )
    return Inbox(messages)
