"""Ask for a queued node's memory before a search needs it.

A breadth-first search spends most of its time waiting for memory, and its queue says what it
will read next. These hints change no result.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload
from numpy.typing import NDArray


def prefetch(array: NDArray[Any], index: int) -> None:
    """Start loading ``array[index]``. Interpreted, this does nothing."""


def _emit(_typing: Any, array: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        data = context.make_array(array)(context, builder, args[0]).data
        address = builder.gep(data, [context.cast(builder, args[1], index, types.intp)])
        pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
        hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
        # The flags say: for reading, into every cache, as data.
        builder.call(hint, [builder.bitcast(address, pointer), flag(0), flag(3), flag(1)])
        return context.get_dummy_value()

    return types.void(array, index), generate


_instruction = intrinsic(_emit)
overload(prefetch, strict=False, jit_options={"_nrt": False, "forceinline": True})(
    lambda array, index: lambda array, index: _instruction(array, index)
)
