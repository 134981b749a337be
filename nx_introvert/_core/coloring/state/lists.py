"""List assignments, in which edges may share a list, and a range of colours takes no room."""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...grouping import compacted, ranges
from ...runtime.jit import helper, kernel
from ...runtime.slices import spans, tick

#: Lists are sorted about so many colours at a time, so that the sort stays in the cache.
COLORS_SORTED_AT_ONCE = 2**16


class Lists(NamedTuple):
    """Edge e has the list r = ``row[e]``, at the positions ``start[r]:stop[r]``.

    The positions run through the *stored* `colors`, and then on through the colours 0, 1, 2, ...
    So if three are stored, the positions 0:3 are those, and 8:13 are ``range(5, 10)``.

    First fit takes the lists as they were given. All else needs them `tidied`: ascending, and
    without repeats.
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

    def with_fixed(self, colors: Array) -> "Lists":
        """Append a new edge for each of the `colors`, which lists only that one."""
        rows, row = compacted(self.row, len(self.start))
        position = len(self.colors) + colors.astype(np.int64)
        return self._replace(
            row=np.append(row, len(rows) + np.arange(len(colors), dtype=np.int32)),
            start=np.append(self.start[rows], position),
            stop=np.append(self.stop[rows], position + 1),
        )

    def tidied(self) -> "Lists":
        """Sort the lists, and drop those that no edge has."""
        rows, row = compacted(self.row, len(self.start))
        is_stored = self.start[rows] < len(self.colors)
        colors, sizes = self._sorted(rows[is_stored])

        shift = len(colors) - len(self.colors)  # of the ranges, which come after the colours
        start, stop = self.start[rows] + shift, self.stop[rows] + shift
        stop[is_stored] = np.cumsum(sizes, dtype=np.int64)
        start[is_stored] = stop[is_stored] - sizes
        return Lists(row, start, stop, colors, self.universe)

    def _sorted(self, rows: Array) -> tuple[Array, Array]:
        """The distinct colours of these lists, ascending and end to end; and how many each has."""
        pieces = [np.empty(0, np.int32)]
        sizes = np.zeros(len(rows), np.int64)
        mean_size = int((self.stop[rows] - self.start[rows]).sum()) // max(len(rows), 1)
        for some in spans(len(rows), COLORS_SORTED_AT_ONCE // max(mean_size, 1) + 1):
            colors, place = self.entries(rows[some])
            keys = np.sort((place.astype(np.int64) << 32) | colors)
            keys = keys[np.diff(keys, prepend=-1) != 0]
            pieces.append(keys.astype(np.int32))  # the low half, which is the colour
            sizes[some] = np.bincount(keys >> 32, minlength=len(sizes[some]))
        return np.concatenate(pieces), sizes

    def colors_of(self, e: int) -> Array:
        """The distinct colours that edge e lists, ascending. It is far quicker than a `union`."""
        row, stored = self.row[e], len(self.colors)
        start, stop = int(self.start[row]), int(self.stop[row])
        if start >= stored:
            return np.arange(start - stored, stop - stored, dtype=np.int64)
        return np.unique(self.colors[start:stop]).astype(np.int64)

    def last_colors(self, ids: Array) -> Array:
        """Return the last colour of each of the edges `ids`, whose lists must not be empty."""
        return self._colors_at(self.stop[self.row[ids]] - 1)

    def fixed_edges(self) -> Array:
        """Return the edges whose list has one colour."""
        is_single = self.stop - self.start == 1
        if not is_single.any():  # which spares a pass over the edges
            return np.empty(0, np.int32)
        return np.flatnonzero(is_single[self.row]).astype(np.int32)

    def entries(self, rows: Array) -> tuple[Array, Array]:
        """The colours of the given lists, each with its list's place in `rows`."""
        sizes = self.stop[rows] - self.start[rows]
        place = np.repeat(np.arange(len(rows), dtype=np.int32), sizes)
        return self._colors_at(ranges(self.start[rows], sizes)), place

    def _colors_at(self, position: Array) -> Array:
        colors = (position - len(self.colors)).astype(np.int32)
        is_stored = colors < 0
        colors[is_stored] = self.colors[position[is_stored]]
        return colors

    def _by_kind(self) -> tuple[Array, Array, Array]:
        """Split the lists in use into the stored ones' rows, and the ranges' lows and highs."""
        rows, _ = compacted(self.row, len(self.start))
        stored = len(self.colors)
        is_stored = self.start[rows] < stored
        others = rows[~is_stored]
        return rows[is_stored], self.start[others] - stored, self.stop[others] - stored

    def common(self) -> Array:
        """The colours that all edges list, ascending."""
        stored_rows, lows, highs = self._by_kind()
        low, high = lows.max(initial=0), highs.min(initial=self.universe)
        if not len(stored_rows):
            return np.arange(low, high, dtype=np.int32)
        listed, _ = self.entries(stored_rows)
        colors, counts = np.unique(listed, return_counts=True)
        return colors[(counts == len(stored_rows)) & (low <= colors) & (colors < high)]

    def union(self) -> Array:
        """The colours that any edge lists, ascending."""
        low, high = self._stretches()
        return ranges(low, high - low)

    def count_colors(self) -> int:
        """The size of the `union`, without writing it out."""
        low, high = self._stretches()
        return int((high - low).sum())

    def has_any(self, colors: Array) -> bool:
        """Whether any of these is in the `union`."""
        low, high = self._stretches()
        colors = np.sort(colors)
        return bool((np.searchsorted(colors, low) < np.searchsorted(colors, high)).any())

    def _stretches(self) -> tuple[Array, Array]:
        """The union as disjoint ranges ``low[i]:high[i]``, ascending. Some may be empty."""
        stored_rows, lows, highs = self._by_kind()
        listed, _ = self.entries(stored_rows)
        singles, _ = compacted(listed, self.universe)
        low, high = np.append(lows, singles), np.append(highs, singles + 1)
        order = np.argsort(low)
        reach = np.maximum.accumulate(high[order])
        return np.maximum(low[order], np.append(0, reach[:-1])), reach


