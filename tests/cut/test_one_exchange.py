import functools
import math
import random
import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from nx_introvert_backends import _reading
from nx_introvert_backends.introvert import backend

from ..helpers import real, run_python

ours = functools.partial(nx.approximation.one_exchange, backend="introvert")


def is_local_maximum(G, S, weight):
    gains = (
        sum(
            w * (1 if (u in S) == (v in S) else -1)
            for _, u, w in G.edges(v, weight, default=1)
            if u != v
        )
        for v in G
    )
    return max(gains) <= 1e-12


def test_networkxs_own_tests(tmp_path):
    done = run_python(
        f"""
        import os, pytest, scipy.sparse
        # NetworkX's harness imports this name, which SciPy 1.10 lacks.
        vars(scipy.sparse).setdefault("sparray", scipy.sparse.spmatrix)
        from nx_introvert_backends.introvert import backend
        os.chdir({str(tmp_path)!r})
        calls, original = [], backend.one_exchange
        backend.one_exchange = lambda *a, **k: calls.append(1) or original(*a, **k)
        tests = "networkx.algorithms.approximation.tests.test_maxcut"
        assert pytest.main(["--pyargs", tests, "-q", "-p", "no:cacheprovider"]) == 0
        print(len(calls), "calls")
        """,
        NETWORKX_TEST_BACKEND="introvert",
        NETWORKX_FALLBACK_TO_NX="True",
    )
    assert re.search(r"\d+ passed", done.stdout)
    assert "xfail" not in done.stdout
    assert int(re.search(r"(\d+) calls", done.stdout)[1]) >= 3


@pytest.mark.usefixtures("both_ways")
@pytest.mark.parametrize("seed", range(10))
def test_the_same_moves_as_networkx_when_nothing_ties(seed):
    G, rng = nx.gnm_random_graph(20, 90, seed=seed), random.Random(seed)
    G.add_edge(3, 3)
    nx.set_edge_attributes(G, {e: rng.uniform(-1, 2) for e in G.edges}, "w")
    start = [*rng.sample(range(20), seed), "no node"]
    value, sides = ours(G, start, weight="w", seed=0)
    expected, same = nx.approximation.one_exchange(G, start, weight="w", seed=0)
    assert (value, sides) == (pytest.approx(expected), same)


@pytest.mark.usefixtures("both_ways")
def test_it_ends_on_floats_that_tie():
    G, rng = nx.random_regular_graph(6, 200, seed=0), random.Random(0)
    nx.set_edge_attributes(G, {e: rng.choice([0.1, 0.2, 0.3]) for e in G.edges}, "w")
    assert is_local_maximum(G, ours(G, weight="w", seed=0)[1][0], "w")


def test_signed_weights():
    G = real("G11.txt")
    value, (S, T) = ours(G, weight="weight", seed=0)
    assert value == nx.cut_size(G, S, T, weight="weight")
    assert is_local_maximum(G, S, "weight")


def test_the_seed_breaks_ties():
    G = nx.random_regular_graph(6, 100, seed=0)
    assert ours(G, seed=1) == ours(G, seed=1) != ours(G, seed=2)
    assert is_local_maximum(G, ours(G)[1][0], None)
    assert ours(nx.Graph()) == (0, (set(), set()))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("odd", [math.inf, np.array(2.0), 1e308, 2**60 + 1, Fraction(1, 3)])
def test_priority_leaves_to_networkx_what_floats_cannot_do(monkeypatch, odd):
    G = nx.Graph([(0, 1, {"w": odd}), (1, 2, {"w": 1})])
    expected = nx.approximation.one_exchange(G, seed=0, weight="w")
    monkeypatch.setattr(backend, "one_exchange", lambda *_, **__: "ours")
    with nx.config(backend_priority=["introvert"]):
        assert nx.approximation.one_exchange(G, None, 0, "w") == expected
        assert nx.approximation.one_exchange(G, weight="absent") == "ours"


def test_a_weighted_graph_is_read_once_and_never_stale(monkeypatch):
    reads, read = [], _reading.read
    monkeypatch.setattr(_reading, "read", lambda *x: reads.append(1) or read(*x))
    G = nx.Graph([(0, 1, {"w": 2})])
    with nx.config(backend_priority=["introvert"]):
        assert nx.approximation.one_exchange(G, weight="w")[0] == 2
    assert reads == [1]
    assert backend.should_run("one_exchange", (G,), {"weight": "w"}) is True  # and no call follows
    G.edges[0, 1]["w"] = 5
    assert ours(G, weight="w")[0] == 5
