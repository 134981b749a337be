"""Tables of edges: their columns, Series and errors. Their contract is tested in `faces`."""

import datetime
import io
import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import nx_introvert as nxi
from nx_introvert._convert.tables import columns

from ..helpers import LIBRARIES, advice, as_list

color = nxi.list_edge_coloring
PATH = {"source": ["a", "b", "c"], "target": ["b", "c", "d"]}
DAY = datetime.date(2027, 1, 4)
each_library = pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)


@each_library
@pytest.mark.parametrize(
    "colors",
    [
        [5, 7],
        [2**62 + 1, -3],
        ["Mon", "Tue"],
        [0.5, 1.5],
        [DAY, DAY + datetime.timedelta(1)],
        [datetime.datetime(2027, 1, 4, hour) for hour in (9, 10)],
    ],
)
def test_a_column_of_lists(make, colors):
    one, other = colors
    frame = make(PATH | {"free": [[one, other], [one], [other, other, one]]})
    for lists in "free", frame["free"]:
        slots = color(frame, lists)
        assert as_list(slots) == [other, one, other]
        assert nxi.is_edge_coloring(frame, slots, lists)
        assert as_list(color(frame, colors, initial=slots)) == [other, one, other]
    assert not nxi.is_edge_coloring(frame, [one, other, one], "free")


@each_library
@pytest.mark.parametrize(
    "palette", [[("Mon", 9), ("Mon", 10)], np.array([DAY, "2027-01-05"], "M8")]
)
def test_colors_that_a_library_has_no_type_for(make, palette):
    slots = color(frame := make(PATH), palette)
    assert nxi.is_edge_coloring(frame, slots, palette)
    assert as_list(color(frame, palette[::-1], initial=slots)) == as_list(slots)


NINE = datetime.datetime(2027, 1, 4, 9)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (1, "x"),
        (DAY, NINE),
        (NINE, NINE.replace(tzinfo=datetime.UTC)),
        (np.datetime64(1, "ps"), np.datetime64(2, "ps")),
        (("Mon", 9), ("Tue", 9, "x")),
        (2**200, 1),
    ],
)
@pytest.mark.filterwarnings("ignore:the colours .* differ only")
def test_colors_that_one_type_would_change(one, other):
    lists = [[one], [other], [one]]
    for frame in pd.DataFrame(PATH), pl.DataFrame(PATH):
        assert nxi.is_edge_coloring(frame, color(frame, lists), lists)
    with pytest.raises(TypeError, match="an Arrow column cannot hold"):
        color(pa.table(PATH), lists)


@pytest.mark.skipif(not hasattr(pa, "string_view"), reason="this PyArrow has no views")
@pytest.mark.parametrize("kind", [pl.String, pl.Categorical])
def test_arrows_views_of_strings(kind):
    table = pl.DataFrame(PATH).cast(kind).to_arrow(compat_level=pl.CompatLevel.newest())
    assert as_list(nxi.edge_coloring(table)) in ([0, 1, 0], [1, 0, 1])


@each_library
def test_a_column_of_labels_is_not_taken_for_colors(make):
    labels = {"who": ["x", "y", "z"]}
    with pytest.raises(TypeError, match="ticks the colour 'Mon', but its column 'who'"):
        color(make(PATH), make(labels | TICKS))
    with pytest.raises(TypeError, match=r"'free' holds lists|hashable"):
        color(make(PATH), make(labels | {"free": [[1], [1, 2], [2]]}))


def test_a_series_of_records_can_be_read_in_two_ways():
    frame, lists = pd.DataFrame(PATH), pd.Series([("Mon", 9), ("Mon", 10), ("Tue", 9)])
    (line,) = advice(UserWarning, color, frame, lists)
    assert set(color(frame, eval(line, {"lists": lists}))) <= set(lists)
    assert list(color(frame, pd.Series([(1,), (1, 2), (2, 3)]))) == [1, 2, 3]


@pytest.mark.parametrize("lists", [["d1", "d2"], 2])
def test_a_palette_that_names_columns(lists):
    frame = pd.DataFrame(PATH | {"d1": [5, 6, 5], "d2": [5, 6, 5], 2: [[5], [6], [5]]})
    (line,) = advice(UserWarning, color, frame, lists)
    assert list(color(frame, eval(line, {"frame": frame, "lists": lists}))) == [5, 6, 5]


