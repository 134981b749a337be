"""Long work runs in slices, and between two of them Python gets its turn.

That turn is `pause`: Python handles Ctrl-C there, and the progress bar is redrawn. A kernel
marks its slices with `tick`, a loop over Python objects with `spans` or `in_slices`, and a call of
another library runs `aside`. A pause touches none of the work's state, so where the slices end
changes no result.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from itertools import chain, islice
from typing import TypeVar

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable
from numpy.typing import NDArray

from .lowering import Context, Signature
from .progress import INTERVAL_SECONDS, redraw

T = TypeVar("T")

#: A kernel's slice: a few milliseconds, or a tenth of a second if every step misses the cache.
STEPS_PER_SLICE = 2**21
#: A slice of a loop over Python objects, which takes about as long.
OBJECTS_PER_SLICE = 2**15


def pause() -> None:
    """End a slice. Entering any Python function lets a pending signal raise its error."""
    redraw()


def spans(size: int, step: int = OBJECTS_PER_SLICE) -> Iterator[slice]:
    """The slices of an array or a list of `size` items."""
    for first in range(0, size, step):
        yield slice(first, first + step)
        pause()


def in_slices(items: Iterable[T], size: int) -> Iterable[T]:
    """The `size` items, for a consumer such as `dict` that would never stop for a signal."""
    if size <= OBJECTS_PER_SLICE:
        return items
    rest = iter(items)
    return chain.from_iterable(islice(rest, OBJECTS_PER_SLICE) for _ in spans(size))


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
    running = threading.Lock()  # waiting on a bare lock is safe to interrupt at any moment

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
    while not running.acquire(timeout=INTERVAL_SECONDS):
        pause()
    return outcome.result()


def tick(steps: int) -> None:
    """Count `steps` of a kernel's work, each about one array access; pause when a slice is full.

    Each call site has its own count, which starts anew with the function around it. An
    interpreted kernel needs no pause. Compiled, this is::

        count += steps
        if count >= STEPS_PER_SLICE:
            count = 0
            pause()
    """


@type_callable(tick)  # type: ignore[untyped-decorator]
def _type_tick(_context: Context) -> Callable[[types.Type], types.Type]:
    return lambda steps: types.void


@lower_builtin(tick, types.Integer)  # type: ignore[untyped-decorator]
def _emit_tick(
    context: Context, builder: ir.IRBuilder, signature: Signature, args: list[ir.Value]
) -> ir.Value:
    word = ir.IntType(64)
    with builder.goto_entry_block():
        count = builder.alloca(word)
        builder.store(word(0), count)
    steps = context.cast(builder, args[0], signature.args[0], types.int64)
    total = builder.add(builder.load(count), steps)
    builder.store(total, count)
    is_full = builder.icmp_signed(">=", total, word(STEPS_PER_SLICE))
    with builder.if_then(is_full, likely=False):
        builder.store(word(0), count)
        _emit_pause(context, builder)
    return context.get_dummy_value()


def _emit_pause(context: Context, builder: ir.IRBuilder) -> None:
    """Call `pause` under the GIL, by name so that the code can be cached; pass its error on."""
    python = context.get_python_api(builder)
    kind = ir.FunctionType(python.pyobj, [python.cstring])
    import_module = builder.module.declare_intrinsic("PyImport_ImportModule", fnty=kind)
    module_name = context.insert_const_string(builder.module, __name__)

    gil = python.gil_ensure()
    module = builder.call(import_module, [module_name])
    result = python.call_method(module, pause.__name__)
    python.decref(result)
    python.decref(module)
    python.gil_release(gil)

    has_raised = builder.icmp_unsigned("==", result, result.type(None))
    with builder.if_then(has_raised):
        context.call_conv.return_exc(builder)
