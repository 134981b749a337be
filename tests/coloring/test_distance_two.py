"""The fewest colours within limits, and the limit at distance two."""

import itertools
import pickle
import random
from collections import Counter

import networkx as nx
import pandas as pd
import pytest
from hypothesis import given, settings

import nx_introvert as nxi
from benchmarks import distance_two
from nx_introvert import Limit
from nx_introvert._core.coloring import fewest

from ..helpers import graphs, needs_graph_tool
from .oracle import best


def are_near(G, e, f):
    return any(u == v or G.has_edge(u, v) or G.has_edge(v, u) for u in e[:2] for v in f[:2])


def is_strong(G, coloring):
    pairs = itertools.combinations(coloring, 2)
    return not any(coloring[e] == coloring[f] and are_near(G, e, f) for e, f in pairs)


def strong(G, **options):
    return nxi.edge_coloring(G, limits=[Limit.distance_two(G)], **options)


def count(coloring):
    assert set(coloring.values()) == set(range(max(coloring.values()) + 1))
    return max(coloring.values()) + 1


@pytest.fixture(autouse=True)
def compiled(set_compiled):
    set_compiled(True)


def test_the_checkers_reject_edges_that_one_edge_joins():
    G = nx.path_graph(5)
    for colors, holds in ([0, 1, 2, 0], True), ([0, 1, 0, 2], False), ([0, 0, 1, 2], False):
        coloring = dict(zip(G.edges, colors))
        assert is_strong(G, coloring) == holds
        assert nxi.is_edge_coloring(G, coloring, limits=[Limit.distance_two(G)]) == holds


@settings(max_examples=40)
@given(graphs((nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)))
def test_it_cannot_fail_and_the_check_agrees_with_the_definition(G):
    limits = [Limit.distance_two(G)]
    for color in nxi.edge_coloring, nxi.list_edge_coloring:
        coloring = color(G, limits=limits, time_limit=0, seed=1)
        assert list(coloring) == list(G.edges)
        assert is_strong(G, coloring)
    proper = nxi.edge_coloring(G, seed=1)
    assert nxi.is_edge_coloring(G, proper, limits=limits) == is_strong(G, proper)


@pytest.mark.parametrize("seed", range(8))
def test_the_fewest_colours_and_the_proof_agree_with_an_integer_program(seed):
    G = nx.gnm_random_graph(10, 11 + seed % 3, seed=seed)
    near = {e: [f for f in G.edges if e != f and are_near(G, e, f)] for e in G.edges}
    rules = [lambda e, c: {(frozenset([e, f]), c): 1 for f in near[e]}]
    k = count(strong(G, seed=seed))
    colored, _, _ = best(dict.fromkeys(G.edges, range(k - 1)), None, rules=rules)
    assert colored < G.size()
    with pytest.raises(nxi.ColoringImpossible, match="without num_colors the call always") as proof:
        strong(G, num_colors=k - 1, seed=seed)
    conflict = dict.fromkeys(proof.value.edges, range(k - 1))
    assert best(conflict, None, rules=rules)[0] < len(conflict)


@pytest.mark.parametrize("seed", [None, 1, 2])
@pytest.mark.parametrize(
    ("G", "colors"), [(distance_two.heavy_hex(8, 16), 4), (nx.grid_2d_graph(10, 12), 8)]
)
def test_devices_get_the_fewest_layers(G, colors, seed):
    coloring = strong(G, seed=seed)
    assert is_strong(G, coloring)
    assert count(coloring) == colors


def test_the_pattern_of_a_lattice_spreads_over_each_component():
    G = nx.disjoint_union(nx.grid_2d_graph(40, 40), nx.grid_2d_graph(20, 30))
    coloring = strong(G, seed=0)
    assert count(coloring) == 8
    assert nxi.is_edge_coloring(G, coloring, limits=[Limit.distance_two(G)])


def test_it_searches_no_further_once_the_largest_group_is_reached(monkeypatch):
    monkeypatch.setattr(fewest, "grown", None)
    monkeypatch.setattr(fewest, "searches", None)
    assert count(strong(nx.path_graph(30), time_limit=60)) == 3


def test_a_time_limit_goes_on_where_the_small_budget_ends(monkeypatch):
    G = nx.grid_2d_graph(5, 5)
    monkeypatch.setattr(fewest, "grown", lambda *_: None)
    monkeypatch.setattr(fewest, "_descend", lambda problem, color, *_, **__: color)
    assert count(strong(G, seed=0)) > count(strong(G, seed=0, time_limit=60)) == 8


def test_interpreted_and_compiled_agree(set_compiled):
    G = distance_two.heavy_hex(3, 8)
    compiled = strong(G, seed=3)
    set_compiled(False)
    assert strong(G, seed=3) == compiled


def test_some_gates_on_a_larger_device():
    device = nx.path_graph(7)
    gates = nx.Graph([(0, 1), (2, 3), (5, 6)])
    layer = nxi.edge_coloring(gates, limits=[Limit.distance_two(device)])
    assert (is_strong(device, layer), count(layer)) == (True, 2)
    with pytest.raises(ValueError, match="node '0' is not in the graph that was passed"):
        nxi.edge_coloring(nx.Graph([("0", "1")]), limits=[Limit.distance_two(device)])


