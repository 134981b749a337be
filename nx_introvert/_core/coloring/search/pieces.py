"""Decide the independent pieces of a cover, one at a time."""

from collections.abc import Iterator

import numpy as np

from ...graph import Array
from ...grouping import groups, sort_by_counting
from ..state.limits import Limit
from ..state.problem import Problem
from ..state.proof import Impossible
from .budget import STEPS_PER_ENTRY, STEPS_PER_SETUP, Budget
from .clauses import MAX_CLAUSES, STEPS_PER_CLAUSE, AtMost, solve_clauses
from .cover import Cover, NoCover, Simplified
from .lp_bound import require_fractional_cover

#: Clause learning gets at most this share of the steps...
LARGEST_SHARE = 0.75
#: ...and half of that for a piece with this many options. On larger ones the walk does better.
EVEN_MATCH_OPTIONS = 1_500


def decide_pieces(part: Problem, cover: Cover, color: Array, budget: Budget) -> Array:
    """Try each piece that has an uncoloured edge, smallest first. May raise `Impossible`."""
    budget.spend(STEPS_PER_ENTRY * len(cover.color))
    piece_of = cover.components()
    edge = cover.items[:, 0]
    unsolved = np.flatnonzero(np.isin(piece_of, piece_of[color[edge] < 0]))
    pieces = sorted(groups(piece_of[unsolved]), key=len)

    # A piece keeps the numbers of all items, so even a small one pays for those.
    price = STEPS_PER_SETUP + STEPS_PER_ENTRY // 10 * len(cover.required)
    for places, _ in zip(pieces, budget.turns(price=price)):
        piece = _without_symmetry(part, cover.with_options(unsolved[places]))
        try:
            chosen = _decide(piece, part.m, budget)
        except NoCover as proof:
            # The proof also rests on the forced edges, which are in no piece. So the whole part
            # is blamed, with a hint at the edges that can probably go.
            used = piece.items[:, 0] if proof.used is None else proof.used
            raise Impossible(part.ids, spare=part.ids[np.setdiff1d(edge, used)]) from None
        if chosen is not None:
            color = piece.colored(color, chosen)
    return color


def decide_with_limits(
    part: Problem, simplified: Simplified, color: Array, budget: Budget
) -> Array:
    """Decide a part that has limits, which tie all its pieces into one."""
    cover = _without_symmetry(part, simplified.cover)
    simplified = simplified._replace(cover=cover)
    uses = part.count_uses()
    share = budget.share(_share_for(cover))
    if uses > MAX_CLAUSES or share.steps < STEPS_PER_CLAUSE * uses:
        return color
    try:
        crowded = [item for limit in part.limits for item in _counters(limit, simplified)]
        chosen = solve_clauses(cover, share, crowded)
    except NoCover:
        raise Impossible(part.ids) from None
    return color if chosen is None else cover.colored(simplified.forced, chosen)


def _counters(limit: Limit, simplified: Simplified) -> Iterator[AtMost]:
    """A constraint for each item with more options than capacity left. May raise `NoCover`."""
    cover, forced = simplified
    count = len(cover.color)
    # Each forced edge gets one option, numbered after the open ones.
    forced_edges = np.flatnonzero(forced >= 0).astype(np.int32)
    by_edge = sort_by_counting(np.append(cover.items[:, 0], forced_edges), len(forced))
    option, item = limit.uses(by_edge, np.append(cover.color, forced[forced_edges]))
    capacity = limit.capacity(item)
    for uses in groups(item):
        options = option[uses][option[uses] < count]
        left = int(capacity[uses[0]]) - (len(uses) - len(options))
        if left < 0:
            raise NoCover
        if len(options) > left:
            yield AtMost(options, left)


def _share_for(piece: Cover) -> float:
    return LARGEST_SHARE / (1 + (len(piece.color) / EVEN_MATCH_OPTIONS) ** 2)


def _decide(piece: Cover, m: int, budget: Budget) -> Array | None:
    share = _share_for(piece)
    # A little clause learning settles most pieces, and more quickly than a linear program.
    chosen = solve_clauses(piece, budget.share(share / 8))
    if chosen is not None:
        return chosen
    require_fractional_cover(piece, m, budget.share(1 / 2))
    return solve_clauses(piece, budget.share(share))


def _without_symmetry(part: Problem, piece: Cover) -> Cover:
    """Fix the colours of some edges that must all differ.

    That loses nothing if the colours can be renamed: with one list, and limits that treat its
    colours alike. It needs a piece that is a whole component, with no colour ruled out. It is one,
    since propagation forces nothing where all edges list the same two or more colours.
    """
    palette = part.palette()
    are_alike = all(x.has_own_periods() and not np.ptp(x.period_capacity) for x in part.limits)
    if palette is None or len(palette) < max(part.degree.max(), 2) or not are_alike:
        return piece
    tails, heads = part.edges
    edge = piece.items[:, 0]
    ends = np.append(tails[edge], heads[edge])
    star = part.edges.at(ends[part.degree[ends].argmax()])
    distinct = max([star, *map(_largest_group_of_one, part.limits)], key=len)[: len(palette)]
    fixed = part.no_colors()
    fixed[distinct] = palette[: len(distinct)]
    return piece.with_options((fixed[edge] < 0) | (fixed[edge] == piece.color))


def _largest_group_of_one(limit: Limit) -> Array:
    """The edges of the largest group of which a colour may have just one."""
    is_exclusive = limit.group_capacity[limit.group] == 1
    sizes = np.bincount(limit.group[is_exclusive], minlength=1)
    return limit.edge[is_exclusive & (limit.group == sizes.argmax())]
