"""Input that could be misread in silence gets its right value, or a warning."""

import csv
import io

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import nx_introvert as nxi
from nx_introvert import Limit

from ..helpers import LIBRARIES, REAL, as_list, real

color = nxi.list_edge_coloring
DAYS = ["Mon", "Tue"]
APART = nx.Graph([(0, 1), (2, 3)])


def as_rooms(*names):
    return color(APART, DAYS, limits=[Limit(1, dict(zip(APART.edges, names)))])


def as_ends(*names):
    return nxi.edge_coloring(pd.DataFrame({"source": names, "target": ["7a", "8b"]}))


def as_one_side(*names):
    rows = pl.DataFrame({"source": names, "target": [1, 2]})
    return nxi.edge_coloring(nxi.EdgeTable(rows, bipartite=True))


def as_colors(*names):
    return color(APART, list(names))


def as_checked_colors(*names):
    return nxi.is_edge_coloring(APART, dict(zip(APART.edges, names)))


@pytest.mark.parametrize("read", [as_rooms, as_ends, as_one_side])
@pytest.mark.parametrize("joiner", ["\n", "\r\n", "+", " + ", "/", "|", " & ", ";", ", "])
def test_text_that_joins_a_name_with_another(read, joiner):
    with pytest.warns(UserWarning, match="'Lab' also stands alone") as caught:
        read(f"Gym{joiner}Lab", "Lab")
    assert len(caught) == 1


def test_one_part_is_enough_for_groups_even_if_most_are_joined():
    G = nx.Graph([(v, -v) for v in range(1, 6)])
    teachers = dict(zip(G.edges, ["Ann,Bo", "Cy,Di", "Ed,Flo", "Gus,Hal", "Ann"]))
    with pytest.warns(UserWarning, match="'Ann' also stands alone"):
        color(G, DAYS, limits=[Limit(1, teachers)])


def test_a_colour_joins_others_only_if_all_its_parts_are_colours():
    assert len(as_colors("orange", "white/orange")) == 2
    with pytest.warns(UserWarning, match="'Mon/Tue' is read as one colour"):
        as_colors("Mon", "Tue", "Mon/Tue")


@pytest.mark.parametrize("read", [as_rooms, as_ends, as_one_side, as_colors, as_checked_colors])
class TestNames:
    @pytest.mark.parametrize(
        "names",
        [("O'Neil", "O’Neil"), ("A-1", "A–1"), ("Lab.", "Lab"), ("101", "101.0"), ("7.00", "7")],
    )
    def test_names_that_differ_in_punctuation(self, read, names):
        with pytest.warns(UserWarning, match="differ only in"):
            read(*names)

    @pytest.mark.parametrize(
        "names",
        [
            *[("C", "C#"), ("C", "C++"), ("A+", "A-"), ("A+", "A"), ("1-11", "11-1")],
            *[("R&D", "R"), ("AT&T", "T"), ("N/A", "A"), ("1.1", "1.10"), ("1.1", "11")],
            *[("v1", "v1.0"), ("10.0.0", "10.0.0.0"), ("Doe, Jo", "Doe, Al"), ("a/b", "a/c")],
        ],
    )
    def test_ordinary_names_stay_quiet(self, read, names):
        read(*names)  # as any warning is an error in these tests


def test_a_joiner_that_most_names_have_needs_all_its_parts_to_stand_alone():
    paths = ["src", "src/a.py", "src/b.py", "src/c.py", "src/d.py", "docs/e.rst"]
    assert len(nxi.edge_coloring(pd.DataFrame({"source": paths[1:], "target": paths[:-1]}))) == 5
    rooms = ["A", "B", "A/B", "B/A", "A+B", "B+A"]
    with pytest.warns(UserWarning, match="'A/B' is read as one"):
        nxi.edge_coloring(pd.DataFrame({"source": rooms, "target": range(6)}))


@pytest.mark.slow
def test_the_public_graphs_stay_quiet_as_tables_of_text():
    for name in REAL:
        rows = [(str(u), str(v)) for u, v in real(name).edges()]
        assert len(nxi.trim_clusters(pd.DataFrame(rows, columns=["source", "target"]), [])) == 0


