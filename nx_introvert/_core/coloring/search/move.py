"""The one move: an edge takes a colour, and displaces the edges in its way, its *rivals*.

The colouring is proper and within the limits after every move. The displaced edges become *holes*,
which wait for a move of their own. The state also keeps the best colouring, to which it can return.

Each edge has a *weight*, which is 1 unless a search lets it grow. A hole prefers the colour whose
rivals weigh least in all, so a heavy edge gets in easily and is seldom displaced.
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
#: In a full item, the rival is the lightest of so many edges that came first.
OLDEST_EDGES = 4
#: The most uses of a rival that are searched for an item. Missing one only displaces an edge more.
MAX_USES = 32

#: `Flaws` as one number: what an uncoloured edge counts, and what a fixed one adds. A change is 1.
UNCOLORED = 2**40
_FIXED = 2**20
#: While the classes are evened out, what each two edges of one colour count.
_SAME_CLASS = 2**7
#: The weight of the rivals for a colour that a limit of 0 forbids.
FORBIDDEN = 2**60
#: What `State.counts` holds: the holes, the edges that have moved, and the flaws beyond the best's.
HOLES, _MOVED, EXCESS = range(3)


class Odds(NamedTuple):
    """The odds by which a hole draws its colour, beside 1 for one with the lightest rivals."""

    heat: float  #: a factor for rivals that weigh 1 more; heavier ones have no chance
    change: float  #: a factor for each edge more that is left without its old colour
    stay: float  #: a factor for staying a hole, which counts as a rival of the hole's own weight


class State(NamedTuple):
    partial: Partial
    usage: Usage
    lists: Lists
    old: Array  #: of each edge, if it can have that colour, and else -1
    is_fixed: Array
    weight: Array
    class_size: Array  #: of each colour; empty unless uneven classes count as a flaw
    holes: Array  #: at its front
    best: Array
    moved: Array  #: at its front, the edges that may differ from `best`
    has_moved: Array  #: whether each edge is among those
    counts: Array
    rivals: Array  #: at its front, those that `find_rivals` has found


def state_of(problem: Problem, color: Array, *, balancing: bool = False) -> State:
    """Set up the state for a proper colouring within the limits. No edge is a hole yet."""
    usage = empty_usage(problem.limits, problem.m)
    state = State(
        problem.blank(),
        usage,
        problem.lists,
        old=problem.no_colors() if problem.old is None else problem.old.copy(),
        is_fixed=problem.lists.sizes() == 1,
        weight=np.ones(problem.m, np.int64),
        class_size=np.zeros(problem.lists.universe if balancing else 0, np.int32),
        holes=np.empty(problem.m, np.int32),
        best=color.copy(),
        moved=np.empty(problem.m, np.int32),
        has_moved=np.zeros(problem.m, np.bool_),
        counts=np.zeros(3, np.int64),
        rivals=np.empty(2 + np.diff(usage.first).max(), np.int32),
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


@kernel
def take_color(state: State, c: int) -> None:
    """Uncolour the edges of colour c in a complete colouring."""
    for e in range(len(state.best)):
        tick(1)
        if state.partial.color[e] == c:
            make_hole(state, e)
    keep_as_best(state)


@helper
def choose(state: State, e: int, odds: Odds, stream: int) -> tuple[int, int]:
    """Draw a listed colour for the hole e, or -1 if it stays a hole. Also return the stream.

    Each colour in turn replaces the one drawn so far, by its share of the `total` odds so far.
    """
    start, size = span(state.lists, e)
    stream = advance(stream)
    place = below(stream, size)
    stride = max(size // MAX_COLORS, 1)  # as neighbours in a list often have the same rivals
    drawn = -1
    total = odds.stay * odds.change
    lightest = int(state.weight[e]) if odds.stay else FORBIDDEN - 2
    for _ in range(min(size, MAX_COLORS)):
        c = color_at(state.lists, start + place)
        place = place + stride if place + stride < size else place + stride - size
        count, weight = find_rivals(state, e, c, lightest + 1)
        if weight > lightest + 1:
            continue
        if weight < lightest:
            total *= odds.heat if weight == lightest - 1 else 0.0
            lightest = weight
        own = _odds_of_changes(state, e, c, count, odds.change)
        if weight > lightest:
            own *= odds.heat
        total += own
        stream = advance(stream)
        if unit(stream) * total < own:
            drawn = c
    return drawn, stream


@helper
def _odds_of_changes(state: State, e: int, c: int, count: int, change: float) -> float:
    odds = 1.0 if c == state.old[e] else change
    for i in range(count):
        old = state.old[state.rivals[i]]
        if old >= 0 and old == state.partial.color[state.rivals[i]]:
            odds *= change
    return odds


@helper
def find_rivals(state: State, e: int, c: int, most: int) -> tuple[int, int]:
    """The number and the weight of the edges that must go before the hole e can have c.

    Beyond the weight `most`, it may stop.
    """
    partial, usage, rivals = state.partial, state.usage, state.rivals
    f, g = edge_at(partial, partial.tails[e], c), edge_at(partial, partial.heads[e], c)
    rivals[0] = f
    count = int(f >= 0)
    rivals[count] = g
    count += int(g >= 0 and g != f)  # a parallel edge is at both ends, and counts once
    weight = 0
    for i in range(count):
        weight += int(state.weight[rivals[i]])
    for use in range(usage.first[e], usage.first[e + 1]):
        if weight > most:
            break
        oldest = holder(usage, use, c)
        if oldest == CLOSED:
            return count, FORBIDDEN
        rival = -1 if oldest == OPEN else _rival_in_item(state, oldest, count)
        if rival >= 0:
            rivals[count] = rival
            count += 1
            weight += int(state.weight[rival])
    return count, weight


@helper
def _rival_in_item(state: State, oldest: int, count: int) -> int:
    """The edge that must leave the full item of the use `oldest`, or -1 if a rival leaves it."""
    usage = state.usage
    load = usage.load[oldest]
    if load > OLDEST_EDGES and _is_used_by(usage, state.rivals[:count], oldest):
        return -1
    lightest = usage.edge[oldest]
    use = oldest
    for _ in range(min(load, OLDEST_EDGES)):
        f = usage.edge[use]
        for i in range(count):
            if state.rivals[i] == f:
                return -1
        if state.weight[f] < state.weight[lightest]:
            lightest = f
        use = int(usage.rings.after[use])
    return int(lightest)


@helper
def _is_used_by(usage: Usage, edges: Array, oldest: int) -> bool:
    """Whether one of the `edges` is found to use the same item as the use `oldest`."""
    group, period = usage.group[oldest], usage.oldest.key[oldest]
    for e in edges:
        for use in range(usage.first[e], min(usage.first[e + 1], usage.first[e] + MAX_USES)):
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
    count, _ = find_rivals(state, e, c, FORBIDDEN)
    for i in range(count):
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
