"""Words of 64 bits, as int64, and sorting in place: what kernels need and Python has not."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable

from .jit import Array, helper

WORD, SHIFT = 64, 6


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


@helper
def sort(values: Array) -> None:
    """Shell's sort, which needs no memory and is quick on the short arrays that it gets."""
    gap = 1
    while 9 * gap < len(values):
        gap = 3 * gap + 1
    while gap:
        for i in range(gap, len(values)):
            value, j = values[i], i
            while j >= gap and values[j - gap] > value:
                values[j] = values[j - gap]
                j -= gap
            values[j] = value
        gap //= 3
