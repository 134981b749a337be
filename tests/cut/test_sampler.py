"""The sampler for dimod."""

import itertools
import math
import os
import random
import signal
import threading
import unittest
from fractions import Fraction

import dimod
import dimod.testing
import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import nx_introvert as nxi
from nx_introvert._convert.parameters import read_threads
from nx_introvert._core.cut import reads
from nx_introvert._core.runtime.slices import pause
from nx_introvert._core.runtime.threads import map_in_threads
from nx_introvert.dimod import IntrovertSampler

from ..helpers import run_python

sample = IntrovertSampler().sample


@dimod.testing.load_sampler_bqm_tests(IntrovertSampler)
class TestByDimod(unittest.TestCase):
    def test_the_interface(self):
        dimod.testing.assert_sampler_api(IntrovertSampler())


def random_model(n, seed, vartype="BINARY", density=0.5):
    """With labels of several types, an offset, and a variable that has no bias."""
    rng = random.Random(seed)
    labels = [(i, f"x{i}", (i, ("y",)), frozenset({i}))[i % 4] for i in range(n)]
    linear = {v: rng.gauss(0, 1) for v in labels[1:]} | {labels[0]: 0}
    pairs = [x for x in itertools.combinations(labels[1:], 2) if rng.random() < density]
    return dimod.BQM(linear, {x: rng.gauss(0, 2) for x in pairs}, 7.5, vartype)


def is_local_minimum(bqm, state):
    flip = (lambda x: 1 - x) if bqm.vartype is dimod.BINARY else (lambda x: -x)
    energy = bqm.energy(state)
    return all(bqm.energy(state | {v: flip(state[v])}) >= energy - 1e-9 for v in state)


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
@pytest.mark.parametrize("seed", range(12))
def test_the_best_read_is_the_exact_solvers(vartype, seed):
    bqm = random_model(3 + seed, seed, vartype, density=[0.2, 0.5, 1][seed % 3])
    before = bqm.copy()
    found = sample(bqm, num_reads=10, num_sweeps=100, seed=seed)
    assert (len(found), found.vartype, bqm) == (10, bqm.vartype, before)
    dimod.testing.assert_sampleset_energies(found, bqm)
    assert found.first.energy == pytest.approx(dimod.ExactSolver().sample(bqm).first.energy)


def test_without_sweeps_the_reads_are_different_local_minima():
    bqm = random_model(40, 1, "SPIN")
    found = sample(bqm, num_reads=8, num_sweeps=0, seed=1)
    assert all(is_local_minimum(bqm, dict(state)) for state in found.samples())
    assert not is_local_minimum(bqm, dict.fromkeys(bqm.variables, 1))
    assert len(found.aggregate()) > 4


def test_models_without_variables_or_biases():
    assert sample(dimod.BQM({}, {}, 2.0, "SPIN"), num_reads=3).record.energy.tolist() == [2] * 3
    flat = dimod.BQM({"a": 0, "b": 0}, {("a", "b"): 0}, 1, "BINARY")
    assert sample(flat, num_reads=3, time_limit=0.01).record.energy.tolist() == [1] * 3
    exact = dimod.DictBQM({"a": Fraction(1, 3)}, {("a", "b"): Fraction(-1, 2)}, 0, "BINARY")
    assert sample(exact).first.sample == {"a": 1, "b": 1}


def test_a_seed_gives_the_same_samples_on_any_threads(both_ways):
    bqm = random_model(30, 2)
    runs = [sample(bqm, num_reads=7, num_sweeps=3, seed=5, n_jobs=k) for k in (None, 2, 9, -1)]
    assert all(np.array_equal(run.record.sample, runs[0].record.sample) for run in runs)
    assert runs[0] != sample(bqm, num_reads=7, num_sweeps=3, seed=6)


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
@pytest.mark.parametrize("seed", range(4))
def test_a_read_is_never_worse_than_its_initial_state(vartype, seed):
    bqm = random_model(60, seed, vartype, density=0.06)
    good = sample(bqm, num_reads=2, num_sweeps=300, seed=1)
    found = sample(bqm, initial_states=good, num_reads=5, num_sweeps=1, seed=2)
    assert (found.record.energy <= np.resize(good.record.energy, 5) + 1e-9).all()
    assert sample(bqm, initial_states=good, num_sweeps=0) == good
    as_spins = good.change_vartype("SPIN", inplace=False).first.sample
    backwards = dict(reversed(as_spins.items()))
    assert sample(bqm, initial_states=backwards, num_sweeps=0).first.sample == good.first.sample


def test_the_reads_share_a_time_limit(monkeypatch):
    clock, lengths = [0.0], []

    def run(self, start, length, seed):
        clock[0] += length.seconds
        lengths.append(length)
        return start

    monkeypatch.setattr(reads, "perf_counter", lambda: clock[0])
    monkeypatch.setattr(reads.Annealer, "run", run)
    sample(random_model(9, 1), num_reads=4, time_limit=2)
    assert lengths == [(math.inf, 0.5)] * 4


def test_it_works_in_a_composite_and_ignores_other_samplers_keywords():
    composite = dimod.TruncateComposite(IntrovertSampler(), 2)
    assert len(composite.sample(random_model(6, 1), num_reads=5)) == 2
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning, match="beta_range") as caught:
        sample(random_model(6, 1), beta_range=(1, 2))
    assert caught[0].filename == __file__


