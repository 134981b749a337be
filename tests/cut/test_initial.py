"""A cut from an earlier one, and under a time limit."""

import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.cut import annealing

from .. import definitions as d
from ..helpers import graphs, run_python

cut = nxi.locally_balanced_cut


@given(graphs(), st.randoms(use_true_random=False), st.sampled_from([0, 2]))
def test_the_result_is_refined_and_never_smaller(G, rng, sweeps):
    G = G.copy()
    for *_, data in G.edges(data=True):
        data["w"] = rng.randint(-3, 9)
    side = {v for v in G if rng.random() < 0.5}
    given = set(side)
    value, sides = cut(G, weight="w", initial=given, sweeps=sweeps, seed=1)
    assert given == side
    assert value == nx.cut_size(G, *sides, weight="w") >= nx.cut_size(G, side, weight="w")
    assert d.balance(G, sides, "w") >= d.HALF
    assert cut(G, weight="w", initial=(value, sides)) == (value, sides)


def test_a_good_cut_survives_a_short_annealing():
    G = nx.random_regular_graph(6, 200, seed=1)
    good = cut(G, sweeps=500, seed=1)
    assert cut(G, sweeps=1, seed=2)[0] < good[0] <= cut(G, initial=good, sweeps=1, seed=2)[0]


PATH = nx.path_graph(6)
EVEN, ODD = {0, 2, 4}, {1, 3, 5}


@pytest.mark.parametrize(
    "initial",
    [
        ODD,
        [1, 3, 5],
        range(1, 6, 2),
        np.array([1, 3, 5]),
        (ODD, EVEN),
        [[1, 3, 5], [0, 2, 4]],
        (5, (ODD, EVEN)),
        [1, 0] * 3,
        [True, False] * 3,
        np.array([1, 0] * 3),
        np.array([True, False] * 3),
        {v: v % 2 == 0 for v in PATH},
        pd.Series([1, 0] * 3),
    ],
    ids=repr,
)
def test_each_form_of_a_cut(initial):
    assert cut(PATH, initial=initial) == (5, (ODD, EVEN))


def test_sides_that_look_like_something_else():
    assert cut(nx.path_graph(3), initial=[0, 2])[1] == ({0, 2}, {1})  # no value in front
    square = nx.grid_2d_graph(2, 2)
    assert cut(square, initial=[(0, 1), (1, 0)])[1][0] == {(0, 1), (1, 0)}  # no pair of sides
    with pytest.raises(ValueError, match=r"node \(5, 5\) is not"):
        cut(square, initial=[(0, 0), (5, 5)])
    assert cut(PATH, initial=(v for v in ODD))[1] == (ODD, EVEN)
    assert cut(PATH, initial=set())[0] >= 3
    assert cut(nx.Graph(), initial=set(), time_limit=0.01) == (0, (set(), set()))


def test_a_matrix_takes_its_own_result_or_the_nodes_of_the_first_side():
    A = nx.to_scipy_sparse_array(PATH)
    side = np.array([False, True] * 3)
    for initial in side, (5, side), (5, side.tolist()), np.flatnonzero(~side), (EVEN, ODD):
        value, found = nxi.sparse.locally_balanced_cut(A, initial=initial)
        assert (value, found.tolist()) == (5, side.tolist())


@pytest.mark.parametrize(
    ("initial", "message"),
    [
        ({0, "x"}, "node 'x' is not in the graph"),
        (({0, 1}, {1, 2, 3, 4, 5}), "node 1 is in two"),
        (({0}, {1, 2, 3, 4}), "node 5 is on neither side"),
        ([0, 1, 0, 1], "neither distinct nodes, nor one of two labels for each of the 6"),
        ([1, -1, 2] * 2, "neither distinct nodes, nor one of two labels"),
        ([True, False], "neither distinct nodes, nor one of two labels for each of the 6"),
        (np.array([True, False]), "an entry for each of the 6 nodes"),
        (3, "pair of sets of nodes"),
    ],
)
def test_a_wrong_initial_is_named(initial, message):
    with pytest.raises((TypeError, ValueError), match=f"initial .*{message}"):
        cut(PATH, initial=initial)


@pytest.mark.parametrize(
    ("length", "sweeps"),
    [((math.inf, 2.0), 2000), ((500, 2.0), 500), ((10**6, 2.0), 2000), ((700, math.inf), 700)],
)
def test_the_first_of_the_sweeps_and_the_clock_ends_a_whole_schedule(length, sweeps, monkeypatch):
    """Here a sweep takes a millisecond."""
    progress = []
    monkeypatch.setattr(annealing, "perf_counter", lambda: len(progress) / 1000)
    for some in annealing._paced(annealing.Length(*length), most=300):
        progress.extend(some)
    assert len(progress) == pytest.approx(sweeps, abs=1)
    assert progress == pytest.approx((np.arange(len(progress)) + 0.5) / sweeps, abs=0.001)


def test_a_time_limit_anneals_and_a_long_one_changes_nothing():
    G = nx.random_regular_graph(6, 300, seed=1)
    refined = cut(G, refine=True, seed=1)
    assert cut(G, time_limit=0, seed=1)[0] >= refined[0]
    assert cut(G, time_limit=0.2, sweeps=10**12, seed=1)[0] > refined[0]
    assert cut(G, time_limit=0.2, seed=1)[0] > refined[0]
    for long in 10**6, math.inf:
        assert cut(G, sweeps=50, time_limit=long, seed=1) == cut(G, sweeps=50, seed=1)
    with pytest.raises(ValueError, match="never end"):
        cut(G, time_limit=math.inf)


def test_nothing_is_interpreted_or_compiled_once_the_clock_runs():
    run_python(
        """
        from unittest.mock import patch
        import networkx as nx, nx_introvert as nxi
        from nx_introvert._core.cut import annealing
        from nx_introvert._core.runtime import jit

        run = annealing.Annealer.run

        def compiled_only(*args):
            with patch.object(jit.Version, "interpret_or_compile", None):
                return run(*args)

        annealing.Annealer.run = compiled_only
        assert nxi.locally_balanced_cut(nx.petersen_graph(), time_limit=0.05)[0] == 12
        """
    )
