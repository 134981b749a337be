import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._core.clustering import head_starts
from nx_introvert._core.runtime.randomness import derive

from .. import definitions as d


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize("spread", [4, 10**12])
@pytest.mark.parametrize("seed", range(10))
def test_each_node_joins_the_first_search_to_reach_it(seed, spread):
    G = nx.gnm_random_graph(40, 45, seed=seed)
    shift = np.random.default_rng(seed).integers(spread, size=40)
    found = head_starts.cluster_by_head_starts(read_graph(G).graph, shift, head_starts.race)
    for u, dist in nx.all_pairs_shortest_path_length(G):
        center = min(dist, key=lambda v, dist=dist: (dist[v] - shift[v], -shift[v], v))
        assert (found.center[u], found.depth[u]) == (center, dist[center])


def test_shifts_are_geometric_and_depend_only_on_the_node():
    rate, cap = head_starts.paper_rate_and_cap(0.2, 10**5)
    shift = head_starts.shifts(7, np.arange(10**5), rate, cap)
    assert [np.mean(shift >= k) for k in (1, 10)] == pytest.approx([0.9, 0.9**10], abs=0.01)
    assert (head_starts.shifts(7, np.array([5, 99_999]), rate, cap) == shift[[5, 99_999]]).all()


def test_thresholds_are_exact():
    G = nx.star_graph(25)
    assert nxi.trim_clusters(G, [range(8)], 0.22) == [set(range(8))]  # 7 of 25 is 0.28
    assert nxi.trim_clusters(G, [range(7)], 0.22) == []


@pytest.mark.parametrize("seed", range(20))
def test_trimming_removes_only_what_it_must(seed):
    G, rng = nx.gnm_random_graph(30, 70, seed=seed), random.Random(seed)
    cluster = set(rng.sample(range(30), 17))
    found = nxi.trim_clusters(G, [cluster])
    while weak := {v for v in cluster if 5 * len(cluster & set(G[v])) < 2 * G.degree(v)}:
        cluster -= weak
    assert found == ([cluster] if cluster else [])


@pytest.mark.parametrize(
    ("clusters", "cause"), [([{0, 1}, {1, 2}], "node 1 is in two"), ([{9}], "node 9 is not")]
)
def test_trimming_refuses_what_is_no_clustering(clusters, cause):
    with pytest.raises(ValueError, match=cause):
        nxi.trim_clusters(nx.path_graph(3), clusters)


def test_beta_holds_even_if_every_draw_misses(monkeypatch):
    monkeypatch.setattr(head_starts, "shifts", lambda seed, nodes, *_: np.zeros_like(nodes))
    G = nx.grid_2d_graph(10, 10)
    assert d.between(G, nxi.introvert_clustering(G, beta=0.2)) <= 0.2 * 180
    assert d.between(G, nxi.low_diameter_clustering(G, 0.2)) <= 0.2 * 180


def test_beta_within_max_diameter_is_met_or_reported():
    G = nx.grid_2d_graph(30, 30)
    assert (
        d.between(G, nxi.introvert_clustering(G, beta=0.4, max_diameter=12, seed=0)) <= 0.4 * 1740
    )
    with pytest.raises(nx.NetworkXAlgorithmError, match=r"of 1,740 edges.*raise beta or max_diam"):
        nxi.introvert_clustering(G, beta=0.01, max_diameter=4, seed=0)


@pytest.mark.parametrize(
    "options", [{"epsilon": 1e-12}, {"beta": Fraction(1, 10**30)}, {"max_diameter": 10**30}]
)
def test_extreme_parameters_cost_nothing(options):
    G = nx.disjoint_union(nx.cycle_graph(50), nx.path_graph(50))
    clusters = nxi.introvert_clustering(G, seed=0, **options)
    assert d.introvert(G.edges, clusters, options.get("epsilon", 0.1))
    assert d.between(G, clusters) <= options.get("beta", 0.5) * 99


@pytest.mark.parametrize("function", [nxi.introvert_clustering, nxi.low_diameter_clustering])
@pytest.mark.parametrize("method", ["recursive", nxi.RecursionParameters()])
def test_single_clusterings_refuse_the_recursion(function, method):
    with pytest.raises(ValueError, match="builds layers"):
        function(nx.path_graph(3), method=method)


@pytest.mark.parametrize(("n", "beta"), [(2, 0.1), (4, 1e-4), (4, 0.05)])
def test_head_starts_meet_beta_in_expectation_on_tiny_graphs(n, beta):
    graph, lam, draws = read_graph(nx.path_graph(n)).graph, 0.2 * beta, 3000
    cut = 0
    for seed in range(draws):
        found = head_starts.mpx_clustering(
            graph, np.arange(n), n, lam, derive(seed, 0), head_starts.race
        )
        cut += np.count_nonzero(np.diff(found.center))
    assert cut <= lam * draws * (n - 1)
