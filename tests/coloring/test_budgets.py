"""The search keeps to its budget, and hubs, ranges and heavy multigraphs cost what the job needs.

Work is counted here, and timed in `benchmarks.budgets`.
"""

import contextlib
import itertools
import random
import re
import signal
import time
import tracemalloc
from types import SimpleNamespace

import networkx as nx
import pytest
import scipy.optimize

import nx_introvert as nxi
from benchmarks import budgets, schedules
from nx_introvert._core.coloring import ladder
from nx_introvert._core.coloring.search import (
    budget,
    clauses,
    conflict,
    lp_bound,
    pieces,
    solve,
)
from nx_introvert._core.coloring.search.budget import Budget
from nx_introvert._core.coloring.theorems import palette
from nx_introvert._jobs import coloring_errors

from .. import definitions as d
from ..helpers import run_python


def test_even_a_turn_that_is_priced_at_nothing_spends():
    whole = Budget(10**6)
    turns = list(itertools.islice(whole.share(1 / 2).turns(price=0), 10**4))
    assert len(turns) == 5 * 10**5 / budget.STEPS_PER_TURN
    assert whole.steps == 5 * 10**5
    assert sum(whole.runs(rate=2)) < 5 * 10**5 / 2
    assert not whole.steps


@pytest.mark.parametrize(
    "case",
    [
        lambda: budgets.odd_cycle(30_001),
        lambda: budgets.Case(nx.complete_graph(185), num_colors=184),
        lambda: budgets.heavy_triangle(30_000),
    ],
    ids=["cycle", "clique", "triangle"],
)
def test_a_large_conflict_is_shrunk_within_the_budget(monkeypatch, case):
    looked_at, split = [], conflict.split_off_easy

    def watched(part):
        looked_at.append(part.m)
        assert sum(looked_at) < 1.2 * budget.DEFAULT_STEPS / budget.STEPS_PER_ENTRY
        return split(part)

    monkeypatch.setattr(conflict, "split_off_easy", watched)
    monkeypatch.setattr(solve, "split_off_easy", watched)
    case = case()
    edges = case.outcome().edges
    assert looked_at
    assert len(edges) == len(d.degrees(edges)) // 2 * case.num_colors + 1


