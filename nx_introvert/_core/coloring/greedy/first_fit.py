"""First fit by the bit masks: each edge in turn takes a listed colour that both its ends lack."""

import numpy as np

from ...graph import Array, signed
from ...runtime.bits import SHIFT, WORD, bit, lowest_bit
from ...runtime.jit import helper, sized_kernel
from ...runtime.prefetch import prefetch
from ...runtime.randomness import uniform
from ...runtime.slices import tick
from ..state.lists import Lists, is_alike, is_range, span
from ..state.masks import Masks, mark, taken_at_ends

#: At a node with more words than this, a search goes on where the last one ended.
MANY_WORDS = 32
#: So many edges are taken in a random order; a league of 100 teams has fewer.
MAX_SHUFFLED = 5_000
#: Colouring so many edges takes about as long as one fetch from memory.
_FETCH_AHEAD = 16


def in_drawn_order(ids: Array, seed: int) -> Array:
    """The edges shuffled. Many keep their order, in which they are coloured far faster."""
    return ids[np.argsort(uniform(seed, ids))] if len(ids) <= MAX_SHUFFLED else ids


@sized_kernel("ids", passes=10)
def first_fit(masks: Masks, lists: Lists, ids: Array) -> int:
    """Give each uncoloured edge of `ids` a listed colour, in turn. Return how many get none."""
    left = 0
    last_failed = -1
    for turn, e in enumerate(ids):
        if turn + _FETCH_AHEAD < len(ids):
            _fetch(masks, lists, ids[turn + _FETCH_AHEAD])
        if masks.color[e] >= 0:
            continue
        c = _free_in_first_word(masks, lists, e)
        if c >= 0:  # as for most edges
            tick(4)
            mark(masks, e, c)
            continue

        if not is_alike(masks.tails, masks.heads, lists, e, last_failed):
            c, looks = _free_anywhere(masks, lists, e)
            tick(4 + looks)
        if c >= 0:
            mark(masks, e, c)
        else:
            tick(4)
            left += 1
            last_failed = e
    return left


@helper
def _fetch(masks: Masks, lists: Lists, e: int) -> None:
    prefetch(masks.words, masks.heads[e])
    if len(lists.colors):
        start = lists.start[lists.row[e]]
        prefetch(lists.colors, start)
        prefetch(lists.colors, start + 7)  # which may lie in the next line of the cache


@helper
def _free_in_first_word(masks: Masks, lists: Lists, e: int) -> int:
    """The first free colour below 64 if e lists a range; otherwise, or if there is none, -1."""
    start, size = span(lists, e)
    low = int(start - len(lists.colors))  # negative for a stored list
    if 0 <= low < WORD:
        free = ~int(masks.words[masks.tails[e]] | masks.words[masks.heads[e]]) & (-1 << low)
        if free and lowest_bit(free) < low + size:
            return lowest_bit(free)
    return -1


@helper
def _free_anywhere(masks: Masks, lists: Lists, e: int) -> tuple[int, int]:
    """A free colour of e or -1; and about how many words or colours were looked at."""
    hub = masks.tails[e]
    resumes = False
    if lists.universe > WORD * MANY_WORDS:  # else no node has that many words
        if masks.wrap[masks.heads[e]] >= masks.wrap[hub]:
            hub = masks.heads[e]
        resumes = masks.wrap[hub] >= MANY_WORDS
    cursor = 2 * signed(hub) + int(is_range(lists, e))
    place = int(masks.cursor[cursor]) if resumes else 0

    start, size = span(lists, e)
    if is_range(lists, e):
        low = int(start - len(lists.colors))
        c, place = _free_in_range(masks, e, low, int(low + size), place)
    else:
        c, place = _free_in_list(masks, e, lists.colors[start : start + size], place)
    if resumes and c >= 0:
        masks.cursor[cursor] = place
        return c, 4
    looks = place  # as it began at 0, or went all the way round
    return c, looks


@helper
def _free_in_range(masks: Masks, e: int, low: int, high: int, i: int) -> tuple[int, int]:
    """The first free colour from `low` below `high`, going round from word i; and its word."""
    first_word = low >> SHIFT
    count = ((high - 1) >> SHIFT) - first_word + 1
    for _ in range(count):
        if i >= count:
            i = 0
        base = WORD * (first_word + i)  # the word's first colour
        free = ~taken_at_ends(masks, e, first_word + i) & (-1 << max(low - base, 0))
        if free and base + lowest_bit(free) < high:
            return base + lowest_bit(free), i
        i += 1
    return -1, count


@helper
def _free_in_list(masks: Masks, e: int, colors: Array, i: int) -> tuple[int, int]:
    """The first free one of `colors`, going round from place i; and its place."""
    first_word = taken_at_ends(masks, e, 0)
    for _ in range(len(colors)):
        if i >= len(colors):
            i = 0
        c = int(colors[i])
        taken = first_word if c < WORD else taken_at_ends(masks, e, c >> SHIFT)
        if not taken & bit(c & (WORD - 1)):
            return c, i
        i += 1
    return -1, len(colors)
