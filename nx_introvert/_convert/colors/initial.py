"""An earlier colouring, which may be stale in any way."""

from collections.abc import Callable
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..edge_values import read_edge_values
from ..graphs.indexed import Indexed
from ..values.coding import coded_values
from ..values.warn import warn


class Earlier(NamedTuple):
    colors: list[Color]  #: the distinct ones
    place: Array  #: per edge in the core's order, its place in `colors`, or -1

    def numbered(self, number: Callable[[Color], int]) -> Array | None:
        """Each edge's number or -1; None if no edge has one."""
        if not self.colors:
            return None
        table = np.array([*map(number, self.colors), -1], np.int32)
        numbers = table[self.place]
        return numbers if numbers.max(initial=-1) >= 0 else None


def read_initial(source: Indexed, initial: Any) -> Earlier:
    if initial is None:
        return Earlier([], np.empty(0, np.int32))
    values, is_missing, has_extras = read_edge_values(source, initial, "initial")
    if has_extras and source.m and is_missing.all():  # an empty `initial` is no mistake
        warn(
            f"initial names no edge of the graph, and is ignored: it has "
            f"{next(iter(initial.keys()))!r}, where the graph has {next(source.edge_keys())!r}"
        )
    place = np.full(source.m, -1, np.int32)
    if isinstance(values, np.ndarray):
        ints, place[~is_missing] = np.unique(values[~is_missing], return_inverse=True)
        return Earlier(ints.tolist(), source.to_core(place))
    try:
        place[~is_missing], colors = coded_values(list(compress(values, ~is_missing)))
    except TypeError as error:
        raise TypeError(f"initial must give each edge one hashable colour: {error}") from None
    return Earlier(colors, source.to_core(place))


def warn_of_no_color(earlier: Earlier, *, allowed: Color) -> None:
    """Warn that no earlier colour can be used. `allowed` is an example of one that can."""
    given = earlier.place[earlier.place >= 0]
    if len(given):
        warn(
            f"initial has no colour that an edge may take, and is ignored: it has "
            f"{earlier.colors[given[0]]!r}, where the colours are such as {allowed!r}"
        )


def warn_if_counted_from_one(old: Array | None, k: int) -> None:
    """The colours are 0 to k - 1. Old ones from 1 to k would lose their last class to the first."""
    if old is not None and old.max() == k > 1 and old[old >= 0].min() == 1:
        warn(
            f"initial has the colours 1 to {k}, but they are numbered 0 to {k - 1} here, so the "
            f"edges of colour {k} will move; if it counts from 1, subtract 1"
        )
