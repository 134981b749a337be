"""The most edges that one colour may have."""

import math
from collections.abc import Hashable, Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ..._core.coloring.state.lists import Lists
from ..._core.graph import Array
from ..._types import Color
from ..graphs.indexed import MAX_INDEX
from ..values.foreign import is_series
from ..values.identity import key_of
from ..values.times import unambiguous
from .numbering import Numbering


class Capacity(NamedTuple):
    usual: int  #: that of a colour that is not named
    named: dict[Color, int]

    def count_fillable(self, m: int) -> int:
        """The most colours that m edges can fill."""
        return len(self.named) + m // max(self.usual, 1)

    def colors_for(self, m: int) -> int:
        """The fewest colours of the usual capacity that hold m edges; 0 if none do."""
        return -(-m // self.usual) if self.usual else 0

    def numbered(self, lists: Lists, numbering: Numbering) -> Array:
        """The capacity of each of the core's colours."""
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
        return capacity


def read_capacity(capacity: object) -> Capacity | None:
    """An int for all colours, or a mapping or a Series for some."""
    if capacity is None:
        return None
    if not (isinstance(capacity, Mapping) or is_series(capacity)):
        return Capacity(read_rooms("capacity", capacity), {})

    if getattr(capacity, "default_factory", None) is not None:
        raise TypeError(
            "capacity is a defaultdict, but a colour that is absent has no limit; pass a plain "
            "dict that names each colour with a limit"
        )
    named: dict[Color, int] = {}
    first_of: dict[Hashable, int] = {}
    for color, given in capacity.items():
        most = read_rooms(f"the capacity of the colour {color!r}", given)
        named[unambiguous(color)] = most
        if first_of.setdefault(key_of(color), most) != most:
            raise ValueError(f"the colour {color!r} has two different capacities")
    return Capacity(MAX_INDEX, named)


def read_rooms(name: str, value: object) -> int:
    """A whole number from 0. It may be a float, as it often is in a table."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be an int, not {value!r}")
    number: Any = value
    if not (0 <= number < math.inf and number == int(number)):
        raise ValueError(f"{name} must be a whole number from 0, not {value!r}")
    return min(int(number), MAX_INDEX)
