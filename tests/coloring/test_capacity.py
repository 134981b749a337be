"""Capacities and partial colourings."""

import tracemalloc
from collections import Counter, defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_introvert as nxi
from benchmarks import budgets, schedules
from nx_introvert._core.coloring.greedy import extend
from nx_introvert._core.coloring.search import rungs, solve

from ..helpers import LIBRARIES, as_list
from .oracle import fits

color = nxi.list_edge_coloring


@pytest.mark.parametrize(("teams", "rooms"), [(8, 2), (10, 3), (12, 3), (16, 5)])
def test_a_league_with_just_enough_rooms(teams, rooms):
    G, lists = schedules.league_with_rooms(teams, rooms, 1)
    slots = color(G, lists, capacity=rooms, seed=1)
    assert (len(slots), fits(slots, lists, rooms)) == (G.size(), True)


def test_clause_learning_alone_keeps_to_the_rooms(monkeypatch):
    for module in rungs, solve:
        monkeypatch.setattr(module, "local_search", lambda part, color, *_: color)
    G, lists = schedules.league_with_rooms(10, 3, 1)
    slots = color(G, lists, capacity=3, seed=1)
    assert (len(slots), fits(slots, lists, 3)) == (G.size(), True)


def test_a_conflict_names_the_capacity():
    G = nx.Graph([(0, 1), (2, 3), (4, 5), (6, 7)])
    lists = {(0, 1): ["Mon"], (2, 3): ["Mon", "Tue"], (4, 5): ["Tue"], (6, 7): ["Tue", "Wed"]}
    with pytest.raises(nxi.ColoringImpossible, match=r"'Tue' .* capacity allows 2 of") as proof:
        color(G, lists, capacity=1)
    assert proof.value.edges == [(0, 1), (2, 3), (4, 5)]
    assert len(color(G, lists, capacity={"Mon": 1})) == 4
    assert len(color(G, lists, capacity=pd.Series({"Mon": 1.0, "Tue": 1.0}), partial=True)) == 3


