"""What a colour is, and when two are the same. The solvers and the checks both ask here.

Colours are the same if Python finds them equal. Times are the exception; see `times`.
"""

import datetime
import math
from collections.abc import Collection, Hashable, Iterable, Set
from decimal import Decimal
from numbers import Real

import numpy as np

from ..._fine_time import FineTime
from ..._types import Color, Edge
from ..foreign import is_a, is_column
from ..native import python_scalar, python_values
from ..times import fine_time_key, time_key

#: Types whose values are their own keys, and are never blank.
_SIMPLE = frozenset({int, str})


def are_own_keys(values: Iterable[object]) -> bool:
    """A quick test, which spares a look at each value for the usual types."""
    return set(map(type, values)) <= _SIMPLE


def plain(color: Color) -> Color:
    """The colour as a result holds it: NumPy's numbers, strings and records become Python's."""
    if isinstance(color, np.void) and color.dtype.names:
        return tuple(plain(color[name]) for name in color.dtype.names)
    if isinstance(color, np.generic):
        is_time = color.dtype.kind in "mM"  # which Python's types cannot always hold
        return color if is_time else color.item()
    if is_a(color, "pyarrow", "Scalar"):
        return python_scalar(color)
    return color


def color_key(color: Color) -> Hashable:
    """A key that is equal, and hashes alike, exactly for the same colour."""
    if type(color) in _SIMPLE:
        return color
    color = plain(color)
    if isinstance(color, tuple):
        return tuple(map(color_key, color))
    if isinstance(color, frozenset):
        return frozenset(map(color_key, color))
    if isinstance(color, datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64):
        return time_key(color)
    return fine_time_key(color) if isinstance(color, FineTime) else color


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
    if is_column(container):
        colors = python_values(container)
    elif hasattr(container, "__dlpack__"):  # arrays, and tensors, whose items hash by identity
        array = np.asanyarray(container)
        has_times = array.dtype.kind in "mMV"  # which `tolist` could turn into ints
        colors = list(array) if has_times else array.tolist()
    else:
        colors = list(container)
    return none_as_blank(colors) if hasattr(container, "__array__") else colors


def none_as_blank(colors: Collection[Color]) -> Collection[Color]:
    """In a table's column, None marks a missing value."""
    if isinstance(colors, range) or type(None) not in map(type, colors):
        return colors
    return [math.nan if color is None else color for color in colors]
