"""Compile a kernel with its helpers inlined.

Numba would optimise each helper by itself and make machine code of it, and do so again for each
type of int that it is given. That is half of the time, and none of that code is ever run.
"""

import functools
import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Flags, compile_extra
from numba.core.registry import cpu_target
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import lower_builtin

from .instructions import Context

Function: TypeAlias = Callable[..., object]
#: Numba's `CompileResult`.
Compiled: TypeAlias = Any


def compile_kernel(
    kernel: Function, helpers: Iterable[Function], argument_types: Sequence[types.Type]
) -> Compiled:
    for helper in helpers:
        _register(helper)
    library = JITCodeLibrary(cpu_target.target_context.codegen(), kernel.__qualname__)
    library.enable_object_caching()
    return _compile(kernel, widened(argument_types), library, release_gil=True)


def widened(argument_types: Sequence[types.Type]) -> tuple[types.Type, ...]:
    """Every int is passed as an int64. Inlined, that costs nothing."""
    plain = map(types.unliteral, argument_types)
    return tuple(types.int64 if isinstance(kind, types.Integer) else kind for kind in plain)


def _compile(
    function: Function, argument_types: tuple[types.Type, ...], library: Any, **options: bool
) -> Compiled:
    flags = Flags()
    flags.nrt = False  # no allocation, and so no reference counts
    flags.no_cfunc_wrapper = True
    flags.error_model = "numpy"  # no test for a division by zero
    for name, value in options.items():
        setattr(flags, name, value)
    contexts = cpu_target.typing_context, cpu_target.target_context
    return compile_extra(*contexts, function, argument_types, None, flags, {}, library=library)


class _OnlyForLinking(JITCodeLibrary):  # type: ignore[misc]
    """Holds a helper's LLVM code, which is optimised where it is inlined."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


@functools.cache
def _compile_helper(helper: Function, argument_types: tuple[types.Type, ...]) -> Compiled:
    library = _OnlyForLinking(cpu_target.target_context.codegen(), helper.__qualname__)
    return _compile(
        helper, argument_types, library, forceinline=True, no_compile=True, no_cpython_wrapper=True
    )


@functools.cache
def _register(helper: Function) -> None:
    """Tell Numba the type of a call of this helper, and its code."""
    parameters = inspect.signature(helper)

    class Typing(AbstractTemplate):  # type: ignore[misc]
        key = helper

        def generic(self, args: Sequence[types.Type], keywords: dict[str, types.Type]) -> object:
            in_order = list(parameters.bind(*args, **keywords).arguments.values())
            return _compile_helper(helper, widened(in_order)).signature.replace(pysig=parameters)

    def lower(context: Context, builder: ir.IRBuilder, signature: Any, args: list[Any]) -> Any:
        compiled = _compile_helper(helper, signature.args)
        context.add_linking_libs([compiled.library])
        return context.call_internal(builder, compiled.fndesc, signature, args)

    infer_global(helper, types.Function(Typing))
    lower_builtin(helper, types.VarArg(types.Any))(lower)
