"""The many ways to give lists of colours, to one."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Set
from itertools import chain, count
from numbers import Integral, Real
from typing import Any, NamedTuple

import numpy as np

from .._core.coloring.lists import Lists, make_lists, one_palette
from .._core.graph import Array
from .._types import Edge
from .canonical import canonical_key
from .edge_values import reversed_edge
from .indexed import Indexed, PerEdge
from .parameters import read_count


class Given(NamedTuple):
    """The distinct lists as the user gave them, and which one each edge has, in user order."""

    lists: list[Collection[Any]]
    row: Array


def given_lists(source: Indexed, lists: Any) -> Given:
    if isinstance(lists, Integral):
        lists = range(read_count("lists", lists, 0))
    if isinstance(lists, PerEdge):
        each = lists.values
    elif isinstance(lists, Mapping):
        each = _look_up(lists, list(source.edge_keys()))
    elif callable(lists) and not isinstance(lists, Iterable):
        each = [lists(edge) for edge in source.edge_keys()]
    elif isinstance(lists, Iterable):
        return Given([_collection(lists)], np.zeros(source.m, np.int32))
    else:
        raise TypeError(
            "lists must be a mapping, an attribute name, a function, a collection of colours "
            f"or an int, not {lists!r}"
        )

    kinds = set(map(type, each))
    if any(issubclass(kind, str | bytes) or not hasattr(kind, "__iter__") for kind in kinds):
        _name_a_non_list(source, each)
    # Edges that share a list go on sharing it. Equal ranges count, as each is tiny as given.
    names = (
        [x if type(x) is range else id(x) for x in each] if range in kinds else list(map(id, each))
    )
    distinct = dict(zip(names, each))
    row = np.fromiter(map(dict(zip(distinct, count())).__getitem__, names), np.int32, len(names))
    if kinds <= {list, tuple, set, frozenset, range}:
        return Given(list(distinct.values()), row)
    return Given([_collection(colors) for colors in distinct.values()], row)


def _collection(colors: Any) -> Collection[Any]:
    if isinstance(colors, np.ndarray):
        return colors.tolist()
    return colors if isinstance(colors, range | Set) else list(colors)


def _look_up(lists: Mapping[Any, Any], edges: list[Edge]) -> list[Any]:
    # `get` leaves a defaultdict unchanged.
    each: list[Any] = list(map(lists.get, edges))
    for i, edge in enumerate(edges):
        reverse = lists.get(reversed_edge(edge))
        if each[i] is None:
            each[i] = reverse
        elif reverse is not None and reverse is not each[i] and set(reverse) != set(each[i]):
            raise ValueError(f"edge {edge!r} has two different lists, one for each orientation")
        if each[i] is None and len(edge) == 3:  # one list for all parallel edges
            (each[i],) = _look_up(lists, [edge[:2]])
    return each


def _name_a_non_list(source: Indexed, each: Iterable[Any]) -> None:
    for edge, colors in zip(source.edge_keys(), each):
        if colors is None:
            raise ValueError(f"edge {edge!r} has no list")
        if isinstance(colors, str | bytes) or not hasattr(colors, "__iter__"):
            raise TypeError(f"the list of edge {edge!r} must hold colours, but is {colors!r}")


def read_lists(source: Indexed, lists: Any, plenty: int) -> tuple[Lists, Array | None]:
    """The lists over colours numbered from 0, and each number's colour if it is another.

    A range is cut to `plenty` colours, with which no edge can get stuck.
    """
    if isinstance(lists, Integral):
        return one_palette(source.m, min(read_count("lists", lists, 0), plenty)), None
    lists = source.own_lists(lists)
    if is_table(lists):
        return _read_rows(list_rows(source, lists.values))
    given = given_lists(source, lists)
    rows = _with_short_ranges(given.lists, plenty)
    sizes = np.fromiter(map(len, rows), np.int64, len(rows))
    number: defaultdict[Any, int] = defaultdict(count().__next__)
    try:
        colors = np.fromiter(
            map(number.__getitem__, chain.from_iterable(rows)), np.int32, sizes.sum()
        )
    except TypeError as error:
        raise _unhashable(source, given) from error

    meanings = [c.item() if isinstance(c, np.generic) else c for c in number]
    if any(issubclass(kind, Set) for kind in set(map(type, rows))):  # met in hash order
        order = sorted(range(len(meanings)), key=lambda i: canonical_key(meanings[i]))
        colors = np.argsort(order).astype(np.int32).take(colors)
        meanings = [meanings[i] for i in order]
    made = make_lists(source.to_core(given.row), sizes, colors, len(meanings))
    return made, np.fromiter(meanings, object, len(meanings))


def _with_short_ranges(lists: list[Collection[Any]], plenty: int) -> list[Collection[Any]]:
    if range not in set(map(type, lists)):
        return lists
    cut = [colors[:plenty] if type(colors) is range else colors for colors in lists]
    # A palette that all lists share carries a guarantee, and lies in the shortest of them.
    shortest = min(cut, key=len)
    if len(shortest) >= plenty:
        return cut
    shared = sorted(shortest, key=canonical_key)
    return [
        part if part == whole else [*part, *(c for c in shared if is_listed(c, whole))]
        for part, whole in zip(cut, lists)
    ]


def is_listed(color: Any, colors: Collection[Any]) -> bool:
    if type(colors) is range:  # which would search for anything but an int one by one
        return isinstance(color, Real) and color % 1 == 0 and math.floor(color) in colors
    return color in colors


def _unhashable(source: Indexed, given: Given) -> TypeError:
    for edge, row in zip(source.edge_keys(), given.row):
        try:
            set(given.lists[row])
        except TypeError as error:
            return TypeError(f"the colours of edge {edge!r} must be hashable: {error}")
    return TypeError("colours must be hashable")


def is_table(lists: Any) -> bool:
    return isinstance(lists, PerEdge) and getattr(lists.values, "ndim", 0) == 2


def list_rows(source: Indexed, rows: Array) -> Array:
    if rows.min(initial=0) < 0:
        edge = source.edge_key(int(rows.min(axis=1).argmin()))
        raise ValueError(f"edge {edge} lists a negative colour; pad a row by repeating a colour")
    return rows


def _read_rows(rows: Array) -> tuple[Lists, Array | None]:
    colors, meanings, universe = rows.ravel(), None, int(rows.max(initial=0)) + 1
    if universe > rows.size:
        meanings, colors = np.unique(colors, return_inverse=True)
        meanings, universe = meanings.astype(np.int64), len(meanings)
    row, sizes = np.arange(len(rows), dtype=np.int32), np.full(len(rows), rows.shape[1])
    return make_lists(row, sizes, colors.astype(np.int32, copy=False), universe), meanings
