"""Bounded clusterings beside Leiden and METIS, each followed by trimming."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import breadth_first_order

import nx_introvert as nxi

from . import large_graphs, real_graphs
from .measure import Row, at_least, at_most, once, require, side_by_side

RESOLUTIONS = (0.3, 0.1, 0.05, 0.02, 0.01, 0.005)
BOUNDS = [{"max_diameter": d} for d in (2, 4, 8)] + [{"max_size": s} for s in (16, 128)]
PUBLIC = ("facebook_combined.txt", "cal.cedge", "power.gml", "4elt.graph", "lastfm_asia_edges.csv")
MADE: dict[str, Callable[[], nx.Graph]] = {
    "grid": lambda: nx.grid_2d_graph(150, 150),
    "geometric": lambda: nx.random_geometric_graph(20_000, 0.012, seed=1),
    "caveman": lambda: nx.connected_caveman_graph(500, 8),
    "planted": lambda: nx.random_partition_graph([50] * 100, 0.3, 0.001, seed=1),
}


def matrices() -> Iterator[tuple[str, Any]]:
    for name, make in MADE.items():
        yield name, large_graphs.matrix_of(make())
    for name in PUBLIC:
        if (real_graphs.FOLDER / name).exists():
            yield name.partition("_")[0], large_graphs.matrix_of(real_graphs.load(name))


def leiden(A: Any) -> Callable[[], list[Any]]:
    """The six runs, on a graph that is built beforehand."""
    import igraph

    g = igraph.Graph(A.shape[0], np.transpose(sp.triu(A).nonzero()))
    random.seed(1)  # igraph draws from Python's generator
    run = partial(g.community_leiden, "CPM", n_iterations=2)
    return lambda: [np.array(run(resolution=r).membership) for r in RESOLUTIONS]


def metis(A: Any, max_size: int) -> list[Any]:
    import pymetis

    graph = pymetis.CSRAdjacency(A.indptr, A.indices)
    counts = (int(A.shape[0] / max_size * room) + 1 for room in (1.04, 1.15, 1.4))
    return [np.array(pymetis.part_graph(k, graph, recursive=False).vertex_part) for k in counts]


def share(A: Any, label: Any) -> float:
    tails, heads = A.nonzero()
    return float(np.mean((label[tails] == label[heads]) & (label[tails] >= 0)))


def best_trimmed(A: Any, partitions: list[Any]) -> Callable[[dict[str, int]], float]:
    """For a bound, the best share among the partitions, trimmed and without what breaks it."""
    G = nx.from_scipy_sparse_array(A)
    trimmed = [nxi.trim_clusters(G, label) for label in partitions]
    widths = [nxi.cluster_diameters(A, clusters) for clusters in trimmed]

    def shares(max_diameter: float = np.inf, max_size: float = np.inf) -> Iterator[float]:
        for clusters, diameters in zip(trimmed, widths):
            label = np.full(A.shape[0], -1)
            for i, (cluster, diameter) in enumerate(zip(clusters, diameters)):
                if diameter <= max_diameter and len(cluster) <= max_size:
                    label[list(cluster)] = i
            yield share(A, label)

    return lambda bound: max(shares(**bound))


def beside_leiden() -> Iterator[Row]:
    yield "graph", "diameter 2", "diameter 4", "diameter 8", "size 16", "size 128"
    for name, A in matrices():
        baseline, cells = best_trimmed(A, leiden(A)()), []
        for bound in BOUNDS:
            label = nxi.sparse.introvert_clustering(A, seed=1, **bound)
            require(nxi.is_introvert_clustering(A, label, **bound), "a clustering")
            shares = [share(A, label), baseline(bound)]
            if "max_size" in bound:
                shares.append(best_trimmed(A, metis(A, **bound))(bound))
            cells.append(" / ".join(f"{100 * x:.0f}" for x in shares))
        yield name, *cells


def speed() -> Iterator[Row]:
    yield (
        *("graph", "bound", "ours, s", "six Leiden runs, s", "times as fast"),
        *("growth to 10M over the BFS's", "bytes per edge"),
    )
    for name, make in large_graphs.FAMILIES.items():
        if name == "regular":
            continue
        small, large = make(10**6), make(10**7)
        peer = once(leiden(small))
        bfs = side_by_side(*(partial(breadth_first_order, A, 0) for A in (small, large)), repeats=3)
        for bound in BOUNDS[1:4]:
            cluster = partial(nxi.sparse.introvert_clustering, seed=1, **bound)
            (first,), growth = side_by_side(partial(cluster, small), repeats=0), ["", ""]
            require(nxi.is_introvert_clustering(small, first.result), "a clustering")
            if bound == {"max_diameter": 8}:
                second = once(partial(cluster, large))
                growth[0] = at_most(
                    second.seconds / first.seconds * bfs[0].seconds / bfs[1].seconds, 2
                )
                growth[1] = at_most(2e6 * second.megabytes / large.nnz, 100, 0)
            title = " ".join(map(str, *bound.items())).removeprefix("max_")
            times = f"{first.seconds:.1f}", f"{peer.seconds:.1f}"
            yield name, title, *times, at_least(peer.seconds / first.seconds, 1), *growth
