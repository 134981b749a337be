"""What follows the `solvers`, where colours have capacities or edges may be left out.

The solvers know neither. Their colouring is made to fit the capacities, which often completes the
job. For the edges that are then left there is a search, and in the end a walk that packs as many
as it can.
"""

import math

import numpy as np

from ..graph import Array
from ..grouping import sort_by_counting
from ..runtime.randomness import derive
from .greedy.fill import fill, grant_claims
from .search.conflict import disproved
from .search.effort import STEPS_PER_ENTRY, Effort
from .search.packing import pack
from .search.part import Part
from .search.regions import FIRST_STEPS, GROWTH
from .search.repair import repair
from .search.solve import solve
from .solvers import REPAIR_STEPS
from .state.instance import Instance
from .state.partial import count_left
from .state.proof import Impossible
from .theorems.balance import balanced_where_colored
from .theorems.palette import color_from_palette

#: With so many edges, of which first fit leaves this share, a partial colouring skips the solvers.
LARGE_EDGES = 100_000
HOPELESS_SHARE = 0.08

#: What adds to an edge's claim to its colour: that it had it before, and that it has no other.
_OLD_CLAIM = 1
_FIXED_CLAIM = 2


def book(
    instance: Instance,
    color: Array | None,
    old: Array | None,
    *,
    partial: bool,
    effort: Effort,
    seed: int,
) -> Array:
    """A colouring within the capacities, with -1 where none was found, and close to `old`.

    `color` is what the solvers found, or None if there is no hope of colouring every edge.
    Unless `partial`, this may raise `Impossible`.
    """
    instance = instance.tidied()
    least_left = _least_left(instance)  # with so few left, there is no need to go on
    if color is None:
        least_left = max(least_left, 1)
    color = _fitted(instance, _first_colors(instance, seed) if color is None else color)
    if old is not None:
        near = _near(instance, old, least_left, seed)
        color = min(near, color, key=lambda each: _losses(each, old))

    # Where edges must be left out, only an error has any use for the search, and for its proof.
    is_worth_searching = least_left == 0 or not partial
    if count_left(color) and instance.capacity is not None and is_worth_searching:
        try:
            color = _search(instance, color, effort.first_half() if partial else effort, seed)
        except Impossible as proof:
            if not partial:
                raise disproved(instance, proof, color, effort, seed) from None
            least_left = 1
    if partial and count_left(color):
        color = pack(instance, color, effort, seed, wish=old, least_left=least_left)
        color = _with_claims(instance, color, old)
    return color if old is None else _repaired(instance, color, old, seed, only_back=True)


def is_far_overbooked(instance: Instance) -> bool:
    """Whether it is large, outside every guarantee, and far from a colouring.

    The solvers would then spend many seconds only to fail.
    """
    if instance.m < LARGE_EDGES or instance.lists.sizes().min() >= instance.degree.max():
        return False
    tables = instance.blank()
    fill(tables, instance.lists, instance.rooms(tables))
    return count_left(tables.color) > HOPELESS_SHARE * instance.m


