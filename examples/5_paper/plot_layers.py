"""
The layers of a geometric network
=================================

Radios in a field hear each other within a fixed range. Each layer groups them into clusters
of diameter at most 8 and takes the links inside. The grey links pass to the next layer.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.random_geometric_graph(900, 0.055, seed=4)
layers = nxi.layered_introvert_decomposition(G, max_diameter=8, seed=1)
assert nxi.is_layered_introvert_decomposition(G, layers, max_diameter=8)
print(layers)

nxi.draw_decomposition(G, layers)
plt.show()