@pytest.mark.slow
@pytest.mark.parametrize(
    "make", [budgets.nested_ranges, budgets.sliding_ranges, budgets.own_and_three_random]
)
def test_a_star_is_a_matching(make, set_compiled):
    set_compiled(True)
    make(3000).outcome()  # compiles
    G, lists, *_ = case = make(20_000)
    tracemalloc.start()
    coloring = case.outcome(time_limit=0, fallback=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert d.colors_all(G, coloring, lists)
    assert peak < 1000 * len(lists)


def test_many_small_stars_and_one_heavy_edge_are_matchings_too():
    def window(i, m):
        return range(max(0, i - 20), min(m, i + 1))

    order = random.Random(0).sample(range(900), 900)
    lists = {(-star, (star, i)): window(i, 900) for star in range(1, 9) for i in order}
    bundle = {(0, 1, i): window(i, 3000) for i in random.Random(0).sample(range(3000), 3000)}
    for G, own in (nx.Graph(list(lists)), lists), (nx.MultiGraph(list(bundle)), bundle):
        assert nxi.is_edge_coloring(G, nxi.list_edge_coloring(G, own, time_limit=0), own)


def test_an_overloaded_hub_with_ranges_is_proved_so():
    G, lists, *_ = budgets.sliding_ranges(5000)
    G.add_edge(0, "one more")
    with pytest.raises(nxi.ColoringImpossible, match="5001 edges, but at most 5000"):
        nxi.list_edge_coloring(G, lists | {(0, "one more"): [7, 8]}, time_limit=0)


@pytest.mark.usefixtures("both_ways")
def test_matchings_against_networkx():
    for seed in range(75):
        rng, m = random.Random(seed), 5 + seed % 25
        shared = rng.sample(range(m), m // 3)
        kinds = [lambda: shared, lambda: rng.sample(range(m + 1), 2), lambda: window(rng, m)]  # noqa: B023
        G, lists, *_ = budgets.star(m, lambda _: rng.choice(kinds)())  # noqa: B023
        choices = nx.Graph((e, c) for e, colors in lists.items() for c in colors)
        most = len(nx.bipartite.maximum_matching(choices, lists)) // 2
        if most == m:
            assert d.colors_all(G, nxi.list_edge_coloring(G, lists, time_limit=0), lists)
            continue
        with pytest.raises(nxi.ColoringImpossible, match=f"at most {most} of") as proof:
            nxi.list_edge_coloring(G, lists, time_limit=0)
        edges = proof.value.edges
        for dropped in edges:  # each is needed
            rest = choices.subgraph(choices.nodes - (lists.keys() - edges) - {dropped})
            matching = nx.bipartite.maximum_matching(rest, set(edges) - {dropped})
            assert len(matching) // 2 == len(edges) - 1
        assert len({c for e in edges for c in lists[e]}) == len(edges) - 1


def window(rng, m):
    low = rng.randrange(m)
    return range(low, low + rng.randint(1, m // 2))


@pytest.mark.slow
@pytest.mark.parametrize("nodes", [3, 4, 7, 12])
def test_a_heavy_multigraph_is_mended_in_few_steps(monkeypatch, nodes):
    mended, mend = [], palette.mend
    monkeypatch.setattr(palette, "mend", lambda *x: mended.append(len(x[1]) * x[2]) or mend(*x))
    rng = random.Random(nodes)
    G = nx.MultiGraph(rng.sample(range(nodes), 2) for _ in range(40_000))
    delta, multiplicity = d.max_degree(G), max(len(x) for v in G for x in G[v].values())
    promise = min(delta + multiplicity, 3 * delta // 2)
    for options in {}, {"num_colors": promise}:
        mended.clear()
        coloring = nxi.edge_coloring(G, seed=0, **options)
        assert d.colors_all(G, coloring, dict.fromkeys(G.edges, range(promise)))
        assert max(mended) < 100 * 40_000


@pytest.mark.parametrize("m", [240, 24_000])
def test_an_overfull_odd_set_is_proved_so(m):
    case = budgets.overfull_triangle_in_k4(m)
    error = case.outcome()
    assert f"the {m // 2:,} edges among the nodes 0, 1, 2 list only" in str(error)
    assert error.edges == [e for e in case.G.edges if 3 not in e[:2]]


def test_an_overfull_odd_set_among_many_nodes(monkeypatch):
    """Two K13 less two edges, joined by four: each has 76 edges, and 12 colours serve 72."""
    monkeypatch.setattr(solve, "decide_pieces", lambda part, cover, color, budget: color)
    G = nx.disjoint_union(nx.complete_graph(13), nx.complete_graph(13))
    G.remove_edges_from([(0, 1), (2, 3), (13, 14), (15, 16)])
    G.add_edges_from((v, v + 13) for v in range(4))
    edges = budgets.Case(G, num_colors=12).outcome().edges
    assert (len(edges), len(d.degrees(edges))) == (73, 13)


@pytest.mark.parametrize(
    ("limit", "used", "advised"), [(None, 2, 10), (None, 11, 100), (10, 0, 100), (0, 0, 10)]
)
def test_advice_names_more_time_than_was_used(limit, used, advised):
    advice = coloring_errors.more_time(limit, started=time.monotonic() - used)
    assert re.findall(r"time_limit=(\d+)", advice) == [str(advised)]


def test_a_solver_that_cannot_be_interrupted_is_never_given_long(monkeypatch):
    limits = []

    def linprog(*_, options, **__):
        limits.append(options["time_limit"])
        return SimpleNamespace(status=1)

    monkeypatch.setattr(scipy.optimize, "linprog", linprog)
    monkeypatch.setattr(pieces, "solve_clauses", lambda *_: None)
    budgets.Case(nx.petersen_graph(), 3).outcome(time_limit=2)
    assert 0 < max(limits) <= lp_bound.MAX_SECONDS < 1


def test_the_sat_solver_is_asked_for_little_at_a_time_and_is_paid_for_all(monkeypatch):
    asked = []
    never_sure = contextlib.nullcontext(lambda conflicts: asked.append(conflicts) or (None, None))
    monkeypatch.setattr(clauses, "solver_of", lambda _: never_sure)
    monkeypatch.setattr(pieces, "require_fractional_cover", lambda *_: None)
    assert type(budgets.Case(nx.petersen_graph(), 3).outcome()) is nxi.ColoringNotFound
    assert 1000 < max(asked) <= 5000  # which take about a tenth of a second
    assert 20_000 < sum(asked) < 200_000


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="needs POSIX signals")
def test_ctrl_c_inside_the_sat_solver():
    """It would run for minutes. The process must also be able to end."""
    run_python(
        """
        import functools, os, signal, subprocess, pytest, networkx as nx, nx_introvert as nxi
        from benchmarks import schedules
        from nx_introvert._core.coloring.search import pieces

        signal.signal(signal.SIGINT, signal.default_int_handler)
        solve_clauses = pieces.solve_clauses

        @functools.cache  # one signal, however many pieces there are
        def interrupt_soon():
            return subprocess.Popen(["sh", "-c", f"sleep 0.5; kill -INT {os.getpid()}"])

        def endless(piece, budget):
            interrupt_soon()
            return solve_clauses(piece, type(budget)(1e12))

        pieces.solve_clauses = endless
        with pytest.raises(KeyboardInterrupt):
            nxi.list_edge_coloring(*schedules.planted_matchings(400, 8, 0), time_limit=600)
        pieces.solve_clauses = solve_clauses
        pytest.raises(nxi.ColoringImpossible, nxi.edge_coloring, nx.petersen_graph(), num_colors=3)
        """
    )


def test_a_time_limit_is_shared_out_as_steps_are():
    """Clause learning would take all the time here, and the proof is by the linear program."""
    lists = {(0, 10 + i): range(13) for i in range(13)} | {(0, 1): range(26)}
    lists |= {(1, 100 + i): range(13, 26) for i in range(13)}
    lists |= {(10 + i, 10 + (i + 1) % 13): [0, 100, 101, 102] for i in range(13)}
    assert len(budgets.Case(nx.Graph(list(lists)), lists).outcome(time_limit=60).edges) == 27


def test_an_attempt_is_bought_once_and_only_with_time_for_it():
    limited = Budget.for_search(1, 0)
    assert not limited.buys(b"long", price=2 * budget.STEPS_PER_SECOND)
    assert [limited.share(1 / 2).buys(b"short", price=1) for _ in range(2)] == [True, False]


def test_shrinking_takes_a_few_times_the_proof_whatever_the_time_limit(monkeypatch):
    """No edge of the snark can be shown to be needed here, so shrinking would never end."""
    spent, shrunk = [], ladder.shrunk

    def watched(problem, proof, whole, seed):
        spent.append(whole.spent)
        monkeypatch.setattr(conflict, "solve_part", lambda part, *_: part.no_colors())
        reason = shrunk(problem, proof, whole, seed)
        spent.append(whole.spent)
        return reason

    monkeypatch.setattr(ladder, "shrunk", watched)
    monkeypatch.setattr(conflict, "DEFAULT_STEPS", 0)
    error = budgets.Case(schedules.flower_snark(9), 3).outcome(time_limit=600)
    assert isinstance(error, nxi.ColoringImpossible)
    assert 2 * spent[0] < spent[1] < 6 * spent[0]
