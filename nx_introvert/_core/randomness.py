"""Random numbers that depend only on their keys, never on the order of the work."""

import numpy as np

from .graph import Array
from .jit import helper

_MODULUS = 2**31 - 1


def _scramble(words: Array) -> Array:
    """SplitMix64's output function, in place."""
    words *= np.uint64(0x9E3779B97F4A7C15)
    words ^= words >> np.uint64(30)
    words *= np.uint64(0xBF58476D1CE4E5B9)
    words ^= words >> np.uint64(27)
    words *= np.uint64(0x94D049BB133111EB)
    words ^= words >> np.uint64(31)
    return words


def derive(seed: int, key: int) -> int:
    """A 63-bit seed for the part of the work that `key` names."""
    word = _scramble(np.array([seed + 1], np.uint64)) + np.uint64(key)
    return int(_scramble(word)[0]) >> 1


def uniform(seed: int, keys: Array) -> Array:
    """One number in (0, 1] for each key."""
    words = keys.astype(np.uint64)
    words += np.uint64(seed)
    _scramble(words)
    words >>= np.uint64(11)
    values = words.view(np.int64).astype(np.float64)
    values += 1
    values *= 2.0**-53
    return values


@helper
def start_stream(seed: int, key: int) -> int:
    """The first state of a generator that gives the same numbers compiled or not."""
    return (seed % _MODULUS + int(key) * 1_000_003) % (_MODULUS - 1) + 1


@helper
def advance(state: int) -> int:
    """The next state, which is also the next random number (Lehmer's generator)."""
    return state * 48271 % _MODULUS
