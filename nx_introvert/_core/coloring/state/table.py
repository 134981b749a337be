"""A small table for each of many owners, in one array: for nodes by colour, or groups by period."""

from typing import NamedTuple

import numpy as np

from ...graph import Array
from ...runtime.jit import helper


class Table(NamedTuple):
    """Owner v keeps its entries in ``slots[offset[v]:offset[v + 1]]``, where -1 is none.

    An owner with many entries has a slot for each key. Any other has a hash table of twice their
    number, so the whole takes linear space however many keys there are.
    """

    offset: Array
    slots: Array
    key: Array  #: of each entry
    universe: int  #: every key is below this


def empty_table(most: Array, key: Array, universe: int) -> Table:
    """Make a table that can hold ``most[v]`` entries of each owner v."""
    # A slot for each key is quicker, so an owner gets those if they are at most 3 for each entry.
    sizes = np.where(most >= (universe + 2) // 3, universe, 2 * most)
    offset = np.zeros(len(most) + 1, np.int64)
    np.cumsum(sizes, out=offset[1:])
    return Table(offset, np.full(offset[-1], -1, np.int32), key, universe)


@helper
def _home(key: int, size: int) -> int:
    """Return the slot at which the search for a key begins, by Knuth's multiplicative hash."""
    hashed = (int(key) * 2654435761) & 0xFFFFFFFF
    return ((hashed >> 1) * size) >> 31  # with one bit less, so that the product fits


@helper
def slot_of(table: Table, v: int, key: int) -> int:
    """Return the slot in which v's entry with this key is, or would go."""
    base = table.offset[v]
    size = table.offset[v + 1] - base
    if size == table.universe:
        return base + key
    i = _home(key, size)
    while table.slots[base + i] >= 0 and table.key[table.slots[base + i]] != key:
        i = i + 1 if i + 1 < size else 0
    return base + i


@helper
def remove(table: Table, v: int, key: int) -> None:
    """Remove v's entry with this key."""
    base = table.offset[v]
    size = table.offset[v + 1] - base
    slot = slot_of(table, v, key)
    table.slots[slot] = -1
    if size != table.universe:
        _close_gap(table, base, size, slot - base)


@helper
def _close_gap(table: Table, base: int, size: int, gap: int) -> None:
    """Move later entries of a hash table back, or look-ups would stop at the gap."""
    i = gap
    while True:
        i = i + 1 if i + 1 < size else 0
        entry = table.slots[base + i]
        if entry < 0:
            return
        home = _home(table.key[entry], size)
        begins_after_gap = gap < home <= i or i < gap < home or home <= i < gap  # going round
        if not begins_after_gap:
            table.slots[base + gap] = entry
            table.slots[base + i] = -1
            gap = i
