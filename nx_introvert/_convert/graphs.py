"""The one place that asks what type of graph a user has given."""

import networkx as nx
from scipy.sparse import issparse

from .._types import Foreign
from . import matrix
from .graph_tool_graph import GraphToolGraph, is_a
from .indexed import Indexed
from .networkx_graph import NetworkXGraph


def read_graph(G: Foreign) -> Indexed:
    if not isinstance(G, nx.Graph) and not is_a(G, "Graph"):
        hint = "; for a SciPy matrix use nx_introvert.sparse" if issparse(G) else ""
        raise TypeError(f"G must be a NetworkX or graph-tool graph, not {type(G).__name__}{hint}")
    if G.is_directed():
        view = "graph_tool.GraphView(g, directed=False)"
        advice = "G.to_undirected()" if isinstance(G, nx.Graph) else view
        raise nx.NetworkXNotImplemented(f"not implemented for directed graphs; pass {advice}")
    return NetworkXGraph(G) if isinstance(G, nx.Graph) else GraphToolGraph(G)


def read_matrix(A: Foreign) -> Indexed:
    if not issparse(A):
        raise TypeError(
            f"A must be a SciPy sparse array or matrix, not {type(A).__name__}; convert it with "
            "scipy.sparse.csr_array, or pass a graph to the functions of nx_introvert itself"
        )
    return matrix.read(A)


def read_graph_or_matrix(G: Foreign) -> Indexed:
    return read_matrix(G) if issparse(G) else read_graph(G)
