"""Run a loop as plain Python until compiling it pays.

An interpreted call that takes too long is abandoned, undone, and run again compiled. So a kernel
must keep all its state in the arrays that it is given.

Compiled code allocates nothing and returns only numbers; its arrays are the caller's. So an
error can leave it at any pause and leak nothing, and passing arrays around costs no reference
counting. Returning an array would also run Python code whose errors Numba ignores, where a
Ctrl-C crashes the process.
"""

import functools
import os
import threading
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from time import perf_counter
from typing import Any, Generic, ParamSpec, TypeVar

from numpy.typing import NDArray

from . import cache, notice, prices, slices
from .signatures import arrays_in, as_compiled, quick_key, signature_of
from .source import helper as helper
from .source import source_of

Array = NDArray[Any]
P = ParamSpec("P")
R = TypeVar("R")

#: True compiles every kernel at once, and False none; None leaves it to `prices`.
forced: bool | None = False if os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0") else None

#: A fork waits for it, since a child would inherit the compiler's locks with nobody to free them.
_compiling = threading.Lock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_compiling.acquire,
        after_in_parent=_compiling.release,
        after_in_child=_compiling.release,
    )


_is_eager = ContextVar("is_eager", default=False)


@contextmanager
def eagerly() -> Iterator[None]:
    """Compile the kernels that are called in this block, whether that pays or not."""
    token = _is_eager.set(True)
    try:
        yield
    finally:
        _is_eager.reset(token)


class kernel(Generic[P, R]):
    """Decorate a loop over nodes or edges. Its first argument tells the input's size.

    If an argument has an ``as_compiled`` method, the machine code gets what that returns; a tuple
    must ask its own parts. Nothing is converted, so it may only view the same memory under another
    type of the same width. If any argument has an array of Python's own numbers, the loop is
    interpreted.
    """

    def __init__(self, function: Callable[P, R], *, sized_by: str = "", passes: int = 1) -> None:
        functools.update_wrapper(self, function)
        self.interpreted: Callable[..., R] = function
        self._sized_by = function.__code__.co_varnames.index(sized_by) if sized_by else 0
        self._passes = passes
        self._by_name: dict[str, Version[R]] = {}
        self._by_key: dict[Hashable, Version[R]] = {}  # the same, to be found quickly

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if kwargs:
            raise TypeError("a kernel takes its arguments by position")
        if forced is False:
            return self.interpreted(*args)
        version = self.version_for(args)
        if version.code is None:
            return version.interpret_or_compile(args)
        return version.code(*args)

    def version_for(self, args: Sequence[object]) -> "Version[R]":
        key = quick_key(args)
        version = self._by_key.get(key)
        if version is None:
            version = Version(self, args)
            version = self._by_name.setdefault(version.name, version)
            self._by_key[key] = version
        return version

    def entries_to_visit(self, args: Sequence[object]) -> int:
        return self._passes * sum(array.size for array in arrays_in(args[self._sized_by]))


def sized_kernel(by: str, *, passes: int) -> Callable[[Callable[P, R]], kernel[P, R]]:
    """A kernel that does far more, or far less, than one pass over its first argument.

    In one job it takes at least as long as so many simple `passes` over the argument named `by`.
    """
    return functools.partial(kernel, sized_by=by, passes=passes)


class Version(Generic[R]):
    """A kernel for one signature."""

    def __init__(self, of: kernel[..., R], args: Sequence[object]) -> None:
        self.code: Callable[..., R] | None = None
        self._kernel = of
        self._source = source_of(of.interpreted)
        self.name = self._source.cache_name(signature_of(as_compiled(args), with_fields=True))
        self._can_compile = not any(array.dtype.hasobject for array in arrays_in(tuple(args)))
        self._account = prices.Account(self._source.size, is_cached=cache.holds(self.name))

    def interpret_or_compile(self, args: tuple[object, ...]) -> R:
        if not self._can_compile:
            return self._kernel.interpreted(*args)
        entries = self._kernel.entries_to_visit(args)
        seconds = 0.0 if forced or _is_eager.get() else self._account.seconds_left(entries)
        if seconds > 0:
            try:
                return self._interpret(args, seconds)
            except slices.OutOfTime:
                pass
        code = self.code or self.load()
        self._account.numba_has_started()
        if code is None and self._account.is_cached:
            # The cached code is for another Numba or processor, so compiling has its full price.
            self._account = prices.Account(self._source.size, is_cached=False)
            return self.interpret_or_compile(args)
        code = code or self.build(args)
        return code(*args)

    def _interpret(self, args: tuple[object, ...], seconds: float) -> R:
        """If that takes longer than `seconds`, undo its work and raise `OutOfTime`."""
        started = perf_counter()
        before = [(array, array.copy()) for array in arrays_in(args) if array.flags.writeable]
        try:
            return slices.until(started + seconds, lambda: self._kernel.interpreted(*args))
        except slices.OutOfTime:
            for array, saved in before:
                is_changed = array.tobytes() != saved.tobytes()
                if is_changed:  # one that is not may be the user's own, and is left alone
                    array[...] = saved
            raise
        finally:
            self._account.pay(perf_counter() - started)

    # These two run `aside`, as a Ctrl-C inside Numba would be lost, or leave it half set up. They
    # set `code` there, so that it serves the next call even after a Ctrl-C.

    def load(self) -> Callable[..., R] | None:
        """The machine code, if the cache has it."""

        def work() -> Callable[..., R] | None:
            with _compiling:
                from .compiler import machine_code

                code = machine_code.load(self.name)
                self.code = self.code or code
                return code

        return slices.aside(work)

    def build(self, args: Sequence[object], *, quietly: bool = False) -> Callable[..., R]:
        """Compile the machine code, and store it in the cache."""
        notice.compilation_begins(self._source.kernel.__name__, quietly=quietly)
        before = self.code

        def work() -> Callable[..., R]:
            with _compiling:
                from .compiler import machine_code

                if self.code is None or self.code is before:  # else another thread has just done it
                    self.code = machine_code.build(self.name, self._source, as_compiled(args))
                return self.code

        return slices.aside(work)
