"""From a frame of edges to blocks, and from the blocks' results back to frames."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._convert.graphs.indexed import require_32_bits
from .._core.graph import Array, Edges
from .._core.grouping import compacted, sort_by_counting
from .blocks import Block, block_of
from .frames import Held, Names, frame_of, hold
from .ids import Ids, NumberedIds, ids_in, low_and_high, number_ids, owner
from .lists import all_colors, int_list_column, joined_lists
from .messages import Inbox, Message, Outbox, reply, split
from .steps import exchange
from .tasks import PerBlock, Sized, field, map_blocks, persist_pairs


@dataclass
class Rows(Sized):
    """The rows of the frame whose lower end a block owns, in the order in which they came."""

    arc: Array  #: each one's arc; for a self-loop at the node v, -1 - v
    by_sender: dict[int, int]  #: how many came from each partition
    lists: pa.Array | None

    def ends(self, block: Block, chosen: Array) -> Edges:
        """The lower and the higher end of some rows, as the block's graph numbers them."""
        arc = self.arc[chosen]
        is_proper = arc >= 0
        tails, heads = -1 - arc, -1 - arc
        tails[is_proper] = block.graph.tails()[arc[is_proper]]
        heads[is_proper] = block.graph.indices[arc[is_proper]]
        return Edges(tails, heads)


class Network(NamedTuple):
    """What the client knows of a graph: its tasks, and a few numbers."""

    frame: Held
    ids: NumberedIds
    blocks: PerBlock[Block]
    rows: PerBlock[Rows]
    m: int  #: without the self-loops
    lowest_color: int  #: in the column of lists, or 0 if that is lower
    highest_color: int

    @property
    def task_edges(self) -> int:
        """How many edges *fit a task*: as many as an average block has."""
        return max(math.ceil(self.ids.total / 2 / len(self.blocks)), 1)

    def with_columns(self, results: PerBlock[Message], names: Sequence[str]) -> dd.DataFrame:
        """The user's frame with new columns of ints, from a table of each block's `Rows`."""
        returned = exchange(map_blocks(_return_rows, self.rows, results), len(self.frame.parts))
        parts = map_blocks(
            _assign,
            self.frame.parts,
            self.ids.numbers,
            returned.inboxes,
            splits=self.ids.splits,
            names=names,
        )
        meta = self.frame.meta.assign(**dict.fromkeys(names, np.empty(0, np.int64)))
        return frame_of(parts, meta, self.frame.divisions)

    def node_frame(self, name: str, values: PerBlock[Array], dtype: type) -> dd.DataFrame:
        """A frame with a row for each node: its id, and its value in the column `name`."""
        ids = field(self.blocks, "nodes") if self.ids.names is None else self.ids.names
        parts = map_blocks(_node_rows, ids, values, name=name, dtype=self.ids.dtype)
        meta = _node_rows(np.empty(0, np.int64), np.empty(0, dtype), name, self.ids.dtype)
        return frame_of(parts, meta)


def read_network(
    edges: dd.DataFrame, ends: Names, *, lists: str | None = None, adds: Sequence[str] = ()
) -> Network:
    """`adds` are the columns that the result will add to `edges`, if it is a frame of edges."""
    frame = hold(edges, "edges", ends, lists=lists, adds=adds)
    ids = number_ids(map_blocks(ids_in, frame.parts, columns=ends))

    sent = map_blocks(_send_arcs, frame.parts, ids.numbers, lists=lists, splits=ids.splits)
    arcs = exchange(sent, ids.blocks)
    built = map_blocks(
        _build, range(ids.blocks), arcs.inboxes, splits=ids.splits, has_lists=lists is not None
    )
    blocks, rows = persist_pairs(built)
    return Network(
        frame,
        ids,
        blocks,
        rows,
        m=sum(note.edges for note in arcs.notes),
        lowest_color=min(note.lowest_color for note in arcs.notes),
        highest_color=max(note.highest_color for note in arcs.notes),
    )


