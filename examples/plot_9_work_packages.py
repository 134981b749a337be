"""
Districts of bounded population
===============================

Each node is a neighbourhood with a population, and each edge has the trips between two adjacent
ones. We want districts of at most 60,000 people, in which each neighbourhood keeps at least 40% of
its trips. The districts come out small in the two crowded towns and wide in the country, and few
trips cross the river.
The few neighbourhoods that cannot keep so much are then given a district too.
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
districts = nxi.extend_clusters(
    G, cores, weight="trips", node_size="people", max_size=60_000, seed=1
)
assert nx.community.is_partition(G, districts)

inside = sum(G.subgraph(district).size("trips") for district in districts) / G.size("trips")
largest = max(people[list(district)].sum() for district in districts)
_, ax = plt.subplots(figsize=(7, 7), layout="constrained")
nxi.draw_clustering(G, districts, ax=ax)
y = np.linspace(0, 1, 100)
ax.plot(river(y), y, color="lightblue", linewidth=6, zorder=0)
ax.set_title(
    f"{len(districts)} districts of up to {largest:,} people hold {inside:.0%} of the trips"
)
plt.show()
