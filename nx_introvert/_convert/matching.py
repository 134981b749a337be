"""Match what a user gives for the edges, or for the nodes, to the graph's own.

One rule serves lists, weights, sizes, colourings and labels:

- A name stands for an attribute or a column, and is matched as the graph holds it.
- A mapping is matched by name.
- An array, or a column without an index, is matched by position.
- A pandas object has both. It is matched by position if its index is that of the table's own rows,
  and otherwise by name, with its index as the keys.

Values for the nodes get a warning where the other way would give another result.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import islice, repeat
from operator import eq
from typing import Any, TypeAlias

import numpy as np

from .._errors import Malformed
from .._types import Edge
from .graphs.indexed import ABSENT, Absent, Indexed, InOrder, Values
from .tables.columns import values_of
from .tables.frames import as_column, is_table
from .values.foreign import full_name, has_index, is_column, is_indexed_by_tuples, is_name
from .values.identity import are_same
from .values.warn import warn

#: Whether two values that were given for one edge or node say the same.
Agree: TypeAlias = Callable[[object, object], bool]
#: The value in each row of a column or a frame.
Cells: TypeAlias = Callable[[Any], Values]


def one_value_each(column: object) -> Values:
    if is_table(column):
        raise TypeError("one value is needed for each row, so pass a column and not a frame")
    return values_of(as_column(column))


def _by_name_or_position(
    given: object, argument: str, *, rows: Any, cells: Cells, agree: Agree
) -> Mapping[Any, object] | InOrder:
    """`rows` is the pandas index that stands for the positions, if there is one."""
    if has_index(given) and (rows is None or not given.index.equals(rows)):
        return _as_mapping(zip(given.index.tolist(), cells(given)), argument, agree)
    if is_column(given) or is_table(given):
        return InOrder(cells(given))
    if isinstance(given, np.ndarray) and given.ndim == 1:
        return InOrder(given)
    if isinstance(given, Mapping | InOrder):
        return given
    raise TypeError(f"{argument} must be a mapping, an array or a name, not a {full_name(given)}")


def _as_mapping(items: Iterable[tuple[Any, object]], argument: str, agree: Agree) -> dict[Any, Any]:
    """A key may stand twice if its values agree."""
    mapping: dict[Any, object] = {}
    for key, value in items:
        first = mapping.setdefault(key, value)
        if first is not value and not agree(first, value):
            hint = "; tell parallel edges apart by their keys" if isinstance(key, tuple) else ""
            raise Malformed(f"{key!r} has two different entries in {argument}{hint}")
    return mapping


def _require_length(values: Values, argument: str, count: int, noun: str) -> None:
    if len(values) != count:
        raise Malformed(
            f"{argument} must have an entry for each of the {count:,} {noun}, but has "
            f"{len(values):,}"
        )


# The edges.


def for_edges(
    source: Indexed,
    given: object,
    argument: str,
    *,
    cells: Cells = one_value_each,
    agree: Agree = are_same,
    by_ends: bool = False,
) -> InOrder:
    """Each edge's value or `ABSENT`, in the user's order. Errors name the `argument`.

    With `by_ends`, a value for two nodes serves the edges between them that have none by key.
    """
    given = source.by_edge(given)
    if is_name(given):
        given = source.edge_attribute(given, argument)
    rows = source.row_index() if has_index(given) else None
    if has_index(given) and not is_indexed_by_tuples(given):  # so it can only stand for the rows
        is_empty_mapping = rows is None and not len(given)
        if not is_empty_mapping:
            _require_index(rows, given, argument)
    matched = _by_name_or_position(given, argument, rows=rows, cells=cells, agree=agree)
    if isinstance(matched, Mapping):
        return _look_up(source, matched, argument, agree, by_ends=by_ends)
    _require_length(matched.values, argument, source.m, "edges")
    return matched


def _require_index(rows: Any, given: Any, argument: str) -> None:
    if rows is None:
        raise TypeError(
            f"the index of {argument} names no edges; index it by the ends of the edges, as "
            "`set_index([source, target])` does"
        )
    _require_length(given, argument, len(rows), "rows")
    if not given.index.equals(rows):
        theirs, ours = given.index.tolist(), rows.tolist()
        row = int(np.argmax([repr(a) != repr(b) for a, b in zip(theirs, ours)]))
        raise Malformed(
            f"the index of {argument} is not the table's: row {row} has the label "
            f"{theirs[row]!r}, and in the table {ours[row]!r}; align the two with pandas' "
            "reindex(), or take both from one frame"
        )


def _look_up(
    source: Indexed, mapping: Mapping[Any, object], argument: str, agree: Agree, *, by_ends: bool
) -> InOrder:
    def either_way(edge: Edge, forward: object, backward: object) -> object:
        if forward is ABSENT:
            return backward
        if backward is not ABSENT and forward is not backward and not agree(forward, backward):
            raise Malformed(
                f"edge {edge!r} has two different entries in {argument}, one for each orientation"
            )
        return forward

    # A dict that was built from the graph's edges is in their order, and needs no hashing.
    is_alike = type(mapping) is dict and len(mapping) == source.m
    if is_alike and all(map(eq, mapping, source.edge_keys())):
        return InOrder(list(mapping.values()))

    # `get` leaves a defaultdict unchanged.
    each: list[object] = list(map(mapping.get, source.edge_keys(), repeat(ABSENT)))
    used = len(each) - list(map(type, each)).count(Absent)
    for i, edge in enumerate(source.edge_keys() if used < len(mapping) else ()):
        u, v = edge[:2]
        can_turn = not source.directed and u != v
        backward = mapping.get((v, u, *edge[2:]), ABSENT) if can_turn else ABSENT
        if backward is not ABSENT:
            each[i] = either_way(edge, each[i], backward)
            used += 1
        elif by_ends and each[i] is ABSENT:
            backward = mapping.get((v, u), ABSENT) if can_turn else ABSENT
            each[i] = either_way(edge, mapping.get((u, v), ABSENT), backward)
    return InOrder(each, has_extras=used < len(mapping))


# The nodes.


def for_nodes(source: Indexed, given: object, argument: str) -> Mapping[Hashable, object] | InOrder:
    """A mapping from nodes, which may lack some; or a value for each, in their order."""
    if is_name(given):
        given = source.node_attribute(given, argument)
    given = source.by_node(given)
    matched = _by_name_or_position(given, argument, rows=None, cells=one_value_each, agree=are_same)
    if isinstance(matched, InOrder):
        _require_length(matched.values, argument, source.n, "nodes")
        if _order_matters(source, matched.values):
            warn(
                f"{argument} is matched to the nodes by position, in the order of list(G), but "
                "they are numbered in another order; to match it by name, pass a dict"
            )
    return matched


def for_every_node(source: Indexed, given: object, argument: str) -> Values:
    """A value for each node, in their order. A list counts as an array."""
    if isinstance(given, list | tuple | range):
        given = np.fromiter(given, object, len(given))
    is_by_position = isinstance(given, np.ndarray) or (is_column(given) and not has_index(given))
    if is_by_position and not source.has_node_order:
        raise TypeError(
            f"the nodes of a table or of this view have no order, so {argument} must be a "
            "mapping from each node, such as a dict or a pandas Series"
        )
    matched = for_nodes(source, given, argument)
    if isinstance(matched, InOrder):
        return matched.values
    for node in source.nodes:
        if node not in matched:
            keys = list(islice(matched, 2))
            raise ValueError(f"{argument} has no entry for node {node!r}; it has keys like {keys}")
    if has_default_index(given) and _order_matters(source, list(matched.values())):
        warn(
            f"{argument} is matched to the nodes by its index, but that may only count its rows: "
            "the nodes are in another order. Index it by them with `set_index`, or pass a dict"
        )
    return [matched[node] for node in source.nodes]


def has_default_index(given: Any) -> bool:
    return has_index(given) and type(given.index).__name__ == "RangeIndex" and not given.index.name


def _order_matters(source: Indexed, values: Values) -> bool:
    """Whether the nodes are 0 to n - 1, even as text, and entry v is not always that of node v."""
    if source.is_matrix or len(values) != source.n or {0, "0"}.isdisjoint(source.nodes):
        return False
    if all(map(eq, source.nodes, range(source.n))):  # as is usual, and quick to see
        return False
    position = {spelling: i for i in range(source.n) for spelling in (i, str(i))}
    if not all(node in position for node in source.nodes):
        return False
    by_name = [values[position[node]] for node in source.nodes]
    return not all(map(are_same, values, by_name))
