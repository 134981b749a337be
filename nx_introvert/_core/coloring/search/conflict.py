"""Shrink a set of edges that cannot be coloured, until each of them is needed.

Edges are dropped as long as the rest stays impossible: many at a time while propagation and
counting can tell, and then one at a time by all means. The set is impossible at every moment,
so the work can stop whenever the effort is spent.
"""

from collections import deque

import numpy as np

from ...graph import Array
from ...runtime.progress import stage
from ...runtime.randomness import derive
from ..proof import Impossible
from .effort import Effort
from .part import ENTRY, Part, cover_of, solve, split_off_easy
from .regions import GROWTH, STEPS


def shrink(whole: Part, proof: Impossible, effort: Effort, seed: int) -> Array:
    stage("shrinking the conflict", 100, "% of the effort", effort.percent)
    conflict = _hard_core(whole.take(proof.ids))
    if _is_plainly_impossible(conflict, effort):
        conflict = _drop_chunks(conflict, effort.part(effort.steps / 2))
    else:
        conflict = _drop_spare(conflict, proof, effort, seed)
    return _drop_singly(conflict, effort, seed).ids


def _drop_spare(conflict: Part, proof: Impossible, effort: Effort, seed: int) -> Part:
    """Drop the edges that a proof did not use, if the rest can be proved impossible again."""
    if proof.spare is None or (kept := ~np.isin(conflict.ids, proof.spare)).all():
        return conflict
    rest = conflict.take(kept)
    try:
        solve(rest, np.full(rest.edges.m, -1, np.int32), effort.part(effort.steps / 4), seed)
    except Impossible as again:
        return _drop_spare(rest, again, effort, seed)
    return conflict


def _hard_core(part: Part) -> Part:
    return part.take(split_off_easy(part)[1])


def _is_plainly_impossible(part: Part, effort: Effort) -> bool:
    try:
        if part.edges.m:
            cover_of(part, effort)
    except Impossible:
        return True
    return False


def _drop_chunks(conflict: Part, effort: Effort) -> Part:
    chunk = conflict.edges.m // 2
    while chunk and effort.steps:
        # Long lists go first, as they are the least likely to matter.
        for ids in np.array_split(_by_slack(conflict), max(conflict.edges.m // chunk, 1)):
            kept = ~np.isin(conflict.ids, ids)
            if effort.steps and not kept.all():
                rest = _hard_core(conflict.take(kept))
                if _is_plainly_impossible(rest, effort):
                    conflict = rest
        chunk = min(chunk, conflict.edges.m) // 2
    return conflict


def _by_slack(part: Part) -> Array:
    return part.ids[np.argsort(-part.lists.sizes(), kind="stable")]


def _drop_singly(conflict: Part, effort: Effort, seed: int) -> Part:
    steps = STEPS + 10 * ENTRY * int(conflict.lists.sizes().sum())
    color, waiting = np.full(conflict.edges.m, -1, np.int32), deque(_by_slack(conflict).tolist())
    while effort.steps and waiting:
        e = waiting.popleft()
        if (kept := conflict.ids != e).all():
            continue
        try:
            rest, seed = conflict.take(kept), derive(seed, 0)
            color[kept], color[~kept] = solve(rest, color[kept], effort.part(steps), seed), -1
        except Impossible as proof:
            rest = _drop_spare(conflict.take(np.isin(conflict.ids, proof.ids)), proof, effort, seed)
            conflict, color = rest, color[np.isin(conflict.ids, rest.ids)]
            continue
        if color[kept].min(initial=0) < 0:  # undecided, where a colouring would show e is needed
            waiting.append(e)
            steps *= GROWTH
    return conflict
