import functools
import random

import networkx as nx
import pytest

import nx_introvert as nxi

from ..definitions import max_degree
from ..helpers import MAIN, METHODS, random_lists, random_multigraph, tight_lists


def attempt(function, *args, **options):
    try:
        return function(*args, **options)
    except nxi.ColoringNotFound as error:
        return error.partial
    except nx.NetworkXException as error:
        return str(error)


@pytest.mark.parametrize("seed", range(8))
def test_compiled_and_interpreted_agree(set_compiled, seed):
    """Also a check on the compiler, which has been wrong."""
    rng = random.Random(seed)
    dense = nx.complete_graph(rng.randint(4, 12)) if seed % 2 else random_multigraph(rng, seed % 4)
    G = nx.disjoint_union(dense, type(dense)(nx.grid_2d_graph(3, rng.randint(2, 20))))
    G.add_edges_from((rng.randrange(len(G)), 0) for _ in range(seed % 3 * 9))
    nx.set_edge_attributes(G, {e: rng.random() for e in G.edges}, "w")
    exactly = random_lists(G, max_degree(G), max_degree(G) + 1)

    def results(compiled):
        set_compiled(compiled)
        run = functools.partial(attempt, seed=seed)
        return [
            *(run(f, G, method=method) for f in MAIN[1:] for method in METHODS),
            *(run(f, G, max_diameter=3 + seed % 2) for f in MAIN[:2]),
            *(run(nxi.list_edge_coloring, G, x) for x in (tight_lists(G), exactly)),
            run(nxi.edge_coloring, G, balanced=True),
            run(nxi.locally_balanced_cut, G, weight="w"),
            run(nx.approximation.one_exchange, nx.Graph(G), weight="w", backend="introvert"),
        ]

    assert results(True) == results(False)