@pytest.mark.parametrize(
    "make",
    [
        pl.DataFrame,
        lambda data: pl.DataFrame(data).cast({"free": pl.Array(pl.Int8, 2)}),
        lambda data: pl.DataFrame(data).cast({"free": pl.List(pl.UInt64)}),
        lambda data: pa.concat_tables([pa.table(data)[:1], pa.table(data)[1:]]),
        lambda data: pa.table(data).to_pandas(types_mapper=pd.ArrowDtype),
    ],
)
def test_typed_lists_make_no_python_lists(monkeypatch, make):
    monkeypatch.setattr(columns, "python_lists", None)
    monkeypatch.setattr(columns.CodedLists, "__getitem__", None)
    frame = make(PATH | {"free": [[1, 2], [1, 1], [2, 1]]})
    assert as_list(slots := color(frame, "free")) == [2, 1, 2]
    assert nxi.is_edge_coloring(frame, slots, "free")


@each_library
@pytest.mark.parametrize(
    ("second", "error", "cause"),
    [
        (None, ValueError, r"edge \('b', 'c', 1\) has no list"),
        ([1, None], ValueError, r"edge \('b', 'c', 1\) holds nan"),
        ([], nxi.ColoringImpossible, r"edge \('b', 'c', 1\) is empty"),
    ],
)
def test_a_bad_list_names_its_row(make, second, error, cause):
    with pytest.raises(error, match=cause):
        color(make(PATH | {"free": [[1], second, [1]]}), "free")


@each_library
@pytest.mark.parametrize("palette", [2, ["a", "b"]])
def test_an_uncolored_row_is_null(make, palette):
    frame = make({"source": [0, 1, 2], "target": [1, 2, 0]})
    with pytest.raises(nxi.ColoringImpossible) as proof:
        color(frame, palette, seed=0)
    assert proof.value.edges == [(0, 1, 0), (1, 2, 1), (2, 0, 2)]
    ((_, _, row),) = proof.value.uncolored
    assert [i for i, x in enumerate(as_list(proof.value.partial)) if x is None] == [row]
    assert not nxi.is_edge_coloring(frame, proof.value.partial)
    more = 3 if palette == 2 else [*palette, "c"]
    kept = zip(
        as_list(color(frame, more, initial=proof.value.partial)), as_list(proof.value.partial)
    )
    assert all(old in (new, None) for new, old in kept)


@each_library
def test_teacher_1_is_not_class_1(make):
    frame = make({"teacher": [1, 2, 3], "class": [2, 3, 1]})
    assert max(as_list(nxi.edge_coloring(nxi.EdgeTable(frame, "teacher", "class")))) == 2
    table = nxi.EdgeTable(frame, "teacher", "class", bipartite=True)
    assert as_list(nxi.edge_coloring(table)) == [0, 0, 0]
    assert {("teacher", 1), ("class", 2)} in nxi.introvert_clustering(table, seed=0)
    assert repr(pickle.loads(pickle.dumps(table))) == repr(table)


@each_library
def test_weights(make):
    frame = make({"source": [0, 1, 0], "target": [1, 2, 2], "weight": [1, -1, -3]})
    for weight in "weight", frame["weight"], np.array([1, -1, -3]):
        value, sides = nxi.locally_balanced_cut(frame, weight=weight, seed=0)
        assert (type(value), value) == (int, 0)
        assert nxi.cut_balance(frame, sides, weight=weight) == 0.5
    with pytest.raises(ValueError, match=r"edge \('b', 'c', 1\) is nan"):
        nxi.locally_balanced_cut(make(PATH | {"w": [1, None, 2]}), weight="w")


def test_ends_of_two_types_are_one_node_if_they_are_equal():
    frame = pd.DataFrame({"source": [1, 2], "target": [2.0, 3.0]})
    days = pl.DataFrame({"source": [DAY], "target": [datetime.datetime(2027, 1, 4)]})
    pairs = pd.DataFrame({"source": [(0, 0), (0, 1)], "target": [(0, 1), "x"]})
    assert [len(nxi.introvert_clustering(x, seed=0)[0]) for x in (frame, days, pairs)] == [3, 1, 3]


