"""Edge colouring, from lists or from as few colours as possible."""

import time
from collections.abc import Iterable
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from .._convert.colors.capacity import Capacity, read_capacity, read_one_capacity
from .._convert.colors.given_lists import given_lists
from .._convert.colors.initial import (
    Earlier,
    read_initial,
    warn_if_counted_from_one,
    warn_of_no_color,
)
from .._convert.colors.lists import Demand, number_lists
from .._convert.colors.numbering import Numbering, ScatteredInts
from .._convert.graphs.indexed import MAX_INDEX, Indexed
from .._convert.limits.groups import Grouped, grouped
from .._convert.limits.numbered import Numbered, numbered
from .._convert.parameters import HALF, exact, read_method, read_seed
from .._convert.values.identity import whole_numbers
from .._convert.values.lookalikes import warn_of_lookalikes
from .._core.coloring.ladder import Plan, solve
from .._core.coloring.state.lists import Lists, one_palette
from .._core.coloring.state.partial import count_left, places_in
from .._core.coloring.state.problem import Problem
from .._core.coloring.theorems.promise import eta_for_lists, papers_list_size, promised_colors
from .._core.graph import Array, Edges
from .._layered_decomposition import LayeredDecomposition
from .._limit import Limit, read_limits
from .._types import CapacityLike, ColoringLike, Count, ListsLike, Method, Number, RowsLike, Seed
from .coloring_errors import Explainer
from .decomposition import layers_for_application


def list_edge_coloring(
    source: Indexed,
    lists: ListsLike | RowsLike | None,
    *,
    epsilon: Number,
    method: Method,
    decomposition: LayeredDecomposition | None,
    fallback: bool,
    initial: ColoringLike | None,
    capacity: CapacityLike | None,
    limits: Iterable[Limit],
    balanced: bool,
    partial: bool,
    time_limit: Number | None,
    seed: Seed,
) -> Any:
    exact_epsilon = exact(epsilon)
    edges, degree = _edges_to_color(source)
    delta = int(degree.max(initial=0))
    capacities = read_capacity(capacity)
    groupings = [grouped(source, limit) for limit in read_limits(limits)]
    is_default = lists is None
    enough = None
    if is_default:
        lists = max(
            papers_list_size(delta, exact_epsilon), _colors_for(edges.m, capacities, groupings)
        )
        can_be_sure = groupings and not _has_periods(groupings)
        sure = _plenty_of_colors(edges, degree, capacities, groupings) if can_be_sure else 0
        if sure > lists:  # the further colours are used only where they seem to be needed
            enough, lists = lists, sure
    earlier = read_initial(source, initial)
    named = [] if capacities is None else list(capacities.named)
    wished = [*earlier.colors, *named]
    if enough is not None:  # the colour 0 must keep the number 0
        wished = [color for color in whole_numbers(wished) if color >= 0]
    demand = Demand(
        plenty=2 * delta,
        # To be balanced, each edge may need a colour of its own.
        capacity=1 if balanced else _least_capacity(capacities, groupings),
        wished=wished,
        is_whole=_has_periods(groupings),
    )
    numbered_lists, numbering = number_lists(source, given_lists(source, lists), demand)
    old = _old_colors(earlier, numbered_lists, numbering)
    if isinstance(lists, Integral):
        warn_if_counted_from_one(earlier.numbered(Numbering(MAX_INDEX).number), int(lists))
    wanted_eta = layer_epsilon_for_coloring(exact_epsilon)
    if not fallback:
        wanted_eta = _fine_enough(wanted_eta, delta, numbered_lists)
    layers, solver_seed, eta = layers_for_application(
        source,
        decomposition,
        epsilon=wanted_eta,
        largest_epsilon=exact_epsilon / 2,
        method=method,
        seed=seed,
    )
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))

    rules = _rules(capacities, groupings, numbered_lists, numbering, len(degree))
    others = [*(() if old is None else earlier.colors), *named]
    warn_of_lookalikes([*numbering.spellings(others), *others], "colours")
    problem = Problem(edges, degree, numbered_lists, tuple(rule.core for rule in rules), old)
    plan = Plan(
        layers,
        solver_seed,
        has_loops=source.loops > 0,
        shuffle=seed is not None and read_method(method) == "random",
        fallback=fallback,
        partial=partial,
        even_classes=edges.m if balanced else None,
        time_limit=_seconds(time_limit),
        enough_colors=enough,
    )
    return _solved(Explainer(source, problem, plan, numbering, rules, eta, is_default))


