"""Decide a small exact cover as a linear or an integer program, with SciPy's solvers.

They find the proofs by counting that backtracking cannot. They are imported when first needed,
which is slow and rare.
"""

import time

import numpy as np
from scipy.sparse import csr_array

from ...graph import Array
from ...runtime.slices import aside
from .cover import Cover, NoCover
from .effort import Effort

#: The linear program's price in steps: for a call, for each option, and for each pair of required
#: items, since those make its factors dense.
CALL, OPTION, PAIR = 1_000_000, 5_000, 20
#: The integer program's: for a call, for each pair of an option and an edge, and for each option
#: at each branch.
START, ROOT, BRANCH = 3_000_000, 300, 1_000
#: The solvers count no steps. For each one they get these seconds, four times what it should take.
PATIENCE = 2e-8

_INFEASIBLE = 2


def _matrix(cover: Cover) -> tuple[Array, csr_array]:
    """The items that are left, and a row for each that marks its options."""
    items, row = np.unique(cover.items.ravel(), return_inverse=True)
    ends = row.astype(np.int32), np.arange(len(row), dtype=np.int32) // 3
    return items, csr_array((np.ones(len(row)), ends))


def _seconds(effort: Effort) -> float:
    return max(min(effort.seconds, 0.1 + PATIENCE * effort.steps), 0.01)


def require_fractional_cover(cover: Cover, m: int, effort: Effort) -> None:
    """Raise `NoCover` if the edges do not fit even when they may split between colours.

    The dual solution puts a price on each slot. If the slots together cost less than the edges
    have to pay, there is no cover. That is added up here, so no fault of the solver can fake it.
    """
    edge, one, other = cover.items.T
    cost = CALL + OPTION * len(edge) + PAIR * int(np.count_nonzero(cover.required)) ** 2
    if effort.steps < cost or not effort.is_new(cover.items.tobytes()):
        return
    from scipy.optimize import linprog

    (items, matrix), limits = _matrix(cover), {"time_limit": _seconds(effort)}
    # Asking for slightly less of each edge favours the prices that the fewest edges pay.
    gain, room = -np.ones(len(edge)), np.where(items < m, 1 - 0.1 / m, 1)
    result = aside(lambda: linprog(gain, matrix, room, method="highs-ipm", options=limits))
    effort.spend(cost)
    if result.status:
        return
    price, cheapest = np.zeros(len(cover.required)), np.full(m, np.inf, np.float64)
    price[items] = np.maximum(-result.ineqlin.marginals, 0)
    np.minimum.at(cheapest, edge, price[one] + price[other])
    if price[m:].sum() < cheapest[cheapest < np.inf].sum() - 1e-6:
        raise NoCover(np.flatnonzero((cheapest > 1e-9) & (cheapest < np.inf)))


def solve_program(cover: Cover, effort: Effort) -> Array | None:
    """The options of a solution, or None if that is undecided. May raise `NoCover`."""
    options = len(cover.color)
    cost = START + ROOT * options * len(np.unique(cover.items[:, 0]))
    if (spare := effort.steps - cost) < 0:
        return None
    from scipy.optimize import Bounds, LinearConstraint, milp

    items, matrix = _matrix(cover)
    least, zeros = cover.required[items].astype(float), np.zeros(options)
    limits = {
        "time_limit": _seconds(effort),
        "node_limit": int(min(1 + spare // (BRANCH * options), 2**30)),
    }
    problem = {"bounds": Bounds(0, 1), "constraints": LinearConstraint(matrix, least, 1)}
    started = time.monotonic()
    result = aside(lambda: milp(zeros, integrality=zeros + 1, options=limits, **problem))
    effort.spend(cost)
    # SciPy gives a faulty model the same status as an infeasible one.
    if result.status == _INFEASIBLE and "infeasible" in result.message.lower():
        # Shrinking the conflict may repeat a slow proof many times, so that pays its true time.
        effort.spend(max(4 * (time.monotonic() - started) / PATIENCE - cost, 0))
        raise NoCover
    if result.x is not None:
        covered = matrix @ (result.x > 0.5).astype(float)
        if ((least <= covered) & (covered <= 1)).all():
            return np.flatnonzero(result.x > 0.5)
    effort.spend(spare)
    return None
