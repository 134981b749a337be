"""A kernel is compiled only when that pays, and the user is told. The clock here is a fake one."""

import io
import logging
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from nx_introvert._core.runtime import cache, jit, notice, prices, slices
from nx_introvert._core.runtime.compiler import machine_code

from ..helpers import run_python


class Machine:
    """On it a step takes a hundredth of a second, and compiling only makes a note."""

    def __init__(self):
        self.now = 0.0
        self.compiled_at = []

    def build(self, name, source, arguments):
        self.compiled_at.append(self.now)
        return lambda values, steps: np.add(values[:1], steps, out=values[:1])[0]

    def kernel(self, **options):
        def count(values, steps):
            for _ in range(steps):
                self.now += 0.01
                values[0] += 1
                slices.tick(1)
            return values[0]

        return jit.kernel(count, **options)


@pytest.fixture
def machine(monkeypatch, tmp_path):
    machine = Machine()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(slices, "perf_counter", lambda: machine.now)
    monkeypatch.setattr(jit, "perf_counter", lambda: machine.now)
    monkeypatch.setattr(machine_code, "build", machine.build)
    monkeypatch.setattr(notice, "_last_notice", -np.inf)
    monkeypatch.setattr(prices.Account, "paid_for_starting", 0.0)
    for name, price in {"COMPILING": 2, "COMPILING_PER_BYTE": 0, "STARTING_TO_COMPILE": 1}.items():
        monkeypatch.setattr(prices, name, price)
    return machine


def about(*seconds):
    return pytest.approx(list(seconds), abs=0.03)


def test_small_calls_are_interpreted_until_they_have_cost_the_price(machine):
    first, second = machine.kernel(), machine.kernel()
    assert [first(np.zeros(1), 7) for _ in range(99)] == [7] * 99
    assert machine.compiled_at == about(3)
    assert [second(np.zeros(1), 7) for _ in range(99)] == [7] * 99  # Numba has been started
    assert machine.compiled_at == about(3, 5)


def test_kernels_that_have_not_earned_their_own_price_do_not_start_numba(machine):
    for _ in range(9):
        machine.kernel()(np.zeros(1), 190)
    assert machine.compiled_at == []


def test_a_long_call_on_small_input_is_undone_and_compiled(machine):
    values = np.zeros(1)
    assert machine.kernel()(values, 10**9) == values[0] == 10**9
    assert machine.compiled_at == about(3)


def test_large_input_is_compiled_at_once_unless_the_kernel_says_that_it_does_little(machine):
    machine.kernel(sized_by="steps")(np.zeros(10**7), 1)
    assert machine.compiled_at == []
    machine.kernel()(np.zeros(10**7), 1)
    machine.kernel(sized_by="values", passes=1000)(np.zeros(10**4), 1)
    assert machine.compiled_at == about(0.01, 0.01)


def test_cached_code_is_cheaper(machine, monkeypatch):
    monkeypatch.setattr(cache, "holds", lambda name: True)
    monkeypatch.setattr(machine_code, "load", lambda name: machine.build(name, None, None))
    machine.kernel()(np.zeros(1), 10**9)
    assert machine.compiled_at == about(prices.STARTING_TO_LOAD + prices.LOADING)


def test_cached_code_for_another_platform_is_not(machine, monkeypatch):
    monkeypatch.setattr(cache, "holds", lambda name: True)
    count = machine.kernel()
    assert [count(np.zeros(1), 7) for _ in range(99)] == [7] * 99
    assert machine.compiled_at == about(3 + prices.LOADING)


def test_other_types_pay_for_themselves(machine):
    count = machine.kernel()
    count(np.zeros(10**7), 1)
    assert count(np.zeros(3, np.int32), 5) == count(np.zeros(10**7, object), 5) == 5
    assert len(machine.compiled_at) == 1


def test_the_notice_goes_to_a_terminal_or_else_to_the_log(machine, monkeypatch, caplog, tmp_path):
    def stderr_of_a_job(stderr):
        monkeypatch.setattr(sys, "stderr", stderr)
        monkeypatch.setattr(notice, "_last_notice", -np.inf)
        for _ in range(3):
            machine.kernel()(np.zeros(10**7), 1)
        return stderr.getvalue()

    caplog.set_level(logging.INFO, "nx_introvert")
    terminal = type("Terminal", (io.StringIO,), {"isatty": lambda _: True})
    notebook = type("OutStream", (io.StringIO,), {"__module__": "ipykernel.iostream"})
    (line,) = stderr_of_a_job(terminal()).splitlines()
    assert "is compiling" in line
    assert "happens once, as the result is cached" in line
    assert stderr_of_a_job(notebook()) == f"{line}\n"
    assert caplog.record_tuples == []
    assert stderr_of_a_job(io.StringIO()) == ""
    assert caplog.record_tuples == [("nx_introvert", logging.INFO, line)]

    monkeypatch.setattr(cache, "writable_folder", lambda: None)
    assert "once in each process" in stderr_of_a_job(terminal())


def test_a_later_job_gets_a_notice_of_its_own(machine, monkeypatch, caplog):
    caplog.set_level(logging.INFO, "nx_introvert")
    monkeypatch.setattr(notice, "time", SimpleNamespace(monotonic=lambda: machine.now))
    for machine.now in 0, 15, 30:
        notice.compilation_begins("count", quietly=True)
    assert len(caplog.records) == 2


def test_a_small_script_loads_neither_numba_nor_scipy(tmp_path):
    run_python(
        """
        import sys, networkx as nx, nx_introvert as nxi
        G = nx.gnm_random_graph(100, 500, seed=1)
        for f in (nxi.introvert_clustering, nxi.layered_introvert_decomposition,
                  nxi.list_edge_coloring, nxi.locally_balanced_cut, nxi.edge_coloring):
            f(G, seed=1)
        assert not {"numba", "llvmlite", "scipy"} & set(sys.modules)
        """,
        NUMBA_CACHE_DIR=str(tmp_path),
    )
    assert not list(tmp_path.iterdir())
