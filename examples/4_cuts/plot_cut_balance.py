"""
A cut's balance at each node
============================

A random cut takes half of the edges on average, but leaves some nodes with none across. The
paper's cut gives every node at least 1/4 - ε, and refining it gives every node 1/2.
"""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import nx_introvert as nxi

G = nx.random_geometric_graph(1500, 0.045, seed=2)
layers = nxi.layered_introvert_decomposition(G, max_diameter=6, seed=1)
cuts = {
    "random": (nx.approximation.randomized_partitioning(G, seed=1), 0),
    "locally balanced": (nxi.locally_balanced_cut(G, decomposition=layers), 0.2),
    "refined": (nxi.locally_balanced_cut(G, decomposition=layers, refine=True), 0.5),
}

_, axes = plt.subplots(
    2, 3, figsize=(10, 6), sharey="row", height_ratios=(2, 1), layout="constrained"
)
for (picture, histogram), (name, ((value, (S, T)), promise)) in zip(axes.T, cuts.items()):
    assert nxi.is_locally_balanced_cut(G, (S, T), promise)
    nxi.draw_cut(G, (S, T), ax=picture)
    picture.set_title(f"{name}: {value:,} edges across")
    shares = [np.mean([(u in S) != (v in S) for u in G[v]]) for v in G if G[v]]
    histogram.hist(shares, np.arange(21) / 20, color="#0072b2")
    histogram.axvline(promise, color="black", linestyle="--", label="guarantee")
    histogram.set_xlabel(f"share across (worst {nxi.cut_balance(G, (S, T)):.2f})")
axes[1, 0].set_ylabel("nodes")
axes[1, 0].legend(frameon=False, loc="upper right")
plt.show()
