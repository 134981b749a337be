"""The examples on which the constants of the paper's two applications cannot be improved."""

import itertools
import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from nx_introvert._core.coloring.theorems.promise import eta_for_lists, local_list_size
from nx_introvert._jobs.coloring import layer_epsilon_for_coloring

from .. import definitions as d

from_clusters = nxi.LayeredDecomposition.from_clusters


def with_stars(cluster, delta):
    """Leaves fill each node's degree up to delta. The stars are the second layer."""
    G = nx.MultiGraph(cluster)
    stars = [{v, *((v, i) for i in range(delta - cluster.degree(v)))} for v in cluster]
    G.add_edges_from((v, leaf) for v, star in zip(cluster, stars) for leaf in sorted(star - {v}))
    return G, [[set(cluster)], stars]


def hardest_lists(G, cluster, size, **options):
    """Each star lists its own colours. An edge of the cluster lists those that its ends lose."""
    own = {v: range(size * (i + 1), size * (i + 2)) for i, v in enumerate(cluster)}
    lists = {e: range(size) if e[1] in cluster else own[e[0]] for e in G.edges(keys=True)}
    trial = nxi.list_edge_coloring(G, lists, fallback=False, **options)
    taken = {v: [c for e, c in trial.items() if e[0] == v and e[1] not in cluster] for v in cluster}
    for u, v, key in nx.MultiGraph(cluster).edges(keys=True):
        lists[u, v, key] = [*range(size - len(taken[u]) - len(taken[v])), *taken[u], *taken[v]]
    assert {len(colors) for colors in lists.values()} == {size}
    return lists


@pytest.mark.parametrize(
    ("cluster", "needed"),
    [
        (nx.complete_bipartite_graph(8, 8), (Fraction(3, 2) + Fraction(1, 10)) * 20),
        (nx.MultiGraph(4 * [(0, 1), (1, 2), (0, 2)]), (Fraction(7, 4) + Fraction(1, 20)) * 20),
    ],
    ids=["3/2", "7/4"],
)
def test_the_local_bound_is_needed_and_enough(cluster, needed):
    size = local_list_size(20, Fraction(1, 10), bipartite=nx.is_bipartite(cluster))
    assert size == needed
    G, clusterings = with_stars(cluster, 20)
    layers = from_clusters(G, clusterings)

    lists = hardest_lists(G, cluster, size, decomposition=layers)
    assert d.colors_all(
        G, nxi.list_edge_coloring(G, lists, decomposition=layers, fallback=False), lists
    )
    lists = hardest_lists(G, cluster, size - 1, decomposition=layers)
    with pytest.raises(nxi.ColoringNotFound, match=f"coloured alone.*lists of {size} do"):
        nxi.list_edge_coloring(G, lists, decomposition=layers, fallback=False)
    assert d.colors_all(G, nxi.list_edge_coloring(G, lists, decomposition=layers), lists)


