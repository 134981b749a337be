"""What a colour is, and when two are the same. The solvers and the checks both ask here.

Colours are the same if Python finds them equal. Times are the exception, since their types
disagree on equality and on hashes: they are the same if they name one instant or one length of
time, and a day is its midnight.
"""

import datetime
import math
from collections.abc import Collection, Hashable, Iterable, Set
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np

from ..._types import Color, Edge

#: Types whose values are their own keys, and are never blank.
_SIMPLE = frozenset({int, str})

#: NumPy's units of a fixed length, in its smallest.
_SECOND = 10**18
_ATTOSECONDS = {
    "as": 1,
    "fs": 10**3,
    "ps": 10**6,
    "ns": 10**9,
    "us": 10**12,
    "ms": 10**15,
    "s": _SECOND,
    "m": 60 * _SECOND,
    "h": 3_600 * _SECOND,
    "D": 86_400 * _SECOND,
    "W": 604_800 * _SECOND,
}


class _Time(NamedTuple):
    kind: type  #: datetime64 or timedelta64
    amount: int
    unit: str


def plain(color: Color) -> Color:
    """The colour as a result holds it: NumPy's numbers, strings and records become Python's."""
    if isinstance(color, np.void) and color.dtype.names:
        return tuple(plain(color[name]) for name in color.dtype.names)
    if isinstance(color, np.generic):
        is_time = color.dtype.kind in "mM"  # which Python's types cannot always hold
        return color if is_time else color.item()
    is_arrow_scalar = hasattr(color, "as_py") and not isinstance(color, type)
    return color.as_py() if is_arrow_scalar else color


def color_key(color: Color) -> Hashable:
    """A key that is equal, and hashes alike, exactly for the same colour."""
    if type(color) in _SIMPLE:
        return color
    color = plain(color)
    if isinstance(color, tuple):
        return tuple(map(color_key, color))
    if isinstance(color, frozenset):
        return frozenset(map(color_key, color))
    if isinstance(color, np.datetime64 | np.timedelta64):
        return _time(color)
    if isinstance(color, datetime.date | datetime.timedelta) and not getattr(color, "tzinfo", None):
        return _time(_as_numpy_time(color))
    return color


def _as_numpy_time(time: datetime.date | datetime.timedelta) -> np.datetime64 | np.timedelta64:
    if hasattr(time, "to_numpy"):  # pandas' times have nanoseconds, which this keeps
        return time.to_numpy()
    return np.datetime64(time) if isinstance(time, datetime.date) else np.timedelta64(time)


def _time(time: np.datetime64 | np.timedelta64) -> _Time:
    unit, _ = np.datetime_data(time.dtype)
    if unit in ("Y", "M"):  # an instant is then a day, while a length stays in months
        time = time.astype("M8[D]" if isinstance(time, np.datetime64) else "m8[M]")
    unit, step = np.datetime_data(time.dtype)
    amount = int(time.astype(np.int64)) * step
    if unit in _ATTOSECONDS:
        return _Time(type(time), amount * _ATTOSECONDS[unit], "as")
    return _Time(type(time), amount, unit)


def whole_number(color: Color) -> int | None:
    """The int that is the same colour, if there is one."""
    key: Color = color_key(color)
    is_number = isinstance(key, Real | Decimal)
    if is_number and abs(key) < math.inf and int(key) == key:
        return int(key)
    return None


def whole_numbers(colors: Iterable[Color]) -> list[int]:
    """The distinct ints among the colours, ascending."""
    return sorted({value for value in map(whole_number, colors) if value is not None})


def same_color(a: Color, b: Color) -> bool:
    if is_blank(a) or is_blank(b):
        return is_blank(a) and is_blank(b)
    return color_key(a) == color_key(b)


def is_blank(color: Color) -> bool:
    """Whether it is, or holds, a mark for a missing value, such as NaN, NaT or pandas' NA."""
    if type(color) in _SIMPLE:
        return False
    if color is np.ma.masked or getattr(color, "is_valid", None) is False:  # NumPy's and Arrow's
        return True
    color = plain(color)
    if isinstance(color, tuple | frozenset):
        return any(map(is_blank, color))
    try:
        return isinstance(color, Hashable) and bool(color != color)
    except (TypeError, ArithmeticError):  # NA is neither equal nor unequal
        return True


def blank_error(edge: Edge, blank: Color) -> ValueError:
    return ValueError(
        f"the list of edge {edge!r} holds {blank!r}, which marks a missing value and is no "
        "colour; drop the blanks first, for example with pandas' dropna()"
    )


def colors_in(container: Iterable[Color]) -> Collection[Color]:
    """The colours in any container, with their times intact."""
    if isinstance(container, list | tuple | range | Set):
        return container
    is_column = hasattr(container, "__array__")
    if hasattr(container, "to_pylist"):  # Arrow's
        colors = container.to_pylist()
    elif hasattr(container, "__dlpack__"):  # arrays, and tensors, whose items hash by identity
        array = np.asanyarray(container)
        has_times = array.dtype.kind in "mMV"  # which `tolist` could turn into ints
        colors = list(array) if has_times else array.tolist()
    else:
        colors = list(container)
    return none_as_blank(colors) if is_column else colors


def none_as_blank(colors: Collection[Color]) -> Collection[Color]:
    """In a table's column, None marks a missing value."""
    if isinstance(colors, range) or type(None) not in map(type, colors):
        return colors
    return [math.nan if color is None else color for color in colors]
