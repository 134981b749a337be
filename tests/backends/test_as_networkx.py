"""Each function on a backend returns or raises what NetworkX's own does."""

import math
import random
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nx_introvert_backends.graph_tool import backend
from nx_introvert_backends.info import SEARCHES_FROM_EVERY_NODE

from ..helpers import graphs, needs_graph_tool

KINDS = (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)
WEIGHTS = [
    [1, 2, 3],
    [0, 1, 5],
    [0.1, 0.2, 0.3],
    [1.0],
    [0.0, 0.5, 2.0],
    [1, 2.5, None],  # None leaves the attribute out
    [np.float64(0.1), np.float64(0.7)],
    [np.int64(2), np.int64(3)],
]


@st.composite
def weighted_graphs(draw, kinds=KINDS):
    """Mostly connected, as most of the functions need that."""
    # NetworkX's edge betweenness confuses a node (0, 1) with the edge.
    G = nx.relabel_nodes(draw(graphs(kinds)), {(0, 1): (0, "x")})
    if draw(st.integers(0, 3)):
        nx.add_cycle(G, draw(st.permutations(list(G))))
    weights = draw(st.sampled_from(WEIGHTS))
    for *_, data in G.edges(data=True):
        weight = draw(st.sampled_from(weights))
        if weight is not None:
            data["w"] = weight
    views = [G, G, G.subgraph(list(G)[1:]), nx.restricted_view(G, [], list(G.edges)[:1])]
    if G.is_directed():
        views += [G.reverse(copy=False), G.to_undirected(as_view=True)]
    return draw(st.sampled_from(views))


def options_for(name, G):
    node = st.sampled_from([*G, "no node"])
    bunch = st.none() | node | st.lists(node)
    weight = st.sampled_from([None, "w", "w", "absent"])
    strategies = {
        "v": bunch,
        "nbunch": bunch,
        "sources": bunch,
        "u": st.none() | node,
        "k": st.none() | st.integers(-1, len(G) + 1),
        "seed": st.integers(0, 9),
        "weight": weight,
        "distance": weight,
        "cutoff": st.sampled_from([None, -1, 0, 1, 1.5, 2, math.inf, math.nan]),
        "method": st.sampled_from([None, "unweighted", "dijkstra", "bellman-ford"]),
    }
    keys = SEARCHES_FROM_EVERY_NODE[name]
    return st.fixed_dictionaries({key: strategies.get(key, st.booleans()) for key in keys})


def outcome(name, G, **options):
    try:
        result = getattr(nx, name)(G, **options)
        return list(result) if isinstance(result, Iterator) else result
    except NotImplementedError:
        raise
    except Exception as error:
        return error


def is_same(ours, theirs):
    """The same types, keys and order, and the same numbers up to rounding."""
    if type(ours) is not type(theirs):
        return False
    if isinstance(ours, Exception):
        return str(ours) == str(theirs)
    if isinstance(ours, dict):
        return list(ours) == list(theirs) and is_same([*ours.values()], [*theirs.values()])
    if isinstance(ours, list | tuple):
        return len(ours) == len(theirs) and all(map(is_same, ours, theirs))
    if isinstance(ours, float):
        return ours == pytest.approx(theirs, rel=1e-9, abs=0, nan_ok=True)
    return ours == theirs


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (1, 1.0),
        (1.0, 1.000001),
        (0.0, 1e-17),
        ({1: 0, 2: 0}, {2: 0, 1: 0}),
        ([(1, {2: 3})], [(1, {2: 4})]),
        (nx.NetworkXError("a"), nx.NetworkXError("b")),
    ],
)
def test_the_comparison_sees_each_difference(one, other):
    assert is_same(one, one)
    assert not is_same(one, other)


def assert_as_networkx(name, G, *, on="graph_tool", **options):
    ours = outcome(name, G, backend=on, **options)
    theirs = outcome(name, G, backend="networkx", **options)
    assert is_same(ours, theirs), (ours, theirs)


@needs_graph_tool
@pytest.mark.parametrize("name", SEARCHES_FROM_EVERY_NODE)
@settings(max_examples=100)
@given(data=st.data())
def test_on_small_graphs_of_every_kind(name, data):
    G = data.draw(weighted_graphs())
    options = data.draw(options_for(name, G))
    is_lopsided = not G.is_directed() and G.to_directed().reverse().adj != G.to_directed().adj
    weights = [weight for *_, weight in G.edges(data="w", default=1)]
    if options.get("usebounds") and (is_lopsided or any(x * 2 % 1 for x in weights)):
        options["usebounds"] = False  # NetworkX's bounds may then be wrong, or never meet
    try:
        assert_as_networkx(name, G, **options)
    except NotImplementedError:
        is_plain = set(map(type, weights)) == {int} and all(weights) and not is_lopsided
        assert "w" in options.values()
        assert not is_plain


@given(weighted_graphs((nx.Graph, nx.MultiGraph)), st.booleans())
def test_the_diameter_on_the_introvert_backend(G, usebounds):
    assert_as_networkx("diameter", G, on="introvert", usebounds=usebounds)


@needs_graph_tool
def test_opposite_arcs_with_different_weights():
    G = nx.cycle_graph(4).to_directed()
    G[0][1]["w"] = G[1][2]["w"] = 5
    for name in "closeness_centrality", "harmonic_centrality":
        assert_as_networkx(name, G, distance="w")


def larger_graphs():
    rng = random.Random(1)
    ring = nx.gnm_random_graph(150, 150, seed=1, directed=True)
    nx.add_cycle(ring, ring)
    for G in nx.grid_2d_graph(9, 14), nx.barabasi_albert_graph(150, 2, seed=1), ring:
        for *_, data in G.edges(data=True):
            data.update(whole=rng.randint(1, 9), tenths=rng.randint(1, 4) / 10)
        yield G


