"""Short lists: a colouring, or a proof that names the edges in conflict."""

import pickle
import random
import tracemalloc
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
import scipy.optimize

import nx_introvert as nxi
from benchmarks import schedules
from nx_introvert._core.coloring.greedy import eviction
from nx_introvert._core.coloring.search import (
    budget,
    counting,
    lp_bound,
    pieces,
    regions,
    rungs,
    solve,
)
from nx_introvert._core.coloring.theorems import palette

from .. import definitions as d
from ..helpers import schedule

color = nxi.list_edge_coloring


def conflict(function, *args, **options):
    with pytest.raises(nxi.ColoringImpossible) as proof:
        function(*args, **{"seed": 0} | options)
    return proof.value


def assert_minimal(edges, lists):
    own = {e: lists[e] for e in edges}
    if len(own) > 14:  # too many to try everything
        assert schedules.fewest_changes((None, own), dict.fromkeys(own)) is None
        return
    assert not d.colorable(own)
    assert all(d.colorable({f: x for f, x in own.items() if f != e}) for e in own)


def short_lists(rng, most):
    n = rng.randint(3, 4 + most // 3)
    kind = rng.choice([nx.MultiGraph, nx.MultiDiGraph])
    G = kind([rng.sample(range(n), 2) for _ in range(rng.randint(2, most))])
    pool = range(d.max_degree(G) + rng.randint(0, 1))
    longest = rng.randint(2, max(2, len(pool)))
    return G, {
        e: rng.sample(pool, min(len(pool), rng.randint(longest // 2, longest))) for e in G.edges
    }


def outcomes(seeds, most):
    for seed in seeds:
        G, lists = short_lists(random.Random(seed), most)
        try:
            assert d.colors_all(G, color(G, lists, seed=seed), lists)
            yield "coloured"
        except nxi.ColoringImpossible as proof:
            assert_minimal(proof.edges, lists)
            yield "searched" if isinstance(proof, nxi.ColoringNotFound) else "overloaded"


def test_the_tests_own_search():
    triangle = dict.fromkeys(nx.cycle_graph(3).edges, "ab")
    assert not d.colorable(triangle)
    assert d.colorable(triangle | {(0, 1): "ac"})


def test_random_multigraphs_are_all_decided(set_compiled):
    set_compiled(True)
    assert len(set(outcomes(range(120), 40))) == 3


def test_clause_learning_alone(monkeypatch):
    monkeypatch.setattr(eviction, "MAX_ROUNDS", 0)
    monkeypatch.setattr(rungs, "LOCAL_STEPS_PER_HOLE", 0)
    monkeypatch.setattr(solve, "walk", lambda *_, **__: [])
    monkeypatch.setattr(solve, "_long_walks", lambda color, *_: color)
    monkeypatch.setattr(pieces, "require_fractional_cover", lambda *_: None)
    assert len(set(outcomes(range(150), 14))) == 3
    assert len(conflict(color, nx.petersen_graph(), 3).edges) >= 12


@pytest.mark.parametrize("status", [0, 1, 2])
def test_a_solvers_trouble_is_no_proof(monkeypatch, status):
    calls = []

    def faulty(_, __, room, **___):
        calls.append(1)
        return SimpleNamespace(status=status, ineqlin=SimpleNamespace(marginals=-room))

    monkeypatch.setattr(budget, "DEFAULT_STEPS", 2 * 10**7)
    monkeypatch.setattr(pieces, "solve_clauses", lambda *_: None)
    monkeypatch.setattr(scipy.optimize, "linprog", faulty)
    with pytest.raises(nxi.ColoringNotFound, match="pass time_limit") as failure:
        color(nx.petersen_graph(), 3, seed=0)
    assert calls
    assert not isinstance(failure.value, nxi.ColoringImpossible)


def test_a_proof_by_the_linear_program(monkeypatch):
    monkeypatch.setattr(pieces, "solve_clauses", lambda *_: None)
    proofs = []

    def watched(*args):
        proofs.append(True)
        lp_bound.require_fractional_cover(*args)
        proofs.pop()

    monkeypatch.setattr(pieces, "require_fractional_cover", watched)
    # At each end of the middle edge, three other edges need the colours 0 to 2 or 3 to 5.
    lists = {(0, v): [0, 1, 2] for v in "abc"} | {(1, v): [3, 4, 5] for v in "xyz"}
    lists[0, 1] = range(6)
    G = nx.Graph(list(lists))
    assert len(conflict(color, G, lists).edges) == 7
    assert proofs


@pytest.mark.parametrize("teams", [8, 10, 12, 14, 16])
def test_leagues(teams):
    for seed in range(20):
        G, lists = schedules.league(teams, seed)
        assert d.colors_all(G, color(G, lists, seed=seed), lists)


def test_a_star_whose_long_lists_come_first():
    G = nx.star_graph(20_000)
    lists = {e: range(40_000 if e[1] <= 10_000 else 10_000) for e in G.edges}
    assert d.colors_all(G, color(G, lists, seed=0), lists)


@pytest.mark.parametrize(
    ("G", "k", "needed", "reason"),
    [
        (
            nx.cycle_graph("abc"),
            2,
            3,
            "3 edges among the nodes 'a', 'b', 'c' list only 0, 1 between",
        ),
        (nx.complete_graph(9), 8, 33, "serve at most 4"),
        (nx.complete_graph(15), 14, 99, "serve at most 7"),
        (nx.petersen_graph(), 3, 12, "has a clash"),
        (schedules.flower_snark(15), 3, None, "has a clash"),
        (nx.star_graph(4), 3, 4, "node 0 has 4 edges, but at most 3"),
    ],
)
def test_too_few_colors_are_proved_so(G, k, needed, reason):
    for error in conflict(color, G, k), conflict(nxi.edge_coloring, G, num_colors=k):
        error = pickle.loads(pickle.dumps(error))
        assert isinstance(error, nx.NetworkXUnfeasible)
        assert reason in str(error)
        assert len(error.edges) == (needed or len(error.edges))
        if len(error.edges) < 20:
            assert_minimal(error.edges, dict.fromkeys(G.edges, range(k)))


def test_a_proof_is_still_caught_as_a_failed_search():
    with pytest.raises(nxi.ColoringNotFound) as failure:
        color(nx.cycle_graph(3), ["early", "late"], seed=0)
    assert (len(failure.value.partial), len(failure.value.uncolored)) == (2, 1)


def test_an_overloaded_node_names_the_fewest_edges():
    G = nx.star_graph(9)
    lists = dict.fromkeys(G.edges, tuple("abcdefghi")) | {(0, v): ("a", "b") for v in (2, 4, 6, 8)}
    error = conflict(color, G, lists)
    assert str(error).endswith("(0, 2), (0, 4), (0, 6) list only 'a', 'b' between them")
    assert conflict(color, G, lists | {(0, 3): []}).edges == [(0, 3)]


def latin_square(n, holes, seed):
    G, rng = nx.complete_bipartite_graph(n, n), random.Random(seed)
    full = color(G, {e: rng.sample(range(n), 2 * n // 3 + 2) for e in G.edges}, seed=seed)
    blank = set(rng.sample(list(full), holes))
    return G, {e: range(n) if e in blank else [full[e]] for e in full}


def test_advice_names_the_fixed_edges_and_can_be_followed():
    G, lists = latin_square(25, 260, 0)
    with pytest.raises(nxi.ColoringNotFound, match=r"time_limit.*365 edges are fixed") as failure:
        color(G, lists, time_limit=0, seed=0)
    assert d.colors_all(G, color(G, lists, initial=failure.value.partial, time_limit=60), lists)


def test_giving_up_returns_the_best_colouring_and_not_the_last(monkeypatch):
    G, lists = latin_square(25, 260, 0)
    with pytest.raises(nxi.ColoringNotFound) as unsearched:
        color(G, lists, time_limit=0, seed=0)
    monkeypatch.setattr(budget, "DEFAULT_STEPS", 10**5)
    monkeypatch.setattr(rungs, "LOCAL_STEPS_PER_HOLE", 0)
    monkeypatch.setattr(regions, "solve_part", lambda part, *_: part.no_colors())
    with pytest.raises(nxi.ColoringNotFound) as searched:
        color(G, lists, seed=0)
    assert searched.value.partial == unsearched.value.partial


def test_one_seed_gives_one_search(set_compiled):
    G, lists = latin_square(14, 110, 1)
    results = []
    for compiled in (True, False):
        set_compiled(compiled)
        results.append([color(G, lists, seed=1), conflict(color, nx.petersen_graph(), 3).edges])
    assert results[0] == results[1]


def test_a_small_hard_part_of_a_large_graph(monkeypatch):
    sizes, simplified = [], counting.simplified
    monkeypatch.setattr(counting, "simplified", lambda x: sizes.append(x.m) or simplified(x))
    for hard, lists in schedules.league(16, 0), (nx.petersen_graph(), {}):
        G = nx.compose(hard, nx.grid_2d_graph(200, 200))
        G.add_edge(0, (0, 0))
        lists = dict.fromkeys(G.edges, range(20, 25)) | (
            lists or dict.fromkeys(hard.edges, range(3))
        )
        if len(hard) == 16:
            assert d.colors_all(G, color(G, lists, seed=0), lists)
        else:
            assert_minimal(conflict(color, G, lists).edges, lists)
    assert 0 < max(sizes) < 5000


def test_a_dense_graph_gets_no_table_of_options():
    G = nx.complete_graph(301)
    conflict(nxi.edge_coloring, nx.complete_graph(41), num_colors=40, time_limit=0.2)  # compiles
    tracemalloc.start()
    error = conflict(nxi.edge_coloring, G, num_colors=300, time_limit=5)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(error.edges) > 300 * 150
    assert peak < 1000 * G.number_of_edges()


def test_local_search_serves_where_the_table_would_be_too_large(monkeypatch):
    monkeypatch.setattr(eviction, "MAX_ROUNDS", 0)
    monkeypatch.setattr(rungs, "LOCAL_STEPS_PER_HOLE", 0)
    monkeypatch.setattr(counting, "MAX_OPTIONS", 0)
    G = nx.complete_graph(12)
    lists = {e: range(sum(e) % 2, 12 + sum(e) % 2) for e in G.edges}
    assert d.colors_all(G, color(G, lists, seed=0), lists)


def test_a_time_limit_goes_on_towards_delta(monkeypatch):
    monkeypatch.setattr(palette, "STEPS_CEILING", -(10**6))
    G = nx.complete_graph(20)
    G.remove_edges_from([(0, 1), (2, 7), (3, 11)])
    counts = [len(set(nxi.edge_coloring(G, time_limit=t, seed=0).values())) for t in (None, 60)]
    assert counts == [20, 19]
    assert max(nxi.edge_coloring(nx.petersen_graph(), time_limit=np.inf).values()) == 3


@pytest.mark.parametrize("limit", [-1, "3", float("nan"), True])
def test_a_bad_time_limit(limit):
    for function in color, nxi.edge_coloring:
        with pytest.raises((TypeError, ValueError), match="time_limit"):
            function(nx.path_graph(3), time_limit=limit)


@pytest.mark.parametrize(
    "name",
    [
        *(
            "league-IF2",
            "league-ITC2021-Early-1",
            "lsc-50-60-1",
            "qg-60",
            "qwh-18-120",
            "qwh-30-316",
        ),
        *("qwh-40-528", "qwh-70-2450", "school-BR-SA-00", "school-FI-MP-06", "school-IT-I4-96"),
    ],
)
def test_public_schedules(name):
    G, lists = schedule(name)
    assert d.colors_all(G, color(G, lists, seed=0), lists)


@pytest.mark.parametrize("name", ["league-IF1", "league-IF14", "snark-36"])
def test_public_schedules_that_are_impossible(name):
    G, lists = schedule(name)
    own = {e: lists[e] for e in conflict(color, G, lists).edges}
    assert len(own) < len(lists) / 2
    assert schedules.fewest_changes((G, own), dict.fromkeys(own)) is None


def test_advice_counts_the_shortest_lists():
    advice = "3 edges have only 2 colours to choose from. Lists of 3 colours always succeed"
    with pytest.raises(nxi.ColoringNotFound, match=advice):
        color(nx.cycle_graph(3), 2, time_limit=0)
