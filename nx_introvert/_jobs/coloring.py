"""Edge colouring, from lists or from as few colours as possible."""

import time
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from .._convert.colors.capacity import Capacity, read_capacity, read_rooms
from .._convert.colors.initial import (
    Earlier,
    read_initial,
    warn_if_counted_from_one,
    warn_of_no_color,
)
from .._convert.colors.lists import read_lists
from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import MAX_INDEX, Indexed
from .._convert.parameters import HALF, exact, read_seed
from .._convert.values.lookalikes import warn_of_lookalikes
from .._core.coloring import solvers
from .._core.coloring.booking import book, is_far_overbooked
from .._core.coloring.search.effort import Effort
from .._core.coloring.state.instance import Instance, with_pendant_loops
from .._core.coloring.state.lists import Lists, one_palette
from .._core.coloring.state.partial import count_left
from .._core.coloring.state.proof import Impossible
from .._core.coloring.theorems import balance
from .._core.coloring.theorems.promise import papers_list_size, promised_colors
from .._core.graph import Array, Edges
from .._errors import raise_alone
from .._layered import LayeredDecomposition
from .._types import (
    CapacityLike,
    ColoringLike,
    Count,
    ListsLike,
    Method,
    Number,
    RowsLike,
    Seed,
)
from .coloring_errors import Explainer, more_time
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
    partial: bool,
    time_limit: Number | None,
    seed: Seed,
) -> Any:
    exact_epsilon = exact(epsilon)
    seconds = None if time_limit is None else float(time_limit)
    edges, degree = _edges_to_color(source)
    delta = int(degree.max(initial=0))
    rooms = read_capacity(capacity)
    if lists is None:
        for_rooms = 0 if rooms is None else rooms.colors_for(edges.m)
        lists = max(papers_list_size(delta, exact_epsilon), for_rooms)
    earlier = read_initial(source, initial)
    plenty, wished = 2 * delta, earlier.colors
    if rooms is not None:
        plenty += rooms.count_fillable(edges.m)
        wished = [*wished, *rooms.named]
    numbered_lists, numbering = read_lists(source, lists, plenty=plenty, wished=wished)
    old = _old_colors(earlier, numbered_lists, numbering)
    if isinstance(lists, Integral):
        warn_if_counted_from_one(earlier.numbered(Numbering(MAX_INDEX).number), int(lists))
    layers, solver_seed = layers_for_application(
        source,
        decomposition,
        epsilon=layer_epsilon_for_coloring(exact_epsilon),
        largest_epsilon=exact_epsilon / 2,
        method=method,
        seed=seed,
    )
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))

    instance = Instance(edges, degree, numbered_lists)

    def solve(seconds: float | None) -> Array:
        if old is None:
            return solvers.color_from_lists(
                instance, layers, fallback=fallback, time_limit=seconds, seed=solver_seed
            )
        return solvers.repair_from_lists(
            instance, layers, old, fallback=fallback, time_limit=seconds, seed=solver_seed
        )

    limited = _limited(instance, rooms, numbering)
    others = [*(() if old is None else earlier.colors), *(() if rooms is None else rooms.named)]
    warn_of_lookalikes([*numbering.spellings(others), *others], "colours")
    explainer = Explainer(source, limited, numbering)
    started = time.monotonic()
    try:
        is_hopeless = partial and is_far_overbooked(instance)
        color = None if is_hopeless else _found(solve, seconds, partial=partial)
        if color is None or _needs_booking(color, rooms=limited.capacity, partial=partial):
            effort = _effort_left(seconds, started, edges.m) if fallback else Effort(0)
            color = book(limited, color, old, partial=partial, effort=effort, seed=solver_seed)
    except Impossible as proof:
        raise_alone(explainer.impossible(proof))
    if count_left(color) and not partial:
        if fallback:
            advice = f"{more_time(seconds, started)}. {explainer.longer_lists()}"
        else:
            advice = explainer.allow_fallback(exact_epsilon)
        raise explainer.not_found(color, advice)
    return source.per_edge(color, numbering.edge_colors(color))


