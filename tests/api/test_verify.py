"""The library's checks, and the tests' own, accept right answers and reject wrong ones."""

import math
import random
from fractions import Fraction
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._core.diameter import Diameters, compiled_sweep

from .. import definitions as d
from ..helpers import graphs

P3, P4 = nx.path_graph(3), nx.path_graph(4)


@pytest.mark.parametrize(
    ("clusters", "options", "verdict"),
    [
        ([{0, 1}, {2, 3}], {"beta": 1 / 3, "max_diameter": 1}, True),
        ([{0, 1}, {2, 3}], {"beta": 0.33}, False),
        ([{0, 1, 2, 3}], {"max_diameter": 2}, False),
        ([{0, 1, 3}], {}, False),
        ([{0, 1}, {1, 2}], {}, False),
        ([{0, 1}, set()], {}, False),
        ([{0, 1, 9}], {}, False),
    ],
)
def test_clusterings(clusters, options, verdict):
    assert nxi.is_introvert_clustering(P4, clusters, **options) is verdict
    if not options and 9 not in clusters[0]:
        assert not d.introvert(P4.edges, clusters)


def layer(clusters, edges):
    return SimpleNamespace(clusters=clusters, edges=edges)


@pytest.mark.parametrize(
    ("layers", "verdict"),
    [
        ([layer([{0, 1}, {2, 3}], [(0, 1), (2, 3)]), layer([{1, 2}], [(1, 2)])], True),
        ([layer([{0, 1}, {2, 3}], [(0, 1), (2, 3)])], False),
        ([layer([{0, 1}, {2, 3}], [(0, 1)]), layer([{1, 2}], [(1, 2), (2, 3)])], False),
        ([layer([{0, 1, 3}], [(0, 1)]), layer([{1, 2, 3}], [(1, 2), (2, 3)])], False),
    ],
)
def test_layers(layers, verdict):
    assert nxi.is_layered_introvert_decomposition(P4, layers) is verdict
    assert d.layered(P4, layers) is verdict


def test_layers_count_remaining_edges_but_measure_distance_in_the_whole_graph():
    G = nx.wheel_graph(9)
    G.add_edges_from((v, ("leaf", v, i)) for v in range(1, 9) for i in range(4))
    stars = [{v, *(("leaf", v, i) for i in range(4))} for v in range(1, 9)]
    assert nxi.is_layered_introvert_decomposition(G, [stars, [set(range(9))]], max_diameter=2)
    assert not nxi.is_layered_introvert_decomposition(G, [stars, [set(range(9))]], max_diameter=1)
    assert not nxi.is_layered_introvert_decomposition(G, [[set(range(1, 9))], [set(G)]])


@pytest.mark.parametrize(
    ("coloring", "verdict"),
    [
        ({(0, 1): 0, (1, 2): 1}, True),
        ({(1, 0): 0, (0, 1): 0, (2, 1): 1}, True),
        ({(0, 1): 0, (1, 2): 0}, False),
        ({(0, 1): 0}, False),
        ({(0, 1): 0, (1, 2): 1, (0, 2): 2}, False),
        ({(0, 1): 0, (1, 2): 3}, False),
        ({(0, 1): 0, (1, 0): 2, (1, 2): 1}, False),
    ],
)
def test_colorings(coloring, verdict):
    assert nxi.is_edge_coloring(P3, coloring, [0, 1, 2]) is verdict
    assert verdict or not d.colors_all(P3, coloring, dict.fromkeys(P3.edges, range(3)))


def test_loops_and_parallel_edges_take_a_color():
    G = nx.MultiGraph([(0, 0), (0, 1), (0, 1)])
    for colors, verdict in [("abc", True), ("aab", False), ("abb", False)]:
        assert nxi.is_edge_coloring(G, dict(zip(G.edges, colors))) is verdict


def test_cuts_are_judged_exactly():
    G = nx.star_graph(25)
    G.add_edges_from((v, "sink") for v in range(8, 26))
    S = {*range(1, 8), "sink"}
    sides = (S, G.nodes - S)
    assert nxi.cut_balance(G, sides) == 0.28
    assert nxi.is_locally_balanced_cut(G, sides, 0.28)
    assert nxi.is_locally_balanced_cut(G, sides, 0.5 - 0.22)
    assert not nxi.is_locally_balanced_cut(G, sides, 0.280000000001)


@pytest.mark.parametrize("sides", [({0}, {1}), ({0, 1}, {1, 2}), ({0, 2}, {1, 7})])
def test_what_is_no_cut(sides):
    assert not nxi.is_locally_balanced_cut(P3, sides, 0)
    assert d.balance(P3, sides) < 0
    with pytest.raises(ValueError, match="node"):
        nxi.cut_balance(P3, sides)


def test_rounding_is_no_excuse():
    G = nx.Graph([(0, 1, {"w": 0.5}), (1, 2, {"w": 0.5 + 1e-12}), (2, 3, {"w": 9})])
    assert not nxi.is_locally_balanced_cut(G, ({0, 3}, {1, 2}), 0.5, weight="w")


