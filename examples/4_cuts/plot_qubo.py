"""
A QUBO with the sampler
=======================

A QUBO asks for values of 0 or 1 that minimise a sum of linear and quadratic terms, its *energy*.
Here we want the most transmitters of which no two interfere, a largest independent set. Each chosen
one lowers the energy by 1, and each chosen pair that interferes raises it by 2.
"""

import matplotlib.pyplot as plt
import networkx as nx

from nx_introvert.dimod import IntrovertSampler

interference = nx.random_geometric_graph(400, 0.09, seed=1)
Q = {(v, v): -1 for v in interference} | dict.fromkeys(interference.edges, 2)

samples = IntrovertSampler().sample_qubo(Q, num_reads=20, num_sweeps=2000, n_jobs=-1, seed=1)
chosen = {v for v, value in samples.first.sample.items() if value}
assert samples.first.energy == -len(chosen)
assert not interference.subgraph(chosen).edges

greedy = nx.maximal_independent_set(interference, seed=1)
_, ax = plt.subplots(figsize=(6.5, 6.5), layout="constrained")
colors = ["tab:red" if v in chosen else "lightgrey" for v in interference]
pos = nx.get_node_attributes(interference, "pos")
nx.draw(interference, pos, ax=ax, node_color=colors, node_size=30, edge_color="lightgrey")
ax.set_title(f"{len(chosen)} transmitters, where a greedy choice has {len(greedy)}")
plt.show()
