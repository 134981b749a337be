"""How much of the machine other processes took while a benchmark ran."""

import time
from typing import NamedTuple

import psutil

#: An idle machine stays near 1%, and one busy process takes 50% of two cores.
NOTABLE_SHARE = 0.05


class Reading(NamedTuple):
    """Seconds. Only the differences between two readings mean anything."""

    wall: float
    #: Of all processors. Time that a hypervisor gave to other machines counts as busy.
    busy: float
    #: Of this process and of its children, such as Dask's workers and the SAT solver.
    ours: float


def read_clocks() -> Reading:
    machine = psutil.cpu_times()._asdict()
    # Linux counts a guest's time under "user" too.
    not_busy = ("idle", "iowait", "guest", "guest_nice")
    busy = sum(seconds for state, seconds in machine.items() if state not in not_busy)
    family = [psutil.Process(), *psutil.Process().children(recursive=True)]
    times = [process.cpu_times() for process in family]
    ours = sum(x.user + x.system + x.children_user + x.children_system for x in times)
    return Reading(time.monotonic(), busy, ours)


def share_of_others(before: Reading, after: Reading, *, processors: int) -> float:
    others = (after.busy - before.busy) - (after.ours - before.ours)
    available = (after.wall - before.wall) * processors
    return max(others, 0) / available
