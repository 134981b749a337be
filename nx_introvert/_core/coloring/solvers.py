"""The order in which the solvers are tried, for lists and for one palette."""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Edges
from ..layers import Layer
from ..runtime.randomness import derive
from .fallback import recolor_components, search_or_prove
from .hall import require_distinct_colors
from .layered import color_by_layers
from .lists import Lists, one_palette
from .palette import color_from_palette, complete
from .partial import Partial, painted, without_gaps
from .promise import promised_colors
from .proof import Disproved, Impossible, Overloaded
from .repair import keep_what_fits, repair
from .search.effort import Effort

#: The steps of each of the two repairs, before and after the other solvers. They are no part of
#: the search, so that few edges change whatever the time limit.
REPAIR = 150_000_000


def from_lists(
    edges: Edges,
    degree: Array,
    lists: Lists,
    layers: Sequence[Layer],
    old: Array | None,
    fallback: bool,
    time_limit: float | None,
    seed: int,
) -> Array:
    """Each edge's colour, or -1 where none was found. May raise `Impossible`."""
    if (empty := lists.start == lists.stop).any():
        raise Impossible(np.flatnonzero(empty[lists.row])[:1])
    if old is None:
        color = color_by_layers(edges, degree, lists, layers, seed)
    else:
        color = _repaired(edges, degree, lists := lists.tidied(), old, seed).color
    if color.min() >= 0:
        return color
    if old is None:
        lists = lists.tidied()
    elif not fallback:  # the local guarantee needs a fresh start
        color = color_by_layers(edges, degree, lists, layers, seed)

    partial = painted(edges, degree, lists.universe, color)
    require_distinct_colors(edges, degree, lists, np.concatenate(edges.take(color < 0)))
    if fallback:
        _finish(partial, lists, old is not None, time_limit, derive(seed, len(layers)))
    if old is not None and partial.color.min() >= 0:
        repair(partial, lists, old, Effort(REPAIR), seed)
    return partial.color


def _finish(
    partial: Partial, lists: Lists, gently: bool, time_limit: float | None, seed: int
) -> None:
    effort = Effort.of(time_limit, len(partial.color))
    if gently:  # the search changes few edges, and the theorems all
        _search(partial, lists, effort.part(REPAIR), seed, effort)
    if partial.color.min() < 0:
        recolor_components(partial, lists, seed)
        _search(partial, lists, effort, seed, effort)


def _search(partial: Partial, lists: Lists, effort: Effort, seed: int, shrinking: Effort) -> None:
    try:
        search_or_prove(partial, lists, effort, seed, shrinking)
    except Impossible as proof:
        raise Disproved(proof.ids, partial.color) from None


def _repaired(edges: Edges, degree: Array, lists: Lists, old: Array, seed: int) -> Partial:
    partial = keep_what_fits(edges, degree, lists, old)
    repair(partial, lists, old, Effort(REPAIR), seed)
    return partial


def from_palette(
    edges: Edges,
    degree: Array,
    limit: int | None,
    old: Array | None,
    time_limit: float | None,
    seed: int,
) -> Array:
    """At most `limit` colours, or those promised; fewer if they can be found.

    May raise `Impossible`, or leave edges uncoloured, if `limit` is below the promise.
    """
    v = int(degree.argmax())
    if limit is not None and limit < degree[v]:
        at_v = np.flatnonzero((edges.tails == v) | (edges.heads == v))
        raise Overloaded(at_v[: limit + 1], v, limit)
    effort = Effort.of(time_limit, edges.m)
    if old is None:
        color = color_from_palette(edges, degree, limit, seed)
    else:
        most = promised_colors(edges, degree) if limit is None else min(limit, 2**31 - 1)
        k = max(int(degree[v]), 1 + int(old.max(where=old < most, initial=0)))
        partial = _repaired(edges, degree, one_palette(edges.m, k), old, seed)
        if partial.color.min() >= 0:
            return partial.color
        color = complete(partial, k, limit, seed)
    if limit is not None and color.min() < 0:
        partial = painted(edges, degree, limit, color)
        _search(partial, one_palette(edges.m, limit), effort, seed, effort)
        if (color := partial.color).min() < 0:
            return color
    if old is not None:
        partial = painted(edges, degree, k := max(k, int(color.max()) + 1), color)
        repair(partial, one_palette(edges.m, k), old, Effort(REPAIR), seed)
        return partial.color
    color = without_gaps(color) if color.max() >= degree[v] else color
    return color if time_limit is None else _with_fewer_colors(edges, degree, color, effort, seed)


def _with_fewer_colors(
    edges: Edges, degree: Array, color: Array, effort: Effort, seed: int
) -> Array:
    """Give up the smallest class, again and again, until that fails or Δ are left."""
    while (k := int(color.max())) >= degree.max() and effort.steps:
        smallest = np.bincount(color).argmin()
        renumbered = np.arange(k + 1, dtype=np.int32)
        renumbered[k], renumbered[smallest] = smallest, -1
        fewer = painted(edges, degree, k, renumbered[color])
        try:
            search_or_prove(fewer, one_palette(edges.m, k), effort, seed, Effort(0))
        except Impossible:
            break
        if fewer.color.min() >= 0:
            color = without_gaps(fewer.color)
    return color
