"""Measure the paper's claims, and draw the manual's plots into the folder given."""

import math
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import nx_introvert as nxi
from nx_introvert._convert.graphs.read import read_graph_or_matrix
from nx_introvert._core.clustering.trimming import trim

from . import large_graphs
from .measure import require

SEEDS = range(10)
FAMILIES: dict[str, Callable[[int], Any]] = {
    "grid": large_graphs.grid,
    "cycle": large_graphs.cycle,
    "random 4-regular": lambda n: large_graphs.cycles(n, 2),
}
BOUND = {"color": "black", "linestyle": "--", "linewidth": 1}


def panels(count: int) -> Any:
    size = (max(3.4 * count + 1.5, 7), 3.5)
    return plt.subplots(1, count, figsize=size, layout="constrained")[1]


def growth() -> None:
    axes = panels(3)
    sizes = np.geomspace(1e3, 1e6, 7).round().astype(int)
    for name, make in FAMILIES.items():
        means = []
        for A in map(make, sizes):
            runs = [nxi.sparse.layered_introvert_decomposition(A, seed=A.nnz + s) for s in SEEDS]
            require(nxi.is_layered_introvert_decomposition(A, runs[0]), name)
            means.append(np.mean([(len(x), x.diameter_bound, x.rounds) for x in runs], axis=0))
        for ax, values in zip(axes, np.transpose(means)):
            ax.semilogx(sizes, values, "o-", label=name)
    log = np.log(sizes)
    references = [(log / math.log(2), "log₂ n"), (40 * log, "40 ln n"), (10 * log**2, "10 ln² n")]
    for ax, title, (values, label) in zip(axes, ["layers", "diameter bound", "rounds"], references):
        (line,) = ax.semilogx(sizes, values, **BOUND)
        ax.annotate(
            label, line.get_xydata()[2], xytext=(-4, 4), textcoords="offset points", ha="right"
        )
        ax.set(xlabel="n", title=title, ylim=(0, None))


def rounds() -> None:
    sizes = np.geomspace(1e3, 1e6, 7).round().astype(int)
    decompose = nxi.sparse.layered_introvert_decomposition
    diameters = {
        large_graphs.cycle: lambda n: n // 2,
        large_graphs.ladder: lambda n: n // 2,
        large_graphs.grid: lambda n: 2 * (math.isqrt(n) - 1),
    }
    for ax, (make, diameter) in zip(panels(3), diameters.items()):
        local, random_ = [], []
        for A in (large_graphs.shuffled(make(n)) for n in sizes):
            layers = decompose(A, method="deterministic-local")
            require(nxi.is_layered_introvert_decomposition(A, layers), make.__name__)
            local.append(layers.rounds)
            random_.append(np.mean([decompose(A, seed=seed).rounds or 0 for seed in SEEDS]))
            require(local[-1] <= 3 * random_[-1], "at most three times the random method's rounds")
        ax.loglog(sizes, local, "o-", label="deterministic-local")
        ax.loglog(sizes, random_, "o-", label="random")
        ax.loglog(sizes, list(map(diameter, sizes)), label="the graph's diameter", **BOUND)
        ax.set(xlabel="n", ylabel="rounds", title=make.__name__, ylim=(30, 1e6))


def _trimming_loss(G: nx.Graph, clusters: list[set[int]], epsilon: float) -> float:
    def outside(sets: list[set[int]]) -> int:
        home = {v: i for i, C in enumerate(sets) for v in C}
        return sum(home.get(u, -1) != home.get(v, -2) for u, v in G.edges())

    loss = outside(nxi.trim_clusters(G, clusters, epsilon)) / outside(clusters)
    require(loss <= 1 / (2 * epsilon), "the trimming bound")
    return loss


def _two_chains(epsilon: float) -> tuple[nx.Graph, list[set[int]]]:
    """Two clusters in which each removal only just forces the next."""
    count, v = 2000, 1
    G = nx.MultiGraph([(-1, 1)] * count)
    while count := math.ceil(count * (1 - 2 * epsilon) / (1 + 2 * epsilon) - 1e-9) - 1:
        G.add_edges_from([(v, v + 1), (-v, -v - 1)] * count)
        v += 1
    return G, [{v for v in G if v > 0}, {v for v in G if v < 0}]


def trimming() -> None:
    ax, rng = panels(1), np.random.default_rng(0)
    epsilons = np.linspace(0.02, 0.46, 12).round(2)
    for name, A in [
        ("grid", large_graphs.grid(10_000)),
        ("random 10-regular", large_graphs.cycles(10_000, 5)),
    ]:
        G = nx.from_scipy_sparse_array(A)
        holed = [{v for v in G if rng.random() > p} for p in np.linspace(0.02, 0.6, 15)]
        worst = [max(_trimming_loss(G, [C], x) for C in holed) for x in epsilons]
        ax.semilogy(epsilons, worst, "o-", markersize=3, label=name)
    chains = [_trimming_loss(*_two_chains(x), x) for x in epsilons]
    ax.semilogy(epsilons, chains, "o", label="two chains")
    ax.semilogy(epsilons, 1 / (2 * epsilons), label="1/(2ε)", **BOUND)
    ax.set_yticks([1, 2, 5, 10, 25], ["1", "2", "5", "10", "25"])
    ax.set(xlabel="ε", ylabel="inter-cluster edges, after / before")