@each_library
@pytest.mark.parametrize("ends", [["a", None, None], ["a", " ", ""], [1.0, np.nan, np.nan]])
def test_a_blank_end_names_its_row(make, ends):
    with pytest.raises(ValueError, match="'target' is blank in row 1 and 1 more"):
        nxi.edge_coloring(make(PATH | {"target": ends}))


def test_a_blank_end_names_its_label_too():
    frame = pd.DataFrame(PATH | {"source": pd.Categorical(["a", "b", None])}, index=[7, 8, 9])
    with pytest.raises(ValueError, match=r"'source' is blank in row 2 \(index 9\)"):
        nxi.edge_coloring(frame)


@each_library
def test_columns_that_are_missing_or_named_twice(make):
    frame = make(PATH)
    columns = r"its columns are \['source', 'target'\]"
    for call in (
        lambda: nxi.EdgeTable(frame, "source", "tagret"),
        lambda: color(frame, "tagret"),
        lambda: color(frame, initial="tagret"),
        lambda: nxi.locally_balanced_cut(frame, weight="tagret"),
    ):
        with pytest.raises(ValueError, match=f"no column 'tagret'.*{columns}"):
            call()
    with pytest.raises(ValueError, match="'source' is named twice"):
        nxi.EdgeTable(frame, "source", "source")


def test_two_columns_of_one_name():
    names = ["source", "target", "target"]
    for frame in pd.DataFrame([[1, 2, 3]], columns=names), pa.table([[1], [2], [3]], names=names):
        with pytest.raises(ValueError, match="2 columns named 'target'"):
            nxi.edge_coloring(frame)


@pytest.mark.parametrize(
    ("index", "cause"), [([5, 6], "each of the 3 rows, but has 2"), ([5, 7, 6], "row 1 .* 7")]
)
def test_a_series_of_another_length_or_index(index, cause):
    frame, numbers = pd.DataFrame(PATH, index=[5, 6, 7]), pd.Series(range(len(index)), index)
    for call in (
        lambda: color(frame, numbers.map(lambda x: [x])),
        lambda: color(frame, numbers.to_frame()),
        lambda: color(frame, initial=numbers),
        lambda: nxi.locally_balanced_cut(frame, weight=numbers),
    ):
        with pytest.raises(ValueError, match=cause):
            call()
    assert not nxi.is_edge_coloring(frame, numbers)


def test_a_series_of_single_colors():
    frame = pd.DataFrame(PATH)
    assert set(color(frame, pd.Series(["x", "y"]))) == {"x", "y"}
    with pytest.raises(TypeError, match="can be read in two ways"):
        color(frame, pd.Series(["x", "y", "z"]))


@each_library
@pytest.mark.parametrize("other", ["B", "b ", "\u00a0b"])
def test_nodes_that_differ_only_in_spaces_or_case(make, other):
    frame = make(PATH | {"source": ["a", other, "c"]})
    with pytest.warns(UserWarning, match="'b' and .*differ only in spaces, case") as caught:
        nxi.edge_coloring(frame)
    assert caught[0].filename == __file__
    nxi.edge_coloring(nxi.EdgeTable(frame, bipartite=True))  # where they are different things
    for seven in 7, 7.0:
        with pytest.warns(UserWarning, match=f"{seven} and '7'"):
            nxi.edge_coloring(make({"source": [seven], "target": ["7"]}))


TICKS = {"Mon": [True, True, False], "Tue": [True, False, True]}


@each_library
def test_ticked_columns_are_the_list(make):
    for G in make(PATH), nx.path_graph("abcd"):
        ticks = make(TICKS)
        if isinstance(G, nx.Graph) and make is pd.DataFrame:
            ticks.index = pd.MultiIndex.from_tuples(G.edges)
        slots = color(G, ticks)
        assert as_list(slots) == ["Tue", "Mon", "Tue"]
        assert nxi.is_edge_coloring(G, slots, ticks)
        assert not nxi.is_edge_coloring(G, color(G, [[True], [False], [True]]), ticks)


