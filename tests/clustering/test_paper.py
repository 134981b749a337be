"""The paper's own statements, and the rounds that a run reports."""

import itertools
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.clustering.head_starts import paper_rate_and_cap, shifts
from nx_introvert._core.runtime.randomness import derive
from nx_introvert._jobs import decomposition

from .. import definitions as d
from ..helpers import graphs
from ..message_passing import Network


@given(graphs(), st.randoms(use_true_random=False), st.sampled_from([0.05, 0.25, 0.45]))
def test_the_trimming_bound_on_arbitrary_clusterings(G, rng, epsilon):
    label = {v: rng.choice([0, 0, 0, 1, 2]) for v in G if rng.random() < 0.9}
    clusters = list(nx.utils.groups(label).values())
    trimmed = nxi.trim_clusters(G, clusters, epsilon)
    assert d.introvert(d.proper_edges(G), trimmed, epsilon)
    assert all(any(old >= C for old in clusters) for C in trimmed)
    assert d.between(G, trimmed) <= d.between(G, clusters) / (2 * Fraction(str(epsilon)))


def test_the_trimming_bound_where_trimming_cascades():
    G = nx.balanced_tree(3, 5)
    inner = {v for v in G if G.degree(v) > 1}
    before, after = d.between(G, [inner]), d.between(G, nxi.trim_clusters(G, [inner], 0.24))
    assert before < after == G.number_of_edges() <= before / 0.48


def test_the_half_barrier_by_brute_force():
    G = nxi.half_barrier_graph(6, 2)
    assert sorted(degree for _, degree in G.degree) == [2] * 4 + [4] * 8
    subsets = [set(C) for k in range(1, 13) for C in itertools.combinations(G, k)]
    strict = [C for C in subsets if all(2 * len(C & set(G[v])) > G.degree(v) for v in C)]
    assert strict
    assert all({G.nodes[v]["layer"] for v in C} == set(range(6)) for C in strict)
    assert {nxi.weak_diameter(G, C) for C in strict} == {5}
    assert nxi.is_introvert_clustering(G, [{4, 5, 6, 7}], 1e-9, max_diameter=2)  # exactly half


def simulate(G, epsilon, beta, seed, shortfall=0):
    """Each draw's phases are as long as its largest radius, less the `shortfall`."""
    rate, cap = paper_rate_and_cap(2 * epsilon * beta, len(G))
    network, layers = Network(G, Fraction(str(epsilon))), []
    for number in range(100):
        if not network.remaining().number_of_edges():
            break
        shift = shifts(derive(seed, number), np.arange(len(G)), rate, cap).tolist()
        radius = 0
        for _, dist in nx.all_pairs_shortest_path_length(network.remaining()):
            radius = max(radius, dist[min(dist, key=lambda v: (dist[v] - shift[v], -shift[v], v))])
        if clusters := network.draw(shift, max(radius - shortfall, 0)):
            layers.append(clusters)
    return layers, network.rounds


NETWORKS = [
    nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 14)),
    nx.cycle_graph(120),
    nx.gnm_random_graph(100, 130, seed=random.Random(0)),
]


@pytest.mark.parametrize("G", NETWORKS, ids=["grid", "cycle", "random"])
@pytest.mark.parametrize(("epsilon", "beta"), [(0.1, 0.5), (0.3, 0.9)])
@pytest.mark.parametrize("seed", range(2))
def test_message_passing_gives_the_same_layers_in_the_rounds_reported(G, epsilon, beta, seed):
    layers = nxi.layered_introvert_decomposition(G, epsilon, beta, seed=seed)
    expected = [layer.clusters for layer in layers]
    assert simulate(G, epsilon, beta, seed) == (expected, layers.rounds)
    assert simulate(G, epsilon, beta, seed, shortfall=1)[0] != expected

    # An application gathers each cluster and answers it, which spans at least its diameter.
    widths = [max(d.weak_diameter(G, C) for C in clusters) for clusters in expected]
    assert sum(widths) <= layers.application_rounds <= 2 * layers.rounds / 3


