"""Colours and lists as users hold them: blanks, times, pandas and arrays."""

import datetime as dt
import math
import random
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import advice, graphs, random_lists

color, P3 = nxi.list_edge_coloring, nx.path_graph(3)
BLANKS = [math.nan, np.float32("nan"), Decimal("NaN"), pd.NA, pd.NaT, np.datetime64("NaT", "D")]
BLANKS += [np.timedelta64("NaT", "h"), np.ma.masked, ("Tue", math.nan)]


@pytest.mark.parametrize("blank", BLANKS, ids=repr)
def test_a_blank_is_no_color(blank):
    G = nx.Graph(["xy", "xz"])
    for lists in ({("x", "y"): ["Mon"], ("x", "z"): ["Mon", blank]}, ["Mon", blank]):
        edge = "z" if isinstance(lists, dict) else "y"
        with pytest.raises(ValueError, match=rf"edge \('x', '{edge}'\).*drop the blanks"):
            color(G, lists)
        assert not nxi.is_edge_coloring(G, {("x", "y"): "Mon", ("x", "z"): blank}, lists)
    assert not nxi.is_edge_coloring(G, {("x", "y"): "Mon", ("x", "z"): blank})


@pytest.mark.parametrize(
    "lists",
    [
        pd.Series({(0, 1): ["Mon", "Tue"], (1, 2): ["Mon", None]}),
        {(0, 1): ["Mon"], (1, 2): pd.Series(["Tue", None], dtype=object)},
        {(0, 1): [1], (1, 2): pd.array([1, None], "Int64")},
        pd.DataFrame([["Mon", "Tue"], ["Mon", None]], pd.MultiIndex.from_tuples(P3.edges)),
        np.array([[1, 2], [1, math.nan]]),
        np.ma.masked_equal([[1, 2], [1, 0]], 0),
    ],
)
def test_blanks_in_tables(lists):
    with pytest.raises(ValueError, match=r"edge \(1, 2\).*drop the blanks"):
        color(P3, lists)
    if isinstance(lists, np.ndarray):
        with pytest.raises(ValueError, match=r"edge \(1, 2\).*drop the blanks"):
            nxi.sparse.list_edge_coloring(nx.to_scipy_sparse_array(P3), lists)


@pytest.mark.parametrize("mark", [None, ""])
def test_what_may_be_a_blank_is_a_color_with_a_warning(mark):
    with pytest.warns(UserWarning, match=r"edge \(1, 2\).*drop the blanks") as caught:
        assert color(P3, {(0, 1): ["Mon"], (1, 2): ["Mon", mark]})[1, 2] == mark
    assert caught[0].filename == __file__


DAY = [np.datetime64("2026-03-02", unit) for unit in ("D", "s", "ns")]
DAY += [dt.date(2026, 3, 2), dt.datetime(2026, 3, 2), pd.Timestamp("2026-03-02")]
HOUR = [np.timedelta64(1, "h"), np.timedelta64(3600 * 10**9, "ns"), dt.timedelta(hours=1)]
HOUR += [pd.Timedelta("1h")]


@pytest.mark.parametrize(
    "spellings", [DAY, HOUR, [("room", x) for x in DAY], [1, 1.0, np.int8(1), np.float32(1)]]
)
def test_one_color_in_two_types_is_not_booked_twice(spellings):
    for a in spellings:
        for b in spellings:
            with pytest.raises(nx.NetworkXUnfeasible):
                color(P3, {(0, 1): [a] if isinstance(a, tuple) else np.array([a]), (1, 2): [b]})
            assert not nxi.is_edge_coloring(P3, {(0, 1): a, (1, 2): b})
            assert nxi.is_edge_coloring(nx.path_graph(2), {(0, 1): a}, [b])


@pytest.mark.filterwarnings("ignore:the colours .* differ only")
def test_times_that_differ_are_different_colors():
    noon = pd.Timestamp("2026-03-02 12:00")
    times = [noon, noon + pd.Timedelta(1), noon.tz_localize("UTC"), noon.date(), noon.value]
    times += [np.timedelta64(noon.value + 1, "ns"), np.timedelta64(1, "M")]
    G = nx.star_graph(len(times))
    assert nxi.is_edge_coloring(G, color(G, times), times)


def test_the_users_own_values_come_back():
    slots = np.array(["2026-03-02T09", "2026-03-02T10"], "datetime64[ns]")
    for lists in (slots, list(slots), np.array([slots, slots])):
        coloring = color(P3, lists)
        assert [type(c) for c in coloring.values()] == [np.datetime64] * 2
        assert sorted(coloring.values()) == list(slots)
        assert nxi.is_edge_coloring(P3, coloring, lists)
    assert {type(c) for c in color(P3, np.array(["a", "b"])).values()} == {str}
    G = nx.Graph([(0, 1), (2, 3)])
    assert [type(c) for c in color(G, {(0, 1): DAY[3:4], (2, 3): DAY[5:]}).values()] == [
        dt.date,
        pd.Timestamp,
    ]


