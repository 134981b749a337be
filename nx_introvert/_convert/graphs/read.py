"""Read a graph by the class for its type, or refuse it."""

import networkx as nx
import numpy as np

from ..._types import EdgeTableLike
from ..tables.frames import column_names, end_columns, is_lazy_frame, is_table
from ..values.foreign import full_name, is_a, is_graph_tool_graph, is_sparse
from .graph_tool_graph import FromGraphTool
from .matrix import FromMatrix, read_sparse
from .named import Named
from .networkx_graph import FromNetworkX
from .table import FromTable

_HOW_TO_CONVERT = 'see "Converting other input" in the manual'
_FOR_A_MODEL = "for a model of dimod use nx_introvert.dimod.IntrovertSampler"


def read_graph(G: object, *, arcs: bool = False) -> Named:
    """Read a graph or a table. `arcs` allows a directed graph, in which each arc is an edge."""
    is_directed = (isinstance(G, nx.Graph) or is_graph_tool_graph(G)) and G.is_directed()
    if is_directed and not arcs:
        raise nx.NetworkXNotImplemented(
            "not implemented for directed graphs. NetworkX's to_undirected() merges two opposite "
            f"arcs into one edge; to keep both, or for graph-tool, {_HOW_TO_CONVERT}"
        )
    if isinstance(G, nx.Graph):
        return FromNetworkX(G)
    if is_graph_tool_graph(G):
        return FromGraphTool(G)
    if isinstance(G, EdgeTableLike):
        return FromTable(G._ends())
    if is_table(G) and {"source", "target"} <= set(column_names(G)):
        return FromTable(end_columns(G, "source", "target", bipartite=False))
    raise TypeError(
        f"G must be a NetworkX or graph-tool graph or a table of edges, not {full_name(G)}; "
        + _hint(G)
    )


def _hint(G: object) -> str:
    if is_a(G, "dimod", "BinaryQuadraticModel"):
        return _FOR_A_MODEL
    if is_sparse(G):
        return "for a SciPy matrix use nx_introvert.sparse, or nx.from_scipy_sparse_array"
    if is_table(G):
        return "name the columns of its ends with nxi.EdgeTable, or call them 'source' and 'target'"
    if is_lazy_frame(G):
        return "collect a lazy frame first, or for Dask use the functions of nx_introvert.dask"
    return _HOW_TO_CONVERT


def read_matrix(A: object, *, weight: object = None) -> FromMatrix:
    """Read a solver's matrix. Values that look like counts warn, unless `weight` asks for them."""
    if not is_sparse(A):
        hint = "graphs and tables go to the functions of nx_introvert itself"
        if isinstance(A, np.ndarray):
            hint = "convert it with `scipy.sparse.csr_array(A)`"
        if is_a(A, "dimod", "BinaryQuadraticModel"):
            hint = _FOR_A_MODEL
        raise TypeError(f"A must be a SciPy sparse array or matrix, not {full_name(A)}; {hint}")
    matrix = read_sparse(A)
    if weight is None or weight is False:
        matrix.warn_if_counts()
    return matrix


def read_graph_or_matrix(G: object, *, arcs: bool = False) -> Named | FromMatrix:
    """Read the input of a check or a drawing."""
    return read_sparse(G) if is_sparse(G) else read_graph(G, arcs=arcs)
