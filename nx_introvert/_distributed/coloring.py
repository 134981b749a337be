"""List edge colouring on blocks: walk the layers in reverse.

As on one machine, first fit comes first: within each block, and then between them by `pairs`. The
edges that it leaves go to `leftovers`.
"""

from fractions import Fraction

import dask.dataframe as dd
import numpy as np

from .._core.coloring.theorems.promise import papers_list_size
from .._core.graph import Array
from .._core.runtime.randomness import derive
from .._errors import ColoringNotFound
from .blocks import Block
from .decomposition import LayerInBlocks, arc_layers
from .leftovers import ColoringInBlocks, finish
from .lists import ListSource, int_palette, list_starts
from .messages import Message
from .network import Network, Rows
from .pairs import BlockGroups, fit_between_blocks, form_groups
from .palettes import Code, Progress, Used, code_for, fit
from .tasks import PerBlock, compute, map_blocks, persist, persist_pairs

#: The self-loops are in no layer. They have this index, and are coloured last.
LOOPS = -1


def list_edge_coloring(
    network: Network,
    layers: list[PerBlock[LayerInBlocks]],
    given: ListSource,
    slack: Fraction,
    seed: int,
) -> dd.DataFrame:
    degrees = persist(map_blocks(_degrees, network.blocks, network.rows))
    delta = int(max(compute(map_blocks(np.max, degrees, initial=0))))
    if given.column is None:
        palette = _palette(given, delta, slack)
        code = Code(len(palette))
    else:
        palette = None
        code = code_for(network.lowest_color, network.highest_color)
    groups = form_groups(network.blocks)
    states = persist(map_blocks(_start, network.rows, arc_layers(network, layers)))
    coloring = ColoringInBlocks(states, used=persist(map_blocks(Used.nothing, degrees, code=code)))

    if given.column is not None:  # edges that have no choice go first
        coloring = _first_fit(
            network, groups, coloring, due=map_blocks(_with_one_color, network.rows)
        )
    for index in [*reversed(range(len(layers))), LOOPS]:
        due = map_blocks(Progress.left, coloring.states, index=index)
        coloring = _first_fit(network, groups, coloring, due)
        layer = None if index == LOOPS else layers[index]
        coloring, left = finish(network, layer, index, coloring, code, seed=derive(seed, index))
        if left:
            raise ColoringNotFound(
                f"{left:,} edges stayed uncoloured; lists of {2 * delta - 1} "
                "colours always succeed on this graph. On one machine, nx_introvert.sparse "
                "succeeds with shorter lists, and searches"
            )
    return network.with_columns(map_blocks(_colors, coloring.states, palette=palette), ["color"])


def _palette(given: ListSource, delta: int, slack: Fraction) -> Array:
    """The colours that can be needed. 2Δ - 1 are enough, but Δ may be 0."""
    colors = range(papers_list_size(delta, slack)) if given.palette is None else given.palette
    return int_palette(colors[: 2 * delta])


def _degrees(block: Block, rows: Rows) -> Array:
    """A self-loop counts once."""
    loops = rows.ends(block, np.flatnonzero(rows.arc < 0)).tails
    return (block.graph.degrees() + np.bincount(loops, minlength=block.n)).astype(np.int32)


def _start(rows: Rows, arc_layer: Array) -> Progress:
    layer = np.full(len(rows.arc), LOOPS, arc_layer.dtype)
    is_proper = rows.arc >= 0
    layer[is_proper] = arc_layer[rows.arc[is_proper]]
    color = np.zeros(len(layer), np.int32 if rows.lists is None else np.int64)
    return Progress(layer, color, is_colored=np.zeros(len(layer), np.bool_))


def _with_one_color(rows: Rows) -> Array:
    return np.flatnonzero(np.diff(list_starts(rows.lists)) == 1)


def _first_fit(
    network: Network, groups: BlockGroups, coloring: ColoringInBlocks, due: PerBlock[Array]
) -> ColoringInBlocks:
    """Colour the rows `due` by first fit."""
    fitted = map_blocks(
        _fit_within, network.blocks, network.rows, due, coloring.states, coloring.used
    )
    states, used = persist_pairs(fitted)
    return ColoringInBlocks(*fit_between_blocks(network, groups, due, states, used))


def _fit_within(
    block: Block, rows: Rows, due: Array, state: Progress, used: Used
) -> tuple[Progress, Used]:
    edges = rows.ends(block, due)
    is_within = edges.heads < block.n
    due = due[is_within]
    if not len(due):
        return state, used
    lists = None if rows.lists is None else rows.lists.take(due)
    found = fit(used, edges.take(is_within), lists)
    return state.with_colors(due, found.color, found.is_colored), found.used


def _colors(state: Progress, palette: Array | None) -> Message:
    color = state.color.astype(np.int64) if palette is None else palette[state.color]
    return Message({"color": color})
