"""Timetables and leagues under limits; even classes; and different draws."""

import contextlib
import itertools
import pickle
import random
import tracemalloc
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from benchmarks import schedules, timetables
from nx_introvert import Limit
from nx_introvert._core.coloring.search import budget, pieces, rungs, solve
from nx_introvert._core.coloring.state.limits import Limit as CoreLimit
from nx_introvert._core.coloring.state.lists import one_palette
from nx_introvert._core.coloring.state.problem import Problem
from nx_introvert._core.graph import Edges
from nx_introvert._jobs import coloring as jobs

from ..helpers import schedule
from .oracle import fits

color = nxi.list_edge_coloring


def rules_of(timetable):
    return [
        lambda e, c, rule=rule: {
            (group, period): rule.at_most
            for group in rule.groups(e)
            for period in (rule.periods(c) if rule.periods else [c])
        }
        for rule in timetable.rules
    ]


def solves(timetable, **options):
    G, lists, _ = timetable
    found = color(G, lists, limits=timetable.limits(), seed=1, **options)
    assert fits(found, lists, None, rules_of(timetable))
    return found if len(found) == len(lists) else None


@pytest.mark.parametrize(
    "make",
    [
        lambda: timetables.double_round_robin(12, running=2),
        lambda: timetables.double_round_robin(20, running=2),
        lambda: timetables.planted_school(20, 0),
        lambda: timetables.joint_school(0),
        lambda: timetables.joint_school(0, away=0.3, doubles=0.3),
        lambda: timetables.one_court(12),
        lambda: timetables.just_enough_rooms(12, 3, 0),
    ],
)
def test_leagues_and_schools(make, set_compiled):
    set_compiled(True)
    assert solves(make())


def test_compiled_and_interpreted_agree(set_compiled):
    results = []
    for compiled in (True, False):
        set_compiled(compiled)
        results.append(solves(timetables.one_court(6), balanced=True))
    assert results[0] == results[1] is not None


def test_the_public_schools():
    schedule("school-IT-I4-96")  # or skips
    assert solves(timetables.public_school("school-FI-MP-06", slots_a_day=7, at_most=2))
    with pytest.raises(nxi.ColoringImpossible, match=r"room for 15 .* 16 of its 18"):
        solves(timetables.public_school("school-IT-I4-96", slots_a_day=6, at_most=3), time_limit=0)


def test_clause_learning_alone_keeps_the_limits(monkeypatch):
    for module in rungs, solve:
        monkeypatch.setattr(module, "local_search", lambda part, color, *_: color)
    assert solves(timetables.double_round_robin(6, running=2))


@pytest.mark.parametrize("seed", range(3))
def test_a_repair_under_limits_succeeds_and_changes_few_edges(seed, set_compiled):
    """No class has a slot to spare, so short detours fail."""
    set_compiled(True)
    school = timetables.planted_school(12, seed)
    old = solves(school)
    assert solves(school, initial=old) == old
    first = next(iter(old))  # whose teacher is now away then
    lists = {e: set(x) - {old[first]} if e[1] == first[1] else x for e, x in school.lists.items()}
    new = solves(school._replace(lists=lists), initial=old)
    assert 0 < sum(new[e] != old[e] for e in old) <= len(old) / 5


def day(slot):
    return slot[0]


def three_running(r):
    return range(r - 2, r + 1)


@pytest.mark.parametrize(
    ("edges", "lists", "limit", "message"),
    [
        (
            [("Ann", "7a")] * 3,
            [(d, h) for d in ["Mon", "Tue"] for h in range(3)],
            Limit(1, "pair", per=day),
            r"^Limit\(1, 'pair', per=day\) cannot be met for the group \('Ann', '7a'\): there is "
            "room for 2 edges in the colours of the periods 'Mon', 'Tue', but at least 3 of its 3",
        ),
        (  # Monday has only one slot, which counts for less than its limit
            [("Ann", c) for c in "abcd"],
            [("Mon", 1), *(("Tue", h) for h in range(5))],
            Limit(2, "source", per=day),
            "the group 'Ann': there is room for 3 ",
        ),
        (
            [("A", v) for v in range(21)],
            30,
            Limit(2, "source", per=three_running),
            "the group 'A': there is room for 20 ",
        ),
        ([(0, 1), (2, 3)], ["x"], Limit(1), r"^Limit\(1\) cannot be met: .* the colour 'x'"),
    ],
)
def test_counting_needs_no_search(edges, lists, limit, message):
    G = nx.MultiDiGraph(edges)
    with pytest.raises(nxi.ColoringImpossible, match=message) as proof:
        color(G, lists, limits=[Limit(9, "target"), limit], time_limit=0)
    assert len(proof.value.edges) == len(edges)
    assert 0 < len(proof.value.partial) < len(edges)
    assert nxi.is_edge_coloring(G, proof.value.partial, lists, limits=[limit], partial=True)


