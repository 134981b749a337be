"""The lists of colours: one palette, or a column that has a list in each row."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from numbers import Integral
from typing import Any

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._convert.parameters import read_count
from .._convert.values.foreign import full_name, is_collection
from .._convert.values.identity import is_blank, values_in
from .._convert.values.native import flattened
from .._core.graph import Array

_INT_LISTS = pa.large_list(pa.int64())


@dataclass(frozen=True)
class ListSource:
    """The column of the lists, or the one palette of all edges; or neither, if none were given."""

    column: str | None = None
    palette: range | Array | None = None  #: for the solver, ascending


def read_list_source(lists: object, *, only_ints: bool = True) -> ListSource:
    if lists is None or isinstance(lists, str):
        return ListSource(lists)
    if isinstance(lists, Integral):
        return ListSource(palette=range(read_count("lists", lists, least=0)))
    if not isinstance(lists, Iterable) or isinstance(lists, Mapping | bytes | dd.Series):
        raise TypeError(
            f"lists must be an int, a column's name or one palette, not a {full_name(lists)}; to "
            "give each edge its own list, put the lists in a column and pass its name"
        )
    if type(lists) is range:  # which may be too long to write out
        return ListSource(palette=lists if lists.step > 0 else lists[::-1])
    colors = list(values_in(lists))
    if only_ints:
        return ListSource(palette=np.unique(int_palette(colors)))
    blanks = list(filter(is_blank, colors))
    if blanks:
        raise TypeError(f"lists must be an int, a column's name or colours, but has {blanks[0]!r}")
    return ListSource(palette=np.fromiter(colors, object, len(colors)))


def int_palette(colors: Collection[object]) -> Array:
    for color in colors:
        if not _is_int64(color):
            raise TypeError(
                f"lists must be an int, a column's name or 64-bit ints, but has {color!r}"
            )
    return np.fromiter(colors, np.int64, len(colors))


def _is_int64(color: object) -> bool:
    return isinstance(color, Integral) and -(2**63) <= int(color) < 2**63


def list_entries(part: pd.DataFrame, name: str) -> tuple[Array, "pd.Series[Any]"]:
    """The length of each list in a partition, and all their colours, which may be of any type."""
    cells = part[name]
    if cells.dtype != object:
        return _entries_in_arrow(_list_column(part, name))
    try:
        return _entries_in_arrow(int_list_column(part, name))  # the usual case, and far quicker
    except (TypeError, UnicodeError):  # Arrow would round some other objects, or refuse them
        return _entries_in_python(cells, name)


def _entries_in_arrow(lists: pa.Array) -> tuple[Array, "pd.Series[Any]"]:
    sizes, entries = flattened(lists)
    return sizes, pd.Series(pd.arrays.ArrowExtensionArray(entries))


def _entries_in_python(cells: "pd.Series[Any]", name: str) -> tuple[Array, "pd.Series[Any]"]:
    _require_lists(cells, name)
    if not all(is_collection(cell) and not isinstance(cell, Mapping) for cell in cells):
        raise _not_ints(name)
    each = list(map(values_in, cells))
    colors = pd.Series(list(chain.from_iterable(each)), dtype=object)
    if colors.isna().any():
        raise _null_color(name)
    return np.array(list(map(len, each)), np.int64), colors


def _require_lists(cells: "pd.Series[Any]", name: str) -> None:
    if cells.isna().any():
        raise ValueError(f"the column {name!r} has a null list; every edge needs one")
    if isinstance(cells.iloc[0], str):
        raise TypeError(
            f"the column {name!r} holds strings, not lists. Dask turns lists into strings unless "
            'they are read from Parquet, or its setting "dataframe.convert-string" is False'
        )


def _list_column(part: pd.DataFrame, name: str) -> pa.Array:
    """The lists of a partition, as an Arrow array."""
    cells = part[name]
    if not len(cells):
        return joined_lists([])
    _require_lists(cells, name)
    try:
        lists = pa.array(cells)
        if isinstance(lists, pa.ChunkedArray):
            lists = lists.combine_chunks()
        lists = lists.cast(pa.large_list(lists.type.value_type))
    except (AttributeError, TypeError, OverflowError, pa.ArrowException) as error:
        raise _not_ints(name) from error
    if lists.flatten().null_count:
        raise _null_color(name)
    return lists


def int_list_column(part: pd.DataFrame, name: str) -> pa.Array:
    """Read a column of lists for the solver, which takes only ints."""
    lists = _list_column(part, name)
    kind = lists.type.value_type
    if not pa.types.is_integer(kind) and not pa.types.is_null(kind):
        raise _not_ints(name)
    try:
        return lists.cast(_INT_LISTS)
    except pa.ArrowException as error:
        raise _not_ints(name) from error


def _null_color(name: str) -> ValueError:
    return ValueError(f"a list in the column {name!r} has a null colour; drop the blanks first")


def _not_ints(name: str) -> TypeError:
    return TypeError(f"the column {name!r} must hold a list of ints in each row")


def joined_lists(pieces: Iterable[pa.Array]) -> pa.Array:
    return pa.concat_arrays([pa.array([], _INT_LISTS), *pieces])


def list_starts(lists: pa.Array) -> Array:
    """Return where each list begins among `all_colors`, and where the last one ends."""
    offsets = lists.offsets.to_numpy() if len(lists) else np.zeros(1, np.int64)
    return offsets - offsets[0]


def all_colors(lists: pa.Array) -> Array:
    """The lists end to end, in an array that may be changed."""
    return lists.flatten().to_numpy(zero_copy_only=False).copy()
