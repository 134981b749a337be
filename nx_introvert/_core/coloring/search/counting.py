"""The plain proofs, by counting and by propagation. They take no choices, so they are quick."""

import numpy as np

from ...graph import graph_of
from ..state.problem import Problem
from ..state.proof import EmptyList, Impossible, Overfull, Overloaded
from .budget import STEPS_PER_ENTRY, STEPS_PER_SETUP, Budget
from .capacity_bound import excess_in_groups, require_capacity
from .cover import NoCover, Simplified, simplified

#: A cover may have this many options, or as many as the whole graph's lists store. So memory stays
#: linear, where shared lists and ranges could make it quadratic.
MAX_OPTIONS = 1_500_000


def require_enough_colors(problem: Problem) -> None:
    """Raise `Impossible` if a list is empty, or if all edges share fewer than Δ colours."""
    lists = problem.lists
    is_empty = lists.start == lists.stop
    if is_empty.any() and is_empty[lists.row].any():  # the first test spares a pass over the edges
        raise EmptyList(np.flatnonzero(is_empty[lists.row])[:1])
    palette = problem.palette()
    if palette is not None and len(palette) < problem.degree.max():
        busiest = int(problem.degree.argmax())
        raise Overloaded(
            problem.edges.at(busiest)[: len(palette) + 1], busiest, served=len(palette)
        )


def least_left(problem: Problem) -> int:
    """Bound the uncoloured edges from below, by counting at the nodes and in the limits."""
    colors = problem.lists.count_colors()
    at_nodes = np.maximum(problem.degree - colors, 0)
    bounds = [
        at_nodes.max(),
        (at_nodes.sum() + 1) // 2,  # an edge that is left out relieves two nodes
        problem.m - problem.n // 2 * colors,
        np.count_nonzero(problem.lists.sizes() == 0),
        *(excess_in_groups(problem, limit).max(initial=0) for limit in problem.limits),
    ]
    return int(max(bounds))


def require_counts(problem: Problem, budget: Budget) -> None:
    """Raise `Overfull` or `OverLimit` if a count shows that the edges cannot all fit."""
    # In a component of s nodes, each colour serves at most ⌊s/2⌋ edges.
    component = graph_of(problem.edges, problem.n).components()
    capacity = np.bincount(component).astype(np.int64) // 2 * problem.lists.count_colors()
    component_of_edge = component[problem.edges.tails]
    overfull = np.flatnonzero(np.bincount(component_of_edge) > capacity)
    if len(overfull):
        first = overfull[0]
        raise Overfull(problem.ids[component_of_edge == first][: capacity[first] + 1])
    require_capacity(problem, budget)


def count_and_simplify(problem: Problem, budget: Budget) -> Simplified | None:
    """The problem as a cover, or None if that would be too large. May raise `Impossible`."""
    options = int(problem.lists.sizes().sum())
    stored = len(problem.lists.colors)
    budget.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY // 10 * min(options, stored))
    require_counts(problem, budget)
    if options > max(MAX_OPTIONS, stored):
        return None
    budget.spend(STEPS_PER_SETUP + STEPS_PER_ENTRY * options)
    try:
        return simplified(problem)
    except NoCover:
        raise Impossible(problem.ids) from None
