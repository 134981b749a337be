"""Look for a colouring without a cover, whose table of options may be too large or too slow."""

import numpy as np

from ...graph import Array
from ...grouping import Groups
from ...runtime.randomness import derive
from ..greedy.eviction import evict_for_a_round
from ..state.partial import painted
from ..theorems.mending import mend
from .effort import Effort
from .part import Part

#: What one step of `mend` costs, and the most of them between two looks at the clock.
STEPS_PER_MENDING = 20
MENDINGS_PER_TURN = 2**19
#: What it costs eviction to look at one colour.
STEPS_PER_LOOK = 3


def mend_palette(part: Part, palette: Array, color: Array, effort: Effort, seed: int) -> Array:
    """Alternating paths, for one `palette` of at least Δ colours."""
    place = np.where(color < 0, -1, np.searchsorted(palette, color)).astype(np.int32)
    partial = painted(part.edges, part.degree, len(palette), place)
    for turn in effort.turns(price=part.m):
        left = partial.uncolored()
        if not len(left):
            break
        allowed = int(min(effort.steps / STEPS_PER_MENDING + 1, MENDINGS_PER_TURN))
        taken = mend(partial, left, len(palette), allowed, derive(seed, turn))
        effort.spend(STEPS_PER_MENDING * taken)
    return np.where(partial.color < 0, -1, palette[partial.color]).astype(np.int32)


def evict(part: Part, color: Array, effort: Effort, seed: int) -> Array:
    """Eviction, for any lists."""
    partial = part.painted(color)
    one_group = Groups(np.arange(part.m, dtype=np.int32), np.array([0, part.m], np.int32))
    for turn in effort.turns(price=part.price // 10):
        if partial.is_complete():
            break
        allowed = effort.steps / STEPS_PER_LOOK
        looks = evict_for_a_round(partial, part.lists, one_group, allowed, derive(seed, turn))
        effort.spend(STEPS_PER_LOOK * looks)
    return partial.color
