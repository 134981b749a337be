"""Long work runs in slices, and between two of them Python gets its turn.

That turn is `pause`: Python handles Ctrl-C there, and the progress bar is redrawn. A kernel
marks its slices with `tick`, a loop over Python objects with `spans` or `in_slices`, and a call of
another library runs `aside`. A pause touches none of the work's state, so where the slices end
changes no result.
"""

import math
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Future
from contextvars import ContextVar, copy_context
from itertools import chain, islice
from time import perf_counter
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from .progress import INTERVAL_SECONDS, redraw

T = TypeVar("T")

#: A kernel's slice: a few milliseconds, or a tenth of a second if every step misses the cache.
STEPS_PER_SLICE = 2**21
#: A slice of a loop over Python objects, which takes about as long.
OBJECTS_PER_SLICE = 2**15


#: Signals reach only the main thread. A thread that works for it is told to stop by this event.
stop_signal: ContextVar[threading.Event | None] = ContextVar("stop_signal", default=None)


def pause() -> None:
    """End a slice. Entering any Python function lets a pending signal raise its error."""
    stop = stop_signal.get()
    if stop is not None and stop.is_set():
        raise CancelledError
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
    if threading.current_thread() is not threading.main_thread() and stop_signal.get() is None:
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


class OutOfTime(Exception):
    """An interpreted kernel has passed its deadline."""


_deadline = ContextVar("deadline", default=math.inf)


def until(deadline: float, work: Callable[[], T]) -> T:
    """Run an interpreted kernel. Its `tick` raises `OutOfTime` once `perf_counter` is past that."""
    context = copy_context()
    context.run(_deadline.set, deadline)
    return context.run(work)


def tick(steps: int) -> None:
    """Count `steps` of a kernel's work, each about one array access; pause when a slice is full.

    Each call site has its own count, which starts anew with the function around it. Interpreted,
    every call ends a slice. Compiled, this is::

        count += steps
        if count >= STEPS_PER_SLICE:
            count = 0
            pause()
    """
    if perf_counter() > _deadline.get():
        raise OutOfTime
    pause()
