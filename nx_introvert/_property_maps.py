"""Results as graph-tool property maps."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._convert import from_graph_tool
from ._convert.edge_values import read_edge_values
from ._convert.node_sets import read_clusters, read_cut
from ._layered import LayeredDecomposition


def to_property_map(g: Any, result: Any) -> Any:
    """Turn a result into the property map that graph-tool draws and saves.

    Parameters
    ----------
    g : graph_tool.Graph or GraphView
        The graph that the result is for. It is not changed.
    result : clustering, LayeredDecomposition, colouring or cut

    Returns
    -------
    graph_tool.PropertyMap
        For a clustering, each vertex's cluster, or -1. For a cut, whether each vertex is on
        the second side. For a decomposition, each edge's layer, or -1 for a self-loop. For a
        colouring, each edge's colour: as ints, floats or strings if all colours are, and as
        Python objects otherwise.
    """
    if not from_graph_tool.is_graph(g):
        raise TypeError(f"g must be a graph-tool graph, not {type(g).__name__}")
    source = from_graph_tool.read(g)
    if isinstance(result, LayeredDecomposition):
        return _edge_map(g, read_edge_values(source, result.edge_layers(), for_loops=-1))
    if isinstance(result, Mapping):
        return _edge_map(g, read_edge_values(source, result))
    is_cut = isinstance(result, tuple) and len(result) == 2
    prop = g.new_vertex_property("bool") if is_cut else g.new_vertex_property("int", val=-1)
    prop.a[g.get_vertices()] = (read_cut if is_cut else read_clusters)(source, result)
    return prop


def _edge_map(g: Any, values: list[Any]) -> Any:
    kinds = set(map(type, values))
    if kinds <= {int} and all(abs(value) < 2**63 for value in values):
        kind = "int64_t"
    else:
        kind = "double" if kinds == {float} else "string" if kinds == {str} else "object"
    prop = g.new_edge_property(kind)
    if prop.get_array() is not None:
        prop.a[from_graph_tool.edge_rows(g)[:, 2]] = np.array(values)
    else:
        for e, value in zip(g.edges(), values):
            prop[e] = value
    return prop
