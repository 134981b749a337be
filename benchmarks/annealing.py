"""Annealed cuts beside D-Wave's annealer, which gets its model prebuilt."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import dimod
import networkx as nx
import numpy as np
import scipy.sparse as sp
from dwave.samplers import SimulatedAnnealingSampler

import nx_introvert as nxi

from . import large_graphs, real_graphs
from .measure import Row, at_least, at_most, ms, once, require

SEEDS = range(5)

#: From sweeps and a seed to each node's side.
Annealer = Callable[[int, int], Callable[[], Any]]


def ours(A: Any) -> Annealer:
    def run(sweeps: int, seed: int) -> Callable[[], Any]:
        side = nxi.sparse.locally_balanced_cut(A, weight=True, sweeps=sweeps, seed=seed)[1]
        return lambda: side

    return run


def dwave(A: Any) -> Annealer:
    upper, sampler = sp.triu(A).tocoo(), SimulatedAnnealingSampler()
    couplings = (upper.row, upper.col, upper.data)
    model = dimod.BQM.from_numpy_vectors(np.zeros(A.shape[0]), couplings, 0, "SPIN")

    def run(sweeps: int, seed: int) -> Callable[[], Any]:
        found = sampler.sample(model, num_sweeps=sweeps, seed=seed)
        return lambda: found.record.sample[0][np.argsort(list(found.variables))] > 0

    return run


def mean_cut(A: Any, annealer: Annealer, sweeps: int) -> tuple[float, float]:
    """The mean value, and the least time."""
    values, times = [], []
    for seed in SEEDS:
        started = time.perf_counter()
        sides = annealer(sweeps, seed)
        times.append(time.perf_counter() - started)
        side = sides()
        values.append(side @ (A @ ~side))
    return float(np.mean(values)), min(times)


def gset() -> Iterator[tuple[str, Any, int]]:
    for name, best in real_graphs.BEST_KNOWN_CUTS.items():
        if (real_graphs.FOLDER / name).exists():
            yield name.removesuffix(".txt"), nx.to_scipy_sparse_array(real_graphs.load(name)), best


def uneven() -> Iterator[tuple[str, Any]]:
    rng = np.random.default_rng(1)

    def weighted(G: nx.Graph, draw: Callable[[int], Any]) -> Any:
        upper = sp.triu(large_graphs.matrix_of(G)).tocsr()
        upper.data = draw(upper.nnz)
        return sp.csr_array(upper + upper.T)

    def spread(m: int) -> Any:
        return 10 ** rng.uniform(-3, 3, m)

    regular, torus = nx.random_regular_graph(6, 2000, seed=1), nx.grid_2d_graph(45, 45, True)
    yield "Gaussian, torus", weighted(torus, rng.standard_normal)
    yield "Gaussian, regular", weighted(regular, rng.standard_normal)
    yield "six orders, regular", weighted(regular, spread)
    yield "six orders, signed torus", weighted(torus, lambda m: spread(m) * rng.choice([-1, 1], m))
    yield "Barabási-Albert", weighted(nx.barabasi_albert_graph(3000, 3, seed=1), np.ones)


def at_equal_sweeps() -> Iterator[Row]:
    yield "graph", "sweeps", "% of the best known, ours / D-Wave", "ours, ms", "times as fast"
    ours(large_graphs.grid(10**4))(1, 0)  # compiles
    for name, A, best in gset():
        for sweeps in (100, 1000, 10_000):
            (value, seconds), (theirs, slower) = (mean_cut(A, x(A), sweeps) for x in (ours, dwave))
            shares = f"{100 * value / best:.2f} / {100 * theirs / best:.2f}"
            yield (
                name,
                f"{sweeps:,}",
                shares,
                ms(seconds),
                at_least(slower / seconds, 3 if sweeps > 100 else None),
            )


def at_equal_time() -> Iterator[Row]:
    yield (
        "weights and graph",
        "D-Wave's 1,000 sweeps, ms",
        "our sweeps",
        "ours, ms",
        "cut over D-Wave's, %",
    )
    for name, A in uneven():
        theirs, limit = mean_cut(A, dwave(A), 1000)
        sweeps = int(900 * limit / mean_cut(A, ours(A), 1000)[1])
        value, seconds = mean_cut(A, ours(A), sweeps)
        yield name, ms(limit), f"{sweeps:,}", ms(seconds), f"{100 * (value / theirs - 1):+.3f}"


def on_ten_million() -> Iterator[Row]:
    yield "100 sweeps on 10M edges", "seconds", "bytes per edge"
    for family in ("grid", "regular"):
        A = large_graphs.FAMILIES[family](10**7)
        for weight in (False, True):
            cut = partial(nxi.sparse.locally_balanced_cut, weight=weight, sweeps=100, seed=1)
            cut(large_graphs.grid(10**4))
            run = once(partial(cut, A))
            require(nxi.is_locally_balanced_cut(A, run.result, 0.5), "a cut")
            yield (
                family + ", weighted" * weight,
                f"{run.seconds:.1f}",
                at_most(2e6 * run.megabytes / A.nnz, 60, 0),
            )
