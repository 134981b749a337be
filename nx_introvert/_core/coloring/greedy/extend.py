"""Colour more edges of a partial colouring by its exact tables, moving none that has a colour."""

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from ..state.lists import Lists, color_at, is_alike, is_listed, span
from ..state.partial import HUB_DEGREE, Partial, edge_at, fits, paint


def extend(partial: Partial, lists: Lists, ids: Array) -> None:
    """Give each of some uncoloured edges a listed colour that fits."""
    no_wishes = partial.color  # which is -1 for each of these edges
    extend_by_wishes(partial, lists, ids, no_wishes)


@kernel
def grant_wishes(partial: Partial, lists: Lists, ids: Array, wish: Array) -> None:
    """Give each of some uncoloured edges the colour ``wish[e]``, if it is listed and fits."""
    for e in ids:
        tick(16)
        _grant(partial, lists, e, wish[e])


@kernel
def extend_by_wishes(partial: Partial, lists: Lists, ids: Array, wish: Array) -> None:
    """The same, but an edge whose wish is refused takes a listed colour that fits."""
    last_failed = -1
    for e in ids:
        tick(steps_to_fit(partial, e))
        if is_alike(partial.tails, partial.heads, lists, e, last_failed):
            continue
        if not _grant(partial, lists, e, wish[e]) and not paint_if_free(partial, lists, e):
            last_failed = e


@helper
def _grant(partial: Partial, lists: Lists, e: int, c: int) -> bool:
    """Paint e with c, if that is a listed colour and fits."""
    granted = c >= 0 and is_listed(lists, e, c) and fits(partial, e, c)
    if granted:
        paint(partial, e, c)
    return granted


@helper
def paint_if_free(partial: Partial, lists: Lists, e: int) -> bool:
    """Paint e with a listed colour, if any fits."""
    start, size = span(lists, e)
    busier, other = partial.tails[e], partial.heads[e]
    if partial.degree[busier] < partial.degree[other]:
        busier, other = other, busier
    # Starting over packs the colours best, but would cost a hub its degree for every edge. So the
    # search goes on where the last one ended at a hub, or at a node twice as busy as the other.
    resumes = partial.degree[busier] > 2 * min(partial.degree[other], HUB_DEGREE // 2)
    i = partial.cursor[busier] if resumes else 0
    for _ in range(size):
        if i >= size:
            i = 0
        c = color_at(lists, start + i)
        i += 1
        if edge_at(partial, busier, c) < 0 and edge_at(partial, other, c) < 0:
            paint(partial, e, c)
            if resumes:
                partial.cursor[busier] = i
            return True
    return False


@helper
def steps_to_fit(partial: Partial, e: int) -> int:
    """About those that `paint_if_free` takes."""
    return 4 + 2 * min(partial.degree[partial.tails[e]], partial.degree[partial.heads[e]])
