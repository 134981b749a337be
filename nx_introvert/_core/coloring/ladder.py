"""One ladder of solvers for every colouring problem, from the quickest to the most thorough."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..graph import Array
from ..layers import Layer
from ..runtime.randomness import derive
from .fewest import give_up_colors, give_up_colors_within_limits, repair_from_palette
from .greedy.extend import keep_what_fits
from .greedy.lowest import first_fit_within_limits
from .reverse_walk import color_by_layers
from .search.balancing import evened_out
from .search.budget import Budget
from .search.capacity_bound import require_capacity, require_total_capacity
from .search.conflict import shrunk
from .search.counting import least_left, require_enough_colors
from .search.local import local_search
from .search.regions import exact_search
from .search.repair import REPAIR_STEPS, repair
from .search.rungs import ClusterSearch, searches
from .state.partial import count_left
from .state.problem import Problem
from .state.proof import Impossible
from .theorems.balance import balanced, has_general_limits, within_limits
from .theorems.exact import apply_theorems
from .theorems.hall import require_distinct_colors
from .theorems.palette import color_from_palette, largest_classes


class Plan(NamedTuple):
    """How a problem is to be solved."""

    #: Builds the layers when they are needed. None means that all edges list the same colours from
    #: 0, of which as few are to be used as can be found.
    layers: Callable[[], Sequence[Layer]] | None
    seed: int
    has_loops: bool = False  #: some edges were self-loops, and are in no layer
    shuffle: bool = False  #: draw the order of the edges, so that each seed gives another colouring
    fallback: bool = True  #: go on below the paper's algorithm
    partial: bool = False  #: colour as many edges as can be found, if not all
    even_classes: int | None = None  #: make the classes even, and at least so many
    time_limit: float | None = None
    #: Give up colours until this many are left, so with 0 as many as can be. None gives up none,
    #: and any other value needs lists that all have the same colours from 0.
    enough_colors: int | None = None

    @property
    def wants_fewest(self) -> bool:
        return self.layers is None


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

    color, left = problem.no_colors(), problem.m
    if problem.old is not None:
        color = _near_old(problem.tidied, plan, budget.beside(math.inf, share_of_time=1 / 2))
        left = count_left(color)
    if left:
        color, conflict = _from_the_ladder(problem, color, plan, budget)
        left = count_left(color)
        if left and not plan.partial:
            return Outcome(color, conflict)

    if plan.enough_colors is not None and problem.old is None and not left:
        color = _with_fewer_colors(problem, color, plan, budget, enough=plan.enough_colors)
    if plan.even_classes is not None:
        if plan.enough_colors is not None:  # the colours that were not needed are no classes
            problem = problem.with_palette(max(int(color.max()) + 1, plan.enough_colors))
        color = _balanced(problem.tidied, color, plan.even_classes, budget, plan.seed)
    return Outcome(color)


def _with_fewer_colors(
    problem: Problem, color: Array, plan: Plan, budget: Budget, *, enough: int
) -> Array:
    """Give up colours. Under limits a short search always runs; a long one needs a time limit."""
    if color.max() < enough:
        return color
    is_long = plan.wants_fewest and plan.time_limit is not None
    share_of_time = 1 if plan.even_classes is None else 1 / 2
    spare = budget.beside(math.inf if is_long else 0, share_of_time=share_of_time)
    if has_general_limits(problem):
        return give_up_colors_within_limits(problem, color, spare, plan.seed, enough=enough)
    return give_up_colors(problem, color, spare, plan.seed) if plan.wants_fewest else color


def _rungs(problem: Problem, color: Array, plan: Plan, budget: Budget) -> Iterator[Array]:
    """Each solver's colouring in turn, within the limits. May raise `Impossible`.

    It starts from `color`, which is all -1 unless this is a repair. The theorems know no limits, so
    the `proper` colouring may break them, and `within` is the best that keeps them.
    """
    is_repair = problem.old is not None
    is_limited = has_general_limits(problem)
    require_enough_colors(problem)
    require_total_capacity(problem)

    proper = within = color
    if is_limited and plan.wants_fewest and not is_repair:
        proper = within = first_fit_within_limits(problem, plan.seed, shuffle=plan.shuffle)
        yield within
    elif not is_repair or not plan.fallback:  # a repair keeps its old colours if it may
        proper = _from_scratch(problem, plan, budget)
        within = within_limits(problem, proper)
        yield within

    problem = problem.tidied
    if is_limited and plan.fallback and not is_repair:
        # Plain first fit can do better, as it heeds the limits from the start and draws nothing.
        within = min(within, keep_what_fits(problem), key=problem.flaws)
        yield within

    # Proofs by matching.
    require_distinct_colors(problem, problem.edges.take(proper < 0).nodes())
    if not plan.fallback:
        return
    require_capacity(problem, budget)

    # The theorems for lists. They recolour whole components, so a repair searches a little first.
    if is_repair:
        short = budget.at_most(REPAIR_STEPS)
        proper = within = exact_search(problem, proper, short, derive(plan.seed, -1))
        yield within
    if not plan.wants_fewest and count_left(proper):
        proper = apply_theorems(problem, proper, derive(plan.seed, -2))
        within = min(within_limits(problem, proper), within, key=problem.flaws)
        yield within

    # A plain capacity is met by balancing afterwards, so there the fuller colouring is the start.
    yield from searches(problem, within if is_limited else proper, budget, plan.seed)


def _from_scratch(problem: Problem, plan: Plan, budget: Budget) -> Array:
    """Run the paper's algorithm, or for the fewest colours the steps of König and Vizing."""
    if plan.layers is None:
        edges, degree, k = problem.edges, problem.degree, problem.lists.universe
        return color_from_palette(edges, degree, k, plan.seed, shuffle=plan.shuffle)
    timed = None if plan.time_limit is None else budget
    search = None if plan.fallback else ClusterSearch(timed, plan.seed)
    return color_by_layers(
        problem,
        plan.layers(),
        plan.seed,
        has_loops=plan.has_loops,
        shuffle=plan.shuffle,
        search=search,
    )


