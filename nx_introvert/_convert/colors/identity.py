"""What a colour is, and when two are the same. The solvers and the checks both ask here.

Colours are the same if Python finds them equal. Times are the exception, since their types
disagree on equality and on hashes: they are the same if they name one instant or one length of
time, and a day is its midnight.
"""

import datetime
import math
from collections.abc import Collection, Hashable, Set
from decimal import Decimal
from numbers import Real
from typing import NamedTuple

import numpy as np

from ..._types import Color, Edge, Foreign

#: Types whose values are their own keys, and are never blank.
SIMPLE = frozenset({int, str})

_ATTOSECONDS = {
    **{unit: 1000**i for i, unit in enumerate(["as", "fs", "ps", "ns", "us", "ms", "s"])},
    **{unit: 10**18 * s for unit, s in [("m", 60), ("h", 3600), ("D", 86400), ("W", 604800)]},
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
        return color if color.dtype.kind in "mM" else color.item()
    return color.as_py() if hasattr(color, "as_py") and not isinstance(color, type) else color


def color_key(color: Color) -> Hashable:
    """A key that is equal, and hashes alike, exactly for the same colour."""
    if type(color) in SIMPLE:
        return color
    color = plain(color)
    if isinstance(color, tuple):
        return tuple(map(color_key, color))
    if isinstance(color, frozenset):
        return frozenset(map(color_key, color))
    if isinstance(color, datetime.date | datetime.timedelta) and not getattr(color, "tzinfo", None):
        kind = np.datetime64 if isinstance(color, datetime.date) else np.timedelta64
        color = color.to_numpy() if hasattr(color, "to_numpy") else kind(color)  # pandas has ns
    return _time(color) if isinstance(color, np.datetime64 | np.timedelta64) else color


def _time(time: Foreign) -> _Time:
    if np.datetime_data(time.dtype)[0] in ("Y", "M"):
        time = time.astype("M8[D]" if isinstance(time, np.datetime64) else "m8[M]")
    unit, step = np.datetime_data(time.dtype)
    amount = int(time.astype(np.int64)) * step
    if unit in _ATTOSECONDS:
        return _Time(type(time), amount * _ATTOSECONDS[unit], "as")
    return _Time(type(time), amount, unit)  # months have no fixed length


def whole_number(color: Color) -> int | None:
    """The int that is the same colour, if there is one."""
    key: Foreign = color_key(color)
    is_number = isinstance(key, Real | Decimal)
    if is_number and abs(key) < math.inf and int(key) == key:
        return int(key)
    return None


def same_color(a: Color, b: Color) -> bool:
    if is_blank(a) or is_blank(b):
        return is_blank(a) and is_blank(b)
    return color_key(a) == color_key(b)


def is_blank(color: Color) -> bool:
    """Whether it is, or holds, a mark for a missing value, such as NaN, NaT or pandas' NA."""
    if type(color) in SIMPLE:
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


def colors_in(container: Foreign) -> Collection[Color]:
    """The colours in any container, with their times intact."""
    if isinstance(container, list | tuple | range | Set):
        return container
    is_column = hasattr(container, "__array__")
    if hasattr(container, "to_pylist"):
        colors = container.to_pylist()
    elif hasattr(container, "__dlpack__"):  # arrays, and tensors, whose items hash by identity
        array = np.asanyarray(container)
        colors = list(array) if array.dtype.kind in "mMV" else array.tolist()
    else:
        colors = list(container)
    return none_as_blank(colors) if is_column else colors


def none_as_blank(colors: Collection[Color]) -> Collection[Color]:
    """In a table's column, None marks a missing value."""
    if type(None) not in map(type, colors):
        return colors
    return [math.nan if color is None else color for color in colors]
