"""The types of a kernel's arguments. Each *signature* has machine code of its own.

Arguments with one `quick_key` must have one signature, and those with one signature must get the
same types from the compiler.
"""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


def quick_key(values: Sequence[Any]) -> Hashable:
    """Return a key for the arguments' types. Making the signature for every call would be slow."""
    key: list[Any] = [type(values)]
    for value in values:
        if isinstance(value, np.ndarray):
            key += value.dtype, value.ndim, _layout(value)
        elif isinstance(value, tuple):
            key.append(quick_key(value))
        else:
            key.append(type(value))
    return tuple(key)


def _layout(array: NDArray[Any]) -> str:
    if array.flags.c_contiguous:
        return ""
    return "Fortran " if array.flags.f_contiguous else "strided "


def as_compiled(arguments: Sequence[Any]) -> tuple[object, ...]:
    """The arguments as machine code sees them: the same memory, in part under other types.

    A lone number is widened, so that NumPy's and Python's share their code.
    """
    return tuple(map(_as_compiled, arguments))


def _as_compiled(argument: Any) -> object:
    if isinstance(argument, np.generic):
        return argument.item()
    return argument.as_compiled() if hasattr(argument, "as_compiled") else argument


def signature_of(value: object, *, with_fields: bool = False) -> str:
    """Spell out a type, as in "((int32[:], int32[:], None), int)" for a graph and a number."""
    if isinstance(value, tuple):
        parts = [signature_of(part, with_fields=with_fields) for part in value]
        if with_fields and hasattr(value, "_fields"):
            parts = [f"{field}={part}" for field, part in zip(value._fields, parts)]
        return f"({', '.join(parts)})"
    if isinstance(value, np.ndarray):
        return f"{_layout(value)}{value.dtype}[{','.join(':' * value.ndim)}]"
    return "None" if value is None else type(value).__name__


def arrays_in(value: object) -> Iterator[NDArray[Any]]:
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, tuple):
        for part in value:
            yield from arrays_in(part)
