"""A mapping to booleans, such as ``{"Mon": False, "Tue": True}``, lists the keys that it ticks."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np

from .foreign import is_series
from .identity import values_in
from .warn import warn


def are_ticks(cells: Iterable[object]) -> bool:
    kinds = set(map(type, cells))
    return bool(kinds) and kinds <= {bool, np.bool_}


def is_ticks(given: object) -> bool:
    if isinstance(given, Mapping):
        return are_ticks(given.values())
    return is_series(given) and are_ticks(given)


def ticked(given: Any) -> list[Any]:
    return [key for key, tick in given.items() if tick]


def colors_in(own: Any) -> Collection[Any]:
    """The colours in one edge's list. With None for each key, a dict is just an ordered set."""
    if is_ticks(own):
        return ticked(own)
    if isinstance(own, Mapping) and any(value is not None for value in own.values()):
        warn(
            "a list is a mapping, whose keys are read as its colours and whose values are ignored; "
            "to tick some of the keys, give each of them True or False"
        )
    return values_in(own)
