"""Clusters that are full and round, which is best on a mesh or a road map.

Merging communities leaves many of them half full. So nodes are contracted into groups, level by
level, and on the way back each level is *annealed*: its nodes move between the clusters, at times
at a loss. Small clusters then melt away, and the others grow up to the bound on their size.
"""

import math
from typing import NamedTuple

import numpy as np

from ...graph import Array, Graph, degree_of, weight_of
from ...runtime.jit import helper, sized_kernel
from ...runtime.randomness import advance, below, start_stream
from ...runtime.slices import tick
from ...weights import strengths, total_weight
from ..trimming import untrimmed
from .best import CACHED_NODES
from .density import Rules, settle
from .levels import Level, Links, add_links, contract, links_for

#: A group may be this many times as large as the mean node of the level below.
GROUP_FACTOR = 3
#: A full cluster has at least so many groups of the coarsest level, so that it can change shape.
GROUPS_PER_CLUSTER = 3
#: Contraction ends when it would keep more than this share of the nodes.
STALLED_SHARE = 0.85
#: If more than this share of the weight lies between the coarsest groups, trimming would leave
#: little of a packing, and a large graph is not worth the sweeps.
EXPANDER_SHARE = 0.75
#: The sweeps over the finest level. A coarser one is cheaper, and gets more.
SWEEPS = 30
#: The first and the last temperature, in units of a node's mean weight per edge.
HOT = 0.4
COLD = 0.1
#: So many more sweeps follow that take no loss.
FROZEN_SWEEPS = 2
#: Quantiles of the exponential distribution. A draw from here is faster than a logarithm.
_EXPONENTIAL = -np.log(np.linspace(0.5, 1023.5, 1024) / 1024)


def packed(finest: Level, max_size: float, seed: int) -> Array:
    """A partition within `max_size`, but for single nodes that are larger."""
    levels, groups = _contracted(finest, max_size, seed)
    is_expander = total_weight(levels[-1].graph) > EXPANDER_SHARE * total_weight(finest.graph)
    if is_expander and finest.graph.n > CACHED_NODES:
        return finest.singletons()
    label = levels[-1].singletons()
    for i in reversed(range(len(levels))):
        sweeps = round(SWEEPS * math.sqrt(finest.graph.m / max(levels[i].graph.m, 1)))
        anneal(levels[i], label, max_size, sweeps, seed)
        if i > 0:
            label = label[groups[i - 1]]  # each node starts in the cluster of its group
    return label


def _contracted(finest: Level, max_size: float, seed: int) -> tuple[list[Level], list[Array]]:
    """Ever coarser levels. Node v of level i belongs to ``groups[i][v]`` of the next."""
    levels = [finest]
    groups: list[Array] = []
    while levels[-1].graph.m:
        level = levels[-1]
        largest = min(GROUP_FACTOR * float(level.node_size.mean()), max_size / GROUPS_PER_CLUSTER)
        label = level.singletons()
        settle(level, label, Rules(resolution=0.0, max_size=largest, start=seed))
        coarser, group = contract(level, label)
        if coarser.graph.n > STALLED_SHARE * level.graph.n:
            break
        # If `level` has not halved the edges, `coarser` takes its place. So memory is linear.
        if groups and 2 * level.graph.m > levels[-2].graph.m:
            levels.pop()
            node_of_level = groups.pop()
            group = group[node_of_level]
        levels.append(coarser)
        groups.append(group)
    return levels, groups


class _State(NamedTuple):
    label: Array  #: per node, its cluster
    node_size: Array
    strength: Array  #: per node, the weight of its edges
    inside: Array  #: per node, the part of that in its own cluster
    spare_size: Array  #: per cluster, the size that it can still take


def anneal(level: Level, label: Array, max_size: float, sweeps: int, seed: int) -> None:
    """Improve the partition `label` in place."""
    graph = level.graph
    inside = untrimmed(graph, label).inside
    spare_size = max_size - level.sizes_of(label)
    state = _State(label, level.node_size, strengths(graph), inside, spare_size)
    temperatures = np.append(np.linspace(HOT, COLD, sweeps), np.zeros(FROZEN_SWEEPS))
    _sweep(graph, state, temperatures, _EXPONENTIAL, links_for(graph.n), seed)


@sized_kernel("graph", passes=200)
def _sweep(
    graph: Graph, state: _State, temperatures: Array, noise: Array, links: Links, seed: int
) -> None:
    """At each temperature, let each node move to the best other cluster if it loses little."""
    label, _, strength, inside, _ = state
    stream = start_stream(seed, len(label))
    for temperature in temperatures:
        for v in range(len(label)):
            tick(2)
            outside = strength[v] - inside[v]
            if outside <= 0:
                continue
            stream = advance(stream)
            mean_weight = strength[v] / degree_of(graph, v)
            bearable_loss = temperature * mean_weight * noise[below(stream, len(noise))]
            least_weight = inside[v] - bearable_loss
            if outside < least_weight:  # which spares most nodes a look at their edges
                continue
            tick(4 * degree_of(graph, v))
            count = add_links(graph, label, v, links, 0)
            other, weight = _best_other(state, v, links, count)
            if other >= 0 and weight >= least_weight:
                _move(graph, state, v, other)
                inside[v] = weight


@helper
def _best_other(state: _State, v: int, links: Links, count: int) -> tuple[int, float]:
    """Return the best linked of the `count` near clusters that v fits, or -1; and that link."""
    spare_size = state.spare_size
    best, best_weight = -1, 0.0
    for c in links.near[:count]:
        weight = links.weight[c]
        links.weight[c] = 0
        if c == state.label[v] or spare_size[c] < state.node_size[v] or weight < best_weight:
            continue
        # Ties go to the fuller cluster and then to the lower label, whatever order the arcs are in.
        if weight > best_weight or (spare_size[c], c) < (spare_size[best], best):
            best, best_weight = c, weight
    return best, best_weight


@helper
def _move(graph: Graph, state: _State, v: int, new: int) -> None:
    old = state.label[v]
    for arc in range(graph.indptr[v], graph.indptr[v + 1]):
        w = graph.indices[arc]
        sign = int(state.label[w] == new) - int(state.label[w] == old)
        state.inside[w] += sign * weight_of(graph.weights, arc)
    state.label[v] = new
    state.spare_size[old] += state.node_size[v]
    state.spare_size[new] -= state.node_size[v]
