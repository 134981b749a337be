"""The order in which the solvers are tried: for lists or for one palette, afresh or as a repair.

Each public function returns the edges' colours, with -1 where it found none, or raises
`Impossible`. A repair stays close to the `old` colours, of which -1 is none.
"""

from collections.abc import Sequence

import numpy as np

from ..graph import Array, Edges
from ..layers import Layer
from ..runtime.randomness import derive
from .layered import color_by_layers
from .search.conflict import disproved
from .search.effort import Effort
from .search.regions import search
from .search.repair import count_flaws, keep_what_fits, repair
from .state.instance import Instance
from .state.lists import one_palette
from .state.partial import count_left, without_gaps
from .state.proof import Impossible, Overloaded
from .theorems.exact import recolor_components
from .theorems.hall import require_distinct_colors
from .theorems.matching import match_at
from .theorems.palette import color_from_palette, complete
from .theorems.promise import promised_colors

#: The effort of each repair. It is no part of the search's, so that few edges change whatever the
#: time limit. The short search that follows the first repair takes as much of the search's.
REPAIR_STEPS = 150_000_000


def color_from_lists(
    instance: Instance,
    layers: Sequence[Layer],
    *,
    fallback: bool,
    time_limit: float | None,
    seed: int,
) -> Array:
    """The paper's algorithm; then, with `fallback`, the theorems and the search."""
    _require_lists(instance)
    color = color_by_layers(instance, layers, seed)
    if not count_left(color):
        return color
    instance = instance.tidied()
    _require_distinct_colors(instance, color)
    if not fallback:
        return color

    effort = Effort.for_search(time_limit, instance.m)
    seed = derive(seed, len(layers))
    color = _apply_theorems(instance, color, seed)
    return _search_or_prove(instance, color, effort, seed)


def repair_from_lists(
    instance: Instance,
    layers: Sequence[Layer],
    old: Array,
    *,
    fallback: bool,
    time_limit: float | None,
    seed: int,
) -> Array:
    """Short detours; then ever blunter means; and then detours back to the old colours."""
    _require_lists(instance)
    instance = instance.tidied()
    color = _keep_and_mend(instance, old, seed)
    if not count_left(color):
        return color

    if fallback:
        _require_distinct_colors(instance, color)
        effort = Effort.for_search(time_limit, instance.m)
        later_seed = derive(seed, len(layers))
        # A short search comes first, as the theorems recolour whole components.
        color = _search_or_prove(instance, color, effort, later_seed, max_steps=REPAIR_STEPS)
        color = _apply_theorems(instance, color, later_seed)
        color = _search_or_prove(instance, color, effort, later_seed)
    else:  # the local guarantee needs a fresh start
        color = color_from_lists(instance, layers, fallback=False, time_limit=None, seed=seed)
    return _move_back(instance, color, old, seed)


def color_with_few(
    edges: Edges, degree: Array, *, limit: int | None, time_limit: float | None, seed: int
) -> Array:
    """Use the colours from 0, as few as can be found: at most `limit`, or those promised."""
    _require_delta_colors(edges, degree, limit)
    color = color_from_palette(edges, degree, limit, seed)
    effort = Effort.for_search(time_limit, edges.m)
    if limit is not None and count_left(color):
        color = _search_or_prove(_with_palette(edges, degree, limit), color, effort, seed)
        if count_left(color):
            return color
    if color.max() >= degree.max():  # the first Δ colours are all in use, but later ones may not be
        color = without_gaps(color)
    if time_limit is not None:
        color = _give_up_colors(edges, degree, color, effort, seed)
    return color


def repair_with_few(
    edges: Edges,
    degree: Array,
    old: Array,
    *,
    limit: int | None,
    time_limit: float | None,
    seed: int,
) -> Array:
    """Keep to the colours in use, unless the others that are allowed let fewer edges change."""
    _require_delta_colors(edges, degree, limit)
    delta = int(degree.max())
    allowed = promised_colors(edges, degree) if limit is None else min(limit, 2**31 - 1)
    old = np.where(old < allowed, old, -1).astype(np.int32)
    in_use = max(delta, int(old.max()) + 1)
    plenty = min(allowed, 2 * delta - 1)  # with 2Δ - 1, every edge finds a free colour

    tight = _with_palette(edges, degree, in_use)
    color = _repair_palette(tight, old, limit=limit, time_limit=time_limit, seed=seed)
    if plenty > in_use and any(count_flaws(color, old)):
        roomy = _keep_and_mend(_with_palette(edges, degree, plenty), old, seed)
        if count_flaws(roomy, old) < count_flaws(color, old):
            return roomy
    return color


