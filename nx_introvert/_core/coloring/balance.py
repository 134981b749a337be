"""Even out the sizes of the colour classes, in linear time."""

import numpy as np

from ..graph import Array
from ..runtime.jit import helper, kernel
from .kempe import flip_path, path_end
from .partial import Partial, edge_at, other_end, widened


def balanced(partial: Partial, k: int) -> Partial:
    """The complete colouring spread over k classes whose sizes differ by at most one."""
    partial = widened(partial, k)
    size = np.bincount(partial.color, minlength=k)
    share, extra = divmod(len(partial.color), k)
    target = np.full(k, share)
    target[np.argsort(-size, kind="stable")[:extra]] += 1
    _level(partial, size - target)
    return partial


@helper
def _link(after: Array, before: Array, e: int, anchor: int) -> None:
    """Move e from its ring to the ring of `anchor`."""
    after[before[e]], before[after[e]] = after[e], before[e]
    after[e], before[e] = after[anchor], anchor
    before[after[anchor]] = e
    after[anchor] = e


@kernel
def _level(partial: Partial, surplus: Array) -> None:
    """Pair a class a that is too large with a class b that is too small, and flip paths.

    Their edges form paths and even cycles, and at least |a| - |b| of the paths begin and end
    with a. Flipping one moves one edge's worth from a to b.
    """
    m, k = len(partial.color), len(surplus)
    # Each class is a doubly linked ring through its edges and the anchor m + colour.
    after, before = np.empty(m + k, np.int32), np.empty(m + k, np.int32)
    for i in range(m + k):
        after[i] = before[i] = i
    for e in range(m):
        _link(after, before, e, m + partial.color[e])

    starts = np.empty(m // k + 1, np.int32)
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
                        if length % 2 and v < end:
                            starts[found] = v
                            found += 1
                e = after[e]
            for start in starts[:found]:
                flip_path(partial, start, a, b)
                v, c = start, b
                while edge_at(partial, v, c) >= 0:
                    e = edge_at(partial, v, c)
                    _link(after, before, e, m + c)
                    v, c = other_end(partial, e, v), a + b - c
            surplus[a] -= found
            surplus[b] += found
