"""Each lemma's postcondition, by brute force on NetworkX's own line graph."""

import itertools
import logging
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._core.clustering.settings import Settings
from nx_introvert._core.recursive import carving, frontiers, line_graph, sampling
from nx_introvert._core.recursive.badness import badness
from nx_introvert._core.recursive.recursion import Recursion
from nx_introvert._core.recursive.small_loss import small_loss_clustering

from .. import definitions as d
from ..helpers import graphs, real

DEFAULTS = nxi.RecursionParameters()


class Line:
    def __init__(self, G):
        self.source = source = read_graph(G)
        self.H = line_graph.line_distances(source.edges, line_graph.node_distances(source.graph))
        number = {frozenset(e): i for i, e in enumerate(G.edges)}
        self.L = nx.relabel_nodes(nx.line_graph(G), lambda e: number[frozenset(e)])
        self.dist = dict(nx.all_pairs_shortest_path_length(self.L))
        self.U = np.arange(len(number))
        self.h = np.random.default_rng(0).integers(2, size=len(number))

    def badness(self, h, u, radius):
        rings = nx.utils.groups({v: r for v, r in self.dist[u].items() if r <= radius}).values()
        return max(list(h[list(ring)]).count(h[list(ring)].max()) for ring in rings)

    def frontier(self, h, u, r):
        shifted = {v: distance - h[v] for v, distance in self.dist[u].items()}
        limit = min(shifted.values()) + r
        return {v for v in shifted if shifted[v] <= limit}

    def gap(self, first, second):
        return min(self.dist[u][v] for u in first for v in second)

    def separation(self, clusters):
        return min(itertools.starmap(self.gap, itertools.combinations(clusters, 2)), default=10**6)

    def clusters(self, s):
        kept, h = frontiers.reduce_frontiers(self.H, self.h, self.U, s, 0.05, DEFAULTS)
        return frontiers.head_start_clusters(self.H, h, kept)


@pytest.fixture(
    scope="module",
    params=[
        nx.cycle_graph(300),
        nx.grid_2d_graph(3, 60),
        nx.grid_2d_graph(11, 11),
        nx.barabasi_albert_graph(200, 1, seed=0),
    ],
    ids=["cycle", "strip", "grid", "tree"],
)
def line(request):
    return Line(request.param)


def test_line_graph_distances(line):
    assert all(line.H[u, v] == line.dist[u][v] for u in line.U for v in line.U)


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize("radius", [0, 3, 50])
def test_badness_and_frontiers(line, radius):
    U = line.U[::5].copy()
    assert list(badness(line.H, line.h, U, radius)) == [line.badness(line.h, u, radius) for u in U]
    found, _ = frontiers.frontiers(line.H, 4 * line.h, U, radius)
    assert [set(np.flatnonzero(x)) for x in found] == [
        line.frontier(4 * line.h, u, radius) for u in U
    ]


def test_sampling_lemma():
    line = Line(nx.random_regular_graph(4, 120, seed=0))
    B = max(line.badness(line.h, u, 9) for u in line.U)
    h = sampling.reduce_badness(line.H, line.h, line.U, 9, B**0.75)
    assert (h // 2 == line.h).all()
    assert sum(line.badness(line.h, u, 9) > B**0.75 for u in line.U) > 0.9 * len(line.U)
    assert all(line.badness(h, u, 9) <= B**0.75 for u in line.U)


def test_frontier_reduction_bounds_the_hop_degree(line):
    s, rho = 4, 0.05
    kept, h = frontiers.reduce_frontiers(line.H, line.h, line.U, s, rho, DEFAULTS)
    assert len(kept) >= (1 - rho) * len(line.U)
    assert all(len(line.frontier(h, u, 2 * s)) <= DEFAULTS.hop_degree for u in kept)
    clusters = frontiers.head_start_clusters(line.H, h, kept)
    assert sorted(np.concatenate(clusters)) == list(kept)
    assert all(sum(line.gap([u], C) <= s for C in clusters) <= DEFAULTS.hop_degree for u in kept)


def test_separated_clusters(line):
    clusters = line.clusters(6)
    chosen = carving.separated_clusters(line.H, clusters, 6)
    assert line.separation(chosen) >= 6
    assert sum(map(len, chosen)) >= sum(map(len, clusters)) / (8 * DEFAULTS.hop_degree)


def test_small_boundary_growth(line):
    clusters, delta = line.clusters(9), 0.2
    grown = carving.small_boundary_clusters(line.H, clusters, 9, delta)
    R, X = set(np.concatenate(clusters)), set(np.concatenate(grown))
    assert X <= R
    assert len(X) >= len(R) / (16 * DEFAULTS.hop_degree)
    assert len(nx.node_boundary(line.L, X, R - X)) <= delta * len(X)
    assert line.separation(grown) >= 2


def test_carving(line):
    clusters = line.clusters(12)
    carved = carving.carve(line.H, clusters, 12, DEFAULTS.hop_degree, 0.6)
    assert line.separation(carved) >= 2
    assert sum(map(len, carved)) >= (1 - 0.6 / 2) * sum(map(len, clusters))


@pytest.mark.parametrize("rho", [0.05, 0.3])
@pytest.mark.parametrize("step", [1, 3])
def test_small_loss_clustering_and_translation(line, rho, step):
    U = line.U[line.U // 20 % step == 0]
    clusters = small_loss_clustering(line.H, line.h, U, rho, DEFAULTS)
    kept = set(np.concatenate(clusters))
    assert kept <= set(U)
    assert len(U) - len(kept) <= rho * len(U)
    pieces = list(nx.connected_components(line.L.subgraph(kept)))
    assert set(map(frozenset, pieces)) == set(map(frozenset, clusters))
    radius = np.log(len(U)) / np.log1p(rho / 4)
    assert all(nx.eccentricity(line.L.subgraph(C), min(C)) <= radius for C in pieces)

    label = line_graph.translate(line.source.edges, line.source.n, clusters)
    ends = [set(np.concatenate(line.source.edges.take(C))) for C in clusters]
    assert ends == [set(np.flatnonzero(label == min(nodes))) for nodes in ends]


def test_active_edges_outside_u_change_the_trimming():
    source = read_graph(nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (3, 5), (3, 6)]))

    def first_cluster(others_active):
        run = Recursion(source.edges, 7, Settings(Fraction(1, 10), Fraction(1, 2)), DEFAULTS)
        run.A[3:] = others_active
        run.base_case(np.arange(3), 4, np.zeros(6, np.int64))
        return run.layers[0].nodes.tolist()

    assert first_cluster(False) == [0, 1, 2, 3]
    assert first_cluster(True) == [0, 1, 2]


