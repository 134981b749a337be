"""Words of 64 bits, as int64. Compiled, each function here is one instruction."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable
from numpy.typing import NDArray

Words = NDArray[np.int64]

#: The bits in a word. Bit i of an array of words lies in the word ``i >> SHIFT``.
WORD = 64
SHIFT = 6


def bit(i: int) -> int:
    """The word that has only bit i, from 0 to 63."""
    return 1 << int(i) if i < WORD - 1 else -(2 ** (WORD - 1))


def lowest_bit(word: int) -> int:
    """The index of the lowest set bit of a word that has one."""
    return (int(word) & -int(word)).bit_length() - 1


def _compile_as(function: Any, instruction: Any) -> None:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return instruction(builder, context.cast(builder, args[0], signature.args[0], types.int64))

    type_callable(function)(lambda _context: lambda word: types.int64)
    lower_builtin(function, types.Integer)(emit)


_compile_as(bit, lambda builder, i: builder.shl(i.type(1), i))
_compile_as(lowest_bit, lambda builder, word: builder.cttz(word, ir.IntType(1)(0)))
