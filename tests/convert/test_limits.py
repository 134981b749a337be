"""How a `Limit` is read: its groups, its periods, and what is refused."""

import datetime
import pickle
from collections import defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_introvert as nxi
from nx_introvert import Limit

from ..helpers import LIBRARIES, as_list, run_python

color = nxi.list_edge_coloring
APART = nx.Graph([(0, 1), (2, 3), (4, 5), (6, 7)])
ROWS = {"source": [0, 2, 4, 6], "target": [1, 3, 5, 7]}


def always(_):
    return "always"


def most_together(G, limit, lists=1):
    """The edges that fit, which the check must allow too. It must not allow one more."""
    some = color(G, lists, limits=[limit], partial=True, seed=0)
    assert nxi.is_edge_coloring(G, some, limits=[limit], partial=True)
    return len(some) if isinstance(some, dict) else sum(x is not None for x in as_list(some))


@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
@pytest.mark.parametrize(
    ("cells", "kept"),
    [
        (["lab", "lab", None, None], 3),
        ([1.0, 1.0, None, 2.0], 3),
        ([["a", "b"], ["b"], ["a", "a"], []], 3),
        ([["a", None], None, [None], ["a"]], 3),
        ([datetime.date(2027, 1, 1)] * 4, 1),
    ],
)
def test_the_cells_of_a_column(make, cells, kept):
    table = make(ROWS | {"room": cells})
    for by in "room", table["room"], ["room"]:
        assert most_together(table, Limit(1, by)) == kept
        assert not nxi.is_edge_coloring(table, [0] * 4, limits=[Limit(1, by)])


@pytest.mark.parametrize(
    ("entries", "kept"),
    [
        ([("a", "b"), ("a", "c"), ("a", "b"), "a"], 3),
        ([{"a", "b"}, {"a", "c"}, frozenset("ab"), "a"], 1),
        ([np.array([1, 2]), 2.0, np.nan, pd.NA], 3),
        ([datetime.date(2027, 1, 1), pd.Timestamp("2027-01-01"), pd.NaT, pd.NaT], 3),
    ],
)
def test_a_tuple_is_one_group_and_a_set_is_several(entries, kept):
    G, by_edge = APART.copy(), dict(zip(APART.edges, entries))
    nx.set_edge_attributes(G, by_edge, "room")
    turned = {(v, u): entry for (u, v), entry in by_edge.items()}
    for by in "room", by_edge, turned, pd.Series(by_edge), np.fromiter(entries, object):
        assert most_together(G, Limit(1, by)) == kept


def test_a_list_of_names_is_their_combination():
    table = pd.DataFrame(ROWS | {"a": ["x", "x", "y", None], "b": [[1, 2], [2], [1, 2], [1]]})
    for at_most in 1, {("y", 2): 0}:
        with pytest.warns(UserWarning, match="partly blank"):
            assert most_together(table, Limit(at_most, ["a", "b"])) == 3
    assert most_together(table, Limit(1, ["a", "source"])) == 4


def test_the_words_for_the_ends():
    arcs = [(1, 0), (0, 1), (0, 2), (3, 3)]
    for G in nx.DiGraph(arcs), nxi.EdgeTable(pd.DataFrame(arcs, columns=["u", "v"]), "u", "v"):
        for by, kept in ("node", 2), ("pair", 3), ("source", 3), ("target", 4):
            assert most_together(G, Limit(1, by, per=always), lists=4) == kept
        for pair in (0, 1), (1, 0), frozenset([0, 1]):
            assert most_together(G, Limit({pair: 0}, "pair"), lists=4) == 2
            assert most_together(G, Limit({pair: 0}, ["pair"]), lists=4) == 2
            assert most_together(G, Limit({(1, pair): 0}, ["source", "pair"]), lists=4) == 3
        assert most_together(G, Limit(pd.Series({1: 0}), "target"), lists=4) == 3


def test_the_groups_of_a_bipartite_table():
    table = nxi.EdgeTable(pd.DataFrame({"t": [1, 2], "c": [2, 1]}), "t", "c", bipartite=True)
    assert most_together(table, Limit(1, "pair")) == 2
    for limit in Limit({(1, 2): 0}, "pair"), Limit({("t", 1): 0}, "node"), Limit({1: 0}, "source"):
        assert color(table, 1, limits=limit, partial=True).isna().tolist() == [True, False]


