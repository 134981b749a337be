"""The SAT solver CryptoMiniSat, in a process of its own.

While pycryptosat solves, it replaces the process's handler of Ctrl-C, and then reports an interrupt
just as it does a spent limit. In the user's process it would swallow the Ctrl-C. So this file is
also a script that serves one solver at a time, and it imports nothing else of the library.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

#: Variable i is the literal i, and its negation is -i. Variables count from 1.
Clause = list[int]
#: Whether the clauses can be satisfied, or None if that is still open. If they can, entry i of the
#: second part is the value of variable i.
Answer = tuple[bool | None, Sequence[object]]
#: Goes on from what it has learnt, for at most so many conflicts.
Solve = Callable[[int], Answer]

#: On small, tight colourings these halve the time.
_OPTIONS = {
    "polar": "true",  # always try to take an option, as that rules out many others
    "branchstr": "vsids",
    "schedsimp": "0",  # this and the next two leave nothing but clause learning
    "distill": "0",
    "sls": "0",
}
#: How often a problem gets a new process, before it is solved in ours.
_NEW_PROCESSES = 2


@contextmanager
def solver_of(clauses: list[Clause]) -> Iterator[Solve]:
    """The solver for these clauses. An error in the block, such as Ctrl-C, stops it at once."""
    solver = _Solver(clauses)
    try:
        yield solver.solve
    except BaseException:
        solver.stop()
        raise
    solver.release()


class _Solver:
    """It outlasts the death of its process, which may come at any time."""

    def __init__(self, clauses: list[Clause]) -> None:
        self._clauses = clauses
        self._asked: list[int] = []
        self._server: _Server | None = None
        self._solve: Solve | None = None

    def solve(self, conflicts: int) -> Answer:
        self._asked.append(conflicts)
        if self._solve is not None:
            with suppress(_Dead):
                return self._solve(conflicts)
        for find_server in [_idle_server] + [_new_server] * _NEW_PROCESSES:
            self.stop()
            self._server = find_server()
            if self._server is not None:
                with suppress(_Dead):
                    self._server.send(self._clauses)
                    return self._catch_up(self._server.solve)
        self.stop()
        return self._catch_up(_solver_in_our_process(self._clauses))

    def _catch_up(self, solve: Solve) -> Answer:
        """Ask all the questions so far, so that the answer is the same whatever has died."""
        self._solve = solve
        *earlier, latest = self._asked
        for conflicts in earlier:
            solve(conflicts)
        return solve(latest)

    def stop(self) -> None:
        if self._server is not None:
            self._server.stop()
        self._server = None

    def release(self) -> None:
        """Keep the process for the next problem. An empty problem frees the solver's memory."""
        if self._server is not None:
            self._server.send([])
            _idle.append(self._server)


def _solver_here(clauses: list[Clause]) -> Solve:
    import pycryptosat  # only now, as most runs never need it

    solver = pycryptosat.Solver()
    for name, value in _OPTIONS.items():
        with suppress(AttributeError, ValueError):  # a release that lacks an option is only slower
            solver.set_option(name, value)
    solver.add_clauses(clauses)
    return lambda conflicts: solver.solve(confl_limit=conflicts)


def _solver_in_our_process(clauses: list[Clause]) -> Solve:
    solve = _solver_here(clauses)

    def solve_and_restore(conflicts: int) -> Answer:
        """The solver leaves SA_RESTART on Ctrl-C, which then ends no blocking read. Undo that."""
        try:
            return solve(conflicts)
        finally:
            handler = signal.getsignal(signal.SIGINT)
            if threading.current_thread() is threading.main_thread() and handler is not None:
                signal.signal(signal.SIGINT, handler)
            elif hasattr(signal, "siginterrupt"):  # which other threads may call too
                signal.siginterrupt(signal.SIGINT, True)

    return solve_and_restore


class _Dead(Exception):
    """A server's process has ended."""


class _Server:
    """A process that runs `_serve`. It ends when its input does, so it never outlives ours."""

    def __init__(self) -> None:
        # With -S it starts in a hundredth of a second. It looks for modules only where we do.
        flags = ["-P", "-S", "-E"] if sys.flags.ignore_environment else ["-P", "-S"]
        self.process: Any = subprocess.Popen(
            [sys.executable, *flags, __file__, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # as an error of the solver comes again in our process
            # These keep it from the console's Ctrl-C, on POSIX and on Windows.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def send(self, request: list[Clause] | int) -> None:
        # `solve` notices a dead pipe. On Windows, writing to one raises a plain OSError.
        with suppress(OSError):
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()

    def solve(self, conflicts: int) -> Answer:
        self.send(conflicts)
        try:
            return pickle.load(self.process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise _Dead from None

    def stop(self) -> None:
        with suppress(OSError), self.process:  # which closes the pipes, and waits
            self.process.kill()


#: Shrinking a conflict asks hundreds of small questions, so a server is kept for the next.
_idle: list[_Server] = []


def _idle_server() -> _Server | None:
    try:
        server = _idle.pop()
    except IndexError:
        return None
    if server.process.poll() is not None:  # as it also is for the parent's servers, after a fork
        server.stop()
        return None
    return server


def _new_server() -> _Server | None:
    """Start a solver's process, or return None where no Python can be started.

    In a frozen application, `sys.executable` is the application and not Python.
    """
    is_python = Path(sys.executable or "").name.lower().startswith("python")
    if not is_python or not Path(__file__).is_file():
        return None
    try:
        return _Server()
    except OSError:
        return None


@atexit.register
def _stop_idle_servers() -> None:
    for server in _idle:
        server.stop()
    _idle.clear()


def _serve() -> None:
    """Clauses begin a new problem, and a number of conflicts asks for an answer."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the user's process stops this one
    sys.path[:] = sys.argv[1:]
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the solver may print
    solve = _solver_here([])  # which loads the solver before the first request
    with suppress(EOFError, OSError):
        while True:
            request = pickle.load(sys.stdin.buffer)
            if isinstance(request, list):
                solve = _solver_here(request)
            else:
                pickle.dump(solve(request), answers)
                answers.flush()


if __name__ == "__main__":
    _serve()
