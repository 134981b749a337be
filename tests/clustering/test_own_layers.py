"""Going through the clusters of a decomposition, and making one from given clusters."""

import pickle
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import graphs

from_clusters = nxi.LayeredDecomposition.from_clusters
decompose = nxi.layered_introvert_decomposition


def edges_of(G):
    return list(G.edges(keys=True) if G.is_multigraph() else G.edges)


@given(graphs(), st.integers(0, 9))
def test_each_cluster_has_its_own_edges_and_remaining_degrees(G, seed):
    layers = decompose(G, 0.45, 0.95, seed=seed)
    remaining = [edge for edge in edges_of(G) if edge[0] != edge[1]]
    expected = []
    for index, layer in enumerate(layers):
        degree = Counter(v for edge in remaining for v in edge[:2])
        for C in layer.clusters:
            own = [edge for edge in remaining if {*edge[:2]} <= C]
            expected.append((index, C, own, {v: degree[v] for v in C}))
            remaining = [edge for edge in remaining if edge not in own]
    found = list(layers.iter_clusters())
    assert [(c.layer, c.nodes, c.edges, c.remaining_degree) for c in found] == expected
    assert list(layers.iter_clusters(reverse=True)) == found[::-1]
    assert list(pickle.loads(pickle.dumps(layers)).iter_clusters()) == found


def test_a_later_cluster_is_not_its_subgraph():
    G = nx.cycle_graph(4)
    *_, last = from_clusters(G, [[{0, 1}], [{0, 1, 2, 3}]]).iter_clusters()
    assert last.edges == [(0, 3), (1, 2), (2, 3)]
    assert last.remaining_degree == {0: 1, 1: 1, 2: 2, 3: 2}


def test_a_matrix_gets_arrays_and_a_table_its_own_rows():
    A = nx.to_scipy_sparse_array(nx.path_graph(4))
    layers = from_clusters(A, [np.array([1, 1, 0, 0]), np.array([-1, 0, 0, -1])])
    found = [
        (c.layer, c.nodes.tolist(), c.edges.tolist(), c.remaining_degree.tolist())
        for c in layers.iter_clusters()
    ]
    assert found == [
        (0, [2, 3], [[2, 3]], [2, 1]),
        (0, [0, 1], [[0, 1]], [1, 2]),
        (1, [1, 2], [[1, 2]], [1, 1]),
    ]
    pd = pytest.importorskip("pandas")
    table = pd.DataFrame({"source": ["c", "b", "b"], "target": ["d", "a", "c"]})
    layers = from_clusters(table, [[{"a", "b"}, {"c", "d"}], [{"b", "c"}]])
    ends = [[edge[:2] for edge in c.edges] for c in layers.iter_clusters()]
    assert ends == [[("b", "a")], [("c", "d")], [("b", "c")]]


@given(graphs(), st.integers(0, 9))
def test_given_layers_serve_wherever_a_decomposition_does(G, seed):
    clusterings = [layer.clusters for layer in decompose(G, 0.1, 0.95, seed=seed)]
    layers = from_clusters(G, clusterings)
    assert [layer.clusters for layer in layers] == clusterings
    assert (layers.rounds, layers.application_rounds, layers.epsilon) == (None, None, 0.1)
    assert d.layered(G, layers)
    assert all(d.weak_diameter(G, C) <= layers.diameter_bound for x in clusterings for C in x)
    assert pickle.loads(pickle.dumps(layers)) == layers == from_clusters(G, layers)
    assert d.colors_all(G, nxi.list_edge_coloring(G, decomposition=layers))
    assert d.balance(G, nxi.locally_balanced_cut(G, decomposition=layers)[1]) * 5 >= 1


@given(st.randoms(use_true_random=False))
def test_it_takes_exactly_the_layers_that_meet_the_definition(rng):
    G = nx.wheel_graph(5)
    labels = [{v: rng.choice([0, 0, 1]) for v in G if rng.random() < 0.8} for _ in range(2)]
    clusterings = [list(nx.utils.groups(label).values()) for label in labels]
    clusterings += [[set(G)]] * rng.choice([0, 1, 1])
    if nxi.is_layered_introvert_decomposition(G, clusterings, 0.3):
        assert [x.clusters for x in from_clusters(G, clusterings, epsilon=0.3)] == clusterings
    else:
        with pytest.raises(ValueError, match=r"in layer \d, node \d has|is in no layer"):
            from_clusters(G, clusterings, epsilon=0.3)


def test_a_cluster_in_pieces_and_an_empty_layer():
    G = nx.path_graph(9)
    layers = from_clusters(G, [[{0, 1, 7, 8}], [], [set(range(1, 8))]])
    assert [len(layer.edges) for layer in layers] == [2, 0, 6]
    assert (
        from_clusters(G, [[{0, 1, 7, 8}], *([{v, v + 1}] for v in range(1, 7))]).diameter_bound == 8
    )
    assert d.colors_all(G, nxi.list_edge_coloring(G, decomposition=layers, fallback=False))
    assert d.balance(G, nxi.locally_balanced_cut(G, decomposition=layers)[1]) >= 0.2
    nxi.draw_decomposition(G, layers)


@pytest.mark.parametrize(
    ("layers", "error", "message"),
    [
        ([[{0, 1}], [{1, 2, 4}]], ValueError, "layer 1, node 4 has 0 of its 1 remaining edges"),
        ([[{0, 1}, {1, 2}]], ValueError, "layer 0, node 1 is in two clusters"),
        ([[{0, 1}], [{1, "x"}]], ValueError, "layer 1, node 'x' is not in the graph"),
        ([[{0, 1, 2}]], ValueError, r"the edge \(3, 4\) is in no layer"),
        ([[{0, 1, 2, 3, 4}]], ValueError, "layer 0, the cluster of node 0 has no finite diameter"),
        ([{0, 1, 2}, {3, 4}], TypeError, "layer 0, .* must be a list of clusterings"),
        ({(0, 1): 0}, TypeError, "must be a list of clusterings"),
    ],
)
def test_wrong_layers_are_named(layers, error, message):
    with pytest.raises(error, match=message):
        from_clusters(nx.Graph([(0, 1), (1, 2), (3, 4)]), layers)


def test_wrong_scalars_are_named():
    with pytest.raises(ValueError, match="epsilon must be"):
        from_clusters(nx.path_graph(2), [[{0, 1}]], epsilon=0.5)
    with pytest.raises(TypeError, match="reverse must be True or False"):
        decompose(nx.path_graph(2)).iter_clusters(reverse="no")
