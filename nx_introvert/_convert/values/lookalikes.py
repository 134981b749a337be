"""Values that are distinct, but were probably not meant so.

Some only look alike, as "Tue" and " tue", or 7 and "7". Others join several, as "Lab/Gym" beside
"Lab". This is the one rule for the ends in a table, for colours, for groups and for periods.
"""

import datetime
import re
import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from itertools import islice
from typing import Any

from .identity import are_same, plain
from .times import on_the_clock
from .warn import warn

HOW_TO_SPLIT = (
    "text must be split into a list first, with str.split, or with ast.literal_eval if it is "
    "written as one"
)

#: Only these can look like another value of their own type.
_SPELLED_IN_MANY_WAYS = (str, tuple, datetime.datetime, datetime.time)
#: What word processors put for an apostrophe and for a hyphen, and what cannot be seen.
_TYPOGRAPHY = {"'": "[‘’ʼ´]", "-": "[\u2010-\u2015\u2212]", "": "[\u00ad\u200b\u2060\ufeff]"}
#: "7 a" looks like "7a", but "1 12" does not look like "11 2".
_NEEDLESS_SPACE = re.compile(r" (?:(?!\d)|(?<!\d ))")
#: A whole number as a spreadsheet may save it, between the NULs that part the texts.
_WITH_POINT = re.compile(r"(\0-?\d+)\.0+(?=\0)")

_JOINERS = ",;|\n+/&"
_PARTS = re.compile(f"[{_JOINERS}]")
#: "R&D" and "N/A" are names, though their letters may be names too.
_ABBREVIATION = re.compile(r"\w\w?[+/&]\w\b|\w[+/&]\w+")
#: Only this many texts with a joiner are looked at.
_MOST_JOINED = 1000


def warn_of_lookalikes(values: Sequence[Any], noun: str, *, beside: Iterable[Any] = ()) -> None:
    """The `values` are distinct, or nearly so. The warning calls them by the plural `noun`.

    A text may also join some of the names `beside` them.
    """
    kinds = set(map(type, values))
    if len(kinds) < 2 and not any(issubclass(kind, _SPELLED_IN_MANY_WAYS) for kind in kinds):
        return
    texts = values if kinds == {str} else [x for x in values if isinstance(x, str)]
    whole = "\0".join(texts)  # one long string is far quicker to search than each
    if any(joiner in whole for joiner in _JOINERS):
        _warn_if_joined(texts, noun, beside)
    if kinds != {str} or _may_look_alike(whole, len(texts)):
        _warn_if_alike(values, noun)


def _warn_if_joined(texts: Sequence[str], noun: str, beside: Iterable[Any]) -> None:
    """Warn of a text whose parts also stand alone.

    Where a missed name is a double booking, one such part is enough. That is so for groups, and
    for nodes unless joiners are the rule among them, as among paths.
    """
    joined = list(islice(filter(_PARTS.search, texts), _MOST_JOINED))
    most_are_joined = len(joined) >= min(len(texts) // 2 + 2, _MOST_JOINED)  # by a clear margin
    if most_are_joined and len(texts) > 10 * _MOST_JOINED:
        return
    one_is_enough = noun == "groups" or (noun == "nodes" and not most_are_joined)
    names = {*texts, *beside}
    for text in joined:
        parts = list(filter(None, (part.strip(" \r'\"[]") for part in _PARTS.split(text))))
        alone = [part for part in parts if part in names]
        needed = 1 if one_is_enough and not _ABBREVIATION.fullmatch(text) else len(parts)
        if len(parts) > 1 and len(alone) >= needed:
            warn(
                f"{text!r} is read as one {noun.removesuffix('s')}, though {alone[0]!r} also "
                f"stands alone; {HOW_TO_SPLIT}"
            )
            return


def _warn_if_alike(values: Sequence[Any], noun: str) -> None:
    first_with: dict[Hashable, Any] = {}
    for value in values:
        first = first_with.setdefault(_look(value), value)
        if first is not value and _differ_only_in_form(first, value):
            both = f"{first!r} and {value!r}"
            if not unicodedata.is_normalized("NFC", both):  # then they would print alike
                both = f"{first!a} and {value!a}"
            warn(
                f"the {noun} {both} differ only in spaces, case, Unicode form, punctuation, "
                "type or time zone. They are taken as two; if they are one, spell them alike"
            )
            return


def _may_look_alike(whole: str, count: int) -> bool:
    """`whole` is `count` texts joined by NULs. False means that no two of them look alike."""
    folded = _folded(whole)
    return folded != whole and len(set(folded.split("\0"))) != count


def _look(value: Any) -> Hashable:
    """What a reader sees of it."""
    value = plain(value)
    if isinstance(value, tuple):
        return tuple(map(_look, value))
    return _folded(str(on_the_clock(value)))


def _folded(text: str) -> str:
    if not text.isascii():
        for typed, pattern in _TYPOGRAPHY.items():
            text = re.sub(pattern, typed, text)
        text = unicodedata.normalize("NFKC", text)
    text = _NEEDLESS_SPACE.sub("", " ".join(text.split())).casefold()
    if "." in text:
        text = _WITH_POINT.sub(r"\1", f"\0{text}\0").replace(".\0", "\0")[1:-1]
    return text


def _differ_only_in_form(a: Any, b: Any) -> bool:
    """Whether two look-alikes may be meant as one. 9:00 in two zones is plainly two."""
    a, b = plain(a), plain(b)
    if are_same(a, b):
        return False
    if isinstance(a, tuple):
        return all(are_same(x, y) or _differ_only_in_form(x, y) for x, y in zip(a, b))
    zones = [getattr(value, "tzinfo", None) is not None for value in (a, b)]
    if any(zones):
        return not all(zones)
    return isinstance(a, str) or type(a) is not type(b)
