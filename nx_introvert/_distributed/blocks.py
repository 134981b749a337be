"""A graph in blocks. Each owns a range of nodes with their adjacency, and has ghosts for the rest.

The nodes of block I that have a neighbour in J are exactly the ghosts that J has from I. Both sides
list them in ascending order, so values travel between them without any ids.
"""

from dataclasses import dataclass

import numpy as np

from .._core.graph import Array, Edges, Graph
from .._core.grouping import compacted
from .messages import Inbox, Outbox, send, split
from .steps import exchange
from .tasks import PerBlock, map_blocks


@dataclass
class Block:
    """One part of the graph. Its own n nodes come first, and ghost i is the node n + i."""

    number: int
    nodes: Array  #: their numbers in the whole graph, ascending
    graph: Graph
    ghost_starts: Array  #: for each block, the first ghost that it owns; and then their count
    shared: dict[int, Array]  #: for each other block, the nodes that are ghosts there

    def __sizeof__(self) -> int:
        arrays = self.nodes, self.graph.indptr, self.graph.indices, *self.shared.values()
        return sum(array.nbytes for array in arrays)

    @property
    def n(self) -> int:
        return self.graph.n

    @property
    def ghost_count(self) -> int:
        return int(self.ghost_starts[-1])

    def is_on_border(self) -> Array:
        """Return a mask of the nodes that have a neighbour in another block."""
        is_shared = np.zeros(self.n, np.bool_)
        for nodes in self.shared.values():
            is_shared[nodes] = True
        return is_shared

    def places(self, nodes: Array) -> Array:
        """Turn the nodes' numbers in the whole graph into those in this block."""
        return np.searchsorted(self.nodes, nodes)

    def owners(self, ghosts: Array) -> Array:
        blocks = np.arange(len(self.ghost_starts) - 1, dtype=np.int32)
        return np.repeat(blocks, np.diff(self.ghost_starts))[ghosts]

    def tell(self, values: Array) -> Outbox[None]:
        """Send the nodes' values to the blocks where they are ghosts, for `with_ghosts`."""
        return send({"value": values}, self.shared)

    def restricted(self, is_kept: Array) -> "Block":
        """Keep only these arcs, which all blocks must choose alike, and their nodes."""
        if is_kept.all() and self.graph.degrees().all():  # as in a graph that is one cluster
            return self
        ends = np.append(self.graph.tails()[is_kept], self.graph.indices[is_kept])
        kept, renumbered = compacted(ends, self.n + self.ghost_count)
        starts = np.searchsorted(kept, self.n + self.ghost_starts)
        n = starts[0]
        arcs = Edges(*np.split(renumbered, 2))
        return block_of(self.number, self.nodes[kept[:n]], arcs, starts - n)


def block_of(number: int, nodes: Array, arcs: Edges, ghost_starts: Array) -> Block:
    """Build a block from arcs that are sorted by their tails."""
    n = len(nodes)
    indptr = np.zeros(n + 1, np.int32)
    np.cumsum(np.bincount(arcs.tails, minlength=n), out=indptr[1:], dtype=np.int32)
    block = Block(number, nodes, Graph(indptr, arcs.heads.copy()), ghost_starts, shared={})
    leaving = arcs.take(arcs.heads >= n)
    for other, own_arcs in split(block.owners(leaving.heads - n)).items():
        tails = leaving.tails[own_arcs]
        is_new = np.diff(tails, prepend=-1) != 0
        block.shared[other] = tails[is_new]
    return block


def mirror(blocks: PerBlock[Block], values: PerBlock[Array]) -> PerBlock[Inbox]:
    """A superstep in which each block learns the `values` of its ghosts."""
    return exchange(map_blocks(Block.tell, blocks, values)).inboxes


def with_ghosts(values: Array, mirrored: Inbox) -> Array:
    """The values of a block's nodes, followed by those of its ghosts."""
    return np.concatenate([values, *mirrored.pieces("value")])
