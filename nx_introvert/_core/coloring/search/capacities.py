"""Prove that some edges are more than the capacities of the colours that they list.

This is Hall's condition between the edges and the rooms, so a maximum flow decides it.
"""

import numpy as np

from ...graph import Array
from ..state.proof import Impossible
from .cuts import minimum_cut
from .effort import STEPS_PER_SETUP, Effort
from .part import Part

#: The price of the flow, for each colour of each distinct list.
STEPS_PER_ARC = 150
#: Ctrl-C cannot stop SciPy's flow, so beyond this only the total is compared.
MAX_ARCS = 300_000


def require_rooms(part: Part, effort: Effort) -> None:
    """Raise `Impossible` if the edges cannot all have a room, even where they may clash."""
    colors = part.lists.union()
    most = part.most_edges(colors)
    if part.m > most.sum():  # then any edges that are one more than the rooms are a conflict
        raise Impossible(part.ids[: most.sum() + 1])

    rows, list_of_edge = np.unique(part.lists.row, return_inverse=True)
    arcs = int((part.lists.stop[rows] - part.lists.start[rows]).sum())
    if len(rows) == 1 or arcs > MAX_ARCS:
        return
    effort.spend(3 * STEPS_PER_SETUP + STEPS_PER_ARC * arcs)
    listed, list_of_entry = part.lists.entries(rows)
    color_of_entry = np.searchsorted(colors, listed)
    is_crowded = _crowded(np.bincount(list_of_edge), list_of_entry, color_of_entry, most)
    if is_crowded.any():
        raise Impossible(part.ids[is_crowded[list_of_edge]])


def _crowded(edges: Array, list_of_entry: Array, color_of_entry: Array, most: Array) -> Array:
    """A mask of lists whose edges outnumber the rooms of their colours; all False if none do.

    `edges` counts those of each list, and `most` the rooms of each colour.
    The network's nodes are the lists, the colours, a source and a sink, in this order.
    """
    from scipy.sparse import csr_array

    lists = np.arange(len(edges), dtype=np.int32)
    colors = len(edges) + np.arange(len(most), dtype=np.int32)
    source = len(edges) + len(most)
    sink = source + 1
    tails = np.concatenate([np.full_like(lists, source), list_of_entry, colors])
    heads = np.concatenate([lists, colors[color_of_entry], np.full_like(colors, sink)])
    widths = np.concatenate([edges, np.full_like(list_of_entry, edges.sum()), most])
    network = csr_array((widths.astype(np.int32), (tails, heads)), shape=(sink + 1, sink + 1))

    _, with_source = minimum_cut(network, source, sink)
    return with_source[lists]
