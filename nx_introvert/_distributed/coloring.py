"""List edge colouring on blocks: walk the layers in reverse.

As on one machine, first fit comes first. The edges between two blocks are one task that sees the
colours used at both, and tasks on different blocks run together. The edges that first fit leaves go
to `leftovers`.
"""

from fractions import Fraction
from typing import Any

import dask.dataframe as dd
import numpy as np

from .._core.coloring.theorems.promise import papers_list_size
from .._core.graph import Array
from .._core.runtime.randomness import derive
from .._errors import ColoringNotFound
from . import frames
from .blocks import Block, Network, Rows, mirror, with_ghosts
from .layers import arc_layers
from .leftovers import Progress, finish, row_ends
from .palettes import Code, code_for, fit_between, unused
from .steps import (
    Letter,
    Outbox,
    Tasks,
    attribute,
    column,
    each,
    exchange,
    fetch,
    keep,
    split,
)

#: The turn of the edges whose list has one colour, and the layer of the self-loops.
FIXED, LOOPS = -2, -1


def list_edge_coloring(
    network: Network, layers: list[Tasks], given: frames.ListSource, slack: Fraction, seed: int
) -> dd.DataFrame:
    blocks, rows = network.blocks, network.rows
    degrees = keep(each(_degrees, blocks, rows))
    delta = max(fetch(each(np.max, degrees, initial=0)))
    if given.column is None:
        size = papers_list_size(int(delta), slack) if given.size is None else given.size
        code = Code(min(size, 2 * int(delta)))
    else:
        code = code_for(*network.color_range)
    states = keep(each(_start, rows, arc_layers(network, layers)))
    used = keep(each(unused, degrees, code=code))
    places = keep(each(_places, blocks, mirror(blocks, each(_own_places, blocks))))

    for index in [FIXED] * (given.column is not None) + [*reversed(range(LOOPS, len(layers)))]:
        pieces = each(_pieces, blocks, rows, states, places, index=index)
        used, found = _fit(pieces, used, code)
        states = keep(each(_with_colors, states, found))
        if index != FIXED:
            layer = None if index == LOOPS else layers[index]
            states, used, left = finish(
                network, layer, index, states, used, code, derive(seed, index)
            )
            if left:
                raise ColoringNotFound(
                    f"{left:,} edges of layer {index} stayed uncoloured; lists of {2 * delta - 1} "
                    "colours always succeed on this graph. On one machine, nx_introvert.sparse "
                    "succeeds with shorter lists, and searches"
                )
    return network.per_row(each(_table, states, palette=given.colors), "color")


def _degrees(block: Block, rows: Rows) -> Array:
    loops = np.bincount(-1 - rows.arc[rows.arc < 0], minlength=block.graph.n)
    return (block.graph.degrees() + loops).astype(np.int32)


def _start(rows: Rows, arc_layer: Array) -> Progress:
    layer = np.append(arc_layer, arc_layer.dtype.type(LOOPS))[rows.arc.clip(-1)]
    kind = np.int32 if rows.lists is None else np.int64
    return Progress(layer, np.zeros(len(layer), kind), np.zeros(len(layer), np.bool_))


def _own_places(block: Block) -> Array:
    return np.arange(block.graph.n, dtype=np.int32)


def _places(block: Block, letters: list[Letter]) -> Array:
    """The number of each node and ghost in the block that owns it."""
    return with_ghosts(_own_places(block), letters)


def _pieces(block: Block, rows: Rows, state: Progress, places: Array, index: int) -> Outbox:
    """The rows whose turn it is, by the block of their higher end."""
    due = np.diff(frames.flat(rows.lists)[0]) == 1 if index == FIXED else state.layer == index
    due = np.flatnonzero(due & ~state.colored).astype(np.int32)
    (tails, heads), n = row_ends(block, rows, due), block.graph.n
    to = np.full(len(due), block.number, np.int64)
    to[heads >= n] = block.owners(heads[heads >= n] - n)
    letters = {}
    for j, own in split(to, len(block.ghosts) - 1).items():
        table = {"row": due[own], "tail": tails[own], "head": places[heads[own]]}
        lists = {} if rows.lists is None else {"lists": rows.lists.take(due[own])}
        letters[j] = Letter(block.number, table | lists)
    return Outbox(letters, sorted(letters))


def _fit(outboxes: Tasks, used: Tasks, code: Code) -> tuple[Tasks, Tasks]:
    """Return the masks, and for each block the colours found for its rows."""
    inboxes, receivers = exchange(outboxes)
    waiting = [iter(letters) for letters in inboxes]
    piece = {(i, j): next(waiting[j]) for i, own in enumerate(receivers) for j in own}
    pairs, count = sorted(piece), len(used)
    used = list(used)
    found: list[list[Any]] = [[] for _ in used]
    # The pairs with one sum share no block, as in a round robin.
    for i, j in sorted(pairs, key=lambda pair: (pair[0] != pair[1], sum(pair) % count)):
        fitted = each(
            fit_between, [used[i]], [None if i == j else used[j]], [piece[i, j]], code=code
        )
        (used[i],), (used[j],) = attribute(fitted, "low"), attribute(fitted, "high")
        found[i] += attribute(fitted, "found")
    held = keep([*used, *each(_joined, range(count), found)])
    return held[:count], held[count:]


def _joined(number: int, letters: list[Letter]) -> Letter:
    return Letter(number, {name: column(letters, name) for name in ("row", "color")})


def _with_colors(state: Progress, found: Letter) -> Progress:
    return state.with_colors(found["row"], found["color"], True)


def _table(state: Progress, palette: Array | None) -> Letter:
    return Letter(
        0, {"color": state.color.astype(np.int64) if palette is None else palette[state.color]}
    )
