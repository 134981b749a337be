"""
Two-qubit gate layers, with and without crosstalk
=================================================

Each edge of this heavy-hex device is a gate on two qubits. A qubit takes part in one gate at a
time, so the gates of one colour can run together, and three layers are enough.

Two gates have *crosstalk* if a coupler joins a qubit of one to a qubit of the other.
``Limit.distance_two`` keeps such gates in different layers, which costs only one layer more.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_introvert as nxi

device = nx.Graph()
for y in range(0, 12, 2):
    nx.add_path(device, [(x, y) for x in range(15)])
for y in range(1, 11, 2):
    for x in range(y % 4 - 1, 15, 4):
        nx.add_path(device, [(x, y - 1), (x, y), (x, y + 1)])

rules = {"with crosstalk": [], "without crosstalk": [nxi.Limit.distance_two(device)]}
_, axes = plt.subplots(1, 2, figsize=(11, 4), layout="constrained")
for ax, (name, limits) in zip(axes, rules.items()):
    layer = nxi.edge_coloring(device, limits=limits, seed=1)
    assert nxi.is_edge_coloring(device, layer, limits=limits)
    nxi.draw_edge_coloring(device, layer, {qubit: qubit for qubit in device}, ax=ax, width=4)
    ax.set_title(f"{len(set(layer.values()))} layers {name}")
plt.show()
