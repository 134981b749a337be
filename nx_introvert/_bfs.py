"""Which breadth-first searches are in use: the core's, unless a backend swaps in its own."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import NamedTuple

from ._core.clustering.head_starts import Search, race
from ._core.diameter import Sweep, compiled_sweep
from ._core.graph import Array, Graph
from ._types import Node


class InPlace(NamedTuple):
    """The searches in a graph that needs no conversion."""

    n: int
    sweep: Sweep
    positions: Callable[[Iterable[Node]], Array]


class Searches(NamedTuple):
    """The breadth-first searches of the clusterings, and of the diameters."""

    race: Search
    sweep: Callable[[Graph], Sweep]
    in_place: Callable[[object], InPlace | None]  #: None if the graph must be converted


_COMPILED = Searches(race, compiled_sweep, in_place=lambda G: None)
searches = ContextVar("searches", default=_COMPILED)
