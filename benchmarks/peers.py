"""Ours beside the peers. A peer gets its own prebuilt graph, unless its conversion is named."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import dimod
import gcol
import networkx as nx
import numpy as np
import rustworkx as rx
from dwave.samplers import SteepestDescentSolver
from scipy.sparse.csgraph import breadth_first_order

import nx_introvert as nxi

from . import large_graphs, real_graphs
from .measure import Row, Run, at_least, at_most, figure, ms, once, require, side_by_side

HEADER = ("ours, ms", "peer, ms", "MB, ours / peer")


def _costs(ours: Run, peer: Run) -> Row:
    return (
        ms(ours.seconds),
        ms(peer.seconds),
        figure("{:.0f} / {:.0f}", ours.megabytes, peer.megabytes),
    )


def _rustworkx(G: nx.Graph) -> Any:
    index, R = {v: i for i, v in enumerate(G)}, rx.PyGraph()
    R.add_nodes_from(range(len(G)))
    R.add_edges_from_no_data([(index[u], index[v]) for u, v in G.edges()])
    return R


def _through_rustworkx(G: nx.Graph, method: Callable[[Any], Any]) -> dict[Any, int]:
    """What a NetworkX user has to do: convert, colour, and key the colours by the edges."""
    return dict(zip(G.edges, method(_rustworkx(G)).values()))


def _own_lists(m: int, delta: int) -> Any:
    """1.7Δ random colours out of 2Δ for each edge."""
    pool = np.tile(np.arange(2 * delta), (m, 1))
    return np.random.default_rng(1).permuted(pool, axis=1)[:, : -(-17 * delta // 10)].copy()


def _colors(G: Any, coloring: Any) -> int:
    require(nxi.is_edge_coloring(G, coloring), "an edge colouring")
    return len(set(coloring.values() if isinstance(coloring, dict) else coloring.tolist()))


def _their_colors(G: nx.Graph, by_index: Any) -> int:
    return _colors(G, {edge: by_index[i] for i, edge in enumerate(G.edges)})


def _descent(G: nx.Graph) -> Callable[[], Any]:
    model = dimod.BQM.from_ising(dict.fromkeys(G, 0), dict.fromkeys(G.edges, 1))
    return partial(SteepestDescentSolver().sample, model, large_sparse_opt=True, seed=1)


def _their_cut(G: nx.Graph, samples: Any) -> int:
    S = {v for v, spin in samples.first.sample.items() if spin > 0}
    require(nxi.is_locally_balanced_cut(G, (S, G.nodes - S), 0.5), "the peer's cut")
    return nx.cut_size(G, S)


def _cut(G: Any, result: Any) -> int:
    require(nxi.is_locally_balanced_cut(G, result[1], 0.5), "a cut")
    return result[0]


def _clusters(G: Any, clusters: Any) -> int:
    require(nxi.is_introvert_clustering(G, clusters, beta=0.5), "a clustering")
    return len(clusters)


def _layers(G: Any, layers: Any) -> int:
    require(nxi.is_layered_introvert_decomposition(G, layers), "a decomposition")
    return len(layers)


def beside_bfs() -> Iterator[Row]:
    yield "function", "graph", "times the BFS", "ours, ms", "BFS, ms", "MB"
    for name in large_graphs.MAIN:
        A, sparse, grid = large_graphs.matrix(name), nxi.sparse, name == "grid"
        decompose = partial(sparse.layered_introvert_decomposition, A, seed=1)
        color = partial(sparse.list_edge_coloring, A, seed=1)
        cut = partial(sparse.locally_balanced_cut, A, refine=True, seed=1)
        cases = [
            ("decomposition", decompose, 6, _layers),
            ("by ball growing", partial(decompose, method="deterministic"), None, _layers),
            ("refined cut", cut, 5, _cut),
            ("lists, one palette", color, 5, _colors),
        ]
        if name != "hubs":  # whose lists would hold 2.5 billion colours
            rows = _own_lists(A.nnz // 2, int(np.diff(A.indptr).max()))
            cases.append(
                ("lists, one for each edge", partial(color, rows), 20 if grid else 15, _colors)
            )
        bfs, *runs = side_by_side(
            partial(breadth_first_order, A, 0), *(x[1] for x in cases), repeats=15
        )
        for (title, _, target, check), run in zip(cases, runs):
            check(A, run.result)
            ratio = at_most(run.seconds / bfs.seconds, target=target, digits=1)
            yield (
                title,
                name,
                ratio,
                ms(run.seconds),
                ms(bfs.seconds),
                figure("{:.0f}", run.megabytes),
            )


def lists_from_networkx() -> Iterator[Row]:
    yield "graph", "times a Python pass", "ours, ms", "the pass, ms"
    for name, delta in [("grid", 4), ("regular", 20)]:
        G = large_graphs.graph(name)
        lists = dict(zip(G.edges, _own_lists(len(G.edges), delta).tolist()))

        def one_pass(G: nx.Graph = G, lists: Any = lists) -> dict[Any, int]:
            return {edge: sum(lists[edge]) for edge in G.edges}

        ours, peer = side_by_side(
            partial(nxi.list_edge_coloring, G, lists, seed=1), one_pass, budget=4
        )
        require(nxi.is_edge_coloring(G, ours.result, lists), "lists")
        yield (
            name,
            at_most(ours.seconds / peer.seconds, target=1.5),
            ms(ours.seconds),
            ms(peer.seconds),
        )


def beside_the_floor() -> Iterator[Row]:
    """The floor is what a user's own code takes just to make a dict of the edges."""
    yield "function", "graph", "times the floor", "ours, ms", "the floor, ms"
    for name in large_graphs.MAIN:
        G = large_graphs.graph(name)
        cases = [
            (nxi.layered_introvert_decomposition, {}, _layers),
            (nxi.introvert_clustering, {"beta": 0.5}, _clusters),
            (nxi.locally_balanced_cut, {"refine": True}, _cut),
            (nxi.list_edge_coloring, {}, _colors),
            (nxi.edge_coloring, {}, _colors),
        ]
        calls = [partial(function, G, seed=1, **options) for function, options, _ in cases]
        floor, *runs = side_by_side(partial(dict.fromkeys, G.edges), *calls, budget=2)
        for (function, _, check), run in zip(cases, runs):
            check(G, run.result)
            ratio = at_most(run.seconds / floor.seconds, target=None, digits=1)
            yield f"``{function.__name__}``", name, ratio, ms(run.seconds), ms(floor.seconds)
        del floor, runs, run


