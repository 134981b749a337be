"""Colouring from one palette 0..k-1, with as few colours as can be found.

First fit colours most edges. Each of the others is then mended by König's step, or Vizing's,
which recolours a few edges and keeps the colouring proper. With the colours that the theorems
promise one of the two always works. With fewer, a random change is made and they try again.
"""

import numpy as np

from ...graph import Array, Edges, degrees_of
from ...runtime.jit import helper, kernel
from ...runtime.progress import stage
from ...runtime.randomness import advance, derive, start_stream
from ...runtime.slices import tick
from ..greedy.swaps import swap_in
from ..state.lists import one_palette
from ..state.masks import blank_masks, first_fit
from ..state.partial import (
    HUB_DEGREE,
    Partial,
    edge_at,
    erase,
    extend,
    other_end,
    paint,
    painted,
    widened,
)
from .kempe import Fan, empty_fan, flip_path, koenig_step, missing, shift_fan, vizing_step
from .promise import promised_colors
from .twins import twins_of

#: Steps spent on a number of colours that no theorem promises: so many for each edge, up to
#: a ceiling that large graphs raise by a step for every four edges.
STEPS_PER_EDGE, STEPS_CEILING = 400, 1_000_000

#: Mending the edges that first fit leaves is cheap if it looks at so many colours for each edge.
CHEAP_LOOKS_PER_EDGE = 16

_UNBOUNDED, _RUN = 2**62, 2**16
#: With this many edges left, it pays to set up masks for `swap_in`.
_MANY = 1000
#: The least steps, on average, for an edge whose ends have no colour to spare.
_STEPS_IF_TIGHT = 25
#: Two bits of a random number, used as coins.
_WHICH_END, _WHICH_CHANGE = 64, 128
#: Finding a colour that a node lacks costs a step more for each so many colours.
_COLORS_PER_STEP = 64


def color_from_palette(
    edges: Edges, degree: Array, limit: int | None, seed: int, fewest: bool = True
) -> Array:
    """Try Δ colours if the `fewest` are wanted, then more, up to `limit` >= Δ.

    Edges stay uncoloured only if `limit` is below `promised_colors`.
    """
    k = int(degree.max(initial=0)) if fewest or limit is None else min(limit, 2 * int(degree.max()))
    masks = blank_masks(edges, degree, k)
    stage("colouring", edges.m, "edges", lambda: np.count_nonzero(masks.color >= 0))
    left = first_fit(masks, one_palette(edges.m, k), np.arange(edges.m, dtype=np.int32))
    if not left:
        return masks.color

    if k > HUB_DEGREE and left * k > CHEAP_LOOKS_PER_EDGE * edges.m:
        twins = twins_of(edges)
        half = edges.take(twins.first)
        half_degree = degrees_of(half, len(degree))
        if 4 * int(half_degree.max()) >= k:  # else few parallel edges are at the busy nodes
            half_limit = None if limit is None else limit // 2
            half_color = color_from_palette(half, half_degree, half_limit, seed, fewest)
            color = twins.doubled(half_color, edges.m)
            k = max(k, int(color.max()) + 1)
            partial = painted(edges, degree, k + 1, color)
            extend(partial, one_palette(edges.m, k), partial.uncolored())
            return complete(partial, k, limit, seed)
    return complete(painted(edges, degree, k + 1, masks.color), k, limit, seed)