def _from_the_ladder(problem: Problem, start: Array, plan: Plan, budget: Budget) -> Outcome:
    """Go down the rungs until no edge is left, and make the most of where that ends."""
    best, proof = start, None
    try:
        for color in _rungs(problem, start, plan, budget):
            if not count_left(color):
                best = color
                break
            best = min(color, best, key=problem.flaws)
    except Impossible as found:
        proof = found
        best = keep_what_fits(problem.tidied, best)  # as the proof may have come before any rung

    left = count_left(best)
    if left and not plan.partial:
        conflict = None if proof is None else shrunk(problem.tidied, proof, budget, plan.seed)
        return Outcome(best, conflict)
    if left:
        seconds = None if plan.time_limit is None else plan.time_limit / 2 + budget.seconds_left
        budget = Budget.for_search(seconds, problem.m)
        rest = budget if plan.fallback else Budget(0)
        best = _most_edges(problem.tidied, best, rest, plan.seed, is_proved=proof is not None)
        left = count_left(best)
    if left or problem.old is not None:
        best = repair(problem.tidied, best, budget, plan.seed, holes_may_stay=True)
    return Outcome(best)


def _near_old(problem: Problem, plan: Plan, budget: Budget) -> Array:
    """The old colours that still fit, and short detours for the other edges."""
    if plan.wants_fewest:
        return repair_from_palette(problem, budget, plan.seed)
    return repair(problem, keep_what_fits(problem), budget, plan.seed)


def _most_edges(
    problem: Problem, color: Array, budget: Budget, seed: int, *, is_proved: bool
) -> Array:
    """Colour as many edges as local search can. `is_proved` says that one must be left out."""
    candidates = [color]
    palette = problem.palette()
    if palette is not None:
        by_size = within_limits(problem, largest_classes(problem, palette, seed))
        candidates.append(keep_what_fits(problem, by_size))
    # The largest classes are the better start, but they lose the old colours.
    start = min(candidates, key=problem.flaws) if problem.old is None else color
    enough = max(least_left(problem), int(is_proved))
    candidates.append(local_search(problem, start, budget, seed, stop_at=enough))
    return min(candidates, key=problem.flaws)


def _balanced(problem: Problem, color: Array, classes: int, budget: Budget, seed: int) -> Array:
    """Even out the classes: by a theorem if one palette allows it, and else by a search."""
    palette = problem.palette()
    if palette is None or has_general_limits(problem):
        return evened_out(problem, color, budget, seed)
    return balanced(problem, color, palette, classes)