def built_layers(monkeypatch, G, *args, **options):
    """The ε and the clusters of the layers that a colouring builds."""
    built, decompose = [], decomposition.decompose

    def spy(graph, settings):
        built.append((settings.epsilon, decompose(graph, settings)))
        return built[-1][1]

    monkeypatch.setattr(decomposition, "decompose", spy)
    assert nxi.is_edge_coloring(G, nxi.list_edge_coloring(G, *args, **options))
    ((epsilon, (layers, rounds)),) = built
    clusters = [
        [set(x.nodes[x.cluster == c].tolist()) for c in range(len(x.centers))] for x in layers
    ]
    return epsilon, clusters, rounds


@pytest.mark.parametrize(
    ("delta", "lists", "fallback", "eta"),
    [
        (17, None, False, "1/68"),
        (17, None, True, "1/10"),
        (6, None, False, "1/10"),
        (20, None, False, "1/10"),
        (20, 35, False, "7/80"),
    ],
)
def test_the_layers_are_as_fine_as_the_lists_need(monkeypatch, delta, lists, fallback, eta):
    G = nx.lollipop_graph(delta, 5)
    assert built_layers(monkeypatch, G, lists, fallback=fallback, seed=1)[0] == Fraction(eta)


@pytest.mark.parametrize("seed", range(2))
def test_message_passing_gives_the_finer_layers_of_a_colouring(monkeypatch, seed):
    G = nx.lollipop_graph(10, 200)
    eta, clusters, rounds = built_layers(monkeypatch, G, fallback=False, seed=seed)
    assert (eta, len(clusters)) == (Fraction(3, 40), 2)
    assert simulate(G, float(eta), 0.5, seed) == (clusters, rounds)


def share_cut(G, clusters):
    return d.between(G, clusters) / G.size()


def test_single_draws_meet_the_two_statements_in_expectation():
    G, lam, epsilon = nx.cycle_graph(12), 0.3, 0.4
    draws = [nxi.low_diameter_clustering(G, lam, redraw=False, seed=seed) for seed in range(400)]
    cut = [share_cut(G, clusters) for clusters in draws]
    assert 0 < np.mean(cut) < lam < max(cut)
    trimmed = [share_cut(G, nxi.trim_clusters(G, clusters, epsilon)) for clusters in draws]
    assert np.mean(trimmed) < lam / (2 * epsilon)
    for seed, clusters in enumerate(draws):
        redrawn = nxi.low_diameter_clustering(G, lam, seed=seed)
        assert (redrawn == clusters) == (cut[seed] <= lam)


@pytest.mark.parametrize("method", ["deterministic", "deterministic-local"])
def test_only_the_random_method_has_single_draws(method):
    with pytest.raises(ValueError, match='redraw=False needs method="random"'):
        nxi.low_diameter_clustering(nx.path_graph(3), method=method, redraw=False)


def test_above_one_half_trimming_meets_the_barrier():
    G = nxi.half_barrier_graph(30, 4)
    part = set(range(40, 80))
    assert nxi.trim_clusters(G, [part], 0) == [part]
    assert nxi.is_introvert_clustering(G, [part], 0)
    assert nxi.trim_clusters(G, [part], -0.01) == []
    assert not nxi.is_introvert_clustering(G, [part], -0.01)
    assert nxi.trim_clusters(G, [set(G)], -0.49) == [set(G)]
    for function in nxi.trim_clusters, nxi.is_introvert_clustering:
        with pytest.raises(ValueError, match="above -1/2 and below 1/2"):
            function(G, [part], -0.5)


@given(graphs(), st.sampled_from([0, -0.1, -0.3]))
def test_trimming_above_one_half_on_any_graph(G, epsilon):
    trimmed = nxi.trim_clusters(G, [list(G)[1:]], epsilon)
    assert d.introvert(d.proper_edges(G), trimmed, epsilon)
    assert nxi.is_introvert_clustering(G, trimmed, epsilon)
