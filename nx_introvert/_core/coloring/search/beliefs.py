"""How likely each option is to be in a solution, estimated by belief propagation.

Each item tells each of its options how much room the others leave it, and an option is as likely
as its three items allow together. This is exact on a tree, and a good guess elsewhere. It only
guides the walk, which it makes several times faster on hard Latin squares.
"""

import math

import numpy as np

from ...graph import Array
from ...grouping import sort_by_counting
from ...runtime.jit import kernel
from ...runtime.slices import tick
from .cover import Cover

#: Passes over the items, and their cost for each option in the steps of `Effort`.
PASSES, COST = 60, 500
#: The weight of leaving an item uncovered. Without it the beliefs harden into a wrong guess.
HOLE = 0.09


def beliefs(cover: Cover) -> Array:
    """A probability for each option."""
    room = np.ones(cover.items.shape)
    mentions = sort_by_counting(cover.items.ravel(), len(cover.required))[0]
    _exchange(cover, mentions % 3, room, np.empty(cover.sizes().max()))
    odds = room.prod(axis=1)
    return odds / (1 + odds)


@kernel
def _exchange(cover: Cover, column: Array, room: Array, claim: Array) -> None:
    for _ in range(PASSES):
        for item in range(len(cover.required)):
            start, stop = cover.first[item], cover.first[item + 1]
            tick(1 + 8 * (stop - start))
            total = HOLE
            for i in range(start, stop):
                own = room[cover.options[i]]
                claim[i - start] = own[0] * own[1] * own[2] / own[column[i]]
                total += claim[i - start]
            for i in range(start, stop):
                own = room[cover.options[i]]
                # Going half of the way, by the geometric mean, damps oscillations.
                own[column[i]] = math.sqrt(own[column[i]] / max(total - claim[i - start], HOLE))
