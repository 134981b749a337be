"""NetworkX's ``louvain_communities`` on the ``introvert`` backend."""

import math
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert_backends.introvert import backend

from ..helpers import graphs


def louvain(G, **options):
    return nx.community.louvain_communities(G, backend="introvert", **{"seed": 1} | options)


@given(graphs(), st.sampled_from([0, 0.5, 1, 4]), st.randoms(use_true_random=False))
def test_no_two_communities_gain_by_merging(G, resolution, rng):
    for *_, data in G.edges(data=True):
        data["weight"] = rng.choice([0, 1, 2.5, Fraction(1, 3)])
    found = louvain(G, resolution=resolution)
    assert nx.community.is_partition(G, found)
    assert all(type(community) is set for community in found)
    if G.size("weight"):
        best = nx.community.modularity(G, found, resolution=resolution)
        for i, j in zip(*np.triu_indices(len(found), 1)):
            rest = [community for k, community in enumerate(found) if k not in (i, j)]
            merged = [*rest, found[i] | found[j]]
            assert nx.community.modularity(G, merged, resolution=resolution) <= best + 1e-9


@pytest.mark.parametrize("resolution", [0.5, 1, 4, 16])
def test_the_modularity_is_that_of_networkx(resolution, set_compiled):
    set_compiled(True)
    G = nx.powerlaw_cluster_graph(600, 4, 0.6, seed=1)
    theirs = nx.community.louvain_communities(G, resolution=resolution, seed=1)
    options = {"resolution": resolution, "seed": 1}
    cores = nxi.introvert_clustering(G, beta=1, method="modularity", **options)
    least = nx.community.modularity(G, theirs, resolution=resolution) - 0.015
    for ours in louvain(G, **options), nxi.extend_clusters(G, cores, **options):
        assert nx.community.modularity(G, ours, resolution=resolution) > least


def test_weights_count_by_default_and_parallel_edges_add_up():
    G = nx.cycle_graph(4)
    G[1][2]["weight"] = G[3][0]["weight"] = G[0][1]["other"] = G[2][3]["other"] = 9
    assert louvain(G) == [{0, 3}, {1, 2}]
    assert louvain(G, weight="other") == [{0, 1}, {2, 3}]
    assert louvain(nx.MultiGraph([*G.edges, *[(1, 2), (3, 0)] * 8])) == [{0, 3}, {1, 2}]


def test_a_self_loop_counts_twice():
    """Two nodes with a loop of weight w each gain by merging if 1 + 2w is below 2."""
    for weight, count in (0.4, 1), (0.6, 2):
        G = nx.Graph([(0, 1), (0, 0, {"weight": weight}), (1, 1, {"weight": weight})])
        assert len(louvain(G)) == len(nx.community.louvain_communities(G)) == count


def test_a_seed_makes_it_repeatable():
    G = nx.gnm_random_graph(60, 150, seed=1)
    for make in int, random.Random, np.random.RandomState, np.random.default_rng:
        assert louvain(G, seed=make(3)) == louvain(G, seed=make(3))
    assert any(louvain(G, seed=seed) != louvain(G) for seed in range(2, 6))


@pytest.mark.parametrize(
    ("G", "options", "reason"),
    [
        (nx.DiGraph([(0, 1)]), {}, "directed"),
        (nx.path_graph(3), {"threshold": 0.1}, "'threshold'"),
        (nx.path_graph(3), {"max_level": 1}, "'max_level'"),
        (nx.Graph([(0, 1, {"weight": -1})]), {}, "negative"),
        (nx.Graph([(0, 1), (1, 2, {"weight": math.nan})]), {}, "must be finite"),
        (nx.Graph([(0, 1, {"weight": "1"})]), {}, "not a real number"),
    ],
)
def test_what_it_cannot_honour_is_declined(G, options, reason):
    assert reason in backend.can_run("louvain_communities", (G,), options)
    assert backend.can_run("louvain_communities", (nx.Graph(),), {"threshold": 1e-7}) is True


@pytest.mark.parametrize("resolution", [-1, math.nan, math.inf, "1", None])
def test_a_bad_resolution_is_left_to_networkx(resolution):
    options = {"resolution": resolution}
    assert "resolution" in backend.can_run("louvain_communities", (nx.path_graph(3),), options)


def test_a_priority_takes_only_large_graphs(set_compiled):
    set_compiled(True)
    small, large = nx.karate_club_graph(), nx.gnm_random_graph(300, 900, seed=1)
    plain = nx.community.louvain_communities(small, seed=1)
    with nx.config(backend_priority=["introvert"]):
        assert nx.community.louvain_communities(small, seed=1) == plain
        assert nx.community.louvain_communities(large, seed=1) == louvain(large)
