"""The locally balanced cut on blocks: walk the layers forward, and never move a placed node.

A cluster that fits a task is solved whole, where it lies or where its centre does. In a larger one
the blocks take turns, each settling its own nodes while its neighbours hold still. So the cut only
grows, and the turns end.
"""

from dataclasses import dataclass, field

import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd

from .._core.cut.layered import settle_around
from .._core.graph import Array, Graph
from . import frames
from .blocks import Block, Network, mirror, owner, with_ghosts
from .layers import Layer, arc_layers, fitting
from .steps import (
    Letter,
    Outbox,
    Tasks,
    attribute,
    column,
    count_superstep,
    each,
    exchange,
    fetch,
    keep,
    letter_to,
    post,
)
from .tally import tally


def locally_balanced_cut(
    network: Network, layers: list[Tasks], refine: bool
) -> tuple[int, dd.DataFrame]:
    blocks, arc_layer = network.blocks, arc_layers(network, layers)
    sides = keep(each(_unplaced, blocks))
    for index, layer in enumerate(layers):
        own = keep(each(_layer_block, blocks, arc_layer, index=index))
        before = keep(each(_sides_in, blocks, sides, own))
        gathered, homes = _solve_whole(network, layer, own, before)
        settled = _take_turns(keep(each(_without, own, homes)), own, before, gathered)
        sides = keep(each(_merged, blocks, sides, own, settled))
    sides = keep(each(_complete, sides))
    if refine:
        sides = _take_turns(blocks, blocks, each(_unplaced, blocks), sides)
    value = sum(fetch(each(_arcs_across, blocks, sides, mirror(blocks, sides)))) // 2
    return value, frames.frame_of(each(_frame, blocks, sides), node=np.int64, side=np.bool_)


def _unplaced(block: Block) -> Array:
    return np.zeros(block.graph.n, np.int8)


def _layer_block(block: Block, arc_layer: Array, index: int) -> Block:
    return block.restricted(arc_layer == index)


def _sides_in(block: Block, side: Array, part: Block) -> Array:
    return side[np.searchsorted(block.nodes, part.nodes)]


def _merged(block: Block, side: Array, part: Block, new: Array) -> Array:
    side = side.copy()
    side[np.searchsorted(block.nodes, part.nodes)] = new
    return side


def _complete(side: Array) -> Array:
    """Nodes that have only self-loops are in no layer."""
    return np.where(side == 0, np.int8(1), side)


def _arcs_across(block: Block, side: Array, letters: list[Letter]) -> int:
    at_head = with_ghosts(side, letters)[block.graph.indices]
    return int(np.count_nonzero(at_head != np.repeat(side, block.graph.degrees())))


def _frame(block: Block, side: Array) -> pd.DataFrame:
    return pd.DataFrame({"node": block.nodes, "side": side < 0})


def _solve_whole(
    network: Network, layer: Tasks, blocks: Tasks, sides: Tasks
) -> tuple[Tasks, Tasks]:
    """Gather the clusters that fit a task and span blocks. Return the sides, and their tasks."""
    splits = network.splits
    spanning = tally(splits, attribute(layer, "center"), each(_is_shared, blocks), np.maximum)
    homes = keep(each(_home, layer, fitting(network, layer), spanning, splits=splits))
    ghosts = mirror(blocks, attribute(blocks, "nodes"))
    arcs, _ = exchange(each(_send_arcs, blocks, sides, homes, ghosts))
    solved, _ = exchange(each(_solve, range(len(arcs)), arcs, splits=splits))
    return keep(each(_with_solved, blocks, sides, solved)), homes


def _is_shared(block: Block) -> Array:
    shared = np.zeros(block.graph.n, np.bool_)
    for nodes in block.shared.values():
        shared[nodes] = True
    return shared


def _home(layer: Layer, fits: Array, spans: Array, splits: Array) -> Array:
    return np.where(fits & (spans > 0), owner(splits, layer.center), -1).astype(np.int32)


