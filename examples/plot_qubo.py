"""
A QUBO as a cut
===============

A QUBO asks for values x of 0 or 1 that maximise a sum of linear and quadratic terms. Here we want
the most transmitters of which no two interfere, a largest independent set: each chosen one earns 1,
and each chosen pair that interferes costs 2.

Any QUBO is a maximum cut with one more node, the *anchor*. A variable is 1 if it is on the anchor's
side. The cut's value is then the QUBO's, plus a constant. To see that, write [u|v] for 1 if u and v
are on different sides, and a for the anchor. Then x(u) = 1 − [a|u], and x(u) x(v) is
1 − ([a|u] + [a|v] + [u|v]) / 2. If your QUBO is to be minimised, as D-Wave's are, negate it first.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

interference = nx.random_geometric_graph(400, 0.09, seed=1)
linear = dict.fromkeys(interference, 1)
quadratic = dict.fromkeys(interference.edges, -2)

G = nx.Graph()  # every variable needs a linear term, if only 0
G.add_weighted_edges_from(("anchor", v, -term) for v, term in linear.items())
for (u, v), term in quadratic.items():
    G.add_edge(u, v, weight=-term / 2)
    G["anchor"][u]["weight"] -= term / 2
    G["anchor"][v]["weight"] -= term / 2

value, sides = nxi.locally_balanced_cut(G, weight="weight", sweeps=5000, seed=1)
chosen = next(side for side in sides if "anchor" in side) - {"anchor"}

objective = sum(linear[v] for v in chosen)
objective += sum(term for (u, v), term in quadratic.items() if u in chosen and v in chosen)
assert value == objective + G.degree("anchor", weight="weight")
assert not interference.subgraph(chosen).edges

greedy = nx.maximal_independent_set(interference, seed=1)
_, ax = plt.subplots(figsize=(6.5, 6.5), layout="constrained")
colors = ["tab:red" if v in chosen else "lightgrey" for v in interference]
pos = nx.get_node_attributes(interference, "pos")
nx.draw(interference, pos, ax=ax, node_color=colors, node_size=30, edge_color="lightgrey")
ax.set_title(f"{len(chosen)} transmitters, where a greedy choice has {len(greedy)}")
plt.show()
