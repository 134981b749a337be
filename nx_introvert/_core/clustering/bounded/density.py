"""Communities by density, as Louvain's method finds them for the constant Potts model.

A partition scores its weight inside, less a *resolution* for each pair of units of size inside. So
two groups gain by merging if the density between them, which is their weight over the product of
their sizes, is above the resolution.
"""

import math
from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of
from ...runtime.jit import helper, sized_kernel
from ...runtime.slices import tick
from .levels import Level, Links, add_links, contract, links_for

#: The first resolution for edges of weight 1 and nodes of size 1. Only near-cliques form at it.
DENSEST = 0.8
#: The resolutions halve down to this one.
SPARSE = 0.002
#: Below it communities differ little, so the resolutions fall by this factor.
SPARSE_FACTOR = 8
#: The most resolutions that come before those, for the edges that are heavier than most.
MAX_HEAVY_RESOLUTIONS = 8
#: The most rounds at one resolution. In each, whole communities move, and then single nodes.
MAX_ROUNDS = 4
#: The most passes over the communities, or over the nodes, in one round.
MAX_PASSES = 2
#: When a pass moves no more than this share of them, another is not worth its time.
SETTLED_SHARE = 0.02


class Rules(NamedTuple):
    resolution: float
    max_size: float
    start: int  #: a pass begins at this node, modulo their number, and goes round
    settled_share: float = SETTLED_SHARE


class _Partition(NamedTuple):
    label: Array  #: per node, its community
    node_size: Array
    is_pinned: Array
    size: Array  #: per community


def resolutions(level: Level, max_size: float) -> list[float]:
    """List the resolutions to try, from high to low.

    At the first only near-cliques form, and at the last any two groups that fit gain by merging.
    """
    # The mean size of the nodes that can be in a cluster is the unit of size.
    fitting = level.node_size[level.node_size <= max_size]
    unit = float(fitting.mean()) if fitting.any() else 1.0
    half_full = max_size / unit / 2
    densities = [DENSEST]
    while densities[-1] * half_full**2 > 1:  # the price of merging two such groups, over an edge
        factor = 2 if densities[-1] > SPARSE else SPARSE_FACTOR
        densities.append(densities[-1] / factor)

    weights = level.graph.weights
    if weights is not None:
        median = float(np.median(weights))
        for_heavy_edges = [DENSEST * weight for weight in _above_the_median(weights, median)]
        densities = for_heavy_edges + [median * density for density in densities]
    return [density / unit**2 for density in densities]


def _above_the_median(weights: Array, median: float) -> list[float]:
    """Weights that about halve, from the mean in which each edge counts by its weight."""
    heavy = max(float(np.dot(weights / weights.sum(), weights)), median)
    halvings = round(math.log2(heavy) - math.log2(median))
    count = min(halvings, MAX_HEAVY_RESOLUTIONS)
    return np.geomspace(heavy, median, count, endpoint=False).tolist()


def coarsened(level: Level, label: Array, rules: Rules, *, max_rounds: int = MAX_ROUNDS) -> Array:
    """A better partition than `label`, for a resolution below that which made it."""
    for _ in range(max_rounds):
        label, many_merged = _merged(level, label, rules)
        settle(level, label, rules)
        if not many_merged:
            break
    return label


def _merged(level: Level, label: Array, rules: Rules) -> tuple[Array, bool]:
    """Let whole communities move. Also return whether many did."""
    communities, community_of = contract(level, label)
    merged = communities.singletons()
    many_moved = settle(communities, merged, rules)
    return merged[community_of], many_moved


def settle(level: Level, label: Array, rules: Rules) -> bool:
    """Move nodes to where they gain most, in place, until few do. Return whether many did."""
    n = level.graph.n
    partition = _Partition(label, level.node_size, level.is_pinned, level.sizes_of(label))
    links = links_for(n)
    for number in range(MAX_PASSES):
        if _move_each(level.graph, partition, rules, links) <= rules.settled_share * n:
            is_first_pass = number == 0
            return not is_first_pass
    return True


@sized_kernel("graph", passes=100)
def _move_each(graph: Graph, partition: _Partition, rules: Rules, links: Links) -> int:
    """Move each node once. Return how many changed their community."""
    label, node_size, is_pinned, size = partition
    n = len(label)
    start = rules.start % n
    moves = 0
    for turn in range(start, start + n):
        v = turn if turn < n else turn - n
        tick(8 + 2 * degree_of(graph, v))
        if len(is_pinned) and is_pinned[v]:
            continue
        own = label[v]
        size[own] -= node_size[v]
        count = add_links(graph, label, v, links, 0)
        best = _best_community(partition, v, rules, links, count)
        size[best] += node_size[v]
        label[v] = best
        moves += int(best != own)
    return moves


@helper
def _best_community(partition: _Partition, v: int, rules: Rules, links: Links, count: int) -> int:
    """Return the community in which v gains most, among its own and the `count` that are near."""
    label, node_size, _, size = partition
    price = rules.resolution * node_size[v]
    best = own = label[v]
    best_gain = links.weight[own] - price * size[own]
    for c in links.near[:count]:
        gain = links.weight[c] - price * size[c]
        links.weight[c] = 0
        # Ties go to staying and then to the lower label, whatever order the arcs are in.
        is_better = gain > best_gain or (gain == best_gain and best != own and c < best)
        if is_better and c != own and size[c] + node_size[v] <= rules.max_size:
            best, best_gain = c, gain
    return best
