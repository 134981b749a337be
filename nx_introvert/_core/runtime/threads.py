"""Independent pieces of work on several threads, which compiled kernels let run at once."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from .progress import INTERVAL_SECONDS
from .slices import pause, stop_signal

T = TypeVar("T")


def map_in_threads(work: Callable[[int], T], count: int, *, threads: int) -> list[T]:
    """``work(i)`` for each i below `count`. An error or Ctrl-C ends all at their next pause."""
    if min(threads, count) <= 1:
        return [work(i) for i in range(count)]
    stop = threading.Event()
    pool = ThreadPoolExecutor(threads, "nx-introvert", initializer=lambda: stop_signal.set(stop))
    try:
        futures = [pool.submit(work, i) for i in range(count)]
        while True:
            done, pending = wait(futures, INTERVAL_SECONDS, return_when="FIRST_EXCEPTION")
            for future in done:
                future.result()  # which raises the error that ended it
            if not pending:
                return [future.result() for future in futures]
            pause()
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
