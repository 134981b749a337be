"""
Work packages of bounded size
=============================

A survey must visit every neighbourhood of a region, and one team can handle 60,000 people. Each
edge has the trips between two adjacent neighbourhoods. We want *packages* of at most that size, in
which each neighbourhood keeps at least 40% of its trips. They come out small in the two crowded
towns and wide in the country, and few trips cross the river. The few neighbourhoods that cannot
keep so much are then given a package too.

Only the largest size is bounded. For a set number of parts or a least size, as electoral districts
need, METIS is the right tool.
"""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import nx_introvert as nxi

points = np.random.default_rng(3).random((900, 2))
towns = np.array([[0.25, 0.7], [0.75, 0.3]])
to_town = np.linalg.norm(points[:, None] - towns, axis=2).min(axis=1)
people = (500 + 6000 * np.exp(-((to_town / 0.15) ** 2))).astype(int)


def river(y: np.ndarray) -> np.ndarray:
    return 0.5 + 0.08 * np.sin(7 * y)


G = nx.Graph()
G.add_nodes_from((v, {"pos": points[v], "people": people[v]}) for v in range(len(points)))
is_east = points[:, 0] > river(points[:, 1])
for triangle in Delaunay(points).simplices.tolist():
    for u, v in nx.utils.pairwise(triangle, cyclic=True):
        if np.linalg.norm(points[u] - points[v]) < 0.1:
            trips = min(people[u], people[v])
            G.add_edge(u, v, trips=trips if is_east[u] == is_east[v] else trips // 20)

cores = nxi.introvert_clustering(G, weight="trips", node_size="people", max_size=60_000, seed=1)
assert nxi.is_introvert_clustering(G, cores, weight="trips", node_size="people", max_size=60_000)
packages = nxi.extend_clusters(
    G, cores, weight="trips", node_size="people", max_size=60_000, seed=1
)
assert nx.community.is_partition(G, packages)

inside = sum(G.subgraph(package).size("trips") for package in packages) / G.size("trips")
largest = max(people[list(package)].sum() for package in packages)
_, ax = plt.subplots(figsize=(7, 7), layout="constrained")
nxi.draw_clustering(G, packages, ax=ax)
y = np.linspace(0, 1, 100)
ax.plot(river(y), y, color="lightblue", linewidth=6, zorder=0)
ax.set_title(f"{len(packages)} packages of up to {largest:,} people hold {inside:.0%} of the trips")
plt.show()
