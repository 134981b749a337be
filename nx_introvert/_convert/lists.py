"""Lists of the user's colours to lists of numbers, and the numbers back to colours."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence, Set
from itertools import chain, count
from numbers import Real

import numpy as np

from .._core.coloring.lists import Lists, make_lists
from .._core.graph import Array
from .._core.runtime.slices import read_ints
from .._types import Color, Foreign
from .canonical import canonical_key
from .colors import blank_error, color_key, is_blank, plain
from .given_lists import Given, given_lists
from .indexed import Indexed
from .warn import warn


class Colors:
    """The colour of each number. Without a `table`, it is the number itself."""

    def __init__(self, table: Array | None = None) -> None:
        self._table = table

    def of(self, numbers: Array) -> Array | None:
        """The colours for a number on each edge; None if they are the numbers."""
        return None if self._table is None else self._table[numbers]


class _Spelled(Colors):
    """Colours of which some were given in several types. Each edge gets its own list's."""

    def __init__(self, table: Array, number: dict[Color, int], lists: Foreign, row: Array) -> None:
        super().__init__(table)
        self._number, self._lists, self._row = number, lists, row

    def of(self, numbers: Array) -> Array:
        own = (
            next((plain(c) for c in self._lists[row] if self._number.get(c) == number), None)
            for row, number in zip(self._row.tolist(), numbers.tolist())
        )
        return np.fromiter(own, object, len(numbers))


def read_lists(source: Indexed, lists: Foreign, plenty: int) -> tuple[Lists, Colors]:
    """The lists over colours numbered from 0, and the way back.

    A range is cut to `plenty` colours, with which no edge can get stuck.
    """
    given = given_lists(source, lists)
    row = source.to_core(given.row)
    if isinstance(given.lists, np.ndarray):
        return _read_table(source, given, given.lists)
    if given.palette and (palette := _cut(given.lists[0], plenty)) == range(k := len(palette)):
        return make_lists(row, np.array([k]), np.arange(k, dtype=np.int32), k), Colors()
    rows = _with_short_ranges(given.lists, plenty)
    sizes = np.fromiter(map(len, rows), np.int64, len(rows))
    # Equal values are found at the speed of a dict, and only the distinct ones are looked at.
    spelling: defaultdict[Color, int] = defaultdict(count().__next__)
    try:
        found = read_ints(map(spelling.__getitem__, chain.from_iterable(rows)), int(sizes.sum()))
    except TypeError:
        _name_a_non_color(source, given)
        raise
    _refuse_blanks(source, given, spelling)

    spellings = list(spelling)
    if any(issubclass(kind, Set) for kind in set(map(type, rows))):  # met in hash order
        spellings.sort(key=lambda color: canonical_key(plain(color)))
    first: dict[Hashable, tuple[int, Color]] = {}
    number = {c: first.setdefault(color_key(c), (len(first), c))[0] for c in spellings}
    renumbered = np.fromiter(map(number.__getitem__, spelling), np.int32, len(number))
    made = make_lists(row, sizes, renumbered[found], len(first))
    table = np.fromiter((plain(color) for _, color in first.values()), object, len(first))
    return made, Colors(table) if len(first) == len(number) else _Spelled(table, number, rows, row)


def _cut(colors: Collection[Color], plenty: int) -> Collection[Color]:
    return colors[:plenty] if type(colors) is range else colors


def _with_short_ranges(
    lists: Sequence[Collection[Color]], plenty: int
) -> Sequence[Collection[Color]]:
    if range not in set(map(type, lists)):
        return lists
    cut = [_cut(colors, plenty) for colors in lists]
    # A palette that all lists share carries a guarantee, and lies in the shortest of them.
    shortest = min(cut, key=len)
    if len(shortest) >= plenty:
        return cut
    shared = sorted(shortest, key=canonical_key)
    return [
        part if part == whole else [*part, *(c for c in shared if in_range(c, whole))]
        for part, whole in zip(cut, lists)
    ]


def in_range(color: Color, colors: Foreign) -> bool:
    """A range itself would search for anything but an int one by one."""
    key = color_key(color)
    return isinstance(key, Real) and key % 1 == 0 and math.floor(key) in colors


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
    colors, table, universe = rows.ravel(), None, int(rows.max(initial=0)) + 1
    if universe > 2**63:
        raise ValueError(f"an array's colours must be below 2**63, but one is {universe - 1}")
    if universe > rows.size:
        table, colors = np.unique(colors, return_inverse=True)
        table, universe = table.astype(np.int64), len(table)
    row, sizes = source.to_core(given.row), np.full(len(rows), rows.shape[1])
    return make_lists(row, sizes, colors.astype(np.int32, copy=False), universe), Colors(table)
