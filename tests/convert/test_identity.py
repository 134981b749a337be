"""On the way through another library, distinct values stay distinct and equal ones stay equal."""

import datetime as dt
import itertools
import uuid
from decimal import Decimal
from zoneinfo import ZoneInfo

import dask
import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_introvert as nxi
import nx_introvert.dask as nxd

from ..helpers import LIBRARIES

pytestmark = pytest.mark.filterwarnings("ignore:.*differ only in")

NEW_YORK = ZoneInfo("America/New_York")
#: The clocks show 1:30 twice in this night.
FIRST = dt.datetime(2023, 11, 5, 1, 30, tzinfo=NEW_YORK)
SECOND = FIRST.replace(fold=1)
NIGHT = [FIRST.replace(hour=0), FIRST, SECOND, FIRST.replace(hour=2)]


def instants(times):
    return [time.timestamp() for time in times]


@pytest.mark.parametrize("wrap", [lambda t: t, lambda t: ("hall", t), pd.Timestamp])
@pytest.mark.parametrize("time", [FIRST, SECOND])
def test_one_instant_in_two_zones_is_one_colour(time, wrap):
    here, there = wrap(time), wrap(time.astimezone(dt.UTC))
    G = nx.path_graph(3)
    with pytest.raises(nxi.ColoringImpossible):
        nxi.list_edge_coloring(G, {(0, 1): [here], (1, 2): [there]})
    assert not nxi.is_edge_coloring(G, {(0, 1): here, (1, 2): there})
    assert nxi.is_edge_coloring(nx.path_graph(2), {(0, 1): here}, [there])


def test_the_two_instants_of_a_repeated_hour_are_two_colours():
    G = nx.star_graph(4)
    coloring = nxi.list_edge_coloring(G, NIGHT)
    assert sorted(instants(coloring.values())) == instants(NIGHT)
    assert nxi.is_edge_coloring(G, coloring, NIGHT)
    assert not nxi.is_edge_coloring(nx.path_graph(2), {(0, 1): FIRST}, [SECOND])

    old = dict(zip(G.edges, NIGHT[::-1]))
    assert instants(nxi.list_edge_coloring(G, NIGHT, initial=old).values()) == instants(NIGHT[::-1])
    rooms = pd.Series([0, 1], pd.Index([FIRST, SECOND], object))
    kept = nxi.list_edge_coloring(nx.path_graph(2), [FIRST, SECOND], capacity=rooms)
    assert instants(kept.values()) == instants([SECOND])


@pytest.mark.parametrize("bipartite", [False, True])
@pytest.mark.parametrize("library", ["objects", *LIBRARIES])
def test_the_repeated_hour_as_nodes(library, bipartite):
    columns = {"source": [FIRST, SECOND, SECOND], "target": [*NIGHT[::3], FIRST.replace(hour=3)]}
    frame = LIBRARIES.get(library, lambda x: pd.DataFrame(x, dtype=object))(columns)
    clusters = nxi.introvert_clustering(nxi.EdgeTable(frame, bipartite=bipartite), seed=0)
    assert sorted(map(len, clusters)) == [2, 3]
    assert len(set().union(*clusters)) == 5


def test_nodes_that_are_passed_back_are_matched_by_their_instant():
    both = pd.DataFrame({"source": [FIRST], "target": [SECOND]}, dtype=object)
    assert nxi.is_introvert_clustering(both, [[FIRST, SECOND]], beta=0.1)
    one = pd.DataFrame({"source": [FIRST], "target": [5]}, dtype=object)
    assert nxi.is_introvert_clustering(one, [[FIRST.astimezone(dt.UTC), 5]])
    assert not nxi.is_introvert_clustering(one, [[SECOND, 5]])


