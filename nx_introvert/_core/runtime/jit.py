"""Run a loop compiled on large input, and as plain Python on small input.

Compiled code allocates nothing and returns only numbers; its arrays are the caller's. So an
error can leave it at any pause and leak nothing, and passing arrays around costs no reference
counting. Returning an array would also run Python code whose errors Numba ignores, where a
Ctrl-C crashes the process.
"""

import functools
import hashlib
import time
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, Generic, ParamSpec, TypeVar

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from . import slices
from .cache import keep_on_disk

Array = NDArray[Any]
P = ParamSpec("P")
R = TypeVar("R")

#: A kernel whose first argument holds fewer entries than this is interpreted...
SMALL = 8192
#: ...until that has cost this many seconds, about what compiling it costs.
PATIENCE = 1.0
#: Both are this many times lower once Numba is at work, as a kernel is then probably in its cache.
WARM = 8

_helper_files = {slices.__file__}


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """Let kernels call `function`."""
    _helper_files.add(function.__code__.co_filename)
    register_jitable(_nrt=False, forceinline=True)(function)
    return function


class kernel(Generic[P, R]):
    """Decorate a loop over nodes or edges. Its first argument tells the input's size.

    An argument with an ``as_compiled`` method reaches the compiled loop in that form.
    """

    any_compiled = False

    def __init__(self, function: Callable[P, R]) -> None:
        functools.update_wrapper(self, function)
        self.interpreted = function
        self.compiled: Callable[P, R] | None = None
        self.seconds_interpreted = 0.0

    def worth_compiling(self, first: object) -> bool:
        haste = WARM if kernel.any_compiled else 1
        if self.compiled is not None or self.seconds_interpreted * haste > PATIENCE:
            return True
        return _entries(first) * haste >= SMALL

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if self.worth_compiling(args[0]):
            if self.compiled is None:
                self.compiled, kernel.any_compiled = _compile(self.interpreted), True
            given: Any = [x.as_compiled() if hasattr(x, "as_compiled") else x for x in args]
            return self.compiled(*given, **kwargs)
        started = time.perf_counter()
        result = self.interpreted(*args, **kwargs)
        self.seconds_interpreted += time.perf_counter() - started
        return result


def _entries(value: object) -> int:
    if isinstance(value, tuple):
        return sum(map(_entries, value))
    return value.size if isinstance(value, np.ndarray) else 0


def _compile(function: Any) -> Any:
    # Numba's cache watches only the kernel's own file, and is keyed by the kernel's name.
    # Putting the helpers' digest in the name makes an edited helper miss the cache too.
    renamed = FunctionType(function.__code__, function.__globals__)
    renamed.__qualname__ = f"{function.__qualname__}_{_helpers_digest()}"
    dispatcher: Any = numba.njit(nogil=True, _nrt=False)(renamed)
    if hasattr(dispatcher, "_compile_for_args"):  # not so under NUMBA_DISABLE_JIT
        keep_on_disk(dispatcher)
        # A Ctrl-C inside the compiler would be swallowed, or leave it half set up.
        compile_for = dispatcher._compile_for_args
        dispatcher._compile_for_args = lambda *args: slices.aside(lambda: compile_for(*args))
    return dispatcher


@functools.cache
def _helpers_digest() -> str:
    files = [path for path in map(Path, sorted(_helper_files)) if path.is_file()]
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:8]
