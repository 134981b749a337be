"""Extend clusters to a partition of all nodes. This is not in the paper.

There are three cases. If a bound on the diameter can be broken, the clusters grow by the nodes that
are proved near. Otherwise each given cluster is contracted to one node, so that nothing can split
it. The nodes then move for the most edges inside if the size is bounded, and else for modularity.
"""

import math
from fractions import Fraction

import numpy as np

from ..graph import Array, Graph, degree_of, induced
from ..grouping import Groups, inverse, sort_by_counting
from ..runtime.jit import kernel
from ..runtime.slices import tick
from ..weights import strengths
from .bounded.density import Rules, coarsened, resolutions
from .bounded.levels import Level, Links, add_links, contract, links_for
from .bounded.packing import anneal, packed
from .bounded.prepared import prepared_bounds, prepared_graph
from .bounded.search import bounded_clustering
from .bounded.width import MAX_HOPS, UNBOUNDED, Bounds, Scratch, admit, find_core, scratch_for
from .modularity import communities, order_of_moves
from .pieces import are_connected, pieces
from .settings import Settings
from .trimming import untrimmed

#: The ε of the clusters that are founded, with which a node needs next to nothing inside its own.
NEARLY_HALF = Fraction(499, 1000)
#: The sweeps that improve a partition under a bound on the size.
SWEEPS = 60
#: Under a bound on the diameter, the most rounds in which nodes join the clusters next to them.
JOINING_ROUNDS = 8


def extended(graph: Graph, label: Array, settings: Settings) -> Array:
    """Labels of a partition, in which each node that has -1 in `label` has joined or founded one.

    The given clusters are within the bounds. In `settings`, ε should be `NEARLY_HALF`.
    """
    nodes = np.arange(graph.n, dtype=np.int32)
    bounds = prepared_bounds(settings, nodes)
    label = _named_by_members(label)
    if settings.bounded:
        graph = prepared_graph(graph, nodes)
    # `UNBOUNDED` says that no connected cluster has nodes enough to be too wide.
    if settings.max_diameter is not None and (
        bounds.diameter != UNBOUNDED or not are_connected(graph, label).all()
    ):
        narrow = bounds._replace(diameter=min(settings.max_diameter, graph.n))
        return _within_diameter(graph, label, settings, narrow)
    if settings.max_size is None:
        return by_modularity(
            graph,
            label,
            strength=strengths(graph),
            resolution=settings.resolution,
            seed=settings.seed,
        )
    level, node_of = contract(Level(graph, bounds.node_size), _with_singletons(label))
    connected, _ = pieces(level.graph, _within_size(level, bounds.size, settings.seed))
    return connected[node_of]


def by_modularity(
    graph: Graph, label: Array, *, strength: Array, resolution: float, seed: int
) -> Array:
    """Move the nodes that have -1 in `label` for a high modularity. No given clusters merge."""
    order = order_of_moves(graph, seed)
    label = _named_by_members(label[order])
    finest = Level(prepared_graph(graph, order), strength[order].astype(np.float64), label >= 0)
    level, node_of = contract(finest, _with_singletons(label))
    connected, _ = pieces(level.graph, communities(level, level.singletons(), resolution, seed))
    return _named_by_members(connected[node_of][inverse(order)])


def _named_by_members(label: Array) -> Array:
    """Each cluster by its lowest node, so that any other node can name a new one."""
    _, lowest, number = np.unique(label, return_index=True, return_inverse=True)
    return np.where(label < 0, -1, lowest[number]).astype(np.int32)


def _with_singletons(label: Array) -> Array:
    """Each unclustered node becomes a cluster. The others must be named by their members."""
    return np.where(label < 0, np.arange(len(label), dtype=np.int32), label)


def _within_size(level: Level, max_size: float, seed: int) -> Array:
    """The better of merging by density, which suits communities, and of packing, for meshes."""
    if not level.graph.m:
        return level.singletons()
    by_density = level.singletons()
    for resolution in resolutions(level, max_size):
        by_density = coarsened(level, by_density, Rules(resolution, max_size, start=seed))
    candidates = []
    for label in by_density, packed(level, max_size, seed):
        for _ in range(2):  # merging makes room for new moves, and those for new merges
            anneal(level, label, max_size, SWEEPS, seed)
            label = coarsened(level, label, Rules(0.0, max_size, start=seed, settled_share=0.0))
        candidates.append(label)
    return min(candidates, key=lambda label: untrimmed(level.graph, label).between)


def _within_diameter(graph: Graph, label: Array, settings: Settings, bounds: Bounds) -> Array:
    """Nodes join while that is proved to keep the bounds, and the others are clustered anew."""
    label = _joined(graph, label, bounds)
    left = np.flatnonzero(label < 0).astype(np.int32)
    rest = induced(graph, left)
    if rest.m:
        own = bounded_clustering(rest, settings.on(left), settings.seed)[0].label
        label[left] = np.where(own < 0, -1, left[own])
    return _with_singletons(_joined(graph, label, bounds))


