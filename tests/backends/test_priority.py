"""An unchanged NetworkX script under a priority."""

import tracemalloc
from collections.abc import Iterator
from fractions import Fraction

import networkx as nx
import pytest

from nx_introvert_backends import graph_tool, introvert
from nx_introvert_backends.info import SEARCHES_FROM_EVERY_NODE

from ..helpers import needs_graph_tool, run_python

GRID = nx.grid_2d_graph(15, 15)


@pytest.fixture
def conversions(monkeypatch):
    from nx_introvert_backends import _conversion

    calls, build = [], _conversion.directed_graph
    monkeypatch.setattr(_conversion, "directed_graph", lambda *a: calls.append(a) or build(*a))
    return calls


def result_of(name, G, **options):
    result = getattr(nx, name)(G, **options)
    return list(result) if isinstance(result, Iterator) else result


@needs_graph_tool
@pytest.mark.parametrize("name", SEARCHES_FROM_EVERY_NODE)
def test_each_function_reaches_graph_tool_and_leaves_no_trace(name, conversions):
    with nx.config(backend_priority=["graph_tool"]):
        result_of(name, nx.path_graph(10))
        assert not conversions
        result_of(name, GRID)
    assert len(conversions) == 1
    assert "backends" not in GRID.__networkx_cache__


@pytest.mark.parametrize(
    ("name", "G", "options", "reason"),
    [
        ("diameter", nx.path_graph(10), {}, "small"),
        ("eccentricity", GRID, {"v": (0, 0)}, "few sources"),
        ("eccentricity", GRID, {"v": iter(GRID)}, "few sources"),
        ("closeness_centrality", GRID, {"u": (0, 0)}, "few sources"),
        ("harmonic_centrality", GRID, {"nbunch": [(0, 0)]}, "few sources"),
        ("harmonic_centrality", GRID, {"sources": [(0, 0)]}, "few sources"),
        ("betweenness_centrality", GRID, {"k": 1}, "few sources"),
        ("closeness_centrality", nx.complete_graph(200), {}, "dense"),
        ("closeness_centrality", nx.caveman_graph(100, 5), {}, "reaches few"),
        ("harmonic_centrality", nx.balanced_tree(4, 6, nx.DiGraph), {}, "reaches few"),
        ("all_pairs_shortest_path_length", nx.star_graph(5000), {"cutoff": 1}, "reaches few"),
        ("all_pairs_shortest_path_length", GRID, {"cutoff": 2}, "reaches few"),
    ],
)
def test_what_networkx_does_faster_is_left_to_it(name, G, options, reason):
    assert reason in graph_tool.backend.should_run(name, (G,), options)
    assert graph_tool.backend.should_run(name, (GRID,), {}) is True


def test_an_iterator_is_not_used_up():
    with nx.config(backend_priority=["graph_tool"]):
        assert len(nx.eccentricity(GRID, iter(GRID))) == len(GRID)


@pytest.mark.parametrize("backend", ["graph_tool", "introvert"])
def test_a_mistyped_keyword_is_still_an_error(backend):
    with nx.config(backend_priority=[backend]), pytest.raises(TypeError, match="wieght"):
        nx.diameter(GRID, wieght="w")


def test_networkx_runs_what_is_declined():
    G = nx.path_graph(250)
    nx.set_edge_attributes(G, Fraction(1, 3), "w")
    with nx.config(backend_priority=["introvert", "graph_tool"]):
        assert nx.radius(G, weight="w", usebounds=True) == Fraction(125, 3)
        assert nx.diameter(G, e={0: 7}) == 7


def test_the_introvert_backend_takes_large_undirected_graphs_without_weights():
    backend = introvert.backend
    assert backend.can_run("diameter", (GRID,), {}) is True
    assert backend.should_run("diameter", (GRID,), {}) is True
    assert "directed" in backend.can_run("diameter", (nx.DiGraph(GRID),), {})
    assert "'weight'" in backend.can_run("diameter", (GRID, None, False, "w"), {})
    assert "small" in backend.should_run("diameter", (), {"G": nx.path_graph(10)})


def test_without_graph_tool_a_priority_passes_over_the_backend(tmp_path):
    (tmp_path / "graph_tool.py").write_text("raise ModuleNotFoundError('the cause')")
    run_python(
        """
        import networkx as nx, pytest
        G = nx.cycle_graph(200)
        assert nx.radius(G) == 100
        assert len(dict(nx.all_pairs_shortest_path_length(G))) == 200
        sampled = nx.betweenness_centrality(G, k=20, seed=1)
        assert sampled == nx.betweenness_centrality(G, k=20, seed=1, backend="networkx")
        with pytest.raises(NotImplementedError) as caught:
            nx.radius(G, backend="graph_tool")
        assert "apt install" in str(caught.value.__cause__)
        """,
        PYTHONPATH=str(tmp_path),
        NETWORKX_BACKEND_PRIORITY="graph_tool",
    )


@needs_graph_tool
def test_a_script_loads_no_numba_and_may_fork_afterwards():
    run_python(
        f"""
        import multiprocessing, sys, networkx as nx
        G = nx.grid_2d_graph(20, 20)
        for name in {list(SEARCHES_FROM_EVERY_NODE)}:
            getattr(nx, name)(G)
        assert "graph_tool" in sys.modules and "numba" not in sys.modules
        with multiprocessing.get_context("fork").Pool(1) as pool:
            assert pool.apply_async(nx.wiener_index, [G]).get(timeout=30) == nx.wiener_index(G)
        """,
        NETWORKX_BACKEND_PRIORITY="graph_tool",
    )


@needs_graph_tool
def test_all_pairs_searches_only_when_asked(monkeypatch):
    from nx_introvert_backends import _conversion

    calls, search = [], _conversion.shortest_distance
    monkeypatch.setattr(
        _conversion, "shortest_distance", lambda *a, **k: calls.append(a[1]) or search(*a, **k)
    )
    rows = nx.all_pairs_shortest_path_length(nx.path_graph(9), backend="graph_tool")
    assert next(rows) == (0, {v: v for v in range(9)})
    assert calls == [0]


@needs_graph_tool
def test_memory_is_linear():
    G = nx.cycle_graph(1500)
    nx.eccentricity(GRID, backend="graph_tool")  # which imports what it needs
    tracemalloc.start()
    nx.eccentricity(G, backend="graph_tool")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 1000 * len(G)


@needs_graph_tool
def test_ctrl_c_is_heard_after_the_first_batch(monkeypatch):
    import signal

    from nx_introvert_backends import _betweenness

    batches, run = [], _betweenness.betweenness

    def interrupted(g, pivots, **options):
        batches.append(len(pivots))
        signal.raise_signal(signal.SIGINT)
        return run(g, pivots=pivots, **options)

    monkeypatch.setattr(_betweenness, "betweenness", interrupted)
    monkeypatch.setattr(_betweenness, "STEPS_PER_BATCH", 1)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            nx.betweenness_centrality(nx.cycle_graph(2000), backend="graph_tool")
    finally:
        signal.signal(signal.SIGINT, handler)
    assert len(batches) == 1
    assert batches[0] < 1000
