"""When two nodes, colours or labels are the same. The solvers and the checks both ask here.

They are the same if Python finds them equal. Times are the exception; see `times`.
"""

import datetime
import math
from collections.abc import Collection, Hashable, Iterable, Set
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ..._fine_time import FineTime
from .foreign import is_a, is_column
from .native import python_scalar, python_values
from .times import fine_time_key, time_key

#: Types whose values are their own keys, and are never blank.
_SIMPLE = frozenset({int, str})


def are_own_keys(values: Iterable[object]) -> bool:
    """A quick test, which spares a look at each value for the usual types."""
    return set(map(type, values)) <= _SIMPLE


def plain(value: Any) -> Any:
    """The value as a result holds it: NumPy's numbers, strings and records become Python's."""
    if isinstance(value, np.void) and value.dtype.names:
        return tuple(plain(value[name]) for name in value.dtype.names)
    if isinstance(value, np.generic):
        is_time = value.dtype.kind in "mM"  # which Python's types cannot always hold
        return value if is_time else value.item()
    if is_a(value, "pyarrow", "Scalar"):
        return python_scalar(value)
    return value


def key_of(value: Any) -> Hashable:
    """A key that is equal, and hashes alike, exactly for the same value."""
    if type(value) in _SIMPLE:
        return value
    value = plain(value)
    if isinstance(value, tuple):
        return tuple(map(key_of, value))
    if isinstance(value, frozenset):
        return frozenset(map(key_of, value))
    if isinstance(value, datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64):
        return time_key(value)
    return fine_time_key(value) if isinstance(value, FineTime) else value


def whole_number(value: Any) -> int | None:
    """The int that is the same value, if there is one."""
    key: Any = key_of(value)
    is_number = isinstance(key, Real | Decimal)
    if is_number and abs(key) < math.inf and int(key) == key:
        return int(key)
    return None


def whole_numbers(values: Iterable[Any]) -> list[int]:
    """The distinct ints among the values, ascending."""
    return sorted({value for value in map(whole_number, values) if value is not None})


def are_same(a: Any, b: Any) -> bool:
    if is_blank(a) or is_blank(b):
        return is_blank(a) and is_blank(b)
    return key_of(a) == key_of(b)


def is_blank(value: Any) -> bool:
    """Whether it is, or holds, a mark for a missing value, such as NaN, NaT or pandas' NA."""
    if type(value) in _SIMPLE:
        return False
    if value is np.ma.masked or getattr(value, "is_valid", None) is False:  # NumPy's and Arrow's
        return True
    value = plain(value)
    if isinstance(value, tuple | frozenset):
        return any(map(is_blank, value))
    try:
        return isinstance(value, Hashable) and bool(value != value)
    except (TypeError, ArithmeticError):  # NA is neither equal nor unequal
        return True


def values_in(container: Iterable[Any]) -> Collection[Any]:
    """The values in any container, with their times intact."""
    if isinstance(container, list | tuple | range | Set):
        return container
    if is_column(container):
        values = python_values(container)
    elif hasattr(container, "__dlpack__"):  # arrays, and tensors, whose items hash by identity
        array = np.asanyarray(container)
        has_times = array.dtype.kind in "mMV"  # which `tolist` could turn into ints
        values = list(array) if has_times else array.tolist()
    else:
        values = list(container)
    return none_as_blank(values) if hasattr(container, "__array__") else values


def none_as_blank(values: Collection[Any]) -> Collection[Any]:
    """Turn each None into a blank, since in a table's column it marks a missing value."""
    if isinstance(values, range) or type(None) not in map(type, values):
        return values
    return [math.nan if value is None else value for value in values]
