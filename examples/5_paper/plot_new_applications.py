"""
Two new applications of the layers
==================================

The paper invites new uses of its decomposition. Here are two that it does not have, each built on
:meth:`~nx_introvert.LayeredDecomposition.iter_clusters`. In both, a cluster works alone on its own
edges, so each takes ``layers.application_rounds`` rounds once the layers are there. The clusters
of one layer share no node, and could all work at once. The proofs count edges, so they need layers
that were built without ``weight``.
"""

import math
from collections import Counter

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nxi.half_barrier_graph(400, 5)
epsilon = 0.1
layers = nxi.layered_introvert_decomposition(G, epsilon, method="deterministic-local")
print(f"{len(layers)} layers in {layers.rounds} rounds")
print(f"each application takes {layers.application_rounds} more")

# %%
# A k-way cut
# -----------
#
# **Claim.** The nodes with edges can be put into k classes so that each has at least (1 − 1/k)(1/2
# − ε) of its edges to other classes. For k = 2 this is the paper's cut.
#
# **Proof.** Go forward through the layers. In each cluster, move a new node to the class that its
# neighbours there use least, while that is a gain. Each move leaves fewer edges inside a class, so
# this ends, and then at most 1/k of a new node's edges in the cluster stay in its class. A new node
# has lost no edge to an earlier layer, so the cluster holds 1/2 − ε of all its edges. No node of
# the cluster ever moves again.


def k_way_cut(layers: nxi.LayeredDecomposition, k: int) -> dict[int, int]:
    class_of: dict[int, int] = {}
    for cluster in layers.iter_clusters():
        H = nx.MultiGraph(cluster.edges)
        new = [v for v in H if v not in class_of]
        class_of |= dict.fromkeys(new, 0)
        has_moved = True
        while has_moved:
            has_moved = False
            for v in new:
                used = Counter(class_of[w] for _, w in H.edges(v))
                best = min(range(k), key=used.__getitem__)
                if used[best] < used[class_of[v]]:
                    class_of[v] = best
                    has_moved = True
    return class_of


k = 3
class_of = k_way_cut(layers, k)
across = [sum(class_of[w] != class_of[v] for w in G[v]) / G.degree(v) for v in G]
promised = (1 - 1 / k) * (1 / 2 - epsilon)
assert min(across) >= promised
print(f"the worst node has {min(across):.2f} across, and {promised:.2f} is promised")

# %%
# A balanced orientation
# ----------------------
#
# **Claim.** The edges can be oriented so that the in-degree and the out-degree of each node v
# differ by at most L(v) = 1 + log deg(v) / log(1 / (1/2 + ε)).
#
# **Proof.** In each cluster, join the nodes of odd degree to one extra node, and orient the edges
# along an Euler tour of each component. Without the extra node, the two degrees of a member then
# differ by at most 1. Each layer in which v has edges leaves it at most 1/2 + ε of those that
# remained, so there are at most L(v) such layers.


def balanced_orientation(layers: nxi.LayeredDecomposition) -> nx.MultiDiGraph:
    D = nx.MultiDiGraph()
    extra = object()
    for cluster in layers.iter_clusters():
        H = nx.MultiGraph(cluster.edges)
        H.add_edges_from([(extra, v) for v, degree in H.degree if degree % 2])
        for component in nx.connected_components(H):
            tour = nx.eulerian_circuit(H.subgraph(component))
            D.add_edges_from(arc for arc in tour if extra not in arc)
    return D


D = balanced_orientation(layers)
assert nx.utils.edges_equal(D.to_undirected().edges(), G.edges())
imbalance = {v: abs(D.in_degree(v) - D.out_degree(v)) for v in G}
allowed = {v: 1 + math.log(G.degree(v), 1 / (1 / 2 + epsilon)) for v in G}
assert all(imbalance[v] <= allowed[v] for v in G)
print(f"the largest difference is {max(imbalance.values())}")

_, (left, right) = plt.subplots(1, 2, figsize=(9, 3.2), layout="constrained")
left.hist(across, bins=24, range=(0, 1), log=True)
left.axvline(promised, color="black", linestyle="--", label="the guarantee")
left.set(title="3-way cut", xlabel="share of a node's edges across", ylabel="nodes")
left.legend()
right.bar(*zip(*Counter(imbalance.values()).items()), log=True)
right.axvline(min(allowed.values()), color="black", linestyle="--")
right.set(title="orientation", xlabel="difference of in-degree and out-degree")
plt.show()
