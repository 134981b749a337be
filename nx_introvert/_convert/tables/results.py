"""A colouring as a column of the frame's own library."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array
from ..values.identity import are_same
from ..values.times import split_nanoseconds
from .columns import values_of
from .frames import as_column

if TYPE_CHECKING:
    from .frames import Frame

#: The name of the result, as of its column on Dask.
NAME = "color"


def new_column(frame: Frame, values: Array, is_null: Array) -> Any:
    """`values` has ints or Python objects. A pandas Series gets the frame's index."""
    if values.dtype.kind in "iu":
        values = values.astype(np.int64)
    else:
        values = values.astype(object)
        values[is_null] = None
    if frame.implementation.is_pandas():
        return _for_pandas(frame.to_native().index, values, is_null)
    if frame.implementation.is_polars():
        return _for_polars(values, is_null)
    return _for_arrow(values, is_null)


def _kinds(values: Iterable[object]) -> set[type]:
    return set(map(type, values)) - {type(None)}


def _for_pandas(index: Any, values: Array, is_null: Array) -> Any:
    import pandas as pd

    series = pd.Series(values, index, dtype=values.dtype, name=NAME)
    kinds = _kinds(values) if values.dtype == object else {int}
    if len(kinds) > 1:  # one dtype for them would change the user's values
        return series
    if kinds != {int}:
        with suppress(UnicodeError):  # pandas' own strings cannot hold what UTF-8 cannot
            typed = series.infer_objects()
            if kinds == {str} or not _changed(values, typed):
                return typed
        return series
    if not _fit_64_bits(values, is_null):
        return series
    # NumPy's ints have no null, and floats in their place would round.
    return series.astype("Int64").mask(is_null) if is_null.any() else series.astype(np.int64)


def _fit_64_bits(ints: Array, is_null: Array) -> bool:
    return ints.dtype != object or max(map(abs, ints[~is_null])) < 2**63


def _for_polars(values: Array, is_null: Array) -> Any:
    import polars as pl

    if values.dtype != object:
        return pl.Series(NAME, values).scatter(np.flatnonzero(is_null), None)
    kinds = _kinds(values)
    coarse, nanoseconds = values.tolist(), [0]
    if not kinds <= {int, str}:
        coarse, nanoseconds = _split_times(values)
        kinds = _kinds(coarse)
    # Polars would write a tuple or a range out as a list, and turn mixed values into one type.
    if len(kinds) <= 1 and not kinds & {tuple, frozenset, range}:
        with suppress(TypeError, OverflowError, pl.exceptions.PolarsError):
            typed = pl.Series(NAME, coarse)
            if any(nanoseconds):
                typed = typed if typed.dtype == pl.Time else typed.dt.cast_time_unit("ns")
                typed = (typed.to_physical() + pl.Series(nanoseconds)).cast(typed.dtype)
            if not _changed(values, typed):
                return typed
    return pl.Series(NAME, values.tolist(), dtype=pl.Object)


def _for_arrow(values: Array, is_null: Array) -> Any:
    import pyarrow as pa

    if values.dtype != object:
        return pa.chunked_array([pa.array(values, mask=is_null)])
    try:
        typed = pa.chunked_array([_arrow_array(values.tolist())])
    except (pa.ArrowException, OverflowError, TypeError) as error:
        raise TypeError(f"an Arrow column cannot hold these colours: {error}") from None
    changed = _changed(values, typed)
    if changed:
        raise TypeError(f"an Arrow column cannot hold {changed[0]!r} beside the other colours")
    return typed


def _arrow_array(values: list[Any], *, is_field: bool = False) -> Any:
    import pyarrow as pa
    import pyarrow.compute as pc

    kinds = _kinds(values)
    if range in kinds:
        raise TypeError("one is a range")
    if kinds == {tuple} and not is_field:  # a struct, whose fields may differ in type
        columns = zip_longest(*(row or () for row in values))
        fields = [_arrow_array(list(column), is_field=True) for column in columns]
        names = list(map(str, range(len(fields))))
        return pa.StructArray.from_arrays(fields, names, mask=pa.array(x is None for x in values))
    if kinds <= {int, str}:
        is_huge = kinds == {int} and max(filter(None, values), default=0) >= 2**63
        return pa.array(values, pa.uint64() if is_huge else None)

    coarse, nanoseconds = _split_times(values)
    array = pa.array(coarse)
    if not any(nanoseconds):
        return array
    if pa.types.is_timestamp(array.type):
        fine = pa.timestamp("ns", array.type.tz)
    else:
        fine = pa.time64("ns") if pa.types.is_time(array.type) else pa.duration("ns")
    return pc.add(array.cast(fine).cast(pa.int64()), pa.array(nanoseconds)).cast(fine)


def _split_times(values: Array | list[Any]) -> tuple[list[object], list[int]]:
    """The values with Python's times, which both libraries take; and the nanoseconds of each."""
    distinct = {id(value): value for value in values}
    split_of = {name: split_nanoseconds(value) for name, value in distinct.items()}
    each = [split_of[id(value)] for value in values]
    return [coarse for coarse, _ in each], [nanoseconds for _, nanoseconds in each]


def _changed(values: Array, typed: Any) -> list[object]:
    """The colours that the column's one type has altered, so that two might have become one."""
    if _kinds(values) <= {str}:
        return []
    row_of_each = {id(value): row for row, value in enumerate(values) if value is not None}
    rows = list(row_of_each.values())
    held = values_of(as_column(typed)[rows])
    return [own for own, other in zip(values[rows], held) if not are_same(own, other)]
