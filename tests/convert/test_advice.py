"""Errors that give advice. Each test follows it, and counts the edges that arrive."""

import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import advice

NAMES = {"nx": nx, "scipy": scipy}
EDGES = [(0, 1), (1, 0), (1, 2), (1, 2), (3, 3)]


def follow(error, function, **given):
    return [eval(line, NAMES | given) for line in advice(error, function, *given.values())]


def test_a_home_and_away_league():
    G = nx.complete_graph(6, nx.DiGraph)
    rounds = nxi.edge_coloring(G, seed=0)
    assert d.colors_all(G, rounds)
    assert (len(rounds), set(rounds.values())) == (30, set(range(10)))
    assert nxi.is_edge_coloring(G, rounds)
    assert not nxi.is_edge_coloring(G, rounds | {(1, 0): rounds[0, 1]})
    assert not nxi.is_edge_coloring(G, {(u, v): c for (u, v), c in rounds.items() if u < v})


def test_opposite_arcs_have_their_own_lists():
    G = nx.DiGraph([(0, 1), (1, 0)])
    assert nxi.list_edge_coloring(G, {(0, 1): ["b"], (1, 0): ["c"]}) == {
        (0, 1): "b",
        (1, 0): "c",
    }
    for H in (G, nx.MultiDiGraph(G)):
        with pytest.raises(ValueError, match=r"\(1, 0.*no list; each arc"):
            nxi.list_edge_coloring(H, {(0, 1): ["a", "b"]})


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("function", [nxi.introvert_clustering, nxi.locally_balanced_cut])
def test_directed_graphs_elsewhere(kind, function):
    G = kind(EDGES)
    G.add_node("alone")
    nx.set_edge_attributes(G, 7, "w")
    both, merged = follow(nx.NetworkXNotImplemented, function, G=G)
    assert (both.size("w"), merged.size()) == (G.size("w"), G.size() - 1)
    for H in (both, merged):
        assert list(H) == list(G)
        assert function(H)


@pytest.mark.parametrize("dtype", [int, float])
def test_a_matrix_of_lesson_counts(dtype):
    counts = np.array([[2, 0, 1, 1, 0], [0, 3, 0, 1, 2], [1, 1, 0, 0, 0], [2, 0, 2, 0, 1]], dtype)
    assert (counts.sum(), np.count_nonzero(counts)) == (17, 11)
    A = scipy.sparse.csr_array(counts)
    for G in follow(ValueError, nxi.sparse.edge_coloring, A=A) + follow(
        TypeError, nxi.edge_coloring, G=counts
    ):
        assert len(nxi.edge_coloring(G)) == 17
    (B,) = follow(ValueError, nxi.sparse.edge_coloring, A=A > 0)
    assert len(nxi.sparse.edge_coloring(B)) == 11


@pytest.mark.parametrize("back", [1, -1])
def test_a_traffic_matrix(back):
    A = scipy.sparse.csr_array([[0, 1, 0], [back, 0, 1], [1, 0, 0]])
    merged, arcs, duplex = follow(ValueError, nxi.sparse.edge_coloring, A=A)
    assert len(nxi.sparse.edge_coloring(merged)) == 3
    assert len(set(nxi.edge_coloring(arcs).values())) == 4
    rounds = nxi.sparse.edge_coloring(duplex)
    assert (len(rounds), rounds.max()) == (4, 1)


def test_weights_that_are_not_symmetric():
    A = scipy.sparse.csr_array([[0, 1.0], [2, 0]])
    (B,) = follow(ValueError, lambda A: nxi.sparse.locally_balanced_cut(A, weight=True), A=A)
    assert nxi.sparse.locally_balanced_cut(B, weight=True)[0] == 3


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_rounding_is_no_asymmetry(dtype):
    G = nx.gnm_random_graph(40, 200, seed=0)
    dense = nx.to_numpy_array(G, dtype=dtype) * dtype(0.7)
    scale = 1 / np.sqrt(dense.sum(axis=1))
    dense = scale[:, None] * dense * scale
    assert (dense != dense.T).any()
    A = scipy.sparse.csr_array(dense)
    assert len(nxi.sparse.edge_coloring(A)) == 200
    value, side = nxi.sparse.locally_balanced_cut(A, weight=True)
    assert value == pytest.approx(dense[side][:, ~side].sum())
    assert nxi.is_locally_balanced_cut(A, side, 0.5, weight=True)


def igraph_graph():
    return pytest.importorskip("igraph").Graph(EDGES)


def rustworkx_graph():
    G = pytest.importorskip("rustworkx").PyDiGraph()
    G.extend_from_edge_list(EDGES)
    return G


@pytest.mark.parametrize(
    ("make", "name", "edges"),
    [
        (lambda: EDGES, "list", 5),
        (lambda: [(*edge, 2.5) for edge in EDGES], "list", 5),
        (lambda: {0: [1, 2], 1: [0]}, "dict", 2),
        (lambda: np.array(EDGES), "numpy.ndarray", 5),
        (lambda: 1 - np.eye(4), "numpy.ndarray", 6),
        (lambda: np.ones((4, 4)) - np.eye(4) - np.eye(4, k=3), "numpy.ndarray", 11),
        (lambda: pd.DataFrame(EDGES, columns=["a", "b"]), "DataFrame", 5),
        (lambda: pd.DataFrame(1 - np.eye(4)), "DataFrame", 6),
        (igraph_graph, "igraph.Graph", 5),
        (rustworkx_graph, "rustworkx.PyDiGraph", 5),
    ],
)
def test_other_types_of_graph(make, name, edges):
    G = make()
    with pytest.raises(TypeError, match=rf"not \S*{name};"):
        nxi.edge_coloring(G)
    (H,) = follow(TypeError, nxi.edge_coloring, G=G)
    assert len(nxi.edge_coloring(H)) == edges


def test_a_dense_matrix():
    (A,) = follow(TypeError, nxi.sparse.edge_coloring, A=1 - np.eye(4))
    assert len(nxi.sparse.edge_coloring(A)) == 6


def test_the_colors_that_a_failure_promises_succeed():
    G = nx.complete_graph(5)
    with pytest.raises(nx.NetworkXException) as caught:
        nxi.edge_coloring(G, num_colors=4)
    enough = int(re.search(r"num_colors=(\d+) always", str(caught.value))[1])
    assert d.colors_all(G, nxi.edge_coloring(G, num_colors=enough))


def test_relaxing_a_stall():
    G = nx.random_regular_graph(20, 500, seed=0)
    with pytest.raises(nx.NetworkXAlgorithmError, match="max_diameter=None"):
        nxi.layered_introvert_decomposition(G, max_diameter=1, seed=0)
    assert d.layered(G, nxi.layered_introvert_decomposition(G, max_diameter=None, seed=0))


def test_a_weight_that_no_edge_has():
    G = nx.path_graph(4)
    for call in (
        nxi.locally_balanced_cut,
        lambda G, **w: nxi.cut_balance(G, ({0}, {1, 2, 3}), **w),
    ):
        with pytest.warns(UserWarning, match="no edge has the attribute weight='wieght'") as caught:
            call(G, weight="wieght")
        assert caught[0].filename == __file__
    G.edges[2, 3]["w"] = 5
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert [nxi.locally_balanced_cut(G, weight=w, seed=0)[0] for w in ("weight", "w")] == [3, 7]
