"""Number the colours of ranges without listing them.

An edge that has `plenty` of colours, 2Δ, never gets stuck. So only that many of a range can matter,
and those that other lists name. These form *blocks* of consecutive colours, which are numbered in
order. A range then has all the numbers from that of its first colour to that of its last.
With plenty = 3 and the named colour 50::

    colours    0 1 2 | 10 11 12 13 | 50      from range(0, 99), range(10, 20) and range(11, 60)
    numbers    0 1 2 |  3  4  5  6 |  7      so these have the numbers 0:8, 3:7 and 4:8
"""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..graphs.indexed import MAX_INDEX
from ..values.identity import whole_numbers


class Split(NamedTuple):
    listed: list[Collection[Color]]  #: all lists, with an empty one in the place of each of...
    ranges: dict[int, range]  #: ...these, by their row,
    step: int  #: which all have this step


def split_off_ranges(
    lists: list[Collection[Color]], *, plenty: int, wished: Sequence[Color]
) -> Split:
    """Keep the ranges of the most common step. Write out what matters of the others, in place."""
    if range not in map(type, lists):
        return Split(lists, {}, step=1)
    ranges = {row: colors for row, colors in enumerate(lists) if isinstance(colors, range)}
    ((step, _),) = Counter(colors.step for colors in ranges.values()).most_common(1)
    for row in ranges:
        lists[row] = ()

    odd = {row: colors for row, colors in ranges.items() if colors.step != step}
    usual = {row: colors for row, colors in ranges.items() if colors.step == step}
    if odd:
        # Cutting a range must not lose a palette that all lists share, since Δ + 1 shared colours
        # always succeed. It lies in the shortest list. If even that has plenty, all succeed anyway.
        beginnings = [colors[:plenty] for colors in (*odd.values(), *usual.values())]
        shortest = min(filter(len, [*beginnings, *lists]), key=len, default=())
        shared = shortest if len(shortest) < plenty else ()
        needed = whole_numbers([*wished, *shared])
        for row, colors in odd.items():
            rest = colors[plenty:]
            lists[row] = [*colors[:plenty], *(color for color in needed if color in rest)]
    return Split(lists, usual, step)


class Blocks:
    """The numbering for some ranges of one `step`, and some `named` ints.

    Each int has a *place* on a line, by its remainder and then by its quotient, so that the colours
    of a range have consecutive places whatever the step. With the step 2, the line runs
    ..., -2, 0, 2, 4, ... through the even ints, and then ..., -1, 1, 3, ... through the odd.
    """

    def __init__(
        self, step: int, ranges: Sequence[range], plenty: int, named: Collection[int]
    ) -> None:
        self._step = step
        starts = [colors.start for colors in ranges]
        stops = [colors.stop for colors in ranges]
        #: No quotient is this far from 0.
        self._reach = max(map(abs, [*starts, *stops, *named]), default=0) // abs(step) + 2
        #: Python's ints serve where 64 bits do not.
        self._dtype = np.int64 if 4 * self._reach * abs(step) < 2**62 else object

        self._first = self._places(starts)
        lengths = -((self._array(starts) - self._array(stops)) // step)  # rounded up
        self._past = self._first + np.maximum(lengths, 0)
        singles = self._places(list(named))
        self._merge(
            low=np.append(self._first, singles),
            high=np.append(np.minimum(self._past, self._first + plenty), singles + 1),
        )

    def _array(self, ints: Sequence[int]) -> Array:
        return np.array(ints, self._dtype)

    def _places(self, colors: Sequence[int]) -> Array:
        ints = self._array(colors)
        return 2 * self._reach * (ints % self._step) + ints // self._step + self._reach

    def _merge(self, low: Array, high: Array) -> None:
        """Make the blocks from the stretches ``low[i]:high[i]`` of places."""
        order = np.argsort(low)
        low, covered = low[order], np.maximum.accumulate(high[order])
        begins = np.ones(len(low), np.bool_)
        begins[1:] = low[1:] > covered[:-1]
        ends = np.roll(begins, -1)
        self._low = low[begins]  #: each block's first place
        self._sizes = (covered[ends] - self._low).astype(np.int64)
        self._before = np.cumsum(self._sizes, dtype=np.int64) - self._sizes  #: its first number
        self.count = int(self._sizes.sum())  #: of all numbers
        if self.count > MAX_INDEX:
            raise ValueError(
                f"the ranges have {self.count:,} colours that could be needed, but colours are "
                "numbered in 32 bits; shorten the ranges"
            )

    def _count_before(self, places: Array) -> Array:
        """How many numbered colours lie before each place, which is in or after some block."""
        block = np.searchsorted(self._low, places, "right") - 1
        within = np.minimum(places - self._low[block], self._sizes[block])
        return self._before[block] + within.astype(np.int64)

    def numbers(self, named: Sequence[int]) -> Array:
        return self._count_before(self._places(named))

    def windows(self) -> tuple[Array, Array]:
        """Range i has the numbers ``low[i]:high[i]``."""
        return self._count_before(self._first), self._count_before(self._past)

    def colors(self, numbers: Array) -> Array:
        """The colour of each number; anything for -1."""
        is_identity = self._step == 1 and np.array_equal(self._low, self._places([0]))
        if is_identity or not self.count:
            return numbers
        block = np.searchsorted(self._before[1:], numbers, "right")
        places = self._low[block] + (numbers - self._before[block]).astype(self._dtype)
        remainders, shifted = places // (2 * self._reach), places % (2 * self._reach)
        return remainders + (shifted - self._reach) * self._step
