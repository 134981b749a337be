"""Timing, memory and tables for the benchmarks."""

import ctypes
import gc
import math
import re
import time
from collections.abc import Callable, Iterable, Sequence
from numbers import Integral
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


class Figure(NamedTuple):
    """The numbers of one cell, the format string that shows them, and any target for them."""

    form: str
    values: tuple[float, ...]
    most: float | None = None
    least: float | None = None

    def __str__(self) -> str:
        shown = self.form.format(*self.values)
        if self.most is not None:
            return shown + _verdict(f"≤ {self.most:g}", is_met=max(self.values) <= self.most)
        if self.least is not None:
            return shown + _verdict(f"≥ {self.least:g}", is_met=min(self.values) >= self.least)
        return shown


def _verdict(target: str, *, is_met: bool) -> str:
    return f" ({target})" if is_met else f" (**missed** {target})"


def figure(form: str, *values: float) -> Figure:
    return Figure(form, tuple(int(x) if isinstance(x, Integral) else float(x) for x in values))


def several(form: str, values: Sequence[float]) -> Figure:
    """Ours and then the peers', as in "21 / 22"."""
    return figure(" / ".join([form] * len(values)), *values)


def ms(seconds: float) -> Figure:
    return figure("{:,.1f}" if seconds < 0.02 else "{:,.0f}", 1000 * seconds)


def at_most(value: float, *, target: float | None, digits: int = 2) -> Figure:
    return figure(f"{{:.{digits}f}}", value)._replace(most=target)


def at_least(value: float, *, target: float | None) -> Figure:
    return figure("{:,.1f}", value)._replace(least=target)


def range_over(cells: Sequence[object]) -> object:
    """One cell for the same cell of several runs: the range of its number, if that varies."""
    first = cells[0]
    if not isinstance(first, Figure) or len(first.values) > 1:
        return first
    values = [cell.values[0] for cell in cells if isinstance(cell, Figure)]
    ends = min(values), max(values)
    if first.form.format(ends[0]) == first.form.format(ends[1]):
        return first._replace(values=ends)
    return first._replace(form=f"{first.form} to {first.form}", values=ends)


def table(rows: Iterable[Row]) -> str:
    """A reStructuredText table, whose first row is the header."""
    cells = [[f"{x:,}" if isinstance(x, int) else str(x) for x in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    header, *body = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in cells)
    rule = "  ".join("=" * width for width in widths)
    return "\n".join([rule, header, rule, *body, rule]) + "\n"
