"""The generated graphs: three of 1M edges for NetworkX, and matrices of any size."""

import functools
import math
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.spatial import Delaunay, KDTree

MAIN = ("grid", "regular", "hubs")
_MAKERS = {
    "grid": lambda: nx.convert_node_labels_to_integers(nx.grid_2d_graph(707, 707)),
    "regular": lambda: nx.random_regular_graph(20, 100_000, seed=1),
    "hubs": lambda: nx.barabasi_albert_graph(200_000, 5, seed=1),
    "star": lambda: nx.star_graph(1_000_000),
    "path": lambda: nx.path_graph(1_000_000),
}


def graph(name: str) -> nx.Graph:
    """Built anew each time, since large live graphs slow Python's garbage collector."""
    return _MAKERS[name]()


@functools.cache
def matrix(name: str) -> Any:
    return matrix_of(graph(name))


def matrix_of(G: nx.Graph) -> Any:
    tails, heads = np.array(nx.convert_node_labels_to_integers(G).edges()).T
    return symmetric(tails, heads, len(G))


def symmetric(tails: Any, heads: Any, n: int) -> Any:
    """A simple graph in float64 and int32, which SciPy's search takes without converting."""
    ends = [x[tails != heads].astype(np.int32) for x in (tails, heads)]
    half = sp.csr_array((np.ones(len(ends[0]), bool), ends), shape=(n, n))
    return (half + half.T).tocsr().astype(np.float64)


def grid(nodes: int) -> Any:
    side = math.isqrt(nodes)
    v = np.arange(side**2).reshape(side, side)
    return symmetric(np.append(v[:-1], v[:, :-1]), np.append(v[1:], v[:, 1:]), side**2)


def cycle(nodes: int) -> Any:
    v = np.arange(nodes)
    return symmetric(v, np.roll(v, 1), nodes)


def ladder(nodes: int) -> Any:
    v = np.arange(nodes // 2 * 2).reshape(2, -1)
    return symmetric(np.append(v[0], v[:, :-1]), np.append(v[1], v[:, 1:]), v.size)


def shuffled(A: Any) -> Any:
    order = np.random.default_rng(0).permutation(A.shape[0])
    return symmetric(*(order[ends] for ends in A.nonzero()), A.shape[0])


def cycles(nodes: int, count: int) -> Any:
    """The union of random Hamiltonian cycles: 2 * `count`-regular, but for a few repeats."""
    rng = np.random.default_rng(1)
    tours = np.array([rng.permutation(nodes).astype(np.int32) for _ in range(count)])
    return symmetric(tours.ravel(), np.roll(tours, 1, axis=1).ravel(), nodes)


def geometric(nodes: int) -> Any:
    """Random points in a square, with about ten neighbours each."""
    points = np.random.default_rng(1).random((nodes, 2))
    pairs = KDTree(points).query_pairs(math.sqrt(10 / math.pi / nodes), output_type="ndarray")
    return symmetric(*pairs.T, nodes)


def delaunay(nodes: int) -> Any:
    """A triangulation of random points, with about three edges for each."""
    triangles = Delaunay(np.random.default_rng(1).random((nodes, 2))).simplices
    return symmetric(triangles.ravel(), np.roll(triangles, 1, axis=1).ravel(), nodes)


def preferential(nodes: int, links: int = 5) -> Any:
    """Barabási and Albert's growth: a new edge ends where a random earlier edge does."""
    m = nodes * links
    end = (np.random.default_rng(1).random(m) * (2 * np.arange(m) + 1)).astype(np.int64)
    while (copied := end % 2 == 1).any():  # end 2e is edge e's own node, and 2e + 1 its choice
        end[copied] = end[end[copied] // 2]
    return symmetric(np.arange(m) // links, end // 2 // links, nodes)


#: A matrix of about so many edges.
FAMILIES = {
    "grid": lambda m: grid(m // 2),
    "regular": lambda m: cycles(m // 10, 10),
    "geometric": lambda m: geometric(m // 5),
    "hubs": lambda m: preferential(m // 5),
}
