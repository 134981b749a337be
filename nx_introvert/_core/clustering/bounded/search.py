"""Propose clusterings by distance and by density, and keep the best parts of each."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from ...graph import Array, Graph, cut_size, edges_between
from ...grouping import sort_by_counting
from ...runtime.jit import kernel
from ...runtime.progress import stage
from ...runtime.randomness import uniform
from ...runtime.slices import tick
from ..ball_growing import grow_balls
from ..pieces import pieces
from ..trimming import Trimmed, share_to_keep, trim
from .density import coarsen
from .growth import Members, Room, grow
from .offers import Clusters, Ledger, ledger_for, offer
from .width import UNBOUNDED, Bounds, Scratch, admit, find_core, scratch_for

#: The first resolution. It halves down to the second, and then falls faster.
DENSEST, SPARSE = 0.8, 0.002
#: A proposal is grown if it has this share of the best one's edges, and ends the descent if
#: shaving leaves it less than the second.
PROMISING, HOPELESS = 0.85, 0.3
#: The most passes of growth; they end when one gains less than this share of the edges.
PASSES, SLOW = 4, 0.002
#: Up to this many nodes the work fits the processor's cache, and is cheap enough to be thorough.
CACHED = 2**15


def bounded_clustering(
    graph: Graph,
    epsilon: Fraction,
    lam: float,
    max_diameter: int | None,
    max_size: int | None,
    seed: int,
) -> tuple[Trimmed, int]:
    """Connected introvert clusters within the bounds, and a bound on their weak diameters."""
    order = _local_order(graph)
    place = np.empty_like(order)
    place[order] = np.arange(graph.n, dtype=np.int32)
    local = edges_between(graph, np.full(graph.n, -1, np.int32), order, graph.m)
    label, inside, between = _best_clustering(
        local, place, epsilon, lam, max_diameter, max_size, seed
    )
    label, widest = pieces(graph, label[place])
    return Trimmed(label, inside[place], between), min(widest, max_diameter or widest)


def _local_order(graph: Graph) -> Array:
    """Nodes that are near each other side by side. The many passes are then thrice as fast."""
    if graph.n > CACHED:
        sample = np.arange(0, len(graph.indices), 256, dtype=np.int64)
        gaps = np.abs(graph.indices[sample] - np.searchsorted(graph.indptr, sample, "right"))
        if np.count_nonzero(gaps > CACHED // 4) > len(gaps) / 4:
            return sort_by_counting(grow_balls(graph, 0.0, None, 16).center, graph.n)[0]
    return np.arange(graph.n, dtype=np.int32)


def _best_clustering(
    graph: Graph,
    given_order: Array,
    epsilon: Fraction,
    lam: float,
    max_diameter: int | None,
    max_size: int | None,
    seed: int,
) -> Trimmed:
    size = min(max_size or graph.n, graph.n)
    binding = max_diameter is not None and max_diameter < size - 1
    search = _Search(graph, epsilon, Bounds(max_diameter or 0 if binding else UNBOUNDED, size))
    if max_diameter is not None:
        orders = _ball_orders(graph, given_order, seed)
        balls = (search.small(grow_balls(graph, lam, x, max_diameter).center) for x in orders)
        search.consider(min(balls, key=lambda x: x.between))

    label, start = np.arange(graph.n, dtype=np.int32), seed % max(graph.n, 1)
    resolutions = _resolutions(size)
    for done, resolution in enumerate(resolutions):
        if search.best.between <= SLOW * graph.m * (graph.n > CACHED):
            break
        stage("clustering", len(resolutions), "resolutions", done.__int__)
        coarsen(graph, label, resolution, size, start)
        wide = search.trimmed(label)
        narrow = search.shaved(wide)
        search.consider(narrow)
        if not cut_size(graph, label) or (
            wide.between < search.best.between
            and search.edges(narrow) < HOPELESS * search.edges(search.best)
        ):
            break
    return search.grown(search.best, PASSES)


def _ball_orders(graph: Graph, given_order: Array, seed: int) -> Iterator[Array]:
    yield given_order
    degree = graph.degrees()[given_order]
    # Hubs first; and in an order that differs between draws, so that a retry is not a repeat.
    for rank in (degree, uniform(seed, np.arange(graph.n, dtype=np.int64)) * degree):
        yield given_order[np.argsort(-rank, kind="stable")]


def _resolutions(size: int) -> list[float]:
    """Down to where any two groups that fit gain by merging."""
    resolutions = [DENSEST]
    while (last := resolutions[-1]) * size**2 > 4:
        resolutions.append(last / (2 if last > SPARSE else 8))
    return resolutions


class _Search:
    def __init__(self, graph: Graph, epsilon: Fraction, bounds: Bounds) -> None:
        self.graph, self.epsilon, self.bounds = graph, epsilon, bounds
        self.share = share_to_keep(epsilon)
        self.scratch, self.ledger = scratch_for(graph.n), ledger_for(graph.n)
        self.best = trim(graph, np.arange(graph.n, dtype=np.int32), epsilon)

    def edges(self, clustering: Trimmed) -> int:
        return self.graph.m - clustering.between

    def trimmed(self, label: Array) -> Trimmed:
        return trim(self.graph, label, self.epsilon)

    def small(self, label: Array) -> Trimmed:
        """Trimmed, and without the clusters that are too large."""
        label = self.trimmed(label).label
        label[np.bincount(label + 1)[label + 1] > self.bounds.size] = -1
        return self.trimmed(label)

    def _members(self, label: Array) -> tuple[Array, Members]:
        label = pieces(self.graph, label)[0]
        nodes, first = sort_by_counting(label + 1, len(label) + 1)
        return label, Members(nodes, first[1:])

    def shaved(self, clustering: Trimmed) -> Trimmed:
        if self.bounds.diameter == UNBOUNDED or not self.edges(clustering):
            return clustering
        label, members = self._members(clustering.label)
        _shave(self.graph, label, members, self.bounds, self.scratch)
        return self.trimmed(label)

    def grown(self, clustering: Trimmed, passes: int) -> Trimmed:
        (label, inside, between), n = clustering, self.graph.n
        for _ in range(passes):
            label, members = self._members(label)
            room = Room(np.empty(n + 1, np.int32), np.zeros(n, np.int32), np.zeros(n, np.bool_))
            clusters = Clusters(label, inside, self.share)
            gain = grow(self.graph, clusters, members, self.bounds, room, self.scratch, self.ledger)
            between -= gain
            if gain <= SLOW * self.graph.m:
                break
        return Trimmed(label, inside, between)

    def consider(self, proposal: Trimmed) -> None:
        """Offer the clusters of the worse of two clusterings to the better."""
        if not self.edges(proposal):
            return
        if self.edges(proposal) >= PROMISING * self.edges(self.best):
            proposal = self.grown(proposal, PASSES if self.graph.n <= CACHED else 1)
        better, worse = sorted([self.best, proposal], key=lambda x: x.between)
        label = self._members(better.label)[0]
        clusters = Clusters(label, better.inside, self.share)
        gain = _offer_all(self.graph, clusters, self._members(worse.label)[1], self.ledger)
        self.best = Trimmed(label, better.inside, better.between - gain)


@kernel
def _shave(graph: Graph, label: Array, members: Members, bounds: Bounds, scratch: Scratch) -> None:
    for c in range(len(label)):
        nodes = members.nodes[members.first[c] : members.first[c + 1]]
        if len(nodes) > bounds.diameter + 1:
            tick(64 * len(nodes))
            core = find_core(graph, nodes, bounds.diameter, scratch)
            for v in nodes[admit(graph, nodes, core, bounds, scratch) :]:
                label[v] = -1


@kernel
def _offer_all(graph: Graph, clusters: Clusters, members: Members, ledger: Ledger) -> int:
    gain = 0
    for c in range(len(clusters.label)):
        nodes = members.nodes[members.first[c] : members.first[c + 1]]
        if len(nodes) > 1:
            tick(16 * len(nodes))
            gain += offer(graph, clusters, nodes, len(clusters.label) + c, ledger)
    return gain
