"""The best clustering so far, and the steps that make a proposal fit to improve it."""

import numpy as np

from ...graph import Array, Graph
from ...grouping import Groups, sort_by_counting
from ...runtime.jit import sized_kernel
from ...runtime.slices import tick
from ...weights import sum_over_edges, total_weight
from ..pieces import pieces
from ..trimming import Demands, Trimmed, trim_to
from .growth import Workspace, grow
from .levels import links_for
from .offers import Assignment, Ledger, ledger_for, offer
from .width import UNBOUNDED, Bounds, Scratch, admit, find_core, scratch_for

#: Up to this many nodes the work fits the processor's cache, and is cheap enough to be thorough.
CACHED_NODES = 2**15
#: A proposal is worth growing if it has this share of the best one's weight.
PROMISING_SHARE = 0.85
#: The most passes of growth. Later ones gain next to nothing.
GROWTH_PASSES = 4
#: A share of the weight that is not worth another pass.
NEGLIGIBLE_SHARE = 0.002


class Best:
    """The best clustering so far, which starts as singletons.

    Its `clusters` are introvert and within the bounds at all times.
    """

    def __init__(self, graph: Graph, demands: Demands, bounds: Bounds) -> None:
        self.graph = graph
        self.bounds = bounds
        self.total = total_weight(graph)
        self._demands = demands
        self._scratch = scratch_for(graph.n)
        self._ledger = ledger_for(graph.n)
        self.clusters = self.trimmed(np.arange(graph.n, dtype=np.int32))

    def trimmed(self, label: Array) -> Trimmed:
        return trim_to(self.graph, label, self._demands)

    def without_oversized(self, label: Array) -> Trimmed:
        """Trimmed, and without the clusters that are then too large."""
        label = self.trimmed(label).label
        shifted = label + 1  # as -1 cannot be counted
        own_size = np.bincount(shifted, self.bounds.node_size)[shifted]
        label[own_size > self.bounds.size] = -1
        return self.trimmed(label)

    def shaved(self, clustering: Trimmed) -> Trimmed:
        """Drop the nodes that make a cluster too wide, and trim again."""
        if self.bounds.diameter == UNBOUNDED or not weight_in(clustering):
            return clustering
        label = self._connected(clustering.label)
        _shave(self.graph, label, _members(label), self.bounds, self._scratch)
        return self.trimmed(label)

    def consider(self, proposal: Trimmed) -> None:
        """Grow the proposal, and offer the clusters of the worse clustering to the better.

        The proposal's arrays are used up.
        """
        if not weight_in(proposal):
            return
        if weight_in(proposal) >= PROMISING_SHARE * weight_in(self.clusters):
            passes = GROWTH_PASSES if self.graph.n <= CACHED_NODES else 1
            proposal = self._grown(proposal, passes)
        better, worse = self.clusters, proposal
        if worse.between < better.between:
            better, worse = worse, better

        clusters = Assignment(self._connected(better.label), better.inside, self._demands)
        offers = _members(self._connected(worse.label))
        gain = _offer_all(self.graph, clusters, offers, self._ledger)
        self.clusters = Trimmed(clusters.label, clusters.inside, better.between - gain)

    def finished(self) -> Trimmed:
        return self._grown(self.clusters, GROWTH_PASSES)

    def _connected(self, label: Array) -> Array:
        """Each connected piece as a cluster, named after one of its nodes."""
        label, _ = pieces(self.graph, label)
        return label

    def _grown(self, clustering: Trimmed, passes: int) -> Trimmed:
        label, inside, between = clustering
        n = self.graph.n
        for _ in range(passes):
            label = self._connected(label)
            workspace = Workspace(
                nodes=np.empty(n + 1, np.int32),
                links=links_for(n),
                was_offered=np.zeros(n, np.bool_),
                scratch=self._scratch,
                ledger=self._ledger,
            )
            clusters = Assignment(label, inside, self._demands)
            gain = grow(self.graph, clusters, _members(label), self.bounds, workspace)
            between -= gain
            if gain <= NEGLIGIBLE_SHARE * self.total:
                break
        return Trimmed(label, inside, between)


def weight_in(clustering: Trimmed) -> float:
    return sum_over_edges(clustering.inside)


def _members(label: Array) -> Groups:
    nodes, first = sort_by_counting(label + 1, len(label) + 1)
    return Groups(nodes, first[1:])  # which skips the unclustered


@sized_kernel("graph", passes=100)
def _shave(graph: Graph, label: Array, groups: Groups, bounds: Bounds, scratch: Scratch) -> None:
    for c in range(len(label)):
        nodes = groups.members[groups.first[c] : groups.first[c + 1]]
        if len(nodes) > bounds.diameter + 1:
            tick(64 * len(nodes))
            core = find_core(graph, nodes, bounds.diameter, scratch)
            admitted = admit(graph, nodes, core, bounds, scratch)
            for v in nodes[admitted:]:
                label[v] = -1


@sized_kernel("graph", passes=30)
def _offer_all(graph: Graph, clusters: Assignment, offers: Groups, ledger: Ledger) -> float:
    """Return the weight gained."""
    n = len(clusters.label)
    gain = 0.0
    for c in range(n):
        nodes = offers.members[offers.first[c] : offers.first[c + 1]]
        if len(nodes) > 1:
            tick(16 * len(nodes))
            unused_name = n + c  # `_connected` names it after a node again
            gain += offer(graph, clusters, nodes, unused_name, ledger)
    return gain
