"""Results and proofs against an integer program, for every combination of the arguments."""

import itertools
import random

import networkx as nx
import pytest

import nx_introvert as nxi

from .oracle import best, fits, merits

COMBINATIONS = [
    dict(zip(("capacity", "partial", "initial", "fixed"), flags))
    for flags in itertools.product([False, True], repeat=4)
]


def test_the_oracle_rejects():
    lists = {(0, 1): [0, 1], (1, 2): [0, 1], (3, 4): [0]}
    assert fits({(0, 1): 0, (3, 4): 0}, lists, 2)
    for wrong in {(0, 1): 0, (3, 4): 0}, {(0, 1): 1, (1, 2): 1}, {(3, 4): 1}:
        assert not fits(wrong, lists, {0: 1})
    assert best(lists, 1, {(0, 1): 0, (1, 2): 1}) == (2, 1, 1)


def small_problem(rng, *, capacity, partial, initial, fixed):
    n, k = rng.randint(5, 9), rng.randint(3, 6)
    G = nx.MultiGraph([(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(6, 12))])
    lists = {e: rng.sample(range(k), rng.choice([2 - fixed, 2, 3, 3])) for e in G.edges}
    listed = sorted({c for own in lists.values() for c in own})
    options = {"partial": partial, "capacity": None, "initial": {}}
    if capacity:
        options["capacity"] = rng.choice([2, 2, 3, {c: rng.randint(0, 3) for c in listed[1:]}])
    if initial:
        options["initial"] = {e: rng.choice(listed) for e in G.edges if rng.random() < 0.8}
    return G, lists, options


def agrees(color, lists, options):
    """Whether as many fixed edges and old colours are kept as can be. All else is asserted."""
    capacity, old = options["capacity"], options["initial"]
    optimum = best(lists, capacity, old)
    if optimum[0] < len(lists) and not options["partial"]:
        with pytest.raises(nxi.ColoringImpossible) as proof:
            color(**options)
        conflict = {e: lists[e] for e in proof.value.edges}
        lacking = len(conflict) - best(conflict, capacity)[0]
        # An overloaded node is blamed without a look at the capacities.
        assert lacking == 1 or (lacking > 1 and capacity and "distinct colours" in str(proof.value))
        assert fits(getattr(proof.value, "partial", {}), lists, capacity)
        return True
    found = color(**options)
    assert fits(found, lists, capacity)
    assert len(found) == optimum[0]
    again = color(**options | {"initial": found})
    assert again == found or merits(again, lists, {}) > merits(found, lists, {})
    return merits(found, lists, old) == optimum


def agrees_on_lists(seed, combination):
    G, lists, options = small_problem(random.Random(seed), **combination)
    return agrees(lambda **x: nxi.list_edge_coloring(G, lists, seed=seed, **x), lists, options)


def agrees_on_a_palette(seed, combination):
    rng = random.Random(seed)
    G, _, options = small_problem(rng, **combination)
    if isinstance(options["capacity"], dict):
        options["capacity"] = 1
    k = max(len(G.edges(v)) for v in G) + rng.randint(-1, 1)
    lists = dict.fromkeys(G.edges, range(k))
    return agrees(lambda **x: nxi.edge_coloring(G, num_colors=k, seed=seed, **x), lists, options)


@pytest.mark.filterwarnings("ignore:initial has")
@pytest.mark.parametrize("check", [agrees_on_lists, agrees_on_a_palette])
@pytest.mark.parametrize("seeds", [3, pytest.param(40, marks=pytest.mark.slow)])
def test_every_combination(check, seeds, set_compiled):
    set_compiled(True)
    cases = enumerate(COMBINATIONS * seeds)
    keeps_the_most = [check(seed, combination) for seed, combination in cases]
    assert sum(keeps_the_most) >= 0.97 * len(keeps_the_most)
