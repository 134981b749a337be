import random

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import METHODS, needs_graph_tool

pytestmark = needs_graph_tool


@pytest.fixture
def gt():
    import graph_tool

    return graph_tool


@pytest.fixture(params=["plain", "parallel", "filtered", "view of directed"])
def g(request, gt):
    """A ladder with a loop, reversed edges, a gap in the edge indices, and properties."""
    g = gt.Graph(directed=request.param == "view of directed")
    edges = [e[:: 1 if sum(e) % 3 else -1] for e in nx.circular_ladder_graph(60).edges]
    g.add_edge_list([*reversed(edges), (5, 5)] + [(1, 0), (0, 1)] * (request.param == "parallel"))
    g.remove_edge(g.edge(*edges[40]))
    g.ep["w"] = g.new_edge_property("double")
    g.ep["free"] = g.new_edge_property("vector<int>")
    for e in g.edges():
        g.ep["w"][e], g.ep["free"][e] = g.edge_index[e] % 7 / 2, np.arange(8) + g.edge_index[e] % 3
    if request.param == "filtered":
        return gt.GraphView(
            g, vfilt=lambda v: int(v) % 17 > 0, efilt=lambda e: g.edge_index[e] % 13 > 0
        )
    return gt.GraphView(g, directed=False) if g.is_directed() else g


def keyed(g, prop):
    rows = [(int(e.source()), int(e.target()), g.edge_index[e]) for e in g.edges()]
    parallel = len({frozenset(row[:2]) for row in rows}) < len(rows)
    return {row[: 2 + parallel]: prop[e] for row, e in zip(rows, g.edges())}


def twin(g):
    G = nx.MultiGraph()
    G.add_nodes_from(map(int, g.vertices()))
    G.add_edges_from((*edge[:2], {"w": w}) for edge, w in keyed(g, g.ep["w"]).items())
    return G


@pytest.mark.parametrize("backend", [None, "graph_tool", "introvert"])
def test_every_function_and_check(g, backend):
    G, options = twin(g), {"seed": 2, "backend": backend}
    before = keyed(g, g.ep["w"]), list(g.properties), g.get_vertices().tolist()
    clusters = nxi.introvert_clustering(g, max_diameter=6, **options)
    assert clusters == nxi.introvert_clustering(G, max_diameter=6, seed=2)
    assert nxi.is_introvert_clustering(g, clusters, max_diameter=6)
    assert nxi.trim_clusters(g, clusters) == clusters
    assert nxi.low_diameter_clustering(g, seed=2) == nxi.low_diameter_clustering(G, seed=2)
    assert nxi.weak_diameter(g, clusters[0], backend=backend) == d.weak_diameter(G, clusters[0])

    for method in METHODS:
        layers = nxi.layered_introvert_decomposition(g, method=method, **options)
        same = nxi.layered_introvert_decomposition(G, method=method, seed=2)
        assert [layer.clusters for layer in layers] == [layer.clusters for layer in same]
        assert nxi.is_layered_introvert_decomposition(g, layers)

    lists = keyed(g, g.ep["free"])
    for form in ("free", g.ep["free"], lists):
        coloring = nxi.list_edge_coloring(g, form, **options)
        assert list(coloring) == list(lists)
        assert d.proper(coloring, {e: list(colors) for e, colors in lists.items()})
        assert nxi.is_edge_coloring(g, coloring, form)
    assert d.proper(nxi.edge_coloring(g, **options))

    for weight in ("w", g.ep["w"]):
        value, sides = nxi.locally_balanced_cut(g, weight=weight, **options)
        assert value == nx.cut_size(G, *sides, weight="w")
        assert nxi.cut_balance(g, sides, weight=weight) == float(d.balance(G, sides, "w")) >= 0.5
    assert (keyed(g, g.ep["w"]), list(g.properties), g.get_vertices().tolist()) == before


