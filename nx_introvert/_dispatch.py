"""NetworkX's dispatch, which is private and so is touched only here; and what a backend swaps."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import NamedTuple, TypeVar

import networkx as nx

from ._core.clustering.head_starts import Search, race
from ._core.diameter import Sweep, compiled_sweep
from ._core.graph import Graph

R = TypeVar("R")


def dispatchable(function: Callable[..., R]) -> Callable[..., R]:
    """Add ``backend=``, and honour ``nx.config.backend_priority``."""
    dispatcher = nx._dispatchable(function, preserve_edge_attrs=True)
    dispatcher.__doc__ = function.__doc__  # NetworkX appends a section that numpydoc rejects
    return dispatcher


class Searches(NamedTuple):
    """The breadth-first searches of the clusterings, and of `weak_diameter`."""

    race: Search
    sweep: Callable[[Graph], Sweep]


_COMPILED = Searches(race, compiled_sweep)
searches = ContextVar("searches", default=_COMPILED)
