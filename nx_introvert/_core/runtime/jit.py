"""Run a loop compiled on large input, and as plain Python on small input.

Compiled code allocates nothing and returns only numbers; its arrays are the caller's. So an
error can leave it at any pause and leak nothing, and passing arrays around costs no reference
counting. Returning an array would also run Python code whose errors Numba ignores, where a
Ctrl-C crashes the process.
"""

import functools
import time
from collections.abc import Callable
from typing import Any, Generic, ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import compiler

Array = NDArray[Any]
P = ParamSpec("P")
R = TypeVar("R")

#: A kernel is interpreted if its first argument has fewer array entries than this...
SMALL_ENTRIES = 8192
#: ...until interpreting it has taken this long in all, about what compiling it takes.
PATIENCE_SECONDS = 1.0
#: Both limits are this many times lower once Numba is at work, as a kernel is then probably in
#: its cache.
WARM_FACTOR = 8


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """Let kernels call `function`."""
    compiler.register_helper(function)
    return function


class kernel(Generic[P, R]):
    """Decorate a loop over nodes or edges. Its first argument tells the input's size.

    An argument with an ``as_compiled`` method reaches the compiled loop in that form. If the first
    has an array of Python's own numbers, which Numba does not take, the loop is interpreted.
    """

    any_compiled = False

    def __init__(self, function: Callable[P, R]) -> None:
        functools.update_wrapper(self, function)
        self.interpreted = function
        self.compiled: Callable[..., R] | None = None
        self.seconds_interpreted = 0.0

    def worth_compiling(self, first: object) -> bool:
        if self.compiled is not None:
            return True
        haste = WARM_FACTOR if kernel.any_compiled else 1
        is_slow = self.seconds_interpreted * haste > PATIENCE_SECONDS
        return is_slow or _entries(first) * haste >= SMALL_ENTRIES

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if _holds_objects(args[0]) or not self.worth_compiling(args[0]):
            return self._interpret(*args, **kwargs)
        try:
            if self.compiled is None:
                self.compiled = compiler.compiled(self.interpreted)
                kernel.any_compiled = True
            named = {name: _as_compiled(value) for name, value in kwargs.items()}
            return self.compiled(*map(_as_compiled, args), **named)
        except Exception:
            # Asked only now, since the trial would slow down every process that needs none.
            if not getattr(self.compiled, "signatures", None):  # it has never compiled
                compiler.require_working_numba()
            raise

    def _interpret(self, *args: P.args, **kwargs: P.kwargs) -> R:
        started = time.perf_counter()
        result = self.interpreted(*args, **kwargs)
        self.seconds_interpreted += time.perf_counter() - started
        return result


def _as_compiled(argument: object) -> object:
    return argument.as_compiled() if hasattr(argument, "as_compiled") else argument


def _holds_objects(value: object) -> bool:
    if isinstance(value, tuple):
        return any(map(_holds_objects, value))
    return isinstance(value, np.ndarray) and value.dtype.hasobject


def _entries(value: object) -> int:
    if isinstance(value, tuple):
        return sum(map(_entries, value))
    return value.size if isinstance(value, np.ndarray) else 0
