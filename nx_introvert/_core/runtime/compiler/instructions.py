"""What `tick`, `prefetch` and the functions of `bits` are when compiled."""

from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable

from .. import slices
from ..bits import bit, lowest_bit
from ..prefetch import prefetch

#: Turns Numba's values into LLVM's, and knows how compiled functions call and return.
Context: TypeAlias = Any
#: Writes the instructions for a call, from its arguments, and returns the result if there is one.
Emit: TypeAlias = Callable[..., ir.Value | None]

_WORD = ir.IntType(64)


def _define(function: Callable[..., object], emit: Emit, typer: Callable[..., types.Type]) -> None:
    """`emit` gets each int as an int64, and each array as the address of its data."""

    def lower(context: Context, builder: ir.IRBuilder, signature: Any, args: list[Any]) -> Any:
        values = [
            context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Array)
            else context.cast(builder, value, kind, types.int64)
            for kind, value in zip(signature.args, args)
        ]
        result = emit(context, builder, *values)
        return context.get_dummy_value() if result is None else result

    type_callable(function)(lambda _context: typer)
    lower_builtin(function, types.VarArg(types.Any))(lower)


def _bit(_context: Context, builder: ir.IRBuilder, i: ir.Value) -> ir.Value:
    return builder.shl(_WORD(1), i)


def _lowest_bit(_context: Context, builder: ir.IRBuilder, word: ir.Value) -> ir.Value:
    zero_is_undefined = ir.IntType(1)(False)
    return builder.cttz(word, zero_is_undefined)


def _prefetch(_context: Context, builder: ir.IRBuilder, data: ir.Value, index: ir.Value) -> None:
    pointer, flag = ir.IntType(8).as_pointer(), ir.IntType(32)
    address = builder.bitcast(builder.gep(data, [index]), pointer)
    kind = ir.FunctionType(ir.VoidType(), [pointer, flag, flag, flag])
    hint = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
    for_reading, into_every_cache, as_data = flag(0), flag(3), flag(1)
    builder.call(hint, [address, for_reading, into_every_cache, as_data])


def _tick(context: Context, builder: ir.IRBuilder, steps: ir.Value) -> None:
    with builder.goto_entry_block():
        count = builder.alloca(_WORD)
        builder.store(_WORD(0), count)
    total = builder.add(builder.load(count), steps)
    builder.store(total, count)
    is_full = builder.icmp_signed(">=", total, _WORD(slices.STEPS_PER_SLICE))
    with builder.if_then(is_full, likely=False):
        builder.store(_WORD(0), count)
        _pause(context, builder)


def _pause(context: Context, builder: ir.IRBuilder) -> None:
    """Call `pause` under the GIL, by name so that the code can be cached; pass its error on."""
    python = context.get_python_api(builder)
    kind = ir.FunctionType(python.pyobj, [python.cstring])
    import_module = builder.module.declare_intrinsic("PyImport_ImportModule", fnty=kind)
    module_name = context.insert_const_string(builder.module, slices.__name__)

    gil = python.gil_ensure()
    module = builder.call(import_module, [module_name])
    result = python.call_method(module, slices.pause.__name__)
    python.decref(result)
    python.decref(module)
    python.gil_release(gil)

    has_raised = builder.icmp_unsigned("==", result, result.type(None))
    with builder.if_then(has_raised):
        context.call_conv.return_exc(builder)


_define(bit, _bit, lambda i: types.int64)
_define(lowest_bit, _lowest_bit, lambda word: types.int64)
_define(prefetch, _prefetch, lambda array, index: types.void)
_define(slices.tick, _tick, lambda steps: types.void)
