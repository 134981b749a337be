"""graph-tool graphs to arrays. graph-tool is loaded already if a user holds one."""

import sys
from typing import Any

import networkx as nx
import numpy as np

from .._core.graph import Array, Edges
from .indexed import Indexed


def _is_a(value: Any, kind: str) -> bool:
    return isinstance(value, getattr(sys.modules.get("graph_tool"), kind, ()))


def is_graph(value: Any) -> bool:
    return _is_a(value, "Graph")


def is_property_map(value: Any) -> bool:
    return _is_a(value, "PropertyMap")


def edge_rows(g: Any) -> Array:
    """Source, target and index of each edge that the filters let through."""
    return g.get_edges([g.edge_index]).astype(np.int64, copy=False)


def read(g: Any) -> Indexed:
    if g.is_directed():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs; pass graph_tool.GraphView(g, directed=False)"
        )
    vertices, rows = g.get_vertices().astype(np.int64), edge_rows(g)
    position = np.empty(g.num_vertices(ignore_filter=True), np.int32)
    position[vertices] = np.arange(len(vertices))
    edges = Edges(position[rows[:, 0]], position[rows[:, 1]])
    pairs = np.sort(edges.pairs())
    parallel = (pairs[1:] == pairs[:-1]).any()
    return Indexed.from_edges(vertices.tolist(), edges, rows[:, 2].tolist() if parallel else None)


def edge_property(g: Any, prop: Any) -> Any:
    """The values of an edge property map, or of the internal one of that name."""
    if not is_property_map(prop):
        if not isinstance(prop, str) or prop not in g.edge_properties:
            raise ValueError(f"the graph has no edge property {prop!r}")
        prop = g.edge_properties[prop]
    if prop.key_type() != "e":
        raise TypeError(f"an edge property map is needed, not {prop!r}")
    prop = g.own_property(prop)
    if (values := prop.get_array()) is not None:
        return np.asarray(values)[edge_rows(g)[:, 2]]
    return [prop[e] for e in g.edges()]  # vectors and objects have no array
