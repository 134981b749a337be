"""The race of the head starts on blocks. For one seed it ends as on one machine.

Each block runs the race among its own nodes. In a superstep it tells its neighbours the claims
that have improved at its border, and they resume their races. See `resumed_race`.
"""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._core.clustering.head_starts import paper_rate_and_cap, shifts
from .._core.graph import Array
from .blocks import Block
from .messages import Inbox, Message, Outbox
from .resumed_race import Claims, resume_race
from .steps import exchange
from .tasks import PerBlock, Sized, compute, field, map_blocks, persist


@dataclass
class _Race(Sized):
    claims: Claims
    untold: Array  #: a mask of the nodes whose claims the other blocks have yet to hear
    told: Array  #: a mask of those that they hear in this superstep


def head_starts(blocks: PerBlock[Block], seed: int, lam: float, n: int) -> PerBlock[Array]:
    """Each node's centre."""
    rate, cap = paper_rate_and_cap(lam, n)
    races = persist(map_blocks(_begin, blocks, seed=seed, rate=rate, cap=cap))
    earliest = min(compute(map_blocks(_earliest_start, races)))
    news: Sequence[object] = [Inbox({})] * len(blocks)
    for step in itertools.count(1):
        # Head starts differ by some multiples of 1/rate. This horizon passes one in two steps, and
        # then speeds up, so that the early claims spread first and the late ones wait little.
        horizon = earliest + step**2 / (4 * rate)
        races = persist(map_blocks(_advance, blocks, races, news, horizon=horizon))
        mail = exchange(map_blocks(_tell_claims, blocks, races))
        if mail.is_empty and not any(mail.notes):
            break
        news = mail.inboxes
    return persist(field(races, "claims.center"))


def _begin(block: Block, seed: int, rate: float, cap: int) -> _Race:
    start = -shifts(seed, block.nodes, rate, cap).astype(np.int64)
    claims = Claims(arrival=start.copy(), start=start, center=block.nodes.copy())
    everyone = np.ones(block.n, np.bool_)
    no_news = _claims_in(Inbox({}))
    resume_race(block.graph, claims, no_news, np.empty(0, np.int32), everyone)
    return _Race(claims, untold=everyone, told=~everyone)


def _earliest_start(race: _Race) -> int:
    return int(race.claims.start.min(initial=0))


def _claims_in(inbox: Inbox) -> Claims:
    return Claims(*map(inbox.column, Claims._fields))


def _advance(block: Block, race: _Race, inbox: Inbox, horizon: float) -> _Race:
    claims = race.claims
    has_improved = np.zeros(block.n, np.bool_)
    if inbox.messages:
        claims = Claims(*(array.copy() for array in claims))
        resume_race(
            block.graph, claims, _claims_in(inbox), _news_of_ghosts(block, inbox), has_improved
        )
    untold = race.untold | has_improved
    told = untold.copy()
    if block.ghost_count > block.n:
        # Late claims are mostly beaten soon. Where ghosts are many, it pays to hold them back.
        told &= claims.arrival <= horizon
    return _Race(claims, untold & ~told, told)


def _news_of_ghosts(block: Block, inbox: Inbox) -> Array:
    """Return, for each ghost, the place of its new claim in the inbox, or -1."""
    ghosts = np.concatenate(
        [
            block.ghost_starts[sender] + np.flatnonzero(np.unpackbits(message["is_told"]))
            for sender, message in inbox.messages.items()
        ]
    )
    place = np.full(block.ghost_count, -1, np.int32)
    place[ghosts] = np.arange(len(ghosts), dtype=np.int32)
    return place


def _tell_claims(block: Block, race: _Race) -> Outbox[bool]:
    """The note says whether any claim is held back."""
    messages = {}
    for other, shared in block.shared.items():
        is_told = race.told[shared]
        if is_told.any():
            nodes = shared[is_told]
            table = {name: values[nodes] for name, values in race.claims._asdict().items()}
            messages[other] = Message(table | {"is_told": np.packbits(is_told)})
    return Outbox(messages, note=bool(race.untold.any()))
