"""Communities of high modularity, and the note about one giant cluster."""

import logging
import re
import threading

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.clustering import modularity
from nx_introvert._jobs import clustering as jobs

from .. import definitions as d
from ..helpers import graphs, real


def communities(G, *args, **options):
    return nxi.introvert_clustering(G, *args, **{"method": "modularity", "seed": 0} | options)


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize("bound", [{}, {"max_size": 20}, {"max_size": 5}, {"max_diameter": 6}])
def test_the_caves(bound):
    found = communities(nx.connected_caveman_graph(10, 5), **bound)
    assert sorted(map(sorted, found)) == [list(range(i, i + 5)) for i in range(0, 50, 5)]


def test_weights_and_sizes():
    G = nx.path_graph(4)
    nx.set_edge_attributes(G, {(0, 1): 0.99, (1, 2): 0.01, (2, 3): 0.99}, "w")
    assert communities(G, weight="w") == [{0, 1}, {2, 3}]
    assert communities(G, weight="w", node_size=[1, 1, 1, 9], max_size=5) == [{0, 1}]


def test_the_resolution():
    G = nx.ring_of_cliques(30, 5)
    counts = [len(communities(G, resolution=x)) for x in (0.1, 1, 5)]
    assert counts[0] < counts[1] < counts[2] == 30
    assert (
        len(nxi.layered_introvert_decomposition(G, method="modularity", resolution=5)[0].clusters)
        == 30
    )
    with pytest.raises(ValueError, match='needs method="modularity"'):
        nxi.introvert_clustering(G, resolution=2)
    with pytest.raises(ValueError, match="resolution must be above 0"):
        communities(G, resolution=0)
    with pytest.raises(ValueError, match="method must be"):
        nxi.low_diameter_clustering(G, method="modularity")


@pytest.mark.parametrize("beta", [0.5, 0.05])
@pytest.mark.parametrize("attempts", [120, 1])
def test_an_expander_meets_beta(monkeypatch, beta, attempts):
    """With one attempt, the paper's clustering takes over."""
    monkeypatch.setattr(modularity, "MAX_ATTEMPTS", attempts)
    G = nx.random_regular_graph(12, 200, seed=0)
    found = communities(G, 0.1, beta)
    assert d.introvert(d.proper_edges(G), found)
    assert d.between(G, found) <= beta * G.size()


@pytest.mark.parametrize(
    "G", [nx.powerlaw_cluster_graph(2000, 5, 0.5, seed=1), nx.random_regular_graph(6, 2000, seed=1)]
)
def test_weak_communities_are_coarsened_and_not_all_merged(G):
    found = communities(G)
    assert d.introvert(d.proper_edges(G), found)
    assert d.between(G, found) <= G.size() / 2
    assert nx.community.modularity(G, nxi.extend_clusters(G, found, seed=0)) > 0.22


def test_a_community_that_is_wider_than_the_papers_bound_is_carved():
    G = nx.path_graph(3000)
    found = communities(G, 0.45, 0.9, resolution=1e-6)
    assert 1 < len(found) < 100
    assert max(map(len, found)) <= 100  # the head starts end at 40
    assert d.introvert(d.proper_edges(G), found, 0.45)


@given(graphs(), st.sampled_from([None, 2, 3]), st.sampled_from([None, 3, 6]), st.integers(0, 9))
def test_bounds_are_kept(G, max_diameter, max_size, seed):
    found = communities(G, max_diameter=max_diameter, max_size=max_size, seed=seed)
    assert d.introvert(d.proper_edges(G), found)
    assert all(nx.is_connected(G.subgraph(cluster)) for cluster in found)
    assert all(len(cluster) <= (max_size or len(G)) for cluster in found)
    assert all(d.weak_diameter(G, cluster) <= (max_diameter or len(G)) for cluster in found)


@pytest.mark.parametrize(("name", "least"), [(None, 0.41), ("power.gml", 0.932)])
def test_the_modularity_is_that_of_louvains_method(name, least):
    G = real(name) if name else nx.karate_club_graph()
    whole = nxi.extend_clusters(G, communities(G), seed=0)
    assert nx.community.modularity(G, whole, weight=None) >= least


def test_one_giant_cluster_is_noted_once(monkeypatch, caplog):
    monkeypatch.setattr(jobs, "_one_cluster_was_noted", threading.Event())
    G = nx.karate_club_graph()
    with caplog.at_level(logging.WARNING, "nx_introvert"):
        for options in {"beta": 0.5}, {"max_size": 99}, {"method": "modularity"}:
            nxi.introvert_clustering(G, seed=1, **options)
        nxi.introvert_clustering(nx.disjoint_union(G, G), seed=1)
        assert not caplog.records
        for _ in range(2):
            assert len(nxi.introvert_clustering(G, method="deterministic")) == 1
    (record,) = caplog.records
    assert record.levelname == "WARNING"
    assert 'method="modularity", or set max_size' in record.getMessage()


def test_one_giant_community_is_noted_too(monkeypatch, caplog):
    monkeypatch.setattr(jobs, "_one_cluster_was_noted", threading.Event())
    with caplog.at_level(logging.WARNING, "nx_introvert"):
        assert len(communities(nx.complete_graph(20))) == 1
    assert "a larger beta or epsilon" in caplog.text


def test_a_lowered_resolution_is_logged_once_with_its_remedy(caplog):
    G = nx.powerlaw_cluster_graph(300, 5, 0.5, seed=1)
    with caplog.at_level(logging.INFO, "nx_introvert.clustering"):
        coarse = communities(G, resolution=8)
        (record,) = caplog.records
        fine = communities(G, beta=1, resolution=8)
        nxi.layered_introvert_decomposition(G, method="modularity", resolution=8, seed=0)
    assert caplog.records == [record]
    assert record.levelname == "WARNING"
    reached = float(re.fullmatch(r".* from 8 to ([\d.]+),.* pass beta=1", record.getMessage())[1])
    assert reached < 8
    assert max(map(len, fine), default=0) < max(map(len, coarse))
    assert d.between(G, coarse) <= G.size() / 2 < d.between(G, fine)
    assert nxi.is_introvert_clustering(G, fine, beta=1)


def test_only_a_single_clustering_by_modularity_takes_a_beta_of_one():
    G = nx.ring_of_cliques(30, 5)
    A = nx.to_scipy_sparse_array(G)
    assert nxi.sparse.introvert_clustering(A, beta=1, method="modularity", resolution=5).max() == 29
    assert len(communities(G, beta=1, resolution=5, max_size=5)) == 30
    with pytest.raises(ValueError, match='only method="modularity" takes beta=1'):
        nxi.introvert_clustering(G, beta=1)
    with pytest.raises(ValueError, match="below 1"):
        nxi.layered_introvert_decomposition(G, beta=1, method="modularity")


def test_extending_has_a_resolution_but_not_under_a_bound():
    G = nx.ring_of_cliques(30, 5)
    counts = [len(nxi.extend_clusters(G, [], resolution=x, seed=0)) for x in (0.1, 1, 5)]
    assert counts[0] < counts[1] < counts[2] == 30
    A = nx.to_scipy_sparse_array(G)
    assert nxi.sparse.extend_clusters(A, np.full(150, -1), resolution=5).max() == 29
    for bound in "max_size", "max_diameter":
        with pytest.raises(ValueError, match=f"no meaning under {bound}"):
            nxi.extend_clusters(G, [], resolution=2, **{bound: 9})
    with pytest.raises(ValueError, match="resolution must be above 0"):
        nxi.extend_clusters(G, [], resolution=0)
