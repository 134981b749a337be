"""Lists of the user's colours to lists of numbers, and the numbers back to colours."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence, Set
from itertools import chain, count

import numpy as np

from .._core.coloring.lists import Lists, make_lists
from .._core.graph import Array
from .._core.runtime.slices import read_ints
from .._types import Color, Foreign
from .canonical import canonical_key
from .colors import blank_error, color_key, is_blank, plain, whole_number
from .given_lists import Given, given_lists
from .indexed import Indexed
from .ranges import Blocks, usual_step
from .warn import warn


class Colors:
    """The way between colours and their numbers. In this base each int is its own number."""

    def __init__(self, universe: int) -> None:
        self.universe = universe

    def of(self, numbers: Array) -> Array:
        """The colour of each number; anything for -1."""
        return numbers

    def of_edges(self, numbers: Array) -> Array:
        """The same for a number on each edge, in the type that the edge's own list has."""
        return self.of(numbers)

    def number(self, color: Color) -> int:
        """-1 for a colour that no list has."""
        number = whole_number(color)
        return number if number is not None and 0 <= number < self.universe else -1


class _SparseInts(Colors):
    def __init__(self, table: Array) -> None:
        super().__init__(len(table))
        self._table = table

    def of(self, numbers: Array) -> Array:
        return self._table[numbers]

    def number(self, color: Color) -> int:
        value = whole_number(color)
        if value is None or not 0 <= value <= int(self._table[-1]):
            return -1
        place = int(np.searchsorted(self._table, value))
        return place if self._table[place] == value else -1


class _AnyColors(Colors):
    """Ints are numbered by `blocks` if there are ranges, and the other colours after them."""

    def __init__(self, blocks: Blocks, ints: Collection[int], spellings: Sequence[Color]) -> None:
        self._blocks = blocks
        self._number: dict[Hashable, int] = {value: blocks.number(value) for value in ints}
        firsts: list[Color] = []
        self.spelled: dict[Color, int] = {}  #: the number of each colour as it was given
        for color in spellings:
            number = self._number.setdefault(color_key(color), len(blocks) + len(firsts))
            if number == len(blocks) + len(firsts):
                firsts.append(plain(color))
            self.spelled[color] = number
        super().__init__(len(blocks) + len(firsts))
        self._table = np.fromiter([*firsts, None], object, len(firsts) + 1)
        self.own_lists: tuple[Sequence[Collection[Color]], Array] | None = None

    def has_synonyms(self) -> bool:
        in_blocks = (c for c, number in self.spelled.items() if number < len(self._blocks))
        distinct = len(set(self.spelled.values())) == len(self.spelled)
        return not distinct or any(type(plain(color)) is not int for color in in_blocks)

    def of(self, numbers: Array) -> Array:
        ints = len(self._blocks)
        if ints == self.universe:
            return self._blocks.colors(numbers)
        colors = self._table[(numbers - ints).clip(-1)]
        colors[numbers < ints] = self._blocks.colors(numbers[numbers < ints])
        return colors

    def of_edges(self, numbers: Array) -> Array:
        if self.own_lists is None:
            return self.of(numbers)
        (lists, rows), colors = self.own_lists, self.of(numbers).astype(object)
        for e, (row, number) in enumerate(zip(rows.tolist(), numbers.tolist())):
            own = (plain(color) for color in lists[row] if self.spelled[color] == number)
            colors[e] = next(own, colors[e])
        return colors

    def number(self, color: Color) -> int:
        return self._number.get(color_key(color), -1)


