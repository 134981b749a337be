"""Long work can be stopped and watched."""

import gc
import signal
import weakref

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from benchmarks import large_graphs
from nx_introvert._core.runtime import jit, progress, slices

from ..helpers import MAIN, run_python

needs_timer = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a timer signal")


@needs_timer
@pytest.mark.slow
def test_200_interrupts_leave_the_next_call_working():
    run_python(
        """
        import itertools, pickle, random, time, networkx as nx
        from benchmarks import interrupts, large_graphs
        from nx_introvert._core.runtime import jit

        jit.forced = True
        A = large_graphs.cycles(20_000, 2)
        every = [*interrupts.calls(A).values(), *interrupts.calls(nx.Graph(A)).values()]
        expected, seconds, rng = [], [], random.Random(0)
        for call in every:
            started = time.perf_counter()
            expected.append(pickle.dumps(call()))
            seconds.append(min(time.perf_counter() - started, 0.05))
        for i in itertools.islice(itertools.cycle(range(len(every))), 200):
            interrupts.interrupt(every[i], 1e-5 + rng.random() * seconds[i])
            assert pickle.dumps(every[i]()) == expected[i]
        """
    )


@pytest.mark.slow
@needs_timer
def test_interrupts_while_compiling(tmp_path):
    run_python(
        """
        import nx_introvert as nxi
        from benchmarks import interrupts, large_graphs

        from nx_introvert._core.runtime import jit

        jit.forced = True
        A = large_graphs.grid(10_000)
        for after in 0.01, 0.05, 0.1, 0.2, 0.3:
            interrupts.interrupt(lambda: nxi.sparse.introvert_clustering(A), after)
        assert nxi.is_introvert_clustering(A, nxi.sparse.introvert_clustering(A), beta=0.5)
        """,
        NUMBA_CACHE_DIR=str(tmp_path),
    )


@pytest.mark.slow
@needs_timer
def test_a_fork_during_a_compilation_can_compile(tmp_path):
    run_python(
        """
        import gc, os, signal, networkx as nx, nx_introvert as nxi
        from benchmarks import interrupts
        from nx_introvert._core.runtime import jit

        jit.forced = True
        G = nx.path_graph(3)
        interrupts.interrupt(lambda: nxi.weak_diameter(G, [0, 2]), 0.4)
        if os.fork() == 0:
            signal.alarm(60)
            os._exit(0 if nxi.weak_diameter(G, [0, 2]) == 2 and gc.isenabled() else 1)
        assert os.wait()[1] == 0
        """,
        NUMBA_CACHE_DIR=str(tmp_path),
    )


def test_an_error_in_a_pause_leaves_the_kernel_and_frees_its_arrays(monkeypatch, set_compiled):
    def stop():
        raise TimeoutError

    set_compiled(True)
    A = large_graphs.cycles(200_000, 10)
    nxi.sparse.introvert_clustering(A)
    monkeypatch.setattr(slices, "redraw", stop)
    with pytest.raises(TimeoutError) as caught:
        nxi.sparse.introvert_clustering(A)
    assert "__call__" in [entry.name for entry in caught.traceback[-3:]]
    indices = weakref.ref(A.indices if A.indices.base is None else A.indices.base)
    del A, caught
    gc.collect()
    assert indices() is None


def test_kernels_return_only_numbers():
    """Numba crashes if Ctrl-C comes while it boxes an array or a named tuple."""
    kernels = [x for x in gc.get_objects() if type(x) is jit.kernel]
    returns = {
        str(x.interpreted.__annotations__["return"]) for x in kernels if "nx_" in x.__module__
    }
    assert len(kernels) > 20
    assert not [kind for kind in returns if "ndarray" in kind or "nx_introvert" in kind]


@pytest.mark.parametrize("name", [function.__name__ for function in [*MAIN, nxi.edge_coloring]])
def test_progress_changes_no_result(name, capsys, monkeypatch):
    G = nx.grid_2d_graph(20, 20)
    for face, given in [(nxi, G), (nxi.sparse, nx.to_scipy_sparse_array(G))]:
        plain = getattr(face, name)(given, seed=1)
        assert capsys.readouterr() == ("", "")
        monkeypatch.setattr(progress, "INTERVAL_SECONDS", 0)
        monkeypatch.setattr(progress, "SHARE_OF_TIME", np.inf)
        np.testing.assert_equal(getattr(face, name)(given, seed=1, progress=True), plain)
        out, err = capsys.readouterr()
        assert not out
        assert "/400 nodes" in err or "/760 edges" in err
        assert "done: 100%" in err


def test_slices_of_objects_change_no_result(monkeypatch):
    G = nx.MultiGraph(nx.grid_2d_graph(9, 9))
    expected = [function(G, seed=1) for function in MAIN]
    monkeypatch.setattr(slices, "OBJECTS_PER_SLICE", 7)
    monkeypatch.setattr(slices.spans, "__defaults__", (7,))
    assert [function(G, seed=1) for function in MAIN] == expected
