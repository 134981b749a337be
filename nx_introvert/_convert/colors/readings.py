"""Whether `lists` is one palette for all edges, or has a list for each.

What is hashable can be a colour, so a collection of tuples can be read in both ways. Each such
doubt has its warning or its error here.
"""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from ..graphs.indexed import Indexed, Values
from ..matching import reversed_edge
from ..tables.columns import holds_lists
from ..tables.frames import as_column, is_table
from ..values.foreign import (
    has_index,
    is_collection,
    is_column,
    is_indexed_by_tuples,
    is_property_map,
)
from ..values.warn import warn

HOW_TO_SPLIT = (
    "text must be split into a list first, with str.split, or with ast.literal_eval if it is "
    "written as one"
)


def is_palette(source: Indexed, lists: Any) -> bool:
    if is_column(lists):
        return _is_palette_in_column(source, lists)
    if isinstance(lists, str | Mapping) or is_table(lists) or is_property_map(lists):
        return False
    if isinstance(lists, list | tuple) and lists and _is_unhashable_collection(lists[0]):
        return False
    if isinstance(lists, Integral) or (
        isinstance(lists, Iterable) and getattr(lists, "ndim", 1) == 1
    ):
        _warn_of_other_readings(source, lists)
        return True
    if callable(lists) or getattr(lists, "ndim", 1) > 1:
        return False
    raise TypeError(
        "lists must be a mapping, an attribute name, a function, a collection of colours or an "
        f"int, not {lists!r}"
    )


def _is_unhashable_collection(value: object) -> bool:
    return is_collection(value) and type(value).__hash__ is None


def _is_palette_in_column(source: Indexed, column: Any) -> bool:
    names_an_edge = _edges_in_index(source, column)
    is_by_row = _follows_the_rows(source, column)
    if not holds_lists(as_column(column)):
        if source.m and (is_by_row or (names_an_edge and all(names_an_edge))):
            raise TypeError(
                "lists has a single colour for each edge, which can be read in two ways; to fix "
                "each edge put each colour in a list, and for one palette put them all in one. "
                f"If a cell has several colours, the {HOW_TO_SPLIT}"
            )
        return True
    if is_by_row or any(names_an_edge) or not has_index(column) or not source.m:
        return False

    # Its index says nothing of the edges, so it can only be a palette of tuples.
    if source.column_names or any(map(_is_unhashable_collection, column)):
        refuse_lists_of_nodes(source, column)
        return False  # and matching it will fail
    if len(column) == source.m or _are_lists_of_nodes(source, column):
        warn(
            "lists is read as one palette whose colours are tuples; to say so, pass `list(lists)`. "
            "If they are the edges' lists, index it by the ends of the edges. If they are the free "
            f"colours of each node, {_HOW_TO_INTERSECT}"
        )
    return True


def _follows_the_rows(source: Indexed, column: Any) -> bool:
    if has_index(column):
        return column.index.equals(source.row_index())
    return bool(source.column_names) and len(column) == source.m


def _edges_in_index(source: Indexed, column: object) -> list[bool]:
    """Whether each label is an edge; nothing if the labels are no tuples."""
    if not is_indexed_by_tuples(column):
        return []
    edges = {key for edge in source.edge_keys() for key in (edge, edge[:2])}
    edges |= set(map(reversed_edge, edges))
    return [key in edges for key in column.index]


def _warn_of_other_readings(source: Indexed, palette: object) -> None:
    if isinstance(palette, list | tuple) and range in map(type, palette):
        warn(
            "lists is read as one palette whose colours are ranges; if they are the edges' lists, "
            "pass a mapping from the edges to them"
        )
    if isinstance(palette, int) and palette in source.column_names:
        names_columns = holds_lists(as_column(source.edge_attribute(palette, "lists")))
    else:
        is_text = isinstance(palette, list) and set(map(type, palette)) == {str}
        names_columns = is_text and set(palette) <= set(source.column_names)  # type: ignore[call-overload]
    if names_columns:
        warn(
            f"lists={palette!r} is read as one palette, though the table has such columns; if "
            "those hold the lists, pass `frame[lists]`"
        )


def warn_of_records(source: Indexed, lists: object, each: Values) -> None:
    """In a table's column a tuple is a list, though ("Mon", 9) looks like one colour."""
    is_table_column = source.column_names and (isinstance(lists, str) or is_column(lists))
    if not is_table_column or not isinstance(each, list) or not each:
        return
    if all(isinstance(own, tuple) and len(set(map(type, own))) > 1 for own in each):
        warn(
            f"lists has {each[0]!r} for the first row, which is read as {len(each[0])} colours; "
            "if it is one colour, put each in a list, or pass `list(lists)` for one palette"
        )


_HOW_TO_INTERSECT = 'give each edge those of both its ends, as "Modelling" in the manual does'


def refuse_lists_of_nodes(source: Indexed, lists: Any) -> None:
    if _are_lists_of_nodes(source, lists):
        error = TypeError if has_index(lists) and not source.column_names else ValueError
        raise error(
            "lists seems to have the free colours of each node, but each edge needs its own list; "
            + _HOW_TO_INTERSECT
        )


def _are_lists_of_nodes(source: Indexed, lists: Any) -> bool:
    """`lists` is a mapping or a Series. Some people may be missing from it, or from the graph."""
    keys = set(lists.keys())
    nodes = {name for _, name in source.nodes} if source.bipartite else set(source.nodes)
    if has_index(lists) and keys == set(range(len(lists))):  # as pandas numbers any Series
        return keys == nodes
    return keys <= nodes or nodes <= keys
