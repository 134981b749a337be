"""Ghaffari, Grunau and Rozhoň's ball carving, which is deterministic and local on every graph.

This version counts edges where they count nodes. Each node starts as a cluster with its own label
of b bits, at *level* 0, and with its degree in *tokens*. A cluster's *key* is twice its level, plus
the bit of its label at that place. Edges are *live* until they are cut. A phase is as follows.

1. A cluster whose live boundary is at most φ times its volume cuts that boundary, and is finished.
2. In each of K steps, a cluster counts its p live edges to nodes of a higher key. If p is positive
   and pK is at least its tokens, it gains p tokens and invites those nodes. Otherwise it cuts the
   edges, and pays pK/2 tokens. An invited node joins the lowest key.
3. A cluster that did not grow in step K goes up a level.

After P phases all clusters are at level b, and no live edge joins two of them. The manual's page on
the paper has the proof, and the bound on the edges cut.

A cluster talks along a tree, in which the nodes that it has lost still pass messages on. A node
that comes back keeps the shallower of its two places, so `depth` is an upper bound.
"""

import itertools
import math

import numpy as np

from .. import rounds
from ..graph import Array, Edges, Graph, edges_of, graph_of, per_arc
from ..grouping import compacted, ranges
from ..runtime.progress import stage
from ..runtime.slices import pause
from .ball_growing import grow_balls
from .head_starts import Clustering

#: The nodes need a bound on 2m. This one holds as indices are 32-bit, and depends on no far edge.
_MOST_ARCS = 2**31
#: A smaller share would change no comparison, and only overflow.
_LEAST_SHARE = 2.0**-48


def carved_clustering(graph: Graph, labels: Array, n: int, lam: float) -> tuple[Clustering, int]:
    """Connected clusters that cut at most a share `lam` of the edges; and the rounds.

    The nodes' `labels` ascend, and are below `n`.

    Half of the share goes to the carving. Each cluster is then gathered at its root, which grows
    balls in it with the other half. That brings the diameter down to O(log m / `lam`). The root
    can trim them too, so that takes no further round.
    """
    half = lam / 2
    if not graph.m:
        return grow_balls(graph, half), 0
    bits = max(n - 1, 1).bit_length()
    share = max(half, _LEAST_SHARE)
    carving = Carving(graph, labels, steps=steps_in_a_phase(bits, share), share=share)
    stage("carving", bits, "levels", lambda: int(carving.level.min()))
    while not carving.is_done():
        carving.phase()

    within_clusters = graph_of(carving.edges.take(~carving.is_between()), graph.n)
    balls = grow_balls(within_clusters, half)
    return balls, carving.rounds + rounds.to_ask_the_root(carving.deepest)


def steps_in_a_phase(bits: int, share: float) -> int:
    """The K with which the steps cut at most half of the `share`. It is even."""
    phases = next(P for P in itertools.count() if 4**bits * _MOST_ARCS * (3 * P + 2) < 2**P)
    return 2 * math.ceil(4 * (3 * phases + 2) / share)


