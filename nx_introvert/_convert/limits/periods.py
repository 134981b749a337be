"""The periods of a colour, by the ``per`` of a limit."""

from collections.abc import Sequence
from typing import Any

from ..._core.runtime.slices import in_slices
from ..._types import Color
from ..colors.lists import MAX_WRITTEN_OUT
from ..values.identity import key_of
from ..values.warn import warn
from .groups import several
from .limit import Limit


def periods_of(limit: Limit, colors: list[Color]) -> list[Sequence[Any]]:
    """Return the periods of each colour. They are hashable, and may repeat."""
    if limit.per is None:
        return [[color] for color in colors]
    given = _called(limit, colors) if callable(limit.per) else _looked_up(limit, colors)
    if len(colors) > 1 and all(map(_looks_like_a_window, colors, given)):
        warn(
            f"per of {limit!r} gives tuples such as {given[0]!r}, each of which is one period; "
            "for a sliding window give a list"
        )
    ranges = [own[: MAX_WRITTEN_OUT + 1] for own in given if isinstance(own, range)]
    if sum(map(len, ranges)) > MAX_WRITTEN_OUT:
        raise ValueError(
            f"per of {limit!r} gives more than {MAX_WRITTEN_OUT:,} periods to be written out"
        )
    periods = list(map(several, in_slices(given, len(given))))
    for color, own in zip(colors, periods):
        try:
            hash(tuple(own))
        except TypeError:
            raise TypeError(
                f"per of {limit!r} gives the colour {color!r} a period that is not hashable"
            ) from None
    return periods


def _looks_like_a_window(color: Color, period: object) -> bool:
    if not isinstance(period, tuple) or set(map(type, period)) != {type(color)}:
        return False
    return color in period and len(set(period)) > 1


def _called(limit: Limit, colors: list[Color]) -> list[object]:
    per: Any = limit.per
    given = []
    for color in in_slices(colors, len(colors)):
        try:
            given.append(per(color))
        except Exception as error:
            raise ValueError(
                f"per of {limit!r} fails for the colour {color!r}: {error!r}"
            ) from error
    return given


def _looked_up(limit: Limit, colors: list[Color]) -> list[object]:
    per: Any = limit.per
    period_of = {key_of(color): period for color, period in per.items()}
    if len(period_of) < len(per):
        raise ValueError(f"per of {limit!r} names a colour twice; give it a list of its periods")
    for color in colors:
        if key_of(color) not in period_of:
            raise ValueError(
                f"per of {limit!r} lacks the colour {color!r}; map it to None if it is in no period"
            )
    return [period_of[key_of(color)] for color in colors]