def _joined(graph: Graph, label: Array, bounds: Bounds) -> Array:
    """Grow the clusters in rounds.

    In each round the nodes next to a cluster apply to it, and those proved near are admitted.
    """
    label = label.copy()
    is_connected = are_connected(graph, label)
    scratch, links = scratch_for(graph.n), links_for(graph.n)
    wanted = np.full(graph.n, -1, np.int32)
    searched = bounds._replace(diameter=min(bounds.diameter, MAX_HOPS))  # which `admit` can afford
    for _ in range(JOINING_ROUNDS):
        _choose_clusters(graph, label, links, wanted)
        if np.array_equal(wanted, label):
            break
        _admit_balls(graph, label, _with_applicants(label, wanted), is_connected, bounds, scratch)
        _admit_by_search(graph, label, _with_applicants(label, wanted), searched, scratch)
    return label


def unproved(graph: Graph, label: Array, diameter: int) -> Array:
    """The clusters whose diameter the cheap tests of joining cannot bound by `diameter`."""
    bounds = Bounds(min(diameter, graph.n), size=math.inf, node_size=np.ones(graph.n))
    searched = bounds._replace(diameter=min(diameter, MAX_HOPS))
    scratch = scratch_for(graph.n)
    admitted = np.full(graph.n, -1, np.int32)  # so each member applies to its own cluster
    is_connected = are_connected(graph, label)
    _admit_balls(graph, admitted, _with_applicants(admitted, label), is_connected, bounds, scratch)
    for _ in range(JOINING_ROUNDS):
        before = admitted.copy()
        _admit_by_search(graph, admitted, _with_applicants(admitted, label), searched, scratch)
        if np.array_equal(admitted, before):
            break
    return np.unique(label[admitted != label])


def _with_applicants(label: Array, wanted: Array) -> Groups:
    """Each cluster's members, and after them the nodes that want to join it."""
    nodes = np.flatnonzero(wanted >= 0).astype(np.int32)
    nodes = nodes[np.argsort(label[nodes] < 0, kind="stable")]
    return sort_by_counting(wanted[nodes], len(label)).naming(nodes)


@kernel
def _choose_clusters(graph: Graph, label: Array, links: Links, wanted: Array) -> None:
    """Each node wants its own cluster, or else one next to it."""
    n = len(label)
    for v in range(n):
        tick(2)
        if label[v] >= 0:
            wanted[v] = label[v]
            continue
        tick(2 * degree_of(graph, v))
        last = wanted[v]
        best, best_rank = -1, (0.0, -n)
        for c in links.near[: add_links(graph, label, v, links, 0)]:
            # At first it asks the best linked, and then each in turn by their labels.
            after_last = (int(c) - int(last) - 1) % n
            rank = (links.weight[c] if last < 0 else 0.0, -after_last)
            if rank > best_rank:
                best, best_rank = int(c), rank
            links.weight[c] = 0
        wanted[v] = best


@kernel
def _admit_balls(
    graph: Graph,
    label: Array,
    groups: Groups,
    is_connected: Array,
    bounds: Bounds,
    scratch: Scratch,
) -> None:
    """Admit whole balls.

    Two nodes within half the bound of one centre are within the bound of each other. So if all
    members are that near to it, every applicant that is that near may join too.
    """
    for c in range(len(label)):
        nodes = groups.members[groups.first[c] : groups.first[c + 1]]
        tick(1 + len(nodes))
        if not len(nodes) or label[nodes[-1]] >= 0 or not is_connected[c]:
            continue
        ball = find_core(graph, nodes, bounds.diameter, scratch)
        spare_size, has_all = bounds.size, True
        for i, v in enumerate(nodes):
            if label[v] >= 0:
                spare_size -= bounds.node_size[v]
                has_all = has_all and i < ball
        for v in nodes[:ball]:
            if has_all and label[v] < 0 and bounds.node_size[v] <= spare_size:
                spare_size -= bounds.node_size[v]
                label[v] = c


@kernel
def _admit_by_search(
    graph: Graph, label: Array, groups: Groups, bounds: Bounds, scratch: Scratch
) -> None:
    """Admit each applicant from which a search finds all of the cluster within the bound."""
    for c in range(len(label)):
        nodes = groups.members[groups.first[c] : groups.first[c + 1]]
        tick(1 + len(nodes))
        core = 0
        for v in nodes:
            core += int(label[v] >= 0)
        if core < len(nodes):
            for v in nodes[core : admit(graph, nodes, core, bounds, scratch)]:
                label[v] = c
