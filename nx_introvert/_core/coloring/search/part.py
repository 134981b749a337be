"""Colour one set of edges as if the others were not there, or prove that it cannot be done."""

import itertools
from typing import NamedTuple

import numpy as np

from ...graph import Array, Edges, degrees_of, graph_of, groups
from ...layers import LayerEdges
from ...runtime.jit import kernel
from ...runtime.randomness import derive
from ...runtime.slices import tick
from ..eviction import color_by_eviction
from ..lists import Lists
from ..palette import mend
from ..partial import color_greedily, painted
from ..proof import Impossible
from .backtrack import backtrack
from .cover import Cover, NoCover, simplified
from .effort import Effort
from .program import require_fractional_cover, solve_program
from .walk import walk

#: The options that a cover may have, if the lists as given are not larger. It keeps memory linear.
OPTIONS = 1_500_000
#: What is charged, in steps: for setting up at all, for each edge or option, and for a step of
#: the palette's solver.
SETUP, ENTRY, MEND = 100_000, 100, 20
#: A piece with this many options gets half of the steps for deciding it, and a larger one less.
SMALL = 300
#: Steps for each option: the most in the walk before deciding, and the fewest in those after.
SHORT_WALK, LONG_WALK = 2_000, 10_000
#: The most walks in one round.
RESTARTS = 8
#: Backtracking is strong up to this mean list length, and gets a tenth of its steps beyond.
NARROW = 5
#: Passes that set easy edges aside.
PASSES = 32


class Part(NamedTuple):
    """Some of the edges, with their nodes numbered anew."""

    ids: Array
    edges: Edges
    degree: Array
    lists: Lists

    def take(self, chosen: Array) -> "Part":
        edges, nodes = self.edges.take(chosen).compact()
        return Part(self.ids[chosen], edges, degrees_of(edges, len(nodes)), self.lists.take(chosen))

    def has_one_list(self) -> bool:
        return bool((self.lists.row == self.lists.row[0]).all())


