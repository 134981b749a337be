"""Values that a user gives for the edges: in a mapping, a Series, an array or a property map."""

from collections.abc import Callable, Iterable, Mapping
from itertools import repeat
from operator import eq

import numpy as np

from .._types import Edge, Foreign
from .colors.identity import colors_in, same_color
from .foreign import full_name, is_series
from .graphs.indexed import Indexed, Malformed, PerEdge

#: Whether two values that were given for one edge say the same.
Agree = Callable[[Foreign, Foreign], bool]


class Absent:
    """The value of an edge for which none was given."""


ABSENT = Absent()


def reversed_edge(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


def as_mapping(
    items: Iterable[tuple[Edge, Foreign]], agree: Agree, noun: str
) -> dict[Edge, Foreign]:
    mapping: dict[Edge, Foreign] = {}
    for edge, value in items:
        if mapping.setdefault(edge, value) is not value and not agree(mapping[edge], value):
            raise Malformed(
                f"edge {edge!r} has two different {noun}; tell parallel edges apart by their keys"
            )
    return mapping


def look_up(
    source: Indexed, mapping: Mapping[Edge, Foreign], agree: Agree, noun: str
) -> tuple[list[Foreign], int]:
    """Each edge's value or `ABSENT`, in the user's order; and how many entries were used."""
    # A dict that was built from the graph's edges is in their order, and needs no hashing.
    is_alike = type(mapping) is dict and len(mapping) == source.m
    if is_alike and all(map(eq, mapping, source.edge_keys())):
        return list(mapping.values()), source.m
    # `get` leaves a defaultdict unchanged.
    each = list(map(mapping.get, source.edge_keys(), repeat(ABSENT)))
    used = len(each) - list(map(type, each)).count(Absent)
    if source.directed or used == len(mapping):
        return each, used
    for i, edge in enumerate(source.edge_keys()):
        if edge[0] == edge[1] or (reverse := mapping.get(reversed_edge(edge), ABSENT)) is ABSENT:
            continue
        if each[i] is not ABSENT and each[i] is not reverse and not agree(each[i], reverse):
            raise Malformed(f"edge {edge!r} has two different {noun}, one for each orientation")
        each[i], used = reverse if each[i] is ABSENT else each[i], used + 1
    return each, used


def given_edge_values(source: Indexed, given: Foreign) -> tuple[PerEdge, bool]:
    """The values with a mask of the missing ones; and whether others than edges got values."""
    given = source.by_edge(given)
    if is_series(given) and (len(given) == 0 or isinstance(given.index[0], tuple)):
        given = as_mapping(zip(given.index, colors_in(given)), same_color, "values")
    if isinstance(given, Mapping):
        each, used = look_up(source, given, same_color, "values")
        missing = np.fromiter((value is ABSENT for value in each), np.bool_, len(each))
        return PerEdge(each, missing), used < len(given)
    if isinstance(given, np.ndarray) and given.ndim == 1:
        given = PerEdge(list(colors_in(given)))
    if not isinstance(given, PerEdge):
        hint = "; index it by the ends of the edges" if is_series(given) else ""
        raise TypeError(f"a mapping from edges is needed, not a {full_name(given)}{hint}")
    if len(given.values) != source.m:
        raise Malformed(f"the result has {len(given.values)} values for {source.m} edges")
    return given, False


def read_edge_values(source: Indexed, given: Foreign, for_loops: object = ABSENT) -> list[Foreign]:
    """Each edge's value in the user's order. Only a self-loop may lack one, given `for_loops`."""
    values = given_edge_values(source, given)[0].values
    each = values if isinstance(values, list) else values.tolist()
    for i, edge in enumerate(source.edge_keys() if Absent in map(type, each) else ()):
        if each[i] is ABSENT:
            if edge[0] != edge[1] or for_loops is ABSENT:
                raise Malformed(f"the result has nothing for edge {edge!r}; is it of this graph?")
            each[i] = for_loops
    return each
