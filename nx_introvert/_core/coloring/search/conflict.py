"""Shrink a set of edges that cannot be coloured, until each of them is needed.

Edges are dropped as long as the rest stays impossible: many at a time while propagation and
counting can tell, and then one at a time by all means. The set is impossible at every moment,
so the work can stop whenever the budget is spent.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...graph import Array
from ...grouping import sort_by_counting
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ..state.partial import count_left
from ..state.problem import Problem
from ..state.proof import Clash, EmptyList, Impossible, Overloaded
from .budget import DEFAULT_STEPS, STEPS_PER_ENTRY, Budget, price_of
from .counting import MAX_OPTIONS, count_and_simplify, require_counts
from .peeling import split_off_easy
from .regions import FIRST_STEPS, GROWTH
from .solve import solve_part

#: Shrinking may take this many times the steps of the proof, or else this share of the default.
TIMES_THE_PROOF = 4
LEAST_SHARE = 1 / 2


def shrunk(problem: Problem, proof: Impossible, budget: Budget, seed: int) -> Impossible:
    """A conflict among the edges of `proof`, with the count that shows it if there is one."""
    if isinstance(proof, EmptyList | Overloaded):  # each of their edges is needed
        return proof
    budget = budget.at_most(max(TIMES_THE_PROOF * budget.spent, LEAST_SHARE * DEFAULT_STEPS))
    stage("shrinking the conflict", 100, "% of the budget", budget.percent_spent)
    conflict = _without_easy(problem.take(proof.ids))
    if budget.steps and _is_plainly_impossible(conflict, budget):
        conflict = _drop_chunks(conflict, budget.share(1 / 2))
    else:
        conflict = _drop_spare(conflict, proof, budget, seed)
    conflict = _drop_singly(conflict, budget, seed)
    try:
        require_counts(conflict, budget)
    except Impossible as counted:
        return counted
    conflict = _drop_limits(conflict, budget, seed)
    is_small = conflict.count_uses() <= MAX_OPTIONS
    return Clash(conflict.ids, list(_crowded_items(conflict)) if is_small else None)


def _without_easy(part: Problem) -> Problem:
    _, hard = split_off_easy(part)
    return part.take(hard)


def _is_plainly_impossible(part: Problem, budget: Budget) -> bool:
    if not part.m:
        return False
    try:
        count_and_simplify(part, budget)
    except Impossible:
        return True
    return False


def _longest_lists_first(part: Problem) -> Array:
    """The edges in the order in which to drop them: a long list is the least likely to matter."""
    return part.ids[np.argsort(-part.lists.sizes(), kind="stable")]


def _drop_spare(conflict: Problem, proof: Impossible, budget: Budget, seed: int) -> Problem:
    """Drop the edges that a proof did not use, if the rest can be proved impossible again."""
    for _ in budget.turns(price=0):
        kept = ~np.isin(conflict.ids, proof.spare)
        if kept.all():
            break
        rest = conflict.take(kept)
        try:
            solve_part(rest, rest.no_colors(), budget.share(1 / 4), seed)
        except Impossible as again:
            conflict, proof = rest, again
        else:
            break
    return conflict


def _drop_chunks(conflict: Problem, budget: Budget) -> Problem:
    """Try without each half of the edges, then without each quarter, and so on."""
    chunk_size = conflict.m
    for _ in budget.turns(price=0):
        chunk_size = min(chunk_size, conflict.m) // 2
        if not chunk_size:
            break
        chunks = np.array_split(_longest_lists_first(conflict), conflict.m // chunk_size)
        for chunk, _ in zip(chunks, budget.turns(price=price_of(conflict))):
            kept = ~np.isin(conflict.ids, chunk)
            if kept.all():  # they have become easy, and are gone already
                continue
            rest = _without_easy(conflict.take(kept))
            if _is_plainly_impossible(rest, budget):
                conflict = rest
    return conflict


def _drop_singly(conflict: Problem, budget: Budget, seed: int) -> Problem:
    """Try without each edge. If the rest can be coloured, that edge is needed."""
    steps = FIRST_STEPS + 10 * STEPS_PER_ENTRY * int(conflict.lists.sizes().sum())
    waiting = deque(_longest_lists_first(conflict).tolist())
    color = conflict.no_colors()  # the last colouring is a good start for the next
    for _ in budget.turns(price=conflict.m):
        if not waiting:
            break
        e = waiting.popleft()
        kept = conflict.ids != e
        if kept.all():
            continue
        seed = derive(seed, 0)
        try:
            color[kept] = solve_part(conflict.take(kept), color[kept], budget.at_most(steps), seed)
        except Impossible as proof:
            rest = conflict.take(np.isin(conflict.ids, proof.ids))
            rest = _drop_spare(rest, proof, budget, seed)
            color = color[np.isin(conflict.ids, rest.ids)]
            conflict = rest
            continue
        color[~kept] = -1
        if count_left(color[kept]):  # undecided, so it gets another try with more steps
            waiting.append(e)
            steps = min(GROWTH * steps, 2**62)
    return conflict


def _drop_limits(conflict: Problem, budget: Budget, seed: int) -> Problem:
    """Empty each limit without which the edges are still impossible."""
    for index, _ in zip(range(len(conflict.limits)), budget.turns(price=0)):
        limits = list(conflict.limits)
        limits[index] = limits[index].take(conflict.no_colors())
        looser = replace(conflict, limits=tuple(limits))
        try:
            solve_part(looser, looser.no_colors(), budget.share(1 / 4), seed)
        except Impossible:
            conflict = looser
    return conflict


def _crowded_items(conflict: Problem) -> Iterator[tuple[int, int, int]]:
    """Yield the items that more of the conflict's edges could use than their capacity allows."""
    for index, limit in enumerate(conflict.limits):
        counted = np.unique(limit.edge)
        color, place = conflict.lists.entries(conflict.lists.row[counted])
        edge = counted[place]
        option, item = limit.uses(sort_by_counting(edge, conflict.m), color)
        by_distinct_edges = np.unique(np.column_stack([item, edge[option]]), axis=0)[:, 0]
        items, edges = np.unique(by_distinct_edges, return_counts=True)
        for crowded in items[edges > limit.capacity(items)].tolist():
            yield index, crowded >> 32, crowded & 0xFFFFFFFF
