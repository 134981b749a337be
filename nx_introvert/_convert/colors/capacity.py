"""The most edges that one colour may have."""

import math
from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ..._core.coloring.state.limits import Limit, capacity_limit
from ..._core.coloring.state.lists import Lists
from ..._types import Color
from ..graphs.indexed import MAX_INDEX
from ..values.foreign import is_series
from ..values.identity import key_of
from ..values.times import unambiguous
from .numbering import Numbering


class Capacity(NamedTuple):
    usual: int  #: that of a colour that is not named
    named: dict[Color, int]

    def colors_for(self, m: int) -> int:
        """The fewest colours of the usual capacity that hold m edges; 0 if none do."""
        return -(-m // self.usual) if self.usual else 0

    def limit(self, lists: Lists, numbering: Numbering, n: int) -> Limit | None:
        """The capacity as a limit of the core; None if no colour on n nodes could exceed it."""
        numbers = np.array([numbering.number(color) for color in self.named], np.int64)
        is_known = numbers >= 0
        if self.named and lists.count_colors() and not lists.has_any(numbers[is_known]):
            (listed,) = numbering.colors(lists.union()[:1]).tolist()
            raise ValueError(
                f"capacity names none of the listed colours: it has {next(iter(self.named))!r}, "
                f"where the colours are such as {listed!r}"
            )
        capacity = np.full(lists.universe, self.usual, np.int32)
        capacity[numbers[is_known]] = np.array(list(self.named.values()), np.int32)[is_known]
        # A colour is a matching, so it has at most one edge for every two nodes.
        if capacity.min(initial=MAX_INDEX) >= n // 2:
            return None
        return capacity_limit(len(lists.row), capacity)


def read_capacity(capacity: object) -> Capacity | None:
    """An int for all colours, or a mapping or a Series for some."""
    if capacity is None:
        return None
    if not is_by_name(capacity):
        return Capacity(read_one_capacity("capacity", capacity), {})
    return Capacity(MAX_INDEX, read_named_capacities(capacity, "capacity", "colour"))


def is_by_name(value: object) -> bool:
    return isinstance(value, Mapping) or is_series(value)


def read_named_capacities(capacities: Any, argument: str, noun: str) -> dict[Any, int]:
    """A mapping or a Series from some colours or groups, which errors call by the `noun`."""
    if getattr(capacities, "default_factory", None) is not None:
        raise TypeError(
            f"{argument} is a defaultdict, but a {noun} that is absent has no limit; pass a plain "
            f"dict that names each {noun} with a limit"
        )
    named: dict[Any, int] = {}
    first_of: dict[Hashable, int] = {}
    for name, given in capacities.items():
        most = read_one_capacity(f"the {argument} of the {noun} {name!r}", given)
        named[unambiguous(name)] = most
        if first_of.setdefault(key_of(name), most) != most:
            raise ValueError(f"the {noun} {name!r} has two different entries in {argument}")
    return named


def read_one_capacity(name: str, value: object) -> int:
    """A whole number from 0. It may be a float, as it often is in a table."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be an int, not {value!r}")
    number: Any = value
    if not (0 <= number < math.inf and number == int(number)):
        raise ValueError(f"{name} must be a whole number from 0, not {value!r}")
    return min(int(number), MAX_INDEX)