def test_property_maps_can_be_saved(g, gt, tmp_path):
    clusters = nxi.introvert_clustering(g, max_diameter=4, seed=0)
    layers = nxi.layered_introvert_decomposition(g, max_diameter=4, seed=0)
    cut = nxi.locally_balanced_cut(g, seed=0)
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    g.vp["cluster"], g.vp["side"] = nxi.to_property_map(g, clusters), nxi.to_property_map(g, cut)
    assert all(g.vp["cluster"][v] == home.get(int(v), -1) for v in g.vertices())
    assert {int(v) for v in g.vertices() if g.vp["side"][v]} == cut[1][1]
    found = keyed(g, nxi.to_property_map(g, layers))
    assert {e: i for e, i in found.items() if i >= 0} == layers.edge_layers()
    for kind, palette in [
        ("int64_t", 9),
        ("python::object", [1, *"abcdefgh"]),
        ("string", list("abcdefgh")),
    ]:
        coloring = nxi.list_edge_coloring(g, palette)
        g.ep["color"] = nxi.to_property_map(g, coloring)
        assert (g.ep["color"].value_type(), keyed(g, g.ep["color"])) == (kind, coloring)
    g.save(str(tmp_path / "g.gt"))
    again = gt.load_graph(str(tmp_path / "g.gt"))
    assert sorted(again.ep["color"][e] for e in again.edges()) == sorted(coloring.values())


def test_errors(gt):
    with pytest.raises(nx.NetworkXNotImplemented, match='for graph-tool, see "Converting other'):
        nxi.locally_balanced_cut(gt.Graph())
    g = gt.Graph(directed=False)
    assert nxi.list_edge_coloring(g) == {}
    g.add_edge(0, 1)
    with pytest.raises(ValueError, match="no edge property 'w'"):
        nxi.locally_balanced_cut(g, weight="w")
    with pytest.raises(TypeError, match="edge property map"):
        nxi.locally_balanced_cut(g, weight=g.new_vertex_property("int"))
    with pytest.raises(ValueError, match="names no edge"):
        nxi.to_property_map(g, {(77, 78): 0})
    with pytest.raises(TypeError, match="graph-tool graph"):
        nxi.to_property_map(nx.Graph(), {})


def test_drawing_takes_a_position_map(g):
    pos = g.new_vertex_property("vector<double>")
    for v in g.vertices():
        pos[v] = [int(v), 1]
    ax = nxi.draw_cut(g, nxi.locally_balanced_cut(g)[1], pos)
    assert ax.collections[-1].get_offsets()[:, 0].tolist() == g.get_vertices().tolist()


def test_a_directed_graph_is_colored_by_its_arcs(gt):
    g = gt.Graph()
    g.add_edge_list([(1, 0), (0, 1), (1, 2)])
    slots = nxi.edge_coloring(g)
    assert (sorted(slots), sorted(slots.values())) == ([(0, 1), (1, 0), (1, 2)], [0, 1, 2])
    assert nxi.is_edge_coloring(g, nxi.to_property_map(g, slots))
    with pytest.raises(nx.NetworkXNotImplemented, match="Converting other input"):
        nxi.locally_balanced_cut(g)
    assert nxi.locally_balanced_cut(gt.GraphView(g, directed=False), refine=True)[0] == 3
    g.add_edge(0, 1)
    assert sorted(nxi.edge_coloring(g)) == [(0, 1, 1), (0, 1, 3), (1, 0, 0), (1, 2, 2)]


def test_another_graphs_map_is_refused_and_left_whole(gt):
    g = gt.Graph(directed=False)
    g.add_edge_list(list(nx.path_graph(7).edges))
    w, side = g.new_edge_property("int", vals=range(1, 7)), g.new_vertex_property("bool", val=1)
    view = gt.GraphView(g, vfilt=lambda v: int(v) >= 3)
    h = gt.Graph(view, prune=True)
    for call in (
        lambda: nxi.locally_balanced_cut(h, weight=w),
        lambda: nxi.list_edge_coloring(h, g.new_edge_property("vector<int>")),
        lambda: nxi.is_edge_coloring(h, w),
        lambda: nxi.cut_balance(h, side),
        lambda: nxi.draw_cut(h, ({0}, {1, 2, 3}), g.new_vertex_property("vector<double>")),
    ):
        with pytest.raises(ValueError, match="another graph"):
            call()
    assert (w.a.tolist(), side.a.tolist()) == ([1, 2, 3, 4, 5, 6], [1] * 7)
    assert nxi.locally_balanced_cut(view, weight=w, seed=0)[0] == 15


