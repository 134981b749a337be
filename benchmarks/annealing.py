"""Annealed cuts beside D-Wave's annealer, which gets its model prebuilt."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any

import dimod
import networkx as nx
import numpy as np
import scipy.sparse as sp
from dwave.samplers import SimulatedAnnealingSampler

import nx_introvert as nxi
from nx_introvert._convert.graphs.read import read_matrix
from nx_introvert._convert.weights import graph_to_cluster
from nx_introvert._core.cut.contraction import contract
from nx_introvert._core.weights import in_floats
from nx_introvert.dimod import IntrovertSampler

from . import large_graphs, real_graphs
from .measure import Row, at_least, at_most, figure, ms, once, require, side_by_side
from .qubos import spin_glasses, with_heavy_tails, with_penalties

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


def at_equal_sweeps() -> Iterator[Row]:
    yield "graph", "sweeps", "% of the best known, ours / D-Wave", "ours, ms", "times as fast"
    ours(large_graphs.grid(10**4))(1, 0)  # compiles
    for name, A, best in gset():
        for sweeps in (100, 1000, 10_000):
            (value, seconds), (theirs, slower) = (mean_cut(A, x(A), sweeps) for x in (ours, dwave))
            shares = figure("{:.2f} / {:.2f}", 100 * value / best, 100 * theirs / best)
            yield (
                name,
                figure("{:,}", sweeps),
                shares,
                ms(seconds),
                at_least(slower / seconds, target=3 if sweeps > 100 else None),
            )


def sweeps_in(seconds: float, annealer: Annealer) -> int:
    """About how many fit. At least 100, even if the start alone takes longer."""
    annealer(10, 0)
    sweeps = 200
    for _ in range(3):
        spent = min(once(partial(annealer, sweeps, 0)).seconds for _ in range(2))
        sweeps = max(round(sweeps * seconds / spent), 100)
    return sweeps


def at_equal_time() -> Iterator[Row]:
    yield "input", "ours, 0.2 s", "D-Wave, 0.2 s", "D-Wave, 2 s", "ours, % of D-Wave at 2 s"
    for name, A, offset in chain(with_penalties(), with_heavy_tails(), spin_glasses()):
        our, peer = ours(A), dwave(A)
        value, _ = mean_cut(A, our, sweeps_in(0.2, our))
        sweeps = sweeps_in(0.2, peer)
        short, _ = mean_cut(A, peer, sweeps)
        trial = once(partial(peer, 10 * sweeps, 0))
        long, _ = mean_cut(A, peer, round(10 * sweeps * 2 / trial.seconds))
        shown = (figure("{:,.1f}", x - offset) for x in (value, short, long))
        yield name, *shown, at_least(100 * (value - offset) / (long - offset), target=99.5)


def contraction() -> Iterator[Row]:
    yield "graph", "ms at 100K nodes", "ms at 1M", "growth per node", "nodes left of 1M"
    shapes = {
        "path of growing weights": lambda n: (np.arange(n - 1), np.arange(1, n)),
        "star": lambda n: (np.zeros(n - 1, int), np.arange(1, n)),
    }
    for name, ends in shapes.items():
        graphs = []
        for n in 10**5, 10**6:
            upper = sp.csr_array((np.arange(1.0, n), ends(n)), shape=(n, n))
            graphs.append(graph_to_cluster(read_matrix(upper + upper.T), weight=True))
        small, large = side_by_side(*(partial(contract, in_floats(graph)) for graph in graphs))
        growth = at_most(large.seconds / small.seconds / 10, target=2)
        yield name, ms(small.seconds), ms(large.seconds), growth, large.result.graph.n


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
                figure("{:.1f}", run.seconds),
                at_most(2e6 * run.megabytes / A.nnz, target=60, digits=0),
            )


def model_of(A: Any) -> dimod.BinaryQuadraticModel:
    """The QUBO whose energy falls as the cut grows. An item is 1 on the side of the last node."""
    upper = sp.triu(A[:-1, :-1]).tocoo()
    to_last = A[[-1], :-1].toarray().ravel()
    spins = dimod.BQM.from_numpy_vectors(
        to_last / 2, (upper.row, upper.col, upper.data / 2), 0, "SPIN"
    )
    model = spins.change_vartype("BINARY", inplace=False)
    model.offset = 0
    return model


def the_sampler() -> Iterator[Row]:
    yield (
        *("QUBO", "variables", "mean energy, ours", "D-Wave"),
        *("ours, s", "times as fast", "speed-up on two threads"),
    )
    reads = {"num_reads": 100, "num_sweeps": 1000, "seed": 1}
    for name, A, _ in chain(with_penalties(), with_heavy_tails(), spin_glasses()):
        model = model_of(A)
        sample = partial(IntrovertSampler().sample, model, **reads)
        peer = partial(SimulatedAnnealingSampler().sample, model, **reads)
        one, two, theirs = side_by_side(
            sample, partial(sample, n_jobs=2), peer, repeats=7, budget=2
        )
        require(one.result == two.result, "the same samples on two threads")
        energy, their_energy = (run.result.record.energy.mean() for run in (one, theirs))
        yield (
            *(
                name,
                figure("{:,}", len(model)),
                figure("{:,.1f}", energy),
                figure("{:,.1f}", their_energy),
                figure("{:.2f}", one.seconds),
            ),
            at_least(theirs.seconds / one.seconds, target=1),
            at_least(one.seconds / two.seconds, target=1.7),
        )
