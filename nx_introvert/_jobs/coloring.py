"""Edge colouring, from lists or from as few colours as possible."""

import time
from fractions import Fraction

import numpy as np

from .._convert.colors.initial import Earlier, read_initial, warn_of_no_color
from .._convert.colors.lists import read_lists
from .._convert.colors.numbering import Numbering
from .._convert.graphs.indexed import MAX_INDEX, Indexed
from .._convert.parameters import HALF, optional_count, optional_seconds, positive, read_seed
from .._core.coloring import solvers
from .._core.coloring.state.instance import Instance, with_pendant_loops
from .._core.coloring.state.lists import Lists, one_palette
from .._core.coloring.state.partial import count_left
from .._core.coloring.state.proof import Impossible
from .._core.coloring.theorems import balance
from .._core.coloring.theorems.promise import papers_list_size
from .._core.graph import Array, Edges
from .._layered import LayeredDecomposition
from .._types import (
    ClustersT,
    ColoringLike,
    Count,
    EdgesT,
    ListsLike,
    Method,
    Number,
    RowsLike,
    Seed,
    SidesT,
    ValuesT,
)
from .coloring_errors import Explainer, more_time
from .decomposition import layers_for_application


def list_edge_coloring(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    lists: ListsLike | RowsLike | None,
    *,
    epsilon: Number,
    method: Method,
    decomposition: LayeredDecomposition | None,
    fallback: bool,
    initial: ColoringLike | None,
    time_limit: Number | None,
    seed: Seed,
) -> ValuesT:
    exact_epsilon = positive("epsilon", epsilon)
    seconds = optional_seconds("time_limit", time_limit)
    edges, degree = _edges_to_color(source)
    delta = int(degree.max(initial=0))
    if lists is None:
        lists = papers_list_size(delta, exact_epsilon)
    earlier = read_initial(source, initial)
    numbered_lists, numbering = read_lists(source, lists, plenty=2 * delta, wished=earlier.colors)
    old = _old_colors(earlier, numbered_lists, numbering)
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
    explainer = Explainer(source, instance, numbering)
    started = time.monotonic()
    try:
        if old is None:
            color = solvers.color_from_lists(
                instance, layers, fallback=fallback, time_limit=seconds, seed=solver_seed
            )
        else:
            color = solvers.repair_from_lists(
                instance, layers, old, fallback=fallback, time_limit=seconds, seed=solver_seed
            )
    except Impossible as proof:
        raise explainer.impossible(proof) from None
    if count_left(color):
        if fallback:
            advice = f"{more_time(seconds, started)}. {explainer.longer_lists()}"
        else:
            advice = explainer.allow_fallback(exact_epsilon)
        raise explainer.not_found(color, advice)
    return source.per_edge(color, numbering.edge_colors(color))


def edge_coloring(
    source: Indexed[ClustersT, EdgesT, ValuesT, SidesT],
    *,
    num_colors: Count | None,
    balanced: bool,
    initial: ColoringLike | None,
    time_limit: Number | None,
    seed: Seed,
) -> ValuesT:
    limit = optional_count("num_colors", num_colors, least=0)
    solver_seed = read_seed(seed)
    seconds = optional_seconds("time_limit", time_limit)
    earlier = read_initial(source, initial)
    old = earlier.numbered(Numbering(MAX_INDEX).number)  # each int is its own number
    if old is None:
        warn_of_no_color(earlier, allowed=0)
    edges, degree = _edges_to_color(source)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))
    if balanced and old is not None:
        old[old >= edges.m] = -1  # so that there are no more classes than edges

    started = time.monotonic()
    try:
        if old is None:
            color = solvers.color_with_few(
                edges, degree, limit=limit, time_limit=seconds, seed=solver_seed
            )
        else:
            color = solvers.repair_with_few(
                edges, degree, old, limit=limit, time_limit=seconds, seed=solver_seed
            )
    except Impossible as proof:
        explainer = _palette_explainer(source, limit)
        raise explainer.impossible(proof, advice=explainer.more_colors()) from None
    if count_left(color):
        explainer = _palette_explainer(source, limit)
        advice = f"{more_time(seconds, started)}; {explainer.more_colors()}"
        raise explainer.not_found(color, advice)

    if balanced:
        classes = int(color.max()) + 1
        if limit is not None:
            classes = max(classes, min(limit, edges.m))
        color = balance.balanced(edges, degree, color, classes)
    return source.per_edge(color)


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


def _palette_explainer(source: Indexed, limit: int | None) -> Explainer:
    assert limit is not None, "without a limit the colouring cannot fail"
    k = min(limit, MAX_INDEX)
    edges, degree = _edges_to_color(source)
    return Explainer(source, Instance(edges, degree, one_palette(edges.m, k)), Numbering(k))