@pytest.mark.parametrize("form", [lambda p: p, lambda p: p.a, lambda p: p.fa, lambda p: p.a.copy()])
def test_the_checks_take_property_maps(g, form):
    clusters = nxi.introvert_clustering(g, max_diameter=6, seed=0)
    home = nxi.to_property_map(g, clusters)
    assert nxi.is_introvert_clustering(g, form(home), max_diameter=6)
    assert not nxi.is_introvert_clustering(g, form(home), max_diameter=1)
    assert nxi.trim_clusters(g, form(home)) == clusters
    cut = nxi.locally_balanced_cut(g, refine=True, seed=0)
    assert nxi.cut_balance(g, form(nxi.to_property_map(g, cut))) == nxi.cut_balance(g, cut)
    layers = nxi.to_property_map(g, nxi.layered_introvert_decomposition(g, max_diameter=4, seed=0))
    assert nxi.is_layered_introvert_decomposition(g, form(layers), max_diameter=4)
    assert not nxi.is_layered_introvert_decomposition(g, form(layers), max_diameter=1)
    slots = nxi.to_property_map(g, nxi.list_edge_coloring(g, "free"))
    assert nxi.is_edge_coloring(g, form(slots), "free")
    slots.a = 3
    assert not nxi.is_edge_coloring(g, form(slots))


def test_dicts_keyed_by_graph_tools_own_objects(g):
    lists = {e: g.ep["free"][e] for e in g.edges()}
    slots = nxi.to_property_map(g, nxi.list_edge_coloring(g, lists))
    assert nxi.is_edge_coloring(g, {e: slots[e] for e in g.edges()}, lists)
    assert not nxi.is_edge_coloring(g, {e: slots[e] for e in list(g.edges())[1:]})
    assert nxi.is_introvert_clustering(g, [set(g.vertices())])
    assert nxi.is_introvert_clustering(g, dict.fromkeys(g.vertices(), "all"), beta=0.01)


def test_diameters_on_the_backend_need_no_conversion(g, monkeypatch):
    G, rng = twin(g), random.Random(0)
    sets = [rng.sample(list(G), rng.randint(0, 5)) for _ in range(150)]
    sets += [list(nx.ego_graph(G, v, 2)) for v in list(G)[::9]]
    expected = [d.weak_diameter(G, nodes) for nodes in sets]
    assert nxi.cluster_diameters(g, sets) == nxi.cluster_diameters(G, sets, backend="graph_tool")
    monkeypatch.setattr("nx_introvert.verify._diameters.read_graph_or_matrix", None)
    assert nxi.cluster_diameters(g, sets, backend="graph_tool") == expected
    assert nxi.weak_diameter(g, map(g.vertex, sets[-1]), backend="graph_tool") == expected[-1]
    for absent in {-1, 0, 10**30, 1.5, "1", (1, 2)} - set(G):
        with pytest.raises(ValueError, match="is not in the graph"):
            nxi.weak_diameter(g, [1, absent], backend="graph_tool")


def test_the_backends_search_stops_near_the_cluster(gt, monkeypatch):
    from nx_introvert_backends import _bfs

    g, reached, search = gt.Graph(directed=False), [], _bfs.shortest_distance
    g.add_edge_list(list(nx.path_graph(5000).edges))

    def watched(*args, **options):
        reached.append(len((result := search(*args, **options))[-1]))
        return result

    monkeypatch.setattr(_bfs, "shortest_distance", watched)
    assert nxi.weak_diameter(g, range(100, 111), backend="graph_tool") == 10
    assert 0 < max(reached) < 100


