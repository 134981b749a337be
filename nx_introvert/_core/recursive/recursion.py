"""The base case and the two-call recursion, on one connected graph."""

import logging
import math

import numpy as np

from ..clustering.pieces import pieces
from ..clustering.settings import Settings
from ..clustering.trimming import Trimmed, trim
from ..graph import Array, Edges, graph_of
from ..grouping import cluster_members
from ..layers import Layer, layer_of
from ..runtime.progress import stage
from .badness import badness
from .line_graph import line_distances, node_distances, translate
from .parameters import RecursionParameters
from .sampling import reduce_badness
from .small_loss import small_loss_clustering
from .trace import Call

logger = logging.getLogger("nx_introvert.recursive")


class Recursion:
    """What all calls share: the graph, the mask A of active edges, and the output so far.

    A call's U is an array of edges. Its N_U, the paper's bound on |U|, only goes into the trace.
    """

    def __init__(
        self, edges: Edges, n: int, settings: Settings, constants: RecursionParameters
    ) -> None:
        self.edges = edges
        self.n = n
        self.settings = settings
        self.constants = constants
        self.dist = node_distances(graph_of(edges, n))
        self.H = line_distances(edges, self.dist)
        self.d = int(self.H.max())  #: the distance up to which badness is measured
        if constants.radius is not None:
            self.d = min(int(constants.radius), self.d)
        self.rho = min(float(settings.epsilon) / 2, settings.lam)
        if constants.loss is not None:
            self.rho = float(constants.loss)
        self.A = np.ones(edges.m, np.bool_)
        self.layers: list[Layer] = []
        self.calls: list[Call] = []

    def run(self) -> None:
        m = self.edges.m
        U, h = np.arange(m, dtype=np.int64), np.zeros(m, np.int64)
        self.recurse(U, N_U=m + 1, B=m + 1, h=h, depth=0, branch=0)

    def recurse(self, U: Array, N_U: float, B: float, h: Array, *, depth: int, branch: int) -> None:
        """Append a valid block of layers that takes most of U."""
        if not len(U):
            return
        place = len(self.calls)
        self.calls.append(self._measure(U, N_U, B, h, depth=depth, branch=branch))
        layers_before = len(self.layers)
        deferred = 0

        if self.constants.base_badness >= B:
            self.base_case(U, B, h)
        else:
            B1 = B ** float(self.constants.exponent)
            h1 = reduce_badness(self.H, h, U, self.d, B1)
            U1 = U[badness(self.H, h1, U, self.d) <= B1]
            deferred = len(U) - len(U1)
            self.recurse(U1, N_U, B1, h1, depth=depth + 1, branch=1)
            if len(self.layers) > layers_before:  # otherwise the second call would repeat the first
                self.recurse(U1[self.A[U1]], N_U / B1**2, B1, h1, depth=depth + 1, branch=2)

        made = len(self.layers) - layers_before
        self.calls[place] = self.calls[place]._replace(deferred=deferred, layers=made)

    def _measure(
        self, U: Array, N_U: float, B: float, h: Array, *, depth: int, branch: int
    ) -> Call:
        """The record of a call as it begins, with the paper's two invariants."""
        active = int(self.A.sum())
        bad = int(badness(self.H, h, U, self.d).max())
        stage("recursing", len(self.A), "edges", lambda: np.count_nonzero(~self.A))
        logger.info(
            "depth %d: B = %.1f, |A| = %d, |U| = %d, badness %d", depth, B, active, len(U), bad
        )
        return Call(
            component=0,  # the caller knows which
            depth=depth,
            branch=branch,
            badness_bound=B,
            size_bound=N_U,
            active=active,
            handled=len(U),
            badness=bad,
            active_invariant=active - len(U) <= N_U / B**3,
            badness_invariant=bad <= B,
        )

    def base_case(self, U: Array, B: float, h: Array) -> None:
        """Cluster what is left of U and make a layer of it, t times."""
        t = math.ceil(math.log(2 * B**2, 4))  # each leaves a quarter of U, and 1/(2B²) may stay
        for _ in range(t):
            clusters = small_loss_clustering(self.H, h, U, self.rho, self.constants)
            if not self.append_layer(translate(self.edges, self.n, clusters)):
                break
            U = U[self.A[U]]
            if not len(U):
                break

    def append_layer(self, label: Array) -> bool:
        """Trim against all active edges, in U or not, and assign those that stay inside."""
        active = graph_of(self.edges.take(self.A), self.n)
        trimmed = trim(active, label, self.settings.epsilon)
        if self.settings.bounded:
            connected, _ = pieces(active, trimmed.label)
            trimmed = trimmed._replace(label=connected)
        widest = self._drop_those_out_of_bounds(trimmed)

        at_tail, at_head = trimmed.label[self.edges.tails], trimmed.label[self.edges.heads]
        A = self.A & ((at_tail != at_head) | (at_tail < 0))
        if not self.settings.accepts_layer(int(A.sum()), active.m):
            return False
        self.A = A
        self.layers.append(
            layer_of(trimmed.label, trimmed.inside > 0, np.arange(self.n, dtype=np.int32), widest)
        )
        return True

    def _drop_those_out_of_bounds(self, trimmed: Trimmed) -> int:
        """Return the largest weak diameter of the clusters that stay."""
        widest = 0
        for nodes in cluster_members(trimmed.label):
            diameter = int(self.dist[np.ix_(nodes, nodes)].max())
            if self.settings.allows(nodes, diameter=diameter):
                widest = max(widest, diameter)
            else:
                trimmed.label[nodes] = -1
                trimmed.inside[nodes] = 0
        return widest
