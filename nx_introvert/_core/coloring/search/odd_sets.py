"""Find an odd set of nodes that has more edges than its colours can serve.

A set S of an odd number of nodes holds at most (|S| - 1)/2 edges of each of k colours. Join each
node to an extra one, the *sink*, by k - deg(v) edges. Then S has too many edges exactly if fewer
than k leave it. Padberg and Rao showed that the smallest such odd cut is one of the n cuts of a
Gomory-Hu tree. Where the lists differ, a node's k is its longest list, so the sets are only
guesses. Either way `counting` has the last word.
"""

from typing import TYPE_CHECKING

import numpy as np

from ...graph import Array, network_of
from ..state.problem import Problem
from ..theorems.promise import is_bipartite
from .budget import Budget, price_of
from .counting import count_and_simplify
from .max_flow import minimum_cut

if TYPE_CHECKING:
    from scipy.sparse import csr_array

#: The price of one maximum flow, and what each arc adds to it.
STEPS_PER_FLOW = 150_000
STEPS_PER_ARC = 100
#: The tree's cuts are kept in a square table, so a larger part is left to the other proofs.
MAX_NODES = 2_000
#: Few parts have an overfull set, so the tree waits until it costs only this share of the budget.
TREE_SHARE = 1 / 4


def require_capacity_in_odd_sets(part: Problem, budget: Budget) -> None:
    """Raise `Impossible` if an overfull set is found. A bipartite graph has none."""
    if part.n > MAX_NODES or is_bipartite(part.edges, part.n):
        return
    arcs = 2 * min(part.m, part.n**2) + 2 * part.n
    price = part.n * (STEPS_PER_FLOW + STEPS_PER_ARC * arcs)
    attempt = part.ids.tobytes() + part.lists.sizes().tobytes()
    if not budget.share(TREE_SHARE).buys(attempt, price=price):
        return

    colors_at = _longest_lists(part)
    parent, cut = _gomory_hu_tree(_network(part, colors_at))
    below = _subtrees(parent)
    sizes = below.sum(axis=1)
    is_suspect = (sizes % 2 == 1) & (sizes > 1) & (cut < colors_at)
    suspects = sorted(np.flatnonzero(is_suspect), key=lambda v: sizes[v])
    for v, _ in zip(suspects, budget.turns(price=price_of(part))):
        inside = below[v, part.edges.tails] & below[v, part.edges.heads]
        if inside.any():
            count_and_simplify(part.take(inside), budget)


def _longest_lists(part: Problem) -> Array:
    longest = np.zeros(part.n, np.int64)
    for ends in part.edges:
        np.maximum.at(longest, ends, part.lists.sizes())
    return longest


def _network(part: Problem, colors_at: Array) -> "csr_array":
    """The capacities between the nodes 0..n-1 and the sink n."""
    sink = part.n
    tails = np.append(part.edges.tails, np.arange(part.n, dtype=np.int32))
    heads = np.append(part.edges.heads, np.full(part.n, sink, np.int32))
    spare_colors = np.clip(colors_at - part.degree, 0, part.m)
    capacity = np.append(np.ones(part.m, np.int32), spare_colors.astype(np.int32))
    one_way = network_of(tails, heads, sink + 1, capacity)
    return one_way + one_way.T


def _gomory_hu_tree(network: "csr_array") -> tuple[Array, Array]:
    """Each node's parent in a tree under the sink, and the smallest cut between the two.

    This is Gusfield's method, which contracts nothing.
    """
    sink = network.shape[0] - 1
    parent = np.full(sink + 1, sink, np.int32)
    cut = np.zeros(sink + 1, np.int64)
    for s in range(sink):
        t = int(parent[s])
        cut[s], with_s = minimum_cut(network, s, t)
        parent[with_s & (parent == t)] = s
        parent[s] = t
        if with_s[parent[t]]:  # then s lies between t and its parent
            parent[s], parent[t] = parent[t], s
            cut[s], cut[t] = cut[t], cut[s]
    return parent[:sink], cut[:sink]


def _subtrees(parent: Array) -> Array:
    """Whether node w is v or lies under it, at ``[v, w]``."""
    sink = len(parent)
    up = np.append(parent, sink)
    below = np.zeros((sink + 1, sink), np.bool_)
    nodes = above = np.arange(sink, dtype=np.int32)
    for _ in range(sink):  # all nodes climb at once
        below[above, nodes] = True
        above = up[above]
    return below[:sink]
