"""Read a column: as numbers for its distinct values, as Python's values, or as lists."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..values.coding import Coded, coded_values, offsets_of
from ..values.foreign import is_collection, is_series
from ..values.identity import none_as_blank
from ..values.native import flattened, python_values, unnamed
from ..values.ticks import colors_in
from .frames import as_column

if TYPE_CHECKING:
    import pandas as pd

    from .frames import Column


def coded(column: Column) -> Coded:
    """The values must be hashable.

    The column's own library numbers them if it does so exactly, and then only the distinct ones
    become Python objects.
    """
    native = column.to_native()
    if not _has_scalar_type(column) or column.null_count() == len(column):
        return _coded_in_python(column)
    if column.implementation.is_pandas():
        codes, distinct = native.factorize()
        return Coded(codes.astype(np.int32), python_values(distinct.to_series()))
    if column.implementation.is_polars():
        return _coded_by_polars(native)
    return _coded_by_arrow(native)


def _has_scalar_type(column: Column) -> bool:
    """Whether it has one of the usual types, which every release of its library can compare."""
    import narwhals.stable.v2 as nw

    if holds_python_objects(column.to_native()):
        return _are_plain_strings(column.to_native().tolist())
    kind = column.dtype
    is_text = kind in (nw.String, nw.Categorical, nw.Enum)
    return is_text or kind.is_temporal() or _is_machine_number(column)


def holds_python_objects(column: object) -> bool:
    if not is_series(column):
        return False
    return column.dtype == object or getattr(column.dtype, "storage", None) == "python"


def _are_plain_strings(values: list[Any]) -> bool:
    """pandas compares Python's strings only up to a NUL, or up to what UTF-8 cannot encode."""
    try:
        return b"\0" not in "".join(values).encode()
    except (TypeError, UnicodeError):
        return False


def _is_machine_number(column: Column) -> bool:
    import narwhals.stable.v2 as nw

    kind = column.dtype
    return kind.is_float() or (kind.is_integer() and kind not in (nw.Int128, nw.UInt128))


def _coded_in_python(column: Column) -> Coded:
    codes, values = coded_values(_python_rows(column))
    if column.implementation.is_pandas():  # which has several marks for a null
        import pandas as pd

        is_null = pd.isna(np.fromiter(values, object, len(values)))
    else:
        is_null = np.array([value is None for value in values], np.bool_)
    if not is_null.any():
        return Coded(codes, values)
    new_code = np.where(is_null, -1, np.cumsum(~is_null, dtype=np.int32) - 1)
    return Coded(new_code[codes], list(compress(values, ~is_null)))


def _python_rows(column: Column) -> list[object]:
    values = python_values(column.to_native())
    return list(map(as_hashable, values)) if column.dtype.is_nested() else values


def _coded_by_polars(series: Any) -> Coded:
    import polars as pl

    series = unnamed(series)
    if series.dtype in (pl.Categorical, pl.Enum):
        series = series.cast(pl.String)
    distinct = series.drop_nulls().unique(maintain_order=True)
    numbers = pl.int_range(len(distinct), dtype=pl.Int32, eager=True)
    codes = series.replace_strict(distinct, numbers, default=-1, return_dtype=pl.Int32)
    return Coded(codes.to_numpy(), python_values(distinct))


def _coded_by_arrow(array: Any) -> Coded:
    import pyarrow as pa

    if pa.types.is_dictionary(array.type):  # its own dictionary may have values that no row has
        kind = array.type.value_type
        if str(kind) == "string_view":  # which Arrow cannot look up in a dictionary
            kind = pa.large_string()
            array = array.cast(pa.dictionary(array.type.index_type, kind))
        array = array.cast(kind)
    encoded = array.dictionary_encode().combine_chunks()
    return Coded(encoded.indices.fill_null(-1).to_numpy(), python_values(encoded.dictionary))


def as_hashable(value: object) -> object:
    """Arrow and Polars have no tuples. They hold one as a list or as a struct."""
    if isinstance(value, dict):
        value = list(value.values())
    return tuple(map(as_hashable, value)) if isinstance(value, list) else value


def are_text_of_one_type(first: Column, second: Column) -> bool:
    """Whether their type promises strings alone, as that of pandas' objects does not."""
    import narwhals.stable.v2 as nw

    kind = _native_type(first)
    return first.dtype == nw.String and str(kind) != "object" and kind == _native_type(second)


def _native_type(column: Column) -> object:
    native = column.to_native()
    return native.type if column.implementation.is_pyarrow() else native.dtype


def stacked(first: Column, second: Column) -> Column:
    """Two columns of one type, one after the other."""
    import narwhals.stable.v2 as nw

    if first.implementation.is_pandas():
        import pandas as pd

        return as_column(
            pd.concat([without_metadata(first.to_native()), without_metadata(second.to_native())])
        )
    halves = [column.alias("both").to_frame() for column in (first, second)]
    return nw.concat(halves).get_column("both")


def without_metadata(series: pd.Series[Any]) -> pd.Series[Any]:
    """Drop the index, flags and `attrs`, each of which can make pandas refuse a join."""
    import pandas as pd

    return pd.Series(series.array, dtype=series.dtype, copy=False)


def values_of(column: Column) -> Array | list[object]:
    """One value in each row: an array if all are numbers, and else a list, with NaN for a null."""
    if _is_machine_number(column) and not column.null_count():
        return column.to_numpy()
    return list(none_as_blank(_python_rows(column)))


@dataclass(frozen=True)
class CodedLists(Sequence[list[Color]]):
    """A list in each row, end to end. List i is ``codes[offsets[i]:offsets[i + 1]]``."""

    offsets: Array
    codes: Array
    colors: list[Color]  #: what each code stands for

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, row: int) -> list[Color]:  # type: ignore[override]
        codes = self.codes[self.offsets[row] : self.offsets[row + 1]]
        return [self.colors[code] for code in codes.tolist()]


def has_list_type(column: Column) -> bool:
    import narwhals.stable.v2 as nw

    return column.dtype in (nw.List, nw.Array)


def holds_lists(column: Column) -> bool:
    """Whether its entries are collections of colours, and not colours."""
    import narwhals.stable.v2 as nw

    if has_list_type(column):
        return True
    # Narwhals calls a pandas column of objects a String if its first entries are strings.
    may_hold_objects = column.dtype in (nw.Object, nw.String, nw.Unknown)
    return may_hold_objects and any(map(is_collection, column.to_list()))


def lists_of(column: Column) -> Sequence[object]:
    """Each row's list. An Arrow or Polars list is read without a Python object for each colour."""
    if not has_list_type(column) or column.null_count():
        return python_lists(python_values(column.to_native()))
    # The typed lists of pandas are Arrow's, so that conversion costs nothing.
    is_polars = column.implementation.is_polars()
    sizes, entries = flattened(column.to_native() if is_polars else column.to_arrow())
    codes, colors = coded(as_column(entries))
    if (codes < 0).any():  # a null is a blank, which the reader of the lists reports
        codes = np.where(codes < 0, len(colors), codes)
        colors.append(math.nan)
    return CodedLists(offsets_of(sizes), codes, colors)


def python_lists(cells: list[object]) -> list[object]:
    """Return a table's lists as Python's, in which None is a blank.

    A cell that is no list is left for its error.
    """
    return [none_as_blank(colors_in(cell)) if is_collection(cell) else cell for cell in cells]
