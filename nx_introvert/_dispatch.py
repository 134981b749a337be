"""Let NetworkX send our functions to a backend.

Its dispatch is private, and so is touched only here. The contributing page lists the names, with
what happens when one is gone.
"""

import functools
from collections.abc import Callable
from contextlib import suppress
from typing import Any, ParamSpec, TypeVar

import networkx as nx

P = ParamSpec("P")
R = TypeVar("R")

#: All packages share one registry of names, so ours carry a prefix. The backends repeat it.
PREFIX = "nx_introvert_"
WORKING_VERSIONS = "3.6 to 3.7"

#: The names of our dispatched functions, without the prefix.
_short_names: set[str] = set()


def dispatchable(function: Callable[P, R]) -> Callable[P, R]:
    """Honour the function's ``backend=``, and ``nx.config.backend_priority``.

    The function declares `backend` for its callers' type checkers, and never receives it.
    """
    try:
        dispatcher = _register(function)
    except (AttributeError, TypeError):
        dispatcher = _without_dispatch(function)

    @functools.wraps(function)
    def dispatch(*args: P.args, **kwargs: P.kwargs) -> R:
        try:
            return dispatcher(*args, **kwargs)
        except _Carried as carried:
            failure = carried.args[0]
        except NotImplementedError as error:
            # NetworkX wraps the ImportError of a backend that cannot load. Unwrap it.
            wrapped = error.__cause__
            if isinstance(wrapped, ImportError):
                raise wrapped from wrapped.__cause__
            raise
        raise failure  # outside the handler, which would become its context

    # Programs read these on any dispatched function, as in `backend_priority[function.name]`.
    public = {name: value for name, value in vars(dispatcher).items() if name[0] != "_"}
    vars(dispatch).update(public, name=function.__name__, orig_func=function)
    return dispatch


class _Carried(Exception):
    """Carries another library's `NotImplementedError` past NetworkX's dispatcher.

    That would take it to mean "try the next backend", and hide it.
    """


def shielded(function: Callable[..., R], *args: object, **kwargs: object) -> R:
    """Call the function from inside NetworkX's dispatcher, and keep its errors from that."""
    try:
        return function(*args, **kwargs)
    except NotImplementedError as error:
        raise _Carried(error) from None


def _registry() -> dict[str, object]:
    return nx.utils.backends._registered_algorithms  # type: ignore[attr-defined]


def _register(function: Callable[..., R]) -> Callable[..., R]:
    def default(G: object, *args: object, **kwargs: object) -> R:
        """NetworkX refuses a function that has its own `backend`, so this one hides it."""
        return shielded(function, G, *args, **kwargs)

    name = PREFIX + function.__name__
    _registry().pop(name, None)  # which a reload of its module has left
    dispatcher = nx._dispatchable(default, name=name, preserve_edge_attrs=True)
    _short_names.add(function.__name__)
    return dispatcher


def _without_dispatch(function: Callable[..., R]) -> Callable[..., R]:
    def call(*args: object, backend: str | None = None, **kwargs: object) -> R:
        if backend not in (None, "networkx"):
            raise ImportError(
                f"nx-introvert cannot use backend={backend!r} with NetworkX {nx.__version__}; "
                f"its backends work with NetworkX {WORKING_VERSIONS}"
            )
        return function(*args, **kwargs)

    return call


def _is_our_short_name(name: str) -> bool:
    """It stops being ours when another package registers a function of that name."""
    return name in _short_names and name not in _registry()


def _accept_short_names() -> None:
    """Let ``backend_priority.weak_diameter`` stand for ``.nx_introvert_weak_diameter``."""
    priorities: Any = type(nx.config.backend_priority)
    check_entry = priorities._on_setattr
    get_entry = priorities.get

    def check(self: object, key: str, value: object) -> object:
        return check_entry(self, PREFIX + key if _is_our_short_name(key) else key, value)

    def get(self: object, key: str, default: object = None) -> object:
        short_name = key.removeprefix(PREFIX)
        if _is_our_short_name(short_name):
            default = get_entry(self, short_name, default)
        return get_entry(self, key, default)

    priorities._on_setattr = check
    priorities.get = get


with suppress(AttributeError):
    _accept_short_names()
