"""Communities beside Louvain and Leiden, and extended clusters beside METIS as it is."""

import random
from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import networkx as nx
import numpy as np
import scipy.sparse as sp

import nx_introvert as nxi

from . import large_graphs, real_graphs
from .clusters import metis, share
from .measure import Row, at_least, at_most, figure, once, require, side_by_side

#: METIS is asked for parts of which so many fit the cap, as its own may be larger than asked.
ROOMS = (1.0, 1.04, 1.08, 1.15, 1.3)


def _public() -> Iterator[tuple[str, Any]]:
    for name in real_graphs.READERS:
        if (real_graphs.FOLDER / name).exists():
            short = name.removeprefix("out.").replace(".", "_").partition("_")[0]
            yield short, large_graphs.matrix_of(nx.Graph(real_graphs.load(name)))


def modularity(A: Any, label: Any) -> float:
    volumes = np.bincount(label, A.sum(axis=1)) / A.sum()
    return share(A, label) - float(volumes @ volumes)


def _ours(A: Any, **options: Any) -> tuple[Any, Any]:
    """The introvert clusters, and the same extended."""
    label = nxi.sparse.introvert_clustering(A, seed=1, **options)
    return label, nxi.sparse.extend_clusters(A, label, max_size=options.get("max_size"), seed=1)


def _louvain(G: nx.Graph, resolution: float, backend: str) -> list[set[int]]:
    return nx.community.louvain_communities(G, resolution=resolution, seed=1, backend=backend)


def beside_louvain() -> Iterator[Row]:
    yield (
        *("graph", "resolution", "Louvain", "backend", "extended", "behind it by"),
        *("introvert, % of nodes", "times as fast"),
    )
    for (name, A), resolution in product(_public(), (0.5, 1, 4, 16)):
        G, options = nx.from_scipy_sparse_array(A), {"resolution": resolution, "seed": 1}
        peer = once(partial(_louvain, G, resolution, "networkx"))
        (ours,) = side_by_side(partial(_louvain, G, resolution, "introvert"), repeats=2)
        cores = nxi.introvert_clustering(G, beta=1, method="modularity", **options)
        require(nxi.is_introvert_clustering(G, cores), "communities")
        partitions = peer.result, ours.result, nxi.extend_clusters(G, cores, **options)
        theirs, *own = (nx.community.modularity(G, x, resolution=resolution) for x in partitions)
        yield (
            name,
            figure("{:g}", resolution),
            *(figure("{:.3f}", value) for value in (theirs, *own)),
            at_most(theirs - min(own), target=0.01, digits=3),
            figure("{:.0f}", 100 * sum(map(len, cores)) / len(G)),
            at_least(peer.seconds / ours.seconds, target=20 if G.size() >= 50_000 else None),
        )


def speed() -> Iterator[Row]:
    import igraph

    yield (
        *("graph", "modularity, ours / Leiden", "ours, s", "times as fast as Leiden"),
        *("backend, times as fast as Louvain", "bytes per edge"),
    )
    for name, A in [
        ("geometric", large_graphs.geometric(200_000)),
        ("grid", large_graphs.grid(500_000)),
        ("hubs", large_graphs.matrix("hubs")),
    ]:
        upper = sp.triu(A, format="coo")
        g = igraph.Graph(A.shape[0], np.column_stack([upper.row, upper.col]))
        random.seed(1)  # igraph draws from Python's generator
        ours, leiden = side_by_side(
            partial(_ours, A, beta=1, method="modularity"),
            partial(g.community_leiden, "modularity", n_iterations=2),
            repeats=0,
        )
        label, extended = ours.result
        require(nxi.is_introvert_clustering(A, label), "communities")
        beside_louvain = ""
        if name == "geometric":  # on the others it takes minutes
            G = nx.Graph(A)
            louvain, backend = (once(partial(_louvain, G, 1, x)) for x in ("networkx", "introvert"))
            beside_louvain = at_least(louvain.seconds / backend.seconds, target=20)
        yield (
            name,
            figure("{:.3f} / {:.3f}", modularity(A, extended), leiden.result.modularity),
            figure("{:.2f}", ours.seconds),
            at_least(leiden.seconds / ours.seconds, target=1),
            beside_louvain,
            at_most(2e6 * ours.megabytes / A.nnz, target=100, digits=0),
        )


def beside_metis() -> Iterator[Row]:
    yield "graph", "max_size", "introvert", "extended", "METIS", "behind it by"
    for (name, A), max_size in product(_public(), (50, 500)):
        label, extended = _ours(A, max_size=max_size)
        require(extended.min() >= 0 and np.bincount(extended).max() <= max_size, "a partition")
        runs = (metis(A, max_size, room=x, recursive=y) for x, y in product(ROOMS, (False, True)))
        peer = max(share(A, run) for run in runs if np.bincount(run).max() <= max_size)
        shares = (figure("{:.1f}", 100 * x) for x in (share(A, label), share(A, extended), peer))
        behind = at_most(100 * (peer - share(A, extended)), target=0.5, digits=1)
        yield name, max_size, *shares, behind
