"""Values that a user gives for the edges: in a mapping, a Series, an array or a property map."""

from collections.abc import Callable, Iterable, Mapping
from itertools import repeat
from operator import eq

import numpy as np

from .._errors import Malformed
from .._types import Edge
from .graphs.indexed import Indexed, PerEdge
from .values.foreign import full_name, is_series
from .values.identity import are_same, values_in

#: Whether two values that were given for one edge say the same.
Agree = Callable[[object, object], bool]


class Absent:
    """The value of an edge for which none was given."""


ABSENT = Absent()


def reversed_edge(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


def as_mapping(items: Iterable[tuple[Edge, object]], agree: Agree, noun: str) -> dict[Edge, object]:
    """An edge may stand twice if its values agree. The error calls them by the plural `noun`."""
    mapping: dict[Edge, object] = {}
    for edge, value in items:
        first = mapping.setdefault(edge, value)
        if first is not value and not agree(first, value):
            raise Malformed(
                f"edge {edge!r} has two different {noun}; tell parallel edges apart by their keys"
            )
    return mapping


def look_up(
    source: Indexed, mapping: Mapping[Edge, object], agree: Agree, noun: str
) -> tuple[list[object], int]:
    """Each edge's value or `ABSENT`, in the user's order; and how many entries were used."""
    # A dict that was built from the graph's edges is in their order, and needs no hashing.
    is_alike = type(mapping) is dict and len(mapping) == source.m
    if is_alike and all(map(eq, mapping, source.edge_keys())):
        return list(mapping.values()), source.m

    # `get` leaves a defaultdict unchanged.
    each: list[object] = list(map(mapping.get, source.edge_keys(), repeat(ABSENT)))
    used = len(each) - list(map(type, each)).count(Absent)
    if source.directed or used == len(mapping):
        return each, used

    for i, edge in enumerate(source.edge_keys()):
        backward = mapping.get(reversed_edge(edge), ABSENT)
        if backward is ABSENT or edge[0] == edge[1]:
            continue
        used += 1
        if each[i] is ABSENT:
            each[i] = backward
        elif each[i] is not backward and not agree(each[i], backward):
            raise Malformed(f"edge {edge!r} has two different {noun}, one for each orientation")
    return each, used


def given_edge_values(source: Indexed, given: object) -> PerEdge:
    """A colouring, or the edges' layers, in any form."""
    given = source.by_edge(given)
    if is_series(given) and (len(given) == 0 or isinstance(given.index[0], tuple)):
        given = as_mapping(zip(given.index, values_in(given)), are_same, "values")
    if isinstance(given, Mapping):
        each, used = look_up(source, given, are_same, "values")
        missing = np.fromiter((value is ABSENT for value in each), np.bool_, len(each))
        return PerEdge(each, missing, has_extras=used < len(given))
    if isinstance(given, np.ndarray) and given.ndim == 1:
        given = PerEdge(list(values_in(given)))
    if not isinstance(given, PerEdge):
        hint = "; index it by the ends of the edges" if is_series(given) else ""
        raise TypeError(f"a mapping from edges is needed, not a {full_name(given)}{hint}")
    if len(given.values) != source.m:
        raise Malformed(f"the result has {len(given.values)} values for {source.m} edges")
    return given


def read_edge_values(source: Indexed, given: object, *, for_loops: object = ABSENT) -> list[object]:
    """Each edge's value in the user's order. Only a self-loop may lack one, given `for_loops`."""
    values = given_edge_values(source, given).values
    each: list[object] = values.tolist() if isinstance(values, np.ndarray) else list(values)
    if Absent not in map(type, each):
        return each
    for i, edge in enumerate(source.edge_keys()):
        if each[i] is ABSENT:
            if edge[0] != edge[1] or for_loops is ABSENT:
                raise Malformed(f"the result has nothing for edge {edge!r}; is it of this graph?")
            each[i] = for_loops
    return each
