"""Even out the sizes of the colour classes, in linear time.

The edges of two classes a and b form paths and even cycles, and at least |a| - |b| of the paths
begin and end with a. Flipping one keeps the colouring proper, and moves one edge from a to b.
"""

import math

import numpy as np

from ...graph import Array, degrees_of
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.slices import tick
from ..greedy.extend import keep_what_fits
from ..state.partial import Partial, edge_at, other_end, painted, places_in
from ..state.problem import Problem
from ..state.rings import Rings, each_alone, move_before
from .kempe import flip_path, path_end


def within_limits(problem: Problem, color: Array) -> Array:
    """Bring any proper colouring within the limits, and keep as many of its edges as can be.

    If `is_met_by_balancing` that is all of them, unless they exceed the capacity of all colours.
    """
    if not problem.limits:
        return color
    capacity = _common_capacity(problem)
    palette = problem.palette()
    if capacity and palette is not None and np.bincount(color + 1)[1:].max(initial=0) > capacity:
        color = balanced(problem, color, palette, math.ceil(problem.m / capacity))
    return keep_what_fits(problem.tidied, color)


def is_met_by_balancing(problem: Problem) -> bool:
    """Whether all edges share one palette, and the only limit is one capacity for all colours."""
    return _common_capacity(problem) > 0 and problem.palette() is not None


def has_general_limits(problem: Problem) -> bool:
    """Whether it has limits of which the theorems know nothing."""
    return bool(problem.limits) and not is_met_by_balancing(problem)


def _common_capacity(problem: Problem) -> int:
    """Return the capacity that all colours share, if there is no other limit; and else 0."""
    if len(problem.limits) != 1 or not problem.limits[0].is_capacity(problem.m):
        return 0
    (limit,) = problem.limits
    capacity = np.minimum(limit.period_capacity, limit.group_capacity)
    return 0 if np.ptp(capacity) else int(capacity[0])


def balanced(problem: Problem, color: Array, palette: Array, classes: int) -> Array:
    """The coloured edges in classes whose sizes differ by at most one.

    Those are the first colours of the `palette`: all up to the last in use, and at least so many.
    """
    is_colored = color >= 0
    edges = problem.edges.take(is_colored)
    if not edges.m:
        return color
    place = places_in(palette, color[is_colored])
    k = max(int(place.max()) + 1, min(classes, len(palette)))
    partial = painted(edges, degrees_of(edges, problem.n), k, place)
    size = np.bincount(partial.color, minlength=k)
    share, extra = divmod(edges.m, k)
    target = np.full(k, share, np.int64)
    target[np.argsort(-size, kind="stable")[:extra]] += 1
    surplus = size - target

    moves = int(surplus.clip(0).sum())
    stage("balancing", moves, "moves", lambda: moves - surplus.clip(0).sum())
    # Each class is a ring through its edges and its anchor, which is m + its colour.
    _level(partial, surplus, each_alone(edges.m + k), np.empty(share + 1, np.int32))
    even = color.copy()
    even[is_colored] = palette[partial.color]
    return even


@kernel
def _level(partial: Partial, surplus: Array, rings: Rings, starts: Array) -> None:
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
def _find_odd_paths(partial: Partial, rings: Rings, a: int, b: int, starts: Array) -> None:
    """Fill `starts` with the lower ends of paths that begin and end with the colour a."""
    found = 0
    e = rings.before[len(partial.color) + a]
    while found < len(starts):
        for v in (partial.tails[e], partial.heads[e]):
            if found < len(starts) and edge_at(partial, v, b) < 0:
                end, length = path_end(partial, v, a, b)
                tick(4 + 4 * length)
                if length % 2 and v < end:
                    starts[found] = v
                    found += 1
        tick(4)
        e = rings.before[e]


@helper
def _relink_path(partial: Partial, rings: Rings, v: int, a: int, b: int) -> None:
    e = edge_at(partial, v, a)
    while e >= 0:
        _relink(partial, rings, e)
        v = other_end(partial, e, v)
        a, b = b, a
        e = edge_at(partial, v, a)


@helper
def _relink(partial: Partial, rings: Rings, e: int) -> None:
    """Move e to the ring of its colour."""
    move_before(rings, e, len(partial.color) + partial.color[e])
