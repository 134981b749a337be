"""Disjoint sets of numbers as doubly linked rings, which a number enters or leaves at once."""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper


class Rings(NamedTuple):
    after: Array
    before: Array


def each_alone(count: int) -> Rings:
    alone = np.arange(count, dtype=np.int32)
    return Rings(alone, alone.copy())


@helper
def move_before(rings: Rings, x: int, y: int) -> None:
    """Take x out of its ring, and put it before y. If y is x, it is then alone."""
    after, before = rings
    after[before[x]] = after[x]
    before[after[x]] = before[x]
    last = x if x == y else before[y]
    after[last], before[x] = x, last
    after[x], before[y] = y, x
