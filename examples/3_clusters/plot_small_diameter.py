"""
Clusters of a small diameter
============================

Each of these clusters has a diameter of at most 3, and each of its nodes keeps 40% of its
neighbours in it.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.random_geometric_graph(900, 0.055, seed=4)
ours = nxi.introvert_clustering(G, max_diameter=3, seed=1)

# %%
# Louvain's method promises neither. To get both from it, one has to trim its communities and drop
# those that are too wide, which leaves fewer edges inside. Grey nodes are in no cluster.


def inside(clusters: list[set[int]]) -> float:
    return sum(G.subgraph(cluster).size() for cluster in clusters) / G.size()


def bounded_louvain(resolution: float) -> list[set[int]]:
    trimmed = nxi.trim_clusters(
        G, nx.community.louvain_communities(G, resolution=resolution, seed=1)
    )
    return [c for c, diameter in zip(trimmed, nxi.cluster_diameters(G, trimmed)) if diameter <= 3]


best_louvain = max(map(bounded_louvain, [2, 4, 8, 16, 32]), key=inside)
results = {
    "Louvain's best, trimmed, with the wide clusters dropped": best_louvain,
    "introvert_clustering with max_diameter=3": ours,
}
_, axes = plt.subplots(1, 2, figsize=(10, 5.5), layout="constrained")
for ax, (title, clusters) in zip(axes, results.items()):
    assert nxi.is_introvert_clustering(G, clusters, max_diameter=3)
    nxi.draw_clustering(G, clusters, ax=ax)
    ax.set_title(f"{title}\n{inside(clusters):.0%} of the edges inside clusters")
plt.show()