@pytest.mark.parametrize("capacity", [1, 4, 7, 100])
def test_edge_coloring_takes_the_colors_that_the_capacity_needs(capacity):
    G = nx.complete_graph(12)
    rounds = nxi.edge_coloring(G, capacity=capacity, seed=0)
    k = max(11, -(-66 // capacity))
    assert (len(rounds), set(rounds.values())) == (66, set(range(k)))
    assert fits(rounds, dict.fromkeys(G.edges, range(k)), capacity)
    assert nxi.edge_coloring(G, capacity=capacity, initial=rounds) == rounds


def test_too_few_colors_for_the_capacity():
    G = nx.complete_graph(8)
    with pytest.raises(nxi.ColoringImpossible, match=r"allows 27 .*num_colors=10 always"):
        nxi.edge_coloring(G, num_colors=9, capacity=3)
    with pytest.raises(nxi.ColoringImpossible, match="capacity must be at least 1"):
        nxi.edge_coloring(G, capacity=0)
    for k, capacity, kept in (9, 3, 27), (5, None, 20), (0, None, 0), (None, 0, 0):
        some = nxi.edge_coloring(G, num_colors=k, capacity=capacity, partial=True, balanced=True)
        assert (len(some), fits(some, dict.fromkeys(G.edges, range(9)), capacity)) == (kept, True)


def test_long_ranges_have_room_for_all():
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(300))
    lists = {e: range(e[0] % 7, 10**9) for e in G.edges}
    for capacity in 1, dict.fromkeys(range(20), 0):
        slots = color(G, lists, capacity=capacity)
        assert (len(slots), fits(slots, lists, capacity)) == (300, True)


@pytest.mark.slow
def test_the_optimum_of_an_overbooked_graph():
    G = nx.gnm_random_graph(50, 130, seed=1)
    assert len(color(G, 7, partial=True, seed=0)) == 121
    assert len(nxi.edge_coloring(G, num_colors=7, partial=True, seed=0)) == 121


def test_a_fixed_edge_goes_first_and_then_an_old_one():
    G = nx.star_graph(4)
    lists = dict.fromkeys(G.edges, ("a", "b")) | {(0, 4): ["a"]}
    for seed in range(5):
        some = color(G, lists, partial=True, initial={(0, 2): "b"}, seed=seed)
        assert some == {(0, 2): "b", (0, 4): "a"}
    assert color(G, lists | {(0, 4): []}, partial=True, fallback=False).keys() < set(G.edges)


def test_one_room_less_moves_few_edges():
    G = nx.complete_graph(12)
    old = color(G, 24, capacity=3, seed=1)
    capacity = dict.fromkeys(range(24), 3) | {old[0, 1]: 0}
    new = color(G, 24, capacity=capacity, initial=old, seed=1)
    assert (len(new), fits(new, dict.fromkeys(G.edges, range(24)), capacity)) == (66, True)
    assert sum(new[e] != old[e] for e in old) == 3


@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
def test_tables_and_their_check(make):
    table = make({"source": [0, 2, 4], "target": [1, 3, 5], "free": [["a"], ["a"], ["a", "b"]]})
    slots = color(table, "free", capacity=1, partial=True)
    assert Counter(as_list(slots)) == {"a": 1, "b": 1, None: 1}
    assert nxi.is_edge_coloring(table, slots, "free", capacity=1, partial=True)
    assert not nxi.is_edge_coloring(table, slots, "free", capacity=1)
    assert not nxi.is_edge_coloring(table, slots, "free", capacity={"b": 0}, partial=True)
    assert not nxi.is_edge_coloring(table, ["b", None, None], "free", partial=True)


def test_matrices_and_their_check():
    A, lists = nx.to_scipy_sparse_array(nx.path_graph(4)), np.array([[5], [5], [5]])
    slots = nxi.sparse.list_edge_coloring(A, lists, partial=True)
    assert slots.tolist() == [5, -1, 5]
    assert nxi.is_edge_coloring(A, slots, lists, partial=True)
    for wrong, capacity in (slots, 1), ([5, 5, -1], None), ([4, -1, -1], None):
        assert not nxi.is_edge_coloring(A, wrong, lists, capacity=capacity, partial=True)
    assert sorted(nxi.sparse.edge_coloring(A, capacity=1)) == [0, 1, 2]
    assert not nxi.is_edge_coloring(nx.path_graph(2), {(5, 6): 0}, partial=True)


@pytest.mark.parametrize(
    ("capacity", "error", "cause"),
    [
        (-1, ValueError, "whole number from 0, not -1"),
        (1.5, ValueError, "whole number from 0, not 1.5"),
        (np.nan, ValueError, "whole number"),
        ("2", TypeError, "must be an int"),
        (defaultdict(int), TypeError, "defaultdict"),
        ({0: -2}, ValueError, "capacity of the colour 0"),
        ({"0": 1}, ValueError, "none of the listed colours.*'0'.*such as 0"),
    ],
)
def test_a_bad_capacity(capacity, error, cause):
    with pytest.raises(error, match=cause):
        color(nx.path_graph(4), 3, capacity=capacity)
    with pytest.raises(error, match=cause.split(" of the")[0]):
        nxi.is_edge_coloring(nx.path_graph(2), {(0, 1): 0}, capacity=capacity)


def test_the_extremes_of_a_capacity():
    G = nx.Graph([(0, 1), (2, 3), (4, 5)])
    assert sorted(color(G, capacity=1).values()) == [0, 1, 2]
    assert len(color(G, 1, capacity=10**400)) == 3
    with pytest.raises(nxi.ColoringImpossible, match="lists has capacity 0"):
        color(G, range(40, 10**9), capacity=0)


def peak_bytes(call):
    tracemalloc.start()
    result = call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return result, peak


@pytest.mark.parametrize(
    "make",
    [
        budgets.distant_ranges_with_a_capacity,
        budgets.shifted_ranges_with_a_capacity,
        budgets.ranges_of_two_steps,
        budgets.shifted_ranges_of_three_steps,
    ],
)
def test_long_ranges_take_linear_memory(make, set_compiled):
    set_compiled(True)
    make(2000).outcome()  # compiles
    case = make(10_000)
    coloring, peak = peak_bytes(case.outcome)
    assert len(coloring) == 10_000
    assert fits(coloring, case.lists, case.options.get("capacity"))
    assert peak < 2000 * 10_000


def test_a_cut_range_has_room_beside_those_that_fill_its_start():
    """The short lists fill the colours to 299, so the others need 50 beyond."""
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(400))
    kinds = [range(i, 10**9, 1 + i % 2) for i in range(100)] + [range(200)] * 200
    lists = dict(zip(G.edges, kinds + [[c] for c in range(200, 300)]))
    slots = color(G, lists, capacity=1, seed=0)
    assert (len(slots), fits(slots, lists, 1)) == (400, True)


