"""The many ways to give lists of colours, to one."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import count
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from ..._core.graph import Array
from ..._core.runtime.slices import in_slices, read_ints
from ..._types import Color, Edge
from ..edge_values import ABSENT, as_mapping, look_up, reversed_edge
from ..graphs.indexed import Indexed, PerEdge, Values
from ..parameters import read_count
from ..tables.columns import CodedLists, holds_lists, lists_of, python_lists
from ..tables.frames import as_column, is_table
from ..values.foreign import is_collection, is_column, is_frame, is_series
from ..values.identity import is_blank, key_of, values_in
from ..values.warn import warn
from .tables import lists_in_rows, node_lists_advice

if TYPE_CHECKING:
    import pandas as pd

#: Those that `values_in` would return as they are.
_PLAIN_CONTAINERS = {list, tuple, set, frozenset, range}
_HOW_TO_INDEX = "index it by the ends of the edges, as `set_index([source, target])` does"


class Given(NamedTuple):
    """The distinct lists as the user gave them, and which one each edge has, in user order."""

    lists: Sequence[Collection[Color]] | Array  #: an array has a row of ints for each edge
    row: Array
    is_palette: bool = False  #: whether one collection was given for all edges

    def first_edge(self, source: Indexed, row: int) -> Edge:
        """An edge that has the list `row`, for an error to name."""
        return source.edge_key(int(source.to_core(self.row == row).argmax()))


def given_lists(source: Indexed, lists: object) -> Given:
    lists = source.lists_in(lists)
    if is_series(lists) or is_frame(lists):
        lists = _from_pandas(source, lists)
    elif is_table(lists):  # the other libraries have no index, so their rows follow the edges
        lists = PerEdge(lists_in_rows(lists))
    elif is_column(lists) and holds_lists(as_column(lists)):
        lists = PerEdge(lists_of(as_column(lists)))

    if isinstance(lists, PerEdge):
        return _one_for_each(source, lists.values)
    if isinstance(lists, Integral):
        return _one_for_all(source, range(read_count("lists", lists, least=0)))
    if isinstance(lists, Mapping):
        return _one_for_each(source, _look_up(source, lists))
    if isinstance(lists, Iterable) and getattr(lists, "ndim", 1) > 0:
        rows = _rows_of(lists)
        return _one_for_all(source, lists) if rows is None else _one_for_each(source, rows)
    if callable(lists):
        return _one_for_each(source, [lists(edge) for edge in source.edge_keys()])
    raise TypeError(
        "lists must be a mapping, an attribute name, a function, a collection of colours "
        f"or an int, not {lists!r}"
    )


def _rows_of(lists: Iterable[object]) -> Values | None:
    """The lists that it holds, or None if it holds colours. What is hashable is a colour."""
    if isinstance(lists, list | tuple):
        return lists if lists and _is_unhashable_collection(lists[0]) else None
    return np.asanyarray(lists) if len(getattr(lists, "shape", ())) > 1 else None


def _is_unhashable_collection(value: object) -> bool:
    return is_collection(value) and type(value).__hash__ is None


def _from_pandas(source: Indexed, table: pd.Series[Any] | pd.DataFrame) -> object:
    """A mapping if the table is indexed by edges, and otherwise the table, as one palette."""
    values = list(lists_in_rows(table) if is_frame(table) else table)
    names_an_edge = _edges_in_index(source, table.index)
    holds_collections = any(map(is_collection, values))

    if holds_collections and (any(names_an_edge) or not source.m):
        return as_mapping(zip(table.index, python_lists(values)), _same_list, "lists")
    of_nodes = node_lists_advice(source, table)
    if of_nodes is not None:
        if any(map(_is_unhashable_collection, values)):
            raise TypeError(of_nodes)
        warn(f"{of_nodes}. As it is, it is read as one palette whose colours are tuples")
        return table
    if is_frame(table) or any(map(_is_unhashable_collection, values)):
        raise TypeError(
            f"lists has a list in each row, but of no edge of the graph; {_HOW_TO_INDEX}"
        )
    if names_an_edge and all(names_an_edge):
        raise TypeError(
            "lists is indexed by edges but holds single colours, which can be read in two ways; "
            "pass `lists.map(lambda color: [color])` to fix each edge, or `list(lists)` for one "
            "palette"
        )
    if holds_collections and len(values) == source.m:
        warn(
            "lists has a tuple for each edge, but is read as one palette whose colours are "
            f"tuples; if they are the edges' lists, {_HOW_TO_INDEX}, and if not, pass `list(lists)`"
        )
    return table


def _edges_in_index(source: Indexed, index: pd.Index[Any]) -> list[bool]:
    """Whether each entry is an edge; nothing if the index holds no tuples."""
    if not len(index) or not isinstance(index[0], tuple):
        return []
    edges = {key for edge in source.edge_keys() for key in (edge, edge[:2])}
    edges |= set(map(reversed_edge, edges))
    return [key in edges for key in index]


def _same_list(a: object, b: object) -> bool:
    if not (is_collection(a) and is_collection(b)):
        return False
    if isinstance(a, range) and isinstance(b, range):  # which may be too long to write out
        return a == b or a == b[::-1]
    return _keys_of(a) == _keys_of(b)


def _keys_of(colors: Iterable[object]) -> set[object]:
    return {ABSENT if is_blank(color) else key_of(color) for color in values_in(colors)}


def _look_up(source: Indexed, lists: Mapping[Edge, object]) -> list[object]:
    each, used = look_up(source, lists, _same_list, "lists")
    if used < len(lists):
        for i, edge in enumerate(source.edge_keys()):
            if each[i] is ABSENT and len(edge) == 3:
                each[i] = _list_for_parallel_edges(source, lists, edge)
    if each and all(colors is ABSENT for colors in each):
        of_nodes = node_lists_advice(source, lists)
        if of_nodes is not None:
            raise ValueError(f"edge {source.edge_key(0)!r} has no list: {of_nodes}")
    return each


def _list_for_parallel_edges(source: Indexed, lists: Mapping[Edge, object], edge: Edge) -> object:
    """The list that is given for the edge's two ends, without its key."""
    u, v, _ = edge
    forward = lists.get((u, v), ABSENT)
    backward = ABSENT if source.directed else lists.get((v, u), ABSENT)
    if forward is ABSENT:
        return backward
    if backward is not ABSENT and not _same_list(forward, backward):
        raise ValueError(f"edge {edge!r} has two different lists, one for each orientation")
    return forward


