"""How likely each option is to be in a solution, estimated by belief propagation.

Each item sends each of its options a *message*, the chance that the others leave it free, and an
option is as likely as its three items allow together. This is exact on a tree, and a good guess
elsewhere. It only guides the walk, which it makes several times faster on hard Latin squares.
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


def marginals(cover: Cover) -> Array:
    """A probability for each option."""
    message = np.ones(cover.items.shape)  # what each of an option's three items leaves it
    mentions, _ = sort_by_counting(cover.items.ravel(), len(cover.required))
    column = mentions % 3  # beside `cover.options`, which of the three the item is
    _exchange(cover, column, message, np.empty(cover.options.sizes().max()))
    odds = message.prod(axis=1)
    return odds / (1 + odds)


@kernel
def _exchange(cover: Cover, column: Array, message: Array, claim: Array) -> None:
    """An option's *claim* on an item is the product of its other two items' messages."""
    for _ in range(PASSES):
        for item in range(len(cover.required)):
            start, stop = cover.options.first[item], cover.options.first[item + 1]
            tick(1 + 8 * (stop - start))
            total = HOLE_WEIGHT
            for i in range(start, stop):
                own = message[cover.options.members[i]]
                claim[i - start] = own[0] * own[1] * own[2] / own[column[i]]
                total += claim[i - start]
            for i in range(start, stop):
                own = message[cover.options.members[i]]
                rivals = max(total - claim[i - start], HOLE_WEIGHT)
                # The message is 1 / rivals. Going half of the way there damps oscillations.
                own[column[i]] = math.sqrt(own[column[i]] / rivals)