def test_a_matrix():
    A = nx.to_scipy_sparse_array(APART)
    for by, kept in [
        (np.array([5, 5, -1, -1]), 3),
        (["a", "a", "a", "b"], 2),
        (np.array([[1, 2], [2, -1], [3, -1], [1, 3]]), 2),
        ({(1, 0): "a", (2, 3): "a"}, 3),
        ({(0, 1): ["a", "b"], (1, 0): ["b", "a"], (2, 3): "b"}, 3),
        ("pair", 4),
    ]:
        slots = nxi.sparse.list_edge_coloring(A, 1, limits=[Limit(1, by)], partial=True)
        assert np.count_nonzero(slots == 0) == kept
        assert nxi.is_edge_coloring(A, np.zeros(4, int), limits=[Limit(1, by)]) == (kept == 4)


def test_on_a_matrix_a_series_goes_by_the_edges_in_its_index():
    A = nx.to_scipy_sparse_array(APART)
    edges = pd.MultiIndex.from_tuples([(6, 7), (0, 1), (4, 5), (2, 3)])
    closed = Limit({"a": 0}, pd.Series(list("abbb"), edges))
    lists = pd.Series([[5, 6]] * 4, edges)  # one list, which all share
    slots = nxi.sparse.list_edge_coloring(A, lists, limits=[closed], partial=True)
    assert slots.tolist() == [5, 5, 5, -1]


def test_a_matrix_has_no_names():
    A = nx.to_scipy_sparse_array(APART)
    for options in {"limits": [Limit(1, "room")]}, {"initial": "slot"}:
        with pytest.raises(TypeError, match="names an edge attribute, but a matrix has none"):
            nxi.sparse.list_edge_coloring(A, 1, **options)


def test_many_short_ranges_are_too_many_colours_for_periods():
    G = nx.path_graph(2001)
    lists = {(u, v): range(10**5 * u, 10**5 * v) for u, v in G.edges}
    with pytest.raises(ValueError, match="2,000,000"):
        color(G, lists, limits=[Limit(1, "node", per=always)])


@pytest.mark.parametrize(
    ("per", "kept"),
    [
        ({"a": 0, "b": 0, "c": 1}, 2),
        (pd.Series({"a": 0, "b": 0, "c": 0, "unused": 9}), 1),
        ({"a": (0, 1), "b": (1, 2), "c": (0, 1)}, 2),
        ({"a": [0, 1], "b": range(1, 3), "c": {2, 0}}, 1),
        ({"a": 0, "b": 0, "c": None}, 4),
        (lambda _: [], 4),
    ],
)
def test_periods(per, kept):
    assert most_together(APART, Limit(1, per=per), lists=["a", "b", "c"]) == kept


def test_a_limit_without_groups_is_a_capacity():
    G = nx.complete_graph(12)
    assert color(G, limits=[Limit(2)], seed=0) == color(G, capacity=2, seed=0)