def _one_for_all(source: Indexed, palette: Iterable[object]) -> Given:
    colors = values_in(palette)
    if isinstance(palette, list | tuple) and range in map(type, colors):
        warn(
            "lists is read as one palette whose colours are ranges; if they are the edges' lists, "
            "pass a mapping from the edges to them"
        )
    return Given([colors], np.zeros(source.m, np.int32), is_palette=True)


def _one_for_each(source: Indexed, each: Values) -> Given:
    if len(each) != source.m or getattr(each, "ndim", 2) > 2:
        shape = getattr(each, "shape", (len(each),))
        raise ValueError(
            f"lists must have a row for each of the {source.m} edges, but its shape is {shape}"
        )
    if isinstance(each, CodedLists):
        return Given(each, np.arange(source.m, dtype=np.int32))
    if isinstance(each, np.ndarray) and each.ndim == 2:
        if each.dtype.kind == "b":
            raise TypeError(
                "lists is an array of bools, but its rows must hold colours; if it marks the "
                "free colours, pass `[row.nonzero()[0] for row in lists]`"
            )
        if each.dtype.kind in "iu" and not np.ma.is_masked(each):
            return Given(np.asarray(each), np.arange(source.m, dtype=np.int32))
        if isinstance(each, np.matrix):  # whose rows have two dimensions too
            each = np.asarray(each)

    lists = list(each)  # which keeps each object alive, so that its id is its own
    kinds = set(map(type, lists))
    if any(issubclass(kind, str | bytes) or not hasattr(kind, "__iter__") for kind in kinds):
        _name_a_non_list(source, lists)
    distinct, row = _shared(cast(list[Collection[Color]], lists), has_ranges=range in kinds)
    if not kinds <= _PLAIN_CONTAINERS:
        distinct = [values_in(colors) for colors in distinct]
    return Given(distinct, row)


def _shared(
    lists: list[Collection[Color]], *, has_ranges: bool
) -> tuple[list[Collection[Color]], Array]:
    """The distinct objects, and the place of each list among them.

    Edges that share a list go on sharing it. Equal ranges count as one, as each is tiny as given.
    """
    m = len(lists)
    if not has_ranges:
        # The common case, that each edge has its own, is seen without a dict of all the lists.
        ids = np.sort(np.fromiter(map(id, lists), np.int64, m))
        if (ids[1:] != ids[:-1]).all():
            return lists, np.arange(m, dtype=np.int32)
    names = [colors if type(colors) is range else id(colors) for colors in lists]
    distinct = dict(in_slices(zip(names, lists), m))
    place = dict(in_slices(zip(distinct, count()), len(distinct)))
    return list(distinct.values()), read_ints(map(place.__getitem__, names), m)


def _name_a_non_list(source: Indexed, each: Iterable[object]) -> None:
    for edge, colors in zip(source.edge_keys(), each):
        if is_collection(colors):
            continue
        if colors is None or colors is ABSENT or is_blank(colors):
            hint = "; each arc needs its own" if source.directed else ""
            raise ValueError(f"edge {edge!r} has no list{hint}")
        raise TypeError(f"the list of edge {edge!r} must hold colours, but is {colors!r}")
