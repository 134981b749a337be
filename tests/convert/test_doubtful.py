"""Input is read; or read with a warning, if it has a second reading; or refused, with the cause.

The tests turn any warning that they do not expect into an error.
"""

import datetime as dt
import re
import warnings
from decimal import Decimal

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
from ..helpers import LIBRARIES, advice

color, P3 = nxi.list_edge_coloring, nx.path_graph(3)
PATH = {"source": [0, 1], "target": [1, 2]}
NINE = dt.datetime(2027, 1, 4, 9)
each_library = pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)

# Values that look alike.

LOOKALIKES = [
    ("Tue", " Tue"),
    ("Mon", "mon"),
    ("room 7", "Room7"),
    (1, "1"),
    (1.0, "1"),
    (0.1, Decimal("0.1")),
    ("Jos\u00e9", "Jose\u0301"),
    ("Mon", "\ufeffMon"),
    ("7a", "\uff17a"),
    (NINE, NINE.replace(tzinfo=dt.UTC)),
    (np.datetime64(NINE), pd.Timestamp(NINE, tz="Asia/Tokyo")),
    (NINE.date(), "2027-01-04"),
    (("Mon", 9), ("mon", "9")),
]


class Room:
    def __str__(self):
        return "a room"


CLEAN = [
    ("1 12", "11 2"),
    ("Mon", "Tue"),
    (NINE.replace(tzinfo=dt.UTC), pd.Timestamp(NINE, tz="Asia/Tokyo")),
    (("Mon", 9), ("Mon", 10)),
    (pd.Timestamp(NINE), pd.Timestamp(NINE) + pd.Timedelta(1)),
    (Room(), Room()),
]


def uses_of(one, other):
    nodes = pd.DataFrame({"source": [one, other], "target": ["y", "z"]}, dtype=object)
    lists = {(0, 1): [one], (1, 2): [other]}
    return [
        lambda: nxi.edge_coloring(nodes),
        lambda: nxi.edge_coloring(nxi.EdgeTable(nodes, bipartite=True)),
        lambda: color(P3, lists),
        lambda: color(P3, [one, other]),
        lambda: nxi.is_edge_coloring(P3, {(0, 1): one, (1, 2): other}),
        lambda: color(P3, [one, "x"], capacity={other: 1, "x": 1}),
        lambda: nxi.is_edge_coloring(P3, {(0, 1): one, (1, 2): "x"}, capacity={other: 1, "x": 1}),
        lambda: color(P3, [one, "x"], initial={(0, 1): other, (1, 2): "x"}),
    ]


@pytest.mark.parametrize(("one", "other"), LOOKALIKES, ids=repr)
def test_values_that_look_alike_get_one_warning_wherever_they_stand(one, other):
    for use in uses_of(one, other):
        with pytest.warns(UserWarning, match="differ only in") as caught:
            use()
        (warning,) = caught
        message = str(warning.message)
        assert all(repr(x) in message or ascii(x) in message for x in (one, other))
        assert warning.filename == __file__


@pytest.mark.parametrize(("one", "other"), CLEAN, ids=range(len(CLEAN)))
def test_clean_values_get_none(one, other):
    assert all(len(str(use())) for use in uses_of(one, other))


@each_library
def test_lists_that_were_split_at_commas(make):
    free = [["Mon", " Tue"], ["Tue", " Mon"]]
    with pytest.warns(UserWarning, match="' Tue' and 'Tue'"):
        color(make(PATH | {"free": free}), "free")


def test_digits_beside_ints_that_are_never_written_out():
    for lists in {(0, 1): range(10**9), (1, 2): ["0"]}, {(0, 1): [0], (1, 2): ["0"]}:
        with pytest.warns(UserWarning, match="differ only in"):
            color(P3, lists)
    for lists in 9, np.array([[0, 1], [0, 1]]):
        with pytest.warns(UserWarning, match="1 and '1'"):
            color(P3, lists, capacity={0: 1, "1": 1})
    with pytest.warns(UserWarning, match="1 and '1'"):
        nxi.is_edge_coloring(P3, np.array([0, 1]), capacity={0: 1, "1": 1})


