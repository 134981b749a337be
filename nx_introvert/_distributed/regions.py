"""Which nodes to gather around the edges that first fit left.

A cluster that fits a task is gathered whole, as in the paper. Of a larger one, only the
surroundings of some edges are gathered at a time. A gathered node's *home* is the centre of its
cluster, whose owner takes it; for self-loops it is any node of the block. The other nodes have the
home -1.
"""

import numpy as np

from .._core.coloring.state.partial import HUB_DEGREE
from .._core.graph import Array
from .blocks import Block, mirror, with_ghosts
from .decomposition import LayerInBlocks, fitting
from .messages import Inbox
from .network import Network, Rows
from .palettes import Progress
from .tally import tally
from .tasks import PerBlock, field, map_blocks, persist

#: The surroundings of a node are taken to hold its degree times this many edges: two hops, at a
#: degree of 8.
SPREAD = 64
#: A block may send at least so many edges, so that small graphs too make progress.
LEAST_BUDGET_EDGES = 4096


def homes_in_layer(
    network: Network, layer: PerBlock[LayerInBlocks], index: int, states: PerBlock[Progress]
) -> PerBlock[Array]:
    blocks = network.blocks
    is_troubled = persist(
        map_blocks(_is_troubled, blocks, network.rows, states, layer, index=index)
    )
    has_failed = tally(network.ids.splits, field(layer, "center"), is_troubled, np.maximum)
    fits = fitting(network, layer)
    # All blocks may send to one home, so they share the edges that fit a task.
    budget = max(network.task_edges // len(blocks), LEAST_BUDGET_EDGES)
    homes = persist(
        map_blocks(_first_homes, blocks, layer, is_troubled, has_failed, fits, budget=budget)
    )
    # The first hop reaches the other ends of the edges, and the second makes room around them.
    ends = persist(
        map_blocks(_one_hop_wider, blocks, layer, homes, mirror(blocks, homes), takes_hubs=True)
    )
    return persist(
        map_blocks(_one_hop_wider, blocks, layer, ends, mirror(blocks, ends), takes_hubs=False)
    )


def homes_of_loops(network: Network, index: int, states: PerBlock[Progress]) -> PerBlock[Array]:
    """Self-loops are in no cluster, so each is solved in its own block."""
    return persist(map_blocks(_loop_homes, network.blocks, network.rows, states, index=index))


def _loop_homes(block: Block, rows: Rows, state: Progress, index: int) -> Array:
    home = np.full(block.n, -1, np.int64)
    any_own_node = block.nodes[:1]
    home[rows.ends(block, state.left(index)).tails] = any_own_node
    return home


def _is_troubled(
    block: Block, rows: Rows, state: Progress, layer: LayerInBlocks, index: int
) -> Array:
    """Whether each node of the layer is the lower end of an edge that is left."""
    lower_ends = rows.ends(block, state.left(index)).tails
    return np.isin(layer.nodes, block.nodes[lower_ends])


def _first_homes(
    block: Block,
    layer: LayerInBlocks,
    is_troubled: Array,
    has_failed: Array,
    fits: Array,
    budget: int,
) -> Array:
    """Whole clusters that fit a task; and of the others, the troubled nodes within the budget."""
    is_chosen = (has_failed > 0) & fits
    candidates = np.flatnonzero(is_troubled & ~fits)
    cost = SPREAD * layer.degree[candidates].astype(np.int64)
    spent_before = np.cumsum(cost, dtype=np.int64) - cost
    is_chosen[candidates[spent_before <= budget]] = True
    home = np.full(block.n, -1, np.int64)
    home[block.places(layer.nodes[is_chosen])] = layer.center[is_chosen]
    return home


def _one_hop_wider(
    block: Block, layer: LayerInBlocks, home: Array, ghosts: Inbox, takes_hubs: bool
) -> Array:
    """Also gather the nodes that have a gathered neighbour in their own cluster."""
    no_cluster = -2  # which equals no home
    center = np.full(block.n, no_cluster, np.int64)
    center[block.places(layer.nodes)] = layer.center
    tails = block.graph.tails()
    home_at_head = with_ghosts(home, ghosts)[block.graph.indices]
    near = tails[home_at_head == center[tails]]
    if not takes_hubs:
        near = near[block.graph.degrees()[near] <= HUB_DEGREE]
    home = home.copy()
    home[near] = center[near]
    return home
