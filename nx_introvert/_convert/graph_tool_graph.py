"""graph-tool graphs. graph-tool is loaded already if a user holds one."""

import sys

import numpy as np

from .._core.graph import Array, Edges
from .._types import Foreign
from .indexed import PerEdge
from .named import Named, from_edges


def is_a(value: object, kind: str) -> bool:
    """Whether `value` is of graph-tool's class of that name."""
    return isinstance(value, getattr(sys.modules.get("graph_tool"), kind, ()))


class GraphToolGraph(Named):
    def __init__(self, g: Foreign) -> None:
        self._g, self.directed = g, g.is_directed()
        self._vertices = g.get_vertices().astype(np.int64)
        rows = g.get_edges([g.edge_index]).astype(np.int64, copy=False)
        self._edge_index = rows[:, 2].copy()
        position = np.empty(g.num_vertices(ignore_filter=True), np.int32)
        position[self._vertices] = np.arange(len(self._vertices))
        edges = Edges(position[rows[:, 0]], position[rows[:, 1]])
        pairs = np.sort(edges.pairs())
        tags = self._edge_index.tolist() if (pairs[1:] == pairs[:-1]).any() else None
        super().__init__(*from_edges(self._vertices.tolist(), edges, tags))

    def own_lists(self, lists: Foreign) -> Foreign:
        named = isinstance(lists, str) or is_a(lists, "PropertyMap")
        return self._edge_property(lists) if named else lists

    def own_weights(self, weight: Foreign) -> PerEdge | None:
        return None if weight is None else self._edge_property(weight)

    def by_node(self, given: Foreign) -> Foreign:
        if is_a(given, "PropertyMap"):
            return np.array([tuple(given[v])[:2] for v in self._g.vertices()])
        return given

    def _edge_property(self, prop: Foreign) -> PerEdge:
        """The values of an edge property map, or of the internal one of that name."""
        g = self._g
        if not is_a(prop, "PropertyMap"):
            if not isinstance(prop, str) or prop not in g.edge_properties:
                raise ValueError(f"the graph has no edge property {prop!r}")
            prop = g.edge_properties[prop]
        if prop.key_type() != "e":
            raise TypeError(f"an edge property map is needed, not {prop!r}")
        prop = g.own_property(prop)
        if (values := prop.get_array()) is not None:
            return PerEdge(np.asarray(values)[self._edge_index])
        return PerEdge([prop[e] for e in g.edges()])  # vectors and objects have no array

    def vertex_map(self, values: Array) -> Foreign:
        g = self._g
        is_cut = values.dtype == np.bool_
        prop = g.new_vertex_property("bool") if is_cut else g.new_vertex_property("int", val=-1)
        prop.a[self._vertices] = values
        return prop

    def edge_map(self, values: list[Foreign]) -> Foreign:
        kinds = set(map(type, values))
        if kinds <= {int} and all(abs(value) < 2**63 for value in values):
            kind = "int64_t"
        else:
            kind = "double" if kinds == {float} else "string" if kinds == {str} else "object"
        prop = self._g.new_edge_property(kind)
        if prop.get_array() is not None:
            prop.a[self._edge_index] = np.array(values)
        else:
            for e, value in zip(self._g.edges(), values):
                prop[e] = value
        return prop
