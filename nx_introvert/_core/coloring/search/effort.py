"""How long the search may go on: in steps, so that one seed gives one result, or in seconds.

No loop of the search may be free. So outside its kernels it has no ``while``, which a test
enforces. A loop runs over `Effort.turns`, `each` or `runs`, which charge for a turn before they
hand it out, and end when nothing is left::

    for _ in effort.turns(price=STEPS_PER_ENTRY * m):
        ...
"""

import hashlib
import itertools
import math
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

#: Roughly; it only decides whether a long attempt is begun shortly before a deadline.
STEPS_PER_SECOND = 200_000_000
#: The default effort, about two seconds; and what each edge of the graph adds to it.
DEFAULT_STEPS = 400_000_000
DEFAULT_STEPS_PER_EDGE = 200

#: What any turn of a Python loop costs, so that even one with the price 0 ends.
STEPS_PER_TURN = 4_000
#: What some dozens of NumPy calls cost, and what each edge or option in their arrays adds.
STEPS_PER_SETUP = 100_000
STEPS_PER_ENTRY = 100

#: The most steps of a kernel between two looks at the clock.
LONGEST_RUN = 2**22


class Effort:
    """A step is one look at an option, about five nanoseconds. Other work pays by that rate."""

    def __init__(
        self, steps: float, *, deadline: float = math.inf, whole: "Effort | None" = None
    ) -> None:
        self._given = steps
        self._left = steps
        self._began = time.monotonic()
        self._deadline = deadline
        self._whole = whole  #: the effort that this is a part of
        self._attempts: set[bytes] = set() if whole is None else whole._attempts

    @classmethod
    def for_search(cls, time_limit: float | None, m: int) -> "Effort":
        """The user's `time_limit`, or else the default for m edges."""
        if time_limit is None:
            return cls(DEFAULT_STEPS + DEFAULT_STEPS_PER_EDGE * m)
        return cls(math.inf, deadline=time.monotonic() + time_limit)

    @property
    def steps(self) -> float:
        """Those that are left."""
        return max(self._left, 0) if self.seconds > 0 else 0

    @property
    def seconds(self) -> float:
        """Those that are left."""
        return self._deadline - time.monotonic()

    def percent_spent(self) -> int:
        if self._given == math.inf:
            elapsed = time.monotonic() - self._began
            return int(100 * elapsed / max(self._deadline - self._began, 1e-9))
        return int(100 * (1 - self._left / max(self._given, 1)))

    def at_most(self, steps: float) -> "Effort":
        """A part of this effort. What the part spends, this effort spends too."""
        return Effort(min(steps, self._left), deadline=self._deadline, whole=self)

    def share(self, fraction: float) -> "Effort":
        """A part with this fraction of the steps left; under a time limit, of the default steps."""
        return self.at_most(fraction * (DEFAULT_STEPS if self.steps == math.inf else self.steps))

    def first_half(self) -> "Effort":
        """A part with half of the steps and half of the seconds that are left."""
        return Effort(self._left / 2, deadline=time.monotonic() + self.seconds / 2, whole=self)

    def spend(self, steps: float) -> None:
        self._left -= steps
        if self._whole is not None:
            self._whole.spend(steps)

    def buys(self, attempt: bytes, *, price: float) -> bool:
        """Pay for an attempt that cannot be cut short, unless it is too dear or was made before."""
        digest = hashlib.sha256(attempt).digest()
        if price > min(self.steps, STEPS_PER_SECOND * self.seconds) or digest in self._attempts:
            return False
        self._attempts.add(digest)
        self.spend(price)
        return True

    def each(self, items: Iterable[T], *, price: float) -> Iterator[T]:
        """The items, for as long as any effort is left."""
        for item in items:
            if not self.steps:
                return
            self.spend(STEPS_PER_TURN + price)
            yield item

    def turns(self, *, price: float) -> Iterator[int]:
        """0, 1, 2, ... for as long as any effort is left."""
        return self.each(itertools.count(), price=price)

    def runs(self, *, rate: float) -> Iterator[int]:
        """The steps, already paid, for each call of a kernel that goes on where it stopped.

        Each of them costs `rate` of ours. They start few, since a call that ends early has paid for
        them all.
        """
        length = STEPS_PER_TURN
        for _ in self.turns(price=0):
            steps = int(min(length, self.steps / rate + 1))
            self.spend(rate * steps)
            yield steps
            length = min(length + length // 2, LONGEST_RUN)
