"""Run a loop compiled on large input, and as plain Python on small input."""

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

P = ParamSpec("P")
R = TypeVar("R")

#: A kernel whose first argument holds fewer entries than this is interpreted...
SMALL = 8192
#: ...until that has cost this many seconds, about what compiling it costs.
PATIENCE = 1.0

_helper_files: set[str] = set()


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """Let kernels call `function`, which must neither allocate nor return an array."""
    _helper_files.add(function.__code__.co_filename)
    # Without Numba's runtime, passing arrays around costs no reference counting.
    register_jitable(_nrt=False, forceinline=True)(function)
    return function


class kernel(Generic[P, R]):
    """Decorate a loop over nodes or edges. Its first argument tells the input's size.

    An argument with an ``as_compiled`` method reaches the compiled loop in that form.
    """

    def __init__(self, function: Callable[P, R]) -> None:
        functools.update_wrapper(self, function)
        self.interpreted = function
        self.compiled: Callable[P, R] | None = None
        self.seconds_interpreted = 0.0

    def worth_compiling(self, first: object) -> bool:
        if self.compiled is not None or self.seconds_interpreted > PATIENCE:
            return True
        parts = first if isinstance(first, tuple) else (first,)
        return sum(part.size for part in parts if isinstance(part, np.ndarray)) >= SMALL

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if self.worth_compiling(args[0]):
            if self.compiled is None:
                self.compiled = _compile(self.interpreted)
            given: Any = [x.as_compiled() if hasattr(x, "as_compiled") else x for x in args]
            return self.compiled(*given, **kwargs)
        started = time.perf_counter()
        result = self.interpreted(*args, **kwargs)
        self.seconds_interpreted += time.perf_counter() - started
        return result


def _compile(function: Any) -> Any:
    # Numba's cache watches only the kernel's own file, and is keyed by the kernel's name.
    # Putting the helpers' digest in the name makes an edited helper miss the cache too.
    renamed = FunctionType(function.__code__, function.__globals__)
    renamed.__qualname__ = f"{function.__qualname__}_{_helpers_digest()}"
    try:
        return numba.njit(renamed, cache=True, nogil=True)
    except RuntimeError:  # no writable folder for the cache
        return numba.njit(renamed, nogil=True)


@functools.cache
def _helpers_digest() -> str:
    files = [path for path in map(Path, sorted(_helper_files)) if path.is_file()]
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:8]