def test_matrices_and_tables():
    G = nx.Graph(sorted(nx.petersen_graph().edges))
    A = nx.to_scipy_sparse_array(G, nodelist=range(10))
    rows = pd.DataFrame(sorted(map(sorted, G.edges)), columns=["source", "target"])
    for given_as, color in (A, nxi.sparse.edge_coloring), (rows, nxi.edge_coloring):
        limits = [pickle.loads(pickle.dumps(Limit.distance_two(given_as)))]
        colors = color(given_as, limits=limits, seed=1)
        coloring = dict(zip(map(tuple, rows.to_numpy().tolist()), colors.tolist()))
        assert (is_strong(G, coloring), count(coloring)) == (True, 5)
        assert nxi.is_edge_coloring(given_as, colors, limits=limits)
        assert not nxi.is_edge_coloring(given_as, color(given_as), limits=limits)


@needs_graph_tool
def test_a_graph_tool_view():
    import graph_tool

    g = graph_tool.Graph(directed=False)
    g.add_edge_list(list(nx.cycle_graph(8).edges))
    view = graph_tool.GraphView(g, vfilt=lambda v: int(v) > 0)
    coloring = strong(view)
    assert (is_strong(nx.path_graph(8), coloring), count(coloring)) == (True, 3)


def test_a_hub_is_refused_by_name():
    G = nx.relabel_nodes(nx.star_graph(20_000), {0: "hub"})
    with pytest.raises(ValueError, match=r"400,020,000 entries.*'hub'.*20,000 edges"):
        strong(G)


def test_periods_need_a_number_of_colours_and_keep_their_gaps():
    G = nx.star_graph(3)
    rest = Limit(1, "node", per=lambda t: [t - 1, t])
    with pytest.raises(ValueError, match="needs num_colors"):
        nxi.edge_coloring(G, limits=[rest])
    assert sorted(nxi.edge_coloring(G, limits=[rest], num_colors=50).values()) == [0, 2, 4]
    even = nxi.edge_coloring(G, limits=[rest], num_colors=5, balanced=True)
    assert sorted(even.values()) == [0, 2, 4]
    with pytest.raises(nxi.ColoringImpossible, match="more colours or looser limits may help"):
        nxi.edge_coloring(G, limits=[rest], num_colors=4)
    assert len(nxi.edge_coloring(G, limits=[rest], num_colors=4, partial=True)) == 2


def test_the_other_options_keep_the_limit():
    G = distance_two.heavy_hex(4, 12)
    first = strong(G, seed=1)
    assert strong(G, initial=first) == first
    mended = strong(G, initial=nxi.edge_coloring(G, seed=1), seed=1)
    few = strong(G, capacity=5, seed=1)
    even = strong(G, balanced=True, seed=1)
    assert all(is_strong(G, coloring) for coloring in (mended, few, even))
    assert (count(few), max(Counter(few.values()).values())) == (-(-G.size() // 5), 5)
    sizes = Counter(even.values()).values()
    assert (len(sizes), max(sizes) - min(sizes) <= 2) == (4, True)


def test_a_group_that_allows_no_edge():
    G = nx.path_graph(4)
    closed = Limit({0: 0}, "node")
    with pytest.raises(nxi.ColoringImpossible, match="looser limits"):
        nxi.edge_coloring(G, limits=[closed])
    assert list(nxi.edge_coloring(G, limits=[closed], partial=True)) == [(1, 2), (2, 3)]


@pytest.mark.parametrize("seed", range(5))
def test_rooms_need_as_many_colours_as_the_busiest_has_lessons(seed):
    G, rng = nx.gnm_random_graph(60, 150, seed=seed), random.Random(seed)
    room = {e: rng.randrange(4) for e in G.edges}
    coloring = nxi.edge_coloring(G, limits=[Limit(2, room)], seed=seed)
    assert max(Counter((room[e], c) for e, c in coloring.items()).values()) == 2
    assert count(coloring) == -(-max(Counter(room.values()).values()) // 2)


@pytest.mark.parametrize("options", [{"capacity": {-1: 3, 0: 9}}, {"balanced": True}])
def test_a_negative_int_that_is_named_does_not_enter_the_default_lists(options):
    G = nx.random_regular_graph(4, 40, seed=1)
    old = dict(zip(G.edges, [0, -1])) if "balanced" in options else None
    found = nxi.list_edge_coloring(G, limits=[Limit.distance_two(G)], initial=old, **options)
    assert is_strong(G, found)
    assert min(found.values()) == 0


def test_default_lists_do_not_outgrow_the_periods_that_were_given():
    limits = [Limit(2, "node", per={c: c // 2 for c in range(16)}), Limit(5)]
    assert max(nxi.list_edge_coloring(nx.complete_graph(10), limits=limits).values()) < 16


def test_balancing_over_a_given_number_gives_up_no_colour_first(monkeypatch):
    monkeypatch.setattr(fewest, "grown", None)
    coloring = strong(nx.cycle_graph(24), num_colors=8, balanced=True, time_limit=60, seed=1)
    assert set(Counter(coloring.values()).values()) == {3}


def test_valid_old_colours_stay_however_high_they_are():
    G = nx.path_graph(6)
    old = dict(zip(G.edges, range(0, 50, 10)))
    assert strong(G, initial=old) == old


def test_no_number_of_colours_is_promised_that_ignores_the_limits():
    with pytest.raises(nxi.ColoringImpossible, match="without num_colors"):
        strong(nx.path_graph(6), num_colors=0)
