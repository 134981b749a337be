"""Settle the nodes of a cluster that is too large for one task. All blocks work at once.

A node with no neighbour in another block moves whenever it gains. One at the border must bid
first, as `_core/cut/bidding.py` explains. So the cut grows in each superstep, and the steps end.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from .._core.cut.bidding import sure_to_gain
from .._core.cut.layered import settle_around
from .._core.graph import Array, Graph
from .._core.runtime.randomness import derive, uniform
from .blocks import Block, mirror, with_ghosts
from .letters import Inbox, Outbox
from .steps import exchange
from .tasks import PerBlock, Sized, each, keep

#: A node's side and its bid travel in one byte, as ``side * (1 + bid)``.
HIGHEST_BID = 126


@dataclass
class _State(Sized):
    side: Array
    bid: Array  #: 0 for a node that does not want to move
    inner: Array  #: the free nodes that have no neighbour in another block
    border: Array  #: the other free nodes
    has_news: bool  #: whether a node at the border has moved, or bids


def settle(
    blocks: PerBlock[Block], sides: PerBlock[Array], is_free: PerBlock[Array]
) -> PerBlock[Array]:
    """Give each free node half of its edges across, placing those that have no side yet."""
    states = keep(each(_place, blocks, sides, is_free, mirror(blocks, sides)))
    for step in itertools.count():
        mail = exchange(each(_tell, blocks, states))
        if not any(mail.notes):
            break
        states = keep(each(_move, blocks, states, mail.inboxes, seed=derive(0, step)))
    return keep(each(_sides, states))


def _with_empty_ghosts(block: Block) -> Graph:
    return Graph(np.pad(block.graph.indptr, (0, block.ghost_count), "edge"), block.graph.indices)


def _place(block: Block, side: Array, is_free: Array, ghosts: Inbox) -> _State:
    """A ghost that has no side yet pulls neither way."""
    is_on_border = block.is_on_border()
    inner = np.flatnonzero(is_free & ~is_on_border).astype(np.int32)
    border = np.flatnonzero(is_free & is_on_border).astype(np.int32)
    unplaced = border[side[border] == 0]
    every_side = with_ghosts(side, ghosts)
    settle_around(_with_empty_ghosts(block), every_side, np.union1d(inner, unplaced))
    no_bids = np.zeros(block.n, np.int8)
    return _State(every_side[: block.n].copy(), no_bids, inner, border, has_news=len(border) > 0)


def _tell(block: Block, state: _State) -> Outbox[bool]:
    return block.tell(state.side * (1 + state.bid)).noting(state.has_news)


def _move(block: Block, state: _State, ghosts: Inbox, seed: int) -> _State:
    told = with_ghosts(state.side * (1 + state.bid), ghosts)
    side, bid = np.sign(told), np.abs(told) - 1

    bidders = np.flatnonzero(state.bid).astype(np.int32)
    winners = sure_to_gain(block.graph, bidders, side, bid)
    side[winners] *= -1
    if len(winners) and len(state.inner):
        settle_around(_with_empty_ghosts(block), side, state.inner)

    # Ghosts may have moved meanwhile. That can waste a bid, but a move is judged anew.
    bidders = sure_to_gain(block.graph, state.border, side, np.zeros_like(bid))
    new_bid = np.zeros(block.n, np.int8)
    new_bid[bidders] = 1 + HIGHEST_BID * uniform(seed, block.nodes[bidders])
    has_news = len(winners) > 0 or len(bidders) > 0
    return _State(side[: block.n].copy(), new_bid, state.inner, state.border, has_news)


def _sides(state: _State) -> Array:
    return state.side
