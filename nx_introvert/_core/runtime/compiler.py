"""Hand a function to Numba.

This leans on private names of Numba. The contributing page lists them, with what happens when
one is gone.
"""

import functools
import hashlib
import inspect
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast, get_args, get_type_hints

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
    """Of all that the machine code depends on.

    That is the files of the kernel, of the functions that it calls and of the tuples that those
    take, and the constants that they read.
    """
    parts: list[Any] = [kernel]
    constants = []
    for part in parts:  # which grows meanwhile
        for used in _used_by(part):
            if isinstance(used, int | float | str):
                constants.append(used)
            elif _is_function_or_tuple(used) and used not in parts:
                parts.append(used)
    paths = sorted({Path(inspect.getfile(part)) for part in parts})
    source = b"".join(path.read_bytes() for path in paths if path.is_file())
    return hashlib.sha256(source + repr(constants).encode()).hexdigest()[:8]


def _used_by(part: Any) -> Iterator[object]:
    """The types in the annotations of a function or a tuple, and the globals that it reads."""
    for annotation in get_type_hints(part).values():
        yield from (annotation, *get_args(annotation))
    if isinstance(part, FunctionType):
        yield from map(part.__globals__.get, part.__code__.co_names)


def _is_function_or_tuple(value: object) -> bool:
    is_named_tuple = isinstance(value, type) and hasattr(value, "_fields")
    return is_named_tuple or isinstance(value, FunctionType)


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
