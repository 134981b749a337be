"""Repairing an earlier colouring."""

import math
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from benchmarks import budgets, schedules
from nx_introvert._core.coloring import fewest
from nx_introvert._core.coloring.search import repair
from nx_introvert._core.coloring.theorems import palette

from .. import definitions as d
from ..helpers import graphs, random_lists, schedule
from .test_edge_coloring import promise

color = nxi.list_edge_coloring
KINDS = (nx.Graph, nx.MultiGraph, nx.MultiDiGraph)


def changes(old, new):
    return sum(old.get(e) != c for e, c in new.items())


@given(graphs(KINDS), st.integers(0, 99), st.booleans())
def test_a_valid_one_comes_back_unchanged(G, seed, fallback):
    size = 2 * d.max_degree(G)
    old = color(G, random_lists(G, size, size + 9, seed), seed=seed)
    for lists in (size + 9, 10**20, lambda e: range(old[e] % 3, 999, 3), lambda e: [old[e], -1]):
        assert color(G, lists, initial=old, fallback=fallback) == old
    assert nxi.edge_coloring(G, num_colors=size + 9, initial=old) == old
    for balanced in (False, True):
        old = nxi.edge_coloring(G, balanced=balanced, seed=seed)
        assert nxi.edge_coloring(G, balanced=balanced, initial=old, time_limit=1) == old


@pytest.mark.filterwarnings("ignore:initial .* is ignored", "ignore:initial has the colours 1 to")
@given(graphs(KINDS), st.randoms(use_true_random=False))
def test_the_guarantees_hold_whatever_it_contains(G, rng):
    junk = [0, 0, 1, 2, 3, 5.0, -1, 10**30, "red", None, math.nan, (1, 2)]
    old = {e: rng.choice(junk) for e in G.edges if rng.random() < 0.8} | {("gone", 0): 1}
    size = 3 * d.max_degree(G) // 2
    lists = random_lists(G, size, size + 1)
    assert d.colors_all(G, color(G, lists, initial=old, time_limit=0), lists)
    for balanced in (False, True):
        new = nxi.edge_coloring(G, initial=old, balanced=balanced)
        assert d.colors_all(G, new, dict.fromkeys(G.edges, range(promise(G))))


def test_the_theorems_still_stand_behind_a_repair(monkeypatch):
    monkeypatch.setattr("nx_introvert._core.coloring.search.repair.REPAIR_STEPS", 0)
    monkeypatch.setattr("nx_introvert._core.coloring.ladder.REPAIR_STEPS", 0)
    G = nx.complete_bipartite_graph(12, 12)
    old, lists = dict.fromkeys(G.edges, 0), random_lists(G, 12, 13)
    assert d.colors_all(G, color(G, lists, initial=old, time_limit=0), lists)
    assert max(nxi.edge_coloring(G, initial=old).values()) == 11


def test_compiled_and_interpreted_agree(set_compiled, monkeypatch):
    monkeypatch.setattr("nx_introvert._core.coloring.search.repair.PATIENCE_TRIES", 20)
    G, lists = school(0)
    old, results = dict.fromkeys(G.edges, 0) | dict(list(color(G, lists, seed=0).items())[9:]), []
    for compiled in (True, False):
        set_compiled(compiled)
        results.append(color(G, lists, initial=old, seed=0))
    assert results[0] == results[1]


def test_other_forms():
    G = nx.path_graph(4)
    old = {(1, 0): "b", (2, 1): "c", (3, 2): "a"}
    assert list(color(G, list("abc"), initial=pd.Series(old)).values()) == list("bca")
    A = nx.to_scipy_sparse_array(G)
    for lists in (10**9, np.array([[0, 7, 10**8]] * 3)):
        assert nxi.sparse.list_edge_coloring(A, lists, initial=[10**8, -1, 7]).tolist() == [
            10**8,
            0,
            7,
        ]
    assert nxi.sparse.edge_coloring(A, initial=np.array([1, -1, -1])).tolist() == [1, 0, 1]
    with pytest.raises(ValueError, match="each of the 3 edges, but has 2"):
        nxi.sparse.edge_coloring(A, initial=[0, 1])
    with pytest.raises(ValueError, match="two different"):
        nxi.edge_coloring(G, initial={(0, 1): 0, (1, 0): 1})


def test_a_new_edge_changes_only_a_path():
    G = nx.Graph([(0, 1), (2, 3), (3, 4), (4, 5)])
    old = {(0, 1): 0, (2, 3): 1, (3, 4): 0, (4, 5): 1}
    G.add_edge(1, 2)
    assert nxi.edge_coloring(G, initial=old) == old | {(0, 1): 1, (1, 2): 0}


