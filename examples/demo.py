"""Run the four main functions on Knuth's network of Les Misérables, and check each result."""

import random

import networkx as nx

import nx_introvert as nxi


def report(result: str, guarantee: str, holds: bool) -> None:
    print(f"\n{result}\n  {'checked' if holds else 'FAILED'}: {guarantee}")
    if not holds:
        raise SystemExit(1)


G = nx.les_miserables_graph()
delta = max(degree for _, degree in G.degree)
print(f"Les Misérables: {len(G)} characters, {len(G.edges)} co-appearances, Δ = {delta}")

clusters = nxi.introvert_clustering(G, beta=0.4, max_diameter=3, seed=1)
report(
    f"introvert_clustering: clusters of sizes {sorted(map(len, clusters), reverse=True)}",
    "each node keeps 40% of its edges, at most 40% of all are cut, diameters are at most 3",
    nxi.is_introvert_clustering(G, clusters, beta=0.4, max_diameter=3),
)

layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=1)
report(
    f"layered_introvert_decomposition: layers of {[len(x.edges) for x in layers]} edges",
    "each edge is in one layer, each layer is introvert, diameters are at most 4",
    nxi.is_layered_introvert_decomposition(G, layers, max_diameter=4),
)

size, rng = -(-17 * delta // 10), random.Random(1)
lists = {edge: rng.sample(range(2 * size), size) for edge in G.edges}
coloring = nxi.list_edge_coloring(G, lists, decomposition=layers, seed=1)
report(
    f"list_edge_coloring: {len(coloring)} edges from random lists of 1.7Δ = {size} colours",
    "each edge has a colour from its list, and edges that meet differ",
    nxi.is_edge_coloring(G, coloring, lists),
)

value, sides = nxi.locally_balanced_cut(G, decomposition=layers)
report(
    f"locally_balanced_cut: {value} edges across, {nxi.cut_balance(G, sides):.0%} at worst",
    "each node has at least 20% of its edges across",
    nxi.is_locally_balanced_cut(G, sides, 0.2),
)
