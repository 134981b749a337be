"""The one place that asks what type of graph a user has given."""

import networkx as nx
from scipy.sparse import issparse

from ..._types import Foreign
from ..foreign import is_a
from . import advice, matrix
from .graph_tool_graph import GraphToolGraph
from .indexed import Indexed
from .networkx_graph import NetworkXGraph


def read_graph(G: Foreign, *, arcs: bool = False) -> Indexed:
    """With `arcs`, a directed graph is taken too, and each of its arcs is an edge."""
    if not isinstance(G, nx.Graph) and not is_a(G, "graph_tool", "Graph"):
        raise TypeError(advice.not_a_graph(G))
    if G.is_directed() and not arcs:
        raise nx.NetworkXNotImplemented(advice.directed(G))
    return NetworkXGraph(G) if isinstance(G, nx.Graph) else GraphToolGraph(G)


def read_matrix(A: Foreign) -> Indexed:
    if not issparse(A):
        raise TypeError(advice.not_a_matrix(A))
    return matrix.read(A)


def read_graph_or_matrix(G: Foreign, *, arcs: bool = False) -> Indexed:
    return read_matrix(G) if issparse(G) else read_graph(G, arcs=arcs)
