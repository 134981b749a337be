"""
An unchanged NetworkX script, made faster
=========================================

A *priority* lets NetworkX hand its calls to our backends. The script's own code stays as it is.
"""

import importlib.util
import time

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

G = nx.random_geometric_graph(1500, 0.05, seed=2)
G = G.subgraph(max(nx.connected_components(G), key=len)).copy()  # only that has a diameter
with nx.config(backend_priority=["graph_tool", "introvert"]):
    print(nx.diameter(G))

# %%
# Here is a longer analysis, in plain NetworkX. It finds the diameter of the graph and of each
# cluster, each cluster's most central node, and the edge that most shortest paths cross. It runs
# once without the priority and once with it, and the answers are the same.

clusters = nxi.introvert_clustering(G, method="modularity", resolution=0.1, seed=1)
parts = [G.subgraph(cluster).copy() for cluster in nxi.extend_clusters(G, clusters, resolution=0.1)]


def busiest(centrality: dict) -> object:
    """Equal values can differ in their last bits, so they are rounded."""
    return max(centrality, key=lambda key: round(centrality[key], 9))


STEPS = {
    "the graph's diameter": lambda: nx.diameter(G),
    "each cluster's diameter": lambda: [nx.diameter(part) for part in parts],
    "each cluster's centre": lambda: [busiest(nx.closeness_centrality(part)) for part in parts],
    "the busiest edge": lambda: busiest(nx.edge_betweenness_centrality(G, k=200, seed=1)),
}


def analyse() -> tuple[dict[str, object], list[float]]:
    answers, seconds = {}, []
    for name, step in STEPS.items():
        started = time.perf_counter()
        answers[name] = step()
        seconds.append(time.perf_counter() - started)
    return answers, seconds


plain_answers, plain_seconds = analyse()
with nx.config(backend_priority=["graph_tool", "introvert"]):
    analyse()  # The first run also loads the backends.
    answers, seconds = analyse()
assert answers == plain_answers
for name, answer in answers.items():
    print(f"{name}: {answer}")

# %%
# The times are those of the machine that ran this page. The ``graph_tool`` backend takes all four
# steps. If graph-tool is not installed, only the diameters get faster, on the other backend.

has_graph_tool = importlib.util.find_spec("graph_tool") is not None
_, ax = plt.subplots(figsize=(7, 3.2), layout="constrained")
for offset, label, times in (-0.2, "NetworkX alone", plain_seconds), (0.2, "priority", seconds):
    bars = ax.barh([i + offset for i in range(len(STEPS))], times, height=0.4, label=label)
    ax.bar_label(bars, fmt=" %.3f")
ax.set_yticks(range(len(STEPS)), STEPS)
ax.invert_yaxis()
ax.margins(x=0.12)
ax.set(xlabel="seconds", title=f"{'With' if has_graph_tool else 'Without'} graph-tool installed")
ax.legend(frameon=False)
plt.show()
