"""One ladder of solvers for every colouring problem, from the quickest to the most thorough."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..graph import Array
from ..layers import Layer
from ..runtime.randomness import derive
from .fewest import give_up_colors, repair_with_fewest
from .greedy.extend import keep_what_fits
from .layered import color_by_layers
from .search.budget import Budget
from .search.conflict import finished
from .search.counting import least_left, require_colors
from .search.local import local_search
from .search.regions import search
from .search.repair import REPAIR_STEPS, repair
from .search.room import require_room
from .state.partial import count_left
from .state.problem import Problem
from .state.proof import EmptyList, Impossible, Overloaded
from .theorems.balance import balanced, is_met_by_balancing, within_limits
from .theorems.exact import apply_theorems
from .theorems.hall import require_distinct_colors
from .theorems.palette import color_from_palette, largest_classes

#: The local search before the exact one gets so many steps for each uncoloured edge.
LOCAL_STEPS_PER_HOLE = 20_000


class Plan(NamedTuple):
    """How a problem is to be solved."""

    #: Builds the layers when they are needed. If None, all edges list the same colours from 0.
    layers: Callable[[], Sequence[Layer]] | None
    seed: int
    fewest: bool = False  #: use as few of those colours as can be found
    balanced: bool = False  #: make their classes even
    fallback: bool = True  #: go on below the paper's algorithm
    partial: bool = False  #: colour as many edges as can be found, if not all
    time_limit: float | None = None


class Outcome(NamedTuple):
    """The best colouring that was found, and if it is proved that none is complete, why."""

    color: Array
    conflict: Impossible | None = None


def solve(problem: Problem, plan: Plan) -> Outcome:
    """A colouring, the best partial one, or a conflict that needs only to be put in words."""
    seconds = plan.time_limit
    if plan.partial and seconds is not None:
        seconds /= 2  # the other half is for colouring as many edges as possible
    budget = Budget.for_search(seconds, problem.m)

    color = problem.no_colors() if problem.old is None else _near_old(problem.tidied, plan)
    if count_left(color):
        color, proof = _descend(problem, color, plan, budget)
        if count_left(color) and not plan.partial:
            return Outcome(color, _conflict(problem, proof, budget, plan.seed))
        if count_left(color):
            color = _as_many_as_possible(problem.tidied, color, plan, budget, proof)
        if problem.old is not None or count_left(color):
            color = repair(problem.tidied, color, plan.seed, partial=True)

    if plan.fewest and problem.old is None and not count_left(color):
        spare = Budget(0) if plan.time_limit is None else budget
        color = give_up_colors(problem, color, spare, plan.seed)
    if plan.balanced:
        classes = int(color.max()) + 1 if plan.fewest else problem.lists.universe
        color = balanced(problem, color, classes)
    return Outcome(color)


def _rungs(problem: Problem, color: Array, plan: Plan, budget: Budget) -> Iterator[Array]:
    """Each solver's colouring in turn, of which only the searches' keep the limits.

    May raise `Impossible`.
    """
    require_colors(problem)

    # The paper's algorithm, or with one palette the steps of König and Vizing.
    if plan.layers is not None and (problem.old is None or not plan.fallback):
        color = color_by_layers(problem, plan.layers(), plan.seed)
        yield color
    elif problem.old is None:
        k = problem.lists.universe
        color = color_from_palette(problem.edges, problem.degree, k, plan.seed, fewest=plan.fewest)
        yield color

    # Proofs by counting.
    problem = problem.tidied
    require_distinct_colors(problem, problem.edges.take(color < 0).nodes())
    if not plan.fallback:
        return
    require_room(problem, budget)

    # The theorems. They recolour whole components, so a repair first tries a short search.
    if problem.old is not None:
        color = search(problem, color, budget.at_most(REPAIR_STEPS), derive(plan.seed, -1))
        yield color
    if plan.layers is not None and count_left(color):
        color = apply_theorems(problem, color, derive(plan.seed, -2))
        yield color

    # Local search.
    if is_met_by_balancing(problem):
        problem = problem.without_limits()
    color = within_limits(problem, color)
    short = budget.share(1 / 4).at_most(LOCAL_STEPS_PER_HOLE * count_left(color))
    color = local_search(problem, color, short, derive(plan.seed, -3))
    yield color

    # Exact search.
    yield search(problem, color, budget, derive(plan.seed, -4))


def _descend(
    problem: Problem, color: Array, plan: Plan, budget: Budget
) -> tuple[Array, Impossible | None]:
    """Go down the ladder until no edge is left. Return the best colouring, and any proof."""
    best = color
    try:
        for found in _rungs(problem, color, plan, budget):
            color = within_limits(problem, found)
            if not count_left(color):
                return color, None
            best = min(color, best, key=problem.flaws)
    except Impossible as proof:
        return keep_what_fits(problem.tidied, best), proof
    return best, None


def _near_old(problem: Problem, plan: Plan) -> Array:
    """The old colours that still fit, and short detours for the other edges."""
    if plan.fewest:
        return repair_with_fewest(problem, plan.seed)
    return repair(problem, keep_what_fits(problem), plan.seed)


def _conflict(
    problem: Problem, proof: Impossible | None, budget: Budget, seed: int
) -> Impossible | None:
    if proof is None or isinstance(proof, EmptyList | Overloaded):  # which need each of their edges
        return proof
    return finished(problem.tidied, proof, budget, seed)


def _as_many_as_possible(
    problem: Problem, color: Array, plan: Plan, spent: Budget, proof: Impossible | None
) -> Array:
    """By local search, with a default budget of its own or the rest of the time."""
    seconds = None if plan.time_limit is None else plan.time_limit / 2 + spent.seconds
    budget = Budget.for_search(seconds, problem.m) if plan.fallback else Budget(0)
    bound = max(least_left(problem), int(proof is not None))
    classes = color
    if (palette := problem.palette()) is not None:
        classes = within_limits(problem, largest_classes(problem, palette, plan.seed))
        classes = keep_what_fits(problem, classes)
    if problem.old is None:  # or else they are taken only in the end, as they lose the old colours
        color = min(color, classes, key=problem.flaws)
    color = local_search(problem, color, budget, plan.seed, least_left=bound)
    return min(color, classes, key=problem.flaws)