@helper
def span(lists: Lists, e: int) -> tuple[int, int]:
    """The first position of e's list, and its length."""
    row = lists.row[e]
    return lists.start[row], lists.stop[row] - lists.start[row]


@helper
def is_range(lists: Lists, e: int) -> bool:
    return lists.start[lists.row[e]] >= len(lists.colors)


@helper
def color_at(lists: Lists, position: int) -> int:
    stored = len(lists.colors)
    return int(lists.colors[position]) if position < stored else position - stored


@helper
def place_of(lists: Lists, e: int, c: int) -> int:
    """The last place in e's list whose colour is at most c, or else 0. It is found by bisection."""
    start, size = span(lists, e)
    place = 0
    while size > 1:
        half = size // 2
        if color_at(lists, start + place + half) <= c:
            place += half
        size -= half
    return place


@helper
def is_listed(lists: Lists, e: int, c: int) -> bool:
    start, size = span(lists, e)
    return size > 0 and color_at(lists, start + place_of(lists, e, c)) == c


@helper
def is_alike(tails: Array, heads: Array, lists: Lists, e: int, f: int) -> bool:
    """Whether f is an edge with the ends and the list of e. What fails for one does for both."""
    return f >= 0 and heads[e] == heads[f] and tails[e] == tails[f] and lists.row[e] == lists.row[f]


def one_palette(m: int, k: int, *, low: int = 0) -> Lists:
    """``range(low, k)`` for each of m edges."""
    start, stop = np.full(1, low, np.int64), np.full(1, k, np.int64)
    return Lists(np.zeros(m, np.int32), start, stop, np.empty(0, np.int32), k)


def make_lists(row: Array, offsets: Array, colors: Array) -> Lists:
    """Make `Lists` of colours laid end to end, list r from ``offsets[r]``. `colors` is not copied.

    A list that repeats one colour is cut to it. If a colour is negative the lists cannot be used,
    which the caller sees from a negative universe.
    """
    lists = Lists(row, offsets[:-1], offsets[1:].copy(), colors, universe=0)
    lowest, highest = _survey(lists)
    universe = int(lowest) if lowest < 0 else int(highest) + 1
    return lists._replace(universe=universe)


@kernel
def _survey(lists: Lists) -> tuple[int, int]:
    """Cut the lists that repeat one colour. Return the lowest colour or 0, and the highest."""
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
