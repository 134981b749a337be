"""The SAT solver CryptoMiniSat, in a process of its own.

While pycryptosat solves, it replaces the process's handler of Ctrl-C, and then reports an interrupt
just as it does a spent limit. In the user's process it would swallow the Ctrl-C. So this file is
also a script that serves one solver at a time, and it imports nothing else of the library.
"""

import atexit
import os
import pickle
import subprocess
import sys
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


@contextmanager
def solver_of(clauses: list[Clause]) -> Iterator[Solve]:
    """The solver for these clauses. An error in the block, such as Ctrl-C, stops it at once."""
    server = _idle_server() or _new_server()
    if server is None:
        yield _solver_here(clauses)
        return
    try:
        server.send(clauses)
        yield server.solve
        server.send([])  # which frees the solver's memory
    except BaseException:
        server.stop()
        raise
    _idle.append(server)


def _solver_here(clauses: list[Clause]) -> Solve:
    import pycryptosat  # only now, as most runs never need it

    solver = pycryptosat.Solver()
    for name, value in _OPTIONS.items():
        with suppress(AttributeError, ValueError):  # a release that lacks an option is only slower
            solver.set_option(name, value)
    solver.add_clauses(clauses)
    return lambda conflicts: solver.solve(confl_limit=conflicts)


class _Server:
    """A process that runs `_serve`. It ends when its input does, so it never outlives ours."""

    def __init__(self) -> None:
        # With -S it starts in a hundredth of a second. It looks for modules only where we do.
        self.process: Any = subprocess.Popen(
            [sys.executable, "-P", "-S", __file__, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # out of reach of the terminal's Ctrl-C
        )

    def send(self, request: list[Clause] | int) -> None:
        with suppress(BrokenPipeError):  # `solve` reports that
            pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()

    def solve(self, conflicts: int) -> Answer:
        self.send(conflicts)
        try:
            return pickle.load(self.process.stdout)
        except EOFError:
            raise RuntimeError(
                f"the process of the SAT solver ended with the status {self.process.wait()}; it "
                "may have run out of memory, or pycryptosat may not be installed"
            ) from None

    def stop(self) -> None:
        with suppress(BrokenPipeError), self.process:  # which closes the pipes, and waits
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
    sys.path[:] = sys.argv[1:]
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # the solver may print
    solve = _solver_here([])  # which loads the solver before the first request
    with suppress(EOFError, BrokenPipeError):
        while True:
            request = pickle.load(sys.stdin.buffer)
            if isinstance(request, list):
                solve = _solver_here(request)
            else:
                pickle.dump(solve(request), answers)
                answers.flush()


if __name__ == "__main__":
    _serve()