def test_two_rooms_in_one_cell_as_a_spreadsheet_saves_them():
    saved = 'source,target,room\r\nAnn,7a,"Lab\nGym"\r\nBo,7b,Lab\r\n'
    rows = pd.DataFrame(list(csv.DictReader(io.StringIO(saved, newline=""))))
    with pytest.warns(UserWarning, match="'Lab' also stands alone"):
        color(rows, DAYS, limits=[Limit(1, "room")])
    rows["room"] = rows["room"].str.split("\n")
    assert sorted(color(rows, DAYS, limits=[Limit(1, "room")])) == DAYS


TICKS = {"Mon": False, "Tue": True}


@pytest.mark.parametrize("own", [TICKS, pd.Series(TICKS), {"Mon": np.False_, "Tue": np.True_}])
def test_a_mapping_of_booleans_lists_what_it_ticks(own):
    lists = dict.fromkeys(APART.edges, own)
    assert list(color(APART, lists).values()) == ["Tue", "Tue"]
    assert not nxi.is_edge_coloring(APART, dict.fromkeys(APART.edges, "Mon"), lists)


def test_ticks_in_the_cells_of_a_table():
    columns = {"source": [0, 2], "target": [1, 3], "free": [TICKS, TICKS]}
    as_map = pa.array([list(TICKS.items())] * 2, pa.map_(pa.string(), pa.bool_()))
    tables = [make(columns) for make in LIBRARIES.values()] + [pa.table(columns | {"free": as_map})]
    if hasattr(pl, "Map"):
        tables.append(pl.from_arrow(tables[-1]))
    for table in tables:
        assert as_list(color(table, "free")) == ["Tue", "Tue"]


def test_ticks_as_groups():
    rooms = {(0, 1): {"Lab": True, "Gym": False}, (2, 3): {"Lab": True, "Gym": True}}
    assert sorted(color(APART, DAYS, limits=[Limit(1, rooms)]).values()) == DAYS


def test_other_values_of_a_mapping_are_ignored_with_a_warning():
    with pytest.warns(UserWarning, match="values are ignored"):
        found = color(APART, lambda edge: {"Mon": 0, "Tue": 1})
    assert set(found.values()) == {"Mon"}
    assert set(color(APART, lambda edge: dict.fromkeys(DAYS)).values()) == {"Mon"}


def test_a_partly_blank_combination():
    rows = pd.DataFrame({"source": [0, 2], "target": [1, 3], "building": None, "room": "Lab"})
    with pytest.warns(UserWarning, match=r"partly blank for edge \(0, 1, 0\)"):
        color(rows, DAYS, limits=[Limit(1, ["building", "room"])])
    rows["room"] = None
    assert len(color(rows, DAYS, limits=[Limit(1, ["building", "room"])])) == 2
    assert len(color(rows, DAYS, limits=[Limit(1, ["pair", "room"])])) == 2


@pytest.mark.parametrize(
    "call",
    [
        nxi.trim_clusters,
        nxi.extend_clusters,
        nxi.is_introvert_clustering,
        nxi.cluster_diameters,
        nxi.cut_balance,
        lambda G, labels: nxi.is_locally_balanced_cut(G, labels, 0.5),
        nxi.draw_clustering,
        nxi.draw_cut,
        lambda G, labels: nxi.is_layered_introvert_decomposition(G, [labels]),
        lambda G, labels: nxi.locally_balanced_cut(G, initial=labels),
        lambda G, labels: nxi.locally_balanced_cut(G, initial=labels.tolist()),
        lambda G, labels: nxi.locally_balanced_cut(G, initial=labels > 0),
        lambda G, labels: nxi.introvert_clustering(G, max_size=4, node_size=labels),
    ],
)
def test_an_array_over_nodes_that_are_numbered_in_another_order(call):
    G, labels = nx.Graph([(0, 2), (1, 3)]), np.array([0, 1, 0, 1])
    with pytest.warns(UserWarning, match="another order") as caught:
        call(G, labels)
    assert len(caught) == 1
    call(APART, labels)
    call(G, np.array([0, 1, 1, 0]))  # which means the same either way


