"""Values that are distinct, but were probably meant as one: "Tue" and " tue", or 7 and "7"."""

import datetime
import re
import unicodedata
from collections.abc import Hashable, Sequence
from typing import Any

from .identity import are_same, plain
from .times import on_the_clock
from .warn import warn

#: Only these can look like another value of their own type.
_SPELLED_IN_MANY_WAYS = (str, tuple, datetime.datetime, datetime.time)
_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff]")
#: "7 a" looks like "7a", but "1 12" does not look like "11 2".
_NEEDLESS_SPACE = re.compile(r" (?:(?!\d)|(?<!\d ))")


def warn_of_lookalikes(values: Sequence[Any], noun: str) -> None:
    """The `values` are distinct, or nearly so. The warning calls them by the plural `noun`."""
    first_with: dict[Hashable, Any] = {}
    for value in values if _may_look_alike(values) else ():
        first = first_with.setdefault(_look(value), value)
        if first is not value and _differ_only_in_form(first, value):
            both = f"{first!r} and {value!r}"
            if not unicodedata.is_normalized("NFC", both):  # then they would print alike
                both = f"{first!a} and {value!a}"
            warn(
                f"the {noun} {both} differ only in spaces, case, Unicode form, "
                "type or time zone. They are taken as two; if they are one, spell them alike"
            )
            return


def _may_look_alike(values: Sequence[Any]) -> bool:
    """A quick test, which clears most input without a step for each value."""
    kinds = set(map(type, values))
    if kinds != {str}:
        return len(kinds) > 1 or any(issubclass(kind, _SPELLED_IN_MANY_WAYS) for kind in kinds)
    text = "\0".join(values)  # one long string is far quicker to fold than each
    folded = _folded(text)
    return folded != text and len(set(folded.split("\0"))) != len(values)


def _look(value: Any) -> Hashable:
    """What a reader sees of it."""
    value = plain(value)
    if isinstance(value, tuple):
        return tuple(map(_look, value))
    text = str(on_the_clock(value))
    return _folded(text.removesuffix(".0") if isinstance(value, float) else text)


def _folded(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _INVISIBLE.sub("", text))
    return _NEEDLESS_SPACE.sub("", " ".join(text.split())).casefold()


def _differ_only_in_form(a: Any, b: Any) -> bool:
    """Whether two values that look alike may be meant as one.

    Some are plainly two, as 9:00 in two zones.
    """
    a, b = plain(a), plain(b)
    if are_same(a, b):
        return False
    if isinstance(a, tuple):
        return all(are_same(x, y) or _differ_only_in_form(x, y) for x, y in zip(a, b))
    zones = [getattr(value, "tzinfo", None) is not None for value in (a, b)]
    if any(zones):
        return not all(zones)
    return isinstance(a, str) or type(a) is not type(b)
