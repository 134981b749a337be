"""Lists of the user's colours to lists of numbers, and the numbers back to colours."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence, Set
from functools import reduce
from itertools import count
from operator import iadd, itemgetter

import numpy as np

from ..._core.coloring.state.lists import Lists, make_lists
from ..._core.graph import Array
from ..._core.runtime.slices import OBJECTS_PER_SLICE, read_ints, spans
from ..._types import Color
from ..canonical import canonical_key
from ..graphs.indexed import MAX_INDEX, Indexed
from ..warn import warn
from .given_lists import Given, given_lists
from .identity import blank_error, color_key, is_blank, plain, whole_number
from .ranges import Blocks, usual_step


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

    def __init__(self, blocks: Blocks, ints: Sequence[int], spellings: Sequence[Color]) -> None:
        self._blocks = blocks
        self._number: dict[Hashable, int] = dict(zip(ints, blocks.numbers(ints).tolist()))
        firsts: list[Color] = []
        self.spelled: dict[Color, int] = {}  #: the number of each colour as it was given
        for color in spellings:
            number = self._number.setdefault(color_key(color), blocks.count + len(firsts))
            if number == blocks.count + len(firsts):
                firsts.append(plain(color))
            self.spelled[color] = number
        super().__init__(blocks.count + len(firsts))
        self._table = np.fromiter([*firsts, None], object, len(firsts) + 1)
        self.own_lists: tuple[Sequence[Collection[Color]], Array] | None = None

    def has_synonyms(self) -> bool:
        in_blocks = (c for c, number in self.spelled.items() if number < self._blocks.count)
        distinct = len(set(self.spelled.values())) == len(self.spelled)
        return not distinct or any(type(plain(color)) is not int for color in in_blocks)

    def of(self, numbers: Array) -> Array:
        ints = self._blocks.count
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
    source: Indexed, lists: object, plenty: int, wished: Sequence[Color] = ()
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

    ends = np.append(0, read_ints(map(len, listed), len(listed))).cumsum(dtype=np.int64)
    try:
        found, spelling = _number_spellings(listed, ends)
    except TypeError:
        _name_a_non_color(source, given)
        raise
    _refuse_blanks(source, given, spelling)
    spellings = list(spelling)
    has_sets = any(issubclass(kind, Set) for kind in set(map(type, listed)))
    if has_sets:  # their colours were met in hash order
        spellings.sort(key=lambda color: canonical_key(plain(color)))

    named = map(whole_number, [*spellings, *wished] if ranges else [])
    ints = list({value for value in named if value is not None})
    blocks = Blocks(step, list(ranges.values()), plenty, ints)
    colors, rows = _AnyColors(blocks, ints, spellings), source.to_core(given.row)
    if colors.has_synonyms():
        colors.own_lists = listed, rows
    renumbered = np.fromiter(map(colors.spelled.__getitem__, spelling), np.int32, len(spelling))
    if not np.array_equal(renumbered, np.arange(len(spelling), dtype=np.int64)):
        for some in spans(len(found)):
            found[some] = renumbered[found[some]]
    made = make_lists(rows, ends, found)._replace(universe=colors.universe)
    if ranges:
        made = made.with_ranges(np.array(list(ranges)), *blocks.windows())
    return made.tidied() if has_sets else made, colors


def _number_spellings(
    lists: list[Collection[Color]], ends: Array
) -> tuple[Array, dict[Color, int]]:
    """Number the colours in the order met, in one pass at the speed of a dict."""
    spelling: defaultdict[Color, int] = defaultdict(count().__next__)
    found = np.empty(ends[-1], np.int32)
    for some in spans(len(lists), OBJECTS_PER_SLICE * len(lists) // (len(found) + 1) + 1):
        colors: list[Color] = reduce(iadd, lists[some], [])
        # One `itemgetter` is twice as fast as a look-up for each, and `bytes` as `fromiter`.
        numbers = (
            itemgetter(*colors)(spelling) if len(colors) > 1 else [spelling[c] for c in colors]
        )
        into = found[ends[some.start] :][: len(colors)]
        into[:] = np.frombuffer(bytes(numbers), np.uint8) if len(spelling) <= 256 else numbers
    return found, spelling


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
    if rows.dtype not in (np.int32, np.int64):  # so that two compiled kernels serve all
        if rows.max(initial=0) >= 2**63:
            raise ValueError(f"an array's colours must be below 2**63, but one is {rows.max()}")
        rows = rows.astype(np.int64 if rows.itemsize > 2 else np.int32)
    row, ends = source.to_core(given.row), np.arange(len(rows) + 1, dtype=np.int64) * rows.shape[1]
    made = make_lists(row, ends, rows.ravel())
    if 0 <= made.universe <= min(rows.size, MAX_INDEX):
        return made, Colors(made.universe)
    require_no_padding(source, given, rows)
    table, colors = np.unique(made.colors, return_inverse=True)
    return make_lists(row, ends, colors), _SparseInts(table.astype(np.int64))
