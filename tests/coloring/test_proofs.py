"""No false proof: verdicts against an integer program, on instances that need the exact solvers."""

import random

import numpy as np
import pytest

import nx_introvert as nxi
from benchmarks import schedules
from nx_introvert._core.coloring.greedy import eviction
from nx_introvert._core.coloring.search import rungs, solve

from .. import definitions as d


@pytest.fixture
def no_luck(monkeypatch, set_compiled):
    """Without eviction and the walks, only the exact solvers can colour an instance."""
    set_compiled(True)
    monkeypatch.setattr(eviction, "MAX_ROUNDS", 0)
    monkeypatch.setattr(rungs, "LOCAL_STEPS_PER_HOLE", 0)
    monkeypatch.setattr(solve, "walk", lambda _, __, budget, *rest, **options: idle(budget))


def idle(budget):
    budget.spend(budget.steps)
    return np.empty(0, np.int64)


def is_colorable(lists):
    return schedules.fewest_changes((None, lists), dict.fromkeys(lists)) is not None


def verdict(G, lists):
    """Whether we found a colouring. Either answer is checked."""
    try:
        assert d.colors_all(G, nxi.list_edge_coloring(G, lists, seed=0), lists)
    except nxi.ColoringImpossible as proof:
        conflict = {e: lists[e] for e in proof.edges}
    else:
        return True
    assert not is_colorable(conflict)
    return False


@pytest.mark.usefixtures("no_luck")
@pytest.mark.parametrize("seed", range(8))
def test_a_planted_colouring_is_found(seed):
    assert verdict(*schedules.planted_matchings(24, 6, seed))


@pytest.mark.slow
@pytest.mark.usefixtures("no_luck")
def test_tight_instances_of_both_answers():
    verdicts = []
    for seed in range(30):
        G, lists = schedules.planted_matchings(14, 5, seed)
        rng = random.Random(seed)
        for e in rng.sample(list(lists), 22):
            lists[e] = rng.sample(lists[e], 3)
        verdicts.append(verdict(G, lists))
    assert 5 < sum(verdicts) < 25
