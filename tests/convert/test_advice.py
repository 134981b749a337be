"""Errors that give advice. Each test follows it, and counts the edges that arrive."""

import re
import warnings

import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import advice

NAMES = {"np": np, "pa": pa, "pd": pd, "nx": nx, "nxi": nxi, "scipy": scipy}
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


#: Its largest cut is 0. It would be 2 without the weights, and 1 without one of the parallel edges.
WEIGHTED = [(0, 1, 1), (1, 2, -1), (0, 2, -3), (0, 3, 2), (3, 0, -2)]


def igraph_graph():
    igraph = pytest.importorskip("igraph")
    return igraph.Graph([e[:2] for e in WEIGHTED], edge_attrs={"weight": [e[2] for e in WEIGHTED]})


def rustworkx_graph(payload=lambda weight: weight):
    G = pytest.importorskip("rustworkx").PyGraph()
    G.extend_from_weighted_edge_list([(u, v, payload(weight)) for u, v, weight in WEIGHTED])
    return G


def columns(make, names="abc"):
    return make(dict(zip([*names[:2], "weight"], map(list, zip(*WEIGHTED)))))


@pytest.mark.parametrize(
    "make",
    [
        lambda: WEIGHTED,
        lambda: iter(WEIGHTED),
        lambda: [list(edge) for edge in WEIGHTED],
        lambda: [(0, 1), *WEIGHTED[1:]],
        lambda: [(u, v, {"weight": weight}) for u, v, weight in WEIGHTED],
        lambda: [(*edge, ["Mon"]) for edge in WEIGHTED],
        lambda: {(u, v): weight for u, v, weight in WEIGHTED},
        lambda: {(u, v, 0): {"weight": weight} for u, v, weight in WEIGHTED},
        lambda: np.array(WEIGHTED),
        lambda: columns(pd.DataFrame),
        lambda: columns(pl.DataFrame),
        lambda: columns(pa.table),
        lambda: columns(pl.LazyFrame, ["source", "target"]),
        lambda: dd.from_pandas(columns(pd.DataFrame, ["source", "target"]), npartitions=2),
        igraph_graph,
        rustworkx_graph,
        lambda: rustworkx_graph(lambda weight: {"weight": weight}),
    ],
)
def test_advice_keeps_every_edge_and_weight(make):
    (H,) = follow(TypeError, nxi.locally_balanced_cut, G=make())
    assert len(nxi.edge_coloring(H)) == 5
    assert nxi.locally_balanced_cut(H, weight="weight", sweeps=99, seed=0)[0] == 0
    assert nxi.cut_balance(H, ({0, 3}, {1, 2}), weight="weight") == 0.25


@pytest.mark.parametrize("G", [[(0, 1, ["a"]), (1, 0, ["b"])], {(0, 1): ["a"], (1, 0): ("b",)}])
def test_advice_keeps_the_lists(G):
    (H,) = follow(TypeError, nxi.edge_coloring, G=G)
    assert list(nxi.list_edge_coloring(H, "lists").values()) == ["a", "b"]


@pytest.mark.parametrize(
    ("G", "edges", "weight"),
    [
        ({0: [1, 2], 1: [0]}, 2, 2),
        ({0: [1, 1], 1: [0, 0]}, 2, 2),
        ({0: [1, 1], 1: [2], 2: [0]}, 4, 4),
        ({(0, 0): [(0, 1)], (0, 1): [(0, 0)]}, 1, 1),
        ({"a": {"b": 2.5}, "b": {"a": 2.5, "c": 4}}, 2, 6.5),
        ({"a": {"b": {"weight": 3}}}, 1, 3),
        (1 - np.eye(4), 6, 6),
        (np.ones((4, 4)) - np.eye(4) - np.eye(4, k=3), 11, 11),
        (np.ones((4, 4)) / 2 + np.eye(4, k=3), 16, 9),
        (pd.DataFrame(1 - np.eye(4)), 6, 6),
    ],
)
def test_advice_for_adjacencies(G, edges, weight):
    (H,) = follow(TypeError, nxi.edge_coloring, G=G)
    assert (len(nxi.edge_coloring(H)), H.size("weight")) == (edges, weight)


COUNTS = {"7a": [2, 0, 1], "7b": [1, 3, 0], "8a": [0, 1, 4]}
TEACHERS = {"teacher": ["x", "y", "z"]}


@pytest.mark.parametrize(
    ("G", "lessons"),
    [
        (np.array(list(COUNTS.values())), 12),
        (np.array(list(COUNTS.values()))[:, :2], 7),
        (np.array(list(COUNTS.values()))[:2], 7),
        (list(COUNTS.values()), 12),
        (pd.DataFrame(COUNTS, TEACHERS["teacher"]), 12),
        (pd.DataFrame(COUNTS, list(COUNTS)), 12),
        (pd.DataFrame(TEACHERS | COUNTS).replace(0, np.nan), 12),
        (pl.DataFrame(TEACHERS | COUNTS), 12),
        (pa.table(TEACHERS | COUNTS | {"8b": [None, 1, None]}), 13),
    ],
)
def test_the_reading_as_counts_is_offered_too(G, lessons):
    *others, counted = follow(TypeError, nxi.edge_coloring, G=G)
    assert others
    assert len(nxi.edge_coloring(counted)) == lessons


def test_a_square_matrix_of_counts():
    A = scipy.sparse.csr_array([[2, 1], [3, 4]])
    for function in nxi.sparse.edge_coloring, nxi.sparse.introvert_clustering:
        counted, pattern = follow(UserWarning, function, A=A)
    assert len(nxi.edge_coloring(counted)) == 10
    for quiet in pattern, A + A.T, A / 7:
        assert len(nxi.sparse.edge_coloring(quiet)) == 3
    A = scipy.sparse.csr_array([[2, 0], [3, 4]])
    assert len(nxi.edge_coloring(follow(ValueError, nxi.sparse.edge_coloring, A=A)[-1])) == 9


def test_a_lazy_frame_for_a_table():
    frame = columns(pl.LazyFrame)
    (computed,) = follow(TypeError, lambda frame: nxi.EdgeTable(frame, "a", "b"), frame=frame)
    assert len(nxi.edge_coloring(nxi.EdgeTable(computed, "a", "b"))) == 5
    with pytest.raises(TypeError, match=r"functions of nx_introvert\.dask"):
        nxi.edge_coloring(dd.from_pandas(columns(pd.DataFrame), npartitions=1))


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


COLUMNS = {"source": ["a", "b", "b"], "target": ["b", "c", "c"], "weight": [1, 2, 4]}


@pytest.mark.parametrize(
    "G",
    [
        COLUMNS,
        pd.DataFrame(COLUMNS).to_dict("records"),
        pd.DataFrame(COLUMNS).set_index(["source", "target"]),
        pa.RecordBatch.from_pydict(COLUMNS),
    ],
)
def test_a_table_in_another_form(G):
    (table,) = follow(TypeError, nxi.edge_coloring, G=G)
    assert nxi.locally_balanced_cut(table, weight="weight", refine=True)[0] == 7


def test_columns_or_lists_of_neighbors():
    graph, table = follow(TypeError, nxi.edge_coloring, G={"ann": [1, 2], "bo": [2, 3]})
    assert (graph.size(), table.shape) == (4, (2, 2))