def test_a_conflict_that_no_count_shows_names_the_limit_that_it_needs():
    lists = {("A", 1): [1], ("A", 2): [2, 3], ("A", 3): [2, 3], ("B", 4): [0, 1], ("B", 5): [0, 9]}
    limits = [Limit(2, "source", per=three_running), Limit(2, per={0: 0, 1: 1, 2: 2, 3: 2, 9: 1})]
    with pytest.raises(nxi.ColoringImpossible) as proof:
        color(nx.DiGraph(list(lists)), lists, limits=limits)
    wanted = "exceeds Limit(2, 'source', per=three_running) for the group 'A' in the periods 0, 1,"
    assert wanted in str(proof.value)
    assert proof.value.edges == list(lists)[:3]


def test_a_part_that_no_limit_touches_has_no_limits():
    """The theorems and their proofs serve only a problem without limits."""
    edges = Edges(np.array([0, 1], np.int32), np.array([1, 2], np.int32))
    zero, one = np.zeros(1, np.int32), np.ones(1, np.int32)
    on_first = CoreLimit(zero, zero, np.zeros((2, 1), np.int32), one, one)
    whole = Problem(edges, np.array([1, 2, 1], np.int32), one_palette(2, 2), limits=(on_first,))
    assert len(whole.take(zero).limits) == 1
    assert whole.take(one).limits == ()


def test_a_pickled_error_holds_no_limit():
    """A limit's function might not pickle."""
    with pytest.raises(nxi.ColoringImpossible) as proof:
        color(nx.path_graph(3), 2, limits=[Limit(1, per=lambda _: 0)])
    assert str(pickle.loads(pickle.dumps(proof.value))) == str(proof.value)


def sizes(coloring):
    return sorted(Counter(coloring.values()).values())


def test_one_palette_is_balanced_exactly():
    G = nx.gnm_random_graph(60, 200, seed=0)
    palette = [f"slot {i}" for i in range(30)]
    assert sizes(color(G, palette, seed=0))[-1] > 20
    for options in {}, {"capacity": 7}:
        assert sizes(color(G, palette, balanced=True, seed=0, **options)) == [6] * 10 + [7] * 20
    assert sizes(color(G, range(5, 10**9), balanced=True)) == [1] * 200