def test_one_node_in_two_spellings_on_one_side():
    for same in [FIRST, FIRST.astimezone(dt.UTC)], [dt.date(2024, 1, 1), dt.datetime(2024, 1, 1)]:
        frame = pd.DataFrame({"source": same, "target": ["a", "b"]}, dtype=object)
        for bipartite in False, True:
            assert nxi.edge_coloring(nxi.EdgeTable(frame, bipartite=bipartite)).nunique() == 2
    zeros = pa.table({"source": [0.0, -0.0], "target": [1.0, 2.0]})
    assert set(nxi.edge_coloring(nxi.EdgeTable(zeros, bipartite=True)).to_pylist()) == {0, 1}


def close_ints(first):
    return [first + offset for offset in (0, 1, 2, 1000)]


def ticks(first, kind):
    return pa.array(close_ints(first), pa.int64()).cast(kind)


def hours_of_the_night(unit, per_second):
    first = int(NIGHT[0].timestamp()) * per_second
    hours = [first + 3600 * per_second, first + 7200 * per_second]
    return pa.array([*hours, hours[0] + 1, hours[1] + 1]).cast(pa.timestamp(unit, NEW_YORK.key))


#: For each type, four distinct values that a careless conversion would merge.
ARROW = {
    "int8": pa.array([-128, -1, 0, 127], pa.int8()),
    "int64": pa.array(close_ints(2**62)),
    "uint64": pa.array(close_ints(2**63), pa.uint64()),
    "float32": pa.array([1, 1 + 2**-23, 2**-149, 0], pa.float32()),
    "float64": pa.array([0.3, 0.1 + 0.2, 2.0**53, 2.0**53 + 2]),
    "decimal": pa.array([Decimal(x).scaleb(-20) for x in close_ints(10**21)]),
    "string": pa.array(["a\0b", "a\0c", "a", "é"]),
    "large string": pa.array(["a\0b", "a\0c", "a", "é"], pa.large_string()),
    "categories": pa.array(["b", "a", "c", "d"]).dictionary_encode(),
    "bytes": pa.array([b"a", b"a\0", b"a\0\0", b"\xff"]),
    "date": pa.array([dt.date(2024, 1, day) for day in (1, 2, 3, 4)]),
    "datetime us": ticks(10**15, pa.timestamp("us")),
    "datetime ns": ticks(10**18, pa.timestamp("ns")),
    "datetime ns before 1970": ticks(-(10**18) - 1, pa.timestamp("ns")),
    "zoned us": hours_of_the_night("us", 10**6),
    "zoned ns": hours_of_the_night("ns", 10**9),
    "duration ns": ticks(-1, pa.duration("ns")),
    "time us": ticks(10**9, pa.time64("us")),
    "time ns": ticks(10**12, pa.time64("ns")),
}
ARROW["struct"] = pa.StructArray.from_arrays([ARROW["time ns"], pa.array([1] * 4)], ["0", "1"])


def in_pandas(array):
    return pd.Series(pd.arrays.ArrowExtensionArray(array))


COLUMNS = {
    **{f"Arrow {name}": array for name, array in ARROW.items()},
    **{f"Polars {name}": pl.Series(array) for name, array in ARROW.items()},
    **{f"pandas on Arrow {name}": in_pandas(array) for name, array in ARROW.items()},
    **{f"pandas {k}": x.to_pandas() for k, x in ARROW.items() if k not in ("time ns", "struct")},
    "Arrow UUID": pa.array([uuid.UUID(int=x).bytes for x in close_ints(0)], pa.binary(16)),
    "Polars Int128": pl.Series([2**100 + x for x in close_ints(0)], dtype=pl.Int128),
    "pandas night": pd.Series(NIGHT, dtype=object),
    "pandas huge ints": pd.Series(close_ints(2**100), dtype=object),
}
if hasattr(pa, "uuid"):
    COLUMNS["Arrow UUID"] = COLUMNS["Arrow UUID"].cast(pa.uuid())
for dtype in "object", "string[python]":
    awkward = ["M\udcfcller", "J\udcf6rg", "a\0b", "a\0c"]
    COLUMNS[f"pandas {dtype} of awkward strings"] = pd.Series(awkward, dtype=dtype)


