"""
Small clusters beside Louvain's communities
===========================================

Modularity says nothing of a single node, which may have most of its neighbours outside its
community, and nothing of a community's diameter. To get both guarantees from Louvain, one has to
trim the communities and drop those that are too wide; what is left out is grey. Asking for the
bound directly keeps more of the edges inside clusters.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.random_geometric_graph(900, 0.055, seed=4)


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
    "introvert_clustering with max_diameter=3": nxi.introvert_clustering(G, max_diameter=3, seed=1),
}
_, axes = plt.subplots(1, 2, figsize=(10, 5.5), layout="constrained")
for ax, (title, clusters) in zip(axes, results.items()):
    assert nxi.is_introvert_clustering(G, clusters, max_diameter=3)
    nxi.draw_clustering(G, clusters, ax=ax)
    ax.set_title(f"{title}\n{inside(clusters):.0%} of the edges inside clusters")
plt.show()
