"""Why a colouring failed, in the user's own nodes and colours."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import Indexed
from .._core.coloring.state.instance import Instance
from .._core.coloring.state.partial import count_left
from .._core.coloring.state.proof import Disproved, Impossible, Overloaded
from .._core.coloring.theorems.promise import local_list_size, promised_colors, promised_list_size
from .._core.graph import Array
from .._errors import ColoringImpossible, ColoringImpossibleAfterSearch, ColoringNotFound

#: A message names at most this many things of a kind.
SHOWN = 6


@dataclass
class Explainer:
    source: Indexed
    instance: Instance  #: in which each self-loop leads to a leaf of its own
    numbering: Numbering
    has_lists: bool = True  #: whether the user gave lists, and not a number of colours

    # The two errors.

    def impossible(self, proof: Impossible, *, advice: str | None = None) -> ColoringImpossible:
        ids = proof.shrunk() if isinstance(proof, Disproved) else proof.ids
        message = self._reason(proof, ids)
        if advice is not None:
            message += f"; {advice}"
        edges = self.source.edge_list(self._mask(ids))
        if not isinstance(proof, Disproved):
            return ColoringImpossible(message, edges)
        error = ColoringImpossibleAfterSearch(message, edges)
        error.partial, error.uncolored = self._partial_and_left(proof.color)
        return error

    def not_found(self, color: Array, advice: str) -> ColoringNotFound:
        share = f"{count_left(color):,} of {self.source.m:,}"
        message = f"the search gave up with {share} edges uncoloured; {advice}"
        return ColoringNotFound(message, *self._partial_and_left(color))

    def _partial_and_left(self, color: Array) -> tuple[object, object]:
        partial = self.source.per_edge(color, self.numbering.edge_colors(color))
        return partial, self.source.edge_list(color < 0)

    def _mask(self, ids: Array) -> Array:
        chosen = np.zeros(self.source.m, np.bool_)
        chosen[ids] = True
        return chosen

    # Why there is no colouring.

    def _reason(self, proof: Impossible, ids: Array) -> str:
        if len(ids) == 1 and not self.instance.lists.sizes(ids)[0]:
            if not self.has_lists:
                return "num_colors=0 leaves the edges no colour"
            return f"the list of edge {self.source.edge_key(ids[0])!r} is empty"
        if isinstance(proof, Overloaded):
            return self._overloaded(proof)
        nodes = self.instance.edges.take(ids).nodes()
        has_loops = nodes[-1] >= self.source.n  # whose leaves are no nodes of the user
        # The edges of one colour share no node, so they are at most half as many as the nodes.
        room = len(nodes) // 2 * self.instance.lists.take(ids).count_colors()
        if room < len(ids) and not has_loops:
            return self._overfull(ids, nodes)
        if len(ids) == 1 and self._total_capacity(ids) == 0:
            return f"each colour that edge {self.source.edge_key(ids[0])!r} lists has capacity 0"
        if self._total_capacity(ids) < len(ids):
            return (
                f"the {len(ids):,} edges {self._some_edges(ids)} list only {self._colors_of(ids)} "
                f"between them, whose capacity allows {self._total_capacity(ids):,} of them"
            )
        return self._clashing(ids)

    def _total_capacity(self, ids: Array) -> float:
        """The most of these edges that fit their colours' capacities; infinite without any."""
        if self.instance.capacity is None:
            return math.inf
        own = self.instance.take(ids)
        return int(own.most_edges(own.lists.union()).sum())

    def _some_edges(self, ids: Array) -> str:
        return _some(list(self.source.edge_keys(self._mask(ids[:SHOWN]))), len(ids))

    def _overloaded(self, proof: Overloaded) -> str:
        (node,) = self.source.names(np.array([proof.node]))
        keys = list(self.source.edge_keys(self._mask(proof.ids)))
        return (
            f"node {node!r} has {self.instance.degree[proof.node]} edges, but at most "
            f"{proof.served} of them can get distinct colours: {_some(keys, len(keys))} list only "
            f"{self._colors_of(proof.ids)} between them"
        )

    def _overfull(self, ids: Array, nodes: Array) -> str:
        among = _some(self.source.names(nodes[:SHOWN]), len(nodes))
        return (
            f"the {len(ids):,} edges among the nodes {among} list only {self._colors_of(ids)} "
            f"between them, and a colour can serve at most {len(nodes) // 2:,} of them"
        )

    def _clashing(self, ids: Array) -> str:
        shortest = ids[np.argsort(self.instance.lists.sizes(ids), kind="stable")[:SHOWN]]
        each = "; ".join(
            f"{self.source.edge_key(e)!r} lists {self._colors_of(np.array([e]))}" for e in shortest
        )
        more = f"; the error's .edges has all {len(ids):,}" if len(ids) > SHOWN else ""
        fault = "has a clash" if self.instance.capacity is None else "clashes or exceeds a capacity"
        return (
            f"every choice of colours for these {len(ids):,} edges {fault}, so one needs a "
            f"longer list or must go: {each}{more}"
        )

    def _colors_of(self, ids: Array) -> str:
        numbers = self.instance.lists.take(ids).union()
        return _some(self.numbering.colors(numbers[:SHOWN]).tolist(), len(numbers))

    # What would succeed for certain.

    def more_colors(self) -> str:
        needed = self._palette_size
        if self.instance.capacity is not None:
            rooms = int(self.instance.capacity[0])  # which all colours have alike
            if not rooms:
                return "the capacity must be at least 1"
            needed = max(needed, math.ceil(self.instance.m / rooms))
        return f"num_colors={needed} always succeeds on this graph"

    def longer_lists(self) -> str:
        if self.instance.capacity is not None:
            return "Longer lists or a larger capacity may help, and partial=True keeps what fits"
        return f"While {self._guarantee()}, {self._short_lists()}"

    def allow_fallback(self, epsilon: Fraction) -> str:
        if self.instance.capacity is not None:
            return "fallback=True allows a search, which a capacity often needs"
        local = local_list_size(self._delta, epsilon, bipartite=self._is_bipartite)
        return (
            "fallback=True allows a search, for up to time_limit seconds, and then "
            f"{self._guarantee()}; without it, lists of {local} do"
        )

    @property
    def _delta(self) -> int:
        return int(self.instance.degree.max())

    @cached_property
    def _palette_size(self) -> int:
        return promised_colors(self.instance.edges, self.instance.degree)

    @property
    def _is_bipartite(self) -> bool:
        return self._palette_size == self._delta  # no other graph is promised Δ

    @property
    def _list_size(self) -> int:
        return promised_list_size(self._delta, bipartite=self._is_bipartite)

    def _guarantee(self) -> str:
        certain = f"lists of {self._list_size} colours always succeed on this graph"
        if self._palette_size < self._list_size:
            certain += f", as does one palette of {self._palette_size}"
        return certain

    def _short_lists(self) -> str:
        sizes = self.instance.lists.tidied().sizes()
        fixed = np.count_nonzero(sizes < 2)
        short = np.count_nonzero(sizes < self._list_size)
        if not fixed:
            return f"{short:,} edges have shorter lists, down to {sizes.min()}"
        others = f", and {short - fixed:,} more have short lists" if short > fixed else ""
        return f"{fixed:,} edges are fixed by a list of one{others}"


def _some(items: Sequence[object], count: int) -> str:
    """The first few of `count` things."""
    shown = ", ".join(map(repr, items[:SHOWN]))
    return shown if count <= SHOWN else f"{shown} and {count - SHOWN:,} more"


def more_time(time_limit: float | None, started: float) -> str:
    """Advise a round number of seconds, at least thrice those used since the clock `started`."""
    used = time.monotonic() - started
    if time_limit is not None:
        used = max(used, time_limit)
    advised = 10
    while advised < 3 * used:
        advised *= 10
    if time_limit is not None:
        return f"raise time_limit to search for longer, as with time_limit={advised}"
    return f"pass time_limit={advised}, in seconds, to search for longer"
