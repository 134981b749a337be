"""The one move: an edge takes a colour, and displaces the edges in its way, its *rivals*.

The colouring is proper and within the limits after every move. The displaced edges become *holes*,
which wait for a move of their own. The state also keeps the best colouring, to which it can return.
"""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.randomness import advance, below, unit
from ...runtime.slices import tick
from ..state.limits import CLOSED, OPEN, Usage, empty_usage, enter, has_capacity, holder, leave
from ..state.lists import Lists, color_at, is_listed, span
from ..state.partial import Partial, edge_at, erase, paint
from ..state.problem import Problem

#: The most colours of a long list that a move looks at.
MAX_COLORS = 96
#: What a move costs, and what each colour that it looks at adds, with 1 more for each limit's item.
STEPS_PER_MOVE = 20
STEPS_PER_COLOR = 2

#: `Flaws` as one number: what an uncoloured edge counts, and what a fixed one adds. A change is 1.
UNCOLORED = 2**40
_FIXED = 2**20
#: While the classes are evened out, what each two edges of one colour count.
_SAME_CLASS = 2**7
#: The number of rivals for a colour that a limit of 0 forbids.
FORBIDDEN = 2**30
#: What `State.counts` holds: the holes, the edges that have moved, and the flaws beyond the best's.
HOLES, _MOVED, EXCESS = range(3)


class Odds(NamedTuple):
    """The weights by which a hole draws its colour."""

    heat: float  #: a factor for each rival
    change: float  #: a factor for each edge more that is left without its old colour
    stay: float  #: the weight of staying a hole, beside 1 for a colour with one rival


class State(NamedTuple):
    partial: Partial
    usage: Usage
    lists: Lists
    old: Array  #: of each edge, if it can have that colour, and else -1
    is_fixed: Array
    class_size: Array  #: of each colour; empty unless uneven classes count as a flaw
    holes: Array  #: at its front
    best: Array
    moved: Array  #: at its front, the edges that may differ from `best`
    has_moved: Array  #: whether each edge is among those
    counts: Array
    rivals: Array  #: at its front, those that `find_rivals` has found
    sums: Array  #: the running sums of the weights of one edge's colours


def state_of(problem: Problem, color: Array, *, balancing: bool = False) -> State:
    """Set up the state for a proper colouring within the limits. No edge is a hole yet."""
    usage = empty_usage(problem.limits, problem.m)
    state = State(
        problem.blank(),
        usage,
        problem.lists,
        old=problem.no_colors() if problem.old is None else problem.old.copy(),
        is_fixed=problem.lists.sizes() == 1,
        class_size=np.zeros(problem.lists.universe if balancing else 0, np.int32),
        holes=np.empty(problem.m, np.int32),
        best=color.copy(),
        moved=np.empty(problem.m, np.int32),
        has_moved=np.zeros(problem.m, np.bool_),
        counts=np.zeros(3, np.int64),
        rivals=np.empty(2 + np.diff(usage.first).max(), np.int32),
        sums=np.empty(MAX_COLORS),
    )
    if balancing:
        np.add.at(state.class_size, color[color >= 0], 1)
    _begin(state)
    return state


@kernel
def _begin(state: State) -> None:
    for e, c in enumerate(state.old):
        tick(8)
        if c >= 0 and (not is_listed(state.lists, e, c) or not has_capacity(state.usage, e, c)):
            state.old[e] = -1
    for e, c in enumerate(state.best):
        tick(8)
        if c >= 0:
            paint(state.partial, e, c)
            enter(state.usage, e, c)


@helper
def choose(state: State, e: int, odds: Odds, stream: int) -> tuple[int, int]:
    """Draw a listed colour for the hole e, or -1 if it stays a hole. Also return the stream."""
    start, size = span(state.lists, e)
    stream = advance(stream)
    first = below(stream, size)
    total = odds.stay * odds.heat * odds.change
    fewest = FORBIDDEN - 2
    place = first
    for i in range(min(size, MAX_COLORS)):
        state.sums[i] = total
        c = color_at(state.lists, start + place)
        place = place + 1 if place + 1 < size else 0
        count = find_rivals(state, e, c, fewest + 1)
        if count <= fewest + 1:  # or else its weight is too small to matter
            fewest = min(fewest, count)
            total += _weight(state, e, c, count, odds)

    stream = advance(stream)
    draw = unit(stream) * total
    passed = 0
    for i in range(min(size, MAX_COLORS)):
        passed += int(state.sums[i] < draw)
    if not passed:
        return -1, stream
    return color_at(state.lists, start + (first + passed - 1) % size), stream