def test_long_ranges_are_cut_unless_there_are_periods():
    G = nx.path_graph(300)
    rooms = {e: e[0] % 2 for e in G.edges}
    slots = color(G, range(40, 10**12), limits=[Limit(1, rooms)])
    assert len({(rooms[e], c) for e, c in slots.items()}) == 299
    assert max(color(G, 3000, limits=[Limit(1, per=lambda c: c // 10)]).values()) >= 2980
    for lists, per in (range(10**6), always), (10**30, always), (3, lambda _: range(10**12)):
        with pytest.raises(ValueError, match="100,000,000"):
            color(G, lists, limits=[Limit(1, per=per)])


@pytest.mark.parametrize(
    ("make", "error", "cause"),
    [
        (lambda: Limit(-1), ValueError, "at_most must be a whole number from 0, not -1"),
        (lambda: Limit("room", 1), TypeError, "at_most must be an int"),
        (lambda: Limit({"a": -1}, "room"), ValueError, "of the group 'a'"),
        (lambda: Limit({"a": 1}), ValueError, "capacity="),
        (lambda: Limit(defaultdict(int), "room"), TypeError, "defaultdict"),
        (lambda: Limit({(0, 1): 1, (1, 0): 2}, "pair"), ValueError, "two different"),
        (lambda: Limit(1, "rom"), ValueError, "no column 'rom'.*'room'"),
        (lambda: Limit(1, ("room", "source")), ValueError, "is a list"),
        (lambda: Limit(1, ["room", "rom"]), ValueError, "no column 'rom'"),
        (lambda: Limit(1, [[1], [2], [3], [4]]), TypeError, "must hold names"),
        (lambda: Limit(1, always), TypeError, "by is a function"),
        (lambda: Limit(1, np.arange(3)), ValueError, "each of the 4 edges"),
        (lambda: Limit(1, {(8, 9): 1}), ValueError, "names no edge"),
        (lambda: Limit(1, "node"), ValueError, "ambiguous"),
        (lambda: Limit(1, per="day"), TypeError, "per must be a function or a mapping"),
        (lambda: Limit(1, per=lambda c: c[0]), ValueError, "fails for the colour 0: TypeError"),
        (lambda: Limit(1, per={0: "Mon"}), ValueError, "lacks the colour 1"),
        (lambda: Limit(1, per=defaultdict(int)), ValueError, "lacks the colour 0"),
        (lambda: Limit(1, per=lambda _: [[set()]]), TypeError, "not hashable"),
        (lambda: (1, "room"), TypeError, "list of nxi.Limit"),
    ],
)
def test_bad_input(make, error, cause):
    table = pd.DataFrame(ROWS | {"room": list("aabb"), "node": 0})
    for call in (
        lambda: color(table, 2, limits=[make()]),
        lambda: nxi.is_edge_coloring(table, [0, 1, 0, 1], limits=[make()]),
    ):
        with pytest.raises(error, match=cause):
            call()


def test_a_graph_without_the_name():
    with pytest.raises(ValueError, match="no attribute 'room'"):
        color(APART, limits=[Limit(1, "room")])
    with pytest.raises(ValueError, match="needs a directed graph"):
        color(APART, limits=[Limit(1, "source")])
    with pytest.raises(ValueError, match="ambiguous"):
        color(nx.DiGraph([(0, 1, {"source": "survey"})]), limits=[Limit(1, "source")])


@pytest.mark.parametrize(
    ("cells", "limit", "doubt"),
    [
        (["Lab", "lab ", "a", "b"], Limit(1, "room"), "the groups 'Lab' and 'lab '"),
        (["lab", "lab", "a", "b"], Limit({"Lab": 1, "a": 1}, "room"), "the groups 'Lab' and 'lab'"),
        (["lab", "lab", "a", "b"], Limit({"gym": 1}, "room"), "names none of the groups"),
        (["7a;7b", "7a", "a", "b"], Limit(1, "room"), "one group, though"),
        (list("abcd"), Limit(3, per=lambda c: (c - 1, c)), "sliding window"),
        (list("abcd"), Limit(1, np.array([[0, -1], [1, -1], [2, 3], [4, 5]])), "pad a row"),
        (["", "", "a", "b"], Limit(1, "room"), "a missing value is none"),
        (list("abcd"), Limit(3, per={0: "Mon", 1: "mon"}), "the periods 'Mon' and 'mon'"),
    ],
)
def test_doubtful_input(cells, limit, doubt):
    with pytest.warns(UserWarning, match=doubt):
        color(pd.DataFrame(ROWS | {"room": cells}), 2, limits=[limit])


def test_a_limit_shows_and_pickles_as_it_was_written():
    limit = pickle.loads(pickle.dumps(Limit({"a": 2}, ["x", "y"], per=always)))
    assert repr(limit) == "Limit({'a': 2}, ['x', 'y'], per=always)"
    assert (
        repr(Limit(1, np.arange(9), per=dict.fromkeys(range(99))))
        == "Limit(1, <ndarray>, per=<dict>)"
    )


def test_sets_of_groups_give_one_result_under_any_hash_seed():
    code = """
        import networkx as nx, nx_introvert as nxi
        G = nx.complete_graph(6)
        groups = {(u, v): {"ab"[u % 2], "xyz"[v % 3]} for u, v in G.edges}
        print(nxi.list_edge_coloring(G, 5, limits=[nxi.Limit(2, groups)], partial=True, seed=1))
    """
    assert len({run_python(code, PYTHONHASHSEED=seed).stdout for seed in "12"}) == 1


def test_text_that_names_nodes_is_not_one_group_in_silence():
    lessons = pd.DataFrame({"source": ["Ann"], "target": ["7a"], "attending": ["Ann, 7a, 7b"]})
    with pytest.warns(UserWarning, match="text must be split"):
        color(lessons, 1, limits=[Limit(1, "attending")])


def test_the_check_gives_per_ints_where_pandas_has_made_floats_of_them():
    limits = [Limit(1, per=lambda r: range(r - 2, r + 1))]
    for last, holds in (3, True), (2, False):
        slots = pd.Series([0, np.nan, last, np.nan])
        assert nxi.is_edge_coloring(pd.DataFrame(ROWS), slots, limits=limits, partial=True) == holds
