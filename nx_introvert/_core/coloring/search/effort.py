"""How long the search may go on: in steps, so that one seed gives one result, or in seconds."""

import hashlib
import math
import time

#: The default effort, about two seconds; and what each edge of the graph adds to it.
STEPS, STEPS_PER_EDGE = 400_000_000, 200


class Effort:
    """A step is one look at an option, a few nanoseconds. Other work is charged by that rate."""

    def __init__(
        self, steps: float, deadline: float = math.inf, whole: "Effort | None" = None
    ) -> None:
        self._given, self._steps, self._deadline, self._whole = steps, steps, deadline, whole
        self._began = time.monotonic()
        self._tried: set[bytes] = set() if whole is None else whole._tried

    @classmethod
    def of(cls, time_limit: float | None, m: int) -> "Effort":
        if time_limit is None:
            return cls(STEPS + STEPS_PER_EDGE * m)
        return cls(math.inf, time.monotonic() + time_limit)

    def part(self, steps: float) -> "Effort":
        """At most `steps` of this effort."""
        return Effort(min(steps, self._steps), self._deadline, self)

    def spend(self, steps: float) -> None:
        self._steps -= steps
        if self._whole is not None:
            self._whole.spend(steps)

    def is_new(self, attempt: bytes) -> bool:
        """Whether this is the first time; some attempts gain nothing from a second."""
        digest = hashlib.sha256(attempt).digest()
        new = digest not in self._tried
        self._tried.add(digest)
        return new

    @property
    def steps(self) -> float:
        return max(self._steps, 0) if self.seconds > 0 else 0

    @property
    def seconds(self) -> float:
        return self._deadline - time.monotonic()

    def percent(self) -> int:
        by_time = (time.monotonic() - self._began) / max(self._deadline - self._began, 1e-9)
        return int(100 * (by_time if self._given == math.inf else 1 - self._steps / self._given))
