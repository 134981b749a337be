"""
Two-qubit gate layers on a lattice
==================================

A qubit takes part in one gate at a time, so the gates of one colour can run together. The
honeycomb is bipartite, so it is certain to need only Δ = 3 layers. On the triangular lattice
the guarantee is Δ + 1 = 7, and the search finds 6.
"""

from collections import Counter

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

_, axes = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
for ax, G in zip(axes, [nx.hexagonal_lattice_graph(5, 7), nx.triangular_lattice_graph(7, 14)]):
    layer = nxi.edge_coloring(G, balanced=True, seed=1)
    assert nxi.is_edge_coloring(G, layer)
    nxi.draw_edge_coloring(G, layer, ax=ax)
    ax.set_title(f"gates per layer: {sorted(Counter(layer.values()).values())}")
plt.show()