def take(column, rows):
    if isinstance(column, pd.Series):
        return column.take(rows).reset_index(drop=True)
    return column.gather(rows) if isinstance(column, pl.Series) else column.take(rows)


def frame_like(column, **columns):
    if isinstance(column, pd.Series):
        return pd.DataFrame(columns)
    return pl.DataFrame(columns) if isinstance(column, pl.Series) else pa.table(columns)


def lists_of(column, lists):
    """A column of lists that has these rows of `column`, typed wherever `column` is."""
    entries = take(column, list(itertools.chain(*lists)))
    offsets = np.cumsum([0, *map(len, lists)])
    if isinstance(column, pl.Series):
        return pl.concat([entries[a:b].implode() for a, b in itertools.pairwise(offsets)])
    if not isinstance(column, pd.Series):
        return pa.ListArray.from_arrays(offsets, entries)
    if isinstance(column.dtype, pd.ArrowDtype):
        return in_pandas(pa.ListArray.from_arrays(offsets, pa.array(entries)))
    return pd.Series([entries.tolist()[a:b] for a, b in itertools.pairwise(offsets)])


place = st.integers(0, 3)
few_examples = settings(max_examples=2)
EVERY_PAIR = list(itertools.combinations(range(4), 2))


@pytest.mark.parametrize("name", COLUMNS)
@few_examples
@given(more=st.lists(st.tuples(place, place), max_size=4), bipartite=st.booleans())
def test_values_of_each_type_as_ends(name, more, bipartite):
    """The table must act as the one that has each value's place instead."""
    column = COLUMNS[name]
    tails, heads = map(list, zip(*more, *EVERY_PAIR))
    frame = frame_like(column, source=take(column, tails), target=take(column, heads))
    plain = pd.DataFrame({"source": tails, "target": heads})
    tables = [nxi.EdgeTable(x, bipartite=bipartite) for x in (frame, plain)]

    own, expected = (np.asarray(nxi.edge_coloring(table, seed=1)).tolist() for table in tables)
    assert own == expected
    own, expected = (set().union(*nxi.low_diameter_clustering(table, seed=1)) for table in tables)
    assert len(own) == len(expected)


@pytest.mark.parametrize("name", COLUMNS)
@few_examples
@given(order=st.permutations(range(4)))
def test_values_of_each_type_as_colours(name, order):
    """On a star, each list has one more colour than the last, which leaves one colouring."""
    column = COLUMNS[name]
    star = {"source": [0] * 4, "target": [1, 2, 3, 4]}
    lists = [order[: i + 1] for i in range(4)]
    table = frame_like(column, **star, free=lists_of(column, lists))
    fixed = lists_of(column, [[x] for x in order])

    coloring = nxi.list_edge_coloring(table, "free")
    assert nxi.is_edge_coloring(table, coloring, fixed)
    assert nxi.is_edge_coloring(table, take(column, order), fixed)
    assert not nxi.is_edge_coloring(table, take(column, order[::-1]), fixed)
    assert not nxi.is_edge_coloring(table, take(column, [*order[:3], order[0]]))
    with pytest.raises(nxi.ColoringImpossible):
        nxi.list_edge_coloring(table, lists_of(column, [order[:3]] * 4))
    if "struct" not in name:  # as one palette
        assert len(nxi.list_edge_coloring(nx.star_graph(4), column)) == 4


@pytest.mark.parametrize("name", ["datetime ns", "zoned ns", "duration ns", "time ns", "uint64"])
def test_a_colouring_keeps_the_type_of_its_lists(name):
    array = ARROW[name]
    for column in array, pl.Series(array):
        free = lists_of(column, [[0], [1], [2], [3]])
        table = frame_like(column, source=[0] * 4, target=[1, 2, 3, 4], free=free)
        coloring = nxi.list_edge_coloring(table, "free")
        if column is array:
            assert coloring.combine_chunks().equals(array)
        elif name != "uint64":
            assert coloring.dtype.base_type() == column.dtype.base_type()
            assert coloring.to_physical().equals(column.to_physical())


