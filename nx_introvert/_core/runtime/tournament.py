"""A priority queue in fixed arrays, for kernels: a knockout tree over the items 0..n-1."""

from typing import NamedTuple

import numpy as np

from .jit import Array, helper

#: The key of an item that is not in the queue.
OUT = np.inf


class Tournament(NamedTuple):
    """Item i plays at place n + i, and the winners at 2p and 2p + 1 meet at p."""

    key: Array
    tie: Array  #: decides between equal keys
    winner: Array


def empty_tournament(tie: Array) -> Tournament:
    n = len(tie)
    # An extra item, n, is always out. It fills the places that no other has taken.
    return Tournament(
        key=np.full(n + 1, OUT, np.float64),
        tie=np.append(tie, 0.0),
        winner=np.full(2 * n + 2, n, np.int32),
    )


@helper
def least(queue: Tournament) -> int:
    """The item with the least key, or -1 if all are out."""
    item = queue.winner[1]
    return item if queue.key[item] < OUT else -1


@helper
def set_key(queue: Tournament, item: int, value: float) -> None:
    """Enter the item, change its key, or with `OUT` remove it."""
    key, tie, winner = queue
    if key[item] == value:
        return
    n = len(key) - 1
    place = n + int(item)
    key[item] = value
    winner[place] = item
    while place > 1:
        place //= 2
        a, b = winner[2 * place], winner[2 * place + 1]
        a_wins = key[a] < key[b] or (key[a] == key[b] and tie[a] <= tie[b])
        winner[place] = a if a_wins else b
