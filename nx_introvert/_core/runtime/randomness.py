"""Random numbers that depend only on a seed and a key, and are the same compiled or not.

Outside kernels, `derive` gives each part of the work its own seed, and `uniform` a number for each
node. Inside them a *stream* is one int, which is both the generator's state and its last number::

    stream = start_stream(seed, key)
    stream = advance(stream)
    choice = below(stream, count)
"""

import hashlib

import numpy as np

from .jit import Array, helper

#: Lehmer's generator, with Park and Miller's constants. Its products fit 64 bits.
_MODULUS = 2**31 - 1
_MULTIPLIER = 48271


def derive(seed: int, key: int) -> int:
    """A 63-bit seed for the part of the work that `key` names."""
    digest = hashlib.blake2b(f"{seed} {key}".encode(), digest_size=8).digest()
    return int.from_bytes(digest, "little") >> 1


def uniform(seed: int, keys: Array) -> Array:
    """One number in (0, 1) for each key: two keyed rounds of MurmurHash3's finaliser."""
    first_salt, second_salt = divmod(seed, 2**32)
    words = keys.astype(np.uint32)
    _mix(words, first_salt)
    if keys.itemsize > 4 and keys.max(initial=0) >= 2**32:
        # The high half counts only where it is not 0, so a small key gets one number in any array.
        high = (keys >> 32).astype(np.uint32)
        words += np.where(high, _mix(high.copy(), second_salt), high)
    _mix(words, second_salt)
    # Signed words convert to floats several times faster.
    return (words.view(np.int32) + (2.0**31 + 0.5)) * 2.0**-32


def _mix(words: Array, salt: int) -> Array:
    """Scramble the words in place."""
    words += np.uint32(salt)
    words ^= words >> np.uint32(16)
    words *= np.uint32(0x85EBCA6B)
    words ^= words >> np.uint32(13)
    words *= np.uint32(0xC2B2AE35)
    return words


@helper
def start_stream(seed: int, key: int) -> int:
    """The first state of a generator that gives the same numbers compiled or not."""
    return (seed % _MODULUS + int(key) * 1_000_003) % (_MODULUS - 1) + 1


@helper
def advance(stream: int) -> int:
    """The next state, which is also the next random number."""
    return stream * _MULTIPLIER % _MODULUS


@helper
def below(stream: int, count: int) -> int:
    """The random number as an int below `count`."""
    return stream * int(count) >> 31


@helper
def unit(stream: int) -> float:
    """The random number as a float between 0 and 1."""
    return stream * 2.0**-31
