"""The deterministic local method."""

import math
import random
from fractions import Fraction
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._convert.graphs.door import read_graph
from nx_introvert._core.clustering.local_carving import _Carving

from .. import definitions as d
from ..helpers import graphs, random_lists
from ..local_carving import Network

LOCAL = {"method": "deterministic-local"}
decompose = nxi.layered_introvert_decomposition


def shuffled(G, seed):
    """On the nodes 0 to n - 1, in order, which stand at random places in G."""
    name = dict(zip(G, random.Random(seed).sample(range(len(G)), len(G))))
    H = nx.empty_graph(len(G), type(G))
    H.add_edges_from((name[u], name[v]) for u, v in G.edges())
    return H


def thickened(G, seed):
    rng = random.Random(seed)
    return nx.MultiGraph([e for e in G.edges for _ in range(rng.choice([1, 1, 2, 12]))])


NETWORKS = {
    "cycle": nx.cycle_graph(120),
    "shuffled cycle": shuffled(nx.cycle_graph(90), 1),
    "grid": shuffled(nx.grid_2d_graph(5, 16), 2),
    "sparse": nx.gnm_random_graph(90, 100, seed=1),
    "multigraph": shuffled(thickened(nx.path_graph(70), 1), 3),
    "barrier": shuffled(nxi.half_barrier_graph(24, 3), 4),
}


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize(("epsilon", "beta"), [("0.1", "0.5"), ("0.45", "0.95")])
def test_message_passing_gives_the_same_layers_in_the_rounds_reported(name, epsilon, beta):
    G, epsilon, beta = NETWORKS[name], Fraction(epsilon), Fraction(beta)
    layers = decompose(G, epsilon, beta, **LOCAL)
    network = Network(G, epsilon, beta)
    assert list(network.layers()) == [layer.clusters for layer in layers]
    assert network.rounds == layers.rounds
    widths = [max(d.weak_diameter(G, C) for C in layer.clusters) for layer in layers]
    assert sum(widths) <= layers.application_rounds


def test_message_passing_in_fewer_rounds_gives_other_layers():
    G = NETWORKS["cycle"]
    hurried = Network(G, Fraction(1, 10), Fraction(1, 2), shortfall=1)
    assert list(islice(hurried.layers(), 1)) != [decompose(G, **LOCAL)[0].clusters]


def test_a_cluster_that_would_grow_too_little_cuts_its_edges():
    """No small simple graph has so many tokens, so this one has a thick edge."""
    G = nx.empty_graph(8, nx.MultiGraph)
    G.add_edges_from([(0, 2)] * 2 + [(0, 1)] * 300 + [(1, 3)] + [(0, 4)] * 150 + [(3, 5), (5, 7)])
    epsilon, beta = Fraction(45, 100), Fraction(95, 100)
    layers = decompose(G, epsilon, beta, **LOCAL)
    network = Network(G, epsilon, beta)
    assert list(network.layers()) == [layer.clusters for layer in layers]
    assert network.rounds == layers.rounds
    carving = _Carving(read_graph(G).graph, bits=3, share=float(epsilon * beta))
    carving.phase(is_blue_label=np.arange(8) % 2 == 0)
    assert np.column_stack(carving.edges.take(~carving.is_live)).tolist() == [[1, 3]]


@pytest.mark.parametrize(
    ("method", "is_local"), [("deterministic-local", True), ("deterministic", False)]
)
@pytest.mark.parametrize("edit", ["remove an edge", "add chords"])
def test_an_edit_beyond_the_rounds_changes_no_cluster(method, is_local, edit):
    G = nx.path_graph(12_000)
    edited = G.copy()
    if edit == "remove an edge":
        edited.remove_edge(2, 3)
    else:
        edited.add_edges_from((v, v + 7) for v in range(20))
    rounds = decompose(G, 0.3, 0.6, **LOCAL).rounds
    nearest = 27 + rounds
    assert nearest < len(G) / 2

    def far_clusters(H):
        layers = decompose(H, 0.3, 0.6, method=method)
        return [(i, C) for i, x in enumerate(layers) for C in x.clusters if max(C) > nearest]

    assert (far_clusters(edited) == far_clusters(G)) == is_local


def assert_guarantees(G, epsilon, beta):
    layers = decompose(G, epsilon, beta, **LOCAL)
    assert d.layered(G, layers, epsilon)
    left = len(d.proper_edges(G))
    radius = math.log(max(left, 1)) / math.log1p(epsilon * beta) + 1
    assert layers.diameter_bound <= 2 * radius
    for layer in layers:
        assert left - len(layer.edges) <= beta * left
        left -= len(layer.edges)
        assert max(nxi.cluster_diameters(G, layer.clusters)) <= layers.diameter_bound


@given(graphs(), st.sampled_from([(0.1, 0.5), (0.45, 0.9), (1e-12, 1e-12)]))
def test_every_guarantee_on_small_graphs(G, parameters):
    assert_guarantees(G, *parameters)
    assert nxi.is_introvert_clustering(G, nxi.introvert_clustering(G, **LOCAL), beta=0.5)
    parts = nxi.low_diameter_clustering(G, 0.7, **LOCAL)
    assert nx.community.is_partition(G, parts)
    assert all(nx.is_connected(G.subgraph(part)) for part in parts)
    assert d.between(G, parts) <= 0.7 * len(d.proper_edges(G))


FAMILIES = {
    "grid": lambda seed: nx.grid_2d_graph(12, 150),
    "geometric": lambda seed: nx.random_geometric_graph(1200, 0.04, seed=seed),
    "sparse": lambda seed: nx.gnm_random_graph(1500, 1700, seed=seed),
    "multigraph": lambda seed: thickened(nx.random_labeled_tree(900, seed=seed), seed),
    "barrier": lambda seed: nxi.half_barrier_graph(300, 3),
}


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("seed", range(2))
def test_beta_and_the_diameter_in_any_order(name, seed):
    G = shuffled(FAMILIES[name](seed), seed)
    assert_guarantees(G, 0.4, 0.4)
    # The carving by itself keeps to its share, and parts only the edges that it has cut.
    carving = _Carving(read_graph(G).graph, bits=11, share=0.3)
    for bit in range(11):
        carving.phase(is_blue_label=(np.arange(len(G)) >> bit) % 2 == 0)
    assert 0 < np.count_nonzero(~carving.is_live) <= 0.3 * G.number_of_edges()
    assert carving.is_done()


def test_the_applications_use_no_seed():
    G = nxi.half_barrier_graph(60, 5)
    lists = random_lists(G, 17, 24)
    runs = [
        (
            nxi.list_edge_coloring(G, lists, fallback=False, seed=seed, **LOCAL),
            nxi.locally_balanced_cut(G, seed=seed, **LOCAL),
        )
        for seed in (None, 1)
    ]
    assert runs[0] == runs[1]
    coloring, (_, sides) = runs[0]
    assert d.colors_all(G, coloring, lists)
    assert d.balance(G, sides) >= Fraction(1, 5)


@pytest.mark.parametrize("function", [nxi.introvert_clustering, decompose])
def test_bounds_and_weights_are_refused(function):
    G = nx.karate_club_graph()
    for bound in "max_diameter", "max_size":
        with pytest.raises(ValueError, match=f"takes no {bound}, since .* not local"):
            function(G, **{bound: 4}, **LOCAL)
    with pytest.raises(ValueError, match='"deterministic-local" takes no weight'):
        function(G, weight="weight", **LOCAL)


def test_a_share_too_small_for_a_float():
    assert len(decompose(nx.petersen_graph(), 1e-200, 1e-200, **LOCAL)) == 1
