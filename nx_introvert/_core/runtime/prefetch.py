"""Ask for memory before a loop needs it.

A breadth-first search spends most of its time waiting for memory, and its queue says what it
will read next. These hints change no result.
"""

from collections.abc import Callable

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload
from numpy.typing import NDArray

from .lowering import Context, Signature


def prefetch(array: NDArray[np.generic], index: int) -> None:
    """Start loading ``array[index]``, which need not exist. Interpreted, this does nothing."""


def _emit(
    context: Context, builder: ir.IRBuilder, signature: Signature, args: list[ir.Value]
) -> ir.Value:
    array_type, index_type = signature.args
    data = context.make_array(array_type)(context, builder, args[0]).data
    index = context.cast(builder, args[1], index_type, types.intp)
    pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
    address = builder.bitcast(builder.gep(data, [index]), pointer)

    kind = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
    hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
    for_reading, into_every_cache, as_data = flag(0), flag(3), flag(1)
    builder.call(hint, [address, for_reading, into_every_cache, as_data])
    return context.get_dummy_value()


@intrinsic  # type: ignore[untyped-decorator]
def _instruction(_typing: Context, array: types.Type, index: types.Type) -> object:
    return types.void(array, index), _emit


@overload(prefetch, strict=False, jit_options={"_nrt": False, "forceinline": True})  # type: ignore[untyped-decorator]
def _compiled_prefetch(array: types.Type, index: types.Type) -> Callable[..., None]:
    return lambda array, index: _instruction(array, index)
