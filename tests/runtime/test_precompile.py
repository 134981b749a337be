"""After `precompile`, no call compiles. That all calls are in its catalog, `conftest` checks."""

import gc
import inspect
import runpy
import shutil
import sys
from types import ModuleType

import numpy as np
import pytest

import nx_introvert as nxi
from nx_introvert._core.runtime import cache, catalog, jit, notice

from ..helpers import run_python


def test_the_catalog_has_every_kernel_and_each_line_once():
    entries = catalog.entries()
    names = [entry.version.name for entry in entries]
    assert len(set(names)) == len(names)
    kernels = [x for x in gc.get_objects() if type(x) is jit.kernel]
    ours = [x for x in kernels if x.__module__.startswith("nx_introvert.")]
    assert len(ours) > 50
    assert [x.__name__ for x in ours if not x._by_name.keys() & set(names)] == []


@pytest.fixture
def one_entry(monkeypatch):
    """A catalog with a new kernel, which is quick to compile."""

    def length(values):
        return len(values)

    arguments = [np.empty(0, np.int8)]
    entry = catalog.Entry(jit.kernel(length).version_for(arguments), arguments)
    monkeypatch.setattr(catalog, "entries", lambda: [entry])
    return entry


def test_it_is_quiet_unless_asked(one_entry, tmp_path, monkeypatch, capsys, caplog):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(notice, "_is_watched", lambda: True)
    monkeypatch.setattr(notice, "_last_notice", -np.inf)
    caplog.set_level("INFO", "nx_introvert")
    nxi.precompile()
    assert one_entry.version.code(*one_entry.arguments) == 0
    assert capsys.readouterr() == ("", "")
    assert "is compiling" in caplog.text

    shutil.rmtree(tmp_path / "nx_introvert")  # the process has the code, but must store it anew
    nxi.precompile(progress=True)
    assert "100%" in capsys.readouterr().err
    assert cache.holds(one_entry.version.name)


def test_code_for_another_processor_does_not_count_as_stored(one_entry, tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    cache.write(one_entry.version.name, "another processor", b"code")
    monkeypatch.setattr(cache, "writable_folder", lambda: None)
    with pytest.warns(UserWarning, match="could not be stored"):
        nxi.precompile()


def test_it_says_if_compiling_is_off(set_compiled):
    set_compiled(False)
    with pytest.warns(UserWarning, match="NUMBA_DISABLE_JIT"):
        nxi.precompile()


def test_the_digest_sees_all_that_a_kernel_reads():
    """It covers code and numbers. Any other constant could change, and leave stale machine code."""
    for entry in catalog.entries():
        source = entry.version._source
        for function in source.kernel, *source.helpers:
            assert not function.__defaults__
            assert not any(map(inspect.iscode, function.__code__.co_consts))
            read = [function.__globals__.get(name) for name in function.__code__.co_names]
            assert all(isinstance(x, int | float | ModuleType | None) or callable(x) for x in read)


@pytest.mark.usefixtures("one_entry")
def test_it_says_if_nothing_can_be_stored(tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file"))
    with pytest.warns(UserWarning, match="could not be stored in .*file"):
        nxi.precompile()
    monkeypatch.setattr(sys, "argv", ["nx_introvert", "precompile"])
    monkeypatch.delitem(sys.modules, "nx_introvert.__main__", raising=False)
    with pytest.raises(SystemExit, match="set NUMBA_CACHE_DIR"):
        runpy.run_module("nx_introvert", run_name="__main__")


@pytest.mark.slow
def test_a_later_process_compiles_nothing_and_needs_no_folder_to_write():
    run_python(
        "import runpy, sys; sys.argv = ['', 'precompile']; "
        "runpy.run_module('nx_introvert', run_name='__main__')"
    )
    run_python(
        """
        import networkx as nx, nx_introvert as nxi
        from benchmarks import interrupts, large_graphs, schedules
        from nx_introvert._core.runtime import cache, jit
        from nx_introvert._core.runtime.compiler import machine_code

        machine_code.build = cache.writable_folder = None  # so that calling either fails
        jit.forced = True
        A = large_graphs.cycles(9000, 3)
        A.indices.flags.writeable = A.indptr.flags.writeable = False
        for call in interrupts.calls(A).values():
            call()
        G = nx.les_miserables_graph()
        nxi.introvert_clustering(G, weight="weight", max_size=9, max_diameter=3)
        nxi.list_edge_coloring(*schedules.league(12, 1), capacity=6)
        nxi.precompile()
        """
    )