def _repair_palette(
    instance: Instance, old: Array, *, limit: int | None, time_limit: float | None, seed: int
) -> Array:
    """Start with the instance's palette, and add colours up to `limit` only as they are needed."""
    edges, degree, k = instance.edges, instance.degree, instance.lists.universe
    color = _keep_and_mend(instance, old, seed)
    if not count_left(color):
        return color
    color = complete(instance.painted(color), k, limit, seed)
    if limit is not None and count_left(color):
        effort = Effort.for_search(time_limit, edges.m)
        color = _search_or_prove(_with_palette(edges, degree, limit), color, effort, seed)
    k = max(k, int(color.max()) + 1)
    return _move_back(_with_palette(edges, degree, k), color, old, seed)


def _with_palette(edges: Edges, degree: Array, k: int) -> Instance:
    return Instance(edges, degree, one_palette(edges.m, k))


def _require_lists(instance: Instance) -> None:
    lists = instance.lists
    is_empty = lists.start == lists.stop
    if is_empty.any() and is_empty[lists.row].any():  # the first test spares a pass over the edges
        raise Impossible(np.flatnonzero(is_empty[lists.row])[:1])


def _require_delta_colors(edges: Edges, degree: Array, limit: int | None) -> None:
    busiest = int(degree.argmax())
    if limit is not None and limit < degree[busiest]:
        star = np.flatnonzero((edges.tails == busiest) | (edges.heads == busiest))
        raise Overloaded(star[: limit + 1], busiest, served=limit)


def _require_distinct_colors(instance: Instance, color: Array) -> None:
    require_distinct_colors(instance, instance.edges.take(color < 0).nodes())


def _apply_theorems(instance: Instance, color: Array, seed: int) -> Array:
    """Recolour the components that have an edge left, and then the edges at its ends."""
    if not count_left(color):
        return color
    partial = instance.painted(color)
    recolor_components(partial, instance.lists, seed)
    if not partial.is_complete():
        match_at(partial, instance.lists, instance.edges.take(partial.uncolored()).nodes())
    return partial.color


def _search_or_prove(
    instance: Instance, color: Array, effort: Effort, seed: int, *, max_steps: float = np.inf
) -> Array:
    """Search for `max_steps` of the effort. A proof may use all of it to shrink its conflict."""
    if not count_left(color):
        return color
    try:
        return search(instance, color, effort.at_most(max_steps), seed)
    except Impossible as proof:
        raise disproved(instance, proof, color, effort, seed) from None


def _keep_and_mend(instance: Instance, old: Array, seed: int) -> Array:
    partial = keep_what_fits(instance, old)
    repair(partial, instance, old, Effort(REPAIR_STEPS), seed)
    return partial.color


def _move_back(instance: Instance, color: Array, old: Array, seed: int) -> Array:
    """Give old colours back to a complete colouring."""
    if count_left(color):
        return color
    partial = instance.painted(color)
    repair(partial, instance, old, Effort(REPAIR_STEPS), seed)
    return partial.color


def _give_up_colors(edges: Edges, degree: Array, color: Array, effort: Effort, seed: int) -> Array:
    """Give up the smallest class, again and again, until that fails or Δ are left."""
    for _ in effort.turns(price=edges.m):
        highest = int(color.max())
        if highest < degree.max():
            break
        smallest = np.bincount(color).argmin()
        renumbered = np.arange(highest + 1, dtype=np.int32)
        renumbered[highest] = smallest
        renumbered[smallest] = -1  # last, as the two may be one
        try:
            fewer = search(_with_palette(edges, degree, highest), renumbered[color], effort, seed)
        except Impossible:
            break
        if not count_left(fewer):
            color = without_gaps(fewer)
    return color
