"""Why a colouring failed, in the user's own nodes and colours."""

import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import Indexed
from .._core.coloring.state.lists import Lists
from .._core.coloring.state.proof import Disproved, Impossible, Overloaded
from .._core.graph import Array, Edges
from .._errors import ColoringImpossible, ColoringImpossibleAfterSearch, ColoringNotFound

#: A message names at most this many things of a kind.
SHOWN = 6


class Problem(NamedTuple):
    source: Indexed
    edges: Edges  #: with each self-loop led to a leaf of its own
    degree: Array
    lists: Lists
    colors: Numbering

    def impossible(self, proof: Impossible, advice: str = "") -> ColoringImpossible:
        chosen = np.zeros(self.source.m, np.bool_)
        chosen[proof.ids] = True
        message, edges = self._reason(proof, chosen) + advice, self.source.edge_list(chosen)
        if not isinstance(proof, Disproved):
            return ColoringImpossible(message, edges)
        error = ColoringImpossibleAfterSearch(message, edges)
        so_far = self.not_found(proof.color, "")
        error.partial, error.uncolored = so_far.partial, so_far.uncolored
        return error

    def not_found(self, color: Array, advice: str) -> ColoringNotFound:
        left, m = self.source.edge_list(color < 0), self.source.m
        return ColoringNotFound(
            f"the search gave up with {len(left):,} of {m:,} edges uncoloured; {advice}",
            self.source.per_edge(color, self.colors.edge_colors(color)),
            left,
        )

    def _reason(self, proof: Impossible, chosen: Array) -> str:
        count, keys = len(proof.ids), list(self.source.edge_keys(chosen))
        if count == 1 and not self.lists.sizes(proof.ids)[0]:
            return f"the list of edge {keys[0]!r} is empty"
        union = self.lists.take(proof.ids).union()
        between = f"list only {self._some_colors(union)} between them"
        if isinstance(proof, Overloaded):
            (node,) = self.source.names(np.array([proof.node]))
            return (
                f"node {node!r} has {self.degree[proof.node]} edges, but at most {proof.served} of "
                f"them can get distinct colours: {_some(keys, count)} {between}"
            )
        nodes = np.unique(np.concatenate(self.edges.take(proof.ids)))
        if len(nodes) // 2 * len(union) < count and nodes[-1] < self.source.n:
            among = _some(self.source.names(nodes[:SHOWN]), len(nodes))
            return (
                f"the {count:,} edges among the nodes {among} "
                f"{between}, and a colour can serve at most {len(nodes) // 2:,} of them"
            )
        shortest = proof.ids[np.argsort(self.lists.sizes(proof.ids), kind="stable")[:SHOWN]]
        each = [
            f"{self.source.edge_key(e)!r} lists "
            + self._some_colors(self.lists.take(np.array([e])).union())
            for e in shortest.tolist()
        ]
        more = f"; the error's .edges has all {count:,}" if count > SHOWN else ""
        return (
            f"every choice of colours for these {count:,} edges has a clash, so one needs a longer "
            f"list or must go: {'; '.join(each)}{more}"
        )

    def _some_colors(self, numbers: Array) -> str:
        return _some(self.colors.colors(numbers[:SHOWN]).tolist(), len(numbers))

    def short_lists(self, enough: int) -> str:
        """Which lists are below the guarantee."""
        sizes = self.lists.tidied().sizes()
        fixed, short = (np.count_nonzero(sizes < size) for size in (2, enough))
        if fixed:
            others = f", and {short - fixed:,} more have short lists" if short > fixed else ""
            return f"{fixed:,} edges are fixed by a list of one{others}"
        return f"{short:,} edges have shorter lists, down to {sizes.min()}"


def _some(items: Sequence[object], count: int) -> str:
    shown = ", ".join(map(repr, items[:SHOWN]))
    return shown if count <= SHOWN else f"{shown} and {count - SHOWN:,} more"


def more_time(time_limit: float | None, started: float) -> str:
    """Advise a round number of seconds, at least thrice those used since the clock `started`."""
    used = max(time.monotonic() - started, time_limit or 0)
    advised = 10
    while advised < 3 * used:
        advised *= 10
    if time_limit is not None:
        return f"raise time_limit to search for longer, as with time_limit={advised}"
    return f"pass time_limit={advised}, in seconds, to search for longer"