@pytest.mark.parametrize("bias", [math.nan, math.inf, -math.inf])
@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
def test_a_bias_that_is_not_finite_is_named(bias, vartype):
    with pytest.raises(ValueError, match=r"bias of variable 'b' is .*biases must be finite"):
        sample(dimod.BQM({"a": 1, "b": bias}, {("a", "b"): 1}, 0, vartype))
    with pytest.raises(ValueError, match=r"bias of the variables \('[bc]', '[bc]'\) is"):
        sample(dimod.BQM({}, {("a", "b"): 1, ("b", "c"): bias}, 0, vartype))
    with pytest.raises(ValueError, match="offset"):
        sample(dimod.BQM({"a": 1}, {}, bias, vartype))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"num_reads": 0}, "num_reads must be at least 1"),
        ({"num_sweeps": 1.5}, "num_sweeps must be an int"),
        ({"n_jobs": 0}, "n_jobs must not be 0"),
        ({"time_limit": -1}, "time_limit must be"),
        ({"time_limit": math.inf}, "never end"),
        ({"initial_states": {"a": 1}}, "no value for the variable 'b'"),
        ({"initial_states": {"a": 1, "b": 0, "c": 1}}, "'c', which is not in the model"),
        ({"initial_states": {"a": -1, "b": 0}}, "only 0 and 1, or only -1 and 1"),
    ],
)
def test_bad_arguments_are_named(options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        sample(dimod.BQM.from_qubo({("a", "b"): 1}), **options)


def test_each_refuses_the_others_input():
    for cut in nxi.locally_balanced_cut, nxi.sparse.locally_balanced_cut:
        with pytest.raises(TypeError, match=r"nx_introvert\.dimod\.IntrovertSampler"):
            cut(random_model(4, 1))
    with pytest.raises(TypeError, match=r"must be a dimod\.BinaryQuadraticModel, not networkx"):
        sample(nx.path_graph(3))
    with pytest.warns(UserWarning, match=r"nx_introvert\.dimod\.IntrovertSampler"):
        nxi.sparse.locally_balanced_cut(sp.csr_array([[-1, 2], [2, -1]]), weight=True)


def test_without_dimod_the_import_says_what_to_install():
    run_python("""
        import sys, pytest
        sys.modules["dimod"] = None
        import nx_introvert
        with pytest.raises(ImportError, match=r"install nx-introvert\\[dimod\\]"):
            import nx_introvert.dimod
    """)


def test_n_jobs_counts_as_in_joblib(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    assert [read_threads(k) for k in (None, 1, 3, -1, -2, -20)] == [1, 1, 3, 8, 7, 1]


def test_an_error_in_one_thread_ends_the_others():
    def work(i):
        while i != 1:
            pause()
        raise KeyError(i)

    with pytest.raises(KeyError):
        map_in_threads(work, 50, threads=2)


@pytest.fixture
def ctrl_c_raises():
    """A shell starts its background jobs with that signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_ends_all_reads(both_ways, ctrl_c_raises):
    """They would otherwise run for days."""
    bqm = random_model(30, 1)
    sample(bqm, num_sweeps=1)
    before = set(threading.enumerate())
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        sample(bqm, num_reads=20, num_sweeps=10**12, n_jobs=2)
    timer.join()
    assert set(threading.enumerate()) <= before
    assert len(sample(bqm, num_reads=3, num_sweeps=2, n_jobs=2)) == 3


def test_each_initial_state_is_read_by_its_own_keys():
    model = dimod.BQM({}, {"ab": 1, "bc": -1}, 0, "SPIN")
    states = [{"a": 1, "b": -1, "c": -1}, {"b": -1, "c": -1, "a": 1}, {"c": 1, "a": -1, "b": 1}]
    for given in states, iter(states):
        found = IntrovertSampler().sample(model, initial_states=given, num_sweeps=0)
        assert [dict(sample) for sample in found.samples(sorted_by=None)] == states


@pytest.mark.parametrize("G", [nx.florentine_families_graph(), nx.path_graph(12)])
@pytest.mark.parametrize("unit", [1, 0.1])
def test_the_reads_find_nearly_all_tied_optima(G, unit, set_compiled):
    set_compiled(True)
    model = dimod.BQM(dict.fromkeys(G, -unit), dict.fromkeys(G.edges, 2 * unit), 0, "BINARY")
    optima = dimod.ExactSolver().sample(model).lowest()
    found = IntrovertSampler().sample(model, num_reads=2000, num_sweeps=100, seed=1).lowest()
    assert found.first.energy == pytest.approx(optima.first.energy)
    assert len(found.aggregate()) >= 0.9 * len(optima)


def test_reads_from_one_initial_state_differ():
    model = dimod.generators.ran_r(1, nx.random_regular_graph(4, 60, seed=1), seed=1)
    start = dict.fromkeys(model.variables, 1)
    found = IntrovertSampler().sample(
        model, num_reads=20, num_sweeps=20, initial_states=start, seed=1
    )
    assert len(found.aggregate()) > 10


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_tuple_is_one_state_and_its_labels():
    model = dimod.BQM({}, {"ab": 1}, 0, "BINARY")
    given = {"a": 1, "b": 0}, ["a", "b"]
    found = IntrovertSampler().sample(model, initial_states=given, num_sweeps=0)
    assert found.first.sample == given[0]
