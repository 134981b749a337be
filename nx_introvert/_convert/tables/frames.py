"""Recognise a frame or a Series, and find a column by its name."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeGuard

from ..._types import DataFrame
from ..values.foreign import full_name, is_a, is_frame, is_name

if TYPE_CHECKING:
    import narwhals.stable.v2 as nw

    Frame: TypeAlias = nw.DataFrame[Any]
    Column: TypeAlias = nw.Series[Any]


def is_table(value: object) -> TypeGuard[DataFrame]:
    """Whether it is a frame of any of the three libraries, with its rows at hand."""
    return is_frame(value) or is_a(value, "polars", "DataFrame") or is_a(value, "pyarrow", "Table")


def is_lazy_frame(value: object) -> bool:
    return is_a(value, "polars", "LazyFrame") or is_a(value, "dask.dataframe", "DataFrame")


def column_names(table: Any) -> list[Hashable]:
    return list(table.column_names if is_a(table, "pyarrow", "Table") else table.columns)


def as_frame(table: Any) -> Frame:
    import narwhals.stable.v2 as nw

    if not is_table(table):
        hint = "; a lazy frame must be collected first" if is_lazy_frame(table) else ""
        kinds = "a pandas or Polars frame or an Arrow table"
        raise TypeError(f"frame must be {kinds}, not {full_name(table)}{hint}")
    for name, count in Counter(column_names(table)).items():
        if count > 1:
            raise ValueError(f"the table has {count} columns named {name!r}; rename all but one")
    return nw.from_native(table, eager_only=True)


def as_column(series: Any) -> Column:
    import narwhals.stable.v2 as nw

    if is_a(series, "pyarrow", "Array"):  # Narwhals takes only the chunked kind
        import pyarrow as pa

        series = pa.chunked_array([series])
    return nw.from_native(series, series_only=True)


def get_column(frame: Frame, name: Any, argument: str) -> Column:
    """The column that the user's `argument` names."""
    if not is_name(name):
        raise TypeError(f"{argument} must name a column, but is a {full_name(name)}")
    if name not in frame.columns:
        raise ValueError(
            f"the table has no column {name!r} for {argument}; its columns are {frame.columns}"
        )
    return frame.get_column(name)


class EndColumns(NamedTuple):
    frame: Frame
    sources: Column
    targets: Column
    bipartite: bool


def end_columns(
    table: object, source: Hashable, target: Hashable, *, bipartite: bool
) -> EndColumns:
    frame = as_frame(table)
    sources = get_column(frame, source, "source")
    targets = get_column(frame, target, "target")
    return EndColumns(frame, sources, targets, bipartite)