@helper
def _weight(state: State, e: int, c: int, count: int, odds: Odds) -> float:
    weight = 1.0 if c == state.old[e] else odds.change
    for i in range(count):
        weight *= odds.heat
        old = state.old[state.rivals[i]]
        if old >= 0 and old == state.partial.color[state.rivals[i]]:
            weight *= odds.change
    return weight


@helper
def find_rivals(state: State, e: int, c: int, most: int) -> int:
    """The number of edges that must go before the hole e can have c. Beyond `most`, it may stop."""
    partial, usage, rivals = state.partial, state.usage, state.rivals
    f, g = edge_at(partial, partial.tails[e], c), edge_at(partial, partial.heads[e], c)
    rivals[0] = f
    count = int(f >= 0)
    rivals[count] = g
    count += int(g >= 0 and g != f)  # a parallel edge is at both ends, and counts once
    for use in range(usage.first[e], usage.first[e + 1]):
        if count > most:
            break
        oldest = holder(usage, use, c)
        if oldest == CLOSED:
            return FORBIDDEN
        if oldest != OPEN and not _frees_a_place(usage, rivals[:count], oldest):
            rivals[count] = usage.edge[oldest]
            count += 1
    return count


@helper
def _frees_a_place(usage: Usage, rivals: Array, oldest: int) -> bool:
    """Whether one of the `rivals` uses the same item as the use `oldest`."""
    group, period = usage.group[oldest], usage.oldest.key[oldest]
    for rival in rivals:
        if rival == usage.edge[oldest]:
            return True
        if usage.load[oldest] == 1:  # so there is no other use to look for
            continue
        for use in range(usage.first[rival], usage.first[rival + 1]):
            if usage.group[use] == group and usage.oldest.key[use] == period:
                return True
    return False


@helper
def steps_to_move(state: State, e: int) -> int:
    _, size = span(state.lists, e)
    uses = int(state.usage.first[e + 1] - state.usage.first[e])
    return STEPS_PER_MOVE + (STEPS_PER_COLOR + uses) * min(int(size), MAX_COLORS)


@helper
def move(state: State, place: int, c: int) -> None:
    """Give the colour c to the edge ``holes[place]``."""
    e = state.holes[place]
    state.counts[HOLES] -= 1
    state.holes[place] = state.holes[state.counts[HOLES]]
    for i in range(find_rivals(state, e, c, FORBIDDEN)):
        make_hole(state, state.rivals[i])
    _recolor(state, e, c)


@helper
def make_hole(state: State, e: int) -> None:
    """Take its colour from e, if it has one, and make it the last hole."""
    _recolor(state, e, -1)
    state.holes[state.counts[HOLES]] = e
    state.counts[HOLES] += 1


@helper
def _recolor(state: State, e: int, c: int) -> None:
    was = state.partial.color[e]
    state.counts[EXCESS] += _flaws(state, e, c) - _flaws(state, e, was)
    if not state.has_moved[e]:
        state.has_moved[e] = True
        state.moved[state.counts[_MOVED]] = e
        state.counts[_MOVED] += 1
    if was >= 0:
        erase(state.partial, e)
        leave(state.usage, e)
        if len(state.class_size):
            state.class_size[was] -= 1
            state.counts[EXCESS] -= _SAME_CLASS * int(state.class_size[was])
    if c >= 0:
        paint(state.partial, e, c)
        enter(state.usage, e, c)
        if len(state.class_size):
            state.counts[EXCESS] += _SAME_CLASS * int(state.class_size[c])
            state.class_size[c] += 1


@helper
def _flaws(state: State, e: int, c: int) -> int:
    changed = int(state.old[e] >= 0 and c != state.old[e])
    return changed if c >= 0 else changed + UNCOLORED + _FIXED * int(state.is_fixed[e])


@helper
def keep_as_best(state: State) -> None:
    """Save the colouring as the best.

    Only what has moved is copied, as a large graph gains at nearly every move.
    """
    for e in state.moved[: state.counts[_MOVED]]:
        state.best[e] = state.partial.color[e]
        state.has_moved[e] = False
    state.counts[_MOVED] = 0
    state.counts[EXCESS] = 0


@helper
def return_to_best(state: State) -> None:
    moved = state.moved[: state.counts[_MOVED]]
    for is_restoring in (False, True):  # all must go before any comes back
        for e in moved:
            _recolor(state, e, state.best[e] if is_restoring else -1)
    keep_as_best(state)
