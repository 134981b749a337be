"""graph-tool graphs, with their property maps and their own `Edge` objects."""

from collections.abc import Mapping

import numpy as np

from ..._core.graph import Array, Edges
from ..._types import Foreign
from ..foreign import is_a, is_property_map
from .indexed import Malformed, PerEdge
from .named import Named, from_edges


class GraphToolGraph(Named):
    def __init__(self, g: Foreign) -> None:
        self._g, self.directed = g, g.is_directed()
        self._vertices = g.get_vertices().astype(np.int64)
        rows = g.get_edges([g.edge_index]).astype(np.int64, copy=False)
        self._edge_index = rows[:, 2].copy()
        position = np.empty(g.num_vertices(ignore_filter=True), np.int32)
        position[self._vertices] = np.arange(len(self._vertices), dtype=np.int64)
        edges = Edges(position[rows[:, 0]], position[rows[:, 1]])
        arcs = edges.tails.astype(np.int64) << 32 | edges.heads
        pairs = np.sort(arcs if self.directed else edges.pairs())
        tags = self._edge_index.tolist() if (pairs[1:] == pairs[:-1]).any() else None
        super().__init__(*from_edges(self._vertices.tolist(), edges, tags))

    def own_lists(self, lists: Foreign) -> Foreign:
        named = isinstance(lists, str) or is_property_map(lists)
        return self._edge_property(lists) if named else self._rekeyed(lists)

    def own_weights(self, weight: object) -> PerEdge | None:
        return None if weight is None else self._edge_property(weight)

    def by_edge(self, given: Foreign) -> Foreign:
        if is_property_map(given):
            return self._edge_property(given)
        if isinstance(given, np.ndarray) and given.ndim == 1:
            return PerEdge(self._shown(given, self._edge_index, self._g.edge_index_range))
        return self._rekeyed(given)

    def by_node(self, given: Foreign) -> Foreign:
        if is_property_map(given):
            values = self._own(given, "v").get_array()
            if values is None:  # vectors, strings and objects have no array
                return {v: given[v] for v in self.nodes}
            given = values
        if isinstance(given, np.ndarray) and given.ndim:
            return self._shown(given, self._vertices, self._g.num_vertices(ignore_filter=True))
        return given

    def _shown(self, array: Array, index: Array, size: int) -> Array:
        """The values at `index` of a map's ``.a``, or of its ``.fa``, which skips the others."""
        if is_a(array, "graph_tool", "PropertyArray") and (
            prop := getattr(array, "prop_map", None)
        ):
            self._own(prop, prop.key_type())
        if len(array) == size:
            return np.asarray(array)[index]
        if len(array) != len(index):
            raise Malformed(f"the array has {len(array)} values, where the graph has {size}")
        return np.asarray(array)[np.argsort(np.argsort(index))]

    def _rekeyed(self, given: Foreign) -> Foreign:
        """A mapping from `Edge` objects, as one from our keys."""
        if not isinstance(given, Mapping) or not any(
            is_a(e, "graph_tool", "EdgeBase") for e in given
        ):
            return given
        keys, index = dict(zip(self._edge_index.tolist(), self.edge_keys())), self._g.edge_index

        def key(e: Foreign) -> Foreign:
            if not is_a(e, "graph_tool", "EdgeBase") or not e.is_valid():
                return e
            own = keys.get(index[e], ())
            return own if set(own[:2]) == {int(e.source()), int(e.target())} else (e, None)

        return {key(e): value for e, value in given.items()}

    def _own(self, prop: Foreign, key_type: str) -> Foreign:
        if prop.key_type() != key_type:
            kind = "an edge" if key_type == "e" else "a vertex"
            raise TypeError(f"{kind} property map is needed, not {prop!r}")
        # Reading another graph's map as this one's would cut its storage to this graph's size.
        owner = prop.get_graph()
        if owner is None or owner.base is not self._g.base:
            raise ValueError(
                "the property map belongs to another graph; use a map of this graph, or of the "
                "graph that it is a view of. A copy has its own copies of the internal maps"
            )
        return prop

    def _edge_property(self, prop: Foreign) -> PerEdge:
        """The values of an edge property map, or of the internal one of that name."""
        g = self._g
        if not is_property_map(prop):
            if not isinstance(prop, str) or prop not in g.edge_properties:
                raise ValueError(f"the graph has no edge property {prop!r}")
            prop = g.edge_properties[prop]
        if (values := self._own(prop, "e").get_array()) is not None:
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
