"""Why a colouring failed, in the user's own nodes and colours."""

import math
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import Indexed
from .._convert.limits.groups import Grouped
from .._convert.limits.numbered import Numbered
from .._core.coloring.ladder import Plan
from .._core.coloring.state.partial import count_left
from .._core.coloring.state.problem import Problem
from .._core.coloring.state.proof import (
    Clash,
    EmptyList,
    Impossible,
    Overfull,
    OverLimit,
    Overloaded,
)
from .._core.coloring.theorems.promise import local_list_size, promised_colors, promised_list_size
from .._core.graph import Array
from .._errors import ColoringImpossible, ColoringImpossibleAfterSearch, ColoringNotFound

#: A message names at most this many things of a kind.
SHOWN = 6


@dataclass
class Explainer:
    source: Indexed
    problem: Problem  #: in which each self-loop leads to a leaf of its own
    plan: Plan
    numbering: Numbering
    rules: list[Numbered]  #: one for each of the problem's limits
    eta: Fraction = Fraction(0)  #: the slack of the layers, which they call ε
    has_default_lists: bool = False
    capacity: int | None = None  #: that of every colour, if the user gave no lists
    limits: Sequence[Grouped] = ()  #: all that the user gave, if there are no lists

    def coloring(self, color: Array) -> object:
        return self.source.per_edge(color, self.numbering.edge_colors(color))

    # The two errors.

    def impossible(self, conflict: Impossible, color: Array) -> ColoringImpossible:
        message = self._reason(conflict)
        if self.plan.wants_fewest:
            message += f"; {self._more_colors()}"
        elif self.has_default_lists and self.rules:
            message += ". No lists were given, and the default ones are short; pass more colours"
        edges = self.source.edge_list(self._mask(conflict.ids))
        if isinstance(conflict, EmptyList | Overloaded):  # released without a `.partial`
            return ColoringImpossible(message, edges)
        error = ColoringImpossibleAfterSearch(message, edges)
        error.partial, error.uncolored = self.coloring(color), self.source.edge_list(color < 0)
        return error

    def not_found(self, color: Array, started: float) -> ColoringNotFound:
        """`started` is the clock at the start of the search."""
        advice = more_time(self.plan.time_limit, started)
        if self.plan.wants_fewest:
            advice += f"; {self._more_colors()}"
        elif self.plan.fallback:
            advice += f". {self._longer_lists()}"
        else:
            advice = self._allow_fallback()
        share = f"{count_left(color):,} of {self.source.m:,}"
        message = f"the search gave up with {share} edges uncoloured; {advice}"
        return ColoringNotFound(message, self.coloring(color), self.source.edge_list(color < 0))

    def _mask(self, ids: Array) -> Array:
        chosen = np.zeros(self.source.m, np.bool_)
        chosen[ids] = True
        return chosen

    # Why there is no colouring.

    def _reason(self, conflict: Impossible) -> str:
        match conflict:
            case EmptyList() if self.plan.wants_fewest:
                return "num_colors=0 leaves the edges no colour"
            case EmptyList():
                return f"the list of edge {self.source.edge_key(conflict.ids[0])!r} is empty"
            case Overloaded():
                return self._overloaded(conflict)
            case Overfull():
                return self._overfull(conflict.ids)
            case OverLimit() if self.rules[conflict.limit].limit is None:
                return self._over_capacity(conflict.ids)
            case OverLimit():
                return self._over_limit(conflict)
            case Clash() if conflict.items is None:
                return self._clashing(conflict.ids, fault="clashes or exceeds a limit")
            case Clash() if conflict.items:
                return self._clashing(conflict.ids, fault=f"clashes or {self._exceeds(conflict)}")
        return self._clashing(conflict.ids)

    def _over_capacity(self, ids: Array) -> str:
        if len(ids) == 1:
            return f"each colour that edge {self.source.edge_key(ids[0])!r} lists has capacity 0"
        capacities = self.problem.limits[0].period_capacity[self.problem.lists.take(ids).union()]
        also = ", with no two at one node," if capacities.sum(dtype=np.int64) >= len(ids) else ""
        return (
            f"the {len(ids):,} edges {self._some_edges(ids)} list only {self._colors_of(ids)} "
            f"between them, whose capacity{also} allows {len(ids) - 1:,} of them"
        )

    def _over_limit(self, conflict: OverLimit) -> str:
        rule, ids = self.rules[conflict.limit], conflict.ids
        size = np.count_nonzero(rule.core.group == conflict.group)
        periods = np.unique(rule.core.periods[self.problem.lists.take(ids).union(), 0])
        places = self._periods(rule, periods[periods >= 0])
        if rule.periods is not None:
            places = f"the colours of {places}" + (" or of none" if periods[0] < 0 else "")
        return (
            f"{_name(rule)} cannot be met{_for_group(rule, conflict.group)}: there is room for "
            f"{len(ids) - 1:,} edges in {places}, but at least {len(ids):,} of its {size:,} edges "
            f"can use no other: {self._some_edges(ids)}"
        )

    def _exceeds(self, conflict: Clash) -> str:
        periods_of = defaultdict(list)
        for limit, group, period in conflict.items or ():
            periods_of[limit, group].append(period)
        each = []
        for (limit, group), periods in list(periods_of.items())[:SHOWN]:
            rule = self.rules[limit]
            name = "a capacity" if rule.limit is None else f"{_name(rule)}{_for_group(rule, group)}"
            each.append(f"{name} in {self._periods(rule, np.array(periods))}")
        more = f", or one of {len(periods_of) - SHOWN:,} more" if len(periods_of) > SHOWN else ""
        return f"exceeds {', or '.join(each)}{more}"

    def _periods(self, rule: Numbered, periods: Array) -> str:
        plural = "s" * (len(periods) > 1)
        if rule.periods is None:
            colors = self.numbering.colors(periods[:SHOWN]).tolist()
            return f"the colour{plural} {_some(colors, len(periods))}"
        names = [rule.periods[period] for period in periods[:SHOWN]]
        return f"the period{plural} {_some(names, len(periods))}"

    def _some_edges(self, ids: Array) -> str:
        return _some(list(self.source.edge_keys(self._mask(ids[:SHOWN]))), len(ids))

    def _overloaded(self, proof: Overloaded) -> str:
        (node,) = self.source.names(np.array([proof.node]))
        keys = list(self.source.edge_keys(self._mask(proof.ids)))
        return (
            f"node {node!r} has {self.problem.degree[proof.node]} edges, but at most "
            f"{proof.served} of them can get distinct colours: {_some(keys, len(keys))} list only "
            f"{self._colors_of(proof.ids)} between them"
        )

    def _overfull(self, ids: Array) -> str:
        nodes = self.problem.edges.take(ids).nodes()
        if nodes[-1] >= self.source.n:  # the leaf of a self-loop is no node of the user
            return self._clashing(ids)
        among = _some(self.source.names(nodes[:SHOWN]), len(nodes))
        return (
            f"the {len(ids):,} edges among the nodes {among} list only {self._colors_of(ids)} "
            f"between them, and a colour can serve at most {len(nodes) // 2:,} of them"
        )

    def _clashing(self, ids: Array, *, fault: str = "has a clash") -> str:
        if self.plan.wants_fewest and self.limits:  # all have the same list, which says little
            return f"every choice of colours for the edges {self._some_edges(ids)} {fault}"
        shortest = ids[np.argsort(self.problem.lists.sizes(ids), kind="stable")[:SHOWN]]
        each = "; ".join(
            f"{self.source.edge_key(e)!r} lists {self._colors_of(np.array([e]))}" for e in shortest
        )
        more = f"; the error's .edges has all {len(ids):,}" if len(ids) > SHOWN else ""
        return (
            f"every choice of colours for these {len(ids):,} edges {fault}, so one needs a "
            f"longer list or must go: {each}{more}"
        )

    def _colors_of(self, ids: Array) -> str:
        numbers = self.problem.lists.take(ids).union()
        return _some(self.numbering.colors(numbers[:SHOWN]).tolist(), len(numbers))

    # What would succeed for certain.

    def _more_colors(self) -> str:
        needed = self._palette_size
        if self.capacity == 0:
            return "the capacity must be at least 1"
        if any(each.limit.per is not None or not each.capacity.all() for each in self.limits):
            return "more colours or looser limits may help, and partial=True keeps what fits"
        if self.limits:
            return "without num_colors the call always succeeds, with as few colours as it finds"
        if self.capacity is not None:
            needed = max(needed, math.ceil(self.problem.m / self.capacity))
        return f"num_colors={needed} always succeeds on this graph"

    def _longer_lists(self) -> str:
        if self.problem.limits:
            looser = "a larger capacity" if self.rules[-1].limit is None else "looser limits"
            return f"Longer lists or {looser} may help, and partial=True keeps what fits"
        return f"{self._short_lists()}. {self._guarantee().capitalize()}"

    def _allow_fallback(self) -> str:
        if self.problem.limits:
            return "fallback=True searches the whole graph, which a capacity or a limit often needs"
        local = local_list_size(self._delta, self.eta, bipartite=self._is_bipartite)
        return (
            "each cluster was coloured alone, around the colours of later layers. fallback=True "
            f"searches the whole graph, and then {self._guarantee()}; "
            f"without it, lists of {local} do on these layers"
        )

    @property
    def _delta(self) -> int:
        return int(self.problem.degree.max())

    @cached_property
    def _palette_size(self) -> int:
        return promised_colors(self.problem.edges, self.problem.degree)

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
        sizes = self.problem.lists.tidied().sizes()
        fixed = np.count_nonzero(sizes < 2)
        short = np.count_nonzero(sizes < self._list_size)
        if not fixed:
            fewest = sizes.min()
            count = np.count_nonzero(sizes == fewest)
            return f"{count:,} edges have only {fewest} colours to choose from"
        others = f", and {short - fixed:,} more have short lists" if short > fixed else ""
        return f"{fixed:,} edges are fixed by a list of one{others}"


def _name(rule: Numbered) -> str:
    """One lambda looks like another, so then the limit's position is given too."""
    name = repr(rule.limit)
    return f"limits[{rule.position}] = {name}" if "<lambda>" in name else name


def _for_group(rule: Numbered, group: int) -> str:
    if rule.limit is None or rule.limit.by is None or rule.groups is None:
        return ""
    return f" for the group {rule.groups[group]!r}"


def _some(items: Sequence[object], count: int) -> str:
    """The first few of `count` things."""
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