@each_library
@pytest.mark.parametrize(("tick", "blank"), [("Yes", "No"), ("x", " "), (1, 0), ("TRUE", "FALSE")])
def test_a_grid_of_marks(make, tick, blank):
    grid = {"Mon": [tick, blank], "Tue": [blank, tick]}
    with pytest.warns(UserWarning, match=f"grid of .*{tick}.*make it boolean"):
        color(make(PATH), make(grid))
    assert color(pd.DataFrame(PATH), pd.DataFrame(grid) == tick).tolist() == ["Mon", "Tue"]


def test_a_grid_of_marks_with_blanks_or_in_an_array():
    with_blanks = pd.DataFrame({"Mon": ["x", None], "Tue": [None, "x"]})
    for grid in with_blanks, np.array([["y", "n"]] * 2), [["Yes", "No"], ["No", "Yes"]]:
        with pytest.raises(UserWarning, match="make it boolean"):
            color(pd.DataFrame(PATH), grid)
    assert len(color(pd.DataFrame(PATH), pd.DataFrame({"a": ["x", "y"], "b": ["y", "x"]}))) == 2


# By position or by name.


def test_sizes_that_another_order_would_match_otherwise():
    G = nx.parse_edgelist(["0 2", "1 3"])
    with pytest.warns(UserWarning, match="by position"):
        nxi.introvert_clustering(G, node_size=[90, 10, 90, 10], max_size=100)
    assert len(nxi.introvert_clustering(G, node_size=[90, 10, 10, 90], max_size=100)) == 2

    nodes = pd.DataFrame({"id": [2, 1, 0], "pop": [90, 20, 10]})
    G = nx.path_graph(nodes["id"].tolist())
    for sizes, cause in (nodes["pop"], "by its index"), (pl.Series(nodes["pop"]), "by position"):
        with pytest.warns(UserWarning, match=cause):
            nxi.introvert_clustering(G, node_size=sizes, max_size=100)
    with pytest.warns(UserWarning, match="by its index"):
        nxi.introvert_clustering(nx.to_pandas_edgelist(G), node_size=nodes["pop"], max_size=100)
    by_id = nodes.set_index("id")["pop"]
    for sizes in by_id, by_id.sort_index(), by_id.to_dict():
        assert {0, 1} in nxi.introvert_clustering(G, node_size=sizes, max_size=100)
    assert {1, 2} in nxi.introvert_clustering(P3, node_size=nodes["pop"], max_size=100)


def test_one_rule_matches_lists_weights_and_colourings_to_a_table():
    table = pd.DataFrame(PATH, index=[7, 5])
    by_name = pd.Series([3, 2], pd.MultiIndex.from_tuples([(2, 1, 1), (0, 1, 0)]))
    for values in pd.Series([2, 3], table.index), by_name:
        assert color(table, values.map(lambda x: [x])).tolist() == [2, 3]
        assert color(table, 9, initial=values).tolist() == [2, 3]
        assert nxi.cut_balance(table, ({0}, {1, 2}), weight=values) == 0
        assert nxi.locally_balanced_cut(table, weight=values)[0] == 5


def test_attributes_are_read_by_their_names():
    G = nx.path_graph(4)
    nx.set_edge_attributes(G, {(0, 1): 1, (2, 3): 1}, "slot")
    nx.set_node_attributes(G, {0: "a", 1: "a"}, "cluster")
    nx.set_node_attributes(G, {v: v % 2 for v in G}, "side")
    assert list(nxi.edge_coloring(G, initial="slot").values()) == [1, 0, 1]
    assert nxi.is_edge_coloring(G, "slot", partial=True)
    assert not nxi.is_edge_coloring(G, "slot")
    assert nxi.is_introvert_clustering(G, "cluster")
    assert not nxi.is_introvert_clustering(G, "side")
    assert nxi.cluster_diameters(G, "cluster") == [1]
    assert nxi.cut_balance(G, "side") == 1
    for check in nxi.is_edge_coloring, nxi.is_introvert_clustering:
        with pytest.raises(ValueError, match="no attribute 'slots'"):
            check(G, "slots")


