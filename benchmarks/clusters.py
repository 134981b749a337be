"""Bounded clusterings beside Leiden and METIS, each followed by trimming."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from itertools import product
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import breadth_first_order

import nx_introvert as nxi

from . import large_graphs, real_graphs
from .measure import Row, at_least, at_most, figure, once, require, several, side_by_side

RESOLUTIONS = (0.3, 0.1, 0.05, 0.02, 0.01, 0.005)
#: With weights, the resolutions are these multiples of a node's mean weight over `max_size`.
WEIGHTED_RESOLUTIONS = (2, 1, 0.5, 0.25, 0.1, 0.04)
BOUNDS = [{"max_diameter": d} for d in (2, 4, 8)] + [{"max_size": s} for s in (20, 200, 2000)]
PUBLIC = ("facebook_combined.txt", "cal.cedge", "power.gml", "4elt.graph", "lastfm_asia_edges.csv")
MADE: dict[str, Callable[[], nx.Graph]] = {
    "grid": lambda: nx.grid_2d_graph(150, 150),
    "delaunay": lambda: nx.from_scipy_sparse_array(large_graphs.delaunay(20_000)),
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


def leiden(A: Any, resolutions: Iterable[float] = RESOLUTIONS) -> Callable[[], list[Any]]:
    """The six runs, on a graph that is built beforehand."""
    import igraph

    upper = sp.triu(A, format="coo")
    g = igraph.Graph(A.shape[0], np.column_stack([upper.row, upper.col]))
    weights = None if (upper.data == 1).all() else upper.data.tolist()
    random.seed(1)  # igraph draws from Python's generator
    run = partial(g.community_leiden, "CPM", weights=weights, n_iterations=2)
    return lambda: [np.array(run(resolution=r).membership) for r in resolutions]


def metis(A: Any, max_size: int, *, room: float, recursive: bool) -> Any:
    """Parts of which `room` fit in `max_size`."""
    import pymetis

    graph = pymetis.CSRAdjacency(A.indptr, A.indices)
    parts = int(A.shape[0] / max_size * room) + 1
    return np.array(pymetis.part_graph(parts, graph, recursive=recursive).vertex_part)


def metis_runs(A: Any, max_size: int) -> list[Any]:
    """Its recursive bisection is the better at small parts, and its k-way method at large ones."""
    settings = product((1.0, 1.04, 1.15), (False, True))
    return [metis(A, max_size, room=room, recursive=recursive) for room, recursive in settings]


def share(A: Any, label: Any) -> float:
    """Of the weight, inside clusters."""
    arcs = A.tocoo()
    is_inside = (label[arcs.row] == label[arcs.col]) & (label[arcs.row] >= 0)
    return float(arcs.data[is_inside].sum() / arcs.data.sum())


def best_trimmed(A: Any, partitions: list[Any]) -> Callable[[dict[str, int]], float]:
    """For a bound, the best share among the partitions, trimmed and without what breaks it."""
    G = nx.from_scipy_sparse_array(A)
    trimmed = [nxi.trim_clusters(G, label, weight="weight") for label in partitions]
    widths = cache(lambda: [nxi.cluster_diameters(A, clusters) for clusters in trimmed])

    def shares(max_diameter: int | None = None, max_size: float = np.inf) -> Iterator[float]:
        for run, clusters in enumerate(trimmed):
            label = np.full(A.shape[0], -1)
            for i, cluster in enumerate(clusters):
                is_narrow = max_diameter is None or widths()[run][i] <= max_diameter
                if is_narrow and len(cluster) <= max_size:
                    label[list(cluster)] = i
            yield share(A, label)

    return lambda bound: max(shares(**bound))


def beside_leiden() -> Iterator[Row]:
    yield "graph", "diameter 2", "diameter 4", "diameter 8", "size 20", "size 200", "size 2,000"
    for name, A in matrices():
        baseline, cells = best_trimmed(A, leiden(A)()), []
        for bound in BOUNDS:
            label = nxi.sparse.introvert_clustering(A, seed=1, **bound)
            require(nxi.is_introvert_clustering(A, label, **bound), "a clustering")
            shares = [share(A, label), baseline(bound)]
            if "max_size" in bound:
                shares.append(best_trimmed(A, metis_runs(A, **bound))(bound))
            cells.append(several("{:.1f}", [100 * x for x in shares]))
        yield name, *cells


def with_random_weights(A: Any) -> Any:
    upper = sp.triu(A, format="csr")
    upper.data = np.random.default_rng(1).lognormal(size=upper.nnz)
    return sp.csr_array(upper + upper.T)


def with_similarities(A: Any) -> Any:
    """An edge weighs one more than its ends have neighbours in common."""
    return sp.csr_array(A + (A @ A).multiply(A))


def weighted_beside_leiden() -> Iterator[Row]:
    yield "graph", "random, 10", "random, 100", "similarity, 10", "similarity, 100"
    for name, plain in matrices():
        cells = []
        for A in with_random_weights(plain), with_similarities(plain):
            for max_size in 10, 100:
                options: dict[str, Any] = {"max_size": max_size, "weight": True}
                label = nxi.sparse.introvert_clustering(A, seed=1, **options)
                require(nxi.is_introvert_clustering(A, label, **options), "a clustering")
                unit = A.data.sum() / A.shape[0] / max_size
                runs = leiden(A, [unit * factor for factor in WEIGHTED_RESOLUTIONS])()
                peer = best_trimmed(A, runs)({"max_size": max_size})
                cells.append(figure("{:.1f} / {:.1f}", 100 * share(A, label), 100 * peer))
        yield name, *cells


def on_a_large_mesh() -> Iterator[Row]:
    yield "max_size", "inside, ours / METIS", "ours, in BFS", "times as fast", "bytes per edge"
    A = large_graphs.delaunay(333_333)
    for max_size in 20, 200, 2000:
        cluster = partial(nxi.sparse.introvert_clustering, A, max_size=max_size, seed=1)
        ours, bfs = side_by_side(cluster, partial(breadth_first_order, A, 0), repeats=3)
        require(nxi.is_introvert_clustering(A, ours.result, max_size=max_size), "a clustering")
        peer = once(partial(metis, A, max_size, room=1.04, recursive=max_size < 100))
        peer_share = best_trimmed(A, [peer.result])({"max_size": max_size})
        yield (
            max_size,
            figure("{:.1f} / {:.1f}", 100 * share(A, ours.result), 100 * peer_share),
            at_most(ours.seconds / bfs.seconds, target=150, digits=0),
            at_least(peer.seconds / ours.seconds, target=None),
            at_most(2e6 * ours.megabytes / A.nnz, target=100, digits=0),
        )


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
                    second.seconds / first.seconds * bfs[0].seconds / bfs[1].seconds, target=2
                )
                growth[1] = at_most(2e6 * second.megabytes / large.nnz, target=100, digits=0)
            title = " ".join(map(str, *bound.items())).removeprefix("max_")
            times = figure("{:.1f}", first.seconds), figure("{:.1f}", peer.seconds)
            yield name, title, *times, at_least(peer.seconds / first.seconds, target=1), *growth
