"""A proof that no colouring exists: a node whose edges cannot get distinct colours."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from ..graph import Array
from .lists import Lists
from .partial import Partial


class Overloaded(Exception):
    """At most `served` of the `degree` edges at `node` can get distinct colours."""

    def __init__(self, node: int, degree: int, served: int) -> None:
        self.node, self.degree, self.served = node, degree, served


def require_distinct_colors(partial: Partial, lists: Lists, suspects: Array) -> None:
    """Raise `Overloaded` if Hall's condition fails at one of the nodes `suspects`."""
    sizes = np.diff(lists.ptr)
    # An edge with a colour for each edge at the node can always choose last.
    needed = np.zeros(len(partial.degree), np.int32)
    needed[suspects] = partial.degree[suspects]
    if needed.max(initial=0) <= sizes.min(initial=2**31):
        return
    demands = []
    for ends in partial.edges:
        short = sizes[lists.row] < needed[ends]
        demands.append(ends[short].astype(np.int64) << 32 | lists.row[short])
    keys, demand = np.unique(np.concatenate(demands), return_counts=True)
    if not len(keys):
        return
    node = keys >> 32

    # A flow from each (node, list) through its (node, colour) pairs. Unlike a matching, it
    # holds a shared list once at each node.
    colors, owner = lists.entries(keys & 0xFFFFFFFF)
    pairs, pair = np.unique(node[owner] << 32 | colors, return_inverse=True)
    a, b = len(keys), len(keys) + len(pairs)
    source, sink = b, b + 1
    tails = np.concatenate([np.full(a, source), owner, np.arange(a, b)]).astype(np.int32)
    heads = np.concatenate([np.arange(a), a + pair, np.full(b - a, sink)]).astype(np.int32)
    capacity = np.ones(len(tails), np.int32)
    capacity[:a] = demand
    network = csr_array((capacity, (tails, heads)), shape=(b + 2, b + 2))
    served = maximum_flow(network, source, sink).flow[[source], :].toarray()[0, :a]

    unserved = np.bincount(node, demand - served)
    if unserved.any():
        v = int(np.flatnonzero(unserved)[0])
        raise Overloaded(v, int(partial.degree[v]), int(partial.degree[v] - unserved[v]))
