"""Read a graph by the class for its type."""

import networkx as nx

from ..tables.frames import column_names, is_table
from ..values.foreign import is_graph_tool_graph, is_sparse
from . import advice, matrix_advice
from .edge_table import EdgeTable, FromTable
from .graph_tool_graph import FromGraphTool
from .matrix import FromMatrix, read_sparse
from .named import Named
from .networkx_graph import FromNetworkX


def read_graph(G: object, *, arcs: bool = False) -> Named:
    """With `arcs`, a directed graph is taken too, and each of its arcs is an edge."""
    if isinstance(G, nx.Graph):
        if G.is_directed() and not arcs:
            raise nx.NetworkXNotImplemented(advice.directed_networkx())
        return FromNetworkX(G)
    if is_graph_tool_graph(G):
        if G.is_directed() and not arcs:
            raise nx.NetworkXNotImplemented(advice.directed_graph_tool())
        return FromGraphTool(G)
    if isinstance(G, EdgeTable):
        return FromTable(G)
    if is_table(G) and {"source", "target"} <= set(column_names(G)):
        return FromTable(EdgeTable(G))
    raise TypeError(advice.not_a_graph(G))


def read_matrix(A: object, *, weight: object = None) -> FromMatrix:
    """For a solver. Values that look like counts warn, unless `weight` asks for them."""
    if not is_sparse(A):
        raise TypeError(matrix_advice.not_a_matrix(A))
    matrix = read_sparse(A)
    if weight is None or weight is False:
        matrix.warn_if_counts()
    return matrix


def read_graph_or_matrix(G: object, *, arcs: bool = False) -> Named | FromMatrix:
    """For a check or a drawing, which need not repeat the solver's warning."""
    return read_sparse(G) if is_sparse(G) else read_graph(G, arcs=arcs)
