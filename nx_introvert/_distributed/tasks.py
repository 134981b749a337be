"""A Dask task for each block, with a type that says what the tasks give."""

import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from operator import attrgetter, itemgetter
from typing import Any, Protocol, TypeAlias, TypeVar

import dask
import dask.multiprocessing
import dask.threaded
from dask.base import get_scheduler
from dask.sizeof import sizeof

from .._convert.values.foreign import is_a

T = TypeVar("T")
U = TypeVar("U")
T_co = TypeVar("T_co", covariant=True)


class Task(Protocol[T_co]):
    """A `Delayed`. As the argument of another task it stands for its result."""

    def compute(self) -> T_co: ...


#: A task for each block, or for each partition of a frame.
PerBlock: TypeAlias = Sequence[Task[T]]


class Sized:
    """Dask spills by size, and does not look inside an object to find it."""

    def __sizeof__(self) -> int:
        return sum(map(sizeof, vars(self).values()))


def task(function: Callable[..., T], *arguments: object, **keywords: object) -> Task[T]:
    return dask.delayed(function, pure=False)(*arguments, **keywords)


def map_blocks(
    function: Callable[..., T], *columns: Iterable[object], **shared: object
) -> PerBlock[T]:
    """Call a function for every block. Nothing runs yet.

    ``map_blocks(f, blocks, sides, k=1)`` is ``[f(blocks[0], sides[0], k=1), f(blocks[1], ...),
    ...]``.
    """
    return [task(function, *own, **shared) for own in zip(*columns, strict=True)]


def field(tasks: PerBlock[object], name: str) -> PerBlock[Any]:
    """That attribute of each task's result."""
    return map_blocks(attrgetter(name), tasks)


def persist(tasks: PerBlock[T]) -> PerBlock[T]:
    """Start the tasks. The workers hold the results for as long as the returned list lives."""
    return dask.persist(*tasks, **_options())


def persist_both(first: PerBlock[T], second: PerBlock[U]) -> tuple[PerBlock[T], PerBlock[U]]:
    """Start both in one call, so that a task which both rest on runs once."""
    held: PerBlock[Any] = persist([*first, *second])
    return held[: len(first)], held[len(first) :]


def persist_pairs(pairs: PerBlock[tuple[T, U]]) -> tuple[PerBlock[T], PerBlock[U]]:
    """Start tasks that each give a pair, and hold its two parts apart."""
    return persist_both(map_blocks(itemgetter(0), pairs), map_blocks(itemgetter(1), pairs))


def compute(tasks: PerBlock[T]) -> list[T]:
    """Wait for the results, and bring them to the client. They should be small."""
    return list(dask.compute(*tasks, **_options()))


_DASKS_HASH_SEED = "6640"
#: The pool of processes of this call. Dask's configuration could hold it, but threads share that.
_pool: ContextVar[Executor | None] = ContextVar("pool", default=None)


def _options() -> dict[str, object]:
    pool = _pool.get()
    return {"optimize_graph": False} | ({} if pool is None else {"pool": pool})


@contextmanager
def one_pool() -> Iterator[None]:
    """Keep one pool under Dask's scheduler "processes", which would start one for each call."""
    if get_scheduler() is not dask.multiprocessing.get or dask.config.get("pool", None):
        yield
        return
    workers = dask.config.get("num_workers", None) or dask.system.CPU_COUNT
    # The processes must be set up as Dask's own are, or a loader could give other rows in them.
    if os.environ.get("PYTHONHASHSEED") in (None, "0"):
        os.environ["PYTHONHASHSEED"] = _DASKS_HASH_SEED
    own_set_up = dask.config.get("multiprocessing.initializer", None)
    set_up = partial(dask.multiprocessing.initialize_worker_process, own_set_up)
    context = dask.multiprocessing.get_context()
    with ProcessPoolExecutor(workers, context, set_up) as pool, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The ``initializer`` argument is ignored")
        token = _pool.set(pool)
        try:
            yield
        finally:
            _pool.reset(token)


def shuffle_method() -> str:
    """Choose a method of shuffling that suits the scheduler.

    Without a default client Dask would shuffle through a temporary folder, and workers that do not
    share it would lose rows in silence. So the disk is used only on one machine.
    """
    scheduler = get_scheduler()
    if scheduler in (None, dask.get, dask.threaded.get, dask.multiprocessing.get):  # one machine
        return dask.config.get("dataframe.shuffle.method", None) or "disk"
    is_client = is_a(getattr(scheduler, "__self__", None), "distributed", "Client")
    wants_tasks = dask.config.get("dataframe.shuffle.method", None) == "tasks"
    return "p2p" if is_client and not wants_tasks else "tasks"
