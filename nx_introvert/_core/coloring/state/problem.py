"""The one colouring problem, which every solver is given."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, degrees_of, graph_of
from .limits import Limit
from .lists import Lists, one_palette
from .partial import Partial, blank, count_left, painted


class Flaws(NamedTuple):
    """What a colouring lacks. Of two colourings, the one with the smaller flaws is the better."""

    uncolored: int
    uncolored_fixed: int  #: those of them whose list has one colour
    changed: int  #: edges that have lost their old colour


@dataclass(frozen=True)
class Problem:
    """Give each edge a colour of its list, within the limits, and keep many of the old colours.

    No edge is a self-loop. In a colouring, and in `old`, -1 stands for no colour.
    """

    edges: Edges
    degree: Array
    lists: Lists
    limits: tuple[Limit, ...] = ()
    old: Array | None = None
    ids_in_whole: Array | None = None  #: None unless this is a part of a larger problem

    @property
    def m(self) -> int:
        return self.edges.m

    @property
    def n(self) -> int:
        return len(self.degree)

    @cached_property
    def ids(self) -> Array:
        """Each edge's number in the whole problem."""
        return np.arange(self.m, dtype=np.int32) if self.ids_in_whole is None else self.ids_in_whole

    @cached_property
    def tidied(self) -> "Problem":
        """The problem with sorted lists, as all solvers but first fit need them."""
        return replace(self, lists=self.lists.tidied())

    def take(self, chosen: Array) -> "Problem":
        """Keep only these edges, as if the others were not there. Their nodes are numbered anew."""
        edges, nodes = self.edges.take(chosen).compact()
        place = np.full(self.m, -1, np.int32)
        place[chosen] = np.arange(edges.m, dtype=np.int32)
        limits = tuple(limit.take(place) for limit in self.limits)
        # Proofs name a limit by its index, so we keep all limits or drop them all.
        is_limited = any(len(limit.edge) for limit in limits)
        return Problem(
            edges,
            degrees_of(edges, len(nodes)),
            self.lists.take(chosen),
            limits=limits if is_limited else (),
            old=None if self.old is None else self.old[chosen],
            ids_in_whole=self.ids[chosen],
        )

    def without_limits(self) -> "Problem":
        return replace(self, limits=()) if self.limits else self

    def with_palette(self, k: int) -> "Problem":
        """Return the problem in which each edge lists the colours below k."""
        return replace(self, lists=one_palette(self.m, k))

    def below(self, k: int) -> "Problem":
        """As `with_palette`, but the limits too forget the other colours, and need less room."""
        return replace(self.with_palette(k), limits=tuple(x.below(k) for x in self.limits))

    def parts(self) -> Array:
        """A label for each edge. Edges with different labels share no node and no group."""
        tails, heads = [self.edges.tails], [self.edges.heads]
        n = self.n
        for limit in self.limits:  # each group becomes a node, joined to an end of its edges
            tails.append(self.edges.tails[limit.edge])
            heads.append(n + limit.group)
            n += len(limit.group_capacity)
        joined = graph_of(Edges(np.concatenate(tails), np.concatenate(heads)), n)
        return joined.components()[self.edges.tails]

    def crowding(self) -> Array:
        """For each edge, the sum of the sizes of its groups."""
        total = np.zeros(self.m)
        for limit in self.limits:
            total += np.bincount(limit.edge, np.bincount(limit.group)[limit.group], self.m)
        return total

    def palette(self) -> Array | None:
        """The colours of the one list that all edges share, if they do."""
        rows = self.lists.row
        is_shared = len(self.lists.start) == 1 or (rows == rows[0]).all()
        return self.lists.colors_of(0) if is_shared else None

    def count_uses(self) -> int:
        """How often an option uses an item of a limit, at most."""
        return sum(x.periods.shape[1] * int(self.lists.sizes(x.edge).sum()) for x in self.limits)

    def no_colors(self) -> Array:
        return np.full(self.m, -1, np.int32)

    def flaws(self, color: Array) -> Flaws:
        fixed = count_left(color[self.lists.fixed_edges()])
        changed = 0 if self.old is None else np.count_nonzero((self.old >= 0) & (color != self.old))
        return Flaws(count_left(color), fixed, int(changed))

    def blank(self) -> Partial:
        return blank(self.edges, self.degree, self.lists.universe)

    def painted(self, color: Array) -> Partial:
        """The tables for a proper partial colouring."""
        return painted(self.edges, self.degree, self.lists.universe, color)
