"""The values in a column of pandas, Polars or Arrow as Python objects, with nothing rounded.

The libraries' own conversions drop the nanoseconds that Python's times cannot hold.
"""

from itertools import pairwise
from typing import Any

import numpy as np

from .foreign import is_a, is_series
from .times import with_nanoseconds


def python_values(column: Any) -> list[Any]:
    """A null is None, or in pandas that library's own mark. A struct or a map is a dict."""
    if is_a(column, "polars", "Series"):
        return _from_polars(column)
    if not is_series(column):
        return _from_arrow(column)
    if is_a(column.dtype, "pandas", "ArrowDtype") and _has_fine_arrow_times(column.dtype):
        import pyarrow as pa

        return _from_arrow(pa.array(column))
    return column.tolist()


def python_scalar(scalar: Any) -> object:
    """Convert one of Arrow's scalars to a value of Python."""
    if not _has_fine_arrow_times(scalar.type):
        return scalar.as_py()

    import pyarrow as pa

    return _from_arrow(pa.repeat(scalar, 1))[0]


def unnamed(series: Any) -> Any:
    """Polars' methods find a Series by its name, and would take "^a$" for a pattern."""
    return series.alias("")


def _from_polars(series: Any) -> list[Any]:
    import polars as pl

    series, kind = unnamed(series), series.dtype
    if not _has_fine_polars_times(kind):
        return series.to_list()
    is_null = series.is_null().to_list()
    if kind == pl.Struct:
        return _records({x.name: _from_polars(x) for x in series.struct.unnest()}, is_null)
    if kind.is_nested():
        sizes, entries = flattened(series)
        return _lists(_from_polars(entries), sizes, is_null)
    ticks = series.to_physical()
    rest = ticks % 1000
    return _times((ticks - rest).cast(kind).to_list(), rest.to_list())


def _has_fine_polars_times(kind: Any) -> bool:
    import polars as pl

    if kind == pl.Struct:
        return any(_has_fine_polars_times(field.dtype) for field in kind.fields)
    if kind in (pl.List, pl.Array):
        return _has_fine_polars_times(kind.inner)
    return kind == pl.Time or getattr(kind, "time_unit", None) == "ns"


def _from_arrow(array: Any) -> list[Any]:
    import pyarrow as pa

    if pa.types.is_map(array.type):  # which Arrow gives as pairs
        return [None if pairs is None else dict(pairs) for pairs in array.to_pylist()]
    if not _has_fine_arrow_times(array.type):
        return array.to_pylist()

    import pyarrow.compute as pc

    kind = array.type
    if pa.types.is_dictionary(kind):
        return _from_arrow(array.cast(kind.value_type))
    if pa.types.is_run_end_encoded(kind):
        return _from_arrow(pc.run_end_decode(array))
    is_null = array.is_null().to_pylist()
    if pa.types.is_struct(kind):
        return _records({x.name: _from_arrow(y) for x, y in zip(kind, array.flatten())}, is_null)
    if pa.types.is_nested(kind):
        sizes, entries = flattened(array)
        return _lists(_from_arrow(entries), sizes, is_null)
    ticks = array.cast(pa.int64()).fill_null(0).to_numpy()
    coarse = array.cast(pa.time64("us"), safe=False)
    return _times(coarse.to_pylist(), (ticks % 1000).tolist())


def _has_fine_arrow_times(kind: object) -> bool:
    """Whether it holds times of day in nanoseconds, the one type that Arrow rounds in silence."""
    return "time64[ns]" in str(kind)


def _times(coarse: list[Any], nanoseconds: list[int]) -> list[Any]:
    return list(map(with_nanoseconds, coarse, nanoseconds))


def _records(fields: dict[str, list[Any]], is_null: list[bool]) -> list[Any]:
    rows = zip(*fields.values())
    return [None if null else dict(zip(fields, row)) for row, null in zip(rows, is_null)]


def _lists(entries: list[Any], sizes: Any, is_null: list[bool]) -> list[Any]:
    bounds = pairwise([0, *np.cumsum(sizes, dtype=np.int64).tolist()])
    return [None if null else entries[a:b] for (a, b), null in zip(bounds, is_null)]


def flattened(lists: Any) -> tuple[Any, Any]:
    """Return the lengths and all the entries of a column of lists in Polars or Arrow."""
    if is_a(lists, "polars", "Series"):
        import polars as pl

        lists = unnamed(lists)
        if lists.dtype == pl.Array:
            lists = lists.arr.to_list()
        sizes = lists.list.len().fill_null(0)
        # `explode` may turn an empty list into a null.
        entries = lists.filter(sizes > 0).explode() if sizes.sum() else pl.Series([])
        return sizes.to_numpy().astype(np.int64), entries

    import pyarrow.compute as pc

    sizes = pc.list_value_length(lists).fill_null(0)
    return sizes.to_numpy().astype(np.int64), pc.list_flatten(lists)
