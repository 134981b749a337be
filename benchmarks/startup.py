"""Whole scripts, each in a new process: import, build a graph from its edges, and make one call."""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.sparse import triu

from . import large_graphs
from .measure import Row, at_most, figure, require, side_by_side

#: For each job, the family of its graph and its call.
JOBS = {
    "clustering": ("regular", "introvert_clustering(G, seed=1)"),
    "layers": ("regular", "layered_introvert_decomposition(G, seed=1)"),
    "list colouring": ("regular", "list_edge_coloring(G, seed=1)"),
    "cut": ("regular", "locally_balanced_cut(G, seed=1)"),
    "``edge_coloring``": ("regular", "edge_coloring(G, seed=1)"),
    "``max_diameter=4``": ("grid", "introvert_clustering(G, max_diameter=4, seed=1)"),
}
#: These must stay close to never compiling, on up to 50,000 edges.
LIGHT_JOBS = ("list colouring", "cut", "``edge_coloring``")

_OURS = """
import logging, networkx as nx, numpy as np, nx_introvert as nxi
from nx_introvert._core.runtime import jit
jit.forced = {forced}
logging.disable()
G = nx.Graph()
G.add_edges_from(np.load({edges!r}).tolist())
nxi.{call}
"""
_RUSTWORKX = """
import numpy as np, rustworkx as rx
G = rx.PyGraph()
G.extend_from_edge_list(list(map(tuple, np.load({edges!r}).tolist())))
rx.graph_misra_gries_edge_color(G)
"""
_LOOP = """
import time, networkx as nx, nx_introvert as nxi
G, before, worst = nx.les_miserables_graph(), 0.0, (0.0, 0.0)
for seed in range({calls}):
    started = time.perf_counter()
    nxi.{call}
    seconds = time.perf_counter() - started
    if seed and seconds > 0.1:  # a shorter wait is not noticed
        worst = max(worst, (seconds / before, seconds))
    before += seconds
print(before, *worst)
"""


def _run(code: str, cache: str, *, limit: float | None = None) -> tuple[float, str]:
    """The seconds, which are infinite beyond the `limit`; and what the script printed."""
    environment = os.environ | {"NUMBA_CACHE_DIR": cache}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed library has its bytecode
    command = [sys.executable, "-c", code]
    started = time.perf_counter()
    try:
        printed = subprocess.check_output(command, env=environment, timeout=limit, text=True)
    except subprocess.TimeoutExpired:
        return math.inf, ""
    return time.perf_counter() - started, printed


def _seconds(code: str, cache: str | None = None, *, limit: float | None = None) -> float:
    """The best of up to five runs within two seconds; by default each with an empty cache."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 2:
        with tempfile.TemporaryDirectory() as empty:
            times.append(_run(code, cache or empty, limit=limit)[0])
    return min(times)


def _save_edges(folder: str, family: str, m: int) -> str:
    path = Path(folder, f"{family}-{m}.npy")
    np.save(path, np.transpose(triu(large_graphs.FAMILIES[family](m)).nonzero()))
    return str(path)


def small_scripts() -> Iterator[Row]:
    yield "script on 500 edges", "seconds", "times the import"
    with tempfile.TemporaryDirectory() as folder:
        edges = _save_edges(folder, "regular", 500)
        scripts = {"``import networkx, numpy``": "import networkx, numpy"}
        for job, (_, call) in list(JOBS.items())[:5]:
            scripts[job] = _OURS.format(forced=None, edges=edges, call=call)
            _, loaded = _run(f"{scripts[job]}import sys; print('numba' in sys.modules)", folder)
            require(loaded == "False\n", f"{job} loaded Numba")
        scripts["rustworkx's colouring"] = _RUSTWORKX.format(edges=edges)
        runs = side_by_side(*(partial(_run, code, folder) for code in scripts.values()), repeats=14)
    for job, run in zip(scripts, runs):
        ratio = at_most(run.seconds / runs[0].seconds, target=2, digits=1)
        yield job, figure("{:.2f}", run.seconds), ratio


def first_use() -> Iterator[Row]:
    yield "job", "edges", "first run", "cached", "never compiling", "at once", "rustworkx"
    with tempfile.TemporaryDirectory() as folder:
        for job, (family, call) in JOBS.items():
            for m in 1_000, 10_000, 50_000, 100_000, 1_000_000:
                if m != 50_000 or job in LIGHT_JOBS:
                    yield job, m, *_compare(job, call, _save_edges(folder, family, m), m)


def _compare(job: str, call: str, edges: str, m: int) -> Row:
    ours, never, at_once = (
        _OURS.format(forced=forced, edges=edges, call=call) for forced in (None, False, True)
    )
    with tempfile.TemporaryDirectory() as cache:
        compiling, _ = _run(at_once, cache)
        cached = _seconds(ours, cache)
    interpreting = _seconds(never, limit=compiling)
    target = 2 * min(interpreting, compiling) + 0.3
    if job in LIGHT_JOBS and m <= 50_000:
        target = min(target, 1.5 * interpreting)
    peer = (
        figure("{:.2f}", _seconds(_RUSTWORKX.format(edges=edges)))
        if "edge_coloring`" in job
        else ""
    )
    return (
        at_most(_seconds(ours), target=round(target, 2)),
        figure("{:.2f}", cached),
        "–" if math.isinf(interpreting) else figure("{:.2f}", interpreting),
        figure("{:.2f}", compiling),
        peer,
    )


def loops_of_small_calls() -> Iterator[Row]:
    yield "job, on 77 nodes", "calls", "in all, s", "worst call, s", "over all before it"
    for job, (_, call) in JOBS.items():
        calls = 300 if "max_diameter" in call else 3_000
        code = _LOOP.format(calls=calls, call=call.replace("seed=1", "seed=seed"))
        with tempfile.TemporaryDirectory() as cache:
            total, ratio, seconds = map(float, _run(code, cache)[1].split())
        yield (
            job,
            figure("{:,}", calls),
            figure("{:.1f}", total),
            figure("{:.2f}", seconds),
            at_most(ratio, target=1.5),
        )
