"""The many ways to give lists of colours, to one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import count
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ..._core.graph import Array
from ..._core.runtime.slices import in_slices, read_ints
from ..._types import Color, Edge, Foreign
from ..edge_values import ABSENT, as_mapping, look_up, reversed_edge
from ..foreign import is_collection, is_frame, is_series
from ..graphs.indexed import Indexed, PerEdge
from ..parameters import read_count
from ..warn import warn
from .identity import color_key, colors_in, is_blank, none_as_blank

_PLAIN_CONTAINERS = {list, tuple, set, frozenset, range}
_HOW_TO_INDEX = "index it by the ends of the edges, as `set_index([source, target])` does"


class Given(NamedTuple):
    """The distinct lists as the user gave them, and which one each edge has, in user order."""

    lists: Sequence[Collection[Color]] | Array  #: an array is of non-negative ints, in rows
    row: Array
    palette: bool = False  #: whether one collection was given for all edges

    def first_edge(self, source: Indexed, row: int) -> Edge:
        return source.edge_key(int(source.to_core(self.row == row).argmax()))


def given_lists(source: Indexed, lists: Foreign) -> Given:
    lists = source.own_lists(lists)
    if isinstance(lists, Integral):
        lists = range(read_count("lists", lists, 0))
    if is_series(lists) or is_frame(lists):
        lists = _from_pandas(source, lists)
    if isinstance(lists, Mapping):
        lists = PerEdge(_look_up(source, lists))
    elif callable(lists) and not isinstance(lists, Iterable):
        lists = PerEdge([lists(edge) for edge in source.edge_keys()])
    elif not isinstance(lists, Iterable) or getattr(lists, "ndim", 1) == 0:
        raise TypeError(
            "lists must be a mapping, an attribute name, a function, a collection of colours "
            f"or an int, not {lists!r}"
        )
    elif not isinstance(lists, PerEdge):
        if not _has_rows(lists):
            return Given([colors_in(lists)], np.zeros(source.m, np.int32), palette=True)
        lists = PerEdge(lists if isinstance(lists, list | tuple) else np.asanyarray(lists))
    return _one_for_each(source, lists.values)


def _has_rows(lists: Foreign) -> bool:
    """Whether it holds lists. What is hashable is a colour."""
    if isinstance(lists, list | tuple):
        return bool(lists) and is_collection(lists[0]) and lists[0].__hash__ is None
    return len(getattr(lists, "shape", ())) > 1


def _from_pandas(source: Indexed, table: Foreign) -> Foreign:
    """A mapping if the table is indexed by edges, and otherwise one palette."""
    values = list(table.itertuples(False, None)) if is_frame(table) else table.tolist()
    edges: set[Edge] = set()
    if len(table) and isinstance(table.index[0], tuple):
        edges = {key for edge in source.edge_keys() for key in (edge, edge[:2])}
        edges |= set(map(reversed_edge, edges))
    indexed = [key in edges for key in table.index] if edges else [False]
    if any(map(is_collection, values)) and (any(indexed) or not source.m):
        lists = (none_as_blank(colors_in(x)) if is_collection(x) else x for x in values)
        return as_mapping(zip(table.index, lists), _same_list, "lists")
    if is_frame(table) or any(x.__hash__ is None for x in values if is_collection(x)):
        raise TypeError(
            f"lists has a list in each row, but of no edge of the graph; {_HOW_TO_INDEX}"
        )
    if all(indexed):
        raise TypeError(
            "lists is indexed by edges but holds single colours, which can be read in two ways; "
            "pass `lists.map(lambda color: [color])` to fix each edge, or `list(lists)` for one "
            "palette"
        )
    if len(values) == source.m and any(map(is_collection, values)):
        warn(
            "lists has a tuple for each edge, but is read as one palette whose colours are "
            f"tuples; if they are the edges' lists, {_HOW_TO_INDEX}, and if not, pass `list(lists)`"
        )
    return table


def _same_list(a: Foreign, b: Foreign) -> bool:
    if not (is_collection(a) and is_collection(b)):
        return False
    if type(a) is type(b) is range:
        return a == b or a == b[::-1]
    keys = [{ABSENT if is_blank(c) else color_key(c) for c in colors_in(x)} for x in (a, b)]
    return keys[0] == keys[1]


def _look_up(source: Indexed, lists: Mapping[Edge, Foreign]) -> list[Foreign]:
    each, used = look_up(source, lists, _same_list, "lists")
    for i, edge in enumerate(source.edge_keys() if used < len(lists) else ()):
        if each[i] is ABSENT and len(edge) == 3:  # one list for all parallel edges
            each[i] = lists.get(edge[:2], ABSENT)
            reverse = ABSENT if source.directed else lists.get(edge[1::-1], ABSENT)
            if each[i] is ABSENT:
                each[i] = reverse
            elif reverse is not ABSENT and not _same_list(each[i], reverse):
                raise ValueError(f"edge {edge!r} has two different lists, one for each orientation")
    return each


def _one_for_each(source: Indexed, each: Foreign) -> Given:
    if len(each) != source.m or getattr(each, "ndim", 2) > 2:
        shape = getattr(each, "shape", (len(each),))
        raise ValueError(
            f"lists must have a row for each of the {source.m} edges, but its shape is {shape}"
        )
    if isinstance(each, np.ndarray) and each.ndim == 2:
        if each.dtype.kind == "b":
            raise TypeError(
                "lists is an array of bools, but its rows must hold colours; if it marks the "
                "free colours, pass `[row.nonzero()[0] for row in lists]`"
            )
        if each.dtype.kind in "iu" and not np.ma.is_masked(each):
            return Given(np.asarray(each), np.arange(source.m, dtype=np.int32))
        each = list(np.asarray(each) if isinstance(each, np.matrix) else each)

    kinds = set(map(type, each))
    if any(issubclass(kind, str | bytes) or not hasattr(kind, "__iter__") for kind in kinds):
        _name_a_non_list(source, each)
    each = list(each)  # which keeps each object alive, so that its id is its own
    if kinds <= _PLAIN_CONTAINERS - {range}:
        # Without a dict of all the lists in the common case, that each edge has its own.
        ids = np.sort(np.fromiter(map(id, each), np.int64, len(each)))
        if (ids[1:] != ids[:-1]).all():
            return Given(each, np.arange(source.m, dtype=np.int32))
    # Edges that share a list go on sharing it. Equal ranges count, as each is tiny as given.
    names = (
        [x if type(x) is range else id(x) for x in each] if range in kinds else list(map(id, each))
    )
    distinct = dict(in_slices(zip(names, each), source.m))
    number = dict(in_slices(zip(distinct, count()), len(distinct)))
    row = read_ints(map(number.__getitem__, names), source.m)
    if kinds <= _PLAIN_CONTAINERS:
        return Given(list(distinct.values()), row)
    return Given([colors_in(colors) for colors in distinct.values()], row)


def _name_a_non_list(source: Indexed, each: Iterable[Foreign]) -> None:
    for edge, colors in zip(source.edge_keys(), each):
        if is_collection(colors):
            continue
        if colors is None or colors is ABSENT or is_blank(colors):
            hint = "; each arc needs its own" if source.directed else ""
            raise ValueError(f"edge {edge!r} has no list{hint}")
        raise TypeError(f"the list of edge {edge!r} must hold colours, but is {colors!r}")