def _share_cut(G: nx.Graph, lam: float, **options: Any) -> float:
    clusters = nxi.low_diameter_clustering(G, lam, **options)
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    return float(np.mean([home[u] != home[v] for u, v in G.edges]))


def edges_cut() -> None:
    axes = panels(2)
    lams = np.linspace(0.02, 0.5, 13).round(2)
    for name, make in FAMILIES.items():
        G = nx.from_scipy_sparse_array(make(20_000))
        draws = [np.mean([_share_cut(G, x, redraw=False, seed=s) for s in range(20)]) for x in lams]
        require(all(draws < lams), "the mean of single draws")
        balls = [_share_cut(G, lam, method="deterministic") for lam in lams]
        for ax, shares in zip(axes, (draws, balls)):
            ax.plot(lams, shares, "o-", markersize=3, label=name)
    for ax, title in zip(axes, ["head starts, mean of 20 draws", "ball growing"]):
        ax.plot(lams, lams, label="λ", **BOUND)
        ax.set(xlabel="λ", ylabel="share of edges cut", title=title)


def balance() -> None:
    ax = panels(1)
    epsilons = np.linspace(0.01, 0.24, 12).round(3)
    for name, G in [
        ("grid", nx.grid_2d_graph(100, 100)),
        ("triangular lattice", nx.triangular_lattice_graph(100, 200)),
        ("geometric, mean degree 15", nx.random_geometric_graph(10_000, 0.022, seed=0)),
    ]:
        A = large_graphs.matrix_of(G)
        worst = [
            min(nxi.cut_balance(A, nxi.sparse.locally_balanced_cut(A, x, seed=s)) for s in SEEDS)
            for x in epsilons
        ]
        require((worst >= 0.25 - epsilons - 1e-12).all(), "the cut's guarantee")
        ax.plot(epsilons, worst, "o-", markersize=3, label=name)
    ax.plot(epsilons, 0.25 - epsilons, label="1/4 − ε", **BOUND)
    ax.set(xlabel="ε", ylabel="worst node's share across", ylim=(0, 0.55))


def _colors_locally(A: Any, size: int, seed: int) -> bool:
    layers = nxi.sparse.layered_introvert_decomposition(A, max_diameter=6, seed=seed)
    lists = np.random.default_rng(seed).random((A.nnz // 2, size + 1)).argsort()[:, :size]
    try:
        colors = nxi.sparse.list_edge_coloring(
            A, lists, decomposition=layers, fallback=False, seed=seed
        )
    except (nxi.ColoringNotFound, nx.NetworkXUnfeasible):
        return False
    require(nxi.is_edge_coloring(A, colors, lists), "a list colouring")
    return True


def shortest_lists() -> None:
    ax = panels(1)
    deltas = np.array([4, 8, 12, 16, 24, 32, 48])
    for name, make in [
        ("barrier graph (bipartite)", lambda delta: nxi.half_barrier_graph(100, delta // 2)),
        ("ring lattice", lambda delta: nx.circulant_graph(50 * delta, range(1, delta // 2 + 1))),
    ]:
        sizes = []
        for delta in deltas.tolist():
            A = large_graphs.matrix_of(make(delta))
            enough = (
                k for k in range(delta, 2 * delta) if all(_colors_locally(A, k, s) for s in SEEDS)
            )
            sizes.append(next(enough))
        ax.plot(deltas, sizes / deltas, "o-", label=name)
    ax.axhline(1.7, label="3/2 + ε", **BOUND)
    ax.set(xlabel="Δ", ylabel="shortest lists that succeed / Δ", ylim=(0.95, 1.8))


def barrier() -> None:
    ax, width = panels(1), 10
    shares = [Fraction(k, 100) for k in range(30, 71)]
    for layers in (20, 40, 80):
        graph = read_graph_or_matrix(nxi.half_barrier_graph(layers, width)).graph
        layer = np.arange(graph.n, dtype=np.int32) // width

        def holds_a_cluster(
            span: int, share: Fraction, graph: Any = graph, layer: Any = layer
        ) -> bool:
            # Trimming finds the largest cluster in a window. Windows at the end are the best.
            window = (layer < span).astype(np.int32) - 1
            return trim(graph, window, Fraction(1, 2) - share).label.max() >= 0

        spans = [next(k for k in range(1, layers + 1) if holds_a_cluster(k, x)) for x in shares]
        ax.step(np.array(shares, float), spans, where="pre", label=f"{layers} layers")
    ax.axvline(0.5, zorder=0, **BOUND)
    ax.set(xlabel="share that each node must keep", ylabel="fewest layers that a cluster spans")


def main(folder: Path) -> None:
    plt.rcParams.update(
        {"axes.spines.top": False, "axes.spines.right": False, "legend.frameon": False}
    )
    folder.mkdir(parents=True, exist_ok=True)
    for plot in (growth, rounds, trimming, edges_cut, balance, shortest_lists, barrier):
        plot()
        plt.gcf().axes[-1].legend(loc="center left", bbox_to_anchor=(1, 0.5))
        plt.savefig(path := folder / f"{plot.__name__}.png", dpi=110)
        plt.close()
        print(path, flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
