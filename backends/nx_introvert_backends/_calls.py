"""A call of one of NetworkX's functions, as `can_run` and `should_run` see it.

They are asked on every call under a priority, so this module imports nothing heavy.
"""

import functools
import inspect
from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeAlias

import networkx as nx

Graph: TypeAlias = "nx.Graph[Any]"
#: Each of a function's arguments by name, with the defaults filled in.
Arguments: TypeAlias = dict[str, Any]

#: With fewer nodes, NetworkX is done about as soon as we have set up.
MIN_NODES = 200


def networkx_own(name: str) -> Callable[..., Any]:
    """NetworkX's function, without its dispatch."""
    home = next(module for module in (nx, nx.approximation, nx.community) if hasattr(module, name))
    return getattr(home, name).orig_func


@functools.cache
def _defaults(name: str) -> Mapping[str, object]:
    parameters = inspect.signature(networkx_own(name)).parameters
    return {key: parameter.default for key, parameter in parameters.items()}


def arguments_of(name: str, args: tuple[object, ...], kwargs: Mapping[str, object]) -> Arguments:
    defaults = _defaults(name)
    return {**defaults, **dict(zip(defaults, args)), **kwargs}


def unsupported(name: str, arguments: Arguments, supported: Collection[str]) -> str | None:
    """The reason to decline if any other argument is given, even one that NetworkX adds later."""
    if not isinstance(arguments["G"], nx.Graph):
        return "G is not a NetworkX graph"
    defaults = _defaults(name)
    for key in arguments.keys() - {"G", *supported}:
        if key not in defaults or not _is_default(arguments[key], defaults[key]):
            return f"the argument {key!r} is not supported"
    return None


def _is_default(value: object, default: object) -> bool:
    return value is default or (isinstance(value, float) and value == default)
