"""A graph in blocks. Each owns a range of nodes with their adjacency, and has ghosts for the rest.

The nodes of block I that have a neighbour in J are exactly the ghosts that J has from I. Both sides
list them in ascending order, so values travel between them without any ids.
"""

from dataclasses import dataclass

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._convert.graphs.indexed import require_32_bits
from .._core.graph import Array, Graph
from .._core.grouping import compacted, sort_by_counting
from . import frames
from .steps import (
    Letter,
    Outbox,
    Sized,
    Table,
    Tasks,
    attribute,
    column,
    each,
    exchange,
    fetch,
    in_own_order,
    keep,
    reply,
    split,
)

#: A block gets at most about this many edges' worth of arcs, and no more than a partition's.
BLOCK_EDGES = 1_250_000
#: The ids sampled from each partition, to choose the ranges.
SAMPLE = 512


@dataclass
class Block(Sized):
    number: int
    nodes: Array  #: their ids, ascending
    graph: Graph
    ghosts: Array  #: block J owns the ghosts ``ghosts[J]:ghosts[J + 1]``
    shared: dict[int, Array]  #: the nodes that are ghosts in each other block

    def __sizeof__(self) -> int:
        arrays = self.nodes, self.graph.indptr, self.graph.indices, *self.shared.values()
        return sum(array.nbytes for array in arrays)

    def tell(self, table: Table, note: object = None) -> Outbox:
        """Send values of the nodes to the blocks where they are ghosts."""
        pieces = ((j, {k: x[own] for k, x in table.items()}) for j, own in self.shared.items())
        return Outbox({j: Letter(self.number, piece) for j, piece in pieces}, note)

    def owners(self, ghosts: Array) -> Array:
        return np.repeat(np.arange(len(self.ghosts) - 1, dtype=np.int32), np.diff(self.ghosts))[
            ghosts
        ]

    def restricted(self, arcs: Array) -> "Block":
        """Only these arcs, which every block must choose alike, and the nodes that have any."""
        tails, heads, n = self.graph.tails()[arcs], self.graph.indices[arcs], self.graph.n
        kept, place = compacted(np.append(tails, heads), n + int(self.ghosts[-1]))
        ghosts = np.searchsorted(kept, n + self.ghosts)
        own = self.nodes[kept[: ghosts[0]]]
        return _block(
            self.number, own, place[: len(tails)], place[len(tails) :], ghosts - ghosts[0]
        )


def _block(number: int, nodes: Array, tails: Array, heads: Array, ghosts: Array) -> Block:
    """From arcs that are sorted by their tails."""
    n = len(nodes)
    indptr = np.append(0, np.bincount(tails, minlength=n).cumsum(dtype=np.int64)).astype(np.int32)
    block = Block(number, nodes, Graph(indptr, heads.copy()), ghosts, {})
    leaving = np.flatnonzero(heads >= n)
    for j, arcs in split(block.owners(heads[leaving] - n), len(ghosts) - 1).items():
        own = tails[leaving[arcs]]
        block.shared[j] = own[np.diff(own, prepend=-1) != 0]
    return block


@dataclass
class Rows(Sized):
    """The rows that a block owns, those of its nodes as lower ends, in the order they came."""

    arc: Array  #: each one's arc; for a self-loop, -1 less its node
    senders: dict[int, int]  #: how many came from each partition
    lists: pa.Array | None


@dataclass
class _Built(Sized):
    block: Block
    rows: Rows


@dataclass
class Network:
    """What the client knows of a graph: its tasks, and a few numbers."""

    frame: dd.DataFrame
    parts: Tasks
    names: tuple[str, str]
    splits: Array  #: block J owns the ids from ``splits[J - 1]`` on
    blocks: Tasks
    rows: Tasks
    m: int  #: without the self-loops
    n: int  #: one more than the largest id
    task_edges: int  #: how many edges fit a task
    color_range: tuple[int, int]  #: of the column of lists

    def per_row(self, tables: Tasks, *names: str) -> dd.DataFrame:
        """The input with new columns, from a table for the rows of each block."""
        letters, _ = exchange(
            each(_return_rows, range(len(tables)), self.rows, tables), len(self.parts)
        )
        parts = each(_assign, self.parts, letters, names=self.names, splits=self.splits, new=names)
        return frames.frame_of(parts, self.frame, **dict.fromkeys(names, np.int64))


def owner(splits: Array, ids: Array) -> Array:
    return np.searchsorted(splits, ids, "right")


