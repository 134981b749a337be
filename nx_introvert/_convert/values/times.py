"""Times, whose types disagree on equality, on hashes and on how finely they count.

Two are the same if they name one instant, one length of time or one time of day. A day is its
midnight, and an instant with a zone is never the same as one without. Times of day have no date to
fix a zone's offset, and compare as in Python.
"""

import datetime
from typing import Any, NamedTuple

import numpy as np

from ..._fine_time import FineTime, PythonTime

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
_MICROSECOND = datetime.timedelta(microseconds=1)


class TimeKey(NamedTuple):
    kind: type  #: datetime64 or timedelta64; or datetime, for an instant with a zone
    amount: int
    unit: str


def time_key(time: datetime.date | datetime.timedelta | np.datetime64 | np.timedelta64) -> TimeKey:
    """A key that is equal, and hashes alike, exactly for the same time."""
    if isinstance(time, np.datetime64 | np.timedelta64):
        return _numpy_key(time)
    if isinstance(time, datetime.datetime) and time.tzinfo is not None:
        return _zoned_key(time)
    if hasattr(time, "to_numpy"):  # pandas' times have nanoseconds, which this keeps
        return _numpy_key(time.to_numpy())
    if isinstance(time, datetime.timedelta):  # which may be too long for NumPy
        return TimeKey(np.timedelta64, time // _MICROSECOND * _ATTOSECONDS["us"], "as")
    return _numpy_key(np.datetime64(time))


def _numpy_key(time: np.datetime64 | np.timedelta64) -> TimeKey:
    unit, _ = np.datetime_data(time.dtype)
    if unit in ("Y", "M"):  # an instant is then a day, while a length stays in months
        time = time.astype("M8[D]" if isinstance(time, np.datetime64) else "m8[M]")
    unit, step = np.datetime_data(time.dtype)
    amount = int(time.astype(np.int64)) * step
    if unit in _ATTOSECONDS:
        return TimeKey(type(time), amount * _ATTOSECONDS[unit], "as")
    return TimeKey(type(time), amount, unit)


def _zoned_key(time: datetime.datetime) -> TimeKey:
    local = time_key(time.replace(tzinfo=None))
    offset = time.utcoffset()
    if offset is None:
        return local
    return TimeKey(datetime.datetime, local.amount - time_key(offset).amount, "as")


def fine_time_key(time: FineTime) -> object:
    if isinstance(time.coarse, datetime.time):
        return time
    key = time_key(time.coarse)
    return key._replace(amount=key.amount + time.nanoseconds * _ATTOSECONDS["ns"])


def is_ambiguous(value: object) -> bool:
    """Whether it is, or holds, a time in the hour that its zone repeats or skips.

    Python finds the two instants with that reading of the clock equal, and each of them unequal to
    itself in any other zone.
    """
    if isinstance(value, tuple | frozenset):
        return any(map(is_ambiguous, value))
    if isinstance(value, FineTime):
        return is_ambiguous(value.coarse)
    if not isinstance(value, datetime.datetime) or value.tzinfo is None:
        return False
    return value.replace(fold=0).utcoffset() != value.replace(fold=1).utcoffset()


def unambiguous(value: Any) -> Any:
    """Put a fixed offset in the place of a time's zone, so that Python compares its instant."""
    if not is_ambiguous(value):
        return value
    if isinstance(value, tuple):
        return tuple(map(unambiguous, value))
    if isinstance(value, frozenset):
        return frozenset(map(unambiguous, value))
    if isinstance(value, FineTime):
        return FineTime(unambiguous(value.coarse), value.nanoseconds)
    return value.replace(tzinfo=datetime.timezone(value.utcoffset()))


def with_nanoseconds(coarse: PythonTime, nanoseconds: int) -> object:
    """The time that is so much later, in the best-known type that holds it."""
    if not nanoseconds:
        return coarse
    if isinstance(coarse, datetime.time) or getattr(coarse, "tzinfo", None) is not None:
        return FineTime(coarse, nanoseconds)
    key = time_key(coarse)
    return key.kind(key.amount // _ATTOSECONDS["ns"] + nanoseconds, "ns")


def split_nanoseconds(value: Any) -> tuple[object, int]:
    """The inverse of `with_nanoseconds`, for any value. What is finer than those is lost."""
    if isinstance(value, FineTime):
        return value.coarse, value.nanoseconds
    if isinstance(value, np.datetime64 | np.timedelta64):
        coarse = value.astype(f"{value.dtype.kind}8[us]").item()
    elif hasattr(value, "to_pydatetime"):  # pandas' Timestamp
        coarse = value.to_pydatetime(warn=False)
    elif hasattr(value, "to_pytimedelta"):
        coarse = datetime.timedelta(value.days, value.seconds, value.microseconds)
    else:
        return value, 0
    return coarse, time_key(value).amount // _ATTOSECONDS["ns"] % 1000


def on_the_clock(value: object) -> object:
    """A time as its clock shows it, without a zone; a midnight as its date. All else stays."""
    coarse, nanoseconds = split_nanoseconds(value)
    if not isinstance(coarse, datetime.datetime | datetime.time):
        return value
    naive = coarse.replace(tzinfo=None)
    if isinstance(naive, datetime.datetime) and naive.time() == datetime.time() and not nanoseconds:
        return naive.date()
    return with_nanoseconds(naive, nanoseconds)