class _Sent(NamedTuple):
    edges: int  #: without the self-loops
    lowest_color: int
    highest_color: int


def _send_arcs(
    part: pd.DataFrame, numbers: Array, lists: str | None, splits: Array
) -> Outbox[_Sent]:
    """Each row goes to the owners of both its ends, and its list to that of the lower end."""
    low, high = low_and_high(numbers)
    is_proper = low != high
    tails, heads = np.append(low, high[is_proper]), np.append(high, low[is_proper])
    own_lists = joined_lists([]) if lists is None else int_list_column(part, lists)

    messages = {}
    for block, arcs in split(owner(splits, tails)).items():
        table = {"tail": tails[arcs], "head": heads[arcs]}
        if lists is not None:
            table["lists"] = own_lists.take(arcs[arcs < len(low)])
        messages[block] = Message(table)
    colors = all_colors(own_lists)
    edges = int(np.count_nonzero(is_proper))
    return Outbox(messages, _Sent(edges, int(colors.min(initial=0)), int(colors.max(initial=0))))


def _build(number: int, inbox: Inbox, splits: Array, has_lists: bool) -> tuple[Block, Rows]:
    met, arcs = _compacted_arcs(inbox)
    is_row = arcs.tails <= arcs.heads
    is_loop = arcs.tails == arcs.heads

    # The block's own nodes are one run among all that it has met. They move to the front:
    # if it owns the third and fourth of five, the five become 2, 3, 0, 1, 4.
    first_of_block = np.concatenate([[0], np.searchsorted(met, splits), [len(met)]])
    start, stop = first_of_block[number : number + 2].tolist()
    n = stop - start
    renumbered = np.arange(len(met), dtype=np.int32)
    renumbered[:start] += n
    renumbered[start:stop] -= start
    arcs = Edges(renumbered[arcs.tails], renumbered[arcs.heads])
    ghost_starts = first_of_block.copy()
    ghost_starts[number + 1 :] -= n

    proper = np.flatnonzero(~is_loop)
    by_tail, _ = sort_by_counting(arcs.tails[proper], n)
    order = proper[by_tail]
    block = block_of(number, met[start:stop].copy(), arcs.take(order), ghost_starts)

    arc = -1 - arcs.tails  # which stays for the self-loops
    arc[order] = np.arange(len(order), dtype=np.int32)
    by_sender = {
        sender: int(np.count_nonzero(message["tail"] <= message["head"]))
        for sender, message in inbox.messages.items()
    }
    lists = joined_lists(inbox.pieces("lists")) if has_lists else None
    return block, Rows(arc[is_row], by_sender, lists)


def _compacted_arcs(inbox: Inbox) -> tuple[Array, Edges]:
    """The nodes that the arcs meet, ascending; and the arcs between their places."""
    ends = np.append(inbox.column("tail"), inbox.column("head"))
    require_32_bits(0, len(ends))
    lowest = int(ends.min()) if len(ends) else 0
    ends -= lowest  # so that a narrow range of large numbers needs only a small table
    met, places = compacted(ends, int(ends.max(initial=0)) + 1)
    return met.astype(np.int64) + lowest, Edges(*np.split(places, 2))


def _return_rows(rows: Rows, results: Message) -> Outbox[None]:
    return reply(results.table(), rows.by_sender)


def _assign(
    part: pd.DataFrame, numbers: Array, inbox: Inbox, splits: Array, names: Sequence[str]
) -> pd.DataFrame:
    low, _ = low_and_high(numbers)
    to = owner(splits, low)
    return part.assign(**{name: inbox.replies_to(to, name) for name in names})


def _node_rows(ids: "Ids | Array", values: Array, name: str, dtype: Any) -> pd.DataFrame:
    return pd.DataFrame({"node": pd.Series(ids).astype(dtype), name: values})