def recursed(G):
    layers = nxi.layered_introvert_decomposition(G, method="recursive")
    assert d.layered(G, layers)
    assert nxi.is_layered_introvert_decomposition(G, layers, max_diameter=layers.diameter_bound)
    assert max(call.depth for call in layers.trace) >= 2
    assert layers.trace.leftover <= 0.1 * G.number_of_edges()
    assert layers.trace[0].handled == layers.trace[0].active == G.number_of_edges()
    for call in layers.trace:
        outside = call.active - call.handled
        assert call.active_invariant == (outside <= call.size_bound / call.badness_bound**3)
        assert call.badness_invariant
    return layers


def test_badness_falls_on_a_fibre_network():
    measured = [call.badness for call in recursed(real("Kdl.graphml")).trace if call.branch == 1]
    assert all(a > b for a, b in itertools.pairwise(measured))


@pytest.mark.slow
def test_a_cycle_gets_several_clusters():
    assert len(recursed(nx.cycle_graph(3000))[0].clusters) > 2


def test_the_second_call_gets_edges(caplog):
    with caplog.at_level(logging.INFO, "nx_introvert"):
        trace = recursed(nx.grid_2d_graph(3, 500)).trace
    assert any(call.branch == 2 and call.handled and call.layers for call in trace)
    assert any(call.deferred for call in trace)
    assert sum("depth" in record.message for record in caplog.records) == len(trace)


def test_what_the_recursion_leaves_is_finished_and_counted():
    G = nx.cycle_graph(200)
    layers = nxi.layered_introvert_decomposition(G, max_diameter=4, method="recursive")
    own = sum(len(layer.edges) for layer in layers[: layers.trace[0].layers])
    assert d.layered(G, layers)
    assert layers.trace.leftover == 200 - own > 0


constants = st.builds(
    nxi.RecursionParameters,
    exponent=st.floats(0.5, 0.9),
    base_badness=st.floats(2, 50),
    radius=st.none() | st.integers(0, 10**30),
    separation=st.integers(4, 10**30),
    hop_degree=st.integers(2, 9),
    loss=st.none() | st.floats(1e-9, 0.99),
)


@given(graphs(), constants)
def test_any_constants_give_a_decomposition(G, method):
    assert d.layered(G, nxi.layered_introvert_decomposition(G, method=method))


@pytest.mark.parametrize("bad", [{"exponent": 1}, {"separation": 6.5}, {"loss": float("nan")}])
def test_bad_constants(bad):
    with pytest.raises((ValueError, TypeError), match=next(iter(bad))):
        nxi.RecursionParameters(**bad)


def test_the_limit_is_per_component():
    with pytest.raises(ValueError, match=r'5,000 edges per component.*"deterministic"'):
        nxi.layered_introvert_decomposition(nx.path_graph(5002), method="recursive")
    G = nx.disjoint_union_all([nx.complete_graph(15)] * 50)
    layers = nxi.layered_introvert_decomposition(G, method="recursive")
    assert d.layered(G, layers)
    assert layers.trace[-1].component == 49
