"""First fit on the edges between blocks.

Such an edge needs the masks of two blocks, which no other task may change meanwhile. A task for
each pair of P blocks would make P²/2 tasks. So the blocks form about √(2P) *groups*, which makes
about P pairs of groups, each with about a block's worth of edges:

1. Each block lends the masks of its border nodes to its group, and sends each edge to its pair.
2. The pairs play a round robin. Each takes the masks of its two groups, and passes them on.
3. The colours go back to the rows, and the masks to the blocks.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._core.graph import Array, Edges
from .blocks import Block, mirror, with_ghosts
from .lists import joined_lists
from .messages import Inbox, Outbox, post, reply
from .network import Network, Rows
from .palettes import Progress, Used, fit
from .steps import count_superstep, exchange
from .tasks import PerBlock, Sized, Task, compute, map_blocks, persist, persist_both, task


class BlockGroups(NamedTuple):
    """The border nodes of a group are numbered in order, and that number is their *place*."""

    of_block: list[int]  #: ascending
    first_place: list[int]  #: per block
    places: PerBlock[Array]  #: per node and ghost; of no meaning off the border


def form_groups(blocks: PerBlock[Block]) -> BlockGroups:
    count = min(math.ceil(math.sqrt(2 * len(blocks))), len(blocks))
    of_block = [block * count // len(blocks) for block in range(len(blocks))]
    places_taken = [0] * count
    first_place = []
    for group, size in zip(of_block, compute(map_blocks(_border_size, blocks))):
        first_place.append(places_taken[group])
        places_taken[group] += size
    own_places = persist(map_blocks(_own_places, blocks, first_place))
    places = persist(map_blocks(with_ghosts, own_places, mirror(blocks, own_places)))
    return BlockGroups(of_block, first_place, places)


def _border(block: Block) -> Array:
    return np.flatnonzero(block.is_on_border())


def _border_size(block: Block) -> int:
    return len(_border(block))


def _own_places(block: Block, first_place: int) -> Array:
    return first_place + np.cumsum(block.is_on_border(), dtype=np.int32) - 1


def _pair_number(low: Array | int, high: Array | int) -> Array:
    """The pairs (0, 0), (0, 1), (1, 1), (0, 2), ... have the numbers 0, 1, 2, 3, ..."""
    return np.asarray(high * (high + 1) // 2 + low)


def fit_between_blocks(
    network: Network,
    groups: BlockGroups,
    due: PerBlock[Array],
    states: PerBlock[Progress],
    used: PerBlock[Used],
) -> tuple[PerBlock[Progress], PerBlock[Used]]:
    """Colour those of the rows `due` whose ends are in different blocks."""
    blocks = network.blocks
    count = max(groups.of_block) + 1  # of the groups
    group_of = np.array(groups.of_block, np.int32)
    sent = map_blocks(_send_edges, blocks, network.rows, due, groups.places, group_of=group_of)
    mail = exchange(sent, count * (count + 1) // 2)
    if mail.is_empty:
        return states, used

    lent = map_blocks(_lend, blocks, used)
    members = (np.flatnonzero(group_of == group).tolist() for group in range(count))
    masks = persist([task(Used.joined, *(lent[block] for block in own)) for own in members])
    pairs = {(low, high) for low, highs in zip(groups.of_block, mail.notes) for high in highs}
    masks, colors = _round_robin(masks, pairs, mail.inboxes)

    returned = exchange(colors, len(blocks))
    states = persist(map_blocks(_with_colors, states, returned.inboxes))
    own_group = [masks[group] for group in groups.of_block]
    return states, persist(map_blocks(_take_back, blocks, used, own_group, groups.first_place))


def _send_edges(
    block: Block, rows: Rows, due: Array, places: Array, group_of: Array
) -> Outbox[list[int]]:
    """The note has the groups of the higher ends."""
    tails, heads = rows.ends(block, due)
    leaves = heads >= block.n
    due, tails, heads = due[leaves], tails[leaves], heads[leaves]
    table = {"row": due, "tail": places[tails], "head": places[heads]}
    if rows.lists is not None:
        table["lists"] = rows.lists.take(due)
    high_group = group_of[block.owners(heads - block.n)]
    to = _pair_number(int(group_of[block.number]), high_group)
    return post(table, to).noting(np.flatnonzero(np.bincount(high_group)).tolist())


def _lend(block: Block, used: Used) -> Used:
    return used.take(_border(block))


def _take_back(block: Block, used: Used, group: Used, first_place: int) -> Used:
    border = _border(block)
    return used.with_returned(border, group.between(first_place, first_place + len(border)))


@dataclass
class _Played(Sized):
    low: Used
    high: Used
    colors: Outbox[None]


def _round_robin(
    masks: PerBlock[Used], pairs: set[tuple[int, int]], edges: PerBlock[Inbox]
) -> tuple[PerBlock[Used], PerBlock[Outbox[None]]]:
    """Return the groups' masks, and each pair's colours for the blocks."""
    count = len(masks)
    sizes = compute(map_blocks(Used.__sizeof__, masks))
    latest = list(masks)
    colors: list[Task[Outbox[None]]] = []
    # Pairs whose sums are equal modulo `count` share no group, so Dask runs them side by side.
    for low, high in sorted(pairs, key=lambda pair: (sum(pair) % count, pair)):
        other = None if low == high else latest[high]
        played = task(_play, latest[low], other, edges[int(_pair_number(low, high))])
        latest[low] = task(getattr, played, "low")
        latest[high] = task(getattr, played, "high")
        colors.append(task(getattr, played, "colors"))
    # Each group's masks travel to each of its pairs, and back to the blocks.
    count_superstep(sum(sizes[group] for pair in pairs for group in set(pair)) + sum(sizes))
    return persist_both(latest, colors)


def _play(low: Used, high: Used | None, inbox: Inbox) -> _Played:
    """First fit on the edges from the group `low` to the group `high`, or within the first."""
    n = len(low.degree)
    tails, heads = inbox.column("tail", np.int32), inbox.column("head", np.int32)
    lists = joined_lists(inbox.pieces("lists")) if inbox.has("lists") else None
    if high is None:
        found = fit(low, Edges(tails, heads), lists)
        low = high = found.used
    else:
        found = fit(Used.joined(low, high), Edges(tails, heads + np.int32(n)), lists)
        low, high = found.used.between(0, n), found.used.between(n, n + len(high.degree))
    table = {"row": inbox.column("row"), "color": found.color, "is_colored": found.is_colored}
    return _Played(low, high, reply(table, inbox.rows_by_sender()))


def _with_colors(state: Progress, inbox: Inbox) -> Progress:
    is_colored = inbox.column("is_colored", np.bool_)
    return state.with_colors(inbox.column("row"), inbox.column("color"), is_colored)
