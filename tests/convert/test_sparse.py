import itertools
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert import sparse
from nx_introvert._convert.graphs import indexed

from .. import definitions as d
from ..helpers import METHODS

G = nx.Graph()
G.add_nodes_from(range(301))
G.add_edges_from(reversed(list(nx.circulant_graph(300, [1, 2]).edges)))
G.add_edge(7, 7)
A = nx.to_scipy_sparse_array(G)
EDGES = sorted(G.edges)


def sets(labels):
    return [set(np.flatnonzero(labels == c)) for c in range(labels.max() + 1)]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("max_diameter", [None, 5])
def test_same_results_as_networkx(method, max_diameter):
    options = {"method": method, "max_diameter": max_diameter, "seed": 4}
    if method != "recursive":
        for options["as_partition"] in (False, True):
            labels = sparse.introvert_clustering(A, **options)
            assert sets(labels) == nxi.introvert_clustering(G, **options)
        del options["as_partition"]
    ours = sparse.layered_introvert_decomposition(A, **options)
    theirs = nxi.layered_introvert_decomposition(G, **options)
    assert [sets(layer.clusters) for layer in ours] == [layer.clusters for layer in theirs]
    assert dict(zip(EDGES, ours.edge_layers())) == theirs.edge_layers() | {(7, 7): -1}
    assert list(map(tuple, ours[0].edges)) == sorted(theirs[0].edges)
    assert nxi.is_layered_introvert_decomposition(A, ours)
    assert nxi.is_edge_coloring(A, sparse.list_edge_coloring(A, decomposition=theirs))


def untidy():
    """Unsorted, with each entry split in two, and with stored zeros on one side only."""
    rows = [[*G[v], *G[v], (v + 50) % 301] for v in G]
    data = np.concatenate([[0.5] * (len(row) - 1) + [0] for row in rows])
    return sp.csr_matrix((data, np.concatenate(rows), np.cumsum([0, *map(len, rows)])))


def wide():
    B = A.copy()
    B.indices, B.indptr = B.indices.astype(np.int64), B.indptr.astype(np.int64)
    return B


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize(
    "B",
    [kind(A).asformat(f) for kind in (sp.csr_array, sp.csr_matrix) for f in ("csc", "coo", "lil")]
    + [A.asformat(f) for f in ("dok", "dia", "bsr")]
    + [A.astype(t) for t in (bool, np.uint8, np.float32, complex)]
    + [untidy(), untidy().tocoo(), wide()],
)
def test_any_format(B):
    stored = {k: v.copy() for k, v in vars(B).items() if k in ("data", "indices", "indptr")}
    assert (sparse.edge_coloring(B, seed=0) == sparse.edge_coloring(A, seed=0)).all()
    assert all(np.array_equal(getattr(B, name), array) for name, array in stored.items())


def test_edge_results_follow_triu():
    upper = sp.triu(A, format="csr").tocoo()
    assert list(zip(upper.row, upper.col)) == EDGES
    rows = np.random.default_rng(0).random((len(EDGES), 9)).argsort()[:, :7] * 10**12
    colors = sparse.list_edge_coloring(A, rows, seed=0)
    assert d.proper(dict(zip(EDGES, colors)), dict(zip(EDGES, rows)))
    assert nxi.is_edge_coloring(A, colors, rows)
    assert not nxi.is_edge_coloring(A, colors + 1, rows)
    assert not nxi.is_edge_coloring(A, colors[1:])
    assert not nxi.is_edge_coloring(A, colors * 0)


def test_weights():
    H = nx.les_miserables_graph()
    B = nx.to_scipy_sparse_array(H)
    for weight, name in [(True, "weight"), (False, None)]:
        value, side = sparse.locally_balanced_cut(B, weight=weight, refine=True, seed=0)
        S = {v for v, second in zip(H, side) if second}
        assert side.dtype == bool
        assert value == nx.cut_size(H, S, weight=name)
        assert d.balance(H, (S, H.nodes - S), name) >= d.HALF
        assert nxi.is_locally_balanced_cut(B, side, 0.5, weight=weight)


@pytest.mark.filterwarnings("ignore:A is read as a graph")
@pytest.mark.usefixtures("both_ways")
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.integers(0, 2)), max_size=3))
def test_symmetry_is_judged_exactly(changes):
    dense = np.array([[0, 1, 0, 1], [1, 1, 1, 0], [0, 1, 0, 0], [1, 0, 0, 0]])
    for i, j, value in changes:
        dense[i, j] = value
    B = sp.csr_array(dense)
    if ((dense > 0) == (dense.T > 0)).all():
        assert len(sparse.edge_coloring(B)) == np.count_nonzero(np.triu(dense))
    else:
        with pytest.raises(ValueError, match=r"symmetric.*A \+ A\.T"):
            sparse.edge_coloring(B)
    if (dense == dense.T).all():
        value, side = sparse.locally_balanced_cut(B, weight=True)
        assert value == dense[side][:, ~side].sum()
    else:
        with pytest.raises(ValueError, match=r"symmetric.*A \+ A\.T"):
            sparse.locally_balanced_cut(B, weight=True)


