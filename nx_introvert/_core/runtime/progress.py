"""The progress bar. The work names its stages, and the bar looks at them between slices."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import SupportsInt

#: The least seconds between two looks, and the largest share of the time that they may take.
INTERVAL, SHARE = 0.1, 0.05

_COUNTED = "{desc}: {percentage:3.0f}%|{bar}| {n:,}/{total:,} {unit} [{elapsed}]"
_UNCOUNTED = "{desc} [{elapsed}]"


class _Bar:
    def __init__(self) -> None:
        from tqdm.auto import tqdm

        self.shown = tqdm(desc="reading the input", bar_format=_UNCOUNTED, dynamic_ncols=True)
        self.done: Callable[[], SupportsInt] = int
        self.due = 0.0

    def begin(self, name: str, total: int, unit: str, done: Callable[[], SupportsInt]) -> None:
        self.shown.set_description_str(name, refresh=False)
        self.shown.total, self.shown.unit, self.done = total or None, unit, done
        self.shown.bar_format = _COUNTED if total else _UNCOUNTED
        if widget := getattr(self.shown, "container", None):  # a notebook's bar has its own scale
            widget.children[1].max = total or 1

    def draw(self) -> None:
        started = time.monotonic()
        self.shown.n = min(int(self.done()), self.shown.total or 0)
        self.shown.refresh()
        self.due = started + max(INTERVAL, (time.monotonic() - started) / SHARE)


_bar: ContextVar[_Bar | None] = ContextVar("bar", default=None)


@contextmanager
def showing(progress: bool) -> Iterator[None]:
    """Show the stages of the work inside this block, if `progress` is set."""
    if not progress:
        yield
        return
    bar = _Bar()
    token = _bar.set(bar)
    try:
        yield
        bar.begin("done", 1, "", lambda: 1)
        bar.shown.bar_format = "{desc}: {percentage:3.0f}%|{bar}| [{elapsed}]"
        bar.draw()
    finally:
        _bar.reset(token)
        bar.shown.close()


def stage(name: str, total: int = 0, unit: str = "", done: Callable[[], SupportsInt] = int) -> None:
    """Begin a stage of `total` units. `done` counts them, and is called only if a bar is shown."""
    if bar := _bar.get():
        bar.begin(name, total, unit, done)
        redraw()


def redraw() -> None:
    if (bar := _bar.get()) and time.monotonic() >= bar.due:
        bar.draw()
