"""Results go straight into the rest of NetworkX."""

import io

import networkx as nx

import nx_introvert as nxi

from .. import definitions as d


def test_partitions():
    G = nx.grid_2d_graph(15, 15)
    parts = nxi.introvert_clustering(G, max_diameter=6, as_partition=True, seed=0)
    assert len(nx.quotient_graph(G, parts)) == len(parts)
    assert nx.community.modularity(G, parts) > 0.3


def test_louvains_communities():
    G = nx.les_miserables_graph()
    communities = nx.community.louvain_communities(G, resolution=3, seed=0)
    assert not d.introvert(G.edges, communities)
    trimmed = nxi.trim_clusters(G, communities)
    assert trimmed
    assert d.introvert(G.edges, trimmed)


def test_no_numpy_scalar_leaks_out():
    for G in (nx.karate_club_graph(), nx.MultiGraph(nx.karate_club_graph())):
        layers = nxi.layered_introvert_decomposition(G, seed=0)
        value, sides = nxi.locally_balanced_cut(G, weight="weight", seed=0)
        assert value == nx.cut_size(G, *sides, weight="weight")
        results = [layers.edge_layers(), nxi.edge_coloring(G), nxi.list_edge_coloring(G)]
        for name, result in zip("abc", results):
            nx.set_edge_attributes(G, result, name)
        numbers = [value, layers.rounds, layers.application_rounds, layers.diameter_bound]
        numbers += [nxi.weak_diameter(G, G), nxi.locally_balanced_cut(G)[0], *sides[0]]
        numbers += [x for result in results for e, c in result.items() for x in (*e, c)]
        assert set(map(type, numbers)) == {int}
        assert type(nxi.cut_balance(G, sides)) is float

        nx.write_graphml(G, file := io.BytesIO())
        read = nx.parse_graphml(file.getvalue())
        assert sorted(c for *_, c in read.edges(data="b")) == sorted(results[1].values())
