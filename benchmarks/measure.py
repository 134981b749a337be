"""Timing, memory and tables for the benchmarks."""

import ctypes
import gc
import math
import re
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

Row = Sequence[object]
FIGURES = Path(__file__).parents[1] / "docs/figures"


class Run(NamedTuple):
    seconds: float
    megabytes: float
    result: Any


def status(field: str) -> float:
    return int(re.findall(rf"{field}:\s+(\d+)", Path("/proc/self/status").read_text())[0]) * 1024


def once(function: Callable[[], Any]) -> Run:
    """Memory is the rise in the peak resident size, result included; NaN off Linux."""
    gc.collect()
    try:
        ctypes.CDLL("libc.so.6").malloc_trim(0)
        Path("/proc/self/clear_refs").write_text("5")
        before = status("VmRSS")
    except OSError:
        before = math.nan
    started = time.perf_counter()
    result = function()
    seconds = time.perf_counter() - started
    peak = before if math.isnan(before) else status("VmHWM")
    return Run(seconds, (peak - before) / 1e6, result)


def side_by_side(*functions: Callable[[], Any], repeats: int = 7, budget: float = 8) -> list[Run]:
    """The best time of each after a warm-up, taking turns so that noise hits all alike.

    A function is repeated until it has used `budget` seconds.
    """
    times: list[list[float]] = [[] for _ in functions]
    for _ in range(repeats + 1):
        for function, own in zip(functions, times):
            if not own or sum(own[1:]) + own[-1] < budget:
                started = time.perf_counter()
                result = function()
                own.append(time.perf_counter() - started)
                del result  # freeing it is not part of the time
    runs = [once(function) for function in functions]
    return [run._replace(seconds=min(run.seconds, *own)) for run, own in zip(runs, times)]


def require(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"wrong result: {what}")


def ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{int(seconds < 0.02)}f}"


def at_most(value: float, *, target: float | None, digits: int = 2) -> str:
    return _verdict(f"{value:.{digits}f}", "≤", target, value <= (target or 0))


def at_least(value: float, *, target: float | None) -> str:
    return _verdict(f"{value:,.1f}", "≥", target, value >= (target or 0))


def _verdict(shown: str, sign: str, target: float | None, met: bool) -> str:
    if target is None:
        return shown
    return f"{shown} ({sign} {target:g})" if met else f"{shown} (**missed** {sign} {target:g})"


def table(rows: Iterable[Row]) -> str:
    """A reStructuredText table, whose first row is the header."""
    cells = [list(map(str, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    header, *body = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
    rule = "  ".join("=" * width for width in widths)
    return "\n".join([rule, header, rule, *body, rule]) + "\n"
