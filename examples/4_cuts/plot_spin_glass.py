"""
The ground state of a spin glass
================================

Each coupling on this grid is +1, which wants its two spins to differ, or -1, which wants them
alike. No state satisfies them all, and the best states are the largest cuts.
"""

import random

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import nx_introvert as nxi

G, rng = nx.grid_2d_graph(24, 24), random.Random(1)
nx.set_edge_attributes(G, {edge: rng.choice([-1, 1]) for edge in G.edges}, "J")
value, sides = nxi.locally_balanced_cut(G, weight="J", sweeps=3000, seed=1)
assert nxi.is_locally_balanced_cut(G, sides, 0.5, weight="J")

# %%
# Annealing gets closer the more sweeps it has. On the right, the couplings that our cut leaves
# unsatisfied are drawn in colour.

sweeps = [1, 3, 10, 30, 100, 300, 1000, 3000]
cuts = [
    [nxi.locally_balanced_cut(G, weight="J", sweeps=k, seed=s) for s in range(5)] for k in sweeps
]
refined, _ = nxi.locally_balanced_cut(G, weight="J", seed=0)

_, (curve, picture) = plt.subplots(1, 2, figsize=(10, 4.8), layout="constrained")
curve.semilogx(sweeps, [np.mean([cut[0] for cut in row]) for row in cuts], "o-", label="annealed")
curve.axhline(refined, color="grey", linestyle="--", label="refined only")
curve.set(xlabel="sweeps", ylabel="signed weight across, mean of five seeds")
curve.legend(frameon=False)
nxi.draw_cut(G, sides, {v: v for v in G}, weight="J", ax=picture)
picture.set_title(f"a cut of {value}")
plt.show()
