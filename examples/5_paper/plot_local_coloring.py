"""
The paper's colouring, with no randomness
=========================================

On a bipartite graph, lists of (3/2 + ε)Δ colours are enough for the paper's algorithm, in which
each cluster colours its own edges. Here Δ is 4 and ε is 1/4, so each edge lists 7 colours, out of
11. The deterministic local method needs no seed, and counts the rounds that the nodes would take
if they could only talk to their neighbours.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.grid_2d_graph(12, 90)
lists = {edge: [(3 * i + k) % 11 for k in range(7)] for i, edge in enumerate(G.edges)}

layers = nxi.layered_introvert_decomposition(G, epsilon=0.125, method="deterministic-local")
coloring = nxi.list_edge_coloring(
    G, lists, epsilon=0.25, method="deterministic-local", decomposition=layers, fallback=False
)
assert nxi.is_edge_coloring(G, coloring, lists)
print(f"{len(layers)} layers in {layers.rounds:,} rounds")
print(f"the colouring in {layers.application_rounds:,} more")

pos = {(row, column): (column, row) for row, column in G}
_, (top, bottom) = plt.subplots(2, 1, figsize=(11, 4), layout="constrained")
nxi.draw_clustering(G, layers[0].clusters, pos=pos, ax=top)
top.set_title("the clusters of the first layer")
nxi.draw_edge_coloring(G, coloring, pos=pos, ax=bottom)
bottom.set_title("the colouring")
plt.show()
