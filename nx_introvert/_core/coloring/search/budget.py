"""How long the search may go on: in steps, so that one seed gives one result, or in seconds.

No loop of the search may be free. So outside the kernels a loop runs over `Budget.turns` or `runs`,
which charge for a turn before they hand it out, and end when nothing is left::

    for _ in budget.turns(price=price_of(problem)):
        ...
"""

import hashlib
import itertools
import math
import time
from collections.abc import Iterator
from functools import cached_property

from ..state.problem import Problem

#: Roughly; it only decides whether a long attempt is begun shortly before a deadline.
STEPS_PER_SECOND = 200_000_000
#: The default budget, two to five seconds; and what each edge of the graph adds to it.
DEFAULT_STEPS = 400_000_000
DEFAULT_STEPS_PER_EDGE = 200

#: What any turn of a Python loop costs, so that even one with the price 0 ends.
STEPS_PER_TURN = 4_000
#: What some dozens of NumPy calls cost, and what each edge or option in their arrays adds.
STEPS_PER_SETUP = 100_000
STEPS_PER_ENTRY = 100
#: Beyond so many entries a random walk waits for memory, and slows as the root of their number.
CACHED_ENTRIES = 30_000

#: The most steps of a kernel between two looks at the clock.
LONGEST_RUN = 2**22
#: What a repair gets even when the time is up, so that an easy one still changes few edges.
LEAST_STEPS = LONGEST_RUN


def price_of(problem: Problem) -> int:
    """The steps that it takes to cut out a problem of this size, or to set up its tables."""
    in_limits = sum(len(limit.group_capacity) + limit.periods.size for limit in problem.limits)
    return STEPS_PER_SETUP + STEPS_PER_ENTRY * problem.m + in_limits


def slowdown(entries: int) -> float:
    """What one step of a random walk over so many entries costs."""
    return max(entries / CACHED_ENTRIES, 1) ** 0.5


class Budget:
    """A step is one look at an option, about five nanoseconds. Other work pays by that rate."""

    def __init__(
        self,
        steps: float,
        *,
        seconds: float = math.inf,
        least: float = 0,
        whole: "Budget | None" = None,
    ) -> None:
        self.spent = 0.0
        self._steps = steps
        self._seconds = seconds
        self._least = least  #: the steps that it grants even when the time is up
        self._whole = whole  #: the budget that this is a part of
        self._attempts: set[bytes] = set() if whole is None else whole._attempts

    @classmethod
    def for_search(cls, time_limit: float | None, m: int) -> "Budget":
        """The user's `time_limit`, or else the default for m edges."""
        if time_limit is None:
            return cls(DEFAULT_STEPS + DEFAULT_STEPS_PER_EDGE * m)
        return cls(math.inf, seconds=time_limit)

    @cached_property
    def _began(self) -> float:
        """The clock starts when it is first read, so the work before the search does not count."""
        return time.monotonic()

    @property
    def seconds_left(self) -> float:
        if self._whole is not None:
            return self._whole.seconds_left
        return self._began + self._seconds - time.monotonic()

    @property
    def steps(self) -> float:
        """The steps that are left."""
        granted = self._steps if self.seconds_left > 0 else min(self._least, self._steps)
        return max(granted - self.spent, 0)

    @property
    def steps_in_time(self) -> float:
        """Those of them that can probably be taken before the time is up."""
        return min(self.steps, max(STEPS_PER_SECOND * self.seconds_left, self._least - self.spent))

    def percent_spent(self) -> int:
        if self._steps < math.inf:
            return int(100 * self.spent / max(self._steps, 1))
        if self._whole is not None:
            return self._whole.percent_spent()
        return int(100 * (time.monotonic() - self._began) / max(self._seconds, 1e-9))

    def at_most(self, steps: float) -> "Budget":
        """A part of this budget. What the part spends, this budget spends too."""
        return Budget(min(steps, self.steps), whole=self)

    def share(self, fraction: float) -> "Budget":
        """A part with this fraction of the steps left; under a time limit, of the default steps."""
        return self.at_most(fraction * (DEFAULT_STEPS if self.steps == math.inf else self.steps))

    def beside(self, steps: float, *, share_of_time: float = 1) -> "Budget":
        """A budget with steps of its own, which ends within this one's time, or after one run."""
        own = Budget(steps, seconds=share_of_time * self.seconds_left, least=LEAST_STEPS)
        own._began = time.monotonic()
        return own

    def spend(self, steps: float) -> None:
        self.spent += steps
        if self._whole is not None:
            self._whole.spend(steps)

    def buys(self, attempt: bytes, *, price: float) -> bool:
        """Pay for an attempt that cannot be cut short, unless it is too dear or was made before."""
        digest = hashlib.sha256(attempt).digest()
        if price > self.steps_in_time or digest in self._attempts:
            return False
        self._attempts.add(digest)
        self.spend(price)
        return True

    def turns(self, *, price: float) -> Iterator[int]:
        """0, 1, 2, ... for as long as any steps are left."""
        for turn in itertools.count():
            if not self.steps:
                return
            self.spend(STEPS_PER_TURN + price)
            yield turn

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
