"""The last two rungs of the ladder, local search and exact search: for a graph or for a cluster."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...graph import Array, Edges, degrees_of
from ...runtime.randomness import derive
from ..state.lists import Lists
from ..state.partial import Partial, colors_in_the_way, count_left, repaint
from ..state.problem import Problem
from ..state.proof import Impossible
from ..theorems.balance import is_met_by_balancing, within_limits
from .budget import Budget
from .local import local_search
from .regions import exact_search

#: The local search before the exact one gets so many steps for each uncoloured edge; and so many
#: times more under limits, where the exact search has no stronger walk to offer.
LOCAL_STEPS_PER_HOLE = 20_000
TIMES_UNDER_LIMITS = 50


def searches(problem: Problem, color: Array, budget: Budget, seed: int) -> Iterator[Array]:
    """Yield the colouring of the local search, and then that of the exact one.

    `color` must keep the limits, unless they are met by balancing.
    """
    if is_met_by_balancing(problem):
        for found in searches(problem.without_limits(), color, budget, seed):
            yield within_limits(problem, found)
        return
    steps = LOCAL_STEPS_PER_HOLE * count_left(color)
    if problem.limits:
        first = budget.share(2 / 3).at_most(TIMES_UNDER_LIMITS * steps)
    else:
        first = budget.share(1 / 4).at_most(steps)
    color = local_search(problem, color, first, derive(seed, -3))
    yield color
    yield exact_search(problem, color, budget, derive(seed, -4))


class ClusterSearch:
    """The searches for one cluster at a time. Each has a budget of its own, up to one deadline."""

    def __init__(self, timed: Budget | None, seed: int) -> None:
        self._timed = timed  #: the whole budget, if it is one of time
        self._seed = seed
        self._has_failed = False  #: then no colouring is complete, whatever the other clusters do

    def color(self, partial: Partial, lists: Lists, ids: Array) -> None:
        """Recolour the edges `ids` around the other coloured edges, or change nothing."""
        if self._has_failed:
            return
        cluster, start = _problem_of_cluster(partial, lists, ids)
        seconds = None if self._timed is None else self._timed.seconds_left
        budget = Budget.for_search(seconds, cluster.m)
        # A proof is about this cluster alone. With other colours around it, the graph may have one.
        with suppress(Impossible):
            for color in searches(cluster, start, budget, self._seed):
                if not count_left(color):
                    repaint(partial, ids, color[: len(ids)])
                    return
        self._has_failed = True


def _problem_of_cluster(partial: Partial, lists: Lists, ids: Array) -> tuple[Problem, Array]:
    """Return a cluster as a problem of its own, and its colouring so far.

    Each colour in the way becomes a fixed edge to a new leaf.
    """
    own, nodes = partial.edges.take(ids).compact()
    place, taken = colors_in_the_way(partial, ids, nodes)
    leaves = len(nodes) + np.arange(len(taken), dtype=np.int32)
    edges = Edges(np.append(own.tails, place), np.append(own.heads, leaves))
    degree = degrees_of(edges, len(nodes) + len(leaves))
    problem = Problem(edges, degree, lists.take(ids).with_fixed(taken))
    return problem, np.append(partial.color[ids], taken)