def test_edges_that_find_no_color_do_not_each_search_a_long_list(monkeypatch, set_compiled):
    set_compiled(False)
    looks, first_that_fits = [], extend._first_that_fits
    monkeypatch.setattr(extend, "LOOKS_IN_VAIN", 0)
    monkeypatch.setattr(
        extend, "_first_that_fits", lambda *x: looks.append(x[-1]) or first_that_fits(*x)
    )
    case = budgets.star_with_half_the_colors(2000)
    some = case.outcome(time_limit=0.5)
    assert sorted(some.values()) == list(range(1000))
    assert 0 < looks.count(1000) < 1300  # of which 1,000 succeed at once


def test_a_fixed_edge_is_not_left_out_for_one_whose_other_color_is_closed():
    lists = {(0, 1): [0], (2, 3): [0, 1], (4, 5): [0]}
    G, old = nx.Graph(list(lists)), dict.fromkeys(lists, 0)
    for seed in range(10):
        some = color(G, lists, capacity={0: 2, 1: 0}, partial=True, initial=old, seed=seed)
        assert some == {(0, 1): 0, (4, 5): 0}


def test_old_colors_give_way_to_one_edge_more():
    lists = {(0, 1): [1, 0], (0, 3): [0, 1], (0, 2): [0], (2, 3): [0]}
    G, old = nx.Graph(list(lists)), {(0, 1): 1, (0, 3): 0}
    for seed in range(30):
        some = color(G, lists, partial=True, initial=old, seed=seed)
        assert some == {(0, 1): 0, (0, 3): 1, (3, 2): 0}


def test_a_proof_and_its_partial_colouring_heed_the_capacity():
    G = nx.complete_graph(5)
    with pytest.raises(nxi.ColoringImpossible, match="allows 4 of them") as proof:
        nxi.edge_coloring(G, num_colors=4, capacity=1)
    assert len(proof.value.edges) == 5
    assert sorted(proof.value.partial.values()) == [0, 1, 2, 3]


def test_a_huge_old_color_costs_nothing():
    G, options = nx.cycle_graph(5), {"num_colors": 10**8, "capacity": 1}
    nxi.edge_coloring(G, initial={(0, 1): 99}, **options)  # loads what it needs
    new, peak = peak_bytes(lambda: nxi.edge_coloring(G, initial={(0, 1): 10**8 - 1}, **options))
    assert new[0, 1] == 10**8 - 1
    assert sorted(new.values()) == [0, 1, 2, 3, 10**8 - 1]
    assert peak < 10**6


def test_a_count_that_also_rests_on_the_nodes_says_so():
    with pytest.raises(nxi.ColoringImpossible, match="with no two at one node, allows 3 of"):
        color(nx.cycle_graph(4), 2, capacity={0: 1})