def complete(partial: Partial, k: int, limit: int | None, seed: int) -> Array:
    """Go on from a colouring with k >= Δ colours, and add more as `color_from_palette` does."""
    edges, degree, first = partial.edges, partial.degree, k
    stage("mending", edges.m, "edges", lambda: np.count_nonzero(partial.color >= 0))
    effort = min(STEPS_PER_EDGE * edges.m, STEPS_CEILING) + edges.m // 4
    promised = promised_colors(edges, degree)
    # No colour can serve more than half of the nodes.
    needed = -(-edges.m // (int(np.count_nonzero(degree)) // 2))
    while k < promised:
        pending = partial.uncolored()
        tight = np.count_nonzero(
            np.minimum(degree[edges.tails[pending]], degree[edges.heads[pending]]) == k
        )
        if k >= needed and _STEPS_IF_TIGHT * tight <= effort:
            mend(partial, pending, k, effort, seed)
        elif k == limit:  # leave few edges all the same
            mend(partial, pending, k, min(4 * edges.m, effort), seed)
        if k == limit or partial.color.min() >= 0:
            return partial.color
        more = min(max(k + max(1, (k - first) // 2), needed), promised, limit or promised)
        partial = widened(partial, more)
        extend(partial, one_palette(edges.m, more, k), partial.uncolored())
        k = more
    mend(partial, partial.uncolored(), k, _UNBOUNDED, seed)
    return partial.color


def mend(partial: Partial, pending: Array, k: int, effort: int, seed: int) -> int:
    """Try for about `effort` steps to colour `pending` from k >= Δ. Return the steps taken."""
    if len(pending) > _MANY:
        pending = swap_in(partial, pending, k, seed)
    fan = empty_fan(partial)
    # Short runs let a long search on a small graph move on to the compiled kernel.
    run = _UNBOUNDED if effort == _UNBOUNDED else min(10 * len(partial.color), _RUN)
    taken = 0
    while taken < effort and len(pending):
        seed = derive(seed, 0)
        waiting, spent = _mend_edges(partial, fan, pending, k, min(run, effort - taken), seed)
        pending, taken = pending[:waiting], taken + spent
    return taken


@kernel
def _mend_edges(
    partial: Partial, fan: Fan, queue: Array, k: int, effort: int, seed: int
) -> tuple[int, int]:
    """Colour the edges in `queue`. Return how many still wait at its front, and the steps taken."""
    state = start_stream(seed, 0)
    head, waiting, spent = 0, len(queue), 0
    while waiting and spent < effort:
        e = queue[head]
        queue[head] = queue[waiting - 1]
        queue[waiting - 1], steps, state = _mend_edge(partial, fan, e, k, state)
        waiting -= int(queue[waiting - 1] < 0)
        spent += steps
        tick(16 * steps)
        head = head + 1 if head + 1 < waiting else 0
    return waiting, spent


@helper
def _mend_edge(partial: Partial, fan: Fan, e: int, k: int, state: int) -> tuple[int, int, int]:
    """Try to colour e. Return the edge that waits now or -1, the steps, and the random state."""
    x, y = partial.tails[e], partial.heads[e]
    state = advance(state)
    a, b = missing(partial, x, k, state % k), missing(partial, y, k, state % k)

    # Both steps end alike: flip a path from v so that the colour c comes free, then shift a fan.
    v, c, d, steps = koenig_step(partial, e, a, b)
    steps += 1 + k // _COLORS_PER_STEP
    place, fan.edges[0] = 0, e
    if v < 0:
        state = advance(state)
        if state & _WHICH_END:
            x, y, a, b = y, x, b, a
        place, lacked, more = vizing_step(partial, fan, e, x, a, k)
        steps += more
        if place < 0:
            waits, more, state = _shake(partial, e, x, a, k, state)
            return waits, steps + more, state
        v = other_end(partial, fan.edges[place], x)
        c, d = (lacked, a) if edge_at(partial, x, lacked) < 0 else (a, lacked)
    flip_path(partial, v, c, d)
    shift_fan(partial, fan, place, c)
    return -1, steps, state


@helper
def _shake(partial: Partial, e: int, x: int, a: int, k: int, state: int) -> tuple[int, int, int]:
    """Change something near the stuck edge e, whose end x lacks a. Return as `_mend_edge` does."""
    if state & _WHICH_CHANGE:  # make x lack another colour
        state = advance(state)
        return e, flip_path(partial, x, state % k, a), state
    neighbor = edge_at(partial, other_end(partial, e, x), a)  # or take its colour, and let it wait
    erase(partial, neighbor)
    paint(partial, e, a)
    return neighbor, 0, state