def test_one_time_is_one_colour_in_every_library():
    for name in "datetime ns", "zoned ns", "duration ns", "time ns":
        first, *others = (x for key, x in COLUMNS.items() if key.endswith(f" {name}"))
        table = frame_like(first, source=[0] * 4, target=[1, 2, 3, 4])
        fixed = lists_of(first, [[0], [1], [2], [3]])
        assert all(nxi.is_edge_coloring(table, other, fixed) for other in others)
        assert len(nxi.list_edge_coloring(table, list(first))) == 4  # Arrow's own scalars


ON_DASK = ["night", "object of awkward strings", "string[python] of awkward strings", "zoned ns"]


@pytest.mark.parametrize("name", [f"pandas {x}" for x in ON_DASK])
def test_values_on_dask(name):
    column = COLUMNS[name]

    def lazy(**columns):
        with dask.config.set({"dataframe.convert-string": False}):
            return dd.from_pandas(pd.DataFrame(columns), npartitions=2)

    ends = {"source": take(column, [0, 2, 0, 2]), "target": take(column, [1, 3, 1, 3])}
    clusters = nxd.introvert_clustering(lazy(**ends), seed=0).compute()
    assert sorted(clusters["cluster"]) == [0, 0, 1, 1]

    star = {"source": [0] * 4, "target": [1, 2, 3, 4]}
    free = lists_of(column, [[0], [1], [2], [3]])
    assert nxd.is_edge_coloring(lazy(**star, color=column, free=free), "free")
    assert nxd.is_edge_coloring(lazy(**star, color=column), column.tolist())
    swapped = take(column, [0, 2, 1, 3])
    assert not nxd.is_edge_coloring(lazy(**star, color=swapped, free=free), "free")
    assert not nxd.is_edge_coloring(lazy(**star, color=column), take(column, [0, 1, 3]).tolist())
    assert not nxd.is_edge_coloring(lazy(**star, color=take(column, [0, 1, 2, 1])))


@pytest.mark.parametrize(
    "same",
    [pd.Series([FIRST, FIRST.astimezone(dt.UTC)], dtype=object), in_pandas(pa.array([0.0, -0.0]))],
)
def test_one_colour_in_two_spellings_on_dask(same):
    table = pd.DataFrame({"source": [0, 0], "target": [1, 2]})
    table["color"] = same
    with dask.config.set({"dataframe.convert-string": False}):
        assert not nxd.is_edge_coloring(dd.from_pandas(table, npartitions=2))


def test_run_end_encoded_ends():
    ends = [pc.run_end_encode(pa.array(x)) for x in (["a", "a", "b"], ["b", "c", "c"])]
    assert sorted(nxi.edge_coloring(pa.table(ends, ["source", "target"])).to_pylist()) == [0, 1, 2]
    blank = pc.run_end_encode(pa.array(["b", None, "c"]))
    with pytest.raises(ValueError, match="'target' is blank in row 1"):
        nxi.edge_coloring(pa.table([ends[0], blank], ["source", "target"]))


def test_weights_of_128_bits():
    weights = pl.Series([2**70 + 1, 2**70], dtype=pl.Int128)
    table = pl.DataFrame({"source": [0, 1], "target": [1, 2], "w": weights})
    assert nxi.locally_balanced_cut(table, weight="w")[0] == 2**71 + 1


@pytest.mark.parametrize("dtype", ["string[pyarrow]", "string[python]", "int64"])
def test_the_flags_and_attrs_of_a_frame_do_not_matter(dtype):
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2]}).astype(dtype)
    frame = frame.set_flags(allows_duplicate_labels=False)
    frame.attrs["positions"] = np.zeros(3)
    assert nxi.edge_coloring(frame).nunique() == 2
    assert not frame.flags.allows_duplicate_labels
    with dask.config.set({"dataframe.convert-string": False}):
        lazy = dd.from_delayed([dask.delayed(frame.copy)()], frame.head(0), verify_meta=False)
    assert len(nxd.introvert_clustering(lazy, seed=0)) == 3
