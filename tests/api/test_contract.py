"""What every function promises, for every method, on small graphs and on real ones."""

import copy
import math
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import MAIN, METHODS, REAL, graphs, random_lists, real

seeds = st.integers(0, 2**64)


def assert_communities(G, epsilon, **options):
    """The paper's diameter is twice the cap on the head starts, whose rate is εβ."""
    clusters = nxi.introvert_clustering(G, epsilon, 1, method="modularity", **options)
    n = max(len(G), 2)
    widest = 2 * math.ceil(math.log(n * max(n, epsilon**-2)) / epsilon)
    assert d.introvert(d.proper_edges(G), clusters, epsilon)
    for part in map(G.subgraph, clusters):
        assert nx.is_connected(part)
        assert nx.diameter(part, usebounds=True) <= widest
    return clusters


def test_communities_that_would_be_too_wide_with_a_beta_of_one():
    assert len(assert_communities(nx.path_graph(1000), 0.45, resolution=1e-6, seed=1)) > 10


@pytest.mark.usefixtures("both_ways")
class TestSmallGraphs:
    @pytest.mark.parametrize("method", [*METHODS[:2], "modularity"])
    @given(graphs(), st.sampled_from([0.02, 0.1, 0.45]), st.sampled_from([0.1, 0.5, 0.9]), seeds)
    def test_clusterings(self, method, G, epsilon, beta, seed):
        allowed = Fraction(str(beta)) * len(d.proper_edges(G))
        clusters = nxi.introvert_clustering(G, epsilon, beta, method=method, seed=seed)
        assert d.introvert(d.proper_edges(G), clusters, epsilon)
        assert d.between(G, clusters) <= allowed
        assert all({v} in clusters for v in G if set(G[v]) <= {v})

        whole = nxi.introvert_clustering(
            G, epsilon, beta, method=method, as_partition=True, seed=seed
        )
        assert whole[: len(clusters)] == clusters
        assert nx.community.is_partition(G, whole)

        if method == "modularity":
            return
        parts = nxi.low_diameter_clustering(G, beta, method=method, seed=seed)
        assert nx.community.is_partition(G, parts)
        assert all(nx.is_connected(G.subgraph(part)) for part in parts)
        assert d.between(G, parts) <= allowed

    @given(graphs(), st.sampled_from([0.02, 0.1, 0.45]), st.sampled_from([0.01, 1, 4, 99]), seeds)
    def test_communities_at_any_resolution(self, G, epsilon, resolution, seed):
        assert_communities(G, epsilon, resolution=resolution, seed=seed)

    @pytest.mark.parametrize("method", [*METHODS, "modularity"])
    @given(graphs(), st.sampled_from([0.1, 0.3, 0.45]), st.sampled_from([None, 3, 4]), seeds)
    def test_decomposition(self, method, G, epsilon, bound, seed):
        beta = None if bound else 0.9
        layers = nxi.layered_introvert_decomposition(
            G, epsilon, beta, max_diameter=bound, method=method, seed=seed
        )
        assert d.layered(G, layers, epsilon)
        widths = [d.weak_diameter(G, C) for layer in layers for C in layer.clusters]
        assert max(widths, default=0) <= layers.diameter_bound <= (bound or math.inf)
        assert layers.edge_layers() == {e: i for i, x in enumerate(layers) for e in x.edges}

    @pytest.mark.parametrize("method", [*METHODS, "modularity"])
    @given(graphs(), seeds)
    def test_applications(self, method, G, seed):
        size = 3 * d.max_degree(G) // 2
        lists = random_lists(G, size, size + 2, seed)
        assert d.colors_all(G, nxi.list_edge_coloring(G, lists, method=method, seed=seed), lists)
        for refine, least in [(False, Fraction(1, 5)), (True, d.HALF)]:
            value, sides = nxi.locally_balanced_cut(G, refine=refine, method=method, seed=seed)
            assert d.balance(G, sides) >= least
            assert value == nx.cut_size(G, *sides)


def assert_guarantees(G, seed, method, max_diameter):
    options = {"method": method, "seed": seed}
    if method != "recursive":
        clusters = nxi.introvert_clustering(G, max_diameter=max_diameter, **options)
        assert d.introvert(d.proper_edges(G), clusters)
        assert max_diameter or d.between(G, clusters) <= len(d.proper_edges(G)) / 2
        assert nxi.is_introvert_clustering(G, clusters, max_diameter=max_diameter)

    layers = nxi.layered_introvert_decomposition(G, max_diameter=max_diameter, **options)
    assert d.layered(G, layers)
    assert layers.diameter_bound <= (max_diameter or math.inf)
    assert nxi.is_layered_introvert_decomposition(G, layers, max_diameter=layers.diameter_bound)

    options["decomposition"] = layers if max_diameter else None
    size = math.ceil(Fraction(17, 10) * d.max_degree(G))
    rng = random.Random(seed)
    # Edges draw from 200 random lists, as a list for each would be 10⁸ colours on a hub.
    pool = [frozenset(rng.sample(range(2 * size), size)) for _ in range(200)]
    lists = {e: rng.choice(pool) for e in G.edges}
    assert d.colors_all(G, nxi.list_edge_coloring(G, lists, fallback=False, **options), lists)
    assert d.balance(G, nxi.locally_balanced_cut(G, **options)[1]) >= Fraction(1, 5)
    assert d.balance(G, nxi.locally_balanced_cut(G, refine=True, **options)[1]) >= d.HALF
    return layers


@pytest.mark.parametrize(("seed", "name"), list(enumerate(REAL)))
@pytest.mark.slow
def test_real_graphs(seed, name):
    method = ["random", "deterministic", "modularity"][seed % 3]
    assert_guarantees(real(name), seed, method, None)


