"""Every signature with which the library calls a kernel, so that all can be compiled ahead.

They are listed in ``catalog.txt``, as in ``_core.graph.count_loops((uint32[:], uint32[:], None))``.
A test that reaches another one fails, and prints its line.
"""

import ast
from importlib import import_module, resources
from typing import Any, NamedTuple, get_args, get_type_hints

import numpy as np

from .jit import Version, kernel

_PACKAGE = "nx_introvert."
_NUMBERS = {"bool": False, "int": 0, "float": 0.0}


class Entry(NamedTuple):
    version: Version[object]
    arguments: list[object]  #: of the right types, with empty arrays


def entries() -> list[Entry]:
    text = resources.files(__package__).joinpath("catalog.txt").read_text("utf-8")
    return list(map(_entry, text.splitlines()))


def _entry(line: str) -> Entry:
    call: Any = ast.parse(line, mode="eval").body
    module = import_module(_PACKAGE + ast.unparse(call.func.value))
    listed: kernel[..., object] = getattr(module, call.func.attr)
    arguments = _examples(call.args, listed.interpreted)
    return Entry(listed.version_for(arguments), arguments)


def _examples(kinds: list[ast.expr], annotated: object) -> list[object]:
    """The arguments of a function or of a named tuple. Its annotations say which tuple is meant."""
    return list(map(_example, kinds, get_type_hints(annotated).values()))


def _example(kind: ast.expr, annotation: Any) -> object:
    match kind:
        case ast.Tuple(elts=parts):
            named, *_ = get_args(annotation) or [annotation]  # it may be optional
            return named(*_examples(parts, named))
        case ast.Subscript(value=dtype, slice=axes):
            shape = [0] * ast.unparse(axes).count(":")
            return np.empty(shape, ast.unparse(dtype))
        case ast.Name(id=name):
            return _NUMBERS[name]
    return None
