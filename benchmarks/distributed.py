"""From Parquet to checked results on Dask, with two workers of 1 GB each."""

import logging
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
import scipy.sparse as sp
from distributed import Client, LocalCluster, wait

import nx_introvert as nxi
import nx_introvert.dask as nxd

from . import large_graphs
from .measure import Row, at_most, figure, require, several, status

ROWS_PER_FILE = 1_250_000
#: Each with its millions of edges.
GRAPHS = [("grid", 4), ("regular", 4), ("regular, strings", 10), ("grid", 40), ("regular", 40)]
MANY_BLOCKS = {"decomposition": (8, 64, 256), "colouring": (8, 64), "cut": (8, 64)}


def _write(family: str, m: int, folder: str) -> None:
    shape, _, ids = family.partition(", ")
    tails, heads = large_graphs.FAMILIES[shape](m).nonzero()
    table = (
        pd.DataFrame({"source": tails, "target": heads}).query("source < target").astype(np.int64)
    )
    for first in range(0, len(table), ROWS_PER_FILE):
        rows = table[first : first + ROWS_PER_FILE]
        if ids == "strings":
            rows = "user-" + rows.astype("string[pyarrow]")
        rows.to_parquet(f"{folder}/{first:012}.parquet", index=False)


def _one_process(folder: str) -> float:
    nxi.sparse.layered_introvert_decomposition(large_graphs.grid(10**5), seed=1)
    started = time.perf_counter()
    table = pd.read_parquet(folder)
    ends = pd.concat([table.source, table.target])
    numbers = ends.to_numpy() if ends.dtype.kind == "i" else pd.factorize(ends)[0]
    A = large_graphs.symmetric(*np.split(numbers, 2), numbers.max() + 1)
    nxi.sparse.layered_introvert_decomposition(A, seed=1).edge_layers()
    return time.perf_counter() - started


def _elsewhere(function: Callable[..., Any], *args: Any) -> Any:
    """In a process of its own, which keeps the client's memory its own."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *args).result()


def _peak_megabytes() -> float:
    return status("VmHWM") / 1e6


class _Traffic(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.sizes: list[int] = []

    def emit(self, record: Any) -> None:
        self.sizes.append(record.args[0])


def _cases(edges: Any) -> dict[str, tuple[Callable[[], Any], Callable[[Any], bool]]]:
    return {
        "decomposition": (
            lambda: nxd.layered_introvert_decomposition(edges, seed=1),
            nxd.is_layered_introvert_decomposition,
        ),
        "colouring": (lambda: nxd.list_edge_coloring(edges, seed=1), nxd.is_edge_coloring),
        "cut": (
            lambda: nxd.locally_balanced_cut(edges, seed=1)[1],
            lambda sides: nxd.cut_balance(edges, sides) >= 0.2,
        ),
    }


def _run(family: str, m: int, client: Client, traffic: _Traffic) -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        _elsewhere(_write, family, m, folder)
        alone = _elsewhere(_one_process, folder)
        for name, (call, check) in _cases(dd.read_parquet(folder)).items():
            traffic.sizes, started = [], time.perf_counter()
            result = call()
            result.map_partitions(len).compute()
            seconds, sizes = time.perf_counter() - started, traffic.sizes[:]
            require(check(result), name)
            del result
            checking = time.perf_counter() - started - seconds
            ratio = (
                at_most(seconds / alone, target=10 if m > 10**7 else None, digits=1)
                if name == "decomposition"
                else ""
            )
            peaks = several("{:.0f}", list(client.run(_peak_megabytes).values()))
            costs = (
                len(sizes),
                figure("{:.0f}", sum(sizes) / m),
                figure("{:.0f}", checking),
                peaks,
                figure("{:.0f}", _peak_megabytes()),
            )
            yield f"{family}, {m // 10**6}M", name, figure("{:.1f}", seconds), ratio, *costs


@contextmanager
def _two_workers() -> Iterator[Client]:
    """With the kernels loaded."""
    local = {"host": "127.0.0.1", "dashboard_address": None, "silence_logs": logging.ERROR}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, memory_limit="1GB", **local) as cluster,
        Client(cluster) as client,
    ):
        client.run(nxi.precompile)
        tails, heads = large_graphs.grid(10**5).nonzero()
        warm = dd.from_pandas(pd.DataFrame({"source": tails, "target": heads}), npartitions=4)
        for call, _ in _cases(warm).values():
            call()
        yield client


def on_two_workers() -> Iterator[Row]:
    yield (
        *("graph", "result", "seconds", "times one process", "supersteps", "bytes per edge"),
        *("check, s", "workers, MB", "client, MB"),
    )
    logger, traffic = logging.getLogger("nx_introvert.dask"), _Traffic()
    logger.addHandler(traffic)
    logger.setLevel(logging.DEBUG)
    with _two_workers() as client:
        for family, millions in GRAPHS:
            for row in _run(family, millions * 10**6, client, traffic):
                print(*row, flush=True)  # the whole takes a while
                yield row


def with_many_blocks() -> Iterator[Row]:
    yield "result", "blocks", "tasks", "times those of 8", "seconds"
    tails, heads = sp.triu(large_graphs.FAMILIES["regular"](10**6)).nonzero()
    table = pd.DataFrame({"source": tails, "target": heads}).sample(frac=1, random_state=1)
    with _two_workers() as client:
        scheduler = client.cluster.scheduler
        for name, counts in MANY_BLOCKS.items():
            tasks = {}
            for blocks in counts:
                edges = dd.from_pandas(table, npartitions=blocks, sort=False)
                call, check = _cases(edges)[name]
                before, started = scheduler.n_tasks, time.perf_counter()
                result = call().persist()
                wait(result)
                tasks[blocks], seconds = scheduler.n_tasks - before, time.perf_counter() - started
                require(check(result), name)
                ratio = at_most(
                    tasks[blocks] / tasks[8], target=12 if blocks == 64 else None, digits=1
                )
                row = name, blocks, figure("{:,}", tasks[blocks]), ratio, figure("{:.0f}", seconds)
                print(*row, flush=True)
                yield row
