"""Read a column: as numbers for its distinct values, as Python's values, or as lists."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from ..._core.graph import Array
from ..._types import Color
from ..colors.identity import colors_in, none_as_blank
from ..foreign import is_collection
from .frames import as_column

if TYPE_CHECKING:
    from .frames import Column


class Coded(NamedTuple):
    """Row i has the value ``values[codes[i]]``, or is null if its code is -1."""

    codes: Array
    values: list[Any]  #: the distinct ones, in the order met


def coded(column: Column) -> Coded:
    """Only the distinct values become Python objects. They must be hashable."""
    native = column.to_native()
    if column.implementation.is_pandas():
        codes, distinct = _as_objects_if_nested(column).factorize()
        return Coded(codes.astype(np.int32), distinct.tolist())
    if _is_nested(column) or column.null_count() == len(column):
        return _coded_in_python(column.to_list())
    if column.implementation.is_polars():
        return _coded_by_polars(native)
    return _coded_by_arrow(native)


def _is_nested(column: Column) -> bool:
    import narwhals.stable.v2 as nw

    return column.dtype.is_nested() or column.dtype == nw.Object


def _as_objects_if_nested(column: Column) -> Any:
    native = column.to_native()
    return native.astype(object) if column.dtype.is_nested() else native


def _coded_in_python(values: list[Any]) -> Coded:
    code_of: dict[object, int] = {}
    codes = [-1 if x is None else code_of.setdefault(_hashable(x), len(code_of)) for x in values]
    return Coded(np.array(codes, np.int32), list(code_of))


def _coded_by_polars(series: Any) -> Coded:
    import polars as pl

    if series.dtype in (pl.Categorical, pl.Enum):
        series = series.cast(pl.String)
    distinct = series.drop_nulls().unique(maintain_order=True)
    numbers = pl.int_range(len(distinct), dtype=pl.Int32, eager=True)
    codes = series.replace_strict(distinct, numbers, default=-1, return_dtype=pl.Int32)
    return Coded(codes.to_numpy(), distinct.to_list())


def _coded_by_arrow(array: Any) -> Coded:
    import pyarrow as pa

    if pa.types.is_dictionary(array.type):  # its own dictionary may have values that no row has
        kind = array.type.value_type
        if str(kind) == "string_view":  # which Arrow cannot look up in a dictionary
            kind = pa.large_string()
            array = array.cast(pa.dictionary(array.type.index_type, kind))
        array = array.cast(kind)
    encoded = array.dictionary_encode().combine_chunks()
    return Coded(encoded.indices.fill_null(-1).to_numpy(), encoded.dictionary.to_pylist())


def _hashable(value: object) -> object:
    """Arrow and Polars have no tuples. They hold one as a list or as a struct."""
    if isinstance(value, dict):
        value = list(value.values())
    return tuple(map(_hashable, value)) if isinstance(value, list) else value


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

    halves = [column.alias("both").to_frame() for column in (first, second)]
    return nw.concat(halves).get_column("both")


def values_of(column: Column) -> Array | list[object]:
    """One value in each row: an array if all are numbers, and else a list, with NaN for a null."""
    is_number = column.dtype.is_integer() or column.dtype.is_float()
    if is_number and not column.null_count():
        return column.to_numpy()
    values = list(none_as_blank(column.to_list()))
    return list(map(_hashable, values)) if column.dtype.is_nested() else values


@dataclass(frozen=True)
class CodedLists(Sequence[list[Color]]):
    """A list in each row, end to end. List i is ``codes[offsets[i]:offsets[i + 1]]``."""

    offsets: Array
    codes: Array
    colors: list[Color]  #: what each code stands for

    def __len__(self) -> int:
        return len(self.offsets) - 1

    @overload
    def __getitem__(self, row: int) -> list[Color]: ...
    @overload
    def __getitem__(self, row: slice) -> list[list[Color]]: ...
    def __getitem__(self, row: int | slice) -> list[Color] | list[list[Color]]:
        if isinstance(row, slice):
            return [self[i] for i in range(len(self))[row]]
        codes = self.codes[self.offsets[row] : self.offsets[row + 1]]
        return [self.colors[code] for code in codes.tolist()]


def offsets_of(sizes: Array) -> Array:
    offsets = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=offsets[1:])
    return offsets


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
        return python_lists(column.to_list())
    sizes, flat = _flattened(column)
    codes, colors = coded(flat)
    if (codes < 0).any():  # a null is a blank, which the reader of the lists reports
        codes = np.where(codes < 0, len(colors), codes)
        colors.append(math.nan)
    return CodedLists(offsets_of(sizes), codes, colors)


def python_lists(cells: list[object]) -> list[object]:
    """In a table's lists None is a blank. A cell that is no list is left for its error."""
    return [none_as_blank(colors_in(cell)) if is_collection(cell) else cell for cell in cells]


def _flattened(column: Column) -> tuple[Array, Column]:
    """The length of each list, and all their entries."""
    native = column.to_native()
    if column.implementation.is_polars():
        import polars as pl

        if native.dtype == pl.Array:
            native = native.arr.to_list()
        sizes = native.list.len()
        # `explode` may turn an empty list into a null.
        flat = native.filter(sizes > 0).explode() if sizes.sum() else pl.Series([])
        return sizes.to_numpy().astype(np.int64), as_column(flat)

    import pyarrow.compute as pc

    array = column.to_arrow()  # which costs nothing for pandas, whose typed lists are Arrow's
    sizes = pc.list_value_length(array).to_numpy().astype(np.int64)
    return sizes, as_column(pc.list_flatten(array))
