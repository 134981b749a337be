"""The progress bar. The work names its stages, and the bar looks at them between slices.

For example, ``stage("placing", n, "nodes", lambda: np.count_nonzero(side))``.
"""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import SupportsInt

#: The least time between two looks, which is about what an eye can follow.
INTERVAL_SECONDS = 0.1
#: A look may count a whole array, so the looks are spaced to take at most this share of the time.
SHARE_OF_TIME = 0.05

_COUNTED = "{desc}: {percentage:3.0f}%|{bar}| {n:,}/{total:,} {unit} [{elapsed}]"
_UNCOUNTED = "{desc} [{elapsed}]"
_FINISHED = "{desc}: {percentage:3.0f}%|{bar}| [{elapsed}]"

#: Says how many units of a stage are done.
Counter = Callable[[], SupportsInt]


def _nothing_done() -> int:
    return 0


class _Bar:
    def __init__(self) -> None:
        from tqdm.auto import tqdm  # only now, as it is slow to import

        self.shown = tqdm(desc="reading the input", bar_format=_UNCOUNTED, dynamic_ncols=True)
        self.count_done: Counter = _nothing_done
        self.next_look = 0.0

    def begin(self, name: str, total: int, unit: str, count_done: Counter) -> None:
        self.count_done = count_done
        self.shown.set_description_str(name, refresh=False)
        self.shown.total = total or None
        self.shown.unit = unit
        self.shown.bar_format = _COUNTED if total else _UNCOUNTED
        widget = getattr(self.shown, "container", None)
        if widget:  # a notebook's bar has its own scale
            widget.children[1].max = total or 1

    def draw(self) -> None:
        started = time.monotonic()
        self.shown.n = min(int(self.count_done()), self.shown.total or 0)
        self.shown.refresh()
        taken = time.monotonic() - started
        self.next_look = started + max(INTERVAL_SECONDS, taken / SHARE_OF_TIME)

    def finish(self) -> None:
        self.begin("done", 1, "", lambda: 1)
        self.shown.bar_format = _FINISHED
        self.draw()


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
        bar.finish()
    finally:
        _bar.reset(token)
        bar.shown.close()


def stage(name: str, total: int = 0, unit: str = "", count_done: Counter = _nothing_done) -> None:
    """Begin a stage of `total` units. `count_done` is called only if a bar is shown."""
    bar = _bar.get()
    if bar is not None:
        bar.begin(name, total, unit, count_done)
        redraw()


def write(line: str) -> None:
    """Print a line on stderr, above the bar if there is one."""
    bar = _bar.get()
    if bar is None:
        print(line, file=sys.stderr)
    else:
        bar.shown.write(line, file=sys.stderr)


def redraw() -> None:
    bar = _bar.get()
    if bar is not None and time.monotonic() >= bar.next_look:
        bar.draw()
