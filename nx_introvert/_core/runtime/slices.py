"""Long work runs in slices, and between two of them Python gets its turn.

That turn is `pause`: Python handles Ctrl-C there, and the progress bar is redrawn. A kernel
marks its slices with `tick`, and a loop over Python objects with `in_slices`. A pause touches
none of the work's state, so where the slices end changes no result.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from itertools import chain, islice
from typing import Any, TypeVar

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable
from numpy.typing import NDArray

from .progress import redraw

T = TypeVar("T")

#: A kernel's slice, in steps: a few milliseconds, or a tenth of a second if all miss the cache.
STEPS = 2**21
#: A slice of a loop over Python objects.
OBJECTS = 2**15


def pause() -> None:
    """End a slice. Entering any Python function lets a pending signal raise its error."""
    redraw()


def tick(steps: int) -> None:
    """Count `steps` of a kernel's work, each about one array access; pause when a slice is full.

    Each call site has its own count, which starts anew with the function around it. An
    interpreted kernel needs no pause.
    """


@type_callable(tick)  # type: ignore[untyped-decorator]
def _type_tick(_context: Any) -> Any:
    return lambda steps: types.void


@lower_builtin(tick, types.Integer)  # type: ignore[untyped-decorator]
def _emit_tick(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    word = ir.IntType(64)
    with builder.goto_entry_block():
        builder.store(word(0), count := builder.alloca(word))
    steps = context.cast(builder, args[0], signature.args[0], types.int64)
    builder.store(total := builder.add(builder.load(count), steps), count)
    with builder.if_then(builder.icmp_signed(">=", total, word(STEPS)), likely=False):
        builder.store(word(0), count)
        _emit_pause(context, builder)
    return context.get_dummy_value()


def _emit_pause(context: Any, builder: Any) -> None:
    """Call `pause` under the GIL, by name so that the code can be cached; pass its error on."""
    python = context.get_python_api(builder)
    kind = ir.FunctionType(python.pyobj, [python.cstring])
    load = builder.module.declare_intrinsic("PyImport_ImportModule", fnty=kind)
    gil = python.gil_ensure()
    module = builder.call(load, [context.insert_const_string(builder.module, __name__)])
    result = python.call_method(module, pause.__name__)
    python.decref(result)
    python.decref(module)
    python.gil_release(gil)
    with builder.if_then(builder.icmp_unsigned("==", result, result.type(None))):
        context.call_conv.return_exc(builder)


def spans(size: int, step: int = OBJECTS) -> Iterator[slice]:
    """The slices of an array or a list of `size` items."""
    for first in range(0, size, step):
        yield slice(first, first + step)
        pause()


def in_slices(items: Iterable[T], size: int) -> Iterable[T]:
    """The `size` items, for a consumer such as `dict` that would never stop for a signal."""
    if size <= OBJECTS:
        return items
    rest = iter(items)
    return chain.from_iterable(islice(rest, OBJECTS) for _ in spans(size))


def read_ints(items: Iterator[int], size: int) -> NDArray[np.int32]:
    """The next `size` items as an array."""
    array = np.empty(size, np.int32)
    for span in spans(size):
        array[span] = np.fromiter(items, np.int32, len(array[span]))
    return array


def aside(work: Callable[[], T]) -> T:
    """Run foreign code that has no slices in another thread, and pause while it runs.

    Signals reach only the main thread, so Ctrl-C ends the wait and never breaks into the
    work, which must end by itself and change nothing that the caller owns.
    """
    if threading.current_thread() is not threading.main_thread():
        return work()
    outcome: Future[T] = Future()
    running = threading.Lock()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)
        running.release()

    running.acquire()
    try:
        threading.Thread(target=run, name="nx-introvert").start()
    except RuntimeError:  # no thread starts while Python exits, or beyond the system's limit
        return work()
    while not running.acquire(timeout=0.1):
        pause()
    return outcome.result()
