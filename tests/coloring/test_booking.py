"""Capacities and partial colourings, against an integer program that shares nothing with them."""

import random
from collections import Counter, defaultdict

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

import nx_introvert as nxi
from benchmarks import schedules
from nx_introvert._core.coloring.search import solve

from ..helpers import LIBRARIES, as_list

color = nxi.list_edge_coloring


def limit_of(capacity, c):
    if isinstance(capacity, dict):
        return capacity.get(c, np.inf)
    return np.inf if capacity is None else capacity


def fits(coloring, lists, capacity):
    slots = [(v, c) for e, c in coloring.items() for v in set(e[:2])]
    within = all(k <= limit_of(capacity, c) for c, k in Counter(coloring.values()).items())
    return (
        within and len(set(slots)) == len(slots) and all(c in lists[e] for e, c in coloring.items())
    )


def most(lists, capacity):
    options = [(e, c) for e in lists for c in lists[e]]
    if not options:
        return 0
    rows = [([f == e for f, _ in options], 1) for e in lists]
    for v, c in {(v, c) for e, c in options for v in e[:2]}:
        rows.append(([v in e[:2] and d == c for e, d in options], 1))
    for c in {c for _, c in options}:
        rows.append(([d == c for _, d in options], limit_of(capacity, c)))
    matrix, upper = zip(*rows)
    ones, limits = np.ones(len(options)), LinearConstraint(np.array(matrix, float), 0, upper)
    return round(-milp(-ones, integrality=ones, bounds=Bounds(0, 1), constraints=limits).fun)


def small_instance(seed):
    rng = random.Random(seed)
    n, k = rng.randint(5, 9), rng.randint(4, 7)
    G = nx.MultiGraph([(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(6, 12))])
    lists = {e: rng.sample(range(k), rng.choice([1, 2, 3, 3, 4])) for e in G.edges}
    listed = sorted({c for own in lists.values() for c in own})
    return G, lists, rng.choice([2, 2, 3, {c: rng.randint(0, 3) for c in listed[1:]}])


def test_the_tests_own_check_rejects():
    lists = {(0, 1): [0, 1], (1, 2): [0, 1], (3, 4): [0]}
    assert fits({(0, 1): 0, (3, 4): 0}, lists, 2)
    for wrong in {(0, 1): 0, (3, 4): 0}, {(0, 1): 1, (1, 2): 1}, {(3, 4): 1}:
        assert not fits(wrong, lists, {0: 1})


def agrees_with_the_integer_program(seed):
    G, lists, capacity = small_instance(seed)
    best = most(lists, capacity)
    some = color(G, lists, capacity=capacity, partial=True, seed=seed)
    assert fits(some, lists, capacity)
    assert len(some) == best
    assert nxi.is_edge_coloring(G, some, lists, capacity=capacity, partial=True)
    assert color(G, lists, capacity=capacity, partial=True, initial=some, seed=0) == some
    if best == len(lists):
        whole = color(G, lists, capacity=capacity, seed=seed)
        assert (len(whole), fits(whole, lists, capacity)) == (best, True)
        return
    with pytest.raises(nxi.ColoringImpossible) as proof:
        color(G, lists, capacity=capacity, seed=seed)
    conflict = {e: lists[e] for e in proof.value.edges}
    assert most(conflict, capacity) < len(conflict)


@pytest.mark.parametrize("seed", [*range(20), 380, 548, 613])
def test_results_and_proofs(seed):
    agrees_with_the_integer_program(seed)


@pytest.mark.parametrize(("teams", "rooms"), [(8, 2), (10, 3), (12, 3), (16, 5)])
def test_a_league_with_just_enough_rooms(teams, rooms):
    G, lists = schedules.league_with_rooms(teams, rooms, 1)
    slots = color(G, lists, capacity=rooms, seed=1)
    assert (len(slots), fits(slots, lists, rooms)) == (G.size(), True)


def test_clause_learning_alone_keeps_to_the_rooms(monkeypatch):
    monkeypatch.setattr(solve, "pack", lambda part, color, *_: color)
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
