"""Shrink a set of edges that cannot be coloured, until each of them is needed.

Edges are dropped as long as the rest stays impossible: many at a time while propagation and
counting can tell, and then one at a time by all means. The set is impossible at every moment,
so the work can stop whenever the effort is spent.
"""

import functools
from collections import deque

import numpy as np

from ...graph import Array
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ..state.instance import Instance
from ..state.partial import count_left
from ..state.proof import Disproved, Impossible
from .counting import count_and_simplify
from .effort import STEPS_PER_ENTRY, Effort
from .part import Part, split_off_easy
from .regions import FIRST_STEPS, GROWTH
from .solve import solve


def disproved(
    instance: Instance, proof: Impossible, color: Array, effort: Effort, seed: int
) -> Disproved:
    """The proof, which can be shrunk with what is left of the effort."""
    return Disproved(proof, color, functools.partial(shrink, instance, effort=effort, seed=seed))


def shrink(instance: Instance, proof: Impossible, effort: Effort, seed: int) -> Array:
    """The edges of a conflict among those of `proof`."""
    stage("shrinking the conflict", 100, "% of the effort", effort.percent_spent)
    conflict = _without_easy(Part.whole(instance).take(proof.ids))
    if effort.steps and _is_plainly_impossible(conflict, effort):
        conflict = _drop_chunks(conflict, effort.share(1 / 2))
    else:
        conflict = _drop_spare(conflict, proof, effort, seed)
    return _drop_singly(conflict, effort, seed).ids


def _without_easy(part: Part) -> Part:
    _, hard = split_off_easy(part)
    return part.take(hard)


def _is_plainly_impossible(part: Part, effort: Effort) -> bool:
    if not part.m:
        return False
    try:
        count_and_simplify(part, effort)
    except Impossible:
        return True
    return False


def _longest_lists_first(part: Part) -> Array:
    """The edges in the order in which to drop them: a long list is the least likely to matter."""
    return part.ids[np.argsort(-part.lists.sizes(), kind="stable")]


def _drop_spare(conflict: Part, proof: Impossible, effort: Effort, seed: int) -> Part:
    """Drop the edges that a proof did not use, if the rest can be proved impossible again."""
    for _ in effort.turns(price=0):
        kept = ~np.isin(conflict.ids, proof.spare)
        if kept.all():
            break
        rest = conflict.take(kept)
        try:
            solve(rest, rest.no_colors(), effort.share(1 / 4), seed)
        except Impossible as again:
            conflict, proof = rest, again
        else:
            break
    return conflict


def _drop_chunks(conflict: Part, effort: Effort) -> Part:
    """Try without each half of the edges, then without each quarter, and so on."""
    chunk_size = conflict.m
    for _ in effort.turns(price=0):
        chunk_size = min(chunk_size, conflict.m) // 2
        if not chunk_size:
            break
        chunks = np.array_split(_longest_lists_first(conflict), conflict.m // chunk_size)
        for chunk in effort.each(chunks, price=conflict.price):
            kept = ~np.isin(conflict.ids, chunk)
            if kept.all():  # they have become easy, and are gone already
                continue
            rest = _without_easy(conflict.take(kept))
            if _is_plainly_impossible(rest, effort):
                conflict = rest
    return conflict


def _drop_singly(conflict: Part, effort: Effort, seed: int) -> Part:
    """Try without each edge. If the rest can be coloured, that edge is needed."""
    steps = FIRST_STEPS + 10 * STEPS_PER_ENTRY * int(conflict.lists.sizes().sum())
    waiting = deque(_longest_lists_first(conflict).tolist())
    color = conflict.no_colors()  # the last colouring is a good start for the next
    for _ in effort.turns(price=conflict.m):
        if not waiting:
            break
        e = waiting.popleft()
        kept = conflict.ids != e
        if kept.all():
            continue
        seed = derive(seed, 0)
        try:
            color[kept] = solve(conflict.take(kept), color[kept], effort.at_most(steps), seed)
        except Impossible as proof:
            rest = conflict.take(np.isin(conflict.ids, proof.ids))
            rest = _drop_spare(rest, proof, effort, seed)
            color = color[np.isin(conflict.ids, rest.ids)]
            conflict = rest
            continue
        color[~kept] = -1
        if count_left(color[kept]):  # undecided, so it gets another try with more steps
            waiting.append(e)
            steps = min(GROWTH * steps, 2**62)
    return conflict
