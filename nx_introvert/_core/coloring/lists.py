"""List assignments, in which edges may share a list."""

from typing import NamedTuple

import numpy as np

from ..graph import Array


class Lists(NamedTuple):
    """Edge e has the list r = ``row[e]``: ``colors[ptr[r]:ptr[r + 1]]``, strictly ascending."""

    row: Array
    ptr: Array
    colors: Array
    universe: int  #: every colour is below this

    def sizes(self, ids: Array) -> Array:
        rows = self.row[ids]
        return self.ptr[rows + 1] - self.ptr[rows]

    def entries(self, rows: Array) -> tuple[Array, Array]:
        """The colours of the given lists, each with its list's position in `rows`."""
        sizes = self.ptr[rows + 1] - self.ptr[rows]
        position = np.repeat(np.arange(len(rows)), sizes)
        shift = self.ptr[rows] - (np.cumsum(sizes) - sizes)
        return self.colors[np.arange(len(position)) + shift[position]], position

    def common(self, ids: Array) -> Array:
        """The colours that all of these edges list."""
        rows = np.unique(self.row[ids])
        colors, counts = np.unique(self.entries(rows)[0], return_counts=True)
        return colors[counts == len(rows)]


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
    return Lists(row, ptr, keys.astype(np.int32, copy=False), universe)
