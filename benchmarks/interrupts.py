"""Ctrl-C at random moments in every public function. The tests use this too."""

import random
import signal
import time
import traceback
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import issparse

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, at_most, figure


def calls(G: Any) -> dict[str, Callable[[], Any]]:
    """A call of each function that takes `G`, a graph or a matrix."""
    module = nxi.sparse if issparse(G) else nxi
    main = {
        name: partial(getattr(module, name), G, seed=1, **options)
        for name, options in [
            ("introvert_clustering", {}),
            ("layered_introvert_decomposition", {}),
            ("list_edge_coloring", {}),
            ("locally_balanced_cut", {"sweeps": 5}),
            ("edge_coloring", {}),
        ]
    }
    clusters, layers, colors, cut, _ = (call() for call in main.values())
    others = [
        partial(nxi.is_introvert_clustering, G, clusters),
        partial(nxi.is_layered_introvert_decomposition, G, layers),
        partial(nxi.is_edge_coloring, G, colors),
        partial(nxi.is_locally_balanced_cut, G, cut, 0.5),
        partial(nxi.cut_balance, G, cut),
        partial(nxi.weak_diameter, G, range(0, 9000, 1000)),
        partial(nxi.cluster_diameters, G, [range(9), range(100, 109)]),
    ]
    if not issparse(G):
        others += [partial(nxi.low_diameter_clustering, G, seed=1)]
        others += [partial(nxi.trim_clusters, G, clusters)]
    return main | {call.func.__name__: call for call in others}


def interrupt(call: Callable[[], Any], after: float) -> tuple[float, str]:
    """Repeat the call until Ctrl-C comes. Return the delay, and the line that caused it."""
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    due = time.perf_counter() + after
    try:
        signal.setitimer(signal.ITIMER_REAL, after)
        while True:
            late = time.perf_counter() > due + 1
            call()
            if late:
                raise AssertionError("the interrupt was swallowed")
    except KeyboardInterrupt as error:
        delay, frames = time.perf_counter() - due, traceback.extract_tb(error.__traceback__)
        ours = [frame for frame in frames if "nx_introvert" in frame.filename] or frames
        return delay, f"{Path(ours[-1].filename).name}: {ours[-1].line}"
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)


def on_ten_million() -> Iterator[Row]:
    yield "function", "graph", "tried over, s", "longest delay, s", "in"
    rng = random.Random(1)
    for family, A in [
        ("grid", large_graphs.grid(5 * 10**6)),
        ("regular", large_graphs.cycles(10**6, 10)),
    ]:
        bounded = partial(nxi.sparse.introvert_clustering, A, max_diameter=4)
        for name, call in (calls(A) | {"with max_diameter": bounded}).items():
            started = time.perf_counter()
            if call is bounded:  # which is long, so only its beginning is tried
                bounded.func(large_graphs.grid(10**4), max_diameter=4)
                seconds = 6.0
            else:
                call()
                seconds = time.perf_counter() - started
            moments = (np.arange(5) + rng.random()) / 5 * seconds
            delay, line = max(interrupt(call, moment) for moment in moments)
            yield (
                name,
                family,
                figure("{:.2f}", seconds),
                at_most(delay, target=0.5),
                line if delay > 0.25 else "",
            )
