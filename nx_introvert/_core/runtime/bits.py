"""Words of 64 bits, as int64. Compiled, each function here is one instruction."""

from collections.abc import Callable

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable
from numpy.typing import NDArray

from .lowering import Context, Signature

Words = NDArray[np.int64]

#: The bits in a word. Bit i of an array of words lies in the word ``i >> SHIFT``.
WORD = 64
SHIFT = 6


def bit(i: int) -> int:
    """The word that has only bit i, from 0 to 63. The last is the sign."""
    return 1 << int(i) if i < WORD - 1 else -(2 ** (WORD - 1))


def lowest_bit(word: int) -> int:
    """The index of the lowest set bit of a word that has one."""
    return (int(word) & -int(word)).bit_length() - 1


def _shift_one_left(builder: ir.IRBuilder, i: ir.Value) -> ir.Value:
    return builder.shl(i.type(1), i)


def _count_trailing_zeros(builder: ir.IRBuilder, word: ir.Value) -> ir.Value:
    zero_is_undefined = ir.IntType(1)(False)
    return builder.cttz(word, zero_is_undefined)


def _compile_as(
    function: Callable[[int], int], instruction: Callable[[ir.IRBuilder, ir.Value], ir.Value]
) -> None:
    """Tell Numba that `function` maps any int to an int64, by this instruction."""

    def result_type(_word: types.Type) -> types.Type:
        return types.int64

    def emit(
        context: Context, builder: ir.IRBuilder, signature: Signature, args: list[ir.Value]
    ) -> ir.Value:
        word = context.cast(builder, args[0], signature.args[0], types.int64)
        return instruction(builder, word)

    type_callable(function)(lambda _context: result_type)
    lower_builtin(function, types.Integer)(emit)


_compile_as(bit, _shift_one_left)
_compile_as(lowest_bit, _count_trailing_zeros)
