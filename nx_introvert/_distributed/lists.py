"""The lists of colours: one palette, or a column that has a list in each row."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._convert.colors.identity import colors_in, is_blank
from .._convert.foreign import full_name
from .._convert.parameters import read_count
from .._core.graph import Array

_INT_LISTS = pa.large_list(pa.int64())


@dataclass(frozen=True)
class ListSource:
    """The column of the lists, or the one palette of all edges; or neither, if none were given."""

    column: str | None = None
    size: int | None = None
    colors: Array | None = None  #: None for ``range(size)``


def read_list_source(lists: object, *, only_ints: bool = True) -> ListSource:
    if lists is None or isinstance(lists, str):
        return ListSource(lists)
    if isinstance(lists, Integral):
        return ListSource(size=read_count("lists", lists, least=0))
    if type(lists) is range and (lists.start, lists.step) == (0, 1):
        return ListSource(size=max(lists.stop, 0))
    if not isinstance(lists, Iterable) or isinstance(lists, Mapping | bytes | dd.Series):
        raise TypeError(
            f"lists must be an int, a column's name or one palette, not a {full_name(lists)}; to "
            "give each edge its own list, put the lists in a column and pass its name"
        )
    colors = list(colors_in(lists))
    for color in colors:
        if is_blank(color) or (only_ints and not _is_int64(color)):
            raise TypeError(
                f"lists must be an int, a column's name or 64-bit ints, but has {color!r}"
            )
    if only_ints:
        palette = np.unique(np.array(colors, np.int64))
    else:
        palette = np.fromiter(colors, object, len(colors))
    return ListSource(size=len(palette), colors=palette)


def _is_int64(color: object) -> bool:
    return isinstance(color, Integral) and -(2**63) <= int(color) < 2**63


def list_column(part: pd.DataFrame, name: str) -> pa.Array:
    """The lists of a partition, as an Arrow array."""
    values = part[name]
    if not len(values):
        return joined_lists([])
    if values.isna().any():
        raise ValueError(f"the column {name!r} has a null list; every edge needs one")
    if isinstance(values.iloc[0], str):
        raise TypeError(
            f"the column {name!r} holds strings, not lists. Dask turns lists into strings unless "
            'they are read from Parquet, or its setting "dataframe.convert-string" is False'
        )
    try:
        lists = pa.array(values)
        if isinstance(lists, pa.ChunkedArray):
            lists = lists.combine_chunks()
        lists = lists.cast(pa.large_list(lists.type.value_type))
    except (AttributeError, TypeError, OverflowError, pa.ArrowException) as error:
        raise _not_ints(name) from error
    if lists.flatten().null_count:
        raise ValueError(f"a list in the column {name!r} has a null colour; drop the blanks first")
    return lists


def int_list_column(part: pd.DataFrame, name: str) -> pa.Array:
    """The same for the solver, which takes only ints."""
    lists = list_column(part, name)
    kind = lists.type.value_type
    if not pa.types.is_integer(kind) and not pa.types.is_null(kind):
        raise _not_ints(name)
    try:
        return lists.cast(_INT_LISTS)
    except pa.ArrowException as error:
        raise _not_ints(name) from error


def _not_ints(name: str) -> TypeError:
    return TypeError(f"the column {name!r} must hold a list of ints in each row")


def joined_lists(pieces: Iterable[pa.Array]) -> pa.Array:
    return pa.concat_arrays([pa.array([], _INT_LISTS), *pieces])


def list_starts(lists: pa.Array) -> Array:
    """Where each list begins among `all_colors`, and the last one ends."""
    offsets = lists.offsets.to_numpy() if len(lists) else np.zeros(1, np.int64)
    return offsets - offsets[0]


def all_colors(lists: pa.Array) -> Array:
    """The lists end to end, in an array that may be changed."""
    return lists.flatten().to_numpy(zero_copy_only=False).copy()