def test_the_checks_own_labels_get_no_warning():
    G = nx.Graph([(0, 2), (1, 3)])
    assert nxi.is_layered_introvert_decomposition(G, {(0, 2): 0, (1, 3): 0})


@pytest.mark.parametrize(
    ("call", "declared"),
    [
        (lambda G: nxi.locally_balanced_cut(G, weight="weight"), "'weight' to be 10"),
        (lambda G: nxi.introvert_clustering(G, weight="weight"), "'weight' to be 10"),
        (lambda G: color(G, DAYS, limits=[Limit(1, "room")]), "'room' to be 'Lab'"),
        (lambda G: nxi.trim_clusters(G, "team"), "'team' to be 1"),
    ],
)
def test_a_declared_default_that_is_not_used(call, declared):
    G = nx.Graph([(0, 1, {"weight": 2, "room": "Lab"}), (2, 3)])
    G.nodes[0]["team"] = 1
    G.graph.update(edge_default={"weight": 10, "room": "Lab"}, node_default={"team": 1})
    with pytest.warns(UserWarning, match=f"declares {declared}"):
        call(G)
    G.add_edge(2, 3, weight=1, room="Gym")
    nx.set_node_attributes(G, 1, "team")
    call(G)


@pytest.mark.parametrize("length", [4, 10**12])
def test_an_array_of_objects_is_read_as_its_list(length):
    ranges = pd.Series([range(5, 5 + length), range(7, 7 + length)]).to_numpy()
    rows = pl.DataFrame({"source": [0, 2], "target": [1, 3]})
    for given in ranges, ranges.tolist():
        with pytest.warns(UserWarning, match="colours are ranges"):
            assert as_list(color(rows, given)) == [ranges[0]] * 2
        with pytest.warns(UserWarning), pytest.raises(TypeError, match="range"):  # noqa: PT030
            color(rows.to_arrow(), given)
    assert color(APART, pd.Series([[5], [7]]).to_numpy()) == {(0, 1): 5, (2, 3): 7}


@pytest.mark.parametrize(
    ("lists", "options", "message"),
    [
        (3, {"capacity": {99: 1}}, "capacity names none"),
        ([0, 1, np.nan], {}, "missing value"),
        ([0, 1, "Tue", " tue"], {}, "differ only"),
        (dict.fromkeys(APART.edges, (0, 1, None)), {}, "holds None"),
        (None, {"limits": [Limit(2, per={0: "Mon", 1: "mon"})]}, "differ only"),
    ],
)
def test_the_check_warns_of_what_a_solver_refuses_or_warns_of(lists, options, message):
    with pytest.warns(UserWarning, match=message):
        assert nxi.is_edge_coloring(APART, {(0, 1): 0, (2, 3): 1}, lists, **options)


def test_the_checks_warn_of_a_matrix_that_means_something_else():
    with pytest.warns(UserWarning, match="counts the edges"):
        nxi.is_edge_coloring(scipy.sparse.csr_array([[0, 3], [1, 0]]), np.array([0]))
    with pytest.warns(UserWarning, match="linear terms"):
        nxi.cut_balance(scipy.sparse.csr_array([[-1, 2], [2, 0]]), np.array([0, 1]), weight=True)


@pytest.mark.parametrize("labels", [(-1, 1), (1, 2), (-1, 0), (0, 1), (-1.0, 1.0), ("L", "R")])
@pytest.mark.parametrize("form", [np.array, pd.Series, lambda x: dict(enumerate(x))])
def test_any_two_labels_are_sides(labels, form):
    G, sides = nx.path_graph(4), [*labels, *labels]
    assert nxi.cut_balance(G, form(sides)) == 1
    for initial in form(sides), sides:
        assert nxi.locally_balanced_cut(G, initial=initial) == (3, ({0, 2}, {1, 3}))


def test_three_labels_or_a_blank_are_no_sides():
    G = nx.path_graph(4)
    for sides in np.array([1, 2, 1, 3]), np.array([1, -1, 1, np.nan]), {0: -1, 1: 1, 2: -1}:
        with pytest.raises(ValueError, match="node 3 is on neither side"):
            nxi.cut_balance(G, sides)
    with pytest.raises(ValueError, match="node 3 is on neither side"):
        nxi.cut_balance(G, np.array([1, 1, 1, np.nan]))