@pytest.mark.parametrize("length", [1, 1000])
def test_a_spare_color_is_used_before_an_edge_changes(length):
    G = nx.path_graph(2 * length + 2)
    old = {(v, v + 1): v % 2 for v in range(length)}
    old |= {(v, v + 1): (v + 1) % 2 for v in range(length + 1, 2 * length + 1)}
    new = nxi.edge_coloring(G, num_colors=3, initial=old)
    assert new == old | {(length, length + 1): 2}
    G.add_edges_from(nx.cycle_graph("abc").edges)  # so that three are guaranteed
    assert old.items() <= nxi.edge_coloring(G, initial=old).items()


def test_no_spare_color_is_used_where_it_saves_no_change():
    G = nx.complete_graph(8)
    new = nxi.edge_coloring(G, num_colors=13, initial={(0, 1): 0}, seed=0)
    assert (new[0, 1], max(new.values())) == (0, 6)


def school(seed):
    """Eight classes, each busy in 10 of 12 periods, and teachers who are free in most."""
    G, rng = nx.MultiGraph(), random.Random(seed)
    busy = [(c, t, p) for p in range(10) for c, t in enumerate(rng.sample(range(8, 20), 8))]
    free = {t: {p for p in range(12) if rng.random() < 0.7} for t in range(8, 20)}
    for c, t, p in busy:
        free[t].add(p)
        G.add_edge(c, t)
    return G, {e: sorted(free[max(e[:2])]) for e in G.edges}


PUBLIC = ["league-IF2", "school-BR-SA-00", "school-FI-MP-06", "school-IT-I4-96"]


@pytest.mark.parametrize("name", [None, *(pytest.param(x, marks=pytest.mark.slow) for x in PUBLIC)])
def test_few_edges_change_after_slots_are_barred(name):
    ours = least = 0
    for seed in range(30):
        instance = schedule(name) if name else school(seed)
        old = color(*instance, seed=seed)
        G, lists = schedules.barred(instance, old, 5, seed)
        try:
            new = color(G, lists, initial=old, seed=seed)
        except nxi.ColoringImpossible:
            continue
        assert d.colors_all(G, new, lists)
        ours, least = ours + changes(old, new), least + schedules.fewest_changes((G, lists), old)
        if least > 12:
            break
    assert 0 < least <= ours <= 1.5 * least


def test_a_detour_never_changes_more_edges(monkeypatch, set_compiled):
    """The barred edge must take a neighbour's colour, and that one may disturb a third."""
    set_compiled(False)
    changed, detour = [], repair.detour

    def watched(state, *args):
        outcome = detour(state, *args)
        changed.append(np.count_nonzero(state.partial.color != np.arange(12)))
        assert changed[-1] == min(changed)
        return outcome

    G = nx.star_graph(12)
    old = {e: e[1] - 1 for e in G.edges}
    lists = dict.fromkeys(G.edges, range(13)) | {(0, 1): range(1, 12)}
    monkeypatch.setattr(repair, "detour", watched)
    monkeypatch.setattr(repair, "HEAT", 0.5)  # so that most detours are long
    assert changes(old, color(G, lists, initial=old, seed=0)) == 2
    assert len(changed) > 100


def test_a_repair_builds_no_layers_that_it_does_not_need():
    G = nx.path_graph(5200)
    old = {e: e[0] % 2 for e in G.edges}
    assert color(G, initial=old, method="recursive") == old
    with pytest.raises(ValueError, match="5,000"):
        color(G, method="recursive")


@pytest.mark.slow
@pytest.mark.parametrize(
    "make", [budgets.seven_nodes_grown_by_half, budgets.seven_nodes_with_one_old_color]
)
def test_a_heavy_multigraph_is_mended_in_few_steps(monkeypatch, set_compiled, make):
    set_compiled(True)
    case, steps, mend = make(60_000), [], palette.mend
    monkeypatch.setattr(repair, "REPAIR_STEPS", 0)
    monkeypatch.setattr(fewest, "STEPS_PER_EDGE", 10)
    monkeypatch.setattr(palette, "mend", lambda *x: steps.append(mend(*x)))
    assert d.colors_all(case.G, case.outcome(), dict.fromkeys(case.G.edges, range(promise(case.G))))
    assert 0 < max(steps) < 20 * 60_000


@pytest.mark.parametrize("balanced", [False, True])
@pytest.mark.parametrize("capacity", [None, 100])
def test_the_promised_number_of_colors_needs_no_search(balanced, capacity):
    G, rng = nx.cycle_graph(200), random.Random(0)
    old = {e: rng.randrange(2) for e in G.edges}
    options = {"balanced": balanced, "capacity": capacity, "time_limit": 0, "seed": 1}
    new = nxi.edge_coloring(G, num_colors=2, initial=old, **options)
    assert d.colors_all(G, new, dict.fromkeys(G.edges, range(2)))
