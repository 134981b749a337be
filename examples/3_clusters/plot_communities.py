"""
Communities at two resolutions
==============================

A higher *resolution* gives smaller communities, and ``beta=1`` keeps the resolution that was asked
for. The *core* of a community is introvert: each of its nodes has at least 40% of its neighbours in
it. The nodes that are in no core have a white centre here, and ``extend_clusters`` has given them a
community too. The smaller the communities, the more such nodes there are.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.les_miserables_graph()
pos = nx.kamada_kawai_layout(G, weight=None)
_, axes = plt.subplots(1, 2, figsize=(11, 5.5), layout="constrained")
for ax, resolution in zip(axes, [0.6, 2]):
    cores = nxi.introvert_clustering(G, beta=1, method="modularity", resolution=resolution, seed=1)
    communities = nxi.extend_clusters(G, cores, resolution=resolution, seed=1)
    assert nxi.is_introvert_clustering(G, cores)

    outside = set(G).difference(*cores)
    nxi.draw_clustering(G, communities, pos, ax=ax, node_size=110)
    ax.scatter([pos[v][0] for v in outside], [pos[v][1] for v in outside], 35, "white", zorder=5)
    ax.set_title(
        f"resolution {resolution}: {len(communities)} communities\n"
        f"{len(G) - len(outside)} of {len(G)} nodes are in an introvert core"
    )
plt.show()