@needs_graph_tool
@pytest.mark.parametrize("name", ["eccentricity", "diameter", "radius", "center", "periphery"])
@pytest.mark.parametrize("weight", [None, "whole", "tenths"])
def test_the_bounds_give_the_very_same_floats(name, weight):
    for G in larger_graphs():
        function = getattr(nx, name)
        assert function(G, weight=weight, backend="graph_tool") == function(G, weight=weight)


@needs_graph_tool
@pytest.mark.parametrize("name", ["diameter", "radius", "center", "periphery"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_the_bounds_spare_most_searches(monkeypatch, name, kind):
    from nx_introvert_backends import _conversion

    calls, search = [], _conversion.shortest_distance
    monkeypatch.setattr(
        _conversion, "shortest_distance", lambda *a, **k: calls.append(a) or search(*a, **k)
    )
    G = kind(nx.grid_2d_graph(20, 30))
    G.remove_edge((0, 0), (0, 1))
    getattr(nx, name)(G, backend="graph_tool")
    assert 0 < len(calls) < 40


def diamonds(widths):
    """A chain with as many shortest paths from end to end as the product of the widths."""
    G = nx.Graph()
    for i, width in enumerate(widths):
        G.add_edges_from((end, (i, j)) for j in range(width) for end in (i, i + 1))
    return G


@needs_graph_tool
@pytest.mark.parametrize("name", ["betweenness_centrality", "edge_betweenness_centrality"])
class TestMorePathsThan64BitsCount:
    """The counts wrap round to 0, to a third, and to anything."""

    @pytest.mark.parametrize("widths", [[2] * 64, [2] * 63 + [3], [3] * 45])
    @pytest.mark.parametrize("weight", [None, "w"])
    def test_a_chain(self, name, widths, weight):
        G = diamonds(widths)
        nx.set_edge_attributes(G, 0.5, "w")
        G.add_edge("apart", "from it")
        assert_as_networkx(name, G, weight=weight)

    def test_a_directed_grid_in_small_batches(self, name, monkeypatch):
        from nx_introvert_backends import _betweenness

        monkeypatch.setattr(_betweenness, "STEPS_PER_BATCH", 20_000)
        monkeypatch.setattr(_betweenness, "ENTRIES_AT_ONCE", 20_000)
        G = nx.DiGraph(nx.grid_2d_graph(45, 45).edges)
        assert_as_networkx(name, G, k=100, seed=1)

    @given(weighted_graphs(), st.sampled_from([None, "w"]))
    def test_the_count_in_floats_on_any_graph(self, name, G, weight):
        from nx_introvert_backends import _betweenness

        if backend.can_run(name, (G,), {"weight": weight}) is True:
            with pytest.MonkeyPatch.context() as patch:
                patch.setattr(_betweenness, "_counts_fit", lambda *args: False)
                assert_as_networkx(name, G, weight=weight)

    def test_other_graphs_stay_in_graph_tool(self, name, monkeypatch):
        from nx_introvert_backends import _betweenness

        monkeypatch.setattr(_betweenness, "_flows_in_floats", None)
        for G in diamonds([2] * 63), nx.gnm_random_graph(99, 150, seed=1, directed=True):
            assert_as_networkx(name, G)


@pytest.mark.parametrize(
    ("name", "weights", "options", "reason"),
    [
        ("diameter", [1, 1], {"weight": lambda u, v, data: 1}, "name of an edge attribute"),
        ("diameter", [1, 1], {"e": {0: 1}}, "'e' is not supported"),
        ("closeness_centrality", [1, 1], {"weight": "w"}, "'weight' is not supported"),
        ("eccentricity", [1, 1], {"sp": {}}, "'sp' is not supported"),
        ("average_shortest_path_length", [1, 1], {"method": "guess"}, "'guess'"),
        ("all_pairs_shortest_path_length", [1, 1], {"cutoff": "2"}, "cutoff"),
        *[
            ("closeness_centrality", [1, x], {"distance": "w"}, "neither an int")
            for x in (Fraction(1, 3), Decimal(1), "1", None, np.float32(1))
        ],
        *[
            ("center", [1.0, x], {"weight": "w"}, "negative, tiny, huge or not a number")
            for x in (-1.0, 1e-310, math.nan, math.inf, 10**400)
        ],
        ("radius", [1, 2**53 + 1], {"weight": "w"}, "too large"),
        ("wiener_index", [1, 2**49], {"weight": "w"}, "too large"),
        ("diameter", [1, 2.5], {"weight": "w"}, "several types"),
        ("betweenness_centrality", [1, 0], {"weight": "w"}, "0 or lost"),
        ("edge_betweenness_centrality", [1.0, 1e-17], {"weight": "w"}, "0 or lost"),
        ("center", [0.1, 0.2], {"weight": "w", "usebounds": True}, "usebounds"),
    ],
)
def test_what_cannot_be_exact_is_declined_with_the_reason(name, weights, options, reason):
    G = nx.Graph((i, i + 1, {"w": weight}) for i, weight in enumerate(weights))
    assert reason in backend.can_run(name, (G,), options)
    assert backend.can_run(name, (G,), {}) is True


@needs_graph_tool
def test_from_one_source_the_call_itself_declines_the_weights():
    G = nx.path_graph(3)
    G[0][1]["w"] = Fraction(1, 3)
    with pytest.raises(NotImplementedError) as caught:
        nx.eccentricity(G, 0, weight="w", backend="graph_tool")
    assert "neither an int" in str(caught.value.__cause__)
