"""The many ways to give lists of colours, to one: a palette for all edges, or a list for each."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from itertools import chain, count
from numbers import Integral
from typing import Any, NamedTuple, cast

import numpy as np

from ..._core.graph import Array
from ..._core.runtime.slices import in_slices, read_ints
from ..._types import Color, Edge
from ..graphs.indexed import ABSENT, Indexed, InOrder, Values
from ..matching import for_edges
from ..parameters import read_count
from ..tables.columns import CodedLists
from ..tables.frames import is_table
from ..values.foreign import is_collection, is_flat_array, is_indexed_by_tuples, is_property_map
from ..values.identity import is_blank, key_of, values_in
from ..values.lookalikes import HOW_TO_SPLIT
from ..values.ticks import colors_in
from .grids import lists_in_rows, warn_of_marks
from .readings import IF_OF_NODES, is_palette, warn_of_records

#: Those that `values_in` would return as they are.
_PLAIN_CONTAINERS = {list, tuple, set, frozenset, range}


class Given(NamedTuple):
    """The distinct lists as the user gave them, and which one each edge has, in user order."""

    lists: Sequence[Collection[Color]] | Array  #: an array has a row of ints for each edge
    row: Array
    is_palette: bool = False  #: whether one collection was given for all edges

    def first_edge(self, source: Indexed, row: int) -> Edge:
        """An edge that has the list `row`, for an error to name."""
        return source.edge_key(int(source.to_core(self.row == row).argmax()))


def given_lists(source: Indexed, lists: Any) -> Given:
    if is_flat_array(lists, "O"):  # as a column of lists becomes, by `to_numpy`
        lists = values_in(lists)
    if source.is_matrix and not isinstance(lists, Integral) and not _is_palette_of_ints(lists):
        return _rows_of_ints(source, lists)
    if is_palette(source, lists):
        if isinstance(lists, Integral):
            lists = range(read_count("lists", lists, least=0))
        return Given([colors_in(lists)], np.zeros(source.m, np.int32), is_palette=True)

    if isinstance(lists, list | tuple):
        _warn_if_rows_of_marks(lists)
        lists = InOrder(lists)
    elif getattr(lists, "ndim", 1) > 1 and not is_table(lists):
        lists = InOrder(np.asanyarray(lists))
    elif callable(lists) and not isinstance(lists, Mapping) and not is_property_map(lists):
        lists = InOrder([lists(edge) for edge in source.edge_keys()])
    return _one_for_each(source, _match(source, lists))


def _warn_if_rows_of_marks(rows: Sequence[Any]) -> None:
    """Rows of text are how `csv.reader` gives a grid."""
    first = rows[0]
    if isinstance(first, list) and set(map(type, first)) == {str}:
        cells = chain.from_iterable(filter(is_collection, rows))
        warn_of_marks(cells, columns=len(first))


def _match(source: Indexed, lists: object) -> Values:
    each, _ = for_edges(source, lists, "lists", cells=lists_in_rows, agree=_same_list, by_ends=True)
    warn_of_records(source, lists, each)
    return each


def _same_list(a: object, b: object) -> bool:
    if not (is_collection(a) and is_collection(b)):
        return False
    if isinstance(a, range) and isinstance(b, range):  # which may be too long to write out
        return a == b or a == b[::-1]
    return _keys_of(a) == _keys_of(b)


def _keys_of(colors: Iterable[object]) -> set[object]:
    return {ABSENT if is_blank(color) else key_of(color) for color in colors_in(colors)}


def _is_palette_of_ints(lists: object) -> bool:
    """They must fit the array of the result, in which -1 is no colour."""
    if not isinstance(lists, range | list | tuple | Set) and not is_flat_array(lists, "iu"):
        return False
    colors = [*lists[:1], *lists[-1:]] if isinstance(lists, range) else lists
    return all(isinstance(c, Integral) and 0 <= int(c) < 2**63 for c in colors)


def _rows_of_ints(source: Indexed, lists: object) -> Given:
    """A matrix is answered in an array, so its lists are an array too."""
    if is_indexed_by_tuples(lists):
        distinct, row, _ = _one_for_each(source, _match(source, lists))
        lists = [distinct[i] for i in row.tolist()]
    try:
        rows = np.asanyarray(lists)
    except ValueError:
        raise ValueError(
            "the rows of lists differ in length; pad a row by repeating a colour"
        ) from None
    if rows.ndim != 2 or len(rows) != source.m:
        raise ValueError(
            f"lists must be an int, one palette of ints from 0, or have a row for each of the "
            f"{source.m} edges, but its shape is {rows.shape}"
        )
    if np.ma.is_masked(rows) or (rows.dtype.kind not in "iu" and rows.size):
        refuse_non_colors(source, _one_for_each(source, list(rows)))
        raise TypeError(f"lists must be an int or an array of ints, not of {rows.dtype}")
    return _one_for_each(source, rows if rows.size else rows.astype(np.int64))


def _one_for_each(source: Indexed, each: Values) -> Given:
    own_row = np.arange(source.m, dtype=np.int32)
    if isinstance(each, CodedLists):
        return Given(each, own_row)
    if isinstance(each, np.ndarray) and each.ndim > 1:
        if each.ndim > 2:
            raise ValueError(f"lists must have a row for each edge, but its shape is {each.shape}")
        if each.dtype.kind == "b":
            raise TypeError(
                "lists is an array of bools, but its rows must hold colours; if it marks the "
                "free colours, pass `[row.nonzero()[0] for row in lists]`"
            )
        if each.dtype.kind in "iu" and not np.ma.is_masked(each):
            return Given(np.asarray(each), own_row)
        if isinstance(each, np.matrix):  # whose rows have two dimensions too
            each = np.asarray(each)
        if each.dtype.kind in "UO":
            warn_of_marks(each.flat, columns=each.shape[1])

    lists = list(each)  # which keeps each object alive, so that its id is its own
    kinds = set(map(type, lists))
    if any(issubclass(kind, str | bytes) or not hasattr(kind, "__iter__") for kind in kinds):
        _name_a_non_list(source, lists)
    distinct, row = _shared(cast(list[Collection[Color]], lists), has_ranges=range in kinds)
    if not kinds <= _PLAIN_CONTAINERS:
        distinct = list(map(colors_in, distinct))
    return Given(distinct, row)


def _shared(
    lists: list[Collection[Color]], *, has_ranges: bool
) -> tuple[list[Collection[Color]], Array]:
    """The distinct objects, and the place of each list among them.

    Edges that share a list go on sharing it. Equal ranges count as one, as each is tiny as given.
    """
    m = len(lists)
    if not has_ranges:
        # The common case, that each edge has its own, is seen without a dict of all the lists.
        ids = np.sort(np.fromiter(map(id, lists), np.int64, m))
        if (ids[1:] != ids[:-1]).all():
            return lists, np.arange(m, dtype=np.int32)
    names = [colors if type(colors) is range else id(colors) for colors in lists]
    distinct = dict(in_slices(zip(names, lists), m))
    place = dict(in_slices(zip(distinct, count()), len(distinct)))
    return list(distinct.values()), read_ints(map(place.__getitem__, names), m)


def _name_a_non_list(source: Indexed, each: Iterable[object]) -> None:
    for edge, colors in zip(source.edge_keys(), each):
        if is_collection(colors):
            continue
        if colors is None or colors is ABSENT or is_blank(colors):
            hint = "; each arc needs its own" if source.directed else ""
            raise ValueError(f"edge {edge!r} has no list{hint}. {IF_OF_NODES}")
        hint = f"; {HOW_TO_SPLIT}" if isinstance(colors, str) else ""
        raise TypeError(f"the list of edge {edge!r} must hold colours, but is {colors!r}{hint}")


def refuse_non_colors(source: Indexed, given: Given) -> None:
    """Raise an error for the first colour that is blank or not hashable, if there is one."""
    for row, colors in enumerate(given.lists):
        for color in () if type(colors) is range else colors:
            if is_blank(color):
                raise ValueError(
                    f"the list of edge {given.first_edge(source, row)!r} holds {color!r}, which "
                    "marks a missing value and is no colour; drop the blanks first, for example "
                    "with pandas' dropna()"
                ) from None
            try:
                hash(color)
            except TypeError as error:
                edge = given.first_edge(source, row)
                raise TypeError(f"the colours of edge {edge!r} must be hashable: {error}") from None
