"""Number the colours of ranges without listing them.

An edge that has *plenty* of colours, 2Δ and those that can be full, never gets stuck. So only that
many of a range can matter, and those that other lists name. These form *blocks* of consecutive
colours, which are numbered in order. A range then has all the numbers from that of its first colour
to that of its last. With plenty = 3 and the named colour 50::

    colours    0 1 2 | 10 11 12 13 | 50      from range(0, 99), range(10, 20) and range(11, 60)
    numbers    0 1 2 |  3  4  5  6 |  7      so these have the numbers 0:8, 3:7 and 4:8
"""

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from ..._core.coloring.state.lists import Lists
from ..._core.graph import Array
from ..graphs.indexed import MAX_INDEX


class Ranges:
    """The lists that are ranges, by their rows, of which each keeps its `plenty`.

    The ranges of the most common step stay ranges of numbers. Those of any other step are written
    out together, and each is a window of that one list.
    """

    def __init__(
        self, ranges: dict[int, range], plenty: dict[int, int], named: list[int], shared: list[int]
    ) -> None:
        """All `named` ints get a number. The `shared` ones stay in each range that has them."""
        rows_by_step = defaultdict(list)
        for row, colors in ranges.items():
            rows_by_step[colors.step].append(row)

        def blocks_of(step: int, ints: list[int]) -> Blocks:
            rows = rows_by_step[step]
            counts = np.array([plenty[row] for row in rows], np.int64)
            return Blocks(step, [ranges[row] for row in rows], counts, ints)

        usual = max(rows_by_step, key=lambda step: len(rows_by_step[step]), default=1)
        self._others = [
            (x, blocks_of(step, shared)) for step, x in rows_by_step.items() if step != usual
        ]
        self._written = [color for _, blocks in self._others for color in blocks.all_colors()]
        self._rows = rows_by_step[usual]
        self.blocks = blocks_of(usual, [*named, *self._written])

    def added_to(self, lists: Lists) -> Lists:
        """`lists` has an empty list in the place of each range."""
        if not self._rows:
            return lists
        start, stop = lists.start.copy(), lists.stop.copy()
        position = len(lists.colors)
        for rows, blocks in [*self._others, (self._rows, self.blocks)]:
            low, high = blocks.windows()
            start[rows], stop[rows] = position + low, position + high
            position += blocks.count
        colors = np.append(lists.colors, self.blocks.numbers(self._written).astype(np.int32))
        return lists._replace(start=start, stop=stop, colors=colors)


def plenty_within_limits(
    ranges: Sequence[range], plenty: int, fills: Array, named: Collection[int]
) -> Array:
    """Return how many colours of each range to keep: `plenty`, and as many more as can be full.

    The edges of range i fill ``fills[i]`` colours at most, and a `named` colour may be full anyway.
    Those of a range count only where its own first colours lie, so distant ranges cost nothing.
    """
    counts = np.full(len(ranges), plenty, np.int64)
    weights = np.append(fills, np.ones(len(named)))
    while True:
        kept = (colors[:count] for colors, count in zip(ranges, counts.tolist()))
        ends = [(x.start, x[-1] if x else x.start) for x in kept] + [(x, x) for x in named]
        low, high = np.sort(np.array(ends, object)).T
        overlapping = _weight_below(low, weights, high + 1) - _weight_below(high, weights, low)
        full = np.round(overlapping[: len(ranges)]).astype(np.int64)
        is_short = counts < plenty + full
        if not is_short.any():
            return counts
        counts[is_short] = plenty + 2 * full[is_short]  # twice, so that few turns are needed


def _weight_below(values: Array, weights: Array, bounds: Array) -> Array:
    order = np.argsort(values, kind="stable")
    return np.append(0, np.cumsum(weights[order], dtype=np.float64))[
        np.searchsorted(values[order], bounds)
    ]


class Blocks:
    """The numbering for some ranges of one `step`, each with its `plenty`, and some `named` ints.

    Each int has a *place* on a line, by its remainder and then by its quotient, so that the colours
    of a range have consecutive places whatever the step. With the step 2, the line runs
    ..., -2, 0, 2, 4, ... through the even ints, and then ..., -1, 1, 3, ... through the odd.
    """

    def __init__(
        self, step: int, ranges: Sequence[range], plenty: Array, named: Collection[int]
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

    def all_colors(self) -> list[int]:
        return self.colors(np.arange(self.count, dtype=np.int64)).tolist()

    def colors(self, numbers: Array) -> Array:
        """The colour of each number; anything for -1."""
        if not self.count or (self._step == 1 and np.array_equal(self._low, self._places([0]))):
            return numbers
        block = np.searchsorted(self._before[1:], numbers, "right")
        places = self._low[block] + (numbers - self._before[block]).astype(self._dtype)
        remainders, shifted = places // (2 * self._reach), places % (2 * self._reach)
        return remainders + (shifted - self._reach) * self._step


NO_RANGES = Ranges({}, {}, named=[], shared=[])