@pytest.mark.parametrize(
    ("B", "options", "cause"),
    [
        (sp.csr_array((2, 3)), {}, "square.*from_biadjacency_matrix"),
        (np.eye(2), {}, "csr_array"),
        (G, {}, "not networkx.classes.graph.Graph"),
        (sp.csr_array([[0, np.nan], [np.nan, 0]]), {}, r"NaN at the edge \(0, 1\)"),
        (A, {"lists": [[1, 2]]}, "row for each of the 601 edges"),
        (A, {"lists": np.ones((601, 9))}, "ints"),
        (A, {"lists": -np.ones((601, 9), int)}, "negative"),
    ],
)
def test_bad_input(B, options, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        sparse.list_edge_coloring(B, **options)


def test_giving_up_gives_arrays():
    with pytest.raises(nxi.ColoringNotFound) as failure:
        sparse.list_edge_coloring(nx.to_scipy_sparse_array(nx.cycle_graph(3)), [[5, 6]] * 3)
    assert failure.value.edges.tolist() == [[0, 1], [0, 2], [1, 2]]
    assert sorted(failure.value.partial) == [-1, 5, 6]
    assert failure.value.uncolored.shape == (1, 2)


@pytest.mark.parametrize("n", [0, 3])
def test_no_edges(n):
    B = sp.csr_array((n, n))
    assert sparse.introvert_clustering(B).tolist() == list(range(n))
    assert len(sparse.layered_introvert_decomposition(B)) == 0
    assert len(sparse.list_edge_coloring(B)) == len(sparse.edge_coloring(B)) == 0
    assert sparse.locally_balanced_cut(B, weight=True)[0] == 0


def test_a_decomposition_outlives_changes_to_its_matrix():
    B = sp.csr_array([[0, 1], [1, 0]])
    layers = sparse.layered_introvert_decomposition(B)
    B.indices[:] = 0
    assert layers[0].edges.tolist() == [[0, 1]]


def test_past_32_bits_is_refused(monkeypatch):
    with pytest.raises(ValueError, match="32-bit"):
        sparse.introvert_clustering(sp.coo_array((2**32, 2**32)))
    monkeypatch.setattr(indexed, "MAX_INDEX", 1000)
    for function, graph in [(sparse.edge_coloring, A), (nxi.edge_coloring, G)]:
        with pytest.raises(ValueError, match="1,201 edge ends"):
            function(graph)


def test_an_index_of_edges_is_never_ignored():
    A = nx.to_scipy_sparse_array(nx.path_graph(4))
    index = pd.MultiIndex.from_tuples([(0, 1), (2, 3), (1, 2)])
    assert not nxi.is_edge_coloring(A, pd.Series([0, 1, 0], index))
    assert nxi.is_edge_coloring(A, proper := pd.Series([0, 0, 1], index))
    assert nxi.sparse.edge_coloring(A, initial=proper).tolist() == [0, 1, 0]
    lists = pd.DataFrame([[4], [5], [6]], index)
    for rows in lists, lists.sort_index():
        assert nxi.sparse.list_edge_coloring(A, rows).tolist() == [4, 6, 5]
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has no list"):
        nxi.sparse.list_edge_coloring(A, lists[:2])


@pytest.mark.parametrize("compiled", [False, True])
@given(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 11)), min_size=1, max_size=6))
def test_an_asymmetric_pattern_is_refused_with_an_entry_at_fault(set_compiled, compiled, flips):
    set_compiled(compiled)
    dense = nx.to_numpy_array(nx.gnm_random_graph(12, 30, seed=1), dtype=bool)
    for i, j in flips:
        dense[i, j] ^= True
    if (dense == dense.T).all():
        assert len(sparse.edge_coloring(sp.csr_array(dense))) == np.triu(dense).sum()
        return
    with pytest.raises(ValueError, match="must be symmetric") as caught:
        sparse.edge_coloring(sp.csr_array(dense))
    i, j = map(int, re.search(r"A\[(\d+), (\d+)\]", str(caught.value)).groups())
    assert dense[i, j]
    assert not dense[j, i]


@pytest.mark.parametrize("compiled", [False, True])
def test_patterns_whose_sums_of_rows_and_columns_agree_are_refused(set_compiled, compiled):
    """A directed cycle fools any check that is linear in the ends."""
    set_compiled(compiled)
    for cycle in itertools.permutations(range(5), 4):
        B = nx.to_scipy_sparse_array(nx.cycle_graph(cycle, nx.DiGraph), sorted(cycle))
        with pytest.raises(ValueError, match="must be symmetric"):
            sparse.edge_coloring(B)


@pytest.mark.parametrize("columns", [[1, 2], [1, -1]])
def test_a_column_out_of_range_is_refused(columns):
    B = sp.csr_array([[0, 1], [1, 0]])
    B.indices[:] = columns
    with pytest.raises(ValueError, match="ind"):
        sparse.edge_coloring(B)