def test_an_attribute_may_hold_the_whole_cluster():
    G = nx.barbell_graph(4, 0)
    halves = {0, 1, 2, 3}, {4, 5, 6, 7}
    nx.set_node_attributes(G, {v: halves[v // 4] for v in G}, "community")
    assert nxi.is_introvert_clustering(G, "community")
    assert nxi.trim_clusters(G, "community") == list(halves)


def test_a_column_or_a_frame_is_not_taken_for_a_colouring_that_it_may_not_be():
    with pytest.raises(TypeError, match=r"need not follow G\.edges"):
        nxi.is_edge_coloring(P3, pl.Series([0, 1]))
    table = pd.DataFrame(PATH | {"slot": [0, 1]})
    assert not nxi.is_edge_coloring(table, table["slot"][:0], partial=True)
    with pytest.raises(TypeError, match="pass a column and not a frame"):
        nxi.edge_coloring(table, initial=table[["slot"]])


@pytest.mark.parametrize("dtype", [object, "category"])
def test_a_tuple_for_each_edge_without_their_index(dtype):
    with pytest.warns(UserWarning, match="one palette whose colours are tuples"):
        color(P3, pd.Series([("a", "b"), ("b", "c")], dtype=dtype))


def test_a_list_of_triples_is_not_taken_for_a_colouring():
    with pytest.raises(TypeError, match="must be a mapping"):
        nxi.is_edge_coloring(P3, [(0, 1, "Mon"), (1, 2, "Mon")])


def test_an_old_schedule_that_counts_from_one():
    G = nx.complete_graph(6)
    from_one = {edge: c + 1 for edge, c in nxi.edge_coloring(G, seed=0).items()}
    with pytest.warns(UserWarning, match="colours 1 to 5.*subtract 1"):
        nxi.edge_coloring(G, num_colors=5, initial=from_one)
    with pytest.warns(UserWarning, match="colours 1 to 5"):
        color(G, 5, initial=from_one)
    with pytest.warns(UserWarning, match="colours 1 to 2"):
        nxi.edge_coloring(P3, initial={(0, 1): 1, (1, 2): 2})
    assert color(G, range(1, 6), initial=from_one) == from_one
    assert nxi.edge_coloring(G, num_colors=6, initial=from_one) == from_one


def test_the_linear_terms_of_a_qubo():
    Q = scipy.sparse.csr_array([[-1, 2], [2, -1]])
    table = pd.DataFrame({"source": [0, 1, 0], "target": [0, 1, 1], "bias": [-1, -1, 4]})
    with pytest.warns(UserWarning, match="QUBO.*IntrovertSampler"):
        nxi.sparse.locally_balanced_cut(Q, weight=True)
    with pytest.warns(UserWarning, match="QUBO.*IntrovertSampler"):
        nxi.locally_balanced_cut(table, weight="bias")
    assert nxi.sparse.locally_balanced_cut(abs(Q), weight=True)[0] == 2  # as of similarities


def test_a_square_matrix_of_counts():
    A = scipy.sparse.csr_array([[2, 1], [3, 4]])
    lines = advice(UserWarning, nxi.sparse.edge_coloring, A)
    counted, pattern = (eval(line, {"A": A, "nx": nx}) for line in lines)
    assert len(nxi.edge_coloring(counted)) == 10
    for quiet in pattern, A + A.T, A / 7:
        assert len(nxi.sparse.edge_coloring(quiet)) == 3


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


# Refusals.


@pytest.mark.parametrize(
    ("G", "hint"),
    [
        ([[(0, 0), "a"], [(0, 1), "b"]], "Converting other input"),
        ({"a": [["b", 2]]}, "Converting other input"),
        (np.eye(3), "Converting other input"),
        (scipy.sparse.csr_array((2, 2)), "nx_introvert.sparse"),
        (pa.table({"a": [1], "b": [2]}), "nxi.EdgeTable"),
        (pl.LazyFrame(PATH), "collect"),
        (dd.from_dict(PATH, npartitions=1), "nx_introvert.dask"),
    ],
    ids=range(7),
)
def test_an_unsupported_graph_gets_one_plain_error(G, hint):
    with pytest.raises(TypeError, match=f"^G must be a NetworkX .*{hint}"):
        nxi.edge_coloring(G)


def test_an_iterator_of_edges_is_not_used_up():
    edges = iter([(0, 1)])
    with pytest.raises(TypeError):
        nxi.edge_coloring(edges)
    assert list(edges) == [(0, 1)]


@pytest.mark.parametrize("function", [nxi.introvert_clustering, nxi.locally_balanced_cut])
def test_directed_graphs_outside_the_colourings(function):
    with pytest.raises(nx.NetworkXNotImplemented, match="to_undirected"):
        function(nx.DiGraph(P3))


@each_library
@pytest.mark.parametrize("cell", ["Mon;Tue", "['Mon', 'Tue']"])
def test_a_list_that_is_still_text(make, cell):
    table = make(PATH | {"free": [cell] * 2})
    for lists in "free", table["free"]:
        with pytest.raises(TypeError, match="must be split into a list"):
            color(table, lists)


@pytest.mark.parametrize("G", [pl.DataFrame(PATH | {"w": [1, 2]}), P3])
def test_an_expression_is_no_name(G):
    w = pl.col("w")
    for call in (
        lambda: nxi.locally_balanced_cut(G, weight=w),
        lambda: nxi.introvert_clustering(G, node_size=w, max_size=3),
        lambda: color(G, initial=w),
        lambda: color(G, w),
        lambda: nxi.EdgeTable(pl.DataFrame(PATH), w),
    ):
        with pytest.raises(TypeError, match=r"^(weight|node_size|initial|lists|source) must"):
            call()


@pytest.mark.parametrize("form", [scipy.sparse.csr_array, scipy.sparse.csc_array])
def test_the_values_of_an_asymmetric_matrix_are_named_in_their_order(form):
    with pytest.raises(ValueError, match=r"A\[0, 1\] and A\[1, 0\] are 3 and 5"):
        nxi.sparse.locally_balanced_cut(form([[0, 3], [5, 0]]), weight=True)
    with pytest.raises(ValueError, match=r"A\[0, 1\] = 3 and A\[1, 0\] = 0"):
        nxi.sparse.edge_coloring(form([[0, 3], [0, 0]]))


def test_no_colours_at_all():
    with pytest.raises(nxi.ColoringImpossible, match=r"^num_colors=0 leaves.*num_colors=2 always"):
        nxi.edge_coloring(P3, num_colors=0)


@pytest.mark.parametrize("capacity", [None, 1])
@pytest.mark.parametrize("too_few", [0, 4])
def test_the_colors_that_a_failure_promises_succeed(too_few, capacity):
    G = nx.complete_graph(5)
    with pytest.raises(nx.NetworkXException) as caught:
        nxi.edge_coloring(G, num_colors=too_few, capacity=capacity)
    enough = int(re.search(r"num_colors=(\d+) always", str(caught.value))[1])
    assert d.colors_all(G, nxi.edge_coloring(G, num_colors=enough, capacity=capacity))


def test_relaxing_a_stall():
    G = nx.random_regular_graph(20, 500, seed=0)
    with pytest.raises(nx.NetworkXAlgorithmError, match="max_diameter=None"):
        nxi.layered_introvert_decomposition(G, max_diameter=1, seed=0)
    assert d.layered(G, nxi.layered_introvert_decomposition(G, max_diameter=None, seed=0))
