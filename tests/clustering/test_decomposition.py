import pickle
import pickletools
from pathlib import Path

import networkx as nx
import pytest

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import METHODS, REAL, real

decompose = nxi.layered_introvert_decomposition


def stored_example(method="recursive"):
    G = nx.MultiGraph(nx.relabel_nodes(nx.grid_2d_graph(3, 4), str))
    G.add_edge("(0, 0)", "(0, 1)", key="spare")
    G.add_edge("(2, 2)", "(2, 2)")
    return G, decompose(G, max_diameter=3, method=method, seed=0)


def test_is_an_immutable_sequence():
    layers = decompose(nx.path_graph(4), max_diameter=1, method="deterministic")
    assert [layer.clusters for layer in layers] == [[{0, 1}, {2, 3}], [{1, 2}]]
    assert layers[-1].edges == layers[1:][0].edges == [(1, 2)]
    assert layers.index(layers[1]) == 1
    assert (
        repr(layers) == "<LayeredDecomposition of 3 edges: 2 layers, epsilon=0.1, diameter_bound=1>"
    )
    assert repr(layers[0]) == "<layer 0: 2 clusters, 2 edges>"
    layers[0].clusters[0].clear()
    assert layers[0].clusters[0] == {0, 1}
    with pytest.raises(IndexError):
        layers[2]
    with pytest.raises(AttributeError):
        layers.epsilon = 0.2


def test_outlives_changes_to_its_graph():
    G = nx.path_graph(3)
    layers = decompose(G)
    G.clear()
    assert list(layers.edge_layers()) == [(0, 1), (1, 2)]


@pytest.mark.parametrize("method", METHODS)
def test_pickles_as_plain_state(method):
    G, layers = stored_example(method)
    data = pickle.dumps(layers, protocol=3)
    classes = [name for op, name, _ in pickletools.genops(data) if op.name == "GLOBAL"]
    assert classes == ["nx_introvert._layered_decomposition LayeredDecomposition"]
    again = pickle.loads(data)
    assert (again, again.trace) == (layers, layers.trace)
    assert d.layered(G, again)


def test_opens_format_1():
    layers = pickle.loads((Path(__file__).parents[1] / "data/decomposition_v1.pickle").read_bytes())
    G, _ = stored_example()
    assert d.layered(G, layers)
    assert (layers.epsilon, layers.diameter_bound, layers.trace[0].handled) == (0.1, 3, 18)
    assert d.colors_all(G, nxi.list_edge_coloring(G, decomposition=layers))


def test_opens_format_2():
    layers = pickle.loads((Path(__file__).parents[1] / "data/decomposition_v2.pickle").read_bytes())
    G = nx.karate_club_graph()
    assert nxi.is_layered_introvert_decomposition(G, layers, max_size=6, weight="weight")
    with pytest.raises(ValueError, match="the decomposition is weighted"):
        nxi.list_edge_coloring(G, decomposition=layers)


def test_refuses_a_later_format():
    _, layers = stored_example()
    with pytest.raises(ValueError, match=r"format 3.*upgrade"):
        layers.__setstate__(layers.__getstate__() | {"version": 3})


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS[:2])
def test_a_stall_says_what_to_relax(method):
    G = nx.random_regular_graph(20, 20_000, seed=0)
    with pytest.raises(nx.NetworkXAlgorithmError, match=r"200,000 edges left.*raise max_diameter"):
        decompose(G, max_diameter=4, method=method, seed=0)


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL)
@pytest.mark.parametrize("beta", [0.5, 0.1])
def test_ball_growing_meets_beta_at_every_layer(name, beta):
    G = real(name)
    remaining = len(d.proper_edges(G))
    for layer in decompose(G, beta=beta, method="deterministic"):
        assert remaining - len(layer.edges) <= beta * remaining
        remaining -= len(layer.edges)
    assert remaining == 0


@pytest.mark.parametrize("options", [{"max_diameter": 6}, *({"method": m} for m in METHODS[1:])])
def test_only_the_papers_random_run_has_rounds(options):
    layers = decompose(nx.path_graph(9), **options)
    assert layers.rounds is layers.application_rounds is None


@pytest.mark.parametrize("application", [nxi.list_edge_coloring, nxi.locally_balanced_cut])
class TestReuse:
    G = nx.grid_2d_graph(6, 6)

    def test_of_another_graph(self, application):
        rewired, larger = self.G.copy(), self.G.copy()
        nx.double_edge_swap(rewired, seed=0)
        larger.add_node("more")
        for other in (rewired, larger, nx.path_graph(36)):
            with pytest.raises(ValueError, match="another graph"):
                application(self.G, decomposition=decompose(other))

    def test_with_too_large_an_epsilon(self, application):
        with pytest.raises(ValueError, match=r"epsilon=0\.11.*at most 0\.1"):
            application(self.G, decomposition=decompose(self.G, 0.11))

    def test_of_the_wrong_type(self, application):
        with pytest.raises(TypeError, match="LayeredDecomposition"):
            application(self.G, decomposition=[[set(self.G)]])


def test_reuse_on_the_same_graph_in_another_order():
    G = nx.grid_2d_graph(9, 9)
    layers = decompose(G, max_diameter=4, seed=0)
    H = nx.Graph(reversed(list(G.edges)))
    assert d.colors_all(H, nxi.list_edge_coloring(H, decomposition=layers, fallback=False))
    assert d.balance(H, nxi.locally_balanced_cut(H, decomposition=layers)[1]) >= 0.2


@pytest.mark.parametrize("method", METHODS[:2])
def test_under_a_bound_every_layer_meets_beta(method):
    G = nx.grid_2d_graph(20, 20)
    with pytest.raises(nx.NetworkXAlgorithmError, match="beta"):
        decompose(G, beta=0.05, max_diameter=4, method=method, seed=0)
    left = G.number_of_edges()
    for layer in decompose(G, beta=0.8, max_diameter=4, method=method, seed=0):
        assert left - len(layer.edges) <= 0.8 * left
        left -= len(layer.edges)


@pytest.mark.parametrize(
    ("application", "epsilon"), [(nxi.list_edge_coloring, 0.2), (nxi.locally_balanced_cut, 0.05)]
)
def test_the_applications_build_their_layers_with_the_papers_epsilon(application, epsilon):
    G = nx.circulant_graph(1500, [1, 2])
    own = application(G, epsilon=epsilon, seed=1)
    assert own == application(G, epsilon=epsilon, decomposition=decompose(G, 0.1, seed=1), seed=1)
    assert own != application(G, epsilon=epsilon, decomposition=decompose(G, 0.05, seed=1), seed=1)
