"""Clusters by weight. An int weight k must count as k parallel edges do."""

import math
import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.graph import Graph
from nx_introvert._core.layers import _has_stalled

from .. import definitions as d
from ..helpers import LIBRARIES, graphs

cluster, decompose = nxi.introvert_clustering, nxi.layered_introvert_decomposition
is_clustering, is_layered = nxi.is_introvert_clustering, nxi.is_layered_introvert_decomposition
EPSILONS = st.sampled_from([0.02, 0.1, 0.25, 0.4])


def with_weights(G, draw_weight):
    for *_, data in G.edges(data=True):
        data["w"] = draw_weight()
    return G


def repeated(G):
    M = nx.MultiGraph()
    M.add_nodes_from(G)
    M.add_edges_from((u, v) for u, v, w in G.edges(data="w") for _ in range(w))
    return M


def path(*weights):
    return nx.Graph((i, i + 1, {"w": w}) for i, w in enumerate(weights))


@given(graphs(), st.integers(0, 999), EPSILONS)
def test_trimming_and_the_checks_agree_with_the_multigraph(G, seed, epsilon):
    rng = random.Random(seed)
    M = repeated(with_weights(G, lambda: rng.choice([0, 1, 1, 2, 7])))
    parts = list(nx.utils.groups({v: rng.randrange(3) for v in G}).values())
    trimmed = nxi.trim_clusters(G, parts, epsilon, weight="w")
    assert trimmed == nxi.trim_clusters(M, parts, epsilon)
    assert d.introvert(d.proper_edges(M), trimmed, epsilon)
    for clusters in parts, trimmed:
        for beta in None, 0.5, 0.75:
            verdict = is_clustering(G, clusters, epsilon, beta=beta, weight="w")
            assert verdict == is_clustering(M, clusters, epsilon, beta=beta)
        layers = [clusters, [set(G)]]
        assert is_layered(G, layers, epsilon, weight="w") == is_layered(M, layers, epsilon)


@given(graphs(), st.integers(0, 999), st.sampled_from(["random", "deterministic"]))
def test_the_paper_s_clusterings_are_those_of_the_multigraph(G, seed, method):
    rng = random.Random(seed)
    M = repeated(with_weights(G, lambda: rng.choice([1, 2, 30])))
    options = {"method": method, "seed": seed}
    assert cluster(G, 0.4, 0.9, weight="w", **options) == cluster(M, 0.4, 0.9, **options)
    low_diameter = nxi.low_diameter_clustering
    assert low_diameter(G, 0.6, weight="w", **options) == low_diameter(M, 0.6, **options)


@pytest.mark.usefixtures("both_ways")
@given(
    graphs(),
    st.integers(0, 999),
    st.sampled_from(
        [(0, 1, 5), (0.0, 0.1, 0.2, 0.3), (1e-9, 0.7, 1e9), (1, 2**70), (0,), (1e-310, 3e-310)]
    ),
    st.sampled_from([{}, {"max_size": 4}, {"max_diameter": 2}, {"method": "deterministic"}]),
)
def test_every_guarantee_on_small_graphs(G, seed, weights, options):
    rng = random.Random(seed)
    with_weights(G, lambda: rng.choice(weights))
    bounds = {name: value for name, value in options.items() if name != "method"}
    clusters = cluster(G, weight="w", seed=seed, **options)
    assert d.introvert_by_weight(G, d.proper_edges(G), clusters)
    assert is_clustering(G, clusters, beta=None if bounds else 0.5, weight="w", **bounds)
    try:
        layers = decompose(G, weight="w", seed=seed, **options)
    except nx.NetworkXAlgorithmError:
        assert bounds
        return
    remaining = d.proper_edges(G)
    for layer in layers:
        assert d.introvert_by_weight(G, remaining, layer.clusters)
        assert layer.edges == d.inside_edges(remaining, layer.clusters) != []
        assert all(d.weak_diameter(G, C) <= layers.diameter_bound for C in layer.clusters)
        remaining = [e for e in remaining if e not in layer.edges]
    assert not remaining
    assert is_layered(G, layers, weight="w", **bounds)


def test_planted_groups_that_only_the_weights_show():
    G = nx.gnm_random_graph(1000, 6000, seed=1)
    nx.set_edge_attributes(G, 0.05, "w")
    nodes = random.Random(1).sample(list(G), len(G))
    planted = [nodes[i : i + 5] for i in range(0, 1000, 5)]
    for group in planted:
        G.add_edges_from(nx.complete_graph(group).edges, w=0.9)
    found = cluster(G, max_size=8, weight="w", seed=1)
    assert set(map(frozenset, found)) == set(map(frozenset, planted))
    assert cluster(G, max_size=8, seed=1) == []


@pytest.mark.parametrize("scale", [1, 2**55, 2**80])
def test_ints_are_exact(scale):
    for extra, kept in (0, [{0, 1}]), (1, []):
        G = path(2 * scale, 3 * scale + extra)  # node 1 keeps two fifths, or just under
        assert nxi.trim_clusters(G, [{0, 1}], weight="w") == kept
        assert is_clustering(G, [{0, 1}], weight="w") == bool(kept)
        assert is_clustering(G, [{0, 1}], 0.2, beta=0.6, weight="w") == bool(kept)


