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

#: Passes over the items. The beliefs have nearly settled by then.
PASSES = 60
#: What all the passes cost, in the steps of `Budget`.
STEPS_PER_OPTION = 500
#: The weight of leaving an item uncovered. Without it the beliefs harden into a wrong guess.
HOLE_WEIGHT = 0.09


def beliefs(cover: Cover) -> Array:
    """A probability for each option."""
    room = np.ones(cover.items.shape)  # what each of an option's three items leaves it
    mentions, _ = sort_by_counting(cover.items.ravel(), len(cover.required))
    column = mentions % 3  # beside `cover.options`, which of the three the item is
    _exchange(cover, column, room, np.empty(cover.options.sizes().max()))
    odds = room.prod(axis=1)
    return odds / (1 + odds)


@kernel
def _exchange(cover: Cover, column: Array, room: Array, claim: Array) -> None:
    """An option's *claim* on an item is the room that its other two items leave it."""
    for _ in range(PASSES):
        for item in range(len(cover.required)):
            start, stop = cover.options.first[item], cover.options.first[item + 1]
            tick(1 + 8 * (stop - start))
            total = HOLE_WEIGHT
            for i in range(start, stop):
                own = room[cover.options.members[i]]
                claim[i - start] = own[0] * own[1] * own[2] / own[column[i]]
                total += claim[i - start]
            for i in range(start, stop):
                own = room[cover.options.members[i]]
                rivals = max(total - claim[i - start], HOLE_WEIGHT)
                # The room is 1 / rivals. Going half of the way there damps oscillations.
                own[column[i]] = math.sqrt(own[column[i]] / rivals)
