"""A colouring as a column of the frame's own library."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array
from ..colors.identity import same_color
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


def _kinds(values: Array) -> set[type]:
    return set(map(type, values)) - {type(None)}


def _for_pandas(index: Any, values: Array, is_null: Array) -> Any:
    import pandas as pd

    series = pd.Series(values, index, dtype=values.dtype, name=NAME)
    kinds = _kinds(values) if values.dtype == object else {int}
    if len(kinds) > 1:  # one dtype for them would change the user's values
        return series
    if kinds != {int}:
        return series.infer_objects()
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
    # Polars would turn a tuple into a list, and mixed values into one type.
    if len(kinds) <= 1 and not kinds & {tuple, frozenset}:
        with suppress(TypeError, OverflowError, pl.exceptions.PolarsError):
            typed = pl.Series(NAME, _python_times(values))
            if not _changed(values, typed):
                return typed
    return pl.Series(NAME, values.tolist(), dtype=pl.Object)


def _for_arrow(values: Array, is_null: Array) -> Any:
    import pyarrow as pa

    if values.dtype != object:
        return pa.chunked_array([pa.array(values, mask=is_null)])
    colors = _python_times(values)
    if _kinds(values) == {tuple}:  # a struct, whose fields may differ in type
        colors = [None if x is None else {str(i): y for i, y in enumerate(x)} for x in values]
    try:
        typed = pa.chunked_array([pa.array(colors)])
    except (pa.ArrowException, OverflowError, TypeError) as error:
        raise TypeError(f"an Arrow column cannot hold these colours: {error}") from None
    changed = _changed(values, typed)
    if changed:
        raise TypeError(f"an Arrow column cannot hold {changed[0]!r} beside the other colours")
    return typed


def _python_times(values: Array) -> list[object]:
    """NumPy's times as Python's, which Polars and Arrow both take beside a null."""
    if not _kinds(values) & {np.datetime64, np.timedelta64}:
        return values.tolist()
    return list(map(_python_time, values))


def _python_time(value: object) -> object:
    """Python counts microseconds. Anything finer is lost, which `_changed` then sees."""
    if isinstance(value, np.datetime64):
        return value.astype("datetime64[us]").item()
    if isinstance(value, np.timedelta64):
        return value.astype("timedelta64[us]").item()
    return value


def _changed(values: Array, typed: Any) -> list[object]:
    """The colours that the column's one type has altered, so that two might have become one."""
    if _kinds(values) <= {str}:
        return []
    row_of_each = {id(value): row for row, value in enumerate(values) if value is not None}
    rows = list(row_of_each.values())
    held = values_of(as_column(typed)[rows])
    return [own for own, other in zip(values[rows], held) if not same_color(own, other)]
