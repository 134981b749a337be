"""When compiling a kernel pays. This is the problem of renting or buying.

A kernel is interpreted until that has cost, or is about to cost, what compiling it would. So a run
takes at most about twice as long as the better of never compiling and compiling at once. All
prices are in seconds on a machine of today; on another they are off alike, which matters little.
"""

#: Compiling a kernel costs the first, and the second for each byte of its bytecode. That is on
#: the high side, so that a job which would soon have ended does not stop to compile.
COMPILING = 0.07
COMPILING_PER_BYTE = 0.0006
#: Loading it from the cache.
LOADING = 0.01
#: Starting Numba costs so much more, once in a process: for the first kernel that is loaded...
STARTING_TO_LOAD = 0.3
#: ...or compiled.
STARTING_TO_COMPILE = 1.0
#: Interpreting the simplest pass over an array, for each entry.
INTERPRETING_PER_ENTRY = 0.5e-6


class Account:
    """What interpreting one kernel has cost so far, against the price of its machine code."""

    #: Shared by all kernels. What one has cost beyond its own price goes towards starting Numba.
    paid_for_starting = 0.0

    def __init__(self, bytecode_size: int, *, is_cached: bool) -> None:
        self.is_cached = is_cached
        self._unpaid = LOADING if is_cached else COMPILING + COMPILING_PER_BYTE * bytecode_size
        self._starting = STARTING_TO_LOAD if is_cached else STARTING_TO_COMPILE

    def seconds_left(self, entries: float) -> float:
        """Return how long a pass over so many entries may be interpreted; 0 if not at all."""
        left = self._unpaid + max(self._starting - Account.paid_for_starting, 0)
        return left if INTERPRETING_PER_ENTRY * entries < left else 0

    def pay(self, seconds: float) -> None:
        own = min(seconds, self._unpaid)
        self._unpaid -= own
        Account.paid_for_starting += seconds - own

    def numba_has_started(self) -> None:
        """Note that no other kernel has to pay for that start again."""
        Account.paid_for_starting = max(Account.paid_for_starting, self._starting)
