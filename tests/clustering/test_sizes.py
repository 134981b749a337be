"""Clusters whose nodes have sizes."""

import math
import random
from collections import defaultdict
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import METHODS, graphs, needs_graph_tool

cluster, decompose = nxi.introvert_clustering, nxi.layered_introvert_decomposition
is_clustering = nxi.is_introvert_clustering

#: On a path of six nodes, only one clustering within the size 6 has four edges inside.
SIZES = [1, 1, 2, 2, 3, 3]
BEST = [{0, 1, 2, 3}, {4, 5}]


@given(
    graphs(),
    st.integers(0, 999),
    st.sampled_from(
        [((0, 1, 3, 9), 6), ((0.1, 0.2, 0.5), 0.3), ((0,), 0), ((2**60, 2**70 + 1), 2**71)]
    ),
    st.sampled_from([None, 2]),
)
def test_every_guarantee_on_small_graphs(G, seed, choices, max_diameter):
    rng = random.Random(seed)
    sizes, max_size = choices
    size = {v: rng.choice(sizes) for v in G}
    options = {"max_size": max_size, "node_size": size, "max_diameter": max_diameter}
    clusters = cluster(G, seed=seed, **options)
    assert d.introvert(d.proper_edges(G), clusters)
    for C in clusters:
        assert sum(Fraction(str(size[v])) for v in C) <= Fraction(str(max_size))
        assert d.weak_diameter(G, C) <= (max_diameter or math.inf)
    assert is_clustering(G, clusters, **options)


@pytest.mark.parametrize(
    ("a", "b", "total"),
    [
        (0.1, 0.2, 0.3),
        (0.1 * 3, 0.0, 0.3),
        (2**60 + 1, 2**60, 2**61 + 1),
        (2**45, 1, 2**45 + 1),
        (1, 2, 3.0),
    ],
)
def test_a_cluster_may_be_exactly_full(a, b, total):
    G = nx.path_graph(2)
    for max_size, fits in (total, True), (total * (1 - 1e-14), False):
        options = {"node_size": [a, b], "max_size": max_size}
        assert (cluster(G, **options) == [{0, 1}]) == fits
        assert is_clustering(G, [{0, 1}], **options) == fits


def test_a_node_that_is_too_large_is_in_no_cluster():
    G = nx.path_graph(5)
    G.add_node("alone")
    options = {"node_size": [1, 1, 9, 1, 1, 9], "max_size": 5}
    assert cluster(G, **options) == [{0, 1}, {3, 4}]
    assert not is_clustering(G, [{"alone"}], **options)
    with pytest.raises(nx.NetworkXAlgorithmError, match=r"edge \(1, 2\).*max_size=5"):
        decompose(G, **options)


@pytest.mark.parametrize("method", METHODS)
def test_layers(method):
    G = nx.triangular_lattice_graph(6, 16)
    size = {v: 0.5 + v[0] for v in G}
    layers = decompose(G, max_size=50.5, node_size=size, method=method, seed=0)
    assert d.layered(G, layers)
    largest = max(sum(map(size.get, C)) for layer in layers for C in layer.clusters)
    assert 40 < largest <= 50.5
    for max_size in largest, largest - 0.1:
        verdict = nxi.is_layered_introvert_decomposition(
            G, layers, max_size=max_size, node_size=size
        )
        assert verdict == (max_size == largest)


def test_every_form_of_the_sizes():
    G = nx.path_graph(6)
    by_node = dict(enumerate(SIZES))
    nx.set_node_attributes(G, by_node, "people")
    backwards = pd.Series(by_node)[::-1]
    in_order = SIZES, tuple(SIZES), np.array(SIZES, np.uint8), pl.Series(SIZES)
    for size in "people", by_node | {"elsewhere": 1}, backwards, *in_order:
        assert cluster(G, max_size=6, node_size=size) == BEST
    assert cluster(nx.to_pandas_edgelist(G), max_size=6, node_size=backwards) == BEST
    A = nx.to_scipy_sparse_array(G)
    label = nxi.sparse.introvert_clustering(A, max_size=6, node_size=np.array(SIZES))
    assert label.tolist() == [0, 0, 0, 0, 1, 1]


@needs_graph_tool
def test_property_maps_of_a_filtered_graph():
    import graph_tool as gt

    g = gt.Graph(directed=False)
    g.add_edge_list([(v, v + 1) for v in range(6)])
    g.vp.people = g.new_vp("double", [99, *SIZES])
    g.ep.w = g.new_ep("int", [1, 9, 1, 9, 1, 9])
    view = gt.GraphView(g, vfilt=np.arange(7) > 0)
    for size in "people", g.vp.people, g.vp.people.a, np.array(SIZES):
        assert cluster(view, max_size=6, node_size=size) == [{1, 2, 3, 4}, {5, 6}]
    assert cluster(view, max_size=2, weight=g.ep.w) == [{1, 2}, {3, 4}, {5, 6}]
    with pytest.raises(ValueError, match="no vertex property 'w'"):
        cluster(view, max_size=6, node_size="w")


@pytest.mark.parametrize(
    ("size", "message"),
    [
        ({"a": 1, "b": -2}, "size of node 'b' is -2"),
        ({"a": math.nan, "b": 1}, "size of node 'a' is nan"),
        (np.array([1, math.inf]), "size of node 'b' is inf"),
        (np.ma.array([1, 2], mask=[0, 1]), "size of node 'b' is None"),
        ([1, "2"], "size of node 'b' is '2'"),
        (defaultdict(int, a=1), "no entry for node 'b'"),
        (pd.Series([1, 2]), "no entry for node 'a'"),
        (pd.Series([1, 2, 3], ["a", "b", "b"]), "'b' has two different entries"),
        ("people", "node 'a' has no attribute 'people'"),
        ([1, 2, 3], "each of the 2 nodes, but has 3"),
        ({1, 2}, "must be a mapping, an array or a name"),
    ],
)
def test_bad_sizes_are_named(size, message):
    G = nx.path_graph("ab")
    for call in cluster, decompose, lambda G, **options: is_clustering(G, [], **options):
        with pytest.raises((ValueError, TypeError), match=message):
            call(G, max_size=5, node_size=size)


def test_nothing_is_guessed_in_silence():
    G = nx.Graph([(1, 0), (1, 2)])
    with pytest.warns(UserWarning, match="by position"):
        cluster(G, max_size=5, node_size=[1, 2, 3])
    with pytest.warns(UserWarning, match="no effect without max_size"):
        cluster(G, node_size=dict.fromkeys(G, 1))
    with pytest.raises(TypeError, match="max_size must be an int"):
        cluster(G, max_size=2.5)
    with pytest.raises(ValueError, match="max_size must be at least 0"):
        cluster(G, max_size=-1, node_size=dict.fromkeys(G, 1))
    for size in [1, 2, 3], "people":
        with pytest.raises(TypeError, match="mapping"):
            cluster(nx.to_pandas_edgelist(G), max_size=5, node_size=size)


def test_huge_sizes_are_never_rounded_down():
    G, size = nx.path_graph(2), 2**55 + 1
    assert nxi.introvert_clustering(G, node_size=[size] * 2, max_size=2**56) == []
    assert nxi.introvert_clustering(G, node_size=[size - 99] * 2, max_size=2**56) == [{0, 1}]
