"""The fewest colours at distance two, beside rustworkx's DSATUR on the conflict graph."""

from collections.abc import Iterator
from functools import partial

import networkx as nx
import numpy as np
import scipy.sparse
from scipy.spatial import Delaunay, KDTree

import nx_introvert as nxi

from .measure import Row, at_least, figure, require, several, side_by_side

#: Nothing was tuned on this.
SEED = 4301


def heavy_hex(rows: int, length: int) -> nx.Graph:
    """Rows of qubits, with a bridge from every fourth. IBM's 156 qubits are 8 rows of 16."""
    G = nx.Graph()
    for row in range(rows):
        nx.add_path(G, [(2 * row, x) for x in range(length)])
    for row in range(rows - 1):
        for x in range(1 if row % 2 else 3, length, 4):
            nx.add_path(G, [(2 * row + i, x) for i in range(3)])
    return G


def mesh(n: int, seed: int) -> nx.Graph:
    triangles = Delaunay(np.random.default_rng(seed).random((n, 2))).simplices.tolist()
    return nx.Graph(side for a, b, c in triangles for side in [(a, b), (b, c), (c, a)])


def geometric(n: int, degree: float, seed: int) -> nx.Graph:
    tree = KDTree(np.random.default_rng(seed).random((n, 2)))
    return nx.Graph(sorted(tree.query_pairs((degree / np.pi / n) ** 0.5)))


def _graphs() -> Iterator[tuple[str, nx.Graph]]:
    yield "heavy-hex, 156 qubits", heavy_hex(8, 16)
    for rows, columns in (10, 12), (71, 71), (224, 224):
        yield f"grid, {rows} × {columns}", nx.grid_2d_graph(rows, columns)
    for n in 340, 3_400, 33_000:
        yield "mesh", mesh(n, SEED)
    for n in 250, 2_550, 25_000:
        yield "geometric", geometric(n, 8, SEED)


def conflicts(G: nx.Graph) -> scipy.sparse.coo_array:
    """The pairs of edges that must differ, in the order of ``G.edges``."""
    number = {node: i for i, node in enumerate(G)}
    ends = np.array([number[node] for edge in G.edges for node in edge])
    edges = np.arange(len(ends)) // 2
    at_node = scipy.sparse.csr_array((np.ones(len(ends), np.int32), (edges, ends)))
    return scipy.sparse.triu(at_node @ (at_node.T @ at_node) @ at_node.T, 1)


def _dsatur(G: nx.Graph) -> dict[int, int]:
    import rustworkx as rx

    pairs = conflicts(G)
    graph = rx.PyGraph()
    graph.add_nodes_from(range(G.size()))
    graph.extend_from_edge_list(list(zip(pairs.row.tolist(), pairs.col.tolist())))
    return rx.graph_greedy_color(graph, strategy=rx.ColoringStrategy.Saturation)


def _ours(G: nx.Graph) -> dict[object, int]:
    return nxi.edge_coloring(G, limits=[nxi.Limit.distance_two(G)], seed=SEED)


def beside_dsatur() -> Iterator[Row]:
    yield "graph", "edges", "colours, ours / DSATUR", "seconds", "times as fast", "bytes per member"
    for name, G in _graphs():
        ours, peer = side_by_side(partial(_ours, G), partial(_dsatur, G), repeats=2, budget=2)
        color, pairs = np.array(list(ours.result.values())), conflicts(G)
        require((color[pairs.row] != color[pairs.col]).all(), "a colouring at distance two")
        members = sum(degree**2 for _, degree in G.degree) - G.size()
        is_large = G.size() > 9_000
        yield (
            name,
            G.size(),
            several("{}", [len(set(run.result.values())) for run in (ours, peer)]),
            several("{:.3f}", [ours.seconds, peer.seconds]),
            at_least(peer.seconds / ours.seconds, target=1 if is_large else None),
            figure("{:.0f}", 1e6 * ours.megabytes / members) if is_large else "",
        )
