"""Read a graph by the class for its type."""

import networkx as nx

from ..foreign import is_graph_tool_graph, is_sparse
from . import advice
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
    raise TypeError(advice.not_a_graph(G))


def read_matrix(A: object) -> FromMatrix:
    if not is_sparse(A):
        raise TypeError(advice.not_a_matrix(A))
    return read_sparse(A)


def read_graph_or_matrix(G: object, *, arcs: bool = False) -> Named | FromMatrix:
    return read_matrix(G) if is_sparse(G) else read_graph(G, arcs=arcs)
