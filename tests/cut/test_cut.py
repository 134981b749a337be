import itertools
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from benchmarks.real_graphs import BEST_KNOWN_CUTS
from nx_introvert._core.cut import local_search

from .. import definitions as d
from ..helpers import graphs, real


@pytest.mark.parametrize("seed", range(5))
def test_each_node_has_half_across_in_its_first_cluster(seed):
    G = nx.triangular_lattice_graph(20, 40)
    layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=seed)
    _, (S, _) = nxi.locally_balanced_cut(G, decomposition=layers)
    placed = set()
    for layer in layers:
        degree = d.degrees(layer.edges)
        across = d.degrees([(u, v) for u, v in layer.edges if (u in S) != (v in S)])
        assert all(2 * across[v] >= degree[v] for v in degree.keys() - placed)
        placed |= degree.keys()
    assert nxi.cut_balance(G, (S, G.nodes - S)) < 0.5  # so nothing moved them afterwards


@pytest.mark.usefixtures("both_ways")
@given(graphs(), st.data())
def test_weights(G, data):
    choices = data.draw(
        st.sampled_from(
            [[0, 1, 7, 2**40], [0.1, 0.2, 0.3, 0.7], [Fraction(1, 3), 1], [-2, 1, -0.3, 0]]
        )
    )
    for *_, attributes in G.edges(data=True):
        attributes["w"] = data.draw(st.sampled_from(choices))
    value, sides = nxi.locally_balanced_cut(G, weight="w", seed=0)
    assert d.balance(G, sides, "w") >= d.HALF
    assert nxi.is_locally_balanced_cut(G, sides, 0.5, weight="w")
    assert value == pytest.approx(nx.cut_size(G, *sides, weight="w"))


def test_a_tie_that_floats_would_break():
    G = nx.Graph()
    G.add_weighted_edges_from([("v", "a", 0.1), ("v", "b", 0.2), ("v", "c", 0.3)])
    G.add_weighted_edges_from([("a", "c", 5), ("b", "c", 5)])
    tied = ({"v", "a", "b"}, {"c"})
    assert nxi.is_locally_balanced_cut(G, tied, 0.5, weight="weight")
    assert nxi.cut_balance(G, tied, weight="weight") == 0.5
    for seed in range(10):
        _, sides = nxi.locally_balanced_cut(G, weight="weight", seed=seed)
        assert nxi.is_locally_balanced_cut(G, sides, 0.5, weight="weight")


@pytest.mark.parametrize("weight", [float("nan"), float("inf"), -float("inf"), "3", None, 1j])
def test_a_bad_weight_names_its_edge(weight):
    G = nx.MultiGraph([("a", "b"), ("c", "b", {"w": weight}), ("a", "d")])
    with pytest.raises((ValueError, TypeError), match=r"edge \('b', 'c', 0\)"):
        nxi.locally_balanced_cut(G, weight="w")


@pytest.mark.parametrize(
    "weights",
    [
        [2**62, 2**62 + 1, 1],
        [2**63 + 1, 1],
        [2**63 + 1, -1, 3],
        [np.uint64(2**53 + 1), np.int8(2)],
        [np.uint64(3), np.int64(4)],
        [np.int64(2**62), np.int64(2**62), 2**70],
        [2**53 + 1, -0.5],
    ],
)
def test_whole_weights_give_an_exact_value(weights):
    G = nx.Graph((2 * i, 2 * i + 1, {"w": w}) for i, w in enumerate(weights))
    for value, _ in (
        nxi.locally_balanced_cut(G, weight="w", sweeps=2, seed=0),
        nx.approximation.one_exchange(G, weight="w", backend="introvert"),
    ):
        assert (type(value), value) == (int, sum(int(w) for w in weights if w > 0))


@pytest.mark.parametrize(
    ("name", "share"), [("G14.txt", 0.96), ("G22.txt", 0.96), ("G55.txt", 0.93)]
)
def test_quality_on_gset(name, share):
    values = [nxi.locally_balanced_cut(real(name), refine=True, seed=s)[0] for s in range(10)]
    assert sum(values) / 10 >= share * BEST_KNOWN_CUTS[name]


def signed(G, seed, draw=lambda rng: rng.choice([-3, -1, 1, 2])):
    rng = random.Random(seed)
    nx.set_edge_attributes(G, {e: draw(rng) for e in G.edges}, "w")
    return G


def test_a_negative_edge_is_satisfied_inside_a_side():
    G = nx.Graph([(0, 1, {"w": -3}), (1, 2, {"w": 1})])
    assert nxi.locally_balanced_cut(G, weight="w")[0] == 1
    assert nxi.cut_balance(G, ({0, 1}, {2}), weight="w") == 1
    assert nxi.cut_balance(G, ({0}, {1, 2}), weight="w") == 0
    assert nxi.is_locally_balanced_cut(G, ({0, 1}, {2}), 1, weight="w")
    assert not nxi.is_locally_balanced_cut(G, ({0, 2}, {1}), 0.5, weight="w")


