"""A time that no type of Python or NumPy can hold. Results may, so pickles name this file."""

import datetime
from dataclasses import dataclass
from typing import TypeAlias

#: Python's own times, which count microseconds.
PythonTime: TypeAlias = datetime.date | datetime.time | datetime.timedelta


@dataclass(frozen=True)
class FineTime:
    """A time of day, or an instant with a zone, to the nanosecond."""

    coarse: PythonTime
    nanoseconds: int  #: after `coarse`, from 1 to 999

    def __repr__(self) -> str:
        return f"<{self.coarse} and {self.nanoseconds} ns>"
