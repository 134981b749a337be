"""The base case and the two-call recursion, on one connected graph."""

import logging
import math

import numpy as np

from ..clustering.pieces import pieces
from ..clustering.settings import Settings
from ..clustering.trimming import trim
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
    """What all calls share: the graph, the mask A of active edges, and the output so far."""

    def __init__(
        self, edges: Edges, n: int, settings: Settings, constants: RecursionParameters
    ) -> None:
        self.edges, self.n, self.settings, self.constants = edges, n, settings, constants
        self.dist = node_distances(graph_of(edges, n))
        self.H = line_distances(edges, self.dist)
        diameter = int(self.H.max())
        self.d = diameter if constants.radius is None else min(int(constants.radius), diameter)
        self.rho = float(constants.loss or min(float(settings.epsilon) / 2, settings.lam))
        self.A = np.ones(edges.m, np.bool_)
        self.layers: list[Layer] = []
        self.calls: list[Call] = []

    def run(self) -> None:
        N = self.edges.m + 1
        self.recurse(
            np.arange(self.edges.m, dtype=np.int64), N, N, np.zeros(self.edges.m, np.int64), 0, 0
        )

    def recurse(self, U: Array, N_U: float, B: float, h: Array, depth: int, branch: int) -> None:
        """Append a valid block of layers that takes most of U."""
        if not len(U):
            return
        active, bad = int(self.A.sum()), int(badness(self.H, h, U, self.d).max())
        invariants = active - len(U) <= N_U / B**3, bad <= B
        place, before, deferred = len(self.calls), len(self.layers), 0
        self.calls.append(Call(0, depth, branch, B, N_U, active, len(U), bad, *invariants))
        stage("recursing", len(self.A), "edges", lambda: np.count_nonzero(~self.A))
        logger.info(
            "depth %d: B = %.1f, |A| = %d, |U| = %d, badness %d", depth, B, active, len(U), bad
        )

        if self.constants.base_badness >= B:
            self.base_case(U, B, h)
        else:
            B1 = B ** float(self.constants.exponent)
            h1 = reduce_badness(self.H, h, U, self.d, B1)
            U1 = U[badness(self.H, h1, U, self.d) <= B1]
            deferred = len(U) - len(U1)
            self.recurse(U1, N_U, B1, h1, depth + 1, 1)
            if len(self.layers) > before:  # or the second call would repeat the first
                self.recurse(U1[self.A[U1]], N_U / B1**2, B1, h1, depth + 1, 2)
        made = len(self.layers) - before
        self.calls[place] = self.calls[place]._replace(deferred=deferred, layers=made)

    def base_case(self, U: Array, B: float, h: Array) -> None:
        """Cluster what is left of U and make a layer of it, t times."""
        for _ in range(math.ceil(math.log(2 * B**2, 4))):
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
            trimmed = trimmed._replace(label=pieces(active, trimmed.label)[0])
        max_diameter, max_size = self.settings.max_diameter, self.settings.max_size
        widest = 0
        for nodes in cluster_members(trimmed.label):
            diameter = int(self.dist[np.ix_(nodes, nodes)].max())
            if diameter > (max_diameter or diameter) or len(nodes) > (max_size or len(nodes)):
                trimmed.label[nodes], trimmed.inside[nodes] = -1, 0
            else:
                widest = max(widest, diameter)
        at_tail, at_head = trimmed.label[self.edges.tails], trimmed.label[self.edges.heads]
        A = self.A & ((at_tail != at_head) | (at_tail < 0))
        if not self.settings.accepts_layer(int(A.sum()), active.m):
            return False
        self.A = A
        self.layers.append(layer_of(trimmed, np.arange(self.n, dtype=np.int32), widest))
        return True
