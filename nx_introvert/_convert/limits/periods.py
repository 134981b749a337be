"""The periods of a colour, by the ``per`` of a limit."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Any

from ..._types import Color, LimitLike
from ..colors.lists import MAX_WRITTEN_OUT
from ..values.identity import key_of
from ..values.warn import warn
from .groups import several

#: So many colours tell whether tuples were meant as sliding windows.
_SAMPLE = 1000


def periods_of(limit: LimitLike, colors: list[Color]) -> Iterator[Sequence[Any]]:
    """Yield the periods of each colour. They are hashable, and may repeat."""
    if limit.per is None:
        yield from ([color] for color in colors)
        return
    given = _called(limit, colors) if callable(limit.per) else iter(_looked_up(limit, colors))
    sample = list(islice(given, _SAMPLE))
    if len(colors) > 1 and all(map(_looks_like_a_window, colors, sample)):
        warn(
            f"per of {limit!r} gives tuples such as {sample[0]!r}, each of which is one period; "
            "for a sliding window give a list"
        )
    for color, entry in zip(colors, chain(sample, given)):
        periods = several(entry)
        if len(periods[: MAX_WRITTEN_OUT + 1]) * len(colors) > MAX_WRITTEN_OUT:
            raise ValueError(
                f"per of {limit!r} puts the colour {color!r} into so many periods that more than "
                f"{MAX_WRITTEN_OUT:,} would have to be written out"
            )
        try:
            if not isinstance(periods, range):
                hash(tuple(periods))
        except TypeError:
            raise TypeError(
                f"per of {limit!r} gives the colour {color!r} a period that is not hashable"
            ) from None
        yield periods


def _looks_like_a_window(color: Color, period: object) -> bool:
    if not isinstance(period, tuple) or set(map(type, period)) != {type(color)}:
        return False
    return color in period and len(set(period)) > 1


def _called(limit: LimitLike, colors: list[Color]) -> Iterator[object]:
    per: Any = limit.per
    for color in colors:
        try:
            periods = per(color)
        except Exception as error:
            raise ValueError(
                f"per of {limit!r} fails for the colour {color!r}: {error!r}"
            ) from error
        yield periods


def _looked_up(limit: LimitLike, colors: list[Color]) -> list[object]:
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
