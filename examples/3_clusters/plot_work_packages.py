"""
Work packages of bounded size
=============================

A survey must visit every neighbourhood of a region, and one team can handle 60,000 people. We want
*packages* of at most that size, in which each neighbourhood keeps at least 40% of its trips. For a
set number of parts or a least size, as electoral districts need, METIS is the right tool.
"""

import math

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.random_geometric_graph(900, 0.055, seed=4)
people = {v: int(500 + 9000 * math.exp(-4 * math.hypot(*pos))) for v, pos in G.nodes("pos")}
nx.set_edge_attributes(G, {(u, v): min(people[u], people[v]) for u, v in G.edges}, "trips")
rules = {"weight": "trips", "node_size": people, "max_size": 60_000}
cores = nxi.introvert_clustering(G, **rules, seed=1)
assert nxi.is_introvert_clustering(G, cores, **rules)

# %%
# The neighbourhoods that cannot keep so much are then given a package too. The packages come out
# small in the crowded town at the lower left, and wide in the country.

packages = nxi.extend_clusters(G, cores, **rules, seed=1)
assert nx.community.is_partition(G, packages)

inside = sum(G.subgraph(package).size("trips") for package in packages) / G.size("trips")
largest = max(sum(people[v] for v in package) for package in packages)
_, ax = plt.subplots(figsize=(7, 7), layout="constrained")
nxi.draw_clustering(G, packages, ax=ax)
ax.set_title(f"{len(packages)} packages of up to {largest:,} people hold {inside:.0%} of the trips")
plt.show()
