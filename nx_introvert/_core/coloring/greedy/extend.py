"""First fit by the exact tables, and within any limits. No edge that has a colour is moved."""

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.prefetch import prefetch
from ...runtime.slices import tick
from ..state.limits import Usage, empty_usage, enter, has_capacity
from ..state.lists import Lists, color_at, is_alike, is_listed, place_of, span
from ..state.partial import HUB_DEGREE, Partial, fits, paint
from ..state.problem import Problem

#: So many colours at the start of a list are always looked at.
FIRST_LOOKS = 32
#: Searching each long list in vain would be quadratic. So it ends after this many such looks, and
#: `FIRST_LOOKS` more for each edge.
LOOKS_IN_VAIN = 2**20
_FETCH_AHEAD = 8


def keep_what_fits(
    problem: Problem, wish: Array | None = None, *, first: Array | None = None
) -> Array:
    """A colouring within the limits that grants many wishes, and then colours what else fits.

    The edges `first` are served first. By default those are the fixed ones, and the wishes are the
    old colours.
    """
    if wish is None:
        wish = problem.no_colors() if problem.old is None else problem.old
    partial, lists = problem.blank(), problem.lists
    usage = empty_usage(problem.limits, problem.m) if problem.limits else None
    if first is None:
        first = lists.fixed_edges()
    # Short lists have the least to fall back on, so they go next, and then edges in many groups.
    others = np.lexsort((-problem.crowding(), lists.sizes())).astype(np.int32)
    for ids in (first, others):
        grant_wishes(partial, lists, ids, wish, usage)
        extend(partial, lists, ids, usage=usage)
    return partial.color


@kernel
def grant_wishes(
    partial: Partial, lists: Lists, ids: Array, wish: Array, usage: Usage | None
) -> None:
    """Give each uncoloured edge of `ids` the colour ``wish[e]``, if it is listed and fits."""
    for e in ids:
        tick(16)
        if partial.color[e] < 0:
            _grant(partial, lists, e, wish[e], usage)


def extend(
    partial: Partial,
    lists: Lists,
    ids: Array,
    *,
    wish: Array | None = None,
    usage: Usage | None = None,
) -> None:
    """Give each uncoloured edge of `ids` in turn its wish, or else a listed colour that fits."""
    no_wishes = partial.color  # which is -1 for each of these edges
    _extend(partial, lists, ids, no_wishes if wish is None else wish, usage)


@kernel
def _extend(partial: Partial, lists: Lists, ids: Array, wish: Array, usage: Usage | None) -> None:
    last_failed = -1
    spare_looks = LOOKS_IN_VAIN + FIRST_LOOKS * len(ids)
    for turn, e in enumerate(ids):
        tick(steps_to_fit(partial, e))
        if turn + 2 * _FETCH_AHEAD < len(ids):
            _fetch(partial, ids[turn + _FETCH_AHEAD], ids[turn + 2 * _FETCH_AHEAD])
        if partial.color[e] >= 0 or _grant(partial, lists, e, wish[e], usage):
            continue
        if usage is None and is_alike(partial.tails, partial.heads, lists, e, last_failed):
            continue
        if not paint_if_free(partial, lists, e, usage, thorough=spare_looks > 0):
            last_failed = e
            spare_looks -= span(lists, e)[1]


@helper
def _fetch(partial: Partial, sooner: int, later: int) -> None:
    """Fetch what a head needs, in two stages. The tails mostly come in order."""
    prefetch(partial.table.offset, partial.heads[later])
    prefetch(partial.degree, partial.heads[later])
    # The end of its table, where a colour that was just added has its slot.
    prefetch(partial.table.slots, partial.table.offset[partial.heads[sooner] + 1] - 1)


@helper
def _grant(partial: Partial, lists: Lists, e: int, c: int, usage: Usage | None) -> bool:
    """Paint e with c, if that is a listed colour and fits."""
    granted = (
        c >= 0 and is_listed(lists, e, c) and fits(partial, e, c) and has_capacity(usage, e, c)
    )
    if granted:
        paint(partial, e, c)
        enter(usage, e, c)
    return granted


@helper
def paint_if_free(
    partial: Partial, lists: Lists, e: int, usage: Usage | None, thorough: bool
) -> bool:
    """Paint e with a listed colour that fits. Unless `thorough`, only the first few are tried."""
    _, size = span(lists, e)
    c = _first_that_fits(partial, lists, e, usage, 0, min(size, FIRST_LOOKS))
    if c < 0 and size > FIRST_LOOKS and thorough:
        hub = _hub_of(partial, e, usage)
        place = 0
        if hub >= 0:  # a little before the last colour found, as those there may have room again
            place = max(place_of(lists, e, partial.cursor[hub]) - FIRST_LOOKS, 0)
        c = _first_that_fits(partial, lists, e, usage, place, size)
        if hub >= 0 and c >= 0:
            partial.cursor[hub] = c
    if c >= 0:
        paint(partial, e, c)
        enter(usage, e, c)
    return c >= 0


@helper
def _hub_of(partial: Partial, e: int, usage: Usage | None) -> int:
    """The node at which the search for e's colour goes on where the last one ended, or -1.

    Starting over packs the colours best, but would cost a hub its degree for every edge. A node
    twice as busy as the other end counts as one too.
    """
    if usage is not None:  # a limit ties edges together as a hub does, so they all go by one node
        return 0
    busier, other = partial.tails[e], partial.heads[e]
    if partial.degree[busier] < partial.degree[other]:
        busier, other = other, busier
    is_hub = partial.degree[busier] > 2 * min(partial.degree[other], HUB_DEGREE // 2)
    return int(busier) if is_hub else -1


@helper
def _first_that_fits(
    partial: Partial, lists: Lists, e: int, usage: Usage | None, place: int, looks: int
) -> int:
    """Try `looks` colours of e's list, going round from `place`. Return one that fits, or -1."""
    start, size = span(lists, e)
    for _ in range(looks):
        c = color_at(lists, start + place)
        if fits(partial, e, c) and has_capacity(usage, e, c):
            return c
        place = place + 1 if place + 1 < size else 0
    return -1


@helper
def steps_to_fit(partial: Partial, e: int) -> int:
    """Estimate the steps that `paint_if_free` takes."""
    return 4 + 2 * min(partial.degree[partial.tails[e]], partial.degree[partial.heads[e]])
