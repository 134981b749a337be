"""Even out the sizes of the colour classes, in linear time.

The edges of two classes a and b form paths and even cycles, and at least |a| - |b| of the paths
begin and end with a. Flipping one keeps the colouring proper, and moves one edge from a to b.
"""

import numpy as np

from ...graph import Array, Edges
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.slices import tick
from ..state.partial import Partial, edge_at, other_end, painted
from .kempe import flip_path, path_end


def balanced(edges: Edges, degree: Array, color: Array, k: int) -> Array:
    """The complete colouring spread over k classes whose sizes differ by at most one."""
    partial = painted(edges, degree, k, color)
    size = np.bincount(partial.color, minlength=k)
    share, extra = divmod(len(partial.color), k)
    target = np.full(k, share, np.int64)
    target[np.argsort(-size, kind="stable")[:extra]] += 1
    surplus, m = size - target, len(partial.color)
    moves = int(surplus.clip(0).sum())
    stage("balancing", moves, "moves", lambda: moves - surplus.clip(0).sum())
    # Each class is a doubly linked ring through its edges and the anchor m + colour.
    after, before = np.arange(m + k, dtype=np.int32), np.arange(m + k, dtype=np.int32)
    _level(partial, surplus, after, before, np.empty(share + 1, np.int32))
    return partial.color


@helper
def _link(after: Array, before: Array, e: int, anchor: int) -> None:
    """Move e from its ring to the ring of `anchor`."""
    after[before[e]], before[after[e]] = after[e], before[e]
    after[e], before[e] = after[anchor], anchor
    before[after[anchor]] = e
    after[anchor] = e


@kernel
def _level(partial: Partial, surplus: Array, after: Array, before: Array, starts: Array) -> None:
    """Pair a class a that is too large with a class b that is too small, and flip paths."""
    m, k = len(partial.color), len(surplus)
    for e in range(m):
        tick(4)
        _link(after, before, e, m + partial.color[e])

    b = 0
    for a in range(k):
        while surplus[a] > 0:
            while surplus[b] >= 0:
                b += 1
            wanted, found = min(surplus[a], -surplus[b]), 0
            e = after[m + a]
            while found < wanted:
                for v in (partial.tails[e], partial.heads[e]):
                    if found < wanted and edge_at(partial, v, b) < 0:
                        end, length = path_end(partial, v, a, b)
                        tick(4 + 4 * length)
                        if length % 2 and v < end:
                            starts[found] = v
                            found += 1
                tick(4)
                e = after[e]
            for start in starts[:found]:
                tick(16 + 16 * flip_path(partial, start, a, b))
                v, c = start, b
                while edge_at(partial, v, c) >= 0:
                    e = edge_at(partial, v, c)
                    _link(after, before, e, m + c)
                    v, c = other_end(partial, e, v), a + b - c
            surplus[a] -= found
            surplus[b] += found