@pytest.mark.usefixtures("both_ways")
@given(graphs(), st.randoms(use_true_random=False))
def test_agreement_with_the_definitions_on_arbitrary_answers(G, rng):
    S = {v for v in G if rng.random() < 0.6}
    sides = (S, G.nodes - S)
    assert nxi.cut_balance(G, sides) == float(d.balance(G, sides))
    assert nxi.is_locally_balanced_cut(G, sides, 1 / 3) == (d.balance(G, sides) >= Fraction(1, 3))
    assert nxi.weak_diameter(G, S) == d.weak_diameter(G, S)
    assert nxi.is_introvert_clustering(G, [S]) == d.introvert(d.proper_edges(G), [S])


@pytest.mark.parametrize("seed", range(60))
def test_weak_diameter(seed):
    rng = random.Random(seed)
    G = nx.connected_watts_strogatz_graph(60, rng.choice([2, 4]), rng.random() / 4, seed=seed)
    nodes = rng.sample(range(60), rng.randint(2, 60))
    true = d.weak_diameter(G, nodes)
    assert nxi.weak_diameter(G, nodes) == true
    graph = read_graph(G).graph
    diameters = Diameters(60, compiled_sweep(graph))
    assert [diameters.at_most(np.array(nodes), true + k) for k in (-1, 0, 1)] == [False, True, True]


def test_weak_diameter_of_odd_sets():
    assert nxi.weak_diameter(nx.empty_graph(2), [0, 1]) == math.inf
    assert nxi.weak_diameter(P3, []) == nxi.weak_diameter(P3, [1, 1]) == 0
    with pytest.raises(ValueError, match="node 7"):
        nxi.weak_diameter(P3, [7])


@pytest.mark.parametrize("form", [dict, pd.Series])
def test_answers_as_labels(form):
    for labels in ([0, 0, 1, 1], "aabb", [7.0, 7.0, math.nan, -1]):
        assert nxi.is_introvert_clustering(P4, form(dict(zip(P4, labels))), max_diameter=1)
    assert not nxi.is_introvert_clustering(P4, form(dict(zip(P4, "abab"))))
    assert nxi.trim_clusters(P4, form({"left": {0, 1}, "right": {3}})) == [{0, 1}]
    assert nxi.cut_balance(P4, form({3: True, 2: False, 1: True, 0: False})) == 1
    assert not nxi.is_locally_balanced_cut(P4, form({0: 0, 1: 1, 2: 0}), 0)
    for layers, verdict in [((0, 1, 0), True), ((0, 1, -1), False), ((0, 1, 1), False)]:
        by_edge = form(dict(zip(P4.edges, layers)))
        assert nxi.is_layered_introvert_decomposition(P4, by_edge, max_diameter=1) is verdict


@pytest.mark.parametrize("wrong", [{(0, 1): 0.2}, {(0, 1): float("nan")}, {(0, 2): 0}])
def test_layers_of_the_wrong_shape(wrong):
    G, layers = nx.path_graph(3), {(0, 1): 0, (1, 2): 0.0}
    assert nxi.is_layered_introvert_decomposition(G, layers)
    assert not nxi.is_layered_introvert_decomposition(G, layers | wrong)


@pytest.mark.parametrize("kind", [frozenset, tuple])
def test_labels_that_look_like_clusters(kind):
    G, halves = nx.barbell_graph(4, 0), [kind(range(4)), kind(range(4, 8))]
    with pytest.warns(UserWarning, match="look like clusters"):
        nxi.cluster_diameters(G, dict(enumerate(halves)))
    assert nxi.cluster_diameters(G, {v: halves[v // 4] for v in range(1, 8)}) == [1, 1]


@pytest.mark.parametrize("first", [-2, -(2**63) + 9, 2**63 + 9, 2**80])
def test_only_minus_one_is_no_cluster(first):
    G = nx.complete_graph(6)
    alone, together = {v: first - v for v in G}, dict.fromkeys(G, first) | {5: -1}
    assert not nxi.is_introvert_clustering(G, alone)
    assert nxi.is_introvert_clustering(G, together)
    assert nxi.trim_clusters(G, together) == [{0, 1, 2, 3, 4}]
    assert nxi.cluster_diameters(G, together) == [1]
    if abs(first) < 2**64:
        assert not nxi.is_introvert_clustering(G, np.array(list(alone.values())))
    layers = dict.fromkeys(G.edges, first)
    assert nxi.is_layered_introvert_decomposition(G, layers) == (first > 0)


def test_minus_one_among_names_and_huge_labels_as_sides():
    assert nxi.trim_clusters(nx.path_graph(4), {0: -1, 1: -1, 2: "a", 3: "a"}) == [{2, 3}]
    assert nxi.cut_balance(nx.path_graph(2), {0: 5, 1: 2**63}) == 1
