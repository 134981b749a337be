"""
Making Louvain's communities introvert
======================================

Modularity says nothing of a single node, which may have most of its neighbours outside its
community. Trimming drops such nodes, in grey, until each one left keeps 40% of its own.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.les_miserables_graph()
communities = nx.community.louvain_communities(G, weight=None, resolution=1.5, seed=1)
trimmed = nxi.trim_clusters(G, communities, epsilon=0.1)
assert nxi.is_introvert_clustering(G, trimmed)
print("dropped:", ", ".join(sorted(set(G).difference(*trimmed))))

pos = nx.kamada_kawai_layout(G, weight=None)
_, axes = plt.subplots(1, 2, figsize=(10, 5), layout="constrained")
for ax, title, clusters in zip(axes, ["Louvain", "trimmed"], [communities, trimmed]):
    nxi.draw_clustering(G, clusters, pos, ax=ax, width=1.3)
    ax.set_title(f"{title}: {sum(map(len, clusters))} nodes in {len(clusters)} clusters")
plt.show()