@pytest.mark.parametrize("collect", [tuple, list, set])
def test_a_series_indexed_by_edges_is_a_mapping(collect):
    table = pd.DataFrame({"a": [1, 1, 1], "b": [0, 2, 2], "day": ["Mon", "Mon", "Tue"]})
    lists = table.groupby(["a", "b"]).day.agg(collect)
    coloring = color(P3, lists)
    assert coloring == {(0, 1): "Mon", (1, 2): "Tue"}
    assert nxi.is_edge_coloring(P3, pd.Series(coloring), lists)
    assert set(color(P3, table.day).values()) == {"Mon", "Tue"}
    with pytest.raises(ValueError, match=r"\(0, 1\) has no list"):
        color(P3, lists.iloc[1:])


def test_tables_that_can_be_read_in_two_ways():
    lists = pd.Series({(0, 1): "Mon", (1, 2): "Tue"})
    with pytest.raises(TypeError, match="can be read in two ways"):
        color(P3, lists)
    for table in (pd.Series([[1], [2]]), pd.DataFrame([[1], [2]])):
        with pytest.raises(TypeError, match="index it by the ends"):
            color(P3, table)
    with pytest.warns(UserWarning, match="one palette whose colours are tuples"):
        assert set(color(P3, pd.Series([(1, 2), (3, 4)])).values()) == {(1, 2), (3, 4)}
    with pytest.raises(ValueError, match="two different entries in lists"):
        color(P3, pd.Series([[1], [2], [3]], pd.MultiIndex.from_tuples([(0, 1), (0, 1), (1, 2)])))
    lists = np.array([[False, True], [True, True]])
    (line,) = advice(TypeError, color, P3, lists)
    assert color(P3, eval(line)) == {(0, 1): 1, (1, 2): 0}


def test_rows_follow_the_edges():
    G = nx.MultiGraph([(2, 0), (1, 0), (2, 1), (0, 2)])
    rows = np.arange(4)[:, None] * [1, 1]
    assert color(G, rows) == color(G, rows.tolist()) == dict(zip(G.edges, range(4)))
    assert nxi.is_edge_coloring(G, np.arange(4), rows)
    assert not nxi.is_edge_coloring(G, np.arange(4)[::-1], rows)
    with pytest.raises(ValueError, match="entry for each of the 4 edges"):
        color(G, rows[1:])
    with pytest.raises(ValueError, match="pad a row by repeating"):
        color(G, rows - 1)


START = dt.datetime(2026, 1, 5)
TYPES = [
    int,
    np.int16,
    lambda c: c / 2,
    "slot {}".format,
    lambda c: START + dt.timedelta(c),
    lambda c: START.date() + dt.timedelta(c),
    lambda c: pd.Timestamp(START, tz="UTC") + pd.Timedelta(c),
    lambda c: np.datetime64(START, "ns") + np.timedelta64(c, "ns"),
    lambda c: np.timedelta64(c, "m"),
    lambda c: ("day", c),
]
CONTAINERS = [list, tuple, set, dict.fromkeys, iter, np.array, pd.Series, pd.Index]


@given(
    graphs((nx.Graph, nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph)),
    st.sampled_from(TYPES),
    st.integers(0, 99),
)
def test_every_container_and_type_gives_an_equivalent_result(G, spell, seed):
    size, rng = 3 * d.max_degree(G) // 2, random.Random(seed)
    numbers = random_lists(G, size, size + 2, seed)
    number = {spell(c): c for c in range(size + 2)}
    if isinstance(spell(0), np.datetime64 | np.timedelta64):  # pandas holds them in its own types
        number |= dict(zip(pd.Series(list(number)), number.values()))
    is_flat = not isinstance(spell(0), tuple)

    def held(container):
        return {e: container([spell(c) for c in colors]) for e, colors in numbers.items()}

    def solved(lists):
        coloring = color(G, lists, seed=seed)
        assert nxi.is_edge_coloring(G, coloring, held(list))
        return {e: number[c] for e, c in coloring.items()}

    expected = color(G, numbers, seed=seed)
    assert d.colors_all(G, expected, numbers)
    nx.set_edge_attributes(G, held(list), "free")
    forms = [held(x) for x in CONTAINERS if x is not set and (is_flat or x is not np.array)]
    forms += ["free", held(tuple).get, list(held(list).values())]
    if numbers:
        forms.append(pd.Series(held(list).values(), pd.Index(numbers, tupleize_cols=False)))
    for lists in forms:
        assert solved(lists) == expected
    # Sets have no order, and an array of ints is read in its own way.
    others = [held(set), held(lambda x: rng.choice([set, list, pd.Series])(x))]
    for lists in others + [np.array(list(held(list).values()))] * (is_flat and bool(numbers)):
        assert d.colors_all(G, solved(lists), numbers)


def test_a_list_of_ranges_is_not_a_palette_in_silence():
    with pytest.warns(UserWarning, match="whose colours are ranges"):
        color(P3, [range(3), range(1, 4)])