class Carving:
    """The state of all nodes and edges, and the rounds that it has taken.

    A cluster is known by its *root*, the node that it started from.
    """

    def __init__(self, graph: Graph, labels: Array, *, steps: int, share: float) -> None:
        self.edges = edges_of(graph, loops=0)
        self.is_live = np.ones(graph.m, np.bool_)
        self.root = np.arange(graph.n, dtype=np.int32)  #: of each node's cluster
        self.depth = np.zeros(graph.n, np.int32)  #: of each node, in its cluster's tree
        self.level = np.zeros(graph.n, np.int32)  #: of each root's cluster
        self.tokens = graph.degrees().astype(np.int64)  #: of each root's cluster
        self.deepest = 0  #: the depth of the deepest tree so far
        self.rounds = rounds.TO_TELL_NEIGHBORS  # their labels

        self._labels = labels.astype(np.int64)
        self._steps = steps
        self._inverse_phi = math.ceil(4 / share)  # so finishing cuts at most half of the share
        self._degree = graph.degrees()
        self._indptr = graph.indptr
        ids = np.arange(graph.m, dtype=np.int32)
        self._edge_of_arc = per_arc(self.edges, graph.indptr, ids, ids)

    def is_between(self) -> Array:
        """A mask of the edges whose ends are in different clusters."""
        return self.root[self.edges.tails] != self.root[self.edges.heads]

    def is_done(self) -> bool:
        return not (self.is_live & self.is_between()).any()

    def phase(self) -> None:
        """Run one phase. It ends early once no live edge joins two keys, as no step would act."""
        boundary = np.flatnonzero(self.is_live & self.is_between())
        self._finish_the_secluded(boundary)
        self.rounds += rounds.to_ask_the_root(self.deepest) + rounds.TO_TELL_NEIGHBORS

        key = 2 * self.level + (self._labels >> self.level) % 2
        front = self._between_keys(boundary, key)
        grew_in_last_step = np.zeros(len(key), np.bool_)
        for step in range(1, self._steps + 1):
            if not len(front):
                break
            # After the root's verdict, the guests hear of it, and then tell their new clusters.
            self.rounds += rounds.to_ask_the_root(self.deepest) + 2 * rounds.TO_TELL_NEIGHBORS
            invitations = self._grow_or_cut(front, key)
            if step == self._steps:
                grew_in_last_step[self.root[invitations.tails]] = True
            guests = self._join(invitations, key)
            front = self._between_keys(self._edges_at(guests), key)
            pause()
        self.level[~grew_in_last_step] += 1

    def _finish_the_secluded(self, boundary: Array) -> None:
        """Cut the `boundary` edges of each cluster that has few. Nothing can reach it again."""
        n = len(self.root)
        volume = np.bincount(self.root, self._degree, n).astype(np.int64)
        at_tail, at_head = (self.root[ends] for ends in self.edges.take(boundary))
        leaving = np.bincount(at_tail, minlength=n) + np.bincount(at_head, minlength=n)
        is_finished = leaving <= volume // self._inverse_phi
        self.is_live[boundary[is_finished[at_tail] | is_finished[at_head]]] = False

    def _between_keys(self, ids: Array, key: Array) -> Array:
        """Select the edges of `ids` that are live, and join clusters of different keys."""
        tails, heads = self.edges.take(ids)
        return ids[self.is_live[ids] & (key[self.root[tails]] != key[self.root[heads]])]

    def _grow_or_cut(self, front: Array, key: Array) -> Edges:
        """Each cluster decides on its edges of `front`. Return the invitations, host to guest."""
        tails, heads = self.edges.take(front)
        is_tail_lower = key[self.root[tails]] < key[self.root[heads]]
        hosts = np.where(is_tail_lower, tails, heads)
        guests = np.where(is_tail_lower, heads, tails)

        clusters, cluster_of_edge = compacted(self.root[hosts], len(self.root))
        p = np.bincount(cluster_of_edge).astype(np.int64)
        grows = p > (self.tokens[clusters] - 1) // self._steps  # pK >= tokens, without overflow
        self.tokens[clusters[grows]] += p[grows]
        self.tokens[clusters[~grows]] -= p[~grows] * (self._steps // 2)

        is_invitation = grows[cluster_of_edge]
        self.is_live[front[~is_invitation]] = False
        return Edges(hosts, guests).take(is_invitation)

    def _join(self, invitations: Edges, key: Array) -> Array:
        """Each guest joins the lowest key; ties go by depth, then by label. Return the guests."""
        hosts, guests = invitations
        root, depth = self.root[hosts], self.depth[hosts] + 1
        order = np.lexsort((root, depth, key[root], guests))
        guests, first = np.unique(guests[order], return_index=True)
        self.root[guests] = root[order[first]]
        self.depth[guests] = depth[order[first]]
        self.deepest = max(self.deepest, int(self.depth[guests].max(initial=0)))
        return guests

    def _edges_at(self, nodes: Array) -> Array:
        arcs = ranges(self._indptr[nodes], self._degree[nodes])
        ids, _ = compacted(self._edge_of_arc[arcs], self.edges.m)
        return ids
