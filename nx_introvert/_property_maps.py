"""Results as graph-tool property maps."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ._convert.edge_values import read_layers_of_edges, read_partial_coloring
from ._convert.graphs.graph_tool_graph import FromGraphTool
from ._convert.node_sets import read_clusters, read_cut
from ._convert.values.foreign import full_name, is_graph_tool_graph, is_series
from ._layered_decomposition import LayeredDecomposition
from ._types import ClustersLike, ColoringLike, CutLike, GraphToolGraph

if TYPE_CHECKING:
    from graph_tool import PropertyMap


def to_property_map(
    g: GraphToolGraph, result: ClustersLike | LayeredDecomposition | ColoringLike | CutLike
) -> PropertyMap:
    """Turn a result into the property map that graph-tool draws and saves.

    The library answers a graph-tool graph with sets and dicts, as it does a NetworkX graph. This
    writes such a result into a new property map of `g`.

    Parameters
    ----------
    g : graph_tool.Graph or GraphView
        The graph that the result is for. It is not changed.
    result : clustering, LayeredDecomposition, colouring or cut
        In the form in which this library returns it. A mapping or a Series is read as a
        colouring, a tuple of two as a cut, and any other collection as clusters.

    Returns
    -------
    graph_tool.PropertyMap
        For a clustering, each vertex's cluster, or -1. For a cut, whether each vertex is on
        the second side. For a decomposition, each edge's layer, or -1 for a self-loop. For a
        colouring, each edge's colour, or -1 if it has none: as ints, floats or strings if all
        are, and as Python objects otherwise. What a view hides gets -1 too; in a map of bools or
        strings, which cannot hold that, it gets False or "".

    Examples
    --------
    >>> import graph_tool.generation, nx_introvert as nxi  # doctest: +SKIP
    >>> g = graph_tool.generation.lattice([4, 4])  # doctest: +SKIP
    >>> g.ep.slot = nxi.to_property_map(g, nxi.edge_coloring(g))  # doctest: +SKIP
    """
    if not is_graph_tool_graph(g):
        raise TypeError(f"g must be a graph-tool graph, not {full_name(g)}")
    source = FromGraphTool(g)
    if isinstance(result, LayeredDecomposition):
        return source.edge_map(list(read_layers_of_edges(source, result.edge_layers()).values))
    if isinstance(result, Mapping) or is_series(result):
        return source.edge_map(read_partial_coloring(source, result, missing=-1))
    if isinstance(result, tuple) and len(result) == 2:
        return source.vertex_map(read_cut(source, result))
    return source.vertex_map(read_clusters(source, result))