@pytest.mark.parametrize("limits", [[], [Limit(1, "node", per=lambda c: c // 2)]])
def test_other_lists_are_evened_out(limits, set_compiled):
    set_compiled(True)
    G, rng = nx.random_regular_graph(6, 100, seed=0), random.Random(0)
    lists = {e: sorted(rng.sample(range(20), 9)) for e in G.edges}
    even = color(G, lists, balanced=True, limits=limits, seed=0)
    assert nxi.is_edge_coloring(G, even, lists, limits=limits)
    assert sizes(even) == [15] * 20
    assert color(G, lists, balanced=True, limits=limits, initial=even) == even


def test_fixed_edges_and_closed_colours_leave_the_rest_even():
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(12))
    lists = {e: ["a"] if e[0] < 12 else ["a", "b", "c", "d"] for e in G.edges}
    even = color(G, lists, balanced=True, capacity={"d": 0}, seed=0)
    assert Counter(even.values()) == {"a": 6, "b": 3, "c": 3}
    assert color(nx.path_graph(2), {(0, 1): []}, balanced=True, partial=True) == {}


@pytest.mark.parametrize("n", [6, 8, 16])
@pytest.mark.parametrize("function", [nxi.edge_coloring, color])
def test_different_seeds_give_different_draws(function, n):
    def rounds(seed):
        coloring = function(nx.complete_graph(n), seed=seed)
        return frozenset(frozenset(e for e in coloring if coloring[e] == c) for c in range(2 * n))

    assert len({rounds(seed) for seed in range(10)}) >= (4 if n == 6 else 10)
    assert rounds(3) == rounds(3)


def test_an_error_tells_lambdas_apart_and_knows_the_default_lists():
    limits = [Limit(9, per=lambda _: 0), Limit(1, "node", per=lambda t: range(t - 4, t + 1))]
    with pytest.raises(nxi.ColoringImpossible, match=r"^limits\[1\] = .*No lists were given"):
        color(nx.path_graph(3), limits=limits)


@pytest.mark.parametrize("name", ["ES-SS-08", "DE-NRWE1", "DE-RHPF2"])
def test_real_schools_with_no_slot_to_spare(name, set_compiled):
    if not (schedules.LESSONS / f"{name}.txt").exists():
        pytest.skip("a public school is absent; see NX_INTROVERT_SCHEDULES")
    set_compiled(True)
    assert solves(timetables.full_school(name))


def test_weights_solve_a_school_with_joint_lessons_on_a_small_budget(monkeypatch, set_compiled):
    set_compiled(True)
    monkeypatch.setattr(budget, "DEFAULT_STEPS", budget.DEFAULT_STEPS // 10)
    assert all(solves(timetables.joint_school(seed)) for seed in range(1, 4))


def window(width):
    return lambda t: range(t - width + 1, t + 1)


@pytest.mark.parametrize("options", [{}, {"partial": True}, {"partial": True, "balanced": True}])
def test_every_stage_keeps_the_time_limit(monkeypatch, set_compiled, options):
    """On a clock that passes the limit at its tenth reading, each stage gets one more run."""
    set_compiled(True)
    clock, spent, spend = itertools.count(), [], budget.Budget.spend

    def counted(self, steps):
        if self._whole is None:
            spent.append(steps)
        spend(self, steps)

    monkeypatch.setattr(budget, "time", type("Clock", (), {"monotonic": clock.__next__}))
    monkeypatch.setattr(budget.Budget, "spend", counted)
    limits = [Limit(3, "node", per=window(120))]
    with contextlib.suppress(nxi.ColoringNotFound):
        color(
            nx.complete_graph(13), 362, limits=limits, initial={(0, 1): 0}, time_limit=10, **options
        )
    assert 0 < sum(spent) < 6 * budget.LONGEST_RUN


@pytest.mark.parametrize("function", [color, nxi.edge_coloring])
@pytest.mark.parametrize("seed", [None, 0, 1])
def test_a_seed_never_loses_what_first_fit_finds(function, seed):
    size = {"lists" if function is color else "num_colors": 298}
    limits = [Limit(1, "node", per=window(3))]
    found = function(nx.star_graph(100), limits=limits, time_limit=0, seed=seed, **size)
    assert sorted(found.values()) == list(range(0, 298, 3))


@pytest.mark.parametrize("triangles", [100, pytest.param(1000, marks=pytest.mark.slow)])
def test_parts_that_share_no_item_are_decided_apart(triangles, set_compiled):
    set_compiled(True)
    G = nx.caveman_graph(triangles, 3)
    with pytest.raises(nxi.ColoringImpossible) as proof:
        color(G, 4, limits=[Limit(1, "node", per=lambda c: c // 2)], seed=0)
    assert nx.is_isomorphic(nx.Graph(proof.value.edges), nx.cycle_graph(3))


def test_default_lists_are_long_enough_for_limits_without_periods(set_compiled):
    set_compiled(True)
    G = nx.grid_2d_graph(10, 12)
    near = {e: [frozenset(f) for f in G.edges(e)] for e in G.edges}
    for options in {"seed": 0}, {"seed": 0, "balanced": True}:
        found = color(G, limits=[Limit(1, near)], **options)
        assert nxi.is_edge_coloring(G, found, limits=[Limit.distance_two(G)])
        assert set(found.values()) == set(range(8))


@pytest.mark.parametrize("options", [{}, {"balanced": True}, {"method": "deterministic"}])
def test_default_lists_grow_only_where_they_must(options):
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(7))
    assert set(color(G, limits=[Limit(2)], **options).values()) == set(range(4))
    G = nx.complete_bipartite_graph(5, 5)
    found = color(G, limits=[Limit(1, {e: sum(e) % 3 for e in G.edges})], seed=1, **options)
    assert max(found.values()) == 8


def test_periods_of_too_many_colours_are_refused_before_any_is_asked_for():
    with pytest.raises(ValueError, match="more than 2,000,000; end the ranges"):
        color(nx.path_graph(4), range(3 * 10**7), limits=[Limit(1, "node", per=lambda c: 1 / 0)])


def test_wide_windows_take_a_few_bytes_for_each_period(set_compiled):
    set_compiled(True)
    G, limits = nx.path_graph(4), [Limit(1, "node", per=window(100))]
    color(G, 200, limits=limits)
    tracemalloc.start()
    found = color(G, 4000, limits=limits)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert abs(found[0, 1] - found[1, 2]) >= 100
    assert peak < 25 * 4000 * 100


def test_a_budget_beside_another_ends_with_it(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(budget, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    beside = budget.Budget.for_search(1, 0).beside(10**9)
    now[0] = 0.75
    assert (beside.seconds_left, beside.steps) == (0.25, 10**9)
    now[0] = 2
    assert beside.steps == budget.LEAST_STEPS


def test_default_lists_hold_the_largest_group_also_beside_periods():
    G = nx.Graph((2 * i, 2 * i + 1) for i in range(7))
    found = color(G, limits=[Limit(2), Limit(7, per=lambda c: 0)])
    assert set(found.values()) == set(range(4))


def test_clause_learning_renames_no_colours_that_a_limit_tells_apart(monkeypatch):
    for module in rungs, solve:
        monkeypatch.setattr(module, "local_search", lambda part, color, *_: color)
    rest = Limit(1, "node", per=lambda t: [t - 1, t])
    for seed in range(4):
        found = color(nx.cycle_graph(7), 5, limits=[rest], seed=seed)
        assert nxi.is_edge_coloring(nx.cycle_graph(7), found, 5, limits=[rest])


def test_no_colours_are_fixed_where_a_limit_tells_them_apart(monkeypatch):
    """Two edges that meet would get the colours 0 and 1, which share a period."""
    problems = []
    monkeypatch.setattr(jobs, "_solved", lambda explainer: problems.append(explainer.problem))
    color(nx.cycle_graph(7), 5, limits=[Limit(1, "node", per=lambda t: [t - 1, t])])
    (problem,) = problems
    piece = object()  # which must come back untouched
    assert pieces._without_symmetry(problem.tidied, piece) is piece
