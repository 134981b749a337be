"""The edges of a layer that first fit left. They are gathered with what meets them, for the core.

A cluster that fits a task is gathered whole, as in the paper. Of a larger one, only the
surroundings of some edges are gathered at a time. Each node is sent to one task at most, and a task
changes only edges between its own nodes, so the tasks cannot clash.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from .._core.coloring.layered import recolor, solve_clusters
from .._core.coloring.state.lists import make_lists, one_palette
from .._core.coloring.state.partial import HUB_DEGREE
from .._core.graph import Array, Edges
from .._core.runtime.randomness import derive
from . import frames
from .blocks import Block, Network, Rows, mirror, owner, with_ghosts
from .layers import Layer, fitting
from .palettes import Code, Used, marked
from .steps import (
    Letter,
    Outbox,
    Sized,
    Tasks,
    attribute,
    column,
    each,
    exchange,
    fetch,
    keep,
    post,
)
from .tally import tally

#: The rounds that may pass without fewer edges left.
PATIENCE = 2
#: The surroundings of a node are taken to hold its degree times this many edges.
SPREAD = 64


@dataclass
class Progress(Sized):
    """Per row of a block."""

    layer: Array
    color: Array
    colored: Array

    def with_colors(self, rows: Array, color: Array, colored: Array | bool) -> "Progress":
        if not len(rows):
            return self
        new = Progress(self.layer, self.color.copy(), self.colored.copy())
        new.color[rows], new.colored[rows] = color, colored
        return new

    def left(self, index: int) -> Array:
        return np.flatnonzero((self.layer == index) & ~self.colored)


def row_ends(block: Block, rows: Rows, chosen: Array) -> Edges:
    arc = rows.arc[chosen]
    tails, heads = -1 - arc, -1 - arc
    tails[arc >= 0], heads[arc >= 0] = (
        block.graph.tails()[arc[arc >= 0]],
        block.graph.indices[arc[arc >= 0]],
    )
    return Edges(tails, heads)


def finish(
    network: Network,
    layer: Tasks | None,
    index: int,
    states: Tasks,
    used: Tasks,
    code: Code,
    seed: int,
) -> tuple[Tasks, Tasks, int]:
    """Return the rows, the masks, and how many edges are left. Self-loops have no `layer`."""
    blocks, rows, splits = network.blocks, network.rows, network.splits
    fewest, idle = np.inf, 0
    while (left := sum(fetch(each(_count_left, states, index=index)))) and idle < PATIENCE:
        fewest, idle, seed = min(fewest, left), 0 if left < fewest else idle + 1, derive(seed, 0)
        if layer is None:
            homes = keep(each(_loop_homes, blocks, rows, states, index=index))
        else:
            homes = _homes(network, layer, index, states)
        ghosts = mirror(blocks, attribute(blocks, "nodes")), mirror(blocks, homes)
        edges, _ = exchange(
            each(_send, blocks, rows, states, homes, *ghosts, index=index, splits=splits)
        )
        changes, _ = exchange(
            each(_solve, range(len(edges)), edges, code=code, splits=splits, seed=seed)
        )
        states = keep(each(_apply, states, changes))
        used = keep(each(_mark, blocks, used, changes, code=code))
    return states, used, left


def _count_left(state: Progress, index: int) -> int:
    return len(state.left(index))


def _loop_homes(block: Block, rows: Rows, state: Progress, index: int) -> Array:
    home = np.full(block.graph.n, -1, np.int64)
    home[row_ends(block, rows, state.left(index)).tails] = block.nodes[:1]
    return home


def _homes(network: Network, layer: Tasks, index: int, states: Tasks) -> Tasks:
    """For each node to gather, the centre of its cluster, whose owner takes it; and else -1."""
    blocks, centers = network.blocks, attribute(layer, "center")
    troubled = keep(each(_troubled, blocks, network.rows, states, layer, index=index))
    failed = tally(network.splits, centers, troubled, np.maximum)
    budget = network.task_edges // len(blocks)
    seeds = keep(
        each(_seeds, blocks, layer, troubled, failed, fitting(network, layer), budget=budget)
    )
    near = keep(each(_widened, blocks, layer, seeds, mirror(blocks, seeds), hubs=True))
    return keep(each(_widened, blocks, layer, near, mirror(blocks, near), hubs=False))


def _troubled(block: Block, rows: Rows, state: Progress, layer: Layer, index: int) -> Array:
    """Whether each node of the layer is the lower end of an edge that is left."""
    return np.isin(layer.nodes, block.nodes[row_ends(block, rows, state.left(index)).tails])


def _seeds(
    block: Block, layer: Layer, troubled: Array, failed: Array, fits: Array, budget: int
) -> Array:
    large = np.flatnonzero(troubled & ~fits)
    before = np.cumsum(layer.degree[large], dtype=np.int64) - layer.degree[large]
    chosen = (failed > 0) & fits
    chosen[large[SPREAD * before <= max(budget, SPREAD**2)]] = True
    home = np.full(block.graph.n, -1, np.int64)
    home[np.searchsorted(block.nodes, layer.nodes[chosen])] = layer.center[chosen]
    return home


def _widened(block: Block, layer: Layer, home: Array, letters: list[Letter], hubs: bool) -> Array:
    """With the neighbours in the same cluster. Only the step to the other ends takes hubs."""
    center, tails = np.full(block.graph.n, -2, np.int64), block.graph.tails()
    center[np.searchsorted(block.nodes, layer.nodes)] = layer.center
    near = tails[with_ghosts(home, letters)[block.graph.indices] == center[tails]]
    near = near if hubs else near[block.graph.degrees()[near] <= HUB_DEGREE]
    home = home.copy()
    home[near] = center[near]
    return home


def _send(
    block: Block,
    rows: Rows,
    state: Progress,
    home: Array,
    ids: list[Letter],
    homes: list[Letter],
    index: int,
    splits: Array,
) -> Outbox:
    node, home = with_ghosts(block.nodes, ids), with_ghosts(home, homes)
    known = np.flatnonzero(state.colored | (state.layer == index))
    tails, heads = row_ends(block, rows, known)
    task = np.where(home < 0, -1, owner(splits, home))
    movable = (state.layer[known] == index) & (home[tails] == home[heads]) & (home[tails] >= 0)
    matters = movable | state.colored[known]
    first = np.flatnonzero(matters & (task[tails] >= 0))
    second = np.flatnonzero(matters & (task[heads] >= 0) & (task[heads] != task[tails]))
    sent, to = np.append(first, second), np.append(task[tails[first]], task[heads[second]])
    row = known[sent]
    table = {"row": row, "low": node[tails[sent]], "high": node[heads[sent]]}
    table |= {"color": state.color[row].astype(np.int64), "colored": state.colored[row]}
    table["cluster"] = np.where(movable[sent], home[tails[sent]], -1)
    if rows.lists is not None:
        table["lists"] = rows.lists.take(row)
    return post(block.number, table, to, len(splits) + 1)


def _solve(number: int, letters: list[Letter], code: Code, splits: Array, seed: int) -> Outbox:
    if not letters:
        return Outbox({})
    low, high, cluster, row, old = (
        column(letters, x) for x in ("low", "high", "cluster", "row", "color")
    )
    was, m = column(letters, "colored", np.bool_), len(low)
    tails, heads = (
        np.unique(np.append(low, high), return_inverse=True)[1].astype(np.int32).reshape(2, m)
    )
    heads[low == high] = 2 * m + np.flatnonzero(low == high)  # a self-loop leads to a new leaf
    names, lists, color = None, one_palette(m, code.universe), old
    if "lists" in letters[0].unpacked():
        ends, colors = frames.flat(pa.concat_arrays([x["lists"] for x in letters]))
        names, numbers = np.unique(colors, return_inverse=True)
        lists, color = (
            make_lists(np.arange(m, dtype=np.int32), ends, numbers),
            np.searchsorted(names, old),
        )
    before = np.where(was, color, -1).astype(np.int32)
    home = np.full(m, -1, np.int32)
    home[cluster >= 0] = np.unique(cluster[cluster >= 0], return_inverse=True)[1]
    after = recolor(Edges(tails, heads), lists, before, home, solver=solve_clusters, seed=seed)

    # The lower end's owner has the row, and both owners have masks.
    changed = np.flatnonzero(after != before)
    color = after[changed].astype(np.int64) if names is None else names[after[changed]]
    nodes = np.append(low[changed], high[changed])
    table = {"node": nodes, "row": np.append(row[changed], np.full(len(changed), -1, np.int64))}
    table |= {"color": np.tile(color, 2), "colored": np.tile(after[changed] >= 0, 2)}
    return post(number, table, owner(splits, nodes), len(splits) + 1)


def _apply(state: Progress, letters: list[Letter]) -> Progress:
    row, color, colored = (
        column(letters, "row"),
        column(letters, "color"),
        column(letters, "colored", np.bool_),
    )
    return state.with_colors(row[row >= 0], color[row >= 0], colored[row >= 0])


def _mark(block: Block, used: Used, letters: list[Letter], code: Code) -> Used:
    colored = column(letters, "colored", np.bool_)
    nodes = np.searchsorted(block.nodes, column(letters, "node")[colored])
    return marked(used, nodes, column(letters, "color")[colored], code)