def read_network(frame: dd.DataFrame, names: tuple[str, str], lists: str | None = None) -> Network:
    parts = frames.partitions(frame, "edges", names, lists)
    samples, sizes, proper, largest, lowest, highest = zip(
        *fetch(each(_survey, parts, names=names, lists=lists))
    )
    count = max(len(parts), -(-sum(sizes) // BLOCK_EDGES))
    ids = np.concatenate(samples)
    weights = np.concatenate(
        [np.full(len(x), size / max(len(x), 1), np.float64) for x, size in zip(samples, sizes)]
    )
    order = np.argsort(ids)
    quantiles = np.searchsorted(
        weights[order].cumsum(dtype=np.float64),
        np.arange(1, count, dtype=np.int64) * sum(sizes) / count,
    )
    splits = np.unique(ids[order][quantiles.clip(max=len(ids) - 1)]) if len(ids) else ids

    sent = each(_send_arcs, range(len(parts)), parts, names=names, lists=lists, splits=splits)
    letters, _ = exchange(sent, len(splits) + 1)
    built = each(_build, range(len(letters)), letters, splits=splits, has_lists=lists is not None)
    held = keep([*attribute(built, "block"), *attribute(built, "rows")])
    totals = sum(proper), max(largest) + 1, max(-(-sum(sizes) // count), 1)
    colors = min(lowest), max(highest)
    return Network(
        frame, parts, names, splits, held[: len(built)], held[len(built) :], *totals, colors
    )


def _survey(
    part: pd.DataFrame, names: tuple[str, str], lists: str | None
) -> tuple[Array, int, int, int, int, int]:
    """Check a partition. Return a sample of ids, its rows and edges, and the largest values."""
    low, high = frames.ends(part, names)
    colors = low[:0] if lists is None else frames.flat(frames.list_column(part, lists))[1]
    rows = np.random.default_rng(0).integers(max(len(low), 1), size=SAMPLE if len(low) else 0)
    counts = len(low), int(np.count_nonzero(low != high)), int(high.max(initial=0))
    return (
        np.append(low[rows], high[rows]),
        *counts,
        int(colors.min(initial=0)),
        int(colors.max(initial=0)),
    )


def _send_arcs(
    number: int, part: pd.DataFrame, names: tuple[str, str], lists: str | None, splits: Array
) -> Outbox:
    low, high = frames.ends(part, names)
    own = None if lists is None else frames.list_column(part, lists)
    tails, heads = np.append(low, high[low != high]), np.append(high, low[low != high])
    letters = {}
    for j, arcs in split(owner(splits, tails), len(splits) + 1).items():
        table = {"tail": tails[arcs], "head": heads[arcs]}
        letters[j] = Letter(
            number, table if own is None else table | {"lists": own.take(arcs[arcs < len(low)])}
        )
    return Outbox(letters)


def _build(number: int, letters: list[Letter], splits: Array, has_lists: bool) -> _Built:
    ends = np.append(column(letters, "tail"), column(letters, "head"))
    require_32_bits(0, len(ends))
    lowest = int(ends.min()) if len(ends) else 0
    ends -= lowest
    ids, place = compacted(ends, int(ends.max(initial=0)) + 1)
    del ends
    ids, (tails, heads) = ids.astype(np.int64) + lowest, place.reshape(2, -1)
    is_row, is_loop = tails <= heads, tails == heads

    # The block's own ids are one run among all that it has met. They move to the front.
    first = np.concatenate([[0], np.searchsorted(ids, splits), [len(ids)]])
    a, b = int(first[number]), int(first[number + 1])
    tails, heads = (
        tails - a,
        np.where(heads < a, heads + (b - a), np.where(heads < b, heads - a, heads)),
    )
    proper = np.flatnonzero(~is_loop)
    order = proper[sort_by_counting(tails[proper], b - a)[0]]
    block = _block(
        number,
        ids[a:b].copy(),
        tails[order],
        heads[order],
        first - (b - a) * (np.arange(len(first), dtype=np.int64) > number),
    )

    arc = -1 - tails
    arc[order] = np.arange(len(order), dtype=np.int32)
    senders = {x.sender: int(np.count_nonzero(x["tail"] <= x["head"])) for x in letters}
    lists = None
    if has_lists:
        lists = pa.concat_arrays(
            [pa.array([], pa.large_list(pa.int64())), *(x["lists"] for x in letters)]
        )
    return _Built(block, Rows(arc[is_row], senders, lists))


def _return_rows(number: int, rows: Rows, table: Letter) -> Outbox:
    return reply(number, rows.senders, table.unpacked())


def _assign(
    part: pd.DataFrame,
    letters: list[Letter],
    names: tuple[str, str],
    splits: Array,
    new: tuple[str, ...],
) -> pd.DataFrame:
    to = owner(splits, frames.ends(part, names)[0])
    return part.assign(**{name: in_own_order(letters, name, to, len(splits) + 1) for name in new})


def with_ghosts(values: Array, letters: list[Letter]) -> Array:
    """The values of a block's nodes, followed by those that its neighbours told of its ghosts."""
    return np.concatenate([values, *(letter["value"] for letter in letters)])


def mirror(blocks: Tasks, values: Tasks) -> Tasks:
    """For each block, the letters that hold the `values` of its ghosts, under the name "value"."""
    return exchange(each(_tell_values, blocks, values))[0]


def _tell_values(block: Block, values: Array) -> Outbox:
    return block.tell({"value": values})
