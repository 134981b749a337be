"""The locally balanced cut on blocks: walk the layers forward, and never move a placed node.

A cluster that spans blocks and fits a task is gathered, and is solved whole at the owner of
its centre. Any other goes to `settling`. A side is +1 or -1, and 0 for a node not yet placed.
A *part* of a block is a `Block` that has only some of its edges.
"""

from fractions import Fraction

import dask.dataframe as dd
import numpy as np

from .._core.clustering.trimming import rounded_up
from .._core.cut.forward_walk import settle_around
from .._core.graph import Array, Graph
from .blocks import Block, mirror, with_ghosts
from .decomposition import LayerInBlocks, arc_layers, fitting
from .ids import owner
from .messages import Inbox, Outbox, post
from .network import Network
from .settling import settle
from .steps import exchange
from .tally import tally
from .tasks import PerBlock, compute, field, map_blocks, persist


def locally_balanced_cut(
    network: Network, layers: list[PerBlock[LayerInBlocks]], *, share: Fraction, refine: bool
) -> tuple[int, dd.DataFrame]:
    """Each node gets that `share` of all its edges across.

    That is possible because its first layer has at least twice that share of them.
    """
    blocks = network.blocks
    arc_layer = arc_layers(network, layers)
    sides = persist(map_blocks(_unplaced, blocks))
    needed = map_blocks(_needed, blocks, share=share)
    for index, layer in enumerate(layers):
        parts = persist(map_blocks(_in_layer, blocks, arc_layer, index=index))
        before = persist(map_blocks(_values_in_part, blocks, sides, parts))
        needed_here = map_blocks(_values_in_part, blocks, needed, parts)
        after = _place_layer(network, layer, parts, before, needed_here)
        sides = persist(map_blocks(_with_sides_of_part, blocks, sides, parts, after))
    sides = persist(map_blocks(_all_placed, sides))
    if refine:
        sides = settle(blocks, sides, map_blocks(_needed, blocks, share=Fraction(1, 2)))

    arcs_across = compute(map_blocks(_arcs_across, blocks, sides, mirror(blocks, sides)))
    return sum(arcs_across) // 2, network.node_frame("side", map_blocks(_as_bools, sides), np.bool_)


def _place_layer(
    network: Network,
    layer: PerBlock[LayerInBlocks],
    blocks: PerBlock[Block],
    sides: PerBlock[Array],
    needed: PerBlock[Array],
) -> PerBlock[Array]:
    """Give every node of a layer a side. Here the `blocks` have only that layer's edges."""
    splits = network.ids.splits
    spans = tally(
        splits, field(layer, "center"), map_blocks(Block.is_on_border, blocks), np.maximum
    )
    hosts = persist(map_blocks(_hosts, layer, fitting(network, layer), spans, splits=splits))
    if not any(compute(map_blocks(_has_any_host, hosts))):
        return settle(blocks, sides, map_blocks(_unless_placed, needed, sides))

    # The clusters that span blocks and fit a task go to their hosts, and their sides come back.
    ghosts = mirror(blocks, field(blocks, "nodes"))
    gathered = exchange(map_blocks(_send_to_hosts, blocks, sides, hosts, ghosts))
    solved = exchange(map_blocks(_solve, gathered.inboxes, splits=splits))
    sides = persist(map_blocks(_with_solved, blocks, sides, solved.inboxes))

    # The others are settled where they lie.
    rest = persist(map_blocks(_without_the_gathered, blocks, hosts))
    before = persist(map_blocks(_values_in_part, blocks, sides, rest))
    needed = map_blocks(_values_in_part, blocks, needed, rest)
    after = settle(rest, before, map_blocks(_unless_placed, needed, before))
    return map_blocks(_with_sides_of_part, blocks, sides, rest, after)


def _unplaced(block: Block) -> Array:
    return np.zeros(block.n, np.int8)


def _needed(block: Block, share: Fraction) -> Array:
    return rounded_up(share, block.graph.degrees())


def _unless_placed(needed: Array, side: Array) -> Array:
    return np.where(side == 0, needed, 0)


def _in_layer(block: Block, arc_layer: Array, index: int) -> Block:
    return block.restricted(arc_layer == index)


def _values_in_part(block: Block, values: Array, part: Block) -> Array:
    return values[block.places(part.nodes)]


def _with_sides_of_part(block: Block, side: Array, part: Block, new: Array) -> Array:
    side = side.copy()
    side[block.places(part.nodes)] = new
    return side


def _hosts(layer: LayerInBlocks, fits: Array, spans: Array, splits: Array) -> Array:
    """Return, for each node, the block at which its cluster is gathered, or -1."""
    return np.where(fits & (spans > 0), owner(splits, layer.center), -1).astype(np.int32)


def _has_any_host(host: Array) -> bool:
    return bool((host >= 0).any())


def _send_to_hosts(block: Block, side: Array, host: Array, ghosts: Inbox) -> Outbox[None]:
    tails = block.graph.tails()
    arcs = np.flatnonzero(host[tails] >= 0)
    tails, heads = tails[arcs], block.graph.indices[arcs]
    number = with_ghosts(block.nodes, ghosts)
    return post({"tail": number[tails], "head": number[heads], "side": side[tails]}, host[tails])


def _solve(inbox: Inbox, splits: Array) -> Outbox[None]:
    tails = inbox.column("tail")  # ascending, as the senders and their arcs are
    first_arcs = np.flatnonzero(np.diff(tails, prepend=-1))
    nodes = tails[first_arcs]
    indptr = np.append(first_arcs, len(tails)).astype(np.int32)
    indices = np.searchsorted(nodes, inbox.column("head")).astype(np.int32)
    side = inbox.column("side", np.int8)[first_arcs]
    settle_around(Graph(indptr, indices), side, np.flatnonzero(side == 0))
    return post({"node": nodes, "side": side}, owner(splits, nodes))


def _with_solved(block: Block, side: Array, inbox: Inbox) -> Array:
    side = side.copy()
    side[block.places(inbox.column("node"))] = inbox.column("side", np.int8)
    return side


def _without_the_gathered(block: Block, host: Array) -> Block:
    return block.restricted(np.repeat(host < 0, block.graph.degrees()))


def _all_placed(side: Array) -> Array:
    """Nodes that have only self-loops are in no layer."""
    return np.where(side == 0, np.int8(1), side)


def _arcs_across(block: Block, side: Array, ghosts: Inbox) -> int:
    at_head = with_ghosts(side, ghosts)[block.graph.indices]
    return int(np.count_nonzero(at_head != np.repeat(side, block.graph.degrees())))


def _as_bools(side: Array) -> Array:
    return side < 0
