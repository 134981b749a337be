"""Even out the sizes of the colour classes, in linear time.

The edges of two classes a and b form paths and even cycles, and at least |a| - |b| of the paths
begin and end with a. Flipping one keeps the colouring proper, and moves one edge from a to b.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, degrees_of
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.slices import tick
from ..state.partial import Partial, edge_at, other_end, painted
from .kempe import flip_path, path_end


class _Rings(NamedTuple):
    """Each class as a doubly linked ring through its edges and its anchor, m + its colour."""

    after: Array
    before: Array


def balanced_where_colored(edges: Edges, n: int, color: Array, k: int) -> Array:
    """As `balanced`, for a colouring in which some edges keep -1."""
    colored = color >= 0
    edges = edges.take(colored)
    even = color.copy()
    even[colored] = balanced(edges, degrees_of(edges, n), color[colored], k)
    return even


def balanced(edges: Edges, degree: Array, color: Array, k: int) -> Array:
    """The complete colouring spread over k classes whose sizes differ by at most one."""
    partial = painted(edges, degree, k, color)
    size = np.bincount(partial.color, minlength=k)
    share, extra = divmod(edges.m, k)
    target = np.full(k, share, np.int64)
    target[np.argsort(-size, kind="stable")[:extra]] += 1
    surplus = size - target

    moves = int(surplus.clip(0).sum())
    stage("balancing", moves, "moves", lambda: moves - surplus.clip(0).sum())
    alone = np.arange(edges.m + k, dtype=np.int32)
    _level(partial, surplus, _Rings(alone, alone.copy()), np.empty(share + 1, np.int32))
    return partial.color


@kernel
def _level(partial: Partial, surplus: Array, rings: _Rings, starts: Array) -> None:
    """Pair a class a that is too large with a class b that is too small, and flip paths."""
    for e in range(len(partial.color)):
        tick(4)
        _relink(partial, rings, e)

    b = 0
    for a in range(len(surplus)):
        while surplus[a] > 0:
            while surplus[b] >= 0:
                b += 1
            count = min(surplus[a], -surplus[b])
            tick(64 * count)
            _find_odd_paths(partial, rings, a, b, starts[:count])
            for v in starts[:count]:
                tick(16 + 16 * flip_path(partial, v, a, b))
                _relink_path(partial, rings, v, b, a)
            surplus[a] -= count
            surplus[b] += count


@helper
def _find_odd_paths(partial: Partial, rings: _Rings, a: int, b: int, starts: Array) -> None:
    """Fill `starts` with the lower ends of paths that begin and end with the colour a."""
    found = 0
    e = rings.after[len(partial.color) + a]
    while found < len(starts):
        for v in (partial.tails[e], partial.heads[e]):
            if found < len(starts) and edge_at(partial, v, b) < 0:
                end, length = path_end(partial, v, a, b)
                tick(4 + 4 * length)
                if length % 2 and v < end:
                    starts[found] = v
                    found += 1
        tick(4)
        e = rings.after[e]


@helper
def _relink_path(partial: Partial, rings: _Rings, v: int, a: int, b: int) -> None:
    e = edge_at(partial, v, a)
    while e >= 0:
        _relink(partial, rings, e)
        v = other_end(partial, e, v)
        a, b = b, a
        e = edge_at(partial, v, a)


@helper
def _relink(partial: Partial, rings: _Rings, e: int) -> None:
    """Move e from its ring to that of its colour."""
    after, before = rings
    after[before[e]] = after[e]
    before[after[e]] = before[e]
    anchor = len(partial.color) + partial.color[e]
    after[e] = after[anchor]
    before[e] = anchor
    before[after[anchor]] = e
    after[anchor] = e
