"""How the cost moves with the size and the shape of a graph."""

import statistics
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from scipy.sparse.csgraph import breadth_first_order

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, Run, at_most, figure, ms, once, require, side_by_side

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
    yield (
        "function",
        "graph",
        "ms at 100K",
        "ms at 1M",
        "ms at 10M",
        "growth over the BFS's",
        "bytes per edge",
    )
    for family, make in [
        ("grid", lambda m: large_graphs.grid(m // 2)),
        ("regular", lambda m: large_graphs.cycles(m // 10, 10)),
    ]:
        sizes = make(10**5), make(10**6), make(10**7)
        bfs = side_by_side(*(partial(breadth_first_order, A, 0) for A in sizes), budget=2)
        yield "SciPy's BFS", family, *(ms(run.seconds) for run in bfs), "", ""
        for name in FUNCTIONS:
            runs = side_by_side(*(_call(nxi.sparse, name, A) for A in sizes), budget=2)
            _checked(name, sizes[2], runs[2])
            growth = at_most(
                runs[2].seconds / runs[1].seconds * bfs[1].seconds / bfs[2].seconds, target=2
            )
            memory = at_most(2e6 * runs[2].megabytes / sizes[2].nnz, target=60, digits=0)
            yield f"``{name}``", family, *(ms(run.seconds) for run in runs), growth, memory


def hundred_million() -> Iterator[Row]:
    yield "function", "seconds", "times the BFS", "bytes per edge"
    warm, A = large_graphs.cycles(10**5, 10), large_graphs.cycles(10**7, 10)
    bfs = once(partial(breadth_first_order, A, 0)).seconds
    yield "SciPy's BFS", figure("{:.1f}", bfs), "", ""
    for name in FUNCTIONS:
        _call(nxi.sparse, name, warm)()
        run = _checked(name, A, once(_call(nxi.sparse, name, A)))
        target = {"list_edge_coloring": 4, "edge_coloring": 10}.get(name)
        ratio = at_most(run.seconds / bfs, target=target, digits=1)
        yield (
            f"``{name}``",
            figure("{:.1f}", run.seconds),
            ratio,
            figure("{:.0f}", 2000000.0 * run.megabytes / A.nnz),
        )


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
            yield (
                f"``{name}``",
                title,
                ms(regular),
                *(at_most(x / regular, target=5, digits=1) for x in others),
            )


def deterministic_local() -> Iterator[Row]:
    yield "graph of 1M edges", "layers", "rounds", "times the random method's", "in BFS"
    decompose = nxi.sparse.layered_introvert_decomposition
    graphs = {name: make(10**6) for name, make in large_graphs.FAMILIES.items()}
    graphs["cycle"] = large_graphs.cycle(10**6)
    for name, nodes in ("cycle", 10**6), ("ladder", 2 * 10**6 // 3), ("grid", 10**6 // 2):
        graphs[f"{name}, shuffled"] = large_graphs.shuffled(getattr(large_graphs, name)(nodes))
    for name, A in graphs.items():
        local = partial(decompose, A, method="deterministic-local")
        ours, bfs = side_by_side(local, partial(breadth_first_order, A, 0), repeats=3, budget=1)
        layers = ours.result
        require(nxi.is_layered_introvert_decomposition(A, layers), "the layers")
        at_random = statistics.mean(decompose(A, seed=seed).rounds or 0 for seed in range(5))
        yield (
            *(name, len(layers), layers.rounds),
            at_most(layers.rounds / at_random, target=3, digits=1),
            at_most(ours.seconds / bfs.seconds, target=50, digits=0),
        )
