"""The solvers that make the guarantees hold. Eviction leaves them little, so it is off here."""

import math
import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from nx_introvert._convert.colors.given_lists import given_lists
from nx_introvert._convert.colors.lists import Demand, number_lists
from nx_introvert._convert.graphs.read import read_graph
from nx_introvert._core.coloring import reverse_walk
from nx_introvert._core.coloring.greedy import eviction
from nx_introvert._core.coloring.state.partial import blank
from nx_introvert._core.coloring.theorems import exact, galvin
from nx_introvert._core.cut.forward_walk import locally_maximum_cut
from nx_introvert._core.graph import Edges

from .. import definitions as d
from ..helpers import random_lists, random_multigraph

pytestmark = pytest.mark.usefixtures("no_eviction")


def instances(bipartite, count):
    """Multigraphs with lists of exactly the local bound, from a pool one larger."""
    rng = random.Random(1)
    for _ in range(count):
        G = random_multigraph(rng, bipartite)
        ends = {e: sorted(G.degree(v) for v in e[:2]) for e in G.edges}
        sizes = {e: high + (0 if bipartite else low // 2) for e, (low, high) in ends.items()}
        yield G, {e: rng.sample(range(size + 1), size) for e, size in sizes.items()}


@pytest.mark.parametrize("bipartite", [True, False])
@pytest.mark.parametrize(("compiled", "count"), [(True, 400), (False, 50)])
def test_called_directly(set_compiled, bipartite, compiled, count):
    set_compiled(compiled)
    for G, lists in instances(bipartite, count):
        source = read_graph(G)
        allowed, colors = number_lists(source, given_lists(source, lists), Demand(plenty=99))
        allowed = allowed.tidied()
        partial = blank(source.edges, source.graph.degrees(), allowed.universe)
        ids, (tails, heads) = np.arange(source.m, dtype=np.int32), source.edges
        if bipartite:
            side_of = nx.bipartite.color(G)
            in_x = np.array([side_of[v] for v in G])[tails] == 1
            ends = Edges(np.where(in_x, tails, heads), np.where(in_x, heads, tails))
            galvin.color_bipartite(partial, allowed, ids, ends)
        else:
            side = locally_maximum_cut(source.graph)
            exact.color_across_cut(partial, allowed, ids, source.edges, side)
        assert d.colors_all(G, source.per_edge(partial.color, colors.colors(partial.color)), lists)


@pytest.mark.parametrize("bipartite", [True, False])
def test_through_the_public_function(bipartite):
    for seed, (G, lists) in enumerate(instances(bipartite, 500)):
        assert d.colors_all(G, nxi.list_edge_coloring(G, lists, seed=seed), lists)


@pytest.fixture(params=["greedy first", "exact only"])
def solver(request, monkeypatch):
    """With "exact only" every cluster fails at first, so the exact solvers colour them all."""
    if request.param == "exact only":
        monkeypatch.setattr(eviction, "MAX_ROUNDS", 0)
        monkeypatch.setattr(reverse_walk, "first_fit", lambda masks, lists, ids: len(ids))


def fat(G, times):
    return nx.MultiGraph(list(G.edges) * times)


BIPARTITE = [nx.path_graph(2), nx.cycle_graph(40), nx.hexagonal_lattice_graph(5, 5)]
BIPARTITE += [nx.grid_2d_graph(9, 9), *(nxi.half_barrier_graph(24, w) for w in (3, 5))]
BIPARTITE += [fat(nx.grid_2d_graph(7, 7), 3)]
GENERAL = [nx.cycle_graph(41), nx.circular_ladder_graph(21), nx.triangular_lattice_graph(8, 16)]
GENERAL += [nx.circulant_graph(90, range(1, k)) for k in (3, 5, 7)] + [fat(nx.cycle_graph(31), 4)]


@pytest.mark.usefixtures("solver")
@pytest.mark.parametrize(
    ("G", "factor"),
    [(G, Fraction(17, 10)) for G in BIPARTITE] + [(G, Fraction(18, 10)) for G in GENERAL],
)
def test_the_local_guarantee(G, factor):
    size = math.ceil(factor * d.max_degree(G))
    for seed in range(3):
        layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=seed)
        assert len(layers) > 1 or len(G) == 2
        lists = random_lists(G, size, size + 1, seed)
        coloring = nxi.list_edge_coloring(G, lists, decomposition=layers, fallback=False)
        assert d.colors_all(G, coloring, lists)


@pytest.mark.parametrize("G", BIPARTITE + GENERAL)
def test_the_guarantees_with_fallback(G):
    delta = d.max_degree(G)
    size = delta if nx.is_bipartite(G) else 3 * delta // 2
    layers = nxi.layered_introvert_decomposition(G, max_diameter=4, seed=0)
    cases = [random_lists(G, size, size + 1)]
    if not G.is_multigraph():
        cases.append({e: [f"slot {c}" for c in range(delta + 1)] for e in G.edges})
    for lists in cases:
        assert d.colors_all(G, nxi.list_edge_coloring(G, lists, decomposition=layers), lists)


@pytest.mark.parametrize("n", [5, 12, 41])
def test_one_palette_of_delta_plus_one_on_cliques(n):
    G = nx.complete_graph(n)
    assert d.colors_all(G, nxi.list_edge_coloring(G, n), dict.fromkeys(G.edges, range(n)))


def test_a_palette_shared_with_a_huge_range():
    G = nx.complete_graph(41)
    lists = dict.fromkeys(G.edges, range(900, 941)) | {(0, 1): range(10**30)}
    coloring = nxi.list_edge_coloring(G, lists)
    assert nxi.is_edge_coloring(G, {e: np.int64(c) for e, c in coloring.items()}, lists)
    assert not nxi.is_edge_coloring(G, coloring | {(0, 1): "red"}, lists)


@pytest.mark.parametrize(("colored", "other"), [(0, 1), (1, 0)])
def test_a_colored_edge_at_either_end_shortens_a_list(colored, other):
    source = read_graph(nx.path_graph(3))
    lists, _ = number_lists(source, given_lists(source, 1), Demand(plenty=99))
    partial = blank(source.edges, source.graph.degrees(), lists.universe)
    assert exact.color_exactly(partial, lists, np.array([colored], np.int32), 0)
    assert not exact.color_exactly(partial, lists, np.array([other], np.int32), 0)
