"""The plain proofs, by counting and by propagation. They take no choices, so they are quick."""

import numpy as np

from ...graph import graph_of
from ..state.proof import Impossible
from .capacities import require_rooms
from .cover import NoCover, Simplified, simplified
from .effort import STEPS_PER_ENTRY, STEPS_PER_SETUP, Effort
from .part import Part

#: A cover may have this many options, or as many as the whole graph's lists store. So memory stays
#: linear, where shared lists and ranges could make it quadratic.
MAX_OPTIONS = 1_500_000


def count_and_simplify(part: Part, effort: Effort) -> Simplified | None:
    """The part as a cover, or None if that would be too large. May raise `Impossible`."""
    options = int(part.lists.sizes().sum())
    stored = len(part.lists.colors)
    effort.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY // 10 * min(options, stored))
    _require_nodes(part)
    if part.capacity is not None:
        require_rooms(part, effort)
    if options > max(MAX_OPTIONS, stored):
        return None
    effort.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY * options)
    try:
        return simplified(part)
    except NoCover:
        raise Impossible(part.ids) from None


def _require_nodes(part: Part) -> None:
    """In a component of s nodes, each colour serves at most ⌊s/2⌋ edges."""
    component = graph_of(part.edges, part.n).components()
    room = np.bincount(component).astype(np.int64) // 2 * part.lists.count_colors()
    component_of_edge = component[part.edges.tails]
    overfull = np.flatnonzero(np.bincount(component_of_edge) > room)
    if len(overfull):
        first = overfull[0]
        raise Impossible(part.ids[component_of_edge == first][: room[first] + 1])