@pytest.mark.parametrize("name", ["cal.cedge", "power.gml", "4elt.graph", "facebook_combined.txt"])
@pytest.mark.slow
def test_real_graphs_in_small_clusters(name):
    """One method is enough, since under a bound both run the same search."""
    assert len(assert_guarantees(real(name), 2, "random", 8)) <= 5


@pytest.mark.parametrize("method", [*METHODS, "modularity"])
@pytest.mark.parametrize(("max_diameter", "seed"), [(None, 0), (8, 1)])
def test_grid(method, seed, max_diameter):
    layers = assert_guarantees(nx.grid_2d_graph(4, 200), seed, method, max_diameter)
    assert len(layers) > 1
    assert len(layers[0].clusters) > 1


@pytest.mark.parametrize("function", [*MAIN, nxi.edge_coloring])
class TestEveryFunction:
    def test_leaves_the_graph_alone(self, function):
        G = nx.star_graph(5)
        nx.set_edge_attributes(G, "red", "color")
        before = copy.deepcopy(G)
        function(G)
        assert nx.utils.graphs_equal(G, before)

    @pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
    def test_only_colorings_take_directed_graphs(self, function, kind):
        if function in (nxi.list_edge_coloring, nxi.edge_coloring):
            G = kind([(0, 1), (1, 0), (2, 1), (2, 2)])
            assert d.colors_all(G, function(G))
            return
        with pytest.raises(nx.NetworkXNotImplemented, match="directed"):
            function(kind([(0, 1)]))

    def test_refuses_other_types(self, function):
        with pytest.raises(TypeError, match="not list"):
            function([(0, 1)])
        with pytest.raises(TypeError, match=r"nx_introvert\.sparse"):
            function(nx.to_scipy_sparse_array(nx.path_graph(3)))

    @pytest.mark.parametrize(
        "make", [int, np.int64, random.Random, np.random.RandomState, np.random.default_rng]
    )
    def test_one_seed_one_result(self, function, make):
        G = nx.cycle_graph(301)
        assert function(G, seed=make(3)) == function(G, seed=make(3))

    def test_refuses_a_bad_seed(self, function):
        with pytest.raises(TypeError, match="'x'"):
            function(nx.path_graph(3), seed="x")

    def test_views_and_subclasses_are_graphs(self, function):
        class Roads(nx.Graph):
            pass

        G = nx.grid_2d_graph(9, 9)
        assert function(Roads(G), seed=1) == function(G.copy(), seed=1)
        view = nx.restricted_view(G, [(4, 4)], [((0, 0), (0, 1))])
        again = nx.restricted_view(view.copy(), [], [])
        assert function(view, seed=1) == function(again, seed=1)


@pytest.mark.parametrize("function", MAIN)
@pytest.mark.parametrize("epsilon", [0, -1, float("nan"), float("inf"), "0.1", None, True])
def test_bad_epsilon(function, epsilon):
    with pytest.raises((ValueError, TypeError), match=f"epsilon.*{epsilon}"):
        function(nx.path_graph(3), epsilon=epsilon)


@pytest.mark.parametrize("function", MAIN[:2])
@pytest.mark.parametrize(
    "bad",
    [{"epsilon": 0.5}, {"beta": 1}, {"max_diameter": 0}, {"max_diameter": 2.5}, {"method": "mpx"}],
)
def test_bad_parameter_is_named(function, bad):
    ((name, value),) = bad.items()
    with pytest.raises((ValueError, TypeError), match=f"{name}.*{value}"):
        function(nx.path_graph(3), **bad)


@pytest.mark.parametrize("function", MAIN[1:])
@pytest.mark.parametrize("method", METHODS[1:])
def test_deterministic_methods_ignore_the_seed(function, method):
    G = nx.complete_graph(12)
    G.add_edges_from(nx.path_graph(range(11, 150)).edges)
    lists = {"lists": random_lists(G, 13, 14)} if function is nxi.list_edge_coloring else {}
    first, *others = (function(G, method=method, seed=s, **lists) for s in (None, 1, 2))
    assert others == [first, first]


@pytest.mark.parametrize("make", [lambda: nx.star_graph(200_000), lambda: nx.path_graph(400_000)])
@pytest.mark.slow
def test_hubs_and_long_paths(make):
    """Anything quadratic, in time or in memory, would not finish."""
    G = make()
    A, delta = nx.to_scipy_sparse_array(G), len(G[1 if len(G[0]) == 1 else 0])
    for method in METHODS[:2]:
        labels = nxi.sparse.introvert_clustering(A, method=method, seed=0)
        assert nxi.is_introvert_clustering(A, labels, beta=0.5)
    assert len(nxi.layered_introvert_decomposition(G, seed=0).edge_layers()) == len(G) - 1
    assert nxi.is_locally_balanced_cut(G, nxi.locally_balanced_cut(G, refine=True)[1], 0.5)
    assert nxi.is_edge_coloring(A, nxi.sparse.edge_coloring(A, balanced=True), delta)
    assert nxi.is_edge_coloring(A, nxi.sparse.list_edge_coloring(A, delta), delta)
    assert len(nxi.list_edge_coloring(G, list(range(2 * delta)))) == len(G) - 1
    assert nxi.weak_diameter(G, G) == (2 if delta > 2 else len(G) - 1)
    assert nxi.weak_diameter(A, range(1, len(G))) == (2 if delta > 2 else len(G) - 2)
    assert nxi.trim_clusters(G, [G]) == [set(G)]
    with pytest.raises(nx.NetworkXUnfeasible):
        nxi.sparse.list_edge_coloring(A, delta // 2)
