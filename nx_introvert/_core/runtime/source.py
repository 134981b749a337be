"""All the code that goes into a kernel, which tells its price and its name in the cache."""

import functools
import hashlib
import sys
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, NamedTuple, ParamSpec, TypeVar

from .slices import STEPS_PER_SLICE

P = ParamSpec("P")
R = TypeVar("R")

_helpers: set[object] = set()


def helper(function: Callable[P, R]) -> Callable[P, R]:
    """Let kernels call `function`."""
    _helpers.add(function)
    return function


class Source(NamedTuple):
    kernel: Callable[..., object]
    helpers: list[Callable[..., object]]  #: those that it calls, directly or in turn
    size: int  #: of all their bytecode
    digest: bytes  #: of that, and of the constants that it reads

    def cache_name(self, signature: str) -> str:
        digest = hashlib.sha256(self.digest + signature.encode() + _compiler_digest())
        return f"{self.kernel.__name__}-{digest.hexdigest()[:24]}"


@functools.cache
def source_of(kernel: Any) -> Source:
    functions = [kernel]
    parts: list[object] = [kernel.__module__]
    for function in functions:  # which grows meanwhile
        code = function.__code__
        parts += [code.co_code, code.co_consts, code.co_names]
        for used in map(function.__globals__.get, code.co_names):
            if isinstance(used, int | float):
                parts.append(used)
            elif isinstance(used, FunctionType) and used in _helpers and used not in functions:
                functions.append(used)
    size = sum(len(function.__code__.co_code) for function in functions)
    return Source(kernel, functions[1:], size, hashlib.sha256(repr(parts).encode()).digest())


@functools.cache
def _compiler_digest() -> bytes:
    files = sorted(Path(__file__).with_name("compiler").glob("*.py"))
    settings = f"{sys.implementation.cache_tag} {STEPS_PER_SLICE}".encode()
    return hashlib.sha256(settings + b"".join(map(Path.read_bytes, files))).digest()
