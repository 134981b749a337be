"""What every colouring solver is given."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from ...graph import Array, Edges, degrees_of
from .lists import Lists
from .partial import Partial, blank, painted
from .rooms import Rooms, rooms_of


@dataclass(frozen=True)
class Instance:
    """Edges without self-loops, the degrees of their nodes, and their lists."""

    edges: Edges
    degree: Array
    lists: Lists
    #: Per colour, the most edges that it may have. Only `booking` and the search heed it.
    capacity: Array | None = field(default=None, kw_only=True)

    @property
    def m(self) -> int:
        return self.edges.m

    @property
    def n(self) -> int:
        return len(self.degree)

    def take(self, chosen: Array) -> Self:
        """Only these edges, with their nodes numbered anew."""
        edges, nodes = self.edges.take(chosen).compact()
        degree = degrees_of(edges, len(nodes))
        return replace(self, edges=edges, degree=degree, lists=self.lists.take(chosen))

    def tidied(self) -> Self:
        """With sorted lists, as all solvers but first fit need them."""
        return replace(self, lists=self.lists.tidied())

    def blank(self) -> Partial:
        return blank(self.edges, self.degree, self.lists.universe)

    def painted(self, color: Array) -> Partial:
        """The tables for a proper partial colouring."""
        return painted(self.edges, self.degree, self.lists.universe, color)

    def rooms(self, partial: Partial) -> Rooms:
        return rooms_of(partial, self.capacity)

    def most_edges(self, colors: Array) -> Array:
        """Of each of these colours: its capacity, and one for every two nodes."""
        most = np.full(len(colors), self.n // 2, np.int64)
        return most if self.capacity is None else np.minimum(most, self.capacity[colors])


def with_pendant_loops(edges: Edges, degree: Array, loops: int) -> tuple[Edges, Array]:
    """Lead each self-loop to a new leaf, where it takes one colour at its node; give degrees."""
    if not loops:
        return edges, degree
    heads = edges.heads.copy()
    heads[edges.tails == heads] = len(degree) + np.arange(loops, dtype=np.int64)
    return Edges(edges.tails, heads), np.append(degree, np.ones(loops, np.int32))
