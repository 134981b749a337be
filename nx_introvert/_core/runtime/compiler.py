"""Hand a function to Numba.

This leans on private names of Numba. The contributing page lists them, with what happens when
one is gone.
"""

import functools
import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

from . import bits, prefetch, slices

R = TypeVar("R")

WORKING_VERSIONS = "0.61 to 0.68"


def register_helper(function: Callable[..., object]) -> None:
    register_jitable(_nrt=False, forceinline=True)(function)


def compiled(function: Callable[..., R]) -> Callable[..., R]:
    """A function that Numba compiles, or loads from its cache, for each new set of types."""
    # Numba's cache watches only the kernel's own file, and is keyed by the kernel's name.
    # Putting the helpers' digest in the name makes an edited helper miss the cache too.
    renamed = FunctionType(function.__code__, function.__globals__)
    renamed.__qualname__ = f"{function.__qualname__}_{_source_digest(function)}"
    dispatcher = _without_reference_counts(renamed)
    _cache_on_disk(dispatcher)
    _compile_aside(dispatcher)
    return cast(Callable[..., R], dispatcher)


def _without_reference_counts(function: Callable[..., object]) -> Any:
    return numba.njit(nogil=True, _nrt=False)(function)


def _source_digest(kernel: Callable[..., object]) -> str:
    """Of the files of the kernel, and of all the functions that it calls, directly or in turn."""
    functions = [kernel]
    for function in functions:  # which grows meanwhile
        for name in function.__code__.co_names:
            called = function.__globals__.get(name)
            if isinstance(called, FunctionType) and called not in functions:
                functions.append(called)
    paths = sorted({Path(function.__code__.co_filename) for function in functions})
    source = b"".join(path.read_bytes() for path in paths if path.is_file())
    return hashlib.sha256(source).hexdigest()[:8]


def _cache_on_disk(dispatcher: Any) -> None:
    # The cache only saves time, so do without it if Numba lacks its classes or a folder to write.
    with suppress(Exception):
        from .cache import ForgivingCache

        dispatcher._cache = ForgivingCache(dispatcher.py_func)


def _compile_aside(dispatcher: Any) -> None:
    """A Ctrl-C inside the compiler would be swallowed, or leave it half set up."""
    compile_for = getattr(dispatcher, "_compile_for_args", None)
    if compile_for is not None:
        dispatcher._compile_for_args = lambda *args: slices.aside(lambda: compile_for(*args))


def require_working_numba() -> None:
    """Raise an `ImportError` if this Numba lacks something that the kernels cannot do without."""
    failure = slices.aside(_trial_failure)
    if failure is not None:
        raise ImportError(
            f"nx-introvert cannot compile its loops with Numba {numba.__version__}, which large "
            f"graphs need; it works with Numba {WORKING_VERSIONS}"
        ) from failure


@functools.cache
def _trial_failure() -> Exception | None:
    try:
        _without_reference_counts(_trial)(np.ones(1, np.int64))
    except Exception as error:
        return error
    return None


def _trial(words: bits.Words) -> int:
    """A kernel that uses each instruction that we add to Numba."""
    slices.tick(1)
    prefetch.prefetch(words, 0)
    return bits.bit(bits.lowest_bit(words[0]))
