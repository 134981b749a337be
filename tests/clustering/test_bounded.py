"""Clusters under a bound on their diameter or size."""

import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.clustering.bounded import best, packing, prepared, search

from .. import definitions as d
from ..helpers import METHODS, graphs, real

cluster, decompose = nxi.introvert_clustering, nxi.layered_introvert_decomposition


def assert_bounded(G, edges, clusters, max_diameter=None, max_size=None):
    inside = nx.Graph([e[:2] for e in edges])
    for C in clusters:
        assert len(C) == 1 or nx.is_connected(inside.subgraph(C))
        assert len(C) <= (max_size or math.inf)
        near = (nx.single_source_shortest_path_length(G, v, max_diameter) for v in C)
        assert all(reached.keys() >= C for reached in near)


def share(G, clusters):
    return 1 - d.between(G, clusters) / len(d.proper_edges(G))


@pytest.mark.usefixtures("both_ways")
@given(
    graphs(),
    st.sampled_from([0.02, 0.1, 0.4]),
    st.sampled_from([(1, None), (2, None), (3, 5), (4, None), (None, 1), (None, 4), (200, None)]),
    st.integers(0, 99),
)
def test_every_guarantee_on_small_graphs(G, epsilon, bounds, seed):
    options = dict(zip(["max_diameter", "max_size"], bounds))
    clusters = cluster(G, epsilon, seed=seed, **options)
    assert d.introvert(d.proper_edges(G), clusters, epsilon)
    assert_bounded(G, G.edges, clusters, **options)
    assert nxi.is_introvert_clustering(G, clusters, epsilon, **options)
    assert all({v} in clusters for v in G if set(G[v]) <= {v})


@pytest.mark.parametrize(
    "G",
    [
        nx.connected_watts_strogatz_graph(700, 6, 0.05, seed=1),
        nx.powerlaw_cluster_graph(500, 2, 0.8, seed=1),
        nx.MultiGraph([*nx.random_geometric_graph(500, 0.08, seed=1).edges] * 2),
    ],
)
@pytest.mark.parametrize(
    "options", [{"max_diameter": 3}, {"max_diameter": 8}, {"max_diameter": 6, "max_size": 70}]
)
def test_every_guarantee_where_clusters_are_shaved(G, options):
    clusters = cluster(G, seed=1, **options)
    assert clusters
    assert d.introvert(G.edges, clusters)
    assert_bounded(G, G.edges, clusters, **options)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("options", [{"max_size": 12}, {"max_diameter": 5, "max_size": 30}])
def test_layers(method, options):
    G = nx.triangular_lattice_graph(8, 24)
    layers = decompose(G, method=method, seed=0, **options)
    assert d.layered(G, layers)
    assert layers.rounds is None
    for layer in layers:
        assert_bounded(G, layer.edges, layer.clusters, layers.diameter_bound, options["max_size"])
    assert layers.diameter_bound <= options.get("max_diameter", 11)
    assert nxi.is_layered_introvert_decomposition(G, layers, **options)
    assert not nxi.is_layered_introvert_decomposition(G, layers, max_size=3)


def test_a_size_that_is_out_of_reach_is_named():
    G = nx.complete_graph(12)
    assert cluster(G, max_size=3) == []
    with pytest.raises(nx.NetworkXAlgorithmError, match=r"max_size=3.*raise beta or max_size"):
        cluster(G, beta=0.5, max_size=3)
    with pytest.raises(nx.NetworkXAlgorithmError, match="pass max_diameter=None and max_size=None"):
        decompose(G, max_diameter=9, max_size=3)
    with pytest.raises(ValueError, match="max_size must be at least 1"):
        cluster(G, max_size=0)
    assert not nxi.is_introvert_clustering(G, [set(G)], max_size=11)


@pytest.mark.parametrize("method", METHODS[:2])
def test_known_clusters_are_found(method):
    cliques = nx.disjoint_union_all([nx.complete_graph(5)] * 3)
    assert cluster(cliques, max_diameter=1, method=method) == list(nx.connected_components(cliques))
    G = nx.random_partition_graph([50] * 100, 0.3, 0.001, seed=1)
    found = cluster(G, max_diameter=4, method=method, seed=1)
    assert share(G, found) >= share(G, nxi.trim_clusters(G, G.graph["partition"])) - 0.005
    grid = nx.grid_2d_graph(30, 30)
    assert share(grid, cluster(grid, max_diameter=2, method=method)) > 0.4


def test_few_nodes_are_left_out():
    G = nx.connected_caveman_graph(20, 6)
    G.add_edges_from((v, ("leaf", v)) for v in range(0, 120, 3))
    assert set().union(*cluster(G, max_diameter=4, seed=0)) == set(G)


def test_renumbering_for_the_cache_keeps_the_guarantees(monkeypatch):
    for module in best, packing, prepared, search:
        monkeypatch.setattr(module, "CACHED_NODES", 8)
    G = nx.random_geometric_graph(600, 0.07, seed=2)
    clusters = cluster(G, max_diameter=4, seed=0)
    assert share(G, clusters) > 0.7
    assert d.introvert(G.edges, clusters)
    assert_bounded(G, G.edges, clusters, 4)
    for H in G, nx.barabasi_albert_graph(300, 4, seed=1):  # a packing suits only the first
        clusters = cluster(H, max_size=40, seed=0)
        assert d.introvert(H.edges, clusters)
        assert_bounded(H, H.edges, clusters, max_size=40)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "leiden"),
    [
        ("cal.cedge", (0.50, 0.71, 0.80, 0.87, 0.93)),
        ("power.gml", (0.29, 0.59, 0.79, 0.70, 0.90)),
        ("4elt.graph", (0.13, 0.54, 0.74, 0.54, 0.88)),
        ("facebook_combined.txt", (0.86, 0.96, 0.96, 0.01, 0.24)),
    ],
)
def test_more_edges_inside_than_trimmed_leiden(name, leiden):
    G = real(name)
    bounds = [{"max_diameter": x} for x in (2, 4, 8)] + [{"max_size": x} for x in (16, 128)]
    assert all(share(G, cluster(G, seed=1, **x)) >= least for x, least in zip(bounds, leiden))


def test_cluster_diameters():
    G = nx.disjoint_union(nx.cycle_graph(8), nx.path_graph(2))
    sets = [{0, 4}, [], {0, 1, 2}, {3}, {0, 9}]
    assert nxi.cluster_diameters(G, iter(sets)) == [4, 0, 2, 0, math.inf]
    labels = np.array([7, 7, -1, 7, 2, 2, -1, -1, 9, 9])
    assert nxi.cluster_diameters(nx.to_scipy_sparse_array(G), labels) == [1, 3, 1]
    with pytest.raises(ValueError, match="node 99"):
        nxi.cluster_diameters(G, [{99}])


def test_clusters_on_a_mesh_are_full_and_round():
    G = nx.grid_2d_graph(60, 60)
    assert share(G, cluster(G, max_size=100, seed=1)) > 0.9  # squares would have 0.915
