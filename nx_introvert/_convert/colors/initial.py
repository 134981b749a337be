"""An earlier colouring, which may be stale in any way."""

from collections.abc import Callable
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..edge_values import ABSENT, given_edge_values
from ..graphs.indexed import Indexed
from ..values.coding import coded_values
from ..values.foreign import is_flat_array
from ..values.identity import is_blank
from ..values.warn import warn


class Earlier(NamedTuple):
    colors: list[Color]  #: the distinct ones
    place: Array  #: per edge in the core's order, its place in `colors`, or -1

    def numbered(self, number: Callable[[Color], int]) -> Array | None:
        """Each edge's number or -1; None if no edge has one."""
        table = np.array([*map(number, self.colors), -1], np.int32)
        numbers = table[self.place]
        return numbers if numbers.max(initial=-1) >= 0 else None


def read_initial(source: Indexed, initial: object) -> Earlier:
    if initial is None:
        return Earlier([], np.empty(0, np.int32))
    given = given_edge_values(source, initial)
    misses_every_edge = source.m > 0 and given.missing is not None and given.missing.all()
    if misses_every_edge and given.has_extras:  # an empty `initial` is no mistake
        _warn_of_no_edge(source, initial)
    if is_flat_array(given.values, "iu"):
        ints, place = np.unique(given.values, return_inverse=True)
        if given.missing is not None:
            place[given.missing] = -1
        return Earlier(ints.tolist(), source.to_core(place))

    try:
        place, colors = coded_values([ABSENT if is_blank(x) else x for x in given.values])
    except TypeError as error:
        raise TypeError(f"initial must give each edge one hashable colour: {error}") from None
    is_color = np.array([color is not ABSENT for color in colors], np.bool_)
    new_place = np.where(is_color, np.cumsum(is_color, dtype=np.int32) - 1, -1)
    return Earlier(list(compress(colors, is_color)), source.to_core(new_place[place]))


def _warn_of_no_edge(source: Indexed, initial: Any) -> None:
    """`initial` is a mapping or a Series, as nothing else has keys."""
    key = next(iter(initial.keys()))
    warn(
        f"initial names no edge of the graph, and is ignored: it has {key!r}, "
        f"where the graph has {next(source.edge_keys())!r}"
    )


def warn_of_no_color(earlier: Earlier, *, allowed: Color) -> None:
    """For when no earlier colour can be used. `allowed` is an example of one that can."""
    given = earlier.place[earlier.place >= 0]
    if len(given):
        warn(
            f"initial has no colour that an edge may take, and is ignored: it has "
            f"{earlier.colors[given[0]]!r}, where the colours are such as {allowed!r}"
        )
