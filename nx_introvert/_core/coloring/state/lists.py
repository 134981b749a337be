"""List assignments, in which edges may share a list, and a range of colours takes no room."""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...grouping import compacted
from ...runtime.jit import helper, kernel
from ...runtime.slices import spans, tick

SORTED_AT_ONCE = 2**16


class Lists(NamedTuple):
    """Edge e has the list r = ``row[e]``, at the positions ``start[r]:stop[r]``.

    The positions run through `colors`, and then on through the colours 0, 1, 2, ... First fit takes
    the lists as they were given. All else needs them `tidied`: ascending, and without repeats.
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

    def tidied(self) -> "Lists":
        """Only the lists that an edge has are kept, and sorted."""
        rows, row = compacted(self.row, len(self.start))
        start, stop = self.start[rows] - len(self.colors), self.stop[rows] - len(self.colors)
        stored = np.flatnonzero(start < 0)
        pieces, sizes = [np.empty(0, np.int32)], np.zeros(len(stored), np.int64)
        # A few lists at a time, so that the sort stays in the cache and its keys stay few.
        mean = int((stop - start)[stored].sum()) // max(len(stored), 1)
        for some in spans(len(stored), SORTED_AT_ONCE // max(mean, 1) + 1):
            colors, place = self.entries(rows[stored[some]])
            keys = np.sort(place.astype(np.int64) << 32 | colors)
            keys = keys[np.diff(keys, prepend=-1) != 0]
            pieces.append(keys.astype(np.int32))  # the low half
            sizes[some] = np.bincount(keys >> 32, minlength=len(sizes[some]))
        colors = np.concatenate(pieces)
        start, stop = start + len(colors), stop + len(colors)
        start[stored], stop[stored] = (
            np.cumsum(sizes, dtype=np.int64) - sizes,
            np.cumsum(sizes, dtype=np.int64),
        )
        return Lists(row, start, stop, colors, self.universe)

    def last_colors(self, ids: Array) -> Array:
        """Of the edges `ids`, whose lists must not be empty."""
        position = self.stop[self.row[ids]] - 1
        last = position - len(self.colors)
        last[last < 0] = self.colors[position[last < 0]]
        return last

    def fixed_edges(self) -> Array:
        """Those whose list has one colour."""
        single = self.stop - self.start == 1
        return np.flatnonzero(single[self.row] if single.any() else []).astype(np.int32)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        """The colours of the given lists, each with its list's place in `rows`."""
        sizes = self.stop[rows] - self.start[rows]
        place = np.repeat(np.arange(len(rows), dtype=np.int32), sizes)
        position = (
            np.arange(len(place), dtype=np.int64)
            + (self.stop[rows] - np.cumsum(sizes, dtype=np.int64))[place]
        )
        colors = (position - len(self.colors)).astype(np.int32)
        stored = colors < 0
        colors[stored] = self.colors[position[stored]]
        return colors, place

    def common(self, ids: Array) -> Array:
        """The colours that all of these edges list."""
        rows = compacted(self.row[ids], len(self.start))[0]
        is_range = self.start[rows] >= len(self.colors)
        low = self.start[rows[is_range]].max(initial=len(self.colors)) - len(self.colors)
        high = (self.stop[rows[is_range]] - len(self.colors)).min(initial=self.universe)
        if is_range.all():
            return np.arange(low, high, dtype=np.int32)
        colors, counts = np.unique(self.entries(rows[~is_range])[0], return_counts=True)
        return colors[(counts == np.count_nonzero(~is_range)) & (low <= colors) & (colors < high)]

    def union(self) -> Array:
        """The colours that any edge lists, ascending."""
        low, high = self._stretches()
        sizes = high - low
        # Along a stretch, the colour and its place in the result rise together.
        shift = np.repeat(high - np.cumsum(sizes, dtype=np.int64), sizes)
        return np.arange(len(shift), dtype=np.int64) + shift

    def count_colors(self) -> int:
        """The size of the `union`, without writing it out."""
        low, high = self._stretches()
        return int((high - low).sum())

    def _stretches(self) -> tuple[Array, Array]:
        """The union as disjoint ranges ``low[i]:high[i]``, ascending. Some may be empty."""
        stored = len(self.colors)
        rows, _ = compacted(self.row, len(self.start))
        is_range = self.start[rows] >= stored
        singles, _ = compacted(self.entries(rows[~is_range])[0], self.universe)
        low = np.append(self.start[rows[is_range]] - stored, singles)
        high = np.append(self.stop[rows[is_range]] - stored, singles + 1)
        order = np.argsort(low)
        reach = np.maximum.accumulate(high[order])
        return np.maximum(low[order], np.append(0, reach[:-1])), reach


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


@helper
def is_twin(tails: Array, heads: Array, lists: Lists, e: int, f: int) -> bool:
    """Whether f is an edge with the ends and the list of e. What fails for one does for both."""
    return f >= 0 and heads[e] == heads[f] and tails[e] == tails[f] and lists.row[e] == lists.row[f]


def one_palette(m: int, k: int, low: int = 0) -> Lists:
    start, stop = np.full(1, low, np.int64), np.full(1, k, np.int64)
    return Lists(np.zeros(m, np.int32), start, stop, np.empty(0, np.int32), k)


def make_lists(row: Array, ends: Array, colors: Array) -> Lists:
    """From lists laid end to end, list r from ``ends[r]``. The array `colors` is not copied.

    The universe is negative if a colour is, and a list that repeats one colour is cut to it.
    """
    lists = Lists(row, ends[:-1], ends[1:].copy(), colors, 0)
    lowest, highest = _survey(lists)
    return lists._replace(universe=int(lowest) if lowest < 0 else int(highest) + 1)


@kernel
def _survey(lists: Lists) -> tuple[int, int]:
    """Return the lowest colour if it is negative, and the highest."""
    lowest, highest = 0, -1
    for r in range(len(lists.start)):
        colors = lists.colors[lists.start[r] : lists.stop[r]]
        tick(1 + len(colors))
        if len(colors):
            low = high = colors[0]
            for i in range(len(colors)):
                low, high = min(low, colors[i]), max(high, colors[i])
            if low == high:
                lists.stop[r] = lists.start[r] + 1
            lowest, highest = min(lowest, low), max(highest, high)
    return lowest, highest
