"""A kernel's machine code, from the cache or else from the compiler."""

import gc
import pickle
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import llvmlite
import numba
from numba import types
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.serialize import dumps

from .. import cache
from ..source import Source
from .functions import compile_kernel

#: It takes the kernel's arguments, and trusts that they have the types that it was compiled for.
MachineCode = Callable[..., Any]


def load(name: str) -> MachineCode | None:
    """What is cached under that name, if it was made by this Numba for this processor."""
    with global_compiler_lock, suppress(Exception):  # whatever goes wrong is a miss
        data = cache.read(name, _platform())
        if data is not None:
            parts = pickle.loads(data)
            return CompileResult._rebuild(cpu_target.target_context, *parts).entry_point
    return None


def build(name: str, source: Source, arguments: Sequence[object]) -> MachineCode:
    """Compile the kernel for arguments like these, and cache it under that name."""
    with global_compiler_lock, _without_garbage_collection():
        compiled = compile_kernel(source.kernel, source.helpers, list(map(_type_of, arguments)))
        cache.write(name, _platform(), dumps(compiled._reduce()))
    return compiled.entry_point


def _type_of(value: Any) -> types.Type:
    """Read-only arrays share the code of the others, as no kernel is given one to write to."""
    if isinstance(value, tuple):
        return types.BaseTuple.from_types(list(map(_type_of, value)), type(value))
    kind = numba.typeof(value)
    return kind.copy(readonly=False) if isinstance(kind, types.Array) else kind


def _platform() -> str:
    processor = cpu_target.target_context.codegen().magic_tuple()
    return repr([numba.__version__, llvmlite.__version__, processor])


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Numba makes so many objects that Python would walk the user's whole graph again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