def beside_rustworkx() -> Iterator[Row]:
    yield "graph", "input", "times as fast", *HEADER, "colours, ours / peer"
    for name in large_graphs.MAIN:
        G, A = large_graphs.graph(name), large_graphs.matrix(name)
        method = (
            rx.graph_bipartite_edge_color if name == "grid" else rx.graph_misra_gries_edge_color
        )
        peer = once(partial(method, _rustworkx(G)))
        converted = once(partial(_through_rustworkx, G, method))
        from_matrix, from_graph = side_by_side(
            partial(nxi.sparse.edge_coloring, A, seed=1),
            partial(nxi.edge_coloring, G, seed=1),
            budget=3,
        )
        theirs = _colors(G, converted.result)
        for title, given, run, other, target in [
            ("prebuilt", A, from_matrix, peer, 50),
            ("NetworkX", G, from_graph, converted, 8),
        ]:
            ratio = at_least(other.seconds / run.seconds, target=target)
            yield (
                name,
                title,
                ratio,
                *_costs(run, other),
                figure("{} / {}", _colors(given, run.result), theirs),
            )


def small_graphs() -> Iterator[Row]:
    """Calls in a loop, in which the fixed work of a call is most of the time."""
    cases = {
        "colouring, ×": (nxi.edge_coloring, _colors),
        "list colouring, ×": (nxi.list_edge_coloring, _colors),
        "refined cut, ×": (partial(nxi.locally_balanced_cut, refine=True), _cut),
        "clustering, ×": (partial(nxi.introvert_clustering, beta=0.5), _clusters),
    }
    yield "edges", "rustworkx's colouring, ms", *cases
    for m, most in [(20, 10), (100, None), (200, None), (400, None), (1000, 1), (2000, 1)]:
        G = nx.random_regular_graph(4, m // 2, seed=1)
        theirs = partial(_through_rustworkx, G, rx.graph_misra_gries_edge_color)
        calls = [partial(function, G, seed=1) for function, _ in cases.values()]
        peer, colored, *others = side_by_side(theirs, *calls, repeats=300, budget=0.5)
        for (_, check), run in zip(cases.values(), [colored, *others]):
            check(G, run.result)
        yield (
            figure("{:,}", m),
            figure("{:.3f}", 1000 * peer.seconds),
            at_most(colored.seconds / peer.seconds, target=most, digits=1),
            *(at_most(run.seconds / peer.seconds, target=None, digits=1) for run in others),
        )


def beside_other_peers() -> Iterator[Row]:
    yield "task", "peer", "times as fast", *HEADER, "result, ours / peer"
    G, rng = nx.random_regular_graph(10, 1000, seed=1), random.Random(1)
    lists = {edge: rng.sample(range(20), 17) for edge in G.edges}
    (ours,) = side_by_side(partial(nxi.list_edge_coloring, G, lists, seed=1))
    peer = once(partial(gcol.edge_list_coloring, G, lists))
    require(all(nxi.is_edge_coloring(G, x.result, lists) for x in (ours, peer)), "lists")
    ratio = at_least(peer.seconds / ours.seconds, target=100)
    yield "``list_edge_coloring``", "GCol", ratio, *_costs(ours, peer), "both proper"

    G = nx.random_regular_graph(6, 300, seed=1)
    exchange = partial(nx.approximation.one_exchange, G, seed=1)
    (ours,), peer = side_by_side(partial(exchange, backend="introvert")), once(exchange)
    values = figure("{} / {}", _cut(G, ours.result), _cut(G, peer.result))
    ratio = at_least(peer.seconds / ours.seconds, target=100)
    yield "``one_exchange``", "NetworkX", ratio, *_costs(ours, peer), values

    for name in large_graphs.MAIN:
        G = large_graphs.graph(name)
        cut = partial(nxi.locally_balanced_cut, G, refine=True, seed=1)
        ours, peer = side_by_side(cut, _descent(G), budget=2)
        ratio = at_least(peer.seconds / ours.seconds, target=4 if name == "regular" else None)
        values = figure("{:,} / {:,}", _cut(G, ours.result), _their_cut(G, peer.result))
        yield f"refined cut, {name}", "D-Wave", ratio, *_costs(ours, peer), values


def on_real_graphs() -> Iterator[Row]:
    yield (
        *("graph", "Δ", "colours, ours / rustworkx", "times as fast, NetworkX", "prebuilt"),
        *("cut, ours / D-Wave", "times as fast"),
    )
    for name in real_graphs.READERS:
        if not (real_graphs.FOLDER / name).exists():
            continue
        G = nx.Graph(real_graphs.load(name))  # the peers take simple graphs
        G.remove_edges_from(list(nx.selfloop_edges(G)))
        R = _rustworkx(G)
        methods = [rx.graph_misra_gries_edge_color, rx.graph_greedy_edge_color]
        methods += [rx.graph_bipartite_edge_color] * nx.is_bipartite(G)
        color, misra, converted, cut, descent = side_by_side(
            partial(nxi.edge_coloring, G, seed=1),
            partial(methods[0], R),
            partial(_through_rustworkx, G, methods[0]),
            partial(nxi.locally_balanced_cut, G, refine=True, seed=1),
            _descent(G),
            repeats=60,
            budget=1,
        )
        fewest = min(_their_colors(G, method(R)) for method in methods)
        yield (
            name.removesuffix("_combined.txt").removeprefix("out."),
            max(degree for _, degree in G.degree),
            figure("{} / {}", _colors(G, color.result), fewest),
            at_least(converted.seconds / color.seconds, target=1),
            at_least(misra.seconds / color.seconds, target=None),
            figure("{:,} / {:,}", _cut(G, cut.result), _their_cut(G, descent.result)),
            at_least(descent.seconds / cut.seconds, target=None),
        )
