"""NetworkX's dispatch, which is private and so is touched only here; and what a backend swaps."""

import functools
from collections.abc import Callable
from contextvars import ContextVar
from typing import NamedTuple, ParamSpec, TypeVar, cast

import networkx as nx
from networkx.utils.backends import _registered_algorithms

from nx_introvert_backends.info import PREFIX

from ._core.clustering.head_starts import Search, race
from ._core.diameter import Sweep, compiled_sweep
from ._core.graph import Array, Graph
from ._types import Foreign

P = ParamSpec("P")
R = TypeVar("R")


def dispatchable(function: Callable[P, R]) -> Callable[P, R]:
    """Honour the function's ``backend=``, and ``nx.config.backend_priority``.

    The function declares `backend` for its callers' type checkers, and never receives it.
    """

    def default(G: Foreign, *args: Foreign, **kwargs: Foreign) -> R:
        return untyped(G, *args, **kwargs)

    # All packages share one registry of names, so ours carry a prefix. A reload replaces them.
    name, untyped = PREFIX + function.__name__, cast(Callable[..., R], function)
    _registered_algorithms.pop(name, None)
    dispatcher = nx._dispatchable(default, name=name, preserve_edge_attrs=True)

    @functools.wraps(function)
    def dispatch(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return dispatcher(*args, **kwargs)
        except NotImplementedError as error:
            if isinstance(error.__cause__, ImportError):  # why the backend asked for cannot run
                raise error.__cause__ from error.__cause__.__cause__
            raise

    vars(dispatch).update(backends=dispatcher.backends, orig_func=function)
    return dispatch


class InPlace(NamedTuple):
    """The searches in a graph that needs no conversion."""

    n: int
    sweep: Sweep
    positions: Callable[[Foreign], Array]


class Searches(NamedTuple):
    """The breadth-first searches of the clusterings, and of the diameters."""

    race: Search
    sweep: Callable[[Graph], Sweep]
    in_place: Callable[[Foreign], InPlace | None] = lambda G: None


_COMPILED = Searches(race, compiled_sweep)
searches = ContextVar("searches", default=_COMPILED)
