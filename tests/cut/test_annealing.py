"""Annealing where weights are uneven or cancel: contraction, and the temperatures."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from benchmarks import qubos
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._convert.weights import cut_problem, read_weights
from nx_introvert._core.cut.contraction import contract

from .. import definitions as d


def contracted(G):
    source = read_graph(G)
    return contract(cut_problem(source, read_weights(source, "w")).graph)


def every_cut(n):
    return np.array(list(itertools.product([1, -1], repeat=n)))


def values(A, cuts):
    return (A.sum() - (cuts @ A * cuts).sum(axis=1)) / 4


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize("weights", [[1], [-1, 1], [0, 1, -2, 3], [1, -3, 9, 27, -81]])
def test_contraction_keeps_the_optimum_and_every_difference(weights):
    rng, merged = random.Random(0), 0
    for _ in range(80):
        n = rng.randint(2, 9)
        G = nx.empty_graph(n, nx.MultiGraph)
        for _ in range(rng.randint(1, 2 * n)):
            G.add_edge(*rng.sample(range(n), 2), w=rng.choice(weights))
        contraction = contracted(G)
        graph = contraction.graph
        A, small = nx.to_numpy_array(G, weight="w"), np.zeros((graph.n, graph.n))
        np.add.at(small, (graph.tails(), graph.indices), graph.weights)
        cuts = every_cut(graph.n)
        expanded = values(A, np.array([contraction.expanded(side) for side in cuts]))
        assert expanded.max() == values(A, every_cut(n)).max()
        assert len(set(expanded - values(small, cuts))) == 1
        merged += n - graph.n
    assert merged > 150


@pytest.mark.parametrize("G", [nx.path_graph(3000), nx.star_graph(3000)], ids=["path", "star"])
def test_a_tree_of_growing_weights_becomes_one_node(G):
    nx.set_edge_attributes(G, {e: (-1) ** i * (i + 1) for i, e in enumerate(G.edges)}, "w")
    contraction = contracted(G)
    assert contraction.graph.n == 1
    sides = nx.utils.groups(dict(enumerate(contraction.sign.tolist()))).values()
    assert d.balance(G, sides, "w") == 1


def test_huge_ints_stay_exact():
    G = nx.Graph([(0, 1, {"w": 2**70 + 1}), (1, 2, {"w": 3}), (2, 0, {"w": 2})])
    assert nxi.locally_balanced_cut(G, weight="w", sweeps=5, seed=0)[0] == 2**70 + 4


def mean_objective(problem, sweeps):
    cut = nxi.sparse.locally_balanced_cut
    found = [cut(problem.A, weight=True, sweeps=sweeps, seed=seed)[0] for seed in range(5)]
    return np.mean(found) - problem.offset


@pytest.mark.parametrize("penalty", [2, 50])
def test_penalties_do_not_keep_an_independent_set_from_freezing(penalty):
    G = nx.gnp_random_graph(200, 0.15, seed=1)
    assert mean_objective(qubos.independent_set("", G, penalty), sweeps=5000) >= 27.5


def test_a_knapsack_is_settled_far_above_the_loss_in_play():
    assert mean_objective(qubos.knapsack(80, seed=1), sweeps=3000) > 1300


def test_heavy_edges_do_not_trap_their_ends():
    pareto = next(qubos.with_heavy_tails())
    assert mean_objective(pareto, sweeps=1000) > 44_250  # uncontracted, it is under 44,000
