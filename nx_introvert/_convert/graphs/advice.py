"""What to say of a graph that cannot be read. A test runs each `quoted` line."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy.sparse import csr_array, issparse

from ..._core.graph import Array
from ..foreign import full_name, is_a, is_collection, is_frame

if TYPE_CHECKING:
    import pandas as pd


def not_a_graph(G: object) -> str:
    message = f"G must be a NetworkX or graph-tool graph, not {full_name(G)}"
    if issparse(G):
        return f"{message}; for a SciPy matrix use nx_introvert.sparse"
    how = _conversion(G)
    return message if how is None else f"{message}; {how}"


def _conversion(G: object) -> str | None:
    if is_a(G, "igraph", "Graph"):
        return "convert it with `G.to_networkx()`"
    if full_name(G).startswith("rustworkx.") and hasattr(G, "edge_list"):
        kind = "MultiDiGraph" if hasattr(G, "in_degree") else "MultiGraph"
        edges = f"nx.{kind}(list(G.edge_list()))"
        return f"convert it with `nx.compose(nx.empty_graph(G.node_indices(), nx.{kind}), {edges})`"
    if is_frame(G):
        return _from_frame(G)
    if isinstance(G, np.ndarray) and G.ndim == 2:
        return _from_dense(G)
    if isinstance(G, dict):
        return "convert it with `nx.Graph(G)`"
    if is_collection(G):
        return "if it holds edges, convert it with `nx.MultiGraph([tuple(e)[:2] for e in G])`"
    return None


def _from_frame(G: pd.DataFrame) -> str | None:
    if len(G.columns) < 2:
        return None
    if list(G.index) == list(G.columns):
        kind = _kind_of(G.to_numpy())
        return f"convert it with `nx.from_pandas_adjacency(G, create_using=nx.{kind})`"
    ends = ["source", "target"] if {"source", "target"} <= set(G.columns) else list(G.columns)
    return (
        "if each row is an edge, convert it with `nx.from_pandas_edgelist(G, "
        f"{ends[0]!r}, {ends[1]!r}, create_using=nx.MultiGraph)`"
    )


def _kind_of(dense: Array) -> str:
    return "Graph" if np.array_equal(dense != 0, dense.T != 0) else "DiGraph"


def _from_dense(G: Array) -> str:
    readings = []
    if G.shape[0] == G.shape[1]:
        line = f"nx.from_numpy_array(G, create_using=nx.{_kind_of(G)})"
        readings.append(f"if it is an adjacency matrix, convert it with `{line}`")
    if G.shape[1] in (2, 3):
        line = "nx.MultiGraph(G[:, :2].tolist())"
        readings.append(f"if each row is an edge, convert it with `{line}`")
    return "; ".join(readings) or _counts("scipy.sparse.csr_array(G)")


def _counts(matrix: str) -> str:
    return (
        "if it counts the edges between its rows and its columns, colour the graph "
        f"`nx.bipartite.from_biadjacency_matrix({matrix}.astype(int), nx.MultiGraph)`"
    )


def not_a_matrix(A: object) -> str:
    message = f"A must be a SciPy sparse array or matrix, not {full_name(A)}"
    shape: tuple[int, ...] = getattr(A, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1]:
        return f"{message}; convert it with `scipy.sparse.csr_array(A)`"
    return f"{message}; graphs go to the functions of nx_introvert itself"


def not_square(A: csr_array) -> str:
    message = f"A must be square, but its shape is {A.shape}"
    if len(A.shape) != 2:
        return message
    values = A.tocsr().data
    blocks = "for one edge at each nonzero, pass `scipy.sparse.bmat([[None, A], [A.T, None]])`"
    whole = values.dtype.kind in "iuf" and not np.modf(values)[0].any()
    if whole and values.min(initial=0) >= 0 and values.max(initial=0) > 1:
        return f"{message}; {_counts('A')}, which keeps all {int(values.sum()):,}"
    return f"{message}; {blocks}"


def not_symmetric(A: csr_array) -> str:
    pattern = A.astype(np.bool_)
    rows, columns = (pattern > pattern.T).nonzero()
    i, j = int(rows[0]), int(columns[0])
    cancels = (A + A.T).count_nonzero() < (pattern + pattern.T).nnz
    merged = "(A != 0) + (A != 0).T" if cancels else "A + A.T"
    return (
        f"A must be symmetric, but A[{i}, {j}] = {A[i, j]} and A[{j}, {i}] = 0. To merge "
        f"opposite entries into one edge, pass `{merged}`. "
        "To colour each entry, where a node takes part in one at a time, use the graph "
        "`nx.from_scipy_sparse_array(A, create_using=nx.DiGraph)`; where a node can send and "
        "receive at once, pass `scipy.sparse.bmat([[None, A], [A.T, None]])`"
    )


def directed_networkx() -> str:
    both = "nx.compose(nx.empty_graph(G, nx.MultiGraph), nx.MultiGraph(list(G.edges(data=True))))"
    return _directed(both=both, merged="G.to_undirected()")


def directed_graph_tool() -> str:
    merged = (
        "graph_tool.GraphView(g, directed=False, efilt=lambda e: e.source() <= e.target() "
        "or not g.edge(e.target(), e.source()))"
    )
    return _directed(both="graph_tool.GraphView(g, directed=False)", merged=merged)


def _directed(*, both: str, merged: str) -> str:
    return (
        "not implemented for directed graphs. To keep both of two opposite arcs, as parallel "
        f"edges, pass `{both}`. To merge them into one edge, with the data of one, pass `{merged}`"
    )
