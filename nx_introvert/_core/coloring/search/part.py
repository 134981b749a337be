"""A set of edges that is looked at as if the others were not there."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from ...graph import Array, Edges
from ...runtime.jit import kernel
from ...runtime.slices import tick
from ..state.instance import Instance
from .effort import STEPS_PER_ENTRY, STEPS_PER_SETUP

#: The most passes that set easy edges aside. A long path could need one for each edge.
PEELING_PASSES = 32


@dataclass(frozen=True)
class Part(Instance):
    ids: Array  #: each edge's number in the whole graph

    @classmethod
    def whole(cls, instance: Instance) -> Self:
        ids = np.arange(instance.m, dtype=np.int32)
        return cls(instance.edges, instance.degree, instance.lists, ids, capacity=instance.capacity)

    def take(self, chosen: Array) -> Self:
        return replace(super().take(chosen), ids=self.ids[chosen])

    @property
    def price(self) -> int:
        """The steps that it takes to cut out a part of this size, and to look at its edges."""
        return STEPS_PER_SETUP + STEPS_PER_ENTRY * self.m

    def no_colors(self) -> Array:
        """The colouring in which each edge has -1."""
        return np.full(self.m, -1, np.int32)

    def palette(self) -> Array | None:
        """The colours of the one list that all edges share, if they do and it has at least Δ."""
        rows = self.lists.row
        if (rows != rows[0]).any():
            return None
        colors, _ = self.lists.entries(rows[:1])
        return colors if len(colors) >= self.degree.max() else None


def split_off_easy(part: Part) -> tuple[Array, Array]:
    """The edges that will find a colour whatever the others do, in order; and those others.

    An edge is easy if it has more colours than neighbours, not counting the easier ones. Under
    a capacity none is, as any edge may take the last room.
    """
    if part.capacity is not None:
        return np.empty(0, np.int32), np.arange(part.m, dtype=np.int32)
    sizes = part.lists.sizes()
    degree = part.degree.copy()
    hard = np.argsort(-sizes, kind="stable").astype(np.int32)
    easy = np.empty_like(hard)
    count = 0
    for _ in range(PEELING_PASSES):
        found = _peel(part.edges, sizes, degree, hard, easy[count:])
        if not found:
            break
        hard = hard[:-found]
        count += found
    # Those that were set aside first have the most room, so they choose last.
    return easy[:count][::-1].copy(), np.sort(hard)


@kernel
def _peel(edges: Edges, sizes: Array, degree: Array, hard: Array, easy: Array) -> int:
    """Move edges from `hard` to `easy`, and return how many. The others move up in `hard`."""
    found = 0
    for i, e in enumerate(hard):
        tick(4)
        u, v = edges.tails[e], edges.heads[e]
        if sizes[e] > degree[u] + degree[v] - 2:
            degree[u] -= 1
            degree[v] -= 1
            easy[found] = e
            found += 1
        else:
            hard[i - found] = e
    return found
