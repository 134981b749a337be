import logging
import pickle
import random
import tracemalloc
from collections import defaultdict

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from nx_introvert._core.coloring import reverse_walk
from nx_introvert._core.coloring.state import handover

from .. import definitions as d
from ..helpers import REAL, random_lists, real, tight_lists

color = nxi.list_edge_coloring


def test_every_form_of_lists():
    G = nx.path_graph("abc")
    nx.set_edge_attributes(G, {("a", "b"): [0], ("b", "c"): {0, 1}}, "free")
    forms = [
        {("b", "a"): [0], ("c", "b"): [0, 1, 1]},
        {("a", "b"): (0,), ("b", "a"): [0], ("b", "c"): np.array([1]), ("x", "y"): []},
        "free",
        lambda edge: range(1 + (edge == ("b", "c"))),
        [0, 1],
        iter([0, 1]),
        np.arange(2),
        range(10**15),
        10**15,
        None,
    ]
    for lists in forms:
        coloring = color(G, lists, method="deterministic")
        assert coloring == {("a", "b"): 0, ("b", "c"): 1}
        assert {type(c) for c in coloring.values()} == {int}


def test_any_hashable_is_a_color():
    palette = {None, "red", (1, "x"), 2.5, frozenset("ab"), int}
    assert set(color(nx.star_graph(6), palette).values()) == palette


def test_parallel_edges_have_their_own_lists_or_share_one():
    G = nx.MultiGraph([(0, 1)] * 3)
    assert color(G, {(1, 0): ["a", "c"], (1, 0, 1): ["b"]})[0, 1, 1] == "b"


@pytest.mark.parametrize(
    ("lists", "error", "cause"),
    [
        ({(0, 1): [1]}, ValueError, r"\(1, 2\) has no list"),
        (defaultdict(list, {(0, 1): [1]}), ValueError, r"\(1, 2\) has no list"),
        ("absent", ValueError, r"\(0, 1\) has no attribute 'absent'"),
        ({(0, 1): [1], (1, 0): [2], (1, 2): [3]}, ValueError, r"\(0, 1\) has two different"),
        ({(0, 1): [1], (1, 2): "red"}, TypeError, r"\(1, 2\).*'red'"),
        ({(0, 1): [1], (1, 2): 7}, TypeError, r"\(1, 2\).*7"),
        ({(0, 1): [1], (1, 2): [[2]]}, TypeError, r"\(1, 2\) must be hashable"),
        (2.5, TypeError, "2.5"),
        (-1, ValueError, "-1"),
        ({(0, 1): [1], (1, 2): []}, nx.NetworkXUnfeasible, r"\(1, 2\) is empty"),
        ([0], nx.NetworkXUnfeasible, "node 1 has 2 edges"),
    ],
)
def test_bad_lists(lists, error, cause):
    with pytest.raises(error, match=cause):
        color(nx.path_graph(3), lists)


def test_small_cases():
    G = nx.Graph([(0, 1), (3, 4), (1, 2), (2, 3)])
    assert d.colors_all(G, color(G, [1, 2]), dict.fromkeys(G.edges, (1, 2)))
    assert color(nx.path_graph(4), {(0, 1): [0], (1, 2): [0, 1, 2], (2, 3): [1]})[1, 2] == 2
    assert color(nx.empty_graph(3), 0) == {}


def test_halls_condition_fails_away_from_the_largest_degree():
    G = nx.disjoint_union(nx.star_graph(9), nx.star_graph(4))
    lists = dict.fromkeys(G.edges, range(9)) | {(10, v): [1, 2] for v in (11, 12, 13)}
    with pytest.raises(nx.NetworkXUnfeasible, match="node 10 has 4 edges, but at most 3"):
        color(G, lists)


@pytest.mark.parametrize(
    ("fallback", "advice"), [(True, "raise time_limit.*Lists of 6"), (False, "lists of 7")]
)
def test_giving_up_keeps_the_work(fallback, advice):
    G = nx.complete_graph(5)
    with pytest.raises(nxi.ColoringNotFound, match=advice) as failure:
        color(G, list("abcd"), fallback=fallback, time_limit=0, seed=0)
    error = pickle.loads(pickle.dumps(failure.value))
    assert isinstance(error, nx.NetworkXAlgorithmError)
    assert d.proper(error.partial, dict.fromkeys(G.edges, "abcd"))
    assert sorted([*error.partial, *error.uncolored]) == sorted(G.edges)
    assert len(error.uncolored) <= 3


def test_layers_are_colored_last_first(monkeypatch):
    G = nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12))
    layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=0)
    edges, seen, solve = list(G.edges), [], reverse_walk.first_fit

    def watch(masks, *rest):
        before = masks.color.copy()
        failed = solve(masks, *rest)
        seen.append([edges[e] for e in np.flatnonzero(masks.color != before)])
        return failed

    monkeypatch.setattr(reverse_walk, "first_fit", watch)
    color(G, random_lists(G, 7, 8), decomposition=layers)
    assert seen == [layer.edges for layer in reversed(layers)]


def test_recoloring_a_component_is_logged_and_can_be_forbidden(caplog):
    G = nx.grid_2d_graph(20, 20)
    layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=0)
    lists = random_lists(G, 4, 5)
    with caplog.at_level(logging.INFO, "nx_introvert"):
        with pytest.raises(nxi.ColoringNotFound, match="without it, lists of 6"):
            color(G, lists, decomposition=layers, fallback=False, seed=0)
        assert not caplog.records
        assert d.colors_all(G, color(G, lists, decomposition=layers, seed=0), lists)
    assert "recolouring 1 whole component" in caplog.text


