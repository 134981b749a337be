"""Lists of the user's colours to lists of numbers."""

from collections.abc import Collection, Sequence, Set
from typing import NamedTuple

import numpy as np

from ..._core.coloring.state.lists import Lists, make_lists, one_palette
from ..._core.graph import Array
from ..._core.grouping import inverse
from ..._core.runtime.slices import spans
from ..._types import Color
from ..graphs.indexed import MAX_INDEX, Indexed
from ..tables.columns import CodedLists
from ..values.canonical import canonical_key
from ..values.coding import coded_lists
from ..values.identity import is_blank, plain, whole_numbers
from ..values.warn import warn
from .given_lists import Given, refuse_non_colors
from .numbering import AnyColors, Numbering, ScatteredInts
from .ranges import NO_RANGES, Ranges, plenty_within_limits

#: The most options, or periods, that a limit's `per` may force us to write out.
MAX_WRITTEN_OUT = 10**8
#: A range up to this long costs little however many edges share it.
_SHORT_RANGE = 10**5


class Demand(NamedTuple):
    """What decides how much of a range can matter."""

    plenty: int  #: so many colours always serve an edge, unless some are full
    capacity: int | None = None  #: so many edges can fill a colour; None if there are no limits
    wished: Sequence[Color] = ()  #: these are kept anyway, and may be full
    is_whole: bool = False  #: whether all of it can, as the colours lie in periods


def number_lists(source: Indexed, given: Given, demand: Demand) -> tuple[Lists, Numbering]:
    """The lists over colours numbered from 0, and the way back."""
    if isinstance(given.lists, np.ndarray):
        return _read_array(source, given, given.lists)
    if isinstance(given.lists, CodedLists):
        return _read_coded(source, given, given.lists)
    if given.is_palette and _needs_no_numbering(given.lists[0], demand):
        size = len(given.lists[0])
        return one_palette(source.m, size), Numbering(size)
    return _read_collections(source, given, demand)


def _needs_no_numbering(palette: Collection[Color], demand: Demand) -> bool:
    """Whether it is ``range(k)``, with no colours to drop as too many, or to add as wished."""
    if not isinstance(palette, range) or demand.wished:
        return False
    return (palette.start, palette.step) == (0, 1) and 0 <= palette.stop <= demand.plenty


def _read_collections(source: Indexed, given: Given, demand: Demand) -> tuple[Lists, Numbering]:
    """Number the colours as they are met, choose their final numbers, and apply those."""
    listed = list(given.lists)
    has_ranges = range in map(type, listed)
    ranges = {i: x for i, x in enumerate(listed) if isinstance(x, range)} if has_ranges else {}
    for i in ranges:
        listed[i] = ()
    try:
        offsets, (codes, spellings) = coded_lists(listed)
    except TypeError:
        refuse_non_colors(source, given)
        raise
    _refuse_blanks(source, given, spellings)

    has_sets = any(issubclass(kind, Set) for kind in set(map(type, listed)))
    if has_sets:  # their colours were met in hash order
        order = sorted(range(len(spellings)), key=lambda i: canonical_key(plain(spellings[i])))
        spellings = [spellings[i] for i in order]
        _renumber(codes, inverse(np.array(order, np.int32)))
    ints = whole_numbers([*spellings, *demand.wished]) if ranges else []
    kept = _kept_of(ranges, listed, given.row, demand, ints) if ranges else NO_RANGES
    row = source.to_core(given.row)
    numbering = AnyColors(kept.blocks, ints, spellings, lists=listed, row=row)

    _renumber(codes, numbering.of_spellings)
    lists = kept.added_to(make_lists(row, offsets, codes)._replace(universe=numbering.universe))
    return lists.tidied() if has_sets else lists, numbering


def _kept_of(
    ranges: dict[int, range],
    listed: list[Collection[Color]],
    row: Array,
    demand: Demand,
    named: list[int],
) -> Ranges:
    """What can matter of the `ranges`, beside the other lists, which have the `named` ints."""
    plenty = np.full(len(ranges), demand.plenty, np.int64)
    if demand.capacity is not None:
        edges = np.bincount(row, minlength=len(listed))[list(ranges)]
        if demand.is_whole:
            plenty = _whole_lengths(list(ranges.values()), edges)
        else:
            fills = edges / max(demand.capacity, 1)
            plenty = plenty_within_limits(list(ranges.values()), demand.plenty, fills, named)

    shared: list[int] = []
    if len({colors.step for colors in ranges.values()}) > 1:
        # Cutting a range must not lose a palette that all lists share, since Δ + 1 shared colours
        # always succeed. It lies in the shortest list. If even that has plenty, all succeed anyway.
        beginnings = [colors[: demand.plenty] for colors in ranges.values()]
        shortest = min(filter(len, [*beginnings, *listed]), key=len, default=())
        shared = whole_numbers(
            [*demand.wished, *(shortest if len(shortest) < demand.plenty else ())]
        )
    return Ranges(ranges, dict(zip(ranges, plenty.tolist())), named, shared)


def _whole_lengths(ranges: list[range], edges: Array) -> Array:
    """Return the full length of each range, of which so many `edges` list one."""
    lengths = np.array([len(colors[: MAX_WRITTEN_OUT + 1]) for colors in ranges], np.int64)
    if (lengths * edges)[lengths > _SHORT_RANGE].sum() > MAX_WRITTEN_OUT:
        raise ValueError(
            f"a limit's per must be asked for every colour, so more than {MAX_WRITTEN_OUT:,} "
            f"options would be written out for lists such as {ranges[int(lengths.argmax())]!r}; "
            "end the ranges at the last colour that may be used"
        )
    return lengths


def _read_coded(source: Indexed, given: Given, coded: CodedLists) -> tuple[Lists, Numbering]:
    """A column of lists, whose own library has numbered the colours."""
    _refuse_blanks(source, given, coded.colors)
    row = source.to_core(given.row)
    numbering = AnyColors(NO_RANGES.blocks, [], coded.colors, lists=coded, row=row)
    lists = make_lists(row, coded.offsets, numbering.of_spellings[coded.codes])
    return lists._replace(universe=numbering.universe), numbering


def _renumber(codes: Array, new: Array) -> None:
    if not np.array_equal(new, np.arange(len(new), dtype=np.int32)):
        for some in spans(len(codes)):
            codes[some] = new[codes[some]]


def _refuse_blanks(source: Indexed, given: Given, colors: Collection[Color]) -> None:
    """NaN and its like are errors. None and "" are colours, but suspect in an edge's own list."""
    if source.m and any(map(is_blank, colors)):
        refuse_non_colors(source, given)
    if given.is_palette:
        return
    distinct = set(colors)
    for mark in (None, ""):
        if mark in distinct:
            has_it = (type(own) is not range and mark in own for own in given.lists)
            edge = given.first_edge(source, list(has_it).index(True))
            warn(
                f"the list of edge {edge!r} holds {mark!r}, which is read as a colour; if it marks "
                "a blank, drop the blanks first"
            )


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
