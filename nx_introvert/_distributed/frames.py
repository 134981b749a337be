"""DataFrames: check their columns, hold their partitions, and make new ones."""

import hashlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import dask.dataframe as dd
import numpy as np
import pandas as pd

from .._convert.tables.columns import holds_python_objects, without_metadata
from .._convert.values.coding import coded_values, first_places
from .._convert.values.foreign import full_name, is_frame
from .._convert.values.identity import are_own_keys
from .._convert.values.times import unambiguous
from .._convert.values.warn import warn
from .._core.graph import Array
from .lists import list_entries
from .tasks import PerBlock, compute, map_blocks, persist

#: The columns of an edge's two ends.
Names = tuple[str, str]


class Held(NamedTuple):
    """A frame whose partitions the workers hold."""

    parts: PerBlock[pd.DataFrame]
    meta: pd.DataFrame  #: an empty frame with the same columns
    divisions: tuple[object, ...] | None  #: the index values between the partitions, if known


def hold(
    frame: dd.DataFrame,
    argument: str,
    reads: Sequence[str],
    *,
    lists: str | None = None,
    adds: Sequence[str] = (),
) -> Held:
    """Hold the columns `reads` and `lists`; or all, for a result that `adds` columns to them.

    Results are matched to rows by position. But Dask reads a partition again if its worker is
    lost, and a shuffled or sampled frame then gives other rows. So each use of a partition compares
    a digest of the columns that are read. Errors name the `argument`.
    """
    if not isinstance(frame, dd.DataFrame):
        message = f"{argument} must be a Dask DataFrame, not {full_name(frame)}"
        if is_frame(frame):
            message += f"; convert it with `dask.dataframe.from_pandas({argument})`"
        raise TypeError(message)
    needed = [*reads] if lists is None else [*reads, lists]
    _check_columns(list(frame.columns), argument, needed, adds)
    if not adds:
        frame = frame[needed]

    frame = frame.optimize()  # which may join partitions, and so change the divisions
    held = persist(frame.to_delayed(optimize_graph=False))
    digests = compute(map_blocks(_digest, held, columns=reads, lists=lists))
    parts = map_blocks(_unchanged, held, digests, columns=reads, lists=lists, argument=argument)
    divisions = frame.divisions if frame.known_divisions else None
    return Held(parts, dd.utils.make_meta(frame), divisions)


def _check_columns(
    columns: list[str], argument: str, needed: list[str], adds: Sequence[str]
) -> None:
    for name in needed:
        if name not in columns:
            raise ValueError(f"{argument} has no column {name!r}; its columns are {columns}")
        if columns.count(name) > 1:
            raise ValueError(f"{argument} has two columns named {name!r}; rename or drop one")
        if needed.count(name) > 1:
            raise ValueError(f"the column {name!r} is named twice, for two different things")
        if name in adds:
            raise ValueError(
                f"the column {name!r} is read, but the result would overwrite it; rename it first"
            )
    for name in adds:
        if name in columns:
            warn(f"{argument} has a column {name!r}, which the result replaces")
    if adds and len(set(columns)) < len(columns):
        twice = next(name for name in columns if columns.count(name) > 1)
        warn(f"{argument} has two columns named {twice!r}, and so has the result")


def _digest(part: pd.DataFrame, columns: Sequence[str], lists: str | None) -> bytes:
    """It depends on the order of the rows."""
    digest = hashlib.sha256()
    read = [part[name] for name in columns]
    if lists is not None:
        sizes, entries = list_entries(part, lists)
        read += [pd.Series(sizes), entries]
    for values in read:
        if holds_python_objects(values):
            values = values.map(repr)  # which can be hashed, whatever the column holds
        digest.update(pd.util.hash_pandas_object(values, index=False).to_numpy().tobytes())
    return digest.digest()


def _unchanged(
    part: pd.DataFrame, digest: bytes, columns: Sequence[str], lists: str | None, argument: str
) -> pd.DataFrame:
    if _digest(part, columns, lists) != digest:
        raise ValueError(
            f"{argument} gave other rows, or the same in another order, when Dask computed a "
            "partition again, as it does after a worker is lost. Shuffles and samples are not "
            "repeatable: save the frame with `to_parquet`, and pass what `read_parquet` returns"
        )
    return part


def plain_values(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Convert a column without nulls: categories to their values, and numbers to NumPy's."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        column = column.astype(column.dtype.categories.dtype)
    if column.dtype.kind in "iuf":  # Arrow would tell -0.0 from 0.0
        column = column.astype(getattr(column.dtype, "numpy_dtype", column.dtype))
    if column.dtype == object and not are_own_keys(column):  # so that sorting them is exact
        return pd.Series(list(map(unambiguous, column)), dtype=object)
    return without_metadata(column)


def codes_of(column: "pd.Series[Any]") -> Array:
    """Number the values of a column without nulls from 0, perhaps with gaps."""
    if not holds_python_objects(column):
        return column.factorize()[0]
    codes, values = coded_values(column.tolist())
    return first_places(values)[codes]


def joined(columns: Sequence["pd.Series[Any]"]) -> "pd.Series[Any]":
    """End to end, with no int rounded to a float. Empty ones have no say in the type."""
    columns = [column for column in columns if len(column)] or columns[:1]
    if not columns:
        return pd.Series([], dtype="int64")
    whole = pd.concat(columns, ignore_index=True)
    kinds = {column.dtype.kind for column in columns}
    if whole.dtype.kind != "f" or kinds == {"f"}:
        return whole
    exact = pd.concat([column.astype(object) for column in columns], ignore_index=True)
    return exact if "f" in kinds else exact.infer_objects()  # one type of ints, if any holds all


def frame_of(
    parts: PerBlock[pd.DataFrame], meta: pd.DataFrame, divisions: tuple[object, ...] | None = None
) -> dd.DataFrame:
    """A Dask frame that has these partitions, with their types as they are.

    Dask would turn each column of objects into strings, and the setting that stops it is shared by
    all threads. So each partition enters in a box, which Dask leaves alone.
    """
    nothing = pd.Series(dtype=np.int64)
    boxes = dd.from_delayed(
        map_blocks(_boxed, parts), nothing, divisions=divisions, verify_meta=False
    )
    return boxes.map_partitions(
        _unboxed, meta=meta, enforce_metadata=False, transform_divisions=False
    )


def _boxed(part: pd.DataFrame) -> list[pd.DataFrame]:
    return [part]


def _unboxed(box: list[pd.DataFrame]) -> pd.DataFrame:
    return box[0]
