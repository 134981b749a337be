"""The LP bound: prove that the edges do not fit even if they may be split between colours.

Such proofs are by counting, at which clause learning is poor. The dual of a linear program puts a
price on each slot, and each edge has to pay for its cheapest option. If all slots together cost
less than the edges pay, there is no cover. That is added up here, so no fault of the solver can
fake a proof.
"""

from typing import Any

import numpy as np

from ...graph import Array
from ...runtime.slices import aside
from .budget import Budget
from .cover import Cover, NoCover

#: What the program costs: for a call, for each option, and for each pair of required items, since
#: those make its factors dense.
STEPS_PER_CALL = 1_000_000
STEPS_PER_OPTION = 5_000
STEPS_PER_PAIR = 20
#: Ctrl-C cannot stop SciPy's solver, so it gets at most this long, and no program that should
#: take over half of that.
MAX_SECONDS = 0.7
MAX_STEPS = 70_000_000

#: Prices below this are 0, and a proof must hold by a thousand times as much.
_NOISE = 1e-9


def require_fractional_cover(cover: Cover, m: int, budget: Budget) -> None:
    """Raise `NoCover` if prices show that there is none. The first m items are the edges."""
    pairs = int(np.count_nonzero(cover.required)) ** 2
    steps = STEPS_PER_CALL + STEPS_PER_OPTION * len(cover.color) + STEPS_PER_PAIR * pairs
    if steps > MAX_STEPS or not budget.buys(cover.items.tobytes(), price=steps):
        return
    slot_price = _dual_values(cover, m, seconds=min(budget.seconds_left, MAX_SECONDS))

    edge, one_slot, other_slot = cover.items.T
    paid = np.full(m, np.inf, np.float64)
    np.minimum.at(paid, edge, slot_price[one_slot] + slot_price[other_slot])
    paid[paid == np.inf] = 0  # the edges that are no part of this cover
    if slot_price[m:].sum() < paid.sum() - 1000 * _NOISE:
        raise NoCover(used=np.flatnonzero(paid > _NOISE))


def _dual_values(cover: Cover, m: int, *, seconds: float) -> Array:
    """A price for each item; all 0 if the solver does not finish."""
    from scipy.optimize import linprog
    from scipy.sparse import csr_array

    items, row = np.unique(cover.items.ravel(), return_inverse=True)
    option = np.arange(len(row), dtype=np.int32) // 3
    uses = csr_array((np.ones(len(row)), (row.astype(np.int32), option)))
    # Of the many optimal prices we want those that the fewest edges pay, for a small conflict. So
    # the other edges are given a reason to be priced themselves: each counts slightly less than 1.
    # That loses only the proofs that fall short by less than a tenth of an edge.
    capacity = np.where(items < m, 1 - 0.1 / m, 1)
    loss = -np.ones(len(cover.color))
    limit = max(seconds, 0.01)
    constraints: Any = uses  # the stubs do not know that it may be sparse
    result = aside(
        lambda: linprog(
            loss, constraints, capacity, method="highs-ipm", options={"time_limit": limit}
        )
    )

    price = np.zeros(len(cover.required))
    if result.status == 0:
        price[items] = np.maximum(-result.ineqlin.marginals, 0)
    return price
