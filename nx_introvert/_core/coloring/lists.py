"""List assignments, in which edges may share a list, and a range of colours takes no room."""

from typing import NamedTuple

import numpy as np

from ..graph import Array
from ..runtime.jit import helper


class Lists(NamedTuple):
    """Edge e has the list r = ``row[e]``, at the positions ``start[r]:stop[r]``, ascending.

    The positions run through `colors`, and then on through the colours 0, 1, 2, ...
    """

    row: Array
    start: Array
    stop: Array
    colors: Array
    universe: int  #: every colour is below this

    def sizes(self, ids: Array | slice = slice(None)) -> Array:
        rows = self.row[ids]
        return self.stop[rows] - self.start[rows]

    def take(self, ids: Array) -> "Lists":
        return self._replace(row=self.row[ids])

    def with_ranges(self, rows: Array, low: Array, high: Array) -> "Lists":
        """The lists `rows` become the colours from `low` up to `high`."""
        start, stop = self.start.copy(), self.stop.copy()
        start[rows], stop[rows] = len(self.colors) + low, len(self.colors) + high
        return self._replace(start=start, stop=stop)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        """The colours of the given lists, each with its list's place in `rows`."""
        sizes = self.stop[rows] - self.start[rows]
        place = np.repeat(np.arange(len(rows), dtype=np.int32), sizes)
        position = np.arange(len(place)) + (self.stop[rows] - np.cumsum(sizes))[place]
        colors = (position - len(self.colors)).astype(np.int32)
        stored = colors < 0
        colors[stored] = self.colors[position[stored]]
        return colors, place

    def common(self, ids: Array) -> Array:
        """The colours that all of these edges list."""
        rows = np.unique(self.row[ids])
        is_range = self.start[rows] >= len(self.colors)
        low = self.start[rows[is_range]].max(initial=len(self.colors)) - len(self.colors)
        high = (self.stop[rows[is_range]] - len(self.colors)).min(initial=self.universe)
        if is_range.all():
            return np.arange(low, high, dtype=np.int32)
        colors, counts = np.unique(self.entries(rows[~is_range])[0], return_counts=True)
        return colors[(counts == np.count_nonzero(~is_range)) & (low <= colors) & (colors < high)]

    def union(self) -> Array:
        """The colours that any edge lists."""
        rows = np.unique(self.row)
        is_range = self.start[rows] >= len(self.colors)
        ends = (x[rows[is_range]] - len(self.colors) for x in (self.start, self.stop))
        opened, closed = (np.bincount(x, minlength=self.universe + 1) for x in ends)
        used = np.cumsum(opened - closed) > 0
        used[self.entries(rows[~is_range])[0]] = True
        return np.flatnonzero(used)


@helper
def span(lists: Lists, e: int) -> tuple[int, int]:
    """The first position of e's list, and its length."""
    row = lists.row[e]
    return lists.start[row], lists.stop[row] - lists.start[row]


@helper
def color_at(lists: Lists, position: int) -> int:
    stored = len(lists.colors)
    return int(lists.colors[position]) if position < stored else position - stored


@helper
def is_listed(lists: Lists, e: int, c: int) -> bool:
    low, size = span(lists, e)
    while size > 1:
        half = size // 2
        if color_at(lists, low + half) <= c:
            low += half
        size -= half
    return size > 0 and color_at(lists, low) == c


def one_palette(m: int, k: int) -> Lists:
    start, stop = np.zeros(1, np.int64), np.full(1, k, np.int64)
    return Lists(np.zeros(m, np.int32), start, stop, np.empty(0, np.int32), k)


def make_lists(row: Array, sizes: Array, colors: Array, universe: int) -> Lists:
    """From lists laid end to end, in any order and with repeats."""
    stride = max(universe, 1)
    dtype = np.int32 if (len(sizes) + 1) * stride < 2**31 else np.int64
    firsts: Array = np.arange(len(sizes) + 1, dtype=dtype) * stride
    keys = np.repeat(firsts[:-1], sizes)
    keys += colors
    keys.sort()
    repeats = np.flatnonzero(keys[1:] == keys[:-1])
    if len(repeats):
        keys = np.delete(keys, repeats)
    ptr = np.searchsorted(keys, firsts).astype(np.int64)
    keys -= np.repeat(firsts[:-1], np.diff(ptr))
    return Lists(row, ptr[:-1], ptr[1:], keys.astype(np.int32, copy=False), universe)
