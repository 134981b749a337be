"""Colouring from one palette 0..k-1, with as few colours as can be found.

First fit colours most edges, and `mend` the others. Below the number of colours that the theorems
promise that may fail, so it gets a bounded budget, and then k is raised. The edges must be
listed by their lower end, as `promised_colors` needs. Tables get room for k + 1 colours at once,
since a simple graph never needs more.
"""

import numpy as np

from ...graph import Array, Edges, degrees_of
from ...runtime.progress import stage
from ..greedy.extend import extend
from ..greedy.first_fit import first_fit, in_drawn_order
from ..state.lists import one_palette
from ..state.masks import blank_masks
from ..state.partial import HUB_DEGREE, Partial, count_left, painted
from ..state.problem import Problem
from .mending import UNBOUNDED, mend
from .promise import promised_colors
from .twins import twins_of

#: The steps of `mend` for a number of colours that no theorem promises: so many for each edge...
STEPS_PER_EDGE = 400
#: ...up to this ceiling, which large graphs raise by a step for every four edges.
STEPS_CEILING = 1_000_000
#: An edge whose ends have no colour to spare needs at least so many, on average.
STEPS_PER_TIGHT_EDGE = 25
#: Mending the edges that first fit leaves may look at all k colours for each. That is cheap if it
#: comes to so many looks for each edge of the graph.
CHEAP_LOOKS_PER_EDGE = 16


def color_from_palette(
    edges: Edges,
    degree: Array,
    limit: int,
    seed: int,
    *,
    fewest: bool = True,
    shuffle: bool = False,
) -> Array:
    """Try Δ colours if the `fewest` are wanted, then more, up to `limit` >= Δ.

    Edges stay uncoloured only if `limit` is below `promised_colors`.
    """
    k = int(degree.max(initial=0))
    if not fewest:
        k = min(limit, 2 * k)  # first fit needs no more
    masks = blank_masks(edges, degree, k)
    stage("colouring", edges.m, "edges", lambda: np.count_nonzero(masks.color >= 0))
    ids = np.arange(edges.m, dtype=np.int32)
    left = first_fit(masks, one_palette(edges.m, k), in_drawn_order(ids, seed) if shuffle else ids)
    if not left:
        return masks.color

    is_dear = k > HUB_DEGREE and left * k > CHEAP_LOOKS_PER_EDGE * edges.m
    by_halves = _color_by_halves(edges, degree, k, limit, seed, fewest=fewest) if is_dear else None
    if by_halves is not None:
        return by_halves
    return complete(painted(edges, degree, k + 1, masks.color), k, limit, seed)


def largest_classes(problem: Problem, palette: Array, seed: int) -> Array:
    """Give the colours of a `palette`, however few, to the largest classes of a full colouring."""
    full = color_from_palette(problem.edges, problem.degree, 2 * int(problem.degree.max()), seed)
    sizes = np.bincount(full)
    color_of_class = np.full(len(sizes), -1, np.int32)
    color_of_class[np.argsort(-sizes, kind="stable")[: len(palette)]] = palette[: len(sizes)]
    return color_of_class[full]


def _color_by_halves(
    edges: Edges, degree: Array, k: int, limit: int, seed: int, *, fewest: bool
) -> Array | None:
    """Colour pairs of parallel edges first. None if the busy nodes have few of those."""
    first, second = twins_of(edges)
    half = edges.take(first)
    half_degree = degrees_of(half, len(degree))
    if 4 * int(half_degree.max()) < k:  # so under half of the edges at the busiest are paired
        return None
    half_color = color_from_palette(half, half_degree, limit // 2, seed, fewest=fewest)

    color = np.full(edges.m, -1, np.int32)
    is_colored = half_color >= 0
    color[first[is_colored]] = 2 * half_color[is_colored]
    color[second[is_colored]] = 2 * half_color[is_colored] + 1
    k = max(k, int(color.max()) + 1)
    partial = painted(edges, degree, k + 1, color)
    extend(partial, one_palette(edges.m, k), partial.uncolored())
    return complete(partial, k, limit, seed)


def complete(
    partial: Partial, k: int, limit: int, seed: int, *, promised_steps: int = UNBOUNDED
) -> Array:
    """Go on from a colouring with k >= Δ colours, and add more as `color_from_palette` does.

    With the number that is promised, it takes `promised_steps` at most.
    """
    m = partial.edges.m
    stage("mending", m, "edges", lambda: np.count_nonzero(partial.color >= 0))
    promised = promised_colors(partial.edges, partial.degree)
    most = min(limit, promised)
    largest_class = int(np.count_nonzero(partial.degree)) // 2  # as a class is a matching
    needed = -(-m // largest_class)  # rounded up
    steps = min(STEPS_PER_EDGE * m, STEPS_CEILING) + m // 4

    first_k = k
    while k < promised:
        pending = partial.uncolored()
        is_affordable = STEPS_PER_TIGHT_EDGE * _count_tight(partial, pending, k) <= steps
        if k >= needed and is_affordable:
            mend(partial, pending, k, steps, seed)
        elif k == limit:  # there is no hope, but a few steps for each edge leave fewer of them
            mend(partial, pending, k, min(4 * m, steps), seed)
        if k == limit or not count_left(partial.color):
            return partial.color
        # The strides grow, so that there are few tries even where many colours lack.
        stride = max(1, (k - first_k) // 2)
        next_k = min(max(k + stride, needed), most)
        if next_k > partial.table.universe:
            partial = painted(partial.edges, partial.degree, next_k, partial.color)
        extend(partial, one_palette(m, next_k, low=k), partial.uncolored())
        k = next_k
    mend(partial, partial.uncolored(), k, promised_steps, seed)
    return partial.color


def _count_tight(partial: Partial, ids: Array, k: int) -> int:
    """The edges among `ids` whose ends both need all k colours."""
    tails, heads = partial.edges.take(ids)
    return int(np.count_nonzero((partial.degree[tails] == k) & (partial.degree[heads] == k)))
