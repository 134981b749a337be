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
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._core.clustering import deterministic_local, local_carving
from nx_introvert._core.clustering.head_starts import paper_rate_and_cap
from nx_introvert._core.clustering.introvert import draw
from nx_introvert._core.clustering.settings import Settings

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


@pytest.fixture(params=[16, 1, 0], ids=["warm start", "one attempt", "carving alone"])
def attempts(request, monkeypatch):
    """No ordinary input reaches the carving after all the attempts."""
    monkeypatch.setattr(deterministic_local, "ATTEMPTS", request.param)
    return request.param


def network_of(G, epsilon, beta, attempts, **options):
    steps = local_carving.steps_in_a_phase((len(G) - 1).bit_length(), float(epsilon * beta))
    return Network(G, epsilon, beta, attempts=attempts, steps=steps, **options)


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize(("epsilon", "beta"), [("0.1", "0.5"), ("0.45", "0.95")])
def test_message_passing_gives_the_same_layers_in_the_rounds_reported(
    name, epsilon, beta, attempts
):
    G, epsilon, beta = NETWORKS[name], Fraction(epsilon), Fraction(beta)
    layers = decompose(G, epsilon, beta, **LOCAL)
    network = network_of(G, epsilon, beta, attempts)
    assert list(network.layers()) == [layer.clusters for layer in layers]
    assert network.rounds == layers.rounds
    widths = [max(d.weak_diameter(G, C) for C in layer.clusters) for layer in layers]
    assert sum(widths) <= layers.application_rounds


@pytest.mark.parametrize("attempts", [16, 0], indirect=True)
def test_message_passing_in_fewer_rounds_gives_other_layers(attempts):
    G = NETWORKS["cycle"]
    hurried = network_of(G, Fraction(1, 10), Fraction(1, 2), attempts, shortfall=1)
    assert list(islice(hurried.layers(), 1)) != [decompose(G, **LOCAL)[0].clusters]


@pytest.mark.parametrize("attempts", [0], indirect=True)
@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize("steps", [2, 6])
def test_message_passing_agrees_where_phases_run_out_of_steps(name, steps, attempts, monkeypatch):
    """With the real K that takes more tokens than any small graph has."""
    monkeypatch.setattr(local_carving, "steps_in_a_phase", lambda bits, share: steps)
    G, epsilon, beta = NETWORKS[name], Fraction(1, 10), Fraction(1, 2)
    settings = Settings(epsilon, beta, method="deterministic-local")
    drawn = draw(read_graph(G).graph, np.arange(len(G)), len(G), settings, number=0)
    label = {v: drawn.clusters.label[v] for v in G if drawn.edges_inside[v]}
    network = network_of(G, epsilon, beta, attempts)
    assert next(network.layers()) == list(nx.utils.groups(label).values())
    assert network.rounds == drawn.rounds


@pytest.mark.parametrize("steps", [2, 4, 20])
@pytest.mark.parametrize("seed", range(12))
def test_each_claim_of_the_carvings_proof(seed, steps):
    sparse = nx.gnm_random_graph(150, 200, seed=seed)
    kinds = [nx.cycle_graph(150), nx.grid_2d_graph(6, 25), sparse, thickened(sparse, seed)]
    graph = read_graph(shuffled(kinds[seed % 4], seed)).graph
    labels, has_edges = np.arange(graph.n), graph.degrees() > 0
    carving = local_carving.Carving(graph, labels, steps=steps, share=1e-9)  # which finishes none
    tails, heads = carving.edges
    phases = 0
    while carving.level.min() < 8:  # the bits of a label
        carving.phase()
        phases += 1
        paid = np.count_nonzero(~carving.is_live) * steps // 2
        assert carving.tokens.sum() + paid <= 2 * graph.m * (3 * phases + 2)
        assert (carving.tokens >= 2.0 ** (phases - 2 * carving.level))[has_edges].all()
        one, other = carving.root[tails], carving.root[heads]
        agreed_bits = np.minimum(carving.level[one], carving.level[other])
        assert not ((one ^ other) % 2**agreed_bits)[carving.is_live].any()
    assert carving.is_done()
    assert steps > 4 or not carving.is_live.all()


@pytest.mark.parametrize("family", ["cycle", "ladder", "grid"])
def test_it_takes_at_most_three_times_the_rounds_of_the_random_method(family):
    make = {"cycle": nx.cycle_graph, "ladder": nx.ladder_graph}.get(family)
    G = shuffled(make(10_000) if make else nx.grid_2d_graph(100, 100), 1)
    A = nx.to_scipy_sparse_array(G)
    by_seed = [nxi.sparse.layered_introvert_decomposition(A, seed=s).rounds for s in range(5)]
    assert nxi.sparse.layered_introvert_decomposition(A, **LOCAL).rounds <= 3 * np.mean(by_seed)


@pytest.mark.parametrize(
    ("method", "attempts", "is_local"),
    [
        ("deterministic-local", 16, True),
        ("deterministic-local", 0, True),
        ("deterministic", 0, False),
    ],
    indirect=["attempts"],
)
@pytest.mark.parametrize("edit", ["remove an edge", "add chords"])
def test_an_edit_beyond_the_rounds_changes_no_cluster(method, attempts, is_local, edit):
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
    of_a_ball = math.log(max(left, 1)) / math.log1p(epsilon * beta) + 1
    _, of_head_starts = paper_rate_and_cap(2 * epsilon * beta, len(G))
    assert layers.diameter_bound <= 2 * max(of_a_ball, of_head_starts)
    for layer in layers:
        assert left - len(layer.edges) <= beta * left
        left -= len(layer.edges)
        assert max(nxi.cluster_diameters(G, layer.clusters)) <= layers.diameter_bound


@given(graphs(), st.sampled_from([(0.1, 0.5), (0.45, 0.9), (1e-12, 1e-12)]))
def test_every_guarantee_on_small_graphs(attempts, G, parameters):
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
def test_beta_and_the_diameter_in_any_order(name, seed, attempts):
    assert_guarantees(shuffled(FAMILIES[name](seed), seed), 0.4, 0.4)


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


def test_a_share_too_small_for_a_float(attempts):
    assert len(decompose(nx.petersen_graph(), 1e-200, 1e-200, **LOCAL)) == 1
