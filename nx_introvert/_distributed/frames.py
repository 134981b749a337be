"""DataFrames: check their columns, read them as arrays, and make new ones."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._convert.colors.identity import colors_in, is_blank
from .._convert.foreign import full_name, is_frame
from .._convert.parameters import read_count
from .._core.graph import Array
from .steps import Tasks, each, fetch, keep

#: The columns of an edge's two ends.
Names = tuple[str, str]


def partitions(
    frame: dd.DataFrame, argument: str, columns: Sequence[str], lists: str | None = None
) -> Tasks:
    """Compute and hold the partitions, and check their `lists`. Errors name the `argument`.

    Results are matched to rows by position. But Dask reads a partition again if its worker is
    lost, and a shuffled or sampled frame then gives other rows. So each use of the tasks
    that are returned compares a digest of the `columns` and the `lists`.
    """
    if not isinstance(frame, dd.DataFrame):
        how = (
            f"; convert it with `dask.dataframe.from_pandas({argument})`" if is_frame(frame) else ""
        )
        raise TypeError(f"{argument} must be a Dask DataFrame, not {full_name(frame)}{how}")
    for wanted in [*columns, lists]:
        if wanted is not None and wanted not in frame.columns:
            raise ValueError(
                f"{argument} has no column {wanted!r}; its columns are {list(frame.columns)}"
            )
    held = keep(frame.to_delayed())
    digests = fetch(each(_digest, held, columns=columns, lists=lists))
    return each(_unchanged, held, digests, columns=columns, lists=lists, argument=argument)


def _digest(part: pd.DataFrame, columns: Sequence[str], lists: str | None) -> bytes:
    """It depends on the order of the rows."""
    digest = hashlib.sha256()
    for name in columns:
        values = part[name]
        if not pd.api.types.is_numeric_dtype(values.dtype):
            values = values.astype(str)  # which can be hashed, whatever the column holds
        digest.update(pd.util.hash_pandas_object(values, index=False).to_numpy().tobytes())
    if lists is not None:
        for array in flat(list_column(part, lists)):
            digest.update(array.tobytes())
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


def node_ids(part: pd.DataFrame, name: str) -> Array:
    values = part[name]
    if values.isna().any():
        raise ValueError(f"the column {name!r} has a null id; drop those rows first")
    if len(values) and not pd.api.types.is_integer_dtype(values.dtype):
        raise TypeError(f"the column {name!r} must hold integer ids, not {values.dtype}")
    if len(values) and (values.min() < 0 or values.max() >= 2**63):
        wrong = values.min() if values.min() < 0 else values.max()
        raise ValueError(f"ids must be non-negative and below 2**63, but {name!r} has {wrong}")
    return values.to_numpy(np.int64)


def ends(part: pd.DataFrame, names: Names) -> tuple[Array, Array]:
    """The lower and the higher end of each row."""
    one, other = (node_ids(part, name) for name in names)
    return np.minimum(one, other), np.maximum(one, other)


def list_column(part: pd.DataFrame, name: str) -> pa.Array:
    """The lists of a partition, as an Arrow array."""
    values, kind = part[name], pa.large_list(pa.int64())
    if values.isna().any():
        raise ValueError(f"the column {name!r} has a null list; every edge needs one")
    if len(values) and isinstance(values.iloc[0], str):
        raise TypeError(
            f"the column {name!r} holds strings, not lists. Dask turns lists into strings unless "
            'they are read from Parquet, or its setting "dataframe.convert-string" is False'
        )
    try:
        lists = pa.array(values) if len(values) else pa.array([], kind)
        lists = lists.combine_chunks() if isinstance(lists, pa.ChunkedArray) else lists
        if not pa.types.is_integer(lists.type.value_type) and lists.type.value_type != pa.null():
            raise TypeError(lists.type)
        lists = lists.cast(kind)
    except (AttributeError, TypeError, OverflowError, pa.ArrowException) as error:
        raise TypeError(f"the column {name!r} must hold a list of ints in each row") from error
    if lists.flatten().null_count:
        raise ValueError(f"a list in the column {name!r} has a null colour; drop the blanks first")
    return lists


def flat(lists: pa.Array) -> tuple[Array, Array]:
    """Where each list begins and the last one ends, and the colours end to end."""
    offsets = lists.offsets.to_numpy() if len(lists) else np.zeros(1, np.int64)
    return offsets - offsets[0], lists.flatten().to_numpy().copy()


@dataclass(frozen=True)
class ListSource:
    """The column of the lists, or the one palette of all edges."""

    column: str | None = None
    size: int | None = None
    colors: Array | None = None  #: None for ``range(size)``


def read_list_source(lists: object) -> ListSource:
    if lists is None or isinstance(lists, str):
        return ListSource(lists)
    if isinstance(lists, Integral):
        return ListSource(size=read_count("lists", lists, least=0))
    if type(lists) is range and (lists.start, lists.step) == (0, 1):
        return ListSource(size=max(lists.stop, 0))
    colors = list(colors_in(lists)) if isinstance(lists, Iterable) else [lists]
    for color in colors:
        if is_blank(color) or not isinstance(color, Integral):
            raise TypeError(f"lists must be an int, a column's name or ints, but has {color!r}")
    palette = np.unique(np.array(colors, np.int64))
    return ListSource(size=len(palette), colors=palette)


def frame_of(parts: Tasks, like: dd.DataFrame | None = None, **columns: type) -> dd.DataFrame:
    """A Dask DataFrame that has the columns of `like`, and these."""
    meta = pd.DataFrame() if like is None else dd.utils.make_meta(like)
    meta = meta.assign(**{name: np.empty(0, kind) for name, kind in columns.items()})
    with dask.config.set({"dataframe.convert-string": False}):  # which would ruin the lists
        return dd.from_delayed(list(parts), meta, verify_meta=False)