def test_annealing_finds_the_maximum_of_small_signed_graphs(set_compiled):
    set_compiled(True)
    found = 0
    for seed in range(200):
        n = 4 + seed % 11
        G = signed(nx.gnp_random_graph(n, 0.5, seed=seed), seed, lambda rng: rng.gauss(0, 1))
        G.add_edge(0, 1, w=-1)
        value, sides = nxi.locally_balanced_cut(G, weight="w", sweeps=1000, seed=seed)
        assert nxi.is_locally_balanced_cut(G, sides, 0.5, weight="w")
        assert value == pytest.approx(nx.cut_size(G, *sides, weight="w"))
        every = np.array(list(itertools.product([0, 1], repeat=n)))
        largest = (every @ nx.to_numpy_array(G, weight="w") * (1 - every)).sum(axis=1).max()
        found += value == pytest.approx(largest)
    assert found >= 190


@given(graphs(), st.integers(1, 5), st.integers(0, 99), st.sampled_from([None, "w"]))
def test_annealing_is_never_below_refining(G, sweeps, seed, weight):
    options = {"weight": weight, "seed": seed}
    value, sides = nxi.locally_balanced_cut(signed(G, seed), sweeps=sweeps, **options)
    assert value >= nxi.locally_balanced_cut(G, refine=True, **options)[0]
    assert value == nx.cut_size(G, *sides, weight=weight)
    assert d.balance(G, sides, weight) >= d.HALF


@pytest.mark.parametrize("draw", [lambda rng: rng.gauss(0, 1), lambda rng: rng.choice([-1, 1])])
def test_one_seed_one_annealed_cut_at_any_scale_compiled_or_not(set_compiled, draw):
    results = []
    for compiled, scale in [
        (False, 1),
        (True, 1),
        (True, 2.0**40),
        (True, 2.0**-40),
        (True, 2.0**600),
    ]:
        set_compiled(compiled)
        G = signed(nx.random_regular_graph(5, 100, seed=0), 0, lambda rng, x=scale: x * draw(rng))
        value, sides = nxi.locally_balanced_cut(G, weight="w", sweeps=60, seed=3)
        results.append((value / scale, sides))
    assert results == results[:1] * 5
    assert results[0][0] > nxi.locally_balanced_cut(G, weight="w", seed=3)[0] / scale


@pytest.mark.parametrize("sweeps", [-1, 2.5, None, True])
def test_bad_sweeps(sweeps):
    with pytest.raises((TypeError, ValueError), match="sweeps"):
        nxi.locally_balanced_cut(nx.path_graph(3), sweeps=sweeps)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("names", "sweeps", "share"),
    [("G14 G22 G55", 100, 0.99), ("G14 G22 G55", 10_000, 0.997), ("G11", 1000, 0.985)],
)
def test_annealing_on_gset(names, sweeps, share):
    shares = [
        nxi.locally_balanced_cut(real(name), weight="weight", sweeps=sweeps, seed=seed)[0]
        / BEST_KNOWN_CUTS[name]
        for name in (f"{x}.txt" for x in names.split())
        for seed in range(5)
    ]
    assert np.mean(shares) >= share


def test_a_cut_is_refined_after_it_is_annealed():
    """After a sweep or two the annealer's best cut is often no local maximum."""
    for seed in range(300):
        G = nx.gnp_random_graph(30, 0.2, seed=seed)
        _, sides = nxi.locally_balanced_cut(G, sweeps=1 + seed % 3, seed=seed)
        assert d.balance(G, sides) >= d.HALF


@pytest.mark.parametrize(
    "weights", [[np.float16(1), np.float16(0.5)], [Decimal(1), 0.5], [Decimal(1), Fraction(1, 2)]]
)
def test_weights_of_rare_types(weights):
    G = nx.Graph((i, i + 1, {"w": w}) for i, w in enumerate(weights))
    assert nxi.locally_balanced_cut(G, weight="w", seed=0)[0] == 1.5


def test_a_weighted_cut_ends_on_fresh_sums(monkeypatch, set_compiled):
    """Running sums of floats drift. Here they are lost altogether."""
    monkeypatch.setattr(local_search, "_sweep_sideways", lambda cut, free: cut.pulls.fill(0))
    for seed in range(10):
        G = signed(nx.triangular_lattice_graph(10, 20), seed, lambda rng: rng.random())
        set_compiled(True)
        layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=seed)
        set_compiled(False)
        _, sides = nxi.locally_balanced_cut(G, weight="w", decomposition=layers)
        assert d.balance(G, sides, "w") >= d.HALF
