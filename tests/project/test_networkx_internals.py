"""What happens if NetworkX drops a private name that we use."""

import networkx as nx
import pytest

import nx_introvert as nxi

from ..helpers import run_python


@pytest.mark.parametrize("name", ["_dispatchable", "utils.backends._registered_algorithms"])
def test_a_networkx_without_its_dispatch(name):
    run_python(
        f"""
        import networkx as nx, pytest
        G = nx.path_graph(3)
        del nx.{name}
        import nx_introvert as nxi
        assert nxi.weak_diameter(G, [0, 2]) == nxi.weak_diameter(G, [0, 2], backend="networkx") == 2
        with pytest.raises(ImportError, match="work with NetworkX 3.6 to"):
            nxi.weak_diameter(G, [0, 2], backend="introvert")
        """
    )


def test_a_networkx_without_its_adjacency_dicts():
    G = nx.cycle_graph(6)

    class PublicOnly(nx.Graph):
        _adj = _node = property()  # which cannot be read
        __init__ = object.__init__
        edges, __iter__, __len__ = G.edges, G.__iter__, G.__len__

    assert nxi.edge_coloring(PublicOnly(), seed=0) == nxi.edge_coloring(G, seed=0)
