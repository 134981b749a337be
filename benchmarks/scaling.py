"""How the cost moves with the size and the shape of a graph, and what the first call costs."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from scipy.sparse.csgraph import breadth_first_order

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, Run, at_most, ms, once, require, side_by_side

#: Each function's arguments, and its check.
FUNCTIONS: dict[str, tuple[dict[str, Any], Callable[[Any, Any], bool]]] = {
    "introvert_clustering": ({}, partial(nxi.is_introvert_clustering, beta=0.5)),
    "layered_introvert_decomposition": ({}, nxi.is_layered_introvert_decomposition),
    "list_edge_coloring": ({}, nxi.is_edge_coloring),
    "locally_balanced_cut": ({"refine": True}, partial(nxi.is_locally_balanced_cut, alpha=0.5)),
    "edge_coloring": ({}, nxi.is_edge_coloring),
}


def _call(module: Any, name: str, G: Any) -> Callable[[], Any]:
    return partial(getattr(module, name), G, seed=1, **FUNCTIONS[name][0])


def _checked(name: str, G: Any, run: Run) -> Run:
    require(FUNCTIONS[name][1](G, run.result), name)
    return run._replace(result=None)


def to_ten_million() -> Iterator[Row]:
    yield "function", "graph", "ms at 1M", "ms at 10M", "growth over the BFS's", "bytes per edge"
    for family, make in [
        ("grid", lambda m: large_graphs.grid(m // 2)),
        ("regular", lambda m: large_graphs.cycles(m // 10, 10)),
    ]:
        small, large = make(10**6), make(10**7)
        bfs = side_by_side(
            *(partial(breadth_first_order, A, 0) for A in (small, large)), repeats=15
        )
        yield "SciPy's BFS", family, ms(bfs[0].seconds), ms(bfs[1].seconds), "", ""
        for name in FUNCTIONS:
            first, second = side_by_side(*(_call(nxi.sparse, name, A) for A in (small, large)))
            _checked(name, large, second)
            growth = at_most(second.seconds / first.seconds * bfs[0].seconds / bfs[1].seconds, 2)
            memory = at_most(2e6 * second.megabytes / large.nnz, 60, 0)
            yield f"``{name}``", family, ms(first.seconds), ms(second.seconds), growth, memory


def hundred_million() -> Iterator[Row]:
    yield "function", "seconds", "bytes per edge"
    warm, A = large_graphs.cycles(10**5, 10), large_graphs.cycles(10**7, 10)
    yield "SciPy's BFS", f"{once(partial(breadth_first_order, A, 0)).seconds:.1f}", ""
    for name in FUNCTIONS:
        _call(nxi.sparse, name, warm)()
        run = _checked(name, A, once(_call(nxi.sparse, name, A)))
        yield f"``{name}``", f"{run.seconds:.1f}", f"{2e6 * run.megabytes / A.nnz:.0f}"


def hubs_and_paths() -> Iterator[Row]:
    yield "function", "input", "regular, ms", "star, times that", "path, times that"
    shapes = ("regular", "star", "path")
    for title, module, make in [
        ("SciPy", nxi.sparse, large_graphs.matrix),
        ("NetworkX", nxi, large_graphs.graph),
    ]:
        graphs = [make(shape) for shape in shapes]
        for name in FUNCTIONS:
            runs = side_by_side(*(_call(module, name, G) for G in graphs), budget=3)
            regular, *others = (_checked(name, G, run).seconds for G, run in zip(graphs, runs))
            yield f"``{name}``", title, ms(regular), *(at_most(x / regular, 5, 1) for x in others)


def _fresh_process(code: str, cache: str) -> float:
    started = time.perf_counter()
    subprocess.run(
        [sys.executable, "-c", code], env=os.environ | {"NUMBA_CACHE_DIR": cache}, check=True
    )
    return time.perf_counter() - started


def first_use() -> Iterator[Row]:
    yield "process", "nothing compiled, s", "cached, s"
    imports = "import networkx, numba, scipy.sparse.csgraph"
    karate = "import networkx as nx, nx_introvert as nxi; G = nx.karate_club_graph()"
    karate += "".join(f"; nxi.{name}(G)" for name in list(FUNCTIONS)[:4])
    with tempfile.TemporaryDirectory() as cache:
        base, small = (min(_fresh_process(x, cache) for _ in range(3)) for x in (imports, karate))
    yield "importing NetworkX, Numba and SciPy", f"{base:.1f}", ""
    yield "four functions, karate club", f"{small:.1f}: {at_most(small / base, 3)} × that", ""
    for name in FUNCTIONS:
        code = (
            "from benchmarks.scaling import _call, large_graphs, nxi; "
            f"_call(nxi.sparse, {name!r}, large_graphs.cycles(10**5, 10))()"
        )
        with tempfile.TemporaryDirectory() as cache:
            cold, cached = _fresh_process(code, cache), _fresh_process(code, cache)
        yield f"``{name}``, 1M edges", at_most(cold, 15, 1), f"{cached:.1f}"
