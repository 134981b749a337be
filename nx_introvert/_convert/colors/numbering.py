"""The way between the user's colours and the core's numbers."""

from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..values.identity import key_of, plain, whole_number
from .ranges import Blocks


class Numbering:
    """A numbering of the colours. In this base class each int is its own number."""

    def __init__(self, universe: int) -> None:
        self.universe = universe  #: every number is below this

    def spellings(self, others: Iterable[Color]) -> list[Color]:
        """Return the colours to compare with the `others`, to find those that look alike.

        The ints may be too many to list, so only those that one of the `others` spells are given.
        """
        return [int(x) for x in others if isinstance(x, str) and x.strip().isdecimal()]

    def colors(self, numbers: Array) -> Array:
        """The colour of each number; anything for -1."""
        return numbers

    def edge_colors(self, numbers: Array) -> Array:
        """Return the colour for each edge's number, spelled as in the edge's own list."""
        return self.colors(numbers)

    def number(self, color: Color) -> int:
        """Return the colour's number, or -1 if no list has it."""
        number = whole_number(color)
        return number if number is not None and 0 <= number < self.universe else -1


class ScatteredInts(Numbering):
    """Non-negative ints with large gaps, numbered by their place in an ascending `table`."""

    def __init__(self, table: Array) -> None:
        super().__init__(len(table))
        self._table = table

    def colors(self, numbers: Array) -> Array:
        return self._table[numbers]

    def number(self, color: Color) -> int:
        value = whole_number(color)
        if value is None or not 0 <= value <= int(self._table[-1]):
            return -1
        place = int(np.searchsorted(self._table, value))
        return place if self._table[place] == value else -1


class AnyColors(Numbering):
    """The `ints` are numbered by the `blocks` of the ranges, and the other colours after them.

    A *spelling* is a colour as a list has it. Two may be one colour, as a date and its midnight.
    Then edge e is answered in the spelling of its own list, ``lists[row[e]]``.
    """

    def __init__(
        self,
        blocks: Blocks,
        ints: Sequence[int],
        spellings: Sequence[Color],
        *,
        lists: Sequence[Collection[Color]],
        row: Array,
    ) -> None:
        self._blocks = blocks
        self._spellings = spellings
        self._number_of_key: dict[Hashable, int] = {}
        if ints:
            self._number_of_key.update(zip(ints, blocks.numbers(ints).tolist()))
        numbers = []
        others: list[Color] = []
        for color in spellings:
            unused = blocks.count + len(others)
            number = self._number_of_key.setdefault(key_of(color), unused)
            if number == unused:
                others.append(plain(color))
            numbers.append(number)
        self.of_spellings = np.array(numbers, np.int32)  #: the number of each
        super().__init__(blocks.count + len(others))
        self._others = np.fromiter([*others, None], object, len(others) + 1)  # None is for -1
        self._own_lists = (lists, row) if self._has_synonyms(spellings, numbers) else None

    def spellings(self, others: Iterable[Color]) -> list[Color]:
        in_ranges = super().spellings([*self._spellings, *others]) if self._blocks.count else []
        return [*self._spellings, *in_ranges]

    def _has_synonyms(self, spellings: Sequence[Color], numbers: list[int]) -> bool:
        if len(set(numbers)) < len(numbers):
            return True
        in_blocks = (x for x, number in zip(spellings, numbers) if number < self._blocks.count)
        return any(type(plain(color)) is not int for color in in_blocks)  # as 2.0 beside a range

    def colors(self, numbers: Array) -> Array:
        first_other = self._blocks.count
        if first_other == self.universe:
            return self._blocks.colors(numbers)
        if not self._blocks.count:  # there are no ranges
            return self._others[numbers]
        colors = self._others[(numbers - first_other).clip(-1)]
        in_blocks = numbers < first_other
        colors[in_blocks] = self._blocks.colors(numbers[in_blocks])
        return colors

    def edge_colors(self, numbers: Array) -> Array:
        if self._own_lists is None:
            return self.colors(numbers)
        lists, rows = self._own_lists
        colors = self.colors(numbers).astype(object)
        seen: dict[int, tuple[Color, int]] = {}  # by id, as a key is slow to make

        def number_of(color: Color) -> int:
            if id(color) not in seen:
                seen[id(color)] = color, self.number(color)  # held, so that the id stays its own
            return seen[id(color)][1]

        for e, (row, number) in enumerate(zip(rows.tolist(), numbers.tolist())):
            own = (color for color in lists[row] if number_of(color) == number)
            colors[e] = next(map(plain, own), colors[e])
        return colors

    def number(self, color: Color) -> int:
        return self._number_of_key.get(key_of(color), -1)
