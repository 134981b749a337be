"""Hall's condition: the edges at one node need as many colours between them as they are many.

A maximum flow gives distinct colours to as many as can have them. If one is left over, the
edges that could pass it a colour, directly or in turn, are a smallest set with too few.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from ..graph import Array, Edges
from .lists import Lists
from .proof import Overloaded


def require_distinct_colors(
    edges: Edges, degree: Array, lists: Lists, suspects: Array, linear: bool = False
) -> None:
    """Raise `Overloaded` if Hall's condition fails at one of the nodes `suspects`.

    If `linear`, give up where listing the ranges would take far more room than the input.
    """
    if not len(suspects):
        return
    sizes = lists.stop - lists.start
    # An edge with a colour for each edge at the node can always choose last.
    needed = np.zeros(len(degree), np.int32)
    needed[suspects] = degree[suspects]
    if needed.max(initial=0) <= sizes.min(initial=2**31):
        return
    short = [np.flatnonzero(sizes[lists.row] < needed[ends]) for ends in edges]
    ids, at = np.concatenate(short), np.concatenate([x[i] for x, i in zip(edges, short)])
    if not len(ids):
        return
    # The flow runs from each bundle, a (node, list), through its (node, colour) pairs. Unlike
    # a matching, it holds a shared list once at each node.
    keys = at.astype(np.int64) << 32 | lists.row[ids]
    bundles, bundle, demand = np.unique(keys, return_inverse=True, return_counts=True)
    node = bundles >> 32
    if linear and sizes[bundles & 0xFFFFFFFF].sum() > 2 * (edges.m + len(lists.colors)):
        return
    colors, owner = lists.entries(bundles & 0xFFFFFFFF)
    pairs, pair = np.unique(node[owner] << 32 | colors, return_inverse=True)
    a, b = len(bundles), len(bundles) + len(pairs)
    source, sink = b, b + 1
    tails = np.concatenate(
        [np.full(a, source, np.int64), owner, np.arange(a, b, dtype=np.int64)]
    ).astype(np.int32)
    heads = np.concatenate(
        [np.arange(a, dtype=np.int64), a + pair, np.full(b - a, sink, np.int64)]
    ).astype(np.int32)
    capacity = np.ones(len(tails), np.int32)
    capacity[:a] = demand
    network = csr_array((capacity, (tails, heads)), shape=(b + 2, b + 2))
    flow = maximum_flow(network, source, sink).flow
    served = flow[[source], :].toarray()[0, :a]

    if (served < demand).any():
        first = int((served < demand).argmax())
        residual = ((network - flow) > 0)[:b, :b]
        reached = breadth_first_order(residual, first, return_predecessors=False)
        wanted = np.zeros(a, np.int64)
        wanted[reached[reached < a]] = served[reached[reached < a]]
        wanted[first] += 1
        order = np.argsort(bundle, kind="stable")
        rank = (
            np.arange(len(ids), dtype=np.int64)
            - (np.cumsum(demand, dtype=np.int64) - demand)[bundle[order]]
        )
        v = int(node[first])
        unserved = int((demand - served)[node == v].sum())
        raise Overloaded(
            np.sort(ids[order[rank < wanted[bundle[order]]]]), v, int(degree[v]) - unserved
        )