@each_library
def test_a_grid_of_0_and_1_can_be_read_in_two_ways(make):
    with pytest.warns(UserWarning, match="grid of 0 and 1"):
        color(make(PATH), make({"Mon": [1, 1, 0], "Tue": [0, 0, 1]}))


@each_library
def test_a_frame_with_a_row_for_each_edge(make):
    lists = make({"first": [1, 2, 3], "second": [4, 5, 6], "third": [7, 8, 9]})
    assert as_list(color(make(PATH), lists)) == [1, 2, 3]
    if make is not pd.DataFrame:  # whose index must name the edges of a graph
        assert as_list(color(nx.path_graph(4), lists)) == [1, 2, 3]
        assert as_list(color(nx.path_graph(4), make({"x": [[4], [5], [6]]}))) == [4, 5, 6]
        assert as_list(color(nx.path_graph(4), make({"x": [[4], [5], [6]]})["x"])) == [4, 5, 6]


FREE = {"a": ("Mon", "Tue"), "b": ("Tue", "Wed"), "c": ("Wed", "Thu"), "d": ("Thu",)}


@pytest.mark.parametrize(
    "G",
    [nx.path_graph("abcd"), pd.DataFrame(PATH), nxi.EdgeTable(pl.DataFrame(PATH), bipartite=True)],
)
@pytest.mark.parametrize("lists", [pd.Series(FREE), pd.Series(FREE).map(list), FREE])
def test_free_days_for_each_person(G, lists):
    # The tests turn the warning into an error.
    with pytest.raises(
        (UserWarning, TypeError, ValueError),
        match=r"free colours of each node|index|each of the 3 rows",
    ):
        color(G, lists)


def test_an_initial_that_matches_nothing():
    G, days = nx.path_graph(3), pd.date_range("2027-01-04", periods=2)
    for function in color, nxi.edge_coloring:
        with pytest.warns(UserWarning, match=r"no edge.*\('0', '1'\).*\(0, 1\)"):
            function(G, initial={("0", "1"): 0})
        with pytest.warns(UserWarning, match="no colour.*'0'.*such as 0"):
            function(G, initial={(0, 1): "0"})
    with pytest.warns(UserWarning, match="no colour.*'2027-01-04'.*Timestamp"):
        color(pd.DataFrame(PATH | {"old": ["2027-01-04"] * 3}), days, initial="old")
    with pytest.warns(UserWarning, match="no colour.*90"):
        color(G, range(9), initial={(0, 1): 90})
    color(G, initial={})
    color(pd.DataFrame(PATH | {"old": [None] * 3}), initial="old")


EXAMPLES = Path(__file__).parents[2] / "examples"
EXAMPLE = (EXAMPLES / "2_schedules/plot_timetable_from_csv.py").read_text("utf-8")
CSV = EXAMPLE.split('CSV = """')[1].split('"""')[0]


def lessons_in(text):
    names = {"FILE": io.BytesIO(text.encode())}
    exec(EXAMPLE.replace("io.StringIO(CSV)", "FILE").replace("plt.show()", ""), names)
    return names["lessons"][["teacher", "class", "slot"]].to_numpy().tolist()


@pytest.mark.parametrize(
    "text",
    [
        "\ufeff" + CSV.replace("\n", "\r\n"),
        CSV.replace(",", ";"),
        CSV.replace("Maths ", "\uff2daths."),
        CSV.replace(",", ", ").upper(),
        CSV.replace("Sport,7a,1,Wed,\n", ",,,,\nSport,7A,1.0,wednesday\n"),
    ],
)
def test_the_example_reads_its_file_as_people_save_it(text):
    assert len(expected := lessons_in(CSV)) == 22
    assert lessons_in(text) == expected


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("Sport,7a", ",7a", r"'teacher' is blank in row 19 \(index 10\)"),
        ("tue", "Tues", "not among the days.*'tues'"),
        ("7a,3", "7a,", "no numbers of lessons"),
        ("7a,3", "7a,2.5", "no numbers of lessons.*2.5"),
        ("lessons", "hours", "first line must name"),
    ],
)
def test_the_example_names_what_it_cannot_read(old, new, cause):
    with pytest.raises(ValueError, match=cause):
        lessons_in(CSV.replace(old, new))