def solve(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    """From the proper colouring `color` to one with fewer edges left, with luck none.

    May raise `Impossible`.
    """
    effort.spend(SETUP + ENTRY * part.edges.m)
    easy, hard = split_off_easy(part)
    solved = np.full_like(color, -1)
    if len(hard):
        solved[hard] = _solve_hard(part.take(hard), color[hard], effort, seed)
    if not len(easy):
        return solved
    partial = painted(part.edges, part.degree, part.lists.universe, solved)
    color_greedily(partial, part.lists, easy, color, True)
    return partial.color


def split_off_easy(part: Part) -> tuple[Array, Array]:
    """The edges that will find a colour whatever the others do, in order; and those others.

    An edge is easy if it has more colours than neighbours, not counting the easier ones.
    """
    sizes, degree = part.lists.sizes(), part.degree.copy()
    order = np.argsort(-sizes, kind="stable").astype(np.int32)
    easy, count = np.empty_like(order), 0
    for _ in range(PASSES):
        found = _peel(part.edges, sizes, degree, order, easy[count:])
        order, count = order[: len(order) - found], count + found
        if not found:
            break
    return easy[:count][::-1].copy(), np.sort(order)


@kernel
def _peel(edges: Edges, sizes: Array, degree: Array, order: Array, easy: Array) -> int:
    """Move edges from `order` to `easy`, and return how many."""
    found = 0
    for i, e in enumerate(order):
        tick(4)
        u, v = edges.tails[e], edges.heads[e]
        if sizes[e] > degree[u] + degree[v] - 2:
            degree[u] -= 1
            degree[v] -= 1
            easy[found] = e
            found += 1
        else:
            order[i - found] = e
    return found


def cover_of(part: Part, effort: Effort) -> tuple[Cover, Array] | None:
    """The simplified cover and the forced colours; None if it is too large. May prove."""
    options = int(part.lists.sizes().sum())
    if options > max(OPTIONS, len(part.lists.colors)):
        _require_room(part)
        return None
    effort.spend(SETUP + ENTRY * options)
    if (found := simplified(part.edges, part.degree, part.lists)) is None:
        raise Impossible(part.ids)
    return found


def _require_room(part: Part) -> None:
    """Count without a cover: a colour serves at most half of a component's nodes."""
    component = graph_of(part.edges, len(part.degree)).components()
    room = np.bincount(component) // 2 * len(part.lists.union())
    of_edge = component[part.edges.tails]
    for c in np.flatnonzero(np.bincount(of_edge) > room):
        raise Impossible(part.ids[of_edge == c][: room[c] + 1])


def _solve_hard(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    if color.min() >= 0:
        return color
    found = cover_of(part, effort)
    if part.has_one_list() and part.lists.sizes().min() >= part.degree.max():
        color = _mend_palette(part, color, effort.part(effort.steps / (2 if found else 1)), seed)
    elif found is None:
        color = _evict(part, color, effort, seed)
    if found is None or color.min() >= 0:
        return color

    cover, forced = found
    first = effort.part(min(effort.steps / 4, SHORT_WALK * len(cover.color)))
    color = _with_options(forced, cover, walk(cover, color, first, seed, False))
    if color.min() >= 0:
        return color
    color = _decide(part, cover, color, effort)
    # A walk can be trapped, so a long effort is spent on several, the later ones from scratch.
    length = max(effort.steps / RESTARTS, LONG_WALK * len(cover.color))
    best, turn = color, itertools.count()
    while effort.steps and best.min() < 0:
        seed = derive(seed, 0)
        # The beliefs can mislead where solutions are few, so every fourth walk ignores them.
        chosen = walk(cover, color, effort.part(length), seed, next(turn) % 4 != 3)
        reached = _with_options(forced, cover, chosen)
        if np.count_nonzero(reached < 0) <= np.count_nonzero(best < 0):
            best = reached
        color = np.full_like(color, -1)
    return best


def _with_options(color: Array, cover: Cover, chosen: Array) -> Array:
    color = color.copy()
    color[cover.items[chosen, 0]] = cover.color[chosen]
    return color


def _decide(part: Part, cover: Cover, color: Array, effort: Effort) -> Array:
    """Try to decide each independent piece that has an edge left, smallest first."""
    component, edge = cover.components(), cover.items[:, 0]
    open_options = np.flatnonzero(np.isin(component, component[color[edge] < 0]))
    for group in sorted(groups(component[open_options]), key=len):
        if not effort.steps:
            break
        piece = cover.with_options(open_options[group])
        if part.has_one_list():
            piece = _without_symmetry(part, piece)
        effort.spend(SETUP + len(cover.required))
        share = SMALL / (SMALL + len(group))
        narrow = len(group) <= NARROW * len(np.unique(piece.items[:, 0]))
        try:
            chosen = backtrack(piece, effort.part(effort.steps * share / (1 if narrow else 10)))
            if chosen is None:
                require_fractional_cover(piece, part.edges.m, effort.part(effort.steps / 2))
                chosen = solve_program(piece, effort.part(effort.steps * min(2 * share, 1)))
        except NoCover as proof:
            used = piece.items[:, 0] if proof.used is None else proof.used
            spare = part.ids[np.setdiff1d(edge, used)]
            raise Impossible(part.ids, spare) from None
        if chosen is not None:
            color = _with_options(color, piece, chosen)
    return color


def _without_symmetry(part: Part, piece: Cover) -> Cover:
    """With one list the colours can be renamed, so those at one node may as well be fixed."""
    edge, (tails, heads) = piece.items[:, 0], part.edges
    ends = np.append(tails[edge], heads[edge])
    v = ends[part.degree[ends].argmax()]
    star = np.flatnonzero((tails == v) | (heads == v))
    fixed = np.full(part.edges.m, -1, np.int64)
    fixed[star] = part.lists.entries(part.lists.row[:1])[0][: len(star)]
    return piece.with_options((fixed[edge] < 0) | (fixed[edge] == piece.color))


def _mend_palette(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    """On a dense graph with one palette, alternating paths are far quicker than the walk."""
    palette = part.lists.entries(part.lists.row[:1])[0]
    index = np.where(color < 0, -1, np.searchsorted(palette, color)).astype(np.int32)
    partial = painted(part.edges, part.degree, len(palette), index)
    while effort.steps and len(left := partial.uncolored()):
        steps, seed = int(min(effort.steps / MEND + 1, 2**19)), derive(seed, 1)
        effort.spend(MEND * mend(partial, left, len(palette), steps, seed))
    return np.where(partial.color < 0, -1, palette[partial.color]).astype(np.int32)


def _evict(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    """Eviction needs no table of options, so it serves where that would be too large."""
    partial = painted(part.edges, part.degree, part.lists.universe, color)
    m = part.edges.m
    everything = LayerEdges(np.arange(m, dtype=np.int32), np.array([0, m], np.int32))
    while effort.steps and partial.color.min() < 0:
        color_by_eviction(partial, part.lists, everything, 1, seed := derive(seed, 1))
        effort.spend(ENTRY * m)
    return partial.color
