"""The SAT solver: its counters, and the process that keeps it away from the user's Ctrl-C."""

import itertools
import os
import signal
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pycryptosat
import pytest

import nx_introvert as nxi
from benchmarks import schedules
from nx_introvert._core.coloring.search import clauses, sat

from .. import definitions as d
from ..helpers import run_python

needs_posix = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs POSIX signals and fork")


@pytest.fixture
def no_idle_server(monkeypatch):
    monkeypatch.setattr(sat, "_idle", [])
    yield
    sat._stop_idle_servers()


def pigeons(holes):
    """Clauses that put one pigeon more than that into the holes, and take ages to refute."""
    sits = [[1 + holes * pigeon + hole for hole in range(holes)] for pigeon in range(holes + 1)]
    return sits + [[-a, -b] for hole in zip(*sits) for a, b in itertools.combinations(hole, 2)]


@pytest.mark.parametrize(("n", "most"), [(n, most) for n in range(1, 7) for most in range(n + 1)])
def test_a_counter_allows_exactly_the_choices_within_its_limit(n, most):
    variables = list(range(1, n + 1))
    solver = pycryptosat.Solver()
    solver.add_clauses(list(clauses.at_most(variables, most, itertools.count(n + 1))))
    for signs in itertools.product([1, -1], repeat=n):
        is_allowed, _ = solver.solve([sign * x for sign, x in zip(signs, variables)])
        assert is_allowed == (signs.count(1) <= most)


@pytest.mark.skipif(not hasattr(pycryptosat.Solver, "set_option"), reason="pycryptosat is old")
def test_the_solver_knows_each_of_our_options():
    assert set(sat._OPTIONS) <= set(pycryptosat.get_option_names())
    assert pycryptosat.Solver(options=sat._OPTIONS).solve()[0]


@pytest.mark.usefixtures("no_idle_server")
def test_one_seed_gives_one_result_in_any_process_and_thread(monkeypatch):
    G, lists = schedules.planted_matchings(48, 7, 3)

    def solve(_):
        return nxi.list_edge_coloring(G, lists, seed=1)

    first = solve(0)
    assert d.colors_all(G, first, lists)
    assert len(sat._idle) == 1  # so the solver was needed
    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(solve, range(2))) == [first] * 2

    sat._stop_idle_servers()
    for executable in "/an/application", "/no/such/python":
        monkeypatch.setattr(sys, "executable", executable)
        assert solve(0) == first
        assert not sat._idle


@pytest.mark.usefixtures("no_idle_server")
def test_a_server_that_dies_is_replaced_and_changes_no_answer():
    def answers(*, kill):
        with sat.solver_of(pigeons(6)) as solve:
            for _ in range(100):
                answer = solve(100)
                yield answer
                if kill:
                    solve.__self__._server.process.kill()
                if answer[0] is not None:
                    return

    undisturbed = list(answers(kill=False))
    assert undisturbed[0] == (None, None) != undisturbed[-1]
    assert list(answers(kill=True)) == undisturbed
    for _ in range(2):
        with pytest.raises(nxi.ColoringImpossible):
            nxi.edge_coloring(nx.petersen_graph(), num_colors=3)
        sat._idle[0].process.kill()
        sat._idle[0].process.wait()


@needs_posix
@pytest.mark.usefixtures("no_idle_server")
def test_ctrl_c_stops_the_solver_in_the_middle_of_a_call():
    with sat.solver_of([]) as solve:
        solve(1)
    (server,) = sat._idle

    def endless():
        with sat.solver_of(pigeons(14)) as solve:
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            solve(10**12)

    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            endless()
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert server.process.returncode == -signal.SIGKILL


@needs_posix
def test_a_fork_gets_a_server_of_its_own_and_none_is_left_behind():
    done = run_python(
        """
        import os, sys
        from nx_introvert._core.coloring.search import sat

        def ask():
            with sat.solver_of([[1], [-1]]) as solve:
                assert solve(10)[0] is False
            return sat._idle[0].process.pid

        first = ask()
        if os.fork() == 0:
            sys.exit(ask() == first)
        assert os.wait()[1] == 0
        assert ask() == first
        print(first)
        """,
        "-Werror::ResourceWarning",
    )
    assert not done.stderr
    with pytest.raises(ProcessLookupError):
        os.kill(int(done.stdout), 0)


def is_proved():
    with pytest.raises(nxi.ColoringImpossible):
        nxi.edge_coloring(nx.petersen_graph(), num_colors=3)
    return True


@needs_posix
@pytest.mark.usefixtures("no_idle_server")
def test_ctrl_c_at_a_console_leaves_an_idle_server_alive():
    assert is_proved()
    (server,) = sat._idle
    server.process.send_signal(signal.SIGINT)
    assert is_proved()
    assert sat._idle == [server]


@pytest.mark.usefixtures("no_idle_server")
def test_a_server_that_cannot_start_leaves_the_work_to_our_process(monkeypatch, capfd):
    monkeypatch.setenv("PYTHONHOME", "/none")
    assert is_proved()
    assert (sat._idle, capfd.readouterr().err) == ([], "")


def test_an_isolated_python_starts_an_isolated_server():
    code = """
        from nx_introvert._core.coloring.search import sat
        with sat.solver_of([[1], [-1]]) as solve:
            assert solve(10)[0] is False
        assert len(sat._idle) == 1
    """
    run_python(code, "-I", PYTHONHOME="/none")


@pytest.mark.usefixtures("no_idle_server")
def test_the_error_of_a_dead_pipe_on_windows(monkeypatch):
    def dump(request, pipe):
        for server in servers:
            server.process.kill()
        raise OSError(22, "Invalid argument")

    servers, start = [], sat._new_server
    monkeypatch.setattr(sat, "_new_server", lambda: servers.append(start()) or servers[-1])
    monkeypatch.setattr(sat.pickle, "dump", dump)
    with sat.solver_of([[1]]) as solve:
        assert solve(10) == (True, (None, True))
    assert len(servers) == 2


@needs_posix
@pytest.mark.parametrize("call", ["ask()", "ThreadPoolExecutor().submit(ask).result()"])
def test_ctrl_c_ends_a_blocking_read_after_a_call_in_our_process(call):
    run_python(
        f"""
        import os, signal, sys, threading, time, pytest
        from concurrent.futures import ThreadPoolExecutor
        from nx_introvert._core.coloring.search import sat

        def ask():
            with sat.solver_of([[1]]) as solve:
                assert solve(10)[0]

        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.executable = "/an/application"
        {call}
        reading, writing = os.pipe()
        threading.Timer(0.2, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
        rescue = threading.Timer(20, os.write, [writing, b"x"])
        rescue.daemon = True
        rescue.start()
        with pytest.raises(KeyboardInterrupt):
            os.read(reading, 1)
        assert rescue.is_alive()
        """
    )
