"""graph-tool graphs, with their property maps and their own `Edge` objects."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array, Edges
from ..._core.grouping import inverse
from ..._errors import Malformed
from ..values.coding import coded_values
from ..values.foreign import is_a, is_property_map
from ..values.identity import are_own_keys, plain
from .indexed import InOrder, Values
from .named import Keyed, from_edges

if TYPE_CHECKING:
    from graph_tool import Graph, PropertyMap


class FromGraphTool(Keyed):
    """A filter leaves gaps in graph-tool's indices of vertices and edges, but not in ours."""

    def __init__(self, g: Graph) -> None:
        self._g = g
        self.directed = g.is_directed()
        self._vertices = g.get_vertices().astype(np.int64)
        sources, targets, index = g.get_edges([g.edge_index]).astype(np.int64, copy=False).T
        self._edge_index = index.copy()

        position = np.empty(g.num_vertices(ignore_filter=True), np.int32)
        position[self._vertices] = np.arange(len(self._vertices), dtype=np.int32)
        edges = Edges(position[sources], position[targets])
        tags = self._edge_index.tolist() if self._has_parallel(edges) else None
        super().__init__(*from_edges(self._vertices.tolist(), edges, tags))

    def _has_parallel(self, edges: Edges) -> bool:
        """Opposite arcs are not parallel."""
        arcs = (edges.tails.astype(np.int64) << 32) | edges.heads
        ends = np.sort(arcs if self.directed else edges.pairs())
        return bool((ends[1:] == ends[:-1]).any())

    def by_edge(self, given: object) -> object:
        if is_property_map(given):
            return self._edge_property(given)
        if isinstance(given, np.ndarray) and given.ndim == 1:
            return InOrder(self._visible(given, self._edge_index, self._g.edge_index_range))
        return self._rekeyed(given)

    def by_node(self, given: object) -> object:
        if is_property_map(given):
            values = self._own(given, "v").get_array()
            if values is None:  # vectors, strings and objects have no array
                return {v: given[v] for v in self.nodes}
            given = values
        if isinstance(given, np.ndarray) and given.ndim:
            return self._visible(given, self._vertices, self._g.num_vertices(ignore_filter=True))
        return given

    def edge_attribute(self, name: Hashable, argument: str) -> object:
        if not isinstance(name, str) or name not in self._g.edge_properties:
            raise ValueError(f"the graph has no edge property {name!r}")
        return self._edge_property(self._g.edge_properties[name])

    def has_edge_attribute(self, name: Hashable) -> bool:
        return name in self._g.edge_properties

    def node_attribute(self, name: Hashable, argument: str) -> object:
        if not isinstance(name, str) or name not in self._g.vertex_properties:
            raise ValueError(f"the graph has no vertex property {name!r}")
        return self._g.vertex_properties[name]

    def _visible(self, array: Array, index: Array, size: int) -> Array:
        """The values of the vertices or edges `index`, which are those that pass the filter.

        A map's ``.a`` has all `size` values. Its ``.fa`` has only these, by ascending index.
        """
        if is_a(array, "graph_tool", "PropertyArray"):
            owner = getattr(array, "prop_map", None)
            if owner:
                self._own(owner, owner.key_type())
        if len(array) == size:
            return np.asarray(array)[index]
        if len(array) != len(index):
            raise Malformed(f"the array has {len(array)} values, where the graph has {size}")
        return np.asarray(array)[inverse(np.argsort(index))]

    def _rekeyed(self, given: object) -> object:
        """A mapping from `Edge` objects, as one from our keys."""
        if not isinstance(given, Mapping) or set(map(type, given)) <= {tuple}:
            return given
        key_of_index = dict(zip(self._edge_index.tolist(), self.edge_keys()))
        rekeyed = {}
        for e, value in given.items():
            key = e
            if _is_edge_object(e) and e.is_valid():
                key = key_of_index.get(self._g.edge_index[e], ())
                if set(key[:2]) != {int(e.source()), int(e.target())}:
                    key = e, None  # of another graph, so it gets a key that no edge has
            rekeyed[key] = value
        return rekeyed

    def _own(self, prop: PropertyMap, key_type: str) -> PropertyMap:
        """The map, if it is one of this graph's edges ("e") or vertices ("v")."""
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

    def _edge_property(self, prop: PropertyMap) -> InOrder:
        values = self._own(prop, "e").get_array()
        if values is None:  # vectors and objects have no array
            return InOrder([prop[e] for e in self._g.edges()])
        return InOrder(np.asarray(values)[self._edge_index])

    # A new map is filled through `.a`, since graph-tool's own `val=` leaves out what a view hides.

    def vertex_map(self, values: Array) -> PropertyMap:
        """Make a property map of a cut's sides, or of clusters' labels."""
        is_cut = values.dtype == np.bool_
        prop = self._g.new_vertex_property("bool" if is_cut else "int")
        prop.a = False if is_cut else -1
        prop.a[self._vertices] = values
        return prop

    def edge_map(self, values: list[object]) -> PropertyMap:
        if not are_own_keys(values):
            values = list(map(plain, values))
        value_type = _value_type(values)
        if value_type in ("int64_t", "double"):
            return self._edge_numbers(value_type, values)
        if value_type == "object":
            return self._edge_objects(
                value_type, np.arange(self.m, dtype=np.int64), values, hidden=-1
            )
        codes, distinct = coded_values(values)
        return self._edge_objects(value_type, codes, distinct, hidden="")

    def _edge_numbers(self, value_type: str, values: Values) -> PropertyMap:
        prop = self._g.new_edge_property(value_type)
        prop.a = -1
        prop.a[self._edge_index] = values
        return prop

    def _edge_objects(
        self, value_type: str, numbers: Values, objects: list[object], *, hidden: object
    ) -> PropertyMap:
        """Edge e gets ``objects[numbers[e]]``. graph-tool asks for each number once.

        What a view hides has the number -1, which picks `hidden` from the end of the list.
        """
        from graph_tool import GraphView, map_property_values

        prop = self._g.new_edge_property(value_type)
        whole = GraphView(self._g)
        whole.clear_filters()
        numbered = whole.own_property(self._edge_numbers("int64_t", numbers))
        map_property_values(numbered, whole.own_property(prop), [*objects, hidden].__getitem__)
        return prop


def _is_edge_object(value: object) -> bool:
    return is_a(value, "graph_tool", "EdgeBase")


def _value_type(values: list[Any]) -> str:
    """graph-tool's name for a type that holds all the values."""
    kinds = set(map(type, values))
    if kinds <= {int} and max(map(abs, values), default=0) < 2**63:
        return "int64_t"
    if kinds == {float}:
        return "double"
    return "string" if kinds == {str} else "object"
