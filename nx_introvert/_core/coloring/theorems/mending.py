"""Colour the edges that first fit left, from one palette of at least Δ colours.

Each is mended by König's step, or by Vizing's, which recolours a few edges and keeps the colouring
proper. With the colours that the theorems promise one of the two always works. With fewer, a random
change is made and they try again. A *step* here is about one hop along an alternating path.
"""

from ...graph import Array
from ...runtime.jit import helper, sized_kernel
from ...runtime.randomness import advance, derive, start_stream
from ...runtime.slices import tick
from ..greedy.swaps import swap_in
from ..state.partial import HUB_DEGREE, Partial, edge_at, erase, other_end, paint
from .kempe import Fan, empty_fan, flip_path, koenig_step, shift_fan, vizing_step

#: As many steps as it takes.
UNBOUNDED = 2**62
#: With more edges left than this, it pays to set up the masks of `swap_in`.
MANY_EDGES = 1000

#: The most steps in one call of the kernel, when they are bounded.
_LONGEST_RUN = 2**16
#: Finding a colour that a node lacks costs a step more for each so many colours.
_COLORS_PER_STEP = 64
#: Two bits of a random number, used as coins.
_WHICH_END = 64
_WHICH_CHANGE = 128


def mend(partial: Partial, pending: Array, k: int, steps: int, seed: int) -> int:
    """Try for about so many `steps` to colour `pending` from 0..k-1. Return the steps taken."""
    if len(pending) > MANY_EDGES:
        pending = swap_in(partial, pending, k, seed)
    fan = empty_fan(partial)
    # A bounded search goes in short runs, each with new random numbers.
    run = UNBOUNDED if steps == UNBOUNDED else min(10 * len(partial.color), _LONGEST_RUN)
    taken = 0
    while taken < steps and len(pending):
        seed = derive(seed, 0)
        waiting, spent = _mend_edges(partial, fan, pending, k, min(run, steps - taken), seed)
        pending = pending[:waiting]
        taken += spent
    return taken


@sized_kernel("queue", passes=100)
def _mend_edges(
    partial: Partial, fan: Fan, queue: Array, k: int, steps: int, seed: int
) -> tuple[int, int]:
    """Go round the edges in `queue`. Return how many still wait at its front, and the steps."""
    stream = start_stream(seed, 0)
    waiting = len(queue)
    head = spent = 0
    while waiting and spent < steps:
        e = queue[head]
        waits_now, cost, stream = _mend_edge(partial, fan, e, k, stream)
        # The last edge fills the place, and the edge that waits now, if any, becomes the last.
        queue[head] = queue[waiting - 1]
        queue[waiting - 1] = waits_now
        if waits_now < 0:
            waiting -= 1
        spent += cost
        tick(16 * cost)
        head = head + 1 if head + 1 < waiting else 0
    return waiting, spent


@helper
def _mend_edge(partial: Partial, fan: Fan, e: int, k: int, stream: int) -> tuple[int, int, int]:
    """Try to colour e. Return the edge that waits now or -1, the steps, and the random state."""
    x, y = partial.tails[e], partial.heads[e]
    steps = 0

    # König: flip the path of two colours from `start`, so that the first is free at both ends.
    # A fan looks at all k colours, so where those are many, other pairs are tried before it.
    for _ in range(1 + k // HUB_DEGREE):
        stream = advance(stream)
        a, looks_at_x = _lacked(partial, x, k, stream)
        b, looks_at_y = _lacked(partial, y, k, stream)
        start, freed, other, hops = koenig_step(partial, e, a, b)
        steps += 1 + hops + (looks_at_x + looks_at_y) // _COLORS_PER_STEP
        if start >= 0:
            flip_path(partial, start, freed, other)
            paint(partial, e, freed)
            return -1, steps, stream
        if steps > k // _COLORS_PER_STEP:
            break

    # Vizing: give an edge of a fan around x a colour that x lacks, and shift the fan towards e.
    stream = advance(stream)
    if stream & _WHICH_END:
        x, a = y, b
    place, freed, fan_steps = vizing_step(partial, fan, e, x, a, k)
    steps += fan_steps
    if place < 0:
        waits_now, shake_steps, stream = _shake(partial, e, x, a, k, stream)
        return waits_now, steps + shake_steps, stream
    if edge_at(partial, x, freed) >= 0:  # x has it, so free a at the edge's far end instead
        flip_path(partial, other_end(partial, fan.edges[place], x), a, freed)
        freed = a
    shift_fan(partial, fan, place, freed)
    return -1, steps, stream


@helper
def _lacked(partial: Partial, v: int, k: int, stream: int) -> tuple[int, int]:
    """A colour that v lacks, and how many were looked at.

    The search starts at a random one; at a hub, whose gaps may lie far apart, after the last found.
    """
    is_hub = partial.degree[v] > HUB_DEGREE
    first = (int(partial.cursor[v]) + 1 if is_hub else stream) % k
    c = first
    while edge_at(partial, v, c) >= 0:  # one is free, as v has an uncoloured edge
        c = c + 1 if c + 1 < k else 0
    if is_hub:
        partial.cursor[v] = c
    return c, (c - first) % k


@helper
def _shake(partial: Partial, e: int, x: int, a: int, k: int, stream: int) -> tuple[int, int, int]:
    """Change something near the stuck edge e, whose end x lacks a. Return as `_mend_edge` does."""
    if stream & _WHICH_CHANGE:  # make x lack another colour
        stream = advance(stream)
        return e, flip_path(partial, x, stream % k, a), stream
    neighbor = edge_at(partial, other_end(partial, e, x), a)  # or take its colour, and let it wait
    erase(partial, neighbor)
    paint(partial, e, a)
    return neighbor, 0, stream
