import math

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_hex

import nx_introvert as nxi

G = nx.grid_2d_graph(12, 12)
POS = {v: v for v in G}


def strokes(ax, which=1):
    """The colour of each edge, by its ends: of the thick edges, or with 0 of the thin ones."""
    lines = ax.collections[which]
    ends = (tuple(map(tuple, segment.astype(int).tolist())) for segment in lines.get_segments())
    return dict(zip(ends, map(tuple, lines.get_colors())))


def test_adjacent_clusters_differ():
    clusters = nxi.introvert_clustering(G, max_diameter=4, method="deterministic")
    ax = nxi.draw_clustering(G, clusters, POS)
    assert ax is plt.gca()
    color = dict(zip(G, map(tuple, ax.collections[2].get_facecolors())))
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    assert all((color[u] == color[v]) == (home.get(u) == home.get(v)) for u, v in G.edges)


def test_an_empty_cluster_is_passed_over():
    ax = nxi.draw_clustering(G, [set(), set(G)], POS)
    assert len(set(map(tuple, ax.collections[2].get_facecolors()))) == 1


@pytest.mark.parametrize("axes", [lambda: None, plt.gca, lambda: plt.subplots(4, 4)[1]])
def test_a_panel_for_each_layer(axes):
    layers = nxi.layered_introvert_decomposition(G, max_diameter=6, seed=0)
    panels = nxi.draw_decomposition(G, layers, POS, ax=axes())
    assert [list(strokes(panel)) for panel in panels] == [layer.edges for layer in layers]
    with pytest.raises(ValueError, match="axes for"):
        nxi.draw_decomposition(G, layers, POS, ax=[plt.subplots()[1]])


@pytest.mark.parametrize("classes", [4, 30])
def test_color_classes(classes):
    coloring = nxi.edge_coloring(G, num_colors=classes, balanced=True)
    _, (other, ax) = plt.subplots(2)
    drawn = strokes(nxi.draw_edge_coloring(G, coloring, POS, ax=ax))
    assert len({(coloring[e], drawn[e]) for e in G.edges}) == len(set(drawn.values())) == classes
    assert (ax.get_legend() is None) == (classes > 20)
    assert not other.collections


def test_the_edges_across_a_cut():
    S = {v for v in G if v[0] < 3}
    ax = nxi.draw_cut(G, (S, G.nodes - S), POS)
    assert set(strokes(ax, 0)) == set(nx.edge_boundary(G, S))


@pytest.mark.parametrize(
    "H",
    [
        nx.Graph(),
        nx.MultiGraph([(0, 0), (0, 1), (0, 1), (2, 3)]),
        nx.disjoint_union(nx.path_graph(500), nx.empty_graph(3)),
    ],
)
def test_without_positions(H):
    nxi.draw_decomposition(H, nxi.layered_introvert_decomposition(H))
    ax = nxi.draw_edge_coloring(H, nxi.edge_coloring(H), ax=plt.subplots()[1])
    ax.figure.canvas.draw()
    assert len(np.unique(np.asarray(ax.collections[2].get_offsets()), axis=0)) == len(H)
    assert len({line.tobytes() for line in ax.collections[1].get_segments()}) == len(H.edges)


def test_a_missing_position_is_named():
    with pytest.raises(ValueError, match=r"node \(0, 1\) has no position"):
        nxi.draw_clustering(G, [], {(0, 0): (0, 0)})


def test_arcs_are_drawn_apart_with_their_direction():
    H = nx.DiGraph([(1, 0), (0, 1), (2, 1)])
    ax = nxi.draw_edge_coloring(H, nxi.edge_coloring(H), {v: (v, 0) for v in H})
    assert len({line.tobytes() for line in ax.collections[1].get_segments()}) == 3
    assert sorted(np.sign(ax.collections[2].U)) == [-1, -1, 1]


def test_a_signed_cut_stresses_the_edges_that_it_does_not_satisfy():
    H = nx.path_graph(5)
    nx.set_edge_attributes(H, dict(zip(H.edges, [1, -1, 1, -1])), "w")
    ax = nxi.draw_cut(H, ({0, 1, 2}, {3, 4})[::-1], {v: (v, 0) for v in H}, weight="w")
    assert list(strokes(ax)) == [((0, 0), (1, 0))]
    assert [dashes is None for _, dashes in ax.collections[0].get_linestyle()] == [
        False,
        True,
        False,
    ]


def test_the_layers_of_another_matrix_are_refused():
    path, star = map(nx.to_scipy_sparse_array, (nx.path_graph(5), nx.star_graph(4)))
    with pytest.raises(ValueError, match="belongs to another graph"):
        nxi.draw_decomposition(star, nxi.sparse.layered_introvert_decomposition(path))


def test_the_edges_that_a_partial_colouring_lacks_are_grey():
    G = nx.path_graph(4)
    some = {(0, 1): 5, (2, 3): 7}
    A, table = nx.to_scipy_sparse_array(G), nx.to_pandas_edgelist(G)
    for graph, coloring in (G, some), (A, np.array([5, -1, 7])), (table, [5, math.nan, 7]):
        ax = nxi.draw_edge_coloring(graph, coloring, ax=plt.figure().add_subplot())
        weak, strong, _nodes = ax.collections
        assert [to_hex(x) for x in weak.get_colors()] == ["#c4c4c4"]
        assert len(strong.get_colors()) == 2
        assert [text.get_text() for text in ax.get_legend().get_texts()] == ["5", "7"]
    with pytest.raises(ValueError, match="names no edge"):
        nxi.draw_edge_coloring(G, {("a", "b"): 5})


def test_with_labels():
    H = nx.path_graph(["a", "$", "c"])
    for draw, result in [
        (nxi.draw_clustering, [set(H)]),
        (nxi.draw_cut, ({"a", "c"}, {"$"})),
        (nxi.draw_edge_coloring, nxi.edge_coloring(H)),
        (nxi.draw_decomposition, nxi.layered_introvert_decomposition(H, method="deterministic")),
    ]:
        for options, expected in ({}, []), ({"with_labels": True}, list(H)):
            _, ax = plt.subplots()
            draw(H, result, ax=ax, **options)
            ax.figure.canvas.draw()
            assert [text.get_text() for text in ax.texts] == expected
