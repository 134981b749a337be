"""Recognise the objects of optional libraries. A user who holds one has loaded its library."""

from __future__ import annotations

import sys
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeGuard

import numpy as np

from ..._core.graph import Array

if TYPE_CHECKING:
    import graph_tool
    import pandas as pd
    from scipy.sparse import csr_array


def is_a(value: object, library: str, kind: str) -> bool:
    """Whether it is a ``library.kind``, without importing that library."""
    return isinstance(value, getattr(sys.modules.get(library), kind, ()))


def is_sparse(value: object) -> TypeGuard[csr_array]:
    """It may have any of SciPy's formats. Their common base class is private."""
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and hasattr(sparse, "issparse") and sparse.issparse(value)


def is_graph_tool_graph(value: object) -> TypeGuard[graph_tool.Graph]:
    return is_a(value, "graph_tool", "Graph")


def is_property_map(value: object) -> TypeGuard[graph_tool.PropertyMap]:
    return is_a(value, "graph_tool", "PropertyMap")


def is_series(value: object) -> TypeGuard[pd.Series[Any]]:
    return is_a(value, "pandas", "Series")


def is_frame(value: object) -> TypeGuard[pd.DataFrame]:
    return is_a(value, "pandas", "DataFrame")


def is_column(value: object) -> bool:
    is_arrow = is_a(value, "pyarrow", "Array") or is_a(value, "pyarrow", "ChunkedArray")
    return is_series(value) or is_a(value, "polars", "Series") or is_arrow


def has_index(value: object) -> TypeGuard[pd.Series[Any] | pd.DataFrame]:
    return is_series(value) or is_frame(value)


def is_name(value: object) -> TypeGuard[Hashable]:
    """Whether it could name an attribute or a column. An expression such as ``pl.col`` cannot."""
    if isinstance(value, str) or type(value) is tuple:
        return True
    if is_collection(value) or is_property_map(value) or not isinstance(value, Hashable):
        return False
    return isinstance(value == value, bool | np.bool_)


def is_collection(value: object) -> TypeGuard[Iterable[object]]:
    """A string is one name, not a collection of letters."""
    return hasattr(value, "__iter__") and not isinstance(value, str | bytes)


def is_flat_array(value: object, kinds: str) -> TypeGuard[Array]:
    """Whether it has one dimension, and a dtype of one of NumPy's `kinds`, such as "iu"."""
    return isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in kinds


def full_name(value: object) -> str:
    """Return the name of the value's type, with its module."""
    kind = type(value)
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")


def is_indexed_by_tuples(value: object) -> TypeGuard[pd.Series[Any] | pd.DataFrame]:
    """Whether it is a pandas object whose index may name edges."""
    return has_index(value) and len(value.index) > 0 and isinstance(value.index[0], tuple)
