"""An earlier colouring, which may be stale in any way."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..edge_values import ABSENT, given_edge_values
from ..graphs.indexed import MAX_INDEX, Indexed
from .identity import is_blank, whole_number


class Earlier(NamedTuple):
    colors: list[Color]  #: the distinct ones
    place: Array  #: per edge in the core's order, its place in `colors`, or -1

    def numbered(self, number: Callable[[Color], int]) -> Array | None:
        """Each edge's number or -1; None if no edge has one."""
        numbers = np.array([*map(number, self.colors), -1], np.int32)[self.place]
        return numbers if numbers.max(initial=-1) >= 0 else None


def read_initial(source: Indexed, initial: object) -> Earlier:
    if initial is None:
        return Earlier([], np.empty(0, np.int32))
    (values, missing), _ = given_edge_values(source, initial)
    if isinstance(values, np.ndarray) and values.dtype.kind in "iu":
        colors, index = np.unique(values, return_inverse=True)
        return Earlier(
            colors.tolist(),
            source.to_core(index if missing is None else np.where(missing, -1, index)),
        )
    place: dict[Color, int] = {}
    try:
        each = [
            -1 if c is ABSENT or is_blank(c) else place.setdefault(c, len(place)) for c in values
        ]
    except TypeError as error:
        raise TypeError(f"initial must give each edge one hashable colour: {error}") from None
    return Earlier(list(place), source.to_core(np.array(each, np.int32)))


def as_palette_color(color: Color) -> int:
    number = whole_number(color)
    return number if number is not None and 0 <= number < MAX_INDEX else -1
