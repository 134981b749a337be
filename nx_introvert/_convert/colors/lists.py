"""Lists of the user's colours to lists of numbers."""

from collections import defaultdict
from collections.abc import Collection, Sequence, Set
from itertools import count
from operator import itemgetter

import numpy as np

from ..._core.coloring.state.lists import Lists, make_lists
from ..._core.graph import Array
from ..._core.runtime.slices import OBJECTS_PER_SLICE, read_ints, spans
from ..._types import Color
from ..canonical import canonical_key
from ..graphs.indexed import MAX_INDEX, Indexed
from ..tables.columns import CodedLists
from ..warn import warn
from .given_lists import Given, given_lists
from .identity import blank_error, is_blank, plain, whole_numbers
from .numbering import AnyColors, Numbering, ScatteredInts
from .ranges import Blocks, split_off_ranges


def read_lists(
    source: Indexed, lists: object, *, plenty: int, wished: Sequence[Color] = ()
) -> tuple[Lists, Numbering]:
    """The lists over colours numbered from 0, and the way back.

    A range keeps `plenty` colours, with which no edge can get stuck, and any that is `wished` for.
    """
    given = given_lists(source, lists)
    if isinstance(given.lists, np.ndarray):
        return _read_array(source, given, given.lists)
    if isinstance(given.lists, CodedLists):
        return _read_coded(source, given, given.lists)
    return _read_collections(source, given, plenty=plenty, wished=wished)


def _read_collections(
    source: Indexed, given: Given, *, plenty: int, wished: Sequence[Color]
) -> tuple[Lists, Numbering]:
    """Number the colours as they are met, choose their final numbers, and apply those."""
    listed, ranges, step = split_off_ranges(list(given.lists), plenty=plenty, wished=wished)
    offsets = np.cumsum(np.append(0, read_ints(map(len, listed), len(listed))), dtype=np.int64)
    try:
        numbers, first_numbers = _number_as_met(listed, offsets)
    except TypeError:
        _name_a_non_color(source, given)
        raise
    _refuse_blanks(source, given, first_numbers)

    has_sets = any(issubclass(kind, Set) for kind in set(map(type, listed)))
    spellings = list(first_numbers)
    if has_sets:  # their colours were met in hash order
        spellings.sort(key=lambda color: canonical_key(plain(color)))
    ints = whole_numbers([*spellings, *wished]) if ranges else []
    blocks = Blocks(step, list(ranges.values()), plenty, ints)
    row = source.to_core(given.row)
    numbering = AnyColors(blocks, ints, spellings, lists=listed, row=row)

    _renumber(numbers, [numbering.number_of_spelling[color] for color in first_numbers])
    lists = make_lists(row, offsets, numbers)._replace(universe=numbering.universe)
    if ranges:
        lists = lists.with_ranges(np.array(list(ranges)), *blocks.windows())
    return lists.tidied() if has_sets else lists, numbering


def _read_coded(source: Indexed, given: Given, coded: CodedLists) -> tuple[Lists, Numbering]:
    """A column of lists, whose own library has numbered the colours."""
    _refuse_blanks(source, given, coded.colors)
    row = source.to_core(given.row)
    no_ranges = Blocks(step=1, ranges=[], plenty=0, named=[])
    numbering = AnyColors(no_ranges, [], coded.colors, lists=coded, row=row)
    number_of_code = np.array([numbering.number_of_spelling[x] for x in coded.colors], np.int32)
    lists = make_lists(row, coded.offsets, number_of_code[coded.codes])
    return lists._replace(universe=numbering.universe), numbering


def _number_as_met(
    lists: list[Collection[Color]], offsets: Array
) -> tuple[Array, dict[Color, int]]:
    """All lists end to end, each colour numbered in the order met; and those numbers.

    This is the one pass over all the user's colours, so it runs at the speed of a dict.
    """
    met: defaultdict[Color, int] = defaultdict(count().__next__)
    numbers = np.empty(offsets[-1], np.int32)
    lists_per_slice = OBJECTS_PER_SLICE * len(lists) // (len(numbers) + 1) + 1
    for some in spans(len(lists), lists_per_slice):
        colors: list[Color] = []
        for own in lists[some]:
            colors += own
        # One `itemgetter` is twice as fast as a look-up for each, but needs two colours or more.
        found = itemgetter(*colors)(met) if len(colors) > 1 else [met[color] for color in colors]
        if len(met) <= 256:  # NumPy reads bytes twice as fast as ints
            found = np.frombuffer(bytes(found), np.uint8)
        start = offsets[some.start]
        numbers[start : start + len(colors)] = found
    return numbers, met


def _renumber(numbers: Array, new: list[int]) -> None:
    if new != list(range(len(new))):
        table = np.array(new, np.int32)
        for some in spans(len(numbers)):
            numbers[some] = table[numbers[some]]


def _refuse_blanks(source: Indexed, given: Given, colors: Collection[Color]) -> None:
    """NaN and its like are errors. None and "" are colours, but suspect in an edge's own list."""
    if source.m and any(map(is_blank, colors)):
        _name_a_non_color(source, given)
    if given.is_palette:
        return
    for mark in (None, ""):
        if mark in colors:
            has_it = (type(own) is not range and mark in own for own in given.lists)
            edge = given.first_edge(source, list(has_it).index(True))
            warn(
                f"the list of edge {edge!r} holds {mark!r}, which is read as a colour; if it marks "
                "a blank, drop the blanks first"
            )


def _name_a_non_color(source: Indexed, given: Given) -> None:
    """Raise an error for the first colour that is blank or not hashable."""
    for row, colors in enumerate(given.lists):
        if type(colors) is range:
            continue
        for color in colors:
            if is_blank(color):
                raise blank_error(given.first_edge(source, row), color) from None
            try:
                hash(color)
            except TypeError as error:
                edge = given.first_edge(source, row)
                raise TypeError(f"the colours of edge {edge!r} must be hashable: {error}") from None


def _read_array(source: Indexed, given: Given, rows: Array) -> tuple[Lists, Numbering]:
    """An array of ints is used as it is, unless its colours are too far apart."""
    if rows.dtype not in (np.int32, np.int64):  # so that two compiled kernels serve all
        if rows.max(initial=0) >= 2**63:
            raise ValueError(f"an array's colours must be below 2**63, but one is {rows.max()}")
        rows = rows.astype(np.int64 if rows.itemsize > 2 else np.int32)
    row = source.to_core(given.row)
    offsets = np.arange(len(rows) + 1, dtype=np.int64) * rows.shape[1]
    lists = make_lists(row, offsets, rows.ravel())
    has_negative = lists.universe < 0
    if not has_negative and lists.universe <= min(rows.size, MAX_INDEX):
        return lists, Numbering(lists.universe)
    require_no_padding(source, given, rows)
    table, numbers = np.unique(lists.colors, return_inverse=True)
    return make_lists(row, offsets, numbers), ScatteredInts(table.astype(np.int64))


def require_no_padding(source: Indexed, given: Given, rows: Array) -> None:
    if rows.min(initial=0) < 0:
        edge = given.first_edge(source, int(rows.min(axis=1).argmin()))
        raise ValueError(f"edge {edge} lists a negative colour; pad a row by repeating a colour")