def edge_coloring(
    source: Indexed,
    *,
    num_colors: Count | None,
    balanced: bool,
    initial: ColoringLike | None,
    capacity: Count | None,
    partial: bool,
    time_limit: Number | None,
    seed: Seed,
) -> Any:
    limit = None if num_colors is None else int(num_colors)
    rooms = None if capacity is None else Capacity(read_rooms("capacity", capacity), {})
    solver_seed = read_seed(seed)
    seconds = None if time_limit is None else float(time_limit)
    earlier = read_initial(source, initial)
    old = earlier.numbered(Numbering(MAX_INDEX).number)  # each int is its own number
    if old is None:
        warn_of_no_color(earlier, allowed=0)
    edges, degree = _edges_to_color(source)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))
    if old is not None and not (old == 0).any():  # the test spares most calls a pass
        warn_if_counted_from_one(old, promised_colors(edges, degree) if limit is None else limit)
    if balanced and old is not None:
        old[old >= edges.m] = -1  # so that there are no more classes than edges

    def solve(seconds: float | None) -> Array:
        if old is None:
            return solvers.color_with_few(
                edges, degree, limit=limit, time_limit=seconds, seed=solver_seed
            )
        return solvers.repair_with_few(
            edges, degree, old, limit=limit, time_limit=seconds, seed=solver_seed
        )

    started = time.monotonic()
    try:
        color = _found(solve, seconds, partial=partial and limit is not None)
        if color is None or _needs_booking(color, rooms=rooms, partial=partial):
            k, kept = _palette_to_book(edges, degree, color, old, limit, rooms)
            instance = _limited(
                Instance(edges, degree, one_palette(edges.m, k)), rooms, Numbering(k)
            )
            effort = _effort_left(seconds, started, edges.m)
            color = book(instance, color, kept, partial=partial, effort=effort, seed=solver_seed)
    except Impossible as proof:
        explainer = _palette_explainer(source, limit, rooms)
        raise_alone(explainer.impossible(proof, advice=explainer.more_colors()))
    if count_left(color) and not partial:
        explainer = _palette_explainer(source, limit, rooms)
        advice = f"{more_time(seconds, started)}; {explainer.more_colors()}"
        raise explainer.not_found(color, advice)

    if balanced and color.max() >= 0:
        classes = int(color.max()) + 1
        if limit is not None:
            classes = max(classes, min(limit, edges.m))
        color = balance.balanced_where_colored(edges, len(degree), color, classes)
    return source.per_edge(color)


def _found(
    solve: Callable[[float | None], Array], seconds: float | None, *, partial: bool
) -> Array | None:
    """What the solvers find.

    With `partial` they get half the time, and None means that not all edges can have a colour.
    """
    if not partial:
        return solve(seconds)
    try:
        return solve(None if seconds is None else seconds / 2)
    except Impossible:
        return None


def _needs_booking(color: Array, *, rooms: object, partial: bool) -> bool:
    """Whether there are `rooms` to heed, or a partial colouring that might be larger."""
    return rooms is not None or (partial and count_left(color) > 0)


def _effort_left(seconds: float | None, started: float, m: int) -> Effort:
    """The rest of the time limit, or else the default effort once more."""
    if seconds is not None:
        seconds -= time.monotonic() - started
    return Effort.for_search(seconds, m)


def _limited(instance: Instance, rooms: Capacity | None, numbering: Numbering) -> Instance:
    """With the capacities, unless no colour could have that many edges anyway."""
    if rooms is None:
        return instance
    capacity = rooms.numbered(instance.lists, numbering)
    # A colour is a matching, so it has at most one edge for every two nodes.
    if capacity.min(initial=MAX_INDEX) >= instance.n // 2:
        return instance
    return replace(instance, capacity=capacity)


def _palette_to_book(
    edges: Edges,
    degree: Array,
    color: Array | None,
    old: Array | None,
    limit: int | None,
    rooms: Capacity | None,
) -> tuple[int, Array | None]:
    """The number of colours that `edge_coloring` books into, and the old ones that count."""
    for_rooms = 0 if rooms is None else rooms.colors_for(edges.m)
    allowed = max(promised_colors(edges, degree), for_rooms) if limit is None else limit
    if color is None or count_left(color):
        needed = 2 * int(degree.max()) + for_rooms  # more than any edge's clashes and full colours
    else:
        needed = max(int(color.max()) + 1, for_rooms)
    k = min(allowed, needed)
    if old is None:
        return k, None
    old = np.where(old < min(allowed, MAX_INDEX), old, -1).astype(np.int32)
    return max(k, int(old.max()) + 1), old


def layer_epsilon_for_coloring(epsilon: Fraction) -> Fraction:
    """Layers with ε/2 serve lists of (3/2 + ε)Δ. Beyond 1/2, lists need no layers at all."""
    return min(epsilon, HALF) / 2


def _old_colors(earlier: Earlier, lists: Lists, numbering: Numbering) -> Array | None:
    """The numbers of the earlier colours, with a warning if no list has any of them."""
    old = earlier.numbered(numbering.number)
    if earlier.colors and (old is None or not lists.has_any(old[old >= 0])):
        listed = lists.take(np.zeros(1, np.int32)).union()
        if len(listed):
            warn_of_no_color(earlier, allowed=numbering.colors(listed[:1]).tolist()[0])
    return old


def _edges_to_color(source: Indexed) -> tuple[Edges, Array]:
    return with_pendant_loops(source.edges, source.with_loops.degrees(), source.loops)


def _palette_explainer(source: Indexed, limit: int | None, rooms: Capacity | None) -> Explainer:
    edges, degree = _edges_to_color(source)
    # Without a limit only a capacity of 0 can fail, and that with any number of colours.
    k = 1 if limit is None else min(limit, edges.m)  # no edge needs a later colour
    instance = _limited(Instance(edges, degree, one_palette(edges.m, k)), rooms, Numbering(k))
    return Explainer(source, instance, Numbering(k), has_lists=False)
