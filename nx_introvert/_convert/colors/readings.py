"""Whether `lists` is one palette for all edges, or has a list for each.

An int or a flat collection of hashables is a palette. A name, a mapping, a function, a frame, and a
collection of lists have a list for each edge. A column is a palette unless it holds collections.

What is hashable can be a colour, so a collection of tuples can be read in both ways. Each such
doubt has its warning or its error here.
"""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

from ..graphs.indexed import Indexed, Values
from ..tables.columns import holds_lists
from ..tables.frames import as_column, is_table
from ..values.foreign import (
    has_index,
    is_collection,
    is_column,
    is_indexed_by_tuples,
    is_property_map,
)
from ..values.lookalikes import HOW_TO_SPLIT
from ..values.warn import warn

IF_OF_NODES = 'For the free colours of each node, see "Modelling" in the manual'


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
    if has_index(column) and not source.is_table:
        holds_collections = any(map(is_collection, column))
        are_tuples = holds_collections and not any(map(_is_unhashable_collection, column))
        if are_tuples and source.m and not any(names_an_edge):
            _warn_of_tuples(source, column)
            return True
    else:
        holds_collections = holds_lists(as_column(column))

    has_one_for_each = _follows_the_rows(source, column) or (names_an_edge and all(names_an_edge))
    if not holds_collections and has_one_for_each and source.m:
        raise TypeError(
            "lists has a single colour for each edge, which can be read in two ways; to fix each "
            "edge put each colour in a list, and for one palette put them all in one. If a cell "
            f"has several colours, the {HOW_TO_SPLIT}"
        )
    return not holds_collections


def _warn_of_tuples(source: Indexed, palette: Any) -> None:
    """They could be lists if there is one for each edge, or if their index names the nodes."""
    labels, nodes = set(palette.index), set(source.nodes)
    if labels == set(range(len(palette))):  # as pandas numbers any Series
        names_nodes = labels == nodes
    else:  # some people may be missing from the lists, or from the graph
        names_nodes = labels <= nodes or nodes <= labels
    if names_nodes or len(palette) == source.m:
        warn(
            "lists is read as one palette whose colours are tuples; to say so, pass `list(lists)`. "
            f"If they are the edges' lists, index it by the ends of the edges. {IF_OF_NODES}"
        )


def _follows_the_rows(source: Indexed, column: Any) -> bool:
    if has_index(column):
        return column.index.equals(source.row_index())
    return source.is_table and len(column) == source.m


def _edges_in_index(source: Indexed, column: object) -> list[bool]:
    """Whether each label is an edge; nothing if the labels are no tuples."""
    if not is_indexed_by_tuples(column):
        return []
    edges = {key for edge in source.edge_keys() for key in (edge, edge[:2])}
    edges |= {(v, u, *key) for u, v, *key in edges}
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
    """Warn of tuples such as ("Mon", 9), which look like one colour but are read as a list."""
    is_table_column = source.is_table and (isinstance(lists, str) or is_column(lists))
    if not is_table_column or not isinstance(each, list) or not each:
        return
    if all(isinstance(own, tuple) and len(set(map(type, own))) > 1 for own in each):
        warn(
            f"lists has {each[0]!r} for the first row, which is read as {len(each[0])} colours; "
            "if it is one colour, put each in a list, or pass `list(lists)` for one palette"
        )