@pytest.mark.parametrize(
    "palette", [range(70), range(5, 10**12), [9, 4, 6], {9, 4}, np.array([9, 4])]
)
def test_one_palette_for_a_matrix(palette):
    A = nx.to_scipy_sparse_array(nx.path_graph(4))
    colors = nxi.sparse.list_edge_coloring(A, palette, seed=1)
    assert colors.dtype.kind == "i"
    assert colors.tolist() == list(color(nx.path_graph(4), palette, seed=1).values())
    assert nxi.is_edge_coloring(A, colors, palette)
    with pytest.raises(ValueError, match="one palette of ints from 0"):
        nxi.sparse.list_edge_coloring(A, range(-1, 70))


@pytest.mark.parametrize("text", ["$5_to_$10", "$5-$10", "_late"])
def test_text_stays_text_in_a_drawing(text):
    ax = nxi.draw_edge_coloring(nx.Graph([(text, 1)]), {(text, 1): text}, with_labels=True)
    ax.figure.savefig(io.BytesIO())
    (label,) = ax.get_legend().get_texts()
    assert (label.get_text(), label.get_parse_math()) == (text, False)


def test_polars_columns_whose_names_look_like_patterns():
    rows = pl.DataFrame({"^a$": [1, 2], "*": [2, 3], "^b$": [[7], [7, 8]], "^c$": ["x", "y"]})
    table = nxi.EdgeTable(rows, "^a$", "*")
    assert as_list(color(table, "^b$", limits=[Limit(1, "^c$")])) == [7, 8]


@pytest.mark.parametrize("other", [1e-323, 1.0])
def test_the_least_floats_keep_the_guarantee(other):
    G = nx.Graph([(0, 1, {"w": 5e-324}), (1, 2, {"w": 1e-323}), (3, 4, {"w": other})])
    assert nxi.trim_clusters(G, [{0, 1}], weight="w") == []
    assert nxi.trim_clusters(G, [{1, 2}], weight="w") == [{1, 2}]
    assert not nxi.is_introvert_clustering(G, [{0, 1}], weight="w")
    assert not nxi.is_locally_balanced_cut(G, ({0, 3}, {1, 2, 4}), 0.4, weight="w")
    G.add_edge(5, 6, w=1e300)
    with pytest.raises(ValueError, match="set the tiniest to 0"):
        nxi.trim_clusters(G, [], weight="w")


def test_a_series_of_booleans_as_the_palette_lists_what_it_ticks():
    assert set(color(APART, pd.Series(TICKS)).values()) == {"Tue"}


def test_a_series_of_labels_by_name_stays_quiet():
    G = nx.Graph([(0, 2), (1, 3)])
    assert nxi.is_introvert_clustering(G, pd.Series({0: 0, 1: 1, 2: 0, 3: 1}), 0.1)


def test_a_declared_weight_of_one_stays_quiet():
    G = nx.Graph([(0, 1, {"weight": 2}), (1, 2)], edge_default={"weight": 1.0})
    assert nxi.locally_balanced_cut(G, weight="weight")[0] == 3


@pytest.mark.parametrize("initial", [[], np.array([], int)])
def test_an_empty_start_on_the_empty_graph(initial):
    assert nxi.locally_balanced_cut(nx.Graph(), initial=initial) == (0, (set(), set()))


def test_weights_that_span_most_of_the_floats_are_scaled_no_more_than_needed():
    G = nx.Graph([(0, 1, {"weight": 1e-300}), (2, 3, {"weight": 1e280})])
    assert nxi.is_introvert_clustering(G, [{0, 1}, {2, 3}], 0.1, weight="weight")


def test_a_check_asks_only_for_the_periods_of_colours_in_use():
    coloring = dict(zip(APART.edges, [0, 8]))
    limit = Limit(1, "node", per={0: "Mon", 8: "Tue"})
    assert nxi.is_edge_coloring(APART, coloring, range(10**9), limits=[limit])
