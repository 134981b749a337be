"""A colouring or the layers of the edges, read back from a result."""

from collections.abc import Mapping

from .._types import Edge, Foreign
from .indexed import Indexed

_ABSENT = object()


def reversed_edge(edge: Edge) -> Edge:
    return edge[1], edge[0], *edge[2:]


def read_edge_values(
    source: Indexed, values: Foreign, for_loops: Foreign = _ABSENT
) -> list[Foreign]:
    """Each edge's value in the user's order, from a mapping or from a matrix's array."""
    if not isinstance(values, Mapping):
        if len(values) != source.m:
            raise ValueError(f"the result has {len(values)} values for {source.m} edges")
        return list(values.tolist())
    found = []
    for edge in source.edge_keys():
        default = for_loops if edge[0] == edge[1] else _ABSENT
        value = values.get(edge, values.get(reversed_edge(edge), default))
        if value is _ABSENT:
            raise ValueError(f"the result has nothing for edge {edge!r}; is it of this graph?")
        found.append(value)
    return found