@pytest.mark.parametrize("epsilon", ["1/100", "1/10", "1/5", "1/4", "13/50", "2/5", "1", "3"])
def test_the_arithmetic_of_the_finer_layers(epsilon):
    """Over all ways to split the degrees of an edge's ends between its cluster and later layers."""
    epsilon = Fraction(epsilon)
    covered = []
    for delta in range(1, 301):
        size = math.ceil((Fraction(3, 2) + epsilon) * delta)
        eta = min(eta_for_lists(delta, size), layer_epsilon_for_coloring(epsilon))
        assert (eta > 0) == (size > Fraction(7, 4) * delta - 1)
        if eta > 0:
            later = np.arange(math.floor((Fraction(1, 2) + eta) * delta) + 1)
            at_u, at_v = np.meshgrid(later, later)
            high, low = delta - np.minimum(at_u, at_v), delta - np.maximum(at_u, at_v)
            assert (size - at_u - at_v >= high + low // 2).all()
            assert local_list_size(delta, eta, bipartite=False) <= size
            covered.append(delta)
        if epsilon > Fraction(1, 4):
            assert eta >= min(2 * epsilon - Fraction(1, 2), epsilon / 2, Fraction(1, 4))
    if epsilon == Fraction(1, 5):
        assert covered[:20] == [*range(1, 20), 21]


def worst_triangle(delta, eta):
    """Parallel edges, as few as the layers allow; and the graph in which stars fill them up."""
    inside = math.ceil((Fraction(1, 2) - eta) * delta)
    cluster = nx.MultiGraph([(0, 1), (0, 2)] * ((inside + 1) // 2) + [(1, 2)] * (inside // 2))
    G, clusterings = with_stars(cluster, delta)
    return cluster, G, from_clusters(G, clusterings, epsilon=eta)


@pytest.mark.parametrize("delta", range(10, 20))
def test_the_default_lists_succeed_on_the_worst_of_the_finer_layers(delta):
    size = math.ceil(Fraction(17, 10) * delta)
    cluster, G, layers = worst_triangle(delta, min(eta_for_lists(delta, size), Fraction(1, 10)))
    lists = hardest_lists(G, cluster, size, decomposition=layers)
    found = nxi.list_edge_coloring(G, lists, decomposition=layers, fallback=False, time_limit=0)
    assert d.colors_all(G, found, lists)


@pytest.mark.parametrize(("delta", "eta", "needed"), [(10, "1/10", 18), (20, "1/1000", 35)])
def test_they_fail_on_coarser_layers_and_at_degree_twenty_on_any(delta, eta, needed):
    cluster, G, layers = worst_triangle(delta, Fraction(eta))
    lists = hardest_lists(G, cluster, math.ceil(Fraction(17, 10) * delta), decomposition=layers)
    with pytest.raises(nxi.ColoringNotFound, match=f"lists of {needed} do on these layers"):
        nxi.list_edge_coloring(G, lists, decomposition=layers, fallback=False)


def test_a_complete_cluster_is_coloured_from_the_palette_that_is_left():
    cluster = nx.complete_graph(81)
    G, _ = with_stars(cluster, 160)
    layers = nxi.layered_introvert_decomposition(G, 0.003, max_size=81, method="deterministic")
    assert set(cluster) in layers[0].clusters
    options = {"epsilon": 0.006, "decomposition": layers}
    lists = hardest_lists(G, cluster, 241, **options)
    coloring = nxi.list_edge_coloring(G, lists, fallback=False, time_limit=0, **options)
    assert d.colors_all(G, coloring, lists)


def test_each_cluster_gets_a_search_of_its_own(no_eviction):
    """No theorem gives an even clique Δ colours, and later layers are in the way."""
    cluster = nx.disjoint_union_all([nx.complete_graph(26)] * 3)
    G, (_, stars) = with_stars(cluster, 30)
    layers = from_clusters(G, [list(nx.connected_components(cluster)), stars])
    lists = hardest_lists(G, cluster, 35, decomposition=layers)
    for i, edge in enumerate(nx.MultiGraph(cluster).edges(keys=True)):
        del lists[edge][i % 7 if i % 40 == 0 else -1]  # so they share too few for one palette
    options = {"decomposition": layers, "fallback": False}
    with pytest.raises(nxi.ColoringNotFound):
        nxi.list_edge_coloring(G, lists, time_limit=0, **options)
    assert d.colors_all(G, nxi.list_edge_coloring(G, lists, **options), lists)


@pytest.mark.slow
def test_the_cut_can_leave_a_node_exactly_a_fifth():
    G = nx.disjoint_union_all([nx.complete_graph(41)] * 61)
    cliques = list(nx.connected_components(G))
    joined = range(40, len(G), 41)
    G.add_edges_from(itertools.combinations(joined, 2))
    for options in (
        {"method": "deterministic"},
        {"decomposition": from_clusters(G, [cliques, [joined]])},
    ):
        _, sides = nxi.locally_balanced_cut(G, 0.05, **options)
        assert d.balance(G, sides) == Fraction(1, 4) - Fraction(1, 20)
