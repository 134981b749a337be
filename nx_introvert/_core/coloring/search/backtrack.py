"""Decide a small exact cover by trying everything, depth first.

It branches on the required item with the fewest options, and among those on the first in a
sweep across the graph. What is left to do depends only on which options are open, so sets of
those that led nowhere are remembered; that settles long, thin graphs such as the flower snarks.
Unlike an integer program it counts its steps, and it needs no time to start.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ...graph import Array
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick
from .cover import Cover, NoCover
from .effort import Effort

_SOLVED, _EXHAUSTED, _PAUSED = 0, 1, 2
#: The most words of 32 bits that are remembered.
MEMORY = 2**21


class _Tree(NamedTuple):
    wanted: Array  #: the required items, in the order of the sweep
    size: Array  #: per item, its open options
    covered: Array  #: per item
    struck: Array  #: per option, how many of its items are covered
    item: Array  #: per depth, the item branched on,
    tried: Array  #: and the place in `Cover.options` of the option taken
    closed: Array  #: a bit for each option that is struck
    failed: Array  #: a hash table of values of `closed`; a new one overwrites an old


def backtrack(cover: Cover, effort: Effort) -> Array | None:
    """The options of a solution, or None if the effort ends first. May raise `NoCover`."""
    sweep = reverse_cuthill_mckee(cover.links().matrix(), symmetric_mode=True)[::-1]
    wanted, items = sweep[cover.required[sweep]].astype(np.int32), len(cover.required)
    marks = np.zeros(items, np.bool_), np.zeros(len(cover.color), np.int8)
    path, words = np.zeros((2, len(wanted) + 1), np.int64), len(cover.color) // 32 + 1
    rows = int(min(MEMORY, effort.steps)) // words + 1
    memory = np.zeros(words, np.uint32), np.full((rows, words), 2**32 - 1, np.uint32)
    tree = _Tree(wanted, cover.sizes(), marks[0], marks[1], path[0], path[1], *memory)
    depth, run = 0, 2**12
    while effort.steps:
        outcome, depth, spent = _descend(cover, tree, depth, int(min(run, effort.steps + 1)))
        effort.spend(spent)
        run = min(run + run // 2, 2**22)
        if outcome == _SOLVED:
            return cover.options[tree.tried[:depth]]
        if outcome == _EXHAUSTED:
            raise NoCover
    return None


@kernel
def _descend(cover: Cover, tree: _Tree, depth: int, steps: int) -> tuple[int, int, int]:
    """Go on from `depth` options taken. Return the outcome, the depth and the steps taken."""
    spent = 0
    while spent < steps:
        item = _most_urgent(tree)
        if item < 0:
            return _SOLVED, depth, spent
        i, work = _next_open(cover, tree, item, int(cover.first[item])), len(tree.wanted) // 3
        if tree.size[item] > 1 and _has_failed(tree):
            i = -1
        while i < 0:
            if not depth:
                return _EXHAUSTED, depth, spent
            depth -= 1
            item, i = tree.item[depth], tree.tried[depth]
            work += _mark(cover, tree, cover.options[i], -1)
            i = _next_open(cover, tree, item, i + 1)
            if i < 0 and tree.size[item] > 1:
                _remember_failure(tree)
        tree.item[depth], tree.tried[depth] = item, i
        work += _mark(cover, tree, cover.options[i], 1)
        depth, spent = depth + 1, spent + work
        tick(work)
    return _PAUSED, depth, spent


@helper
def _most_urgent(tree: _Tree) -> int:
    """An uncovered required item; -1 if there is none."""
    best, least = -1, len(tree.struck) + 1
    for item in tree.wanted:
        if not tree.covered[item] and tree.size[item] < least:
            best, least = item, int(tree.size[item])
            if not least:
                break
    return best


@helper
def _row(tree: _Tree) -> int:
    digest = 0
    for word in tree.closed:
        digest = (digest * 1_000_003 + int(word)) % (2**31 - 1)
    return digest % len(tree.failed)


@helper
def _has_failed(tree: _Tree) -> bool:
    row, differing = _row(tree), 0
    for i, word in enumerate(tree.closed):
        differing += int(tree.failed[row, i] != word)
    return not differing


@helper
def _remember_failure(tree: _Tree) -> None:
    row = _row(tree)
    for i, word in enumerate(tree.closed):
        tree.failed[row, i] = word


@helper
def _next_open(cover: Cover, tree: _Tree, item: int, start: int) -> int:
    for i in range(np.int64(start), np.int64(cover.first[item + 1])):
        if not tree.struck[cover.options[i]]:
            return i
    return -1


@helper
def _mark(cover: Cover, tree: _Tree, option: int, sign: int) -> int:
    """Take an option, or with the sign -1 take it back. Return the steps."""
    steps = 0
    for item in cover.items[option]:
        tree.covered[item] = sign > 0
        for rival in cover.options[cover.first[item] : cover.first[item + 1]]:
            before, steps = tree.struck[rival], steps + 3
            tree.struck[rival] += sign
            if not (before and tree.struck[rival]):
                tree.closed[rival // 32] ^= np.uint32(1 << int(rival) % 32)
                for other in cover.items[rival]:
                    tree.size[other] -= sign
    return steps