def read_lists(
    source: Indexed, lists: Foreign, plenty: int, wished: Sequence[Color] = ()
) -> tuple[Lists, Colors]:
    """The lists over colours numbered from 0, and the way back.

    A range keeps `plenty` colours, with which no edge can get stuck, and any that is `wished` for.
    """
    given = given_lists(source, lists)
    if isinstance(given.lists, np.ndarray):
        return _read_table(source, given, given.lists)
    listed, ranges = list(given.lists), {}
    if range in map(type, listed):
        ranges = {row: x for row, x in enumerate(listed) if type(x) is range}
    step = usual_step(ranges.values())
    odd = {row: ranges.pop(row) for row, x in list(ranges.items()) if x.step != step}
    for row in (*ranges, *odd):
        listed[row] = ()
    _list_odd_ranges(listed, odd, list(ranges.values()), plenty, wished)

    sizes = np.fromiter(map(len, listed), np.int64, len(listed))
    # Equal values are found at the speed of a dict, and only the distinct ones are looked at.
    spelling: defaultdict[Color, int] = defaultdict(count().__next__)
    try:
        found = read_ints(map(spelling.__getitem__, chain.from_iterable(listed)), int(sizes.sum()))
    except TypeError:
        _name_a_non_color(source, given)
        raise
    _refuse_blanks(source, given, spelling)
    spellings = list(spelling)
    if any(issubclass(kind, Set) for kind in set(map(type, listed))):  # met in hash order
        spellings.sort(key=lambda color: canonical_key(plain(color)))

    named = map(whole_number, [*spellings, *wished] if ranges else [])
    ints = {value for value in named if value is not None}
    blocks = Blocks(step, list(ranges.values()), plenty, ints)
    colors, rows = _AnyColors(blocks, ints, spellings), source.to_core(given.row)
    if colors.has_synonyms():
        colors.own_lists = listed, rows
    renumbered = np.fromiter(map(colors.spelled.__getitem__, spelling), np.int32, len(spelling))
    made = make_lists(rows, sizes, renumbered[found], colors.universe)
    if ranges:
        windows = np.array(list(map(blocks.window, ranges.values())), np.int64)
        made = made.with_ranges(np.array(list(ranges)), *windows.T)
    return made, colors


def _list_odd_ranges(
    listed: list[Collection[Color]],
    odd: dict[int, range],
    ranges: list[range],
    plenty: int,
    wished: Sequence[Color],
) -> None:
    """Put the first colours of the `odd` ranges in `listed`, and the later ones that matter."""
    if not odd:
        return
    # A palette that all lists share carries a guarantee, and lies in the shortest of them.
    cut = [x[:plenty] for x in (*odd.values(), *ranges)]
    shortest = min((x for x in (*cut, *listed) if len(x)), key=len, default=())
    named = map(whole_number, [*wished, *(shortest if len(shortest) < plenty else ())])
    later = sorted({value for value in named if value is not None})
    for row, colors in odd.items():
        listed[row] = [*colors[:plenty], *filter(colors[plenty:].__contains__, later)]


def _refuse_blanks(source: Indexed, given: Given, colors: Collection[Color]) -> None:
    if source.m and any(map(is_blank, colors)):
        _name_a_non_color(source, given)
    for mark in () if given.palette else (None, ""):
        if mark in colors:
            row = next(i for i, x in enumerate(given.lists) if type(x) is not range and mark in x)
            warn(
                f"the list of edge {given.first_edge(source, row)!r} holds {mark!r}, which is "
                "read as a colour; if it marks a blank, drop the blanks first"
            )


def _name_a_non_color(source: Indexed, given: Given) -> None:
    for row, colors in enumerate(given.lists):
        for color in () if type(colors) is range else colors:
            if is_blank(color):
                raise blank_error(given.first_edge(source, row), color) from None
            try:
                hash(color)
            except TypeError as error:
                edge = given.first_edge(source, row)
                raise TypeError(f"the colours of edge {edge!r} must be hashable: {error}") from None


def require_no_padding(source: Indexed, given: Given, rows: Array) -> None:
    if rows.min(initial=0) < 0:
        edge = given.first_edge(source, int(rows.min(axis=1).argmin()))
        raise ValueError(f"edge {edge} lists a negative colour; pad a row by repeating a colour")


def _read_table(source: Indexed, given: Given, rows: Array) -> tuple[Lists, Colors]:
    require_no_padding(source, given, rows)
    colors, universe = rows.ravel(), int(rows.max(initial=0)) + 1
    named = Colors(universe)
    if universe > 2**63:
        raise ValueError(f"an array's colours must be below 2**63, but one is {universe - 1}")
    if universe > rows.size > 0:
        table, colors = np.unique(colors, return_inverse=True)
        named = _SparseInts(table.astype(np.int64))
    row, sizes = source.to_core(given.row), np.full(len(rows), rows.shape[1])
    return make_lists(row, sizes, colors.astype(np.int32, copy=False), named.universe), named