@pytest.mark.parametrize(
    "G",
    [
        nx.complete_graph(40),
        nx.complete_graph(41),
        nx.complete_bipartite_graph(30, 30),
        *(nx.random_regular_graph(degree, 1000, seed=0) for degree in (3, 4, 9, 20)),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_tight_lists(G, seed):
    lists = tight_lists(G, seed)
    assert d.colors_all(G, color(G, lists, seed=seed), lists)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in REAL if "facebook" not in name])
def test_tight_lists_on_real_graphs(name):
    G = real(name)
    size, rng = d.max_degree(G) + 2, random.Random(0)
    without = [[c for c in range(size) if c != absent] for absent in range(size)]
    lists = {e: rng.choice(without) for e in G.edges}
    assert d.colors_all(G, color(G, lists, seed=0), lists)


@pytest.mark.parametrize("function", [color, nxi.edge_coloring])
def test_memory_does_not_grow_with_delta(function):
    G = nx.barabasi_albert_graph(20_000, 5, seed=0)
    G.add_edges_from((0, v) for v in range(1, 20_000, 2))
    function(G, seed=0)  # compiling allocates too
    tracemalloc.start()
    result = function(G, seed=0)
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak - kept < 300 * len(result)


def test_fixed_edges_choose_before_the_later_layers():
    G = nx.path_graph(4)
    layers = nxi.layered_introvert_decomposition(G, max_diameter=1, method="deterministic")
    assert layers[-1].edges == [(1, 2)]
    for taken in (0, 1):
        lists = {(0, 1): [taken], (1, 2): [0, 1], (2, 3): [2]}
        for form in (lists, np.array([[taken, taken], [0, 1], [2, 2]])):
            assert color(G, form, decomposition=layers, fallback=False)[1, 2] == 1 - taken


def test_ranges_stay_ranges():
    G = nx.star_graph(20_000)
    for lists in (lambda e: range(e[1], 10**9), lambda e: range(7 * e[1], 7 * e[1] + 70_000, 7)):
        color(G, lists, seed=0)  # compiling allocates too
        tracemalloc.start()
        coloring = color(G, lists, seed=0)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert d.colors_all(G, coloring, {e: lists(e) for e in G.edges})
        assert peak < 1500 * len(coloring)


RANGES = st.builds(
    range, st.integers(-9, 9), st.integers(-12, 30), st.sampled_from([1, 1, 2, 3, -1])
)


@given(st.lists(RANGES | st.lists(st.sampled_from([0, 1.0, 5, 20, "x"])), min_size=6, max_size=6))
def test_ranges_and_lists_agree_on_every_color(each):
    G = nx.complete_graph(4)
    lists = dict(zip(G.edges, each))
    if d.colorable(lists):
        assert d.colors_all(G, color(G, lists, seed=0), lists)
    else:
        with pytest.raises(nxi.ColoringImpossible):
            color(G, lists, seed=0)


def test_first_fit_alone_builds_no_table(monkeypatch):
    monkeypatch.setattr(handover, "painted", None)
    G = nx.barabasi_albert_graph(2000, 4, seed=0)
    assert d.colors_all(G, color(G, seed=0))


def test_tables_are_built_only_around_the_edges_left(monkeypatch):
    G, sizes, painted = nx.random_regular_graph(6, 5000, seed=0), [], handover.painted
    monkeypatch.setattr(handover, "painted", lambda e, *x: sizes.append(e.m) or painted(e, *x))
    lists = dict.fromkeys(G.edges, range(11)) | dict.fromkeys(list(G.edges)[-3:], range(3))
    assert d.colors_all(G, color(G, lists, seed=0), lists)
    assert 0 < sum(sizes) < 500


@pytest.mark.usefixtures("both_ways")
def test_a_color_that_a_mask_hides_is_found():
    """A leaf has one word, in which the colours 0 and 64 share a bit."""
    G = nx.Graph([(0, 1), (1, 2), (2, 2), (3, 4)])
    lists = dict(zip(G.edges, [range(1), range(64, 65), range(128, 129), range(200)]))
    G.add_edges_from(nx.star_graph(range(10, 120)).edges)
    lists = dict.fromkeys(G.edges, range(200)) | lists
    assert d.colors_all(G, color(G, lists, fallback=False), lists)


def test_a_shuffled_even_cycle_with_lists_of_two():
    G = nx.empty_graph(30_000)
    nx.add_cycle(G, random.Random(0).sample(range(30_000), 30_000))
    for lists in (dict.fromkeys(G.edges, (0, 1)), random_lists(G, 2, 3)):
        assert d.colors_all(G, color(G, lists, time_limit=0, seed=0), lists)


@pytest.mark.parametrize("others", [[], [(0, 1), (1, 2)]])
def test_the_papers_algorithm_alone_colours_self_loops(others):
    G = nx.Graph([(0, 0), (2, 2), (3, 3), *others])
    coloring = nxi.list_edge_coloring(G, 4, fallback=False, seed=0)
    assert d.colors_all(G, coloring, dict.fromkeys(G.edges, range(4)))
