"""Number the colours of ranges without listing them.

Only the first `plenty` colours of a range can matter, and those that other lists name. These form
blocks, which are numbered in order. A range then has all the numbers from its start to its stop.
"""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from .._core.graph import Array
from .indexed import MAX_INDEX


def usual_step(ranges: Iterable[range]) -> int:
    """Ranges with another step have to be listed."""
    return next(iter(Counter(x.step for x in ranges).most_common(1)), (1,))[0]


class Blocks:
    """An int's *place* is its remainder and quotient by the step, so a range's are adjacent."""

    def __init__(
        self, step: int, ranges: Sequence[range], plenty: int, named: Iterable[int]
    ) -> None:
        self._step = step
        pieces = [(self._place(x.start), len(x[:plenty])) for x in ranges if x]
        pieces += [(self._place(color), 1) for color in named]
        self._places: list[tuple[int, int]] = []  #: where each block begins
        self._numbers = [0]  #: the first number of each block, and then their count
        end = (0, 0)
        for place, size in sorted(pieces):
            if not self._places or place > end:
                self._places.append(end := place)
                self._numbers.append(self._numbers[-1])
            self._numbers[-1] += max(place[1] + size - end[1], 0)
            end = max(end, (place[0], place[1] + size))
        if len(self) > MAX_INDEX:
            raise ValueError(
                f"the ranges have {len(self):,} colours that could be needed, but colours are "
                "numbered in 32 bits; shorten the ranges"
            )

    def __len__(self) -> int:
        return self._numbers[-1]

    def _place(self, color: int) -> tuple[int, int]:
        return color % self._step, color // self._step

    def number(self, color: int) -> int:
        """How many numbered colours come before this one."""
        place = self._place(color)
        if (block := bisect_right(self._places, place) - 1) < 0:
            return 0
        (remainder, first), after = self._places[block], self._numbers[block + 1]
        return (
            min(self._numbers[block] + place[1] - first, after) if remainder == place[0] else after
        )

    def window(self, colors: range) -> tuple[int, int]:
        return (self.number(colors[0]), self.number(colors[-1] + self._step)) if colors else (0, 0)

    def colors(self, numbers: Array) -> Array:
        if self._step == 1 and self._places in ([], [(0, 0)]):
            return numbers
        zeros = [
            r + (q - number) * self._step for (r, q), number in zip(self._places, self._numbers)
        ]
        small = max(map(abs, zeros), default=0) + len(self) * abs(self._step) < 2**62
        kind = np.int64 if small else object
        block = np.searchsorted(self._numbers[1:-1], numbers, "right")
        return np.array(zeros or [0], kind)[block] + numbers.astype(kind) * self._step