@pytest.mark.parametrize("kind", [float, Decimal, Fraction])
def test_a_tie_of_decimals_survives_rounding(kind):
    G = nx.star_graph(3)
    nx.set_edge_attributes(G, dict(zip(G.edges, map(kind, ["0.2", "0.1", "0.2"]))), "w")
    assert nxi.trim_clusters(G, [{0, 1}], weight="w") == [{0, 1}]
    assert is_clustering(G, [{0, 1}], weight="w")
    G.edges[0, 2]["w"] = kind("0.100000000001")
    assert nxi.trim_clusters(G, [{0, 1}], weight="w") == []
    assert not is_clustering(G, [{0, 1}], weight="w")


def test_the_deterministic_layers_meet_beta_in_weight():
    G = path(*(1.01**i for i in range(400, 0, -1)))
    layers = decompose(G, 0.2, 0.3, weight="w", method="deterministic")
    left = [
        sum(G.edges[e]["w"] for x in layers[i:] for e in x.edges) for i in range(len(layers) + 1)
    ]
    assert len(layers) > 1
    assert all(after <= 0.3 * before for before, after in pairwise(left))


def test_edges_of_weight_0_get_a_layer_even_in_a_clique():
    G = with_weights(nx.complete_graph(9), lambda: 0)
    G.edges[0, 1]["w"] = 3
    layers = decompose(G, beta=0.1, max_size=2, weight="w", seed=0)
    assert layers[0].edges == [(0, 1)]
    assert len(layers.edge_layers()) == 36
    assert not is_layered(G, layers[:-1], weight="w")


@pytest.mark.parametrize("library", LIBRARIES)
def test_tables_and_matrices(library):
    G = path(5, 1, 5, 1, 5)
    pairs = [{0, 1}, {2, 3}, {4, 5}]
    table = LIBRARIES[library](nx.to_pandas_edgelist(G).iloc[::-1].to_dict("list"))
    assert sorted(cluster(table, max_size=2, weight="w"), key=min) == pairs
    A = nx.to_scipy_sparse_array(G, weight="w")
    label = nxi.sparse.introvert_clustering(A, max_size=2, weight=True)
    assert label.tolist() == [0, 0, 1, 1, 2, 2]
    layers = nxi.sparse.layered_introvert_decomposition(A, max_size=2, weight=True)
    assert layers.edge_layers().tolist() == [0, 1, 0, 1, 0]
    for graph, weight in (table, "w"), (A, True):
        assert is_clustering(graph, [{1, 2}])
        assert not is_clustering(graph, [{1, 2}], weight=weight)


@pytest.mark.parametrize("bad", [-1, -1e-300, math.nan, math.inf, Fraction(-1, 2), None, "3"])
def test_a_bad_weight_is_named(bad):
    G = nx.MultiGraph([("b", "c", {"w": 1}), ("a", "b", {"w": bad}), ("c", "d", {"w": 1})])
    calls = [cluster, decompose, nxi.low_diameter_clustering]
    calls += [
        lambda G, f=f, **x: f(G, [], **x) for f in (nxi.trim_clusters, is_clustering, is_layered)
    ]
    for call in calls:
        with pytest.raises((ValueError, TypeError), match=r"the weight of edge \('b', 'a', 0\)"):
            call(G, weight="w")


def test_who_refuses_weights():
    G = path(1, 2, 3)
    with pytest.raises(ValueError, match="takes no weight"):
        decompose(G, weight="w", method="recursive")
    with pytest.raises(nx.NetworkXAlgorithmError, match=r"left a share 0\.333 of the weight"):
        cluster(G, 0.25, beta=0.1, max_size=2, weight="w")
    layers = pickle.loads(pickle.dumps(decompose(G, 0.01, weight="w", seed=0)))
    assert layers != decompose(G, 0.01, seed=0)
    for application in nxi.list_edge_coloring, nxi.locally_balanced_cut:
        with pytest.raises(ValueError, match="the decomposition is weighted"):
            application(G, decomposition=layers)
    assert nxi.locally_balanced_cut(G, weight="w", decomposition=layers)[0] == 6


def test_the_order_of_the_edges_does_not_matter():
    rng = random.Random(0)
    G = with_weights(nx.grid_2d_graph(14, 14), lambda: rng.randint(1, 4))
    shuffled = nx.empty_graph(G)
    shuffled.add_edges_from(rng.sample(list(G.edges(data=True)), len(G.edges)))
    options = {"max_size": 18, "weight": "w", "seed": 1}
    assert cluster(G, **options) == cluster(shuffled, **options)
    assert np.mean([len(C) for C in cluster(G, **options)]) > 12


def test_the_least_floats():
    assert cluster(path(1e-323, 1e-323), max_size=3, weight="w") == [{0, 1, 2}]


def test_draws_have_stalled_only_if_they_took_few_edges_and_little_weight():
    def path(*weights):
        G = nx.Graph((i, i + 1, {"weight": w}) for i, w in enumerate(weights))
        A = nx.to_scipy_sparse_array(G)
        return Graph(A.indptr.astype("int32"), A.indices.astype("int32"), A.data.astype("int64"))

    before = path(10**6, *[1] * 1000)
    assert _has_stalled(before, path(10**6, *[1] * 999), draws=1)
    assert not _has_stalled(before, path(10**6), draws=1)
    assert not _has_stalled(before, path(*[1] * 1000), draws=1)