def _least_left(instance: Instance) -> int:
    """So many edges are surely left out, by counting the colours at the nodes and in all."""
    colors = instance.lists.union()
    excess = np.maximum(instance.degree - len(colors), 0)  # an edge left out relieves two nodes
    beyond_all = instance.m - int(instance.most_edges(colors).sum())
    return max(int(excess.max()), (int(excess.sum()) + 1) // 2, beyond_all)


def _losses(color: Array, old: Array) -> tuple[int, int]:
    """The edges that have no colour, and those that have lost their old one."""
    return count_left(color), int(np.count_nonzero((old >= 0) & (color != old)))


def _one_palette(instance: Instance) -> Array | None:
    """The colours of the one list that all edges share, if they do."""
    rows = instance.lists.row
    return instance.lists.entries(rows[:1])[0] if (rows == rows[0]).all() else None


def _first_colors(instance: Instance, seed: int) -> Array:
    """A palette that is too short goes to the largest classes of a full colouring."""
    palette = _one_palette(instance)
    if palette is None:
        return np.full(instance.m, -1, np.int32)
    full = color_from_palette(instance.edges, instance.degree, None, seed)
    sizes = np.bincount(full)
    largest = np.argsort(-sizes, kind="stable")[: len(palette)]
    color_of_class = np.full(len(sizes), -1, np.int32)
    color_of_class[largest] = palette[: len(largest)]
    return color_of_class[full]


def _fitted(instance: Instance, color: Array) -> Array:
    """From any proper colouring to one within the capacities, to which no edge can be added."""
    if instance.capacity is not None:
        trimmed = _trimmed(instance, color, instance.capacity)
        if count_left(trimmed) > count_left(color):
            trimmed = _trimmed(instance, _spread(instance, color), instance.capacity)
        color = trimmed
    if not count_left(color):
        return color
    tables = instance.painted(color)
    fill(tables, instance.lists, instance.rooms(tables))
    return tables.color


def _spread(instance: Instance, color: Array) -> Array:
    """Even out the classes, if all edges share one palette whose capacities are equal.

    Then no class is too large, unless the edges outnumber all the rooms.
    """
    palette = _one_palette(instance)
    if palette is None or np.ptp(instance.most_edges(palette)):
        return color
    place = np.where(color < 0, -1, np.searchsorted(palette, color)).astype(np.int32)
    most = max(int(instance.most_edges(palette[:1])[0]), 1)
    needed = max(int(place.max()) + 1, math.ceil(instance.m / most))
    even = balanced_where_colored(instance.edges, instance.n, place, min(needed, len(palette)))
    return np.where(even < 0, -1, palette[even]).astype(np.int32)


def _trimmed(instance: Instance, color: Array, capacity: Array) -> Array:
    """A colour that has too many edges keeps those with the shortest lists."""
    colored = np.flatnonzero(color >= 0)
    colored = colored[np.argsort(instance.lists.sizes(colored), kind="stable")]
    order, first = sort_by_counting(color[colored], len(capacity))
    by_color = colored[order]
    rank = np.arange(len(by_color), dtype=np.int64) - first[color[by_color]]
    trimmed = color.copy()
    trimmed[by_color[rank >= capacity[color[by_color]]]] = -1
    return trimmed


def _near(instance: Instance, old: Array, least_left: int, seed: int) -> Array:
    """The old colours that still fit, and for the other edges what little effort finds."""
    tables = instance.blank()
    equal_claims = np.zeros(instance.m, np.int8)
    grant_claims(tables, instance.lists, instance.rooms(tables), old, equal_claims)
    color = _with_claims(instance, tables.color, old)
    color = _repaired(instance, color, old, seed, only_back=False)
    return pack(instance, color, Effort(REPAIR_STEPS), seed, wish=old, least_left=least_left)


def _with_claims(instance: Instance, color: Array, old: Array | None) -> Array:
    """Where either of two edges can have a colour, a fixed one goes first, and then an old one."""
    wish = np.full_like(color, -1) if old is None else old.copy()
    claim = np.where(wish >= 0, _OLD_CLAIM, 0).astype(np.int8)
    fixed = instance.lists.fixed_edges()
    wish[fixed] = instance.lists.last_colors(fixed)  # the only one
    claim[fixed] += _FIXED_CLAIM
    tables = instance.painted(color)
    rooms = instance.rooms(tables)
    grant_claims(tables, instance.lists, rooms, wish, claim)
    fill(tables, instance.lists, rooms)
    return tables.color


def _repaired(instance: Instance, color: Array, old: Array, seed: int, *, only_back: bool) -> Array:
    tables = instance.painted(color)
    repair(tables, instance, old, Effort(REPAIR_STEPS), seed, only_back=only_back)
    return tables.color


def _search(instance: Instance, color: Array, effort: Effort, seed: int) -> Array:
    """With ever more steps. Capacities tie all edges together, so there are no regions."""
    whole = Part.whole(instance)
    steps = FIRST_STEPS + 10 * STEPS_PER_ENTRY * int(instance.lists.sizes().sum())
    for turn in effort.turns(price=0):
        color = solve(whole, color, effort.at_most(steps), derive(seed, turn))
        if not count_left(color):
            break
        steps = min(GROWTH * steps, 2**62)
    return color
