"""Read a graph of any supported type."""

from typing import Any

import networkx as nx
from scipy.sparse import issparse

from . import from_graph_tool, from_networkx, from_scipy
from .indexed import Indexed


def require_graph(G: Any) -> None:
    if not isinstance(G, nx.Graph) and not from_graph_tool.is_graph(G):
        hint = "; for a SciPy matrix use nx_introvert.sparse" if issparse(G) else ""
        raise TypeError(f"G must be a NetworkX or graph-tool graph, not {type(G).__name__}{hint}")


def read_graph(G: Any) -> Indexed:
    require_graph(G)
    return from_networkx.read(G) if isinstance(G, nx.Graph) else from_graph_tool.read(G)


def read_graph_or_matrix(G: Any) -> Indexed:
    return from_scipy.read(G)[0] if issparse(G) else read_graph(G)


def edge_attribute(G: Any, name: Any, default: Any) -> Any:
    """One value for each edge, in the order of `Indexed.edge_keys`."""
    if isinstance(G, nx.Graph):
        return [edge[-1].get(name, default) for edge in G.edges(data=True)]
    return from_graph_tool.edge_property(G, name)
