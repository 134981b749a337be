"""Recognise the objects of optional libraries. A user who holds one has loaded its library."""

import sys


def is_a(value: object, library: str, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(library), kind, ()))


def is_property_map(value: object) -> bool:
    return is_a(value, "graph_tool", "PropertyMap")


def is_series(value: object) -> bool:
    return is_a(value, "pandas", "Series")


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def is_collection(value: object) -> bool:
    """A string is one name, not a collection of letters."""
    return hasattr(value, "__iter__") and not isinstance(value, str | bytes)


def full_name(value: object) -> str:
    kind = type(value)
    return f"{kind.__module__}.{kind.__qualname__}".removeprefix("builtins.")
