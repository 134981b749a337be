from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi
from benchmarks.real_graphs import BEST_KNOWN_CUTS

from . import definitions as d
from .helpers import graphs, real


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
        st.sampled_from([[0, 1, 7, 2**40], [0.1, 0.2, 0.3, 0.7], [Fraction(1, 3), 1]])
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


@pytest.mark.parametrize("weight", [float("nan"), float("inf"), -1, "3", None, 1j])
def test_a_bad_weight_names_its_edge(weight):
    G = nx.MultiGraph([("a", "b"), ("c", "b", {"w": weight}), ("a", "d")])
    with pytest.raises((ValueError, TypeError), match=r"edge \('b', 'c', 0\)"):
        nxi.locally_balanced_cut(G, weight="w")


def test_whole_weights_give_an_exact_value():
    G = nx.Graph([(0, 1, {"w": 2**62}), (1, 2, {"w": 2**62 + 1}), (2, 3)])
    assert nxi.locally_balanced_cut(G, weight="w", method="deterministic")[0] == 2**63 + 2


@pytest.mark.parametrize(
    ("name", "share"), [("G14.txt", 0.96), ("G22.txt", 0.96), ("G55.txt", 0.93)]
)
def test_quality_on_gset(name, share):
    values = [nxi.locally_balanced_cut(real(name), refine=True, seed=s)[0] for s in range(10)]
    assert sum(values) / 10 >= share * BEST_KNOWN_CUTS[name]
