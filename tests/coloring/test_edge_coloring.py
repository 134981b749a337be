import random
from collections import Counter

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.coloring.theorems import mending, palette

from .. import definitions as d
from ..helpers import REAL, graphs, random_multigraph, real


def count(G, **options):
    coloring = nxi.edge_coloring(G, **{"seed": 0} | options)
    assert d.colors_all(G, coloring)
    return max(coloring.values(), default=-1) + 1


def promise(G):
    delta, H = d.max_degree(G), nx.MultiGraph(d.proper_edges(G))
    if nx.is_bipartite(H):
        return delta
    return min(delta + max(H.number_of_edges(u, v) for u, v in H.edges()), 3 * delta // 2)


@pytest.mark.parametrize(
    ("G", "colors"),
    [
        (nx.petersen_graph(), 4),
        (nx.Graph(), 0),
        (nx.complete_graph(6), 5),
        (nx.complete_graph(40), 39),
        (nx.complete_graph(41), 41),
        (nx.Graph([(0, 1), (3, 4), (1, 2), (2, 3)]), 2),
        (nx.Graph({0: [1], 2: [3], 4: []}), 1),
        (nx.MultiGraph([(0, 1), (1, 2), (2, 0)] * 2), 6),
        (nx.MultiGraph([(0, 1), (1, 2), (2, 0)] * 50), 150),
        (nx.MultiGraph([(0, 0), (0, 0), (0, 1)]), 3),
        (nx.random_regular_graph(3, 2000, seed=0), 3),
    ],
)
def test_known_values(G, colors):
    assert count(G) == colors


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL)
def test_delta_colors_on_real_graphs(name):
    G = real(name)
    assert {count(G, seed=seed) for seed in range(2)} == {d.max_degree(G)}


@pytest.mark.parametrize("bipartite", [True, False])
def test_the_theorems_alone_keep_the_promise(monkeypatch, set_compiled, bipartite):
    set_compiled(True)
    monkeypatch.setattr(palette, "STEPS_CEILING", -(10**6))
    monkeypatch.setattr(palette, "first_fit", lambda *_: 1)
    monkeypatch.setattr(palette, "extend", lambda *_: None)
    rng = random.Random(0)
    for seed in range(500):
        G = random_multigraph(rng, bipartite)
        for H in (G, nx.Graph(G)):
            assert count(H, seed=seed) <= promise(H)


@pytest.mark.usefixtures("both_ways")
@given(graphs(), st.integers(0, 30))
def test_bounds_and_balance(G, spare):
    assert count(G) <= promise(G)
    for k in (None, promise(G) + spare):
        coloring = nxi.edge_coloring(G, num_colors=k, balanced=True, seed=0)
        assert d.colors_all(G, coloring)
        sizes = Counter(coloring.values())
        classes = range(len(sizes) if k is None else k)
        assert set(sizes) <= set(classes)
        assert len(sizes) <= (k or promise(G))
        assert all(max(sizes.values(), default=0) - sizes[c] <= 1 for c in classes)


def test_two_classes_of_two():
    coloring = nxi.edge_coloring(nx.Graph([(0, 1), (1, 2), (3, 4), (5, 6)]), balanced=True)
    assert Counter(coloring.values()) == {0: 2, 1: 2}


def test_balance_with_hubs():
    G = nx.barabasi_albert_graph(5000, 3, seed=0)
    coloring = nxi.edge_coloring(G, balanced=True, seed=0)
    sizes = Counter(coloring.values()).values()
    assert d.colors_all(G, coloring)
    assert max(sizes) - min(sizes) <= 1
    assert count(nx.path_graph(4), num_colors=10**12, balanced=True) == 3


def test_too_few_colors():
    with pytest.raises(nx.NetworkXUnfeasible, match="node 0 has 4 edges"):
        nxi.edge_coloring(nx.star_graph(4), num_colors=3)
    G = nx.petersen_graph()
    with pytest.raises(nxi.ColoringNotFound, match="num_colors=4") as failure:
        nxi.edge_coloring(G, num_colors=3, time_limit=0, seed=0)
    assert d.proper(failure.value.partial, dict.fromkeys(G.edges, range(3)))
    assert sorted([*failure.value.partial, *failure.value.uncolored]) == sorted(G.edges)


@pytest.mark.parametrize("seed", range(8))
def test_no_color_is_skipped(seed):
    G = nx.MultiGraph([(0, 1)] * 7 + [(1, 2)] * 7 + [(0, 2)] * 5)
    for options in ({}, {"num_colors": 21}, {"num_colors": 21, "balanced": True}):
        assert sorted(nxi.edge_coloring(G, seed=seed, **options).values()) == list(range(19))


def test_a_fat_triangle_takes_no_quadratic_time():
    assert count(nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * 60_000)) == 180_000


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize(
    "G", [nx.random_regular_graph(7, 300, seed=0), nx.random_regular_graph(63, 100, seed=0)]
)
def test_swaps_keep_the_coloring_proper(monkeypatch, G):
    left, swap_in = [], mending.swap_in

    def watched(partial, pending, *rest):
        left.append((len(pending), len(waiting := swap_in(partial, pending, *rest))))
        return waiting

    monkeypatch.setattr(mending, "MANY_EDGES", 0)
    monkeypatch.setattr(palette, "STEPS_CEILING", 1000)
    monkeypatch.setattr(mending, "swap_in", watched)
    assert count(G) <= promise(G)
    assert any(after < before for before, after in left)
