"""A low-diameter clustering that is deterministic and local: Rozhoň and Ghaffari's ball carving.

This version counts edges where they count nodes. Each node starts as a cluster, labelled by its
index, and all edges are *live*. A cluster's *volume* is the sum of its nodes' degrees. There is a
phase for each of the b bits of a label:

1. A cluster whose live boundary is at most φ times its volume cuts that boundary, and is finished.
2. Clusters are *blue* or *red* by this bit. A blue one starts with its volume in *tokens*.
3. In a step, each blue cluster counts its live edges to red nodes. If they are at least τ times
   its tokens, it adds them to its tokens and takes those nodes in. Otherwise it cuts them.
   Steps repeat until no live edge joins blue to red.

The ends of a live edge then agree in this bit. They still agree in the earlier bits, since nodes
join only along live edges. So in the end they are in one cluster.

A token stands for an end of an edge: a blue one at first, and later the red one. So a phase has at
most 2m tokens. A cluster cuts at most once in it, as no node turns red, so the phases cut at most
2τbm edges. Finishing cuts at most 2φm. With τ = s/4b and φ = s/4 that is a share s.

A cluster talks along a tree, in which the nodes that it has lost still pass messages on. Tokens
grow by 1 + τ in a step, which bounds the steps, and so the depth of the trees.
"""

import math

import numpy as np

from .. import rounds
from ..graph import Array, Edges, Graph, edges_of, graph_of, per_arc
from ..grouping import compacted, ranges
from ..runtime.progress import stage
from ..runtime.slices import pause
from .ball_growing import grow_balls
from .head_starts import Clustering

#: No volume reaches this, so a larger factor would change no comparison, and only overflow.
_LARGEST_FACTOR = 2**31


def local_clustering(graph: Graph, nodes: Array, n: int, lam: float) -> tuple[Clustering, int]:
    """Connected clusters that cut at most a share `lam` of the edges; and the rounds.

    `nodes` are the indices that the nodes of `graph` had among the first `n`. They are the labels.

    Half of the share goes to the carving. Each cluster is then gathered at its root, which grows
    balls in it with the other half. That brings the diameter down to O(log m / `lam`). The root
    can trim them too, so that takes no further round.
    """
    half = lam / 2
    bits = max(n - 1, 1).bit_length()
    carving = _Carving(graph, bits, share=half)
    done = 0
    stage("carving", bits, "bits", lambda: done)
    for bit in range(bits):
        if carving.is_done():
            break
        carving.phase(is_blue_label=(nodes >> bit) % 2 == 0)
        done += 1

    within_clusters = graph_of(carving.edges.take(~carving.is_between()), graph.n)
    balls = grow_balls(within_clusters, half)
    return balls, carving.rounds + rounds.to_ask_the_root(carving.deepest)


class _Carving:
    """The state of all nodes and edges, and the rounds that it has taken."""

    def __init__(self, graph: Graph, bits: int, share: float) -> None:
        self.edges = edges_of(graph, loops=0)
        self.label = np.arange(graph.n, dtype=np.int32)  #: per node, its cluster's root
        self.depth = np.zeros(graph.n, np.int32)  #: per node, in its cluster's tree
        self.is_live = np.ones(graph.m, np.bool_)
        self.deepest = 0  #: of all trees so far
        self.rounds = rounds.TO_TELL_NEIGHBORS  # their labels

        self._degree = graph.degrees()
        self._indptr = graph.indptr
        ids = np.arange(graph.m, dtype=np.int32)
        self._edge_of_arc = per_arc(self.edges, graph.indptr, ids, ids)
        # 1/τ and 1/φ, rounded up to ints so that the comparisons are exact.
        share = max(share, 1 / _LARGEST_FACTOR)
        self._inverse_tau = min(math.ceil(4 * bits / share), _LARGEST_FACTOR)
        self._inverse_phi = min(math.ceil(4 / share), _LARGEST_FACTOR)

    def is_between(self) -> Array:
        """Per edge, whether its ends are in different clusters."""
        return self.label[self.edges.tails] != self.label[self.edges.heads]

    def is_done(self) -> bool:
        return not (self.is_live & self.is_between()).any()

    def phase(self, is_blue_label: Array) -> None:
        """Afterwards no live edge joins a blue cluster to a red one."""
        volume = np.bincount(self.label, self._degree, len(self.label)).astype(np.int64)
        boundary = np.flatnonzero(self.is_live & self.is_between())
        self._finish_the_secluded(boundary, volume)
        self.rounds += rounds.to_ask_the_root(self.deepest) + rounds.TO_TELL_NEIGHBORS

        tokens = volume.copy()  # to which each step adds
        is_blue = is_blue_label[self.label]
        front = self._blue_to_red(boundary, is_blue)
        while len(front):
            # After the root's verdict, the red nodes hear of it, and then tell their new labels.
            self.rounds += rounds.to_ask_the_root(self.deepest) + 2 * rounds.TO_TELL_NEIGHBORS
            joined = self._step(front, is_blue, tokens)
            is_blue[joined] = True
            front = self._blue_to_red(self._edges_at(joined), is_blue)
            pause()

    def _finish_the_secluded(self, boundary: Array, volume: Array) -> None:
        """Cut the `boundary` edges of each cluster that has few. Nothing can reach it again."""
        at_tail, at_head = (self.label[ends] for ends in self.edges.take(boundary))
        n = len(volume)
        leaving = np.bincount(at_tail, minlength=n) + np.bincount(at_head, minlength=n)
        is_finished = leaving.astype(np.int64) * self._inverse_phi <= volume
        self.is_live[boundary[is_finished[at_tail] | is_finished[at_head]]] = False

    def _blue_to_red(self, ids: Array, is_blue: Array) -> Array:
        """Those of the edges `ids` that are live, and join a blue node to a red one."""
        tails, heads = self.edges.take(ids)
        return ids[self.is_live[ids] & (is_blue[tails] != is_blue[heads])]

    def _step(self, front: Array, is_blue: Array, tokens: Array) -> Array:
        """Each blue cluster grows along its edges of `front`, or cuts them. Return who joins."""
        tails, heads = self.edges.take(front)
        blue = np.where(is_blue[tails], tails, heads)
        red = np.where(is_blue[tails], heads, tails)

        clusters, cluster_of_edge = compacted(self.label[blue], len(self.label))
        edges_to_red = np.bincount(cluster_of_edge).astype(np.int64)
        grows = edges_to_red * self._inverse_tau >= tokens[clusters]
        tokens[clusters[grows]] += edges_to_red[grows]

        is_invitation = grows[cluster_of_edge]
        self.is_live[front[~is_invitation]] = False
        return self._join(Edges(blue, red).take(is_invitation))

    def _join(self, invitations: Edges) -> Array:
        """Each invited node joins where it is shallowest, and then where the label is lowest."""
        host, guest = invitations
        guests, guest_of_edge = compacted(guest, len(self.label))
        n = len(self.label)
        # One int that sorts by the depth, and then by the label.
        rank = (self.depth[host] + 1).astype(np.int64) * n + self.label[host]
        best = np.full(len(guests), np.iinfo(np.int64).max, np.int64)
        np.minimum.at(best, guest_of_edge, rank)
        self.depth[guests], self.label[guests] = np.divmod(best, n)
        self.deepest = max(self.deepest, int(self.depth[guests].max(initial=0)))
        return guests

    def _edges_at(self, nodes: Array) -> Array:
        """An edge between two of the nodes stands twice."""
        return self._edge_of_arc[ranges(self._indptr[nodes], self._degree[nodes])]
