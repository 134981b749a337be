"""Decide the independent pieces of a cover, one at a time."""

import numpy as np

from ...graph import Array
from ...grouping import groups
from ..state.proof import Impossible
from .clauses import solve_clauses
from .cover import Cover, NoCover, Simplified
from .effort import STEPS_PER_ENTRY, STEPS_PER_SETUP, Effort
from .part import Part
from .prices import require_fractional_cover

#: Clause learning gets at most this share of the steps...
LARGEST_SHARE = 0.75
#: ...and half of that for a piece with this many options. On larger ones the walk does better.
EVEN_MATCH_OPTIONS = 1_500


def decide_pieces(part: Part, cover: Cover, color: Array, effort: Effort) -> Array:
    """Try each piece that has an uncoloured edge, smallest first. May raise `Impossible`."""
    effort.spend(STEPS_PER_ENTRY * len(cover.color))
    piece_of = cover.components()
    edge = cover.items[:, 0]
    unsolved = np.flatnonzero(np.isin(piece_of, piece_of[color[edge] < 0]))
    pieces = sorted(groups(piece_of[unsolved]), key=len)

    # A piece keeps the numbers of all items, so even a small one pays for those.
    price = STEPS_PER_SETUP + STEPS_PER_ENTRY // 10 * len(cover.required)
    for places in effort.each(pieces, price=price):
        piece = _without_symmetry(part, cover.with_options(unsolved[places]))
        try:
            chosen = _decide(piece, part.m, effort)
        except NoCover as proof:
            # The proof also rests on the forced edges, which are in no piece. So the whole part
            # is blamed, with a hint at the edges that can probably go.
            used = piece.items[:, 0] if proof.used is None else proof.used
            raise Impossible(part.ids, spare=part.ids[np.setdiff1d(edge, used)]) from None
        if chosen is not None:
            color = piece.colored(color, chosen)
    return color


def decide_with_capacity(part: Part, problem: Simplified, effort: Effort) -> Array | None:
    """A colouring, or None if the effort ends first. Capacities tie all the pieces into one."""
    cover, forced = problem
    colors = np.arange(part.lists.universe, dtype=np.int32)
    rooms = part.most_edges(colors) - np.bincount(forced[forced >= 0], minlength=len(colors))
    if rooms.min() < 0:
        raise Impossible(part.ids)
    if not len(cover.color):
        return forced
    try:
        chosen = solve_clauses(cover, effort.share(_share_for(cover)), rooms)
    except NoCover:
        raise Impossible(part.ids) from None
    return None if chosen is None else cover.colored(forced, chosen)


def _share_for(piece: Cover) -> float:
    return LARGEST_SHARE / (1 + (len(piece.color) / EVEN_MATCH_OPTIONS) ** 2)


def _decide(piece: Cover, m: int, effort: Effort) -> Array | None:
    share = _share_for(piece)
    # A little clause learning settles most pieces, and more quickly than the prices could.
    chosen = solve_clauses(piece, effort.share(share / 8))
    if chosen is not None:
        return chosen
    require_fractional_cover(piece, m, effort.share(1 / 2))
    return solve_clauses(piece, effort.share(share))


def _without_symmetry(part: Part, piece: Cover) -> Cover:
    """With one list the colours can be renamed, so those at one node may as well be fixed.

    That needs a piece that is a whole component, with no colour ruled out. It is one, since
    propagation forces nothing where all edges list the same two or more colours.
    """
    palette = part.palette()
    if palette is None:
        return piece
    tails, heads = part.edges
    edge = piece.items[:, 0]
    ends = np.append(tails[edge], heads[edge])
    busiest = ends[part.degree[ends].argmax()]
    star = np.flatnonzero((tails == busiest) | (heads == busiest))
    fixed = part.no_colors()
    fixed[star] = palette[: len(star)]
    return piece.with_options((fixed[edge] < 0) | (fixed[edge] == piece.color))