def _send_arcs(block: Block, side: Array, home: Array, ghosts: list[Letter]) -> Outbox:
    tails = block.graph.tails()
    arcs = np.flatnonzero(home[tails] >= 0)
    tails, heads = tails[arcs], with_ghosts(block.nodes, ghosts)[block.graph.indices[arcs]]
    table = {"tail": block.nodes[tails], "head": heads, "side": side[tails]}
    return post(block.number, table, home[tails], len(block.ghosts) - 1)


def _solve(number: int, letters: list[Letter], splits: Array) -> Outbox:
    tails = column(letters, "tail")  # ascending, as the blocks and their rows are
    first = np.flatnonzero(np.diff(tails, prepend=-1))
    nodes, side = tails[first], column(letters, "side", np.int8)[first]
    ends = np.append(first, len(tails)), np.searchsorted(nodes, column(letters, "head"))
    settle_around(Graph(*(x.astype(np.int32) for x in ends)), side, np.flatnonzero(side == 0))
    return post(number, {"node": nodes, "side": side}, owner(splits, nodes), len(splits) + 1)


def _with_solved(block: Block, side: Array, letters: list[Letter]) -> Array:
    side = side.copy()
    side[np.searchsorted(block.nodes, column(letters, "node"))] = column(letters, "side", np.int8)
    return side


def _without(block: Block, home: Array) -> Block:
    return block.restricted(np.repeat(home < 0, block.graph.degrees()))


@dataclass
class _Turn(Outbox):
    side: Array = field(default_factory=lambda: np.empty(0, np.int8))

    def __sizeof__(self) -> int:
        return super().__sizeof__() + self.side.nbytes


def _told(block: Block, side: Array, moved: bool = False) -> _Turn:
    return _Turn(block.tell({"value": side}).letters, moved, side)


def _turn(block: Block, fixed: Array, side: Array, letters: list[Letter]) -> _Turn:
    every, n = with_ghosts(side, letters), block.graph.n
    # Ghosts get empty rows. One that has no side yet pulls neither way.
    graph = Graph(np.pad(block.graph.indptr, (0, len(every) - n), "edge"), block.graph.indices)
    settle_around(graph, every, np.flatnonzero(fixed == 0))
    moved = any((every[own] != side[own]).any() for own in block.shared.values())
    return _told(block, every[:n].copy(), moved)


def _take_turns(blocks: Tasks, whole: Tasks, fixed: Tasks, sides: Tasks) -> Tasks:
    """Settle the nodes of `blocks` that have no `fixed` side. The sides are those of `whole`."""
    fixed = keep(each(_sides_in, whole, fixed, blocks))
    neighbors = fetch(each(_neighbors, blocks))
    # Blocks of one colour share no edge, so Dask runs their turns side by side.
    color = nx.greedy_color(nx.from_dict_of_lists(dict(enumerate(neighbors))))
    turns = list(keep(each(_told, blocks, each(_sides_in, whole, sides, blocks))))
    stale = set(color)
    while stale:
        for i in sorted(stale, key=lambda i: (color[i], i)):
            letters = each(letter_to, [turns[j] for j in neighbors[i]], [i] * len(neighbors[i]))
            (turns[i],) = each(
                _turn, [blocks[i]], [fixed[i]], attribute([turns[i]], "side"), [letters]
            )
        turns = list(keep(turns))
        moved, sizes = zip(*fetch(each(_outcome, turns)))
        count_superstep(sum(sizes[i] for i in stale))
        stale = {j for i in stale if moved[i] for j in neighbors[i]}
    return keep(each(_merged, whole, sides, blocks, attribute(turns, "side")))


def _neighbors(block: Block) -> list[int]:
    return sorted(block.shared)


def _outcome(turn: _Turn) -> tuple[bool, int]:
    return bool(turn.note), Outbox.__sizeof__(turn)
