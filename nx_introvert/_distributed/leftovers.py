"""The edges of a layer that first fit left. They are gathered with what meets them, for the core.

`regions` gives each node one home at most, and a task changes only edges whose ends both have the
same home. So the tasks cannot clash.
"""

import functools
import math
from typing import NamedTuple

import numpy as np

from .._core.coloring.reverse_walk import solve_clusters
from .._core.coloring.state.handover import recolor
from .._core.coloring.state.lists import make_lists, one_palette
from .._core.graph import Array, Edges
from .._core.runtime.randomness import derive
from .blocks import Block, mirror, with_ghosts
from .decomposition import LayerInBlocks
from .ids import owner
from .lists import all_colors, joined_lists, list_starts
from .messages import Inbox, Outbox, post
from .network import Network, Rows
from .palettes import Code, Progress, Used
from .regions import homes_in_layer, homes_of_loops
from .steps import exchange
from .tasks import PerBlock, compute, field, map_blocks, persist

#: The rounds that may pass without fewer edges left.
PATIENCE_ROUNDS = 3


class ColoringInBlocks(NamedTuple):
    states: PerBlock[Progress]
    used: PerBlock[Used]


def finish(
    network: Network,
    layer: PerBlock[LayerInBlocks] | None,
    index: int,
    coloring: ColoringInBlocks,
    code: Code,
    *,
    seed: int,
) -> tuple[ColoringInBlocks, int]:
    """Colour what first fit left of a layer, in rounds. Also return how many edges stay uncoloured.

    Self-loops have no `layer`.
    """
    fewest = math.inf
    idle_rounds = 0
    while True:
        left = sum(compute(map_blocks(_count_left, coloring.states, index=index)))
        idle_rounds = 0 if left < fewest else idle_rounds + 1
        if not left or idle_rounds == PATIENCE_ROUNDS:
            return coloring, left
        fewest = min(fewest, left)
        seed = derive(seed, 0)
        if layer is None:
            homes = homes_of_loops(network, index, coloring.states)
        else:
            homes = homes_in_layer(network, layer, index, coloring.states)
        coloring = _solve_at_homes(network, homes, index, coloring, code, seed)


def _count_left(state: Progress, index: int) -> int:
    return len(state.left(index))


def _solve_at_homes(
    network: Network,
    homes: PerBlock[Array],
    index: int,
    coloring: ColoringInBlocks,
    code: Code,
    seed: int,
) -> ColoringInBlocks:
    blocks, splits = network.blocks, network.ids.splits
    numbers = field(blocks, "nodes")
    all_numbers = map_blocks(with_ghosts, numbers, mirror(blocks, numbers))
    all_homes = map_blocks(with_ghosts, homes, mirror(blocks, homes))
    columns = blocks, network.rows, coloring.states, all_numbers, all_homes
    gathered = exchange(map_blocks(_send_home, *columns, index=index, splits=splits))
    changes = exchange(map_blocks(_solve, gathered.inboxes, code=code, splits=splits, seed=seed))
    states = persist(map_blocks(_with_changed_rows, coloring.states, changes.inboxes))
    used = persist(map_blocks(_with_changed_masks, blocks, coloring.used, changes.inboxes))
    return ColoringInBlocks(states, used)


def _send_home(
    block: Block, rows: Rows, state: Progress, number: Array, home: Array, index: int, splits: Array
) -> Outbox[None]:
    """Send the edges that may change, and the coloured ones that meet a gathered node."""
    known = np.flatnonzero(state.is_colored | (state.layer == index))
    tails, heads = rows.ends(block, known)
    is_movable = (state.layer[known] == index) & (home[tails] == home[heads]) & (home[tails] >= 0)
    matters = is_movable | state.is_colored[known]

    solver = np.where(home < 0, -1, owner(splits, home))  # per node, the block that gathers it
    for_tail = np.flatnonzero(matters & (solver[tails] >= 0))
    for_head = np.flatnonzero(matters & (solver[heads] >= 0) & (solver[heads] != solver[tails]))
    sent = np.append(for_tail, for_head)
    row = known[sent]
    table = {
        "row": row,
        "low": number[tails[sent]],
        "high": number[heads[sent]],
        "color": state.color[row].astype(np.int64),
        "is_colored": state.is_colored[row],
        "cluster": np.where(is_movable[sent], home[tails[sent]], -1),
    }
    if rows.lists is not None:
        table["lists"] = rows.lists.take(row)
    return post(table, np.append(solver[tails[for_tail]], solver[heads[for_head]]))


def _solve(inbox: Inbox, code: Code, splits: Array, seed: int) -> Outbox[None]:
    """Recolour the gathered edges in the core, and send what has changed to both ends."""
    if not inbox.messages:
        return Outbox({}, note=None)
    low, high, color = inbox.column("low"), inbox.column("high"), inbox.column("color")
    m = len(low)
    if inbox.has("lists"):
        given = joined_lists(inbox.pieces("lists"))
        meanings, numbers = np.unique(all_colors(given), return_inverse=True)
        lists = make_lists(np.arange(m, dtype=np.int32), list_starts(given), numbers)
    else:
        meanings = np.arange(code.universe, dtype=np.int64)
        lists = one_palette(m, code.universe)
    was_colored = inbox.column("is_colored", np.bool_)
    before = np.where(was_colored, np.searchsorted(meanings, color), -1).astype(np.int32)
    clusters = _numbered_from_0(inbox.column("cluster"))
    solver = functools.partial(solve_clusters, seed=seed)
    after = recolor(_edges(low, high), lists, before, clusters, solver)

    # The lower end's owner has the row, and both owners have masks.
    changed = np.flatnonzero(after != before)
    nodes = np.append(low[changed], high[changed])
    table = {
        "node": nodes,
        "row": np.append(inbox.column("row")[changed], np.full(len(changed), -1, np.int64)),
        "color": np.tile(meanings[after[changed]], 2),  # of no meaning where it is not coloured
        "is_colored": np.tile(after[changed] >= 0, 2),
    }
    return post(table, owner(splits, nodes))


def _edges(low: Array, high: Array) -> Edges:
    """Number the ends from 0, and lead each self-loop to a new leaf."""
    tails, heads = np.split(_numbered_from_0(np.append(low, high)), 2)
    loops = np.flatnonzero(low == high)
    heads[loops] = 2 * len(low) + loops
    return Edges(tails, heads)


def _numbered_from_0(names: Array) -> Array:
    """Number the names from 0, in the same order. A -1 stays."""
    numbers = np.full(len(names), -1, np.int32)
    is_named = names >= 0
    _, numbers[is_named] = np.unique(names[is_named], return_inverse=True)
    return numbers


def _with_changed_rows(state: Progress, changes: Inbox) -> Progress:
    row = changes.column("row")
    is_own = row >= 0
    is_colored = changes.column("is_colored", np.bool_)
    return state.with_colors(row[is_own], changes.column("color")[is_own], is_colored[is_own])


def _with_changed_masks(block: Block, used: Used, changes: Inbox) -> Used:
    is_colored = changes.column("is_colored", np.bool_)
    nodes = block.places(changes.column("node")[is_colored])
    return used.with_colors(nodes, changes.column("color")[is_colored])