def edge_coloring(
    source: Indexed,
    *,
    num_colors: Count | None,
    balanced: bool,
    initial: ColoringLike | None,
    capacity: Count | None,
    limits: Iterable[Limit],
    partial: bool,
    time_limit: Number | None,
    seed: Seed,
) -> Any:
    most = None if capacity is None else read_one_capacity("capacity", capacity)
    capacities = None if most is None else Capacity(most, {})
    groupings = [grouped(source, limit) for limit in read_limits(limits)]
    if num_colors is None and _has_periods(groupings):
        raise ValueError(
            "a limit with per needs num_colors, since per is asked for each colour; pass the "
            "number of colours that may be used"
        )
    solver_seed = read_seed(seed)
    earlier = read_initial(source, initial)
    old = earlier.numbered(Numbering(MAX_INDEX).number)  # each int is its own number
    if old is None:
        warn_of_no_color(earlier, allowed=0)
    edges, degree = _edges_to_color(source)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))

    plenty = _plenty_of_colors(edges, degree, capacities, groupings)
    if num_colors is not None:
        allowed = int(num_colors)
    elif old is None:
        allowed = plenty  # of which no more than are promised get used
    elif groupings:
        allowed = max(plenty, int(old.max()) + 1)
    else:
        allowed = max(promised_colors(edges, degree), _colors_for(edges.m, capacities, []))
    warn_if_counted_from_one(old, allowed)
    if _has_periods(groupings):  # which may need gaps between the colours
        plenty = allowed
    elif balanced:  # each colour is a class then, and there are no more classes than edges
        allowed = plenty = min(allowed, edges.m)
    numbering, old = _first_colors(allowed, plenty, old)

    palette = one_palette(edges.m, numbering.universe)
    rules = _rules(capacities, groupings, palette, numbering, len(degree))
    problem = Problem(edges, degree, palette, tuple(rule.core for rule in rules), old)
    classes = allowed if balanced and num_colors is not None else 0
    plan = Plan(
        None,
        solver_seed,
        shuffle=seed is not None,
        partial=partial,
        time_limit=_seconds(time_limit),
        enough_colors=classes,
        even_classes=classes if balanced else None,
    )
    explainer = Explainer(source, problem, plan, numbering, rules, capacity=most, limits=groupings)
    return _solved(explainer)


def _solved(explainer: Explainer) -> Any:
    """The colouring in the user's own terms, or the error."""
    started = time.monotonic()
    color, conflict = solve(explainer.problem, explainer.plan)
    if conflict is not None:
        raise explainer.impossible(conflict, color)
    if count_left(color) and not explainer.plan.partial:
        raise explainer.not_found(color, started)
    return explainer.coloring(color)


def _colors_for(m: int, capacities: Capacity | None, groupings: list[Grouped]) -> int:
    """The fewest colours that have room for m edges, as far as that needs no periods."""
    needs = [each.fewest_periods() for each in groupings if each.limit.per is None]
    return max([0 if capacities is None else capacities.colors_for(m), *needs])


def _plenty_of_colors(
    edges: Edges, degree: Array, capacities: Capacity | None, groupings: list[Grouped]
) -> int:
    """So many always let first fit succeed, unless a limit has `per` or a capacity is 0."""
    full = 0 if capacities is None else capacities.colors_for(edges.m) + len(capacities.named)
    taken = 2 * int(degree.max(initial=0))
    if groupings:
        in_groups = sum(each.most_full_periods(edges.m) for each in groupings)
        taken = min(taken + int(np.max(in_groups, initial=0)), edges.m)
    return taken + full


def _has_periods(groupings: list[Grouped]) -> bool:
    return any(each.limit.per is not None for each in groupings)


def _least_capacity(capacities: Capacity | None, groupings: list[Grouped]) -> int | None:
    each = [int(grouping.capacity.min(initial=MAX_INDEX)) for grouping in groupings]
    return min(each if capacities is None else [*each, capacities.usual], default=None)


def _rules(
    capacities: Capacity | None,
    groupings: list[Grouped],
    lists: Lists,
    numbering: Numbering,
    n: int,
) -> list[Numbered]:
    """The capacity and the limits that a colouring on n nodes could break."""
    capacity = None if capacities is None else capacities.limit(lists, numbering, n)
    limits = [numbered(grouping, lists, numbering, n) for grouping in groupings]
    rules = [] if capacity is None else [Numbered(capacity)]
    return rules + [x._replace(position=i) for i, x in enumerate(limits) if x is not None]


def _seconds(time_limit: Number | None) -> float | None:
    return None if time_limit is None else float(time_limit)


def _first_colors(allowed: int, plenty: int, old: Array | None) -> tuple[Numbering, Array | None]:
    """Number the first `plenty` ints below `allowed`, and the old ones; also renumber `old`."""
    first = min(allowed, plenty)
    if old is None:
        return Numbering(first), None
    old = np.where(old < min(allowed, MAX_INDEX), old, -1)
    colors = np.union1d(np.arange(first, dtype=np.int32), old[old >= first])
    numbers = places_in(colors, old)
    return ScatteredInts(colors) if len(colors) > first else Numbering(first), numbers


def layer_epsilon_for_coloring(epsilon: Fraction) -> Fraction:
    """Layers with ε/2 serve lists of (3/2 + ε)Δ. Beyond 1/2, lists need no layers at all."""
    return min(epsilon, HALF) / 2


def _fine_enough(eta: Fraction, delta: int, lists: Lists) -> Fraction:
    """Lower η to what the lists need. Those that are too short for any layers have no say."""
    needed = [eta_for_lists(delta, size) for size in np.unique(lists.sizes()).tolist()]
    return min([eta, *(each for each in needed if each > 0)])


def _old_colors(earlier: Earlier, lists: Lists, numbering: Numbering) -> Array | None:
    """The numbers of the earlier colours, with a warning if no list has any of them."""
    old = earlier.numbered(numbering.number)
    if earlier.colors and (old is None or not lists.has_any(old[old >= 0])):
        listed = lists.take(np.zeros(1, np.int32)).union()
        if len(listed):
            warn_of_no_color(earlier, allowed=numbering.colors(listed[:1]).tolist()[0])
    return old


def _edges_to_color(source: Indexed) -> tuple[Edges, Array]:
    """Lead each self-loop to a new leaf, where it takes one colour at its node; give degrees."""
    edges, degree = source.edges, source.with_loops.degrees()
    if not source.loops:
        return edges, degree
    heads = edges.heads.copy()
    heads[edges.tails == heads] = len(degree) + np.arange(source.loops, dtype=np.int64)
    return Edges(edges.tails, heads), np.append(degree, np.ones(source.loops, np.int32))
