"""Sort, renumber and split up arrays of labels."""

from typing import NamedTuple

import numpy as np

from .runtime.jit import Array, kernel
from .runtime.slices import tick

#: A table of all possible values beats a sort unless it is this many times as long as the values.
_TABLE_FACTOR = 16


class Groups(NamedTuple):
    """Things sorted into groups. Group k has ``members[first[k]:first[k + 1]]``."""

    members: Array
    first: Array

    def of(self, k: int) -> Array:
        return self.members[self.first[k] : self.first[k + 1]]

    def sizes(self) -> Array:
        return np.diff(self.first)

    def naming(self, things: Array) -> "Groups":
        """Put ``things[i]`` in the place of each member i."""
        return Groups(things[self.members], self.first)


def sort_by_counting(keys: Array, count: int) -> Groups:
    """The positions of each key below `count`, ascending."""
    order = np.empty(len(keys), np.int32)
    first = np.zeros(count + 2, np.int32)
    _sort_by_counting(keys, order, first)
    return Groups(order, first[:-1])


@kernel
def _sort_by_counting(keys: Array, order: Array, first: Array) -> None:
    # Key k is counted at k + 2. So after the sums its start is at k + 1, where it serves as a
    # cursor, and ends as the start of the next key.
    for key in keys:
        tick(1)
        first[key + 2] += 1
    for key in range(2, len(first)):
        first[key] += first[key - 1]
    for i, key in enumerate(keys):
        tick(2)
        order[first[key + 1]] = i
        first[key + 1] += 1


def compacted(values: Array, limit: int) -> tuple[Array, Array]:
    """The distinct `values`, all below `limit`; and the place of each value among those."""
    if limit > _TABLE_FACTOR * len(values):
        distinct, place = np.unique(values, return_inverse=True)
        return distinct, place.astype(np.int32)
    is_used = np.zeros(limit, np.bool_)
    is_used[values] = True
    place_of_value = np.cumsum(is_used, dtype=np.int32) - 1
    return np.flatnonzero(is_used).astype(np.int32), place_of_value[values]


def inverse(order: Array) -> Array:
    """The place of each number in a permutation."""
    place = np.empty(len(order), np.int32)
    place[order] = np.arange(len(order), dtype=np.int32)
    return place


def ranges(starts: Array, lengths: Array) -> Array:
    """``range(start, start + length)`` for each pair, one after another."""
    ends = np.cumsum(lengths, dtype=np.int64)
    positions = np.arange(ends[-1] if len(ends) else 0, dtype=np.int64)
    return positions + np.repeat(starts - (ends - lengths), lengths)


def groups(labels: Array) -> list[Array]:
    """The positions of each distinct label, by ascending label."""
    if not len(labels):
        return []
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def cluster_members(label: Array) -> list[Array]:
    """The nodes of each cluster, where -1 labels the unclustered."""
    return [members for members in groups(label) if label[members[0]] >= 0]
