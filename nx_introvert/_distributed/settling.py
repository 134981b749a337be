"""Settle the nodes of a cluster that is too large for one task. All blocks work at once.

A node with no neighbour in another block moves whenever it gains. One at the border must bid
first, as `bidding` explains. So the cut grows in each superstep, and the steps end. The last few
moves take most of those steps, so they are made only if a node needs them.
"""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._core.cut.forward_walk import settle_around
from .._core.graph import Array, Graph
from .._core.runtime.randomness import derive, uniform
from .bidding import sure_gains
from .blocks import Block, mirror, with_ghosts
from .messages import Inbox, Outbox
from .steps import exchange
from .tasks import PerBlock, Sized, field, map_blocks, persist

#: A node's side and its bid travel packed in one byte.
HIGHEST_BID = 126
#: When no more than this share of the free nodes could gain, the cut is not worth more supersteps.
SETTLED_SHARE = 0.01


class _Verdict(NamedTuple):
    """A verdict on a block's free nodes, as they stood before its last moves."""

    free: int
    could_gain: int
    short: int  #: how many had fewer edges across than they need


@dataclass
class _Free(Sized):
    inner: Array  #: the free nodes that have no neighbour in another block
    border: Array  #: the others
    needed: Array  #: for each of those, the edges that it needs across


@dataclass
class _State(Sized):
    side: Array
    bid: Array  #: 0 for a node that does not want to move
    verdict: _Verdict


def settle(
    blocks: PerBlock[Block], sides: PerBlock[Array], needed: PerBlock[Array]
) -> PerBlock[Array]:
    """Give each node the edges across that are `needed`, which are at most half, rounded up.

    A node that needs none is fixed. The others are *free*, and may have no side yet.
    """
    free = persist(map_blocks(_free, blocks, needed))
    states = persist(map_blocks(_place, blocks, free, sides, mirror(blocks, sides)))
    before = states
    for step in itertools.count():
        mail = exchange(map_blocks(_tell, blocks, states))
        if _is_settled(mail.notes):  # which speak of `before`, so the last moves are dropped
            break
        before = states
        seed = derive(0, step)  # bids only break ties, so they need not follow the user's seed
        states = persist(map_blocks(_move, blocks, free, before, mail.inboxes, seed=seed))
    return persist(field(before, "side"))


def _is_settled(verdicts: list[_Verdict]) -> bool:
    free = sum(verdict.free for verdict in verdicts)
    could_gain = sum(verdict.could_gain for verdict in verdicts)
    return could_gain <= SETTLED_SHARE * free and not any(verdict.short for verdict in verdicts)


def _free(block: Block, needed: Array) -> _Free:
    is_on_border = block.is_on_border()
    inner = np.flatnonzero((needed > 0) & ~is_on_border).astype(np.int32)
    border = np.flatnonzero((needed > 0) & is_on_border).astype(np.int32)
    return _Free(inner, border, needed[border])


def _with_empty_ghosts(block: Block) -> Graph:
    return Graph(np.pad(block.graph.indptr, (0, block.ghost_count), "edge"), block.graph.indices)


def _place(block: Block, free: _Free, side: Array, ghosts: Inbox) -> _State:
    """A ghost that has no side yet pulls neither way."""
    unplaced = free.border[side[free.border] == 0]
    every_side = with_ghosts(side, ghosts)
    settle_around(_with_empty_ghosts(block), every_side, np.sort(np.append(free.inner, unplaced)))
    # Until the ghosts have told their sides, the whole border counts as short.
    count = len(free.border)
    verdict = _Verdict(free=count, could_gain=count, short=count)
    return _State(every_side[: block.n].copy(), np.zeros(block.n, np.int8), verdict)


def _packed(state: _State) -> Array:
    return state.side * (1 + state.bid)


def _unpacked(packed: Array) -> tuple[Array, Array]:
    return np.sign(packed), np.abs(packed) - 1


def _tell(block: Block, state: _State) -> Outbox[_Verdict]:
    return block.tell(_packed(state)).noting(state.verdict)


def _move(block: Block, free: _Free, state: _State, ghosts: Inbox, seed: int) -> _State:
    side, bid = _unpacked(with_ghosts(_packed(state), ghosts))
    gains = sure_gains(block.graph, free.border, side, np.zeros_like(bid))

    bidders = np.flatnonzero(state.bid).astype(np.int32)
    winners = bidders[sure_gains(block.graph, bidders, side, bid) > 0]
    side[winners] *= -1
    if len(winners) and len(free.inner):
        settle_around(_with_empty_ghosts(block), side, free.inner)

    # These moves and those of the ghosts may make a new bid needless, but a move is judged anew.
    could_gain = free.border[gains > 0]
    new_bid = np.zeros(block.n, np.int8)
    new_bid[could_gain] = 1 + HIGHEST_BID * uniform(seed, block.nodes[could_gain])
    new_bid[winners] = 0
    return _State(side[: block.n].copy(), new_bid, _verdict(block, free, gains))


def _verdict(block: Block, free: _Free, gains: Array) -> _Verdict:
    """The inner nodes always have half across."""
    across = (block.graph.degrees()[free.border] - gains) // 2
    return _Verdict(
        free=len(free.inner) + len(free.border),
        could_gain=int(np.count_nonzero(gains > 0)),
        short=int(np.count_nonzero(across < free.needed)),
    )
