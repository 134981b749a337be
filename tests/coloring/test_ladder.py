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
    assert not fits({(0, 1): 0, (1, 2): 1}, lists, None, [lambda e, c: {"day": 1}])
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


def agrees(color, lists, options, rules=()):
    """Whether as many fixed edges and old colours are kept as can be. All else is asserted."""
    capacity, old = options["capacity"], options["initial"]
    optimum = best(lists, capacity, old, rules)
    if optimum[0] < len(lists) and not options["partial"]:
        with pytest.raises(nxi.ColoringImpossible) as proof:
            color(**options)
        conflict = {e: lists[e] for e in proof.value.edges}
        lacking = len(conflict) - best(conflict, capacity, rules=rules)[0]
        # An overloaded node is blamed without a look at the limits.
        assert lacking == 1 or (lacking > 1 and "distinct colours" in str(proof.value))
        assert fits(getattr(proof.value, "partial", {}), lists, capacity, rules)
        return True
    found = color(**options)
    assert fits(found, lists, capacity, rules)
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


PERIODS = [
    lambda c: [c],
    lambda c: [c // 2],
    lambda c: [c - 1, c],
    lambda c: [0] * (c % 3 > 0),
    lambda c: [c % 2, (c % 3, "again")],
]


def random_limit(rng, G):
    """A `Limit`, and the same as a rule for the oracle."""
    per = rng.choice(PERIODS)
    own = {e: rng.sample("abc", rng.choice([0, 1, 1, 2])) for e in G.edges}
    by, groups_of = rng.choice(
        [
            (None, lambda e: [None]),
            ("node", lambda e: e[:2]),
            ("pair", lambda e: [frozenset(e[:2])]),
            (own, own.get),
        ]
    )
    at_most = rng.choice([1, 2, 2, 3]) + 2 * (by is None)
    room = dict.fromkeys((group for e in G.edges for group in groups_of(e)), at_most)
    if by is not None and room and rng.random() < 0.3:
        at_most = room = {group: rng.choice([0, 1, 1, 2, 2]) for group in list(room)[::2]}

    def rule(e, c):
        return {(g, p): room[g] for g in groups_of(e) if g in room for p in per(c)}

    return nxi.Limit(at_most, by, per=None if per is PERIODS[0] else per), rule


def agrees_with_limits(seed, combination):
    rng = random.Random(seed)
    G, lists, options = small_problem(rng, **combination)
    for e in list(lists)[:: rng.choice([2, 3, 9])]:  # so that more of them are colourable
        G.remove_edge(*e)
        del lists[e]
    if isinstance(options["capacity"], dict):
        options["capacity"] = 3
    options["initial"] = {e: c for e, c in options["initial"].items() if e in lists}
    limits, rules = zip(*(random_limit(rng, G) for _ in range(rng.randint(1, 3))))
    anything = {e: rng.choice(own) for e, own in lists.items() if rng.random() < 0.5}
    verdict = nxi.is_edge_coloring(G, anything, lists, limits=limits, partial=True)
    assert verdict == fits(anything, lists, None, rules)

    def color(**x):
        return nxi.list_edge_coloring(G, lists, limits=limits, seed=seed, **x)

    return agrees(color, lists, options, rules)


@pytest.mark.filterwarnings("ignore:initial has")
@pytest.mark.parametrize("check", [agrees_on_lists, agrees_on_a_palette, agrees_with_limits])
@pytest.mark.parametrize("seeds", [3, pytest.param(12, marks=pytest.mark.slow)])
def test_every_combination(check, seeds, set_compiled):
    set_compiled(True)
    cases = enumerate(COMBINATIONS * seeds)
    keeps_the_most = [check(seed, combination) for seed, combination in cases]
    assert sum(keeps_the_most) >= 0.97 * len(keeps_the_most)