@pytest.mark.parametrize("color", [5, "Mon"])
def test_a_partial_colouring_has_minus_one_in_its_map(gt, color):
    g = gt.Graph(directed=False)
    g.add_edge_list([(0, 1), (1, 2)])
    g.ep["slot"] = nxi.to_property_map(g, {(1, 2): color})
    assert [g.ep["slot"][e] for e in g.edges()] == [-1, color]
    assert nxi.is_edge_coloring(g, g.ep["slot"], partial=True)


def test_a_colouring_and_labels_by_the_names_of_their_maps(gt):
    g = gt.Graph(directed=False)
    g.add_edge_list([(0, 1), (1, 2)])
    g.ep["slot"] = nxi.to_property_map(g, old := {(0, 1): 1, (1, 2): 0})
    g.vp["cluster"] = nxi.to_property_map(g, [{0, 1}])
    assert nxi.edge_coloring(g, initial="slot") == old
    assert nxi.trim_clusters(g, "cluster") == [{0, 1}]


def test_limits_by_a_property_map_and_by_the_ends_of_arcs(gt):
    g = gt.Graph(directed=True)
    g.add_edge_list([(0, 1), (2, 3), (4, 5), (4, 6)])
    g.ep["room"] = g.new_edge_property("string", vals=["lab", "lab", "gym", "gym"])
    numbers = g.new_edge_property("vector<int>", vals=[[1], [1, 2], [2], []])
    for by in "room", g.ep["room"], numbers:
        slots = nxi.list_edge_coloring(g, 2, limits=[nxi.Limit(1, by)], seed=0)
        assert slots[0, 1] != slots[2, 3]
    with pytest.raises(nxi.ColoringImpossible, match="for the group 4:"):
        nxi.list_edge_coloring(g, 2, limits=[nxi.Limit(1, "source", per=lambda _: "day")])
    g.ep["node"] = g.ep["room"]
    with pytest.raises(ValueError, match="ambiguous"):
        nxi.list_edge_coloring(g, 2, limits=[nxi.Limit(1, "node")])


def test_communities_are_extended(gt):
    g = gt.Graph(directed=False)
    g.add_edge_list(list(nx.barbell_graph(4, 0).edges))
    caves = [{0, 1, 2, 3}, {4, 5, 6, 7}]
    assert nxi.introvert_clustering(g, method="modularity", seed=0) == caves
    label = g.new_vertex_property("int", vals=[0, -1, -1, -1, -1, -1, -1, 1])
    size = g.new_vertex_property("int", val=2)
    assert nxi.extend_clusters(g, label, node_size=size, max_size=8, seed=0) == caves


@pytest.mark.parametrize(
    ("palette", "hidden"),
    [(range(3), -1), ([0.0, 0.5], -1), (["a", "b"], ""), ([(0, 0), "b"], -1)],
)
def test_what_a_view_hides_is_in_no_cluster_colour_or_layer(gt, palette, hidden):
    g = gt.Graph(directed=False)
    g.add_edge_list([(0, 1), (1, 2), (2, 3), (3, 4)])
    view = gt.GraphView(
        g, vfilt=np.array([0, 1, 1, 1, 1], bool), efilt=np.array([1, 1, 1, 0], bool)
    )
    assert nxi.to_property_map(view, [{1, 2}, {3}]).a.tolist() == [-1, 0, 0, 1, -1]
    layers = nxi.layered_introvert_decomposition(view, method="deterministic")
    assert nxi.to_property_map(view, layers).a.tolist() == [-1, 0, 0, -1]

    colors = nxi.list_edge_coloring(view, palette)
    on_whole = g.own_property(nxi.to_property_map(view, colors))
    assert [on_whole[e] for e in g.edges()] == [hidden, colors[1, 2], colors[2, 3], hidden]
    assert (view.num_vertices(), view.num_edges()) == (4, 2)
