"""What to say of a graph that cannot be read.

Each `quoted` line keeps every edge, parallel ones too, and what each edge carries: a number as its
"weight", a collection as its "lists", and a dict as its attributes. Composing with an empty graph
keeps the nodes that have no edge. Where the input can be read in several ways, each gets its line.
The tests run every line.
"""

from collections.abc import Collection, Iterable, Mapping, Sized
from typing import Any

import numpy as np

from ..._core.graph import Array
from ..tables.frames import as_frame, column_names, is_table, lazy_frame_advice
from ..values.foreign import full_name, is_a, is_collection, is_frame, is_sparse
from .matrix_advice import are_counts, as_counts

_AS_FRAME = "if it holds a table with a row for each edge, convert it with `pd.DataFrame(G)`"


def not_a_graph(G: object) -> str:
    message = f"G must be a NetworkX or graph-tool graph or a table of edges, not {full_name(G)}"
    return "; ".join([message, *_readings(G)])


def _readings(G: Any) -> list[str]:
    lazy = lazy_frame_advice(G, "G")
    if lazy is not None:
        return [lazy]
    if is_sparse(G):
        return ["for a SciPy matrix use nx_introvert.sparse"]
    if is_a(G, "igraph", "Graph"):
        return ["convert it with `G.to_networkx()`"]
    if full_name(G).startswith("rustworkx.") and hasattr(G, "weighted_edge_list"):
        return [f"convert it with `{_from_rustworkx(G)}`"]
    if is_table(G):
        return _from_table(G)
    if isinstance(G, np.ndarray) and G.ndim == 2:
        return _from_dense(G)
    if is_a(G, "pyarrow", "RecordBatch"):
        return ["convert it with `pa.Table.from_batches([G])`"]
    if _holds_records(G) or (_holds_columns(G) and {"source", "target"} <= set(G)):
        return [_AS_FRAME]
    if isinstance(G, Mapping):
        reading = f"convert it with `{_from_mapping(G)}`"
        return [reading, _AS_FRAME] if _holds_columns(G) else [reading]
    return _from_rows(G) if is_collection(G) else []


def _holds_records(G: object) -> bool:
    return isinstance(G, list | tuple) and bool(G) and all(isinstance(row, Mapping) for row in G)


def _holds_columns(G: object) -> bool:
    """Whether it maps names to lists of one length, which never mention those names."""
    if not isinstance(G, Mapping) or len(G) < 2 or set(map(type, G)) != {str}:
        return False
    if not all(isinstance(column, list | np.ndarray) for column in G.values()):
        return False
    texts = {x for column in G.values() for x in column if isinstance(x, str)}
    return len(set(map(len, G.values()))) == 1 and texts.isdisjoint(G)


def _attribute_for(value: object) -> str:
    return "lists" if is_collection(value) else "weight"


def _data(values: Iterable[object]) -> str:
    """Code for an edge's attributes, from its value `x`, which is one of the `values`."""
    sample = next((value for value in values if value is not None), None)
    if isinstance(sample, Mapping):
        return "x or {}"
    return f"{{}} if x is None else {{{_attribute_for(sample)!r}: x}}"


def _from_rustworkx(G: Any) -> str:
    kind = "MultiDiGraph" if hasattr(G, "in_degree") else "MultiGraph"
    edges = f"nx.{kind}([(u, v, {_data(G.edges())}) for u, v, x in G.weighted_edge_list()])"
    return f"nx.compose(nx.empty_graph(G.node_indices(), nx.{kind}), {edges})"


def _from_mapping(G: Mapping[object, Any]) -> str:
    has_pairs = all(isinstance(key, tuple) and len(key) in (2, 3) for key in G)
    # A grid's nodes are pairs too, but then so are their neighbours, which are keys as well.
    has_keys_as_neighbors = any(is_collection(x) and _holds_a_key(x, G) for x in G.values())
    if G and has_pairs and not has_keys_as_neighbors:  # from each edge to its data
        return f"nx.MultiGraph([(*edge[:2], {_data(G.values())}) for edge, x in G.items()])"
    if all(isinstance(row, Mapping) for row in G.values()):  # G[u][v] is an edge's data
        data = _data(x for row in G.values() for x in row.values())
        edges = f"nx.Graph([(u, v, {data}) for u in G for v, x in G[u].items()])"
        return f"nx.compose(nx.empty_graph(G), {edges})"
    # Each node has a list of neighbours, in which a repeat is a parallel edge.
    has_repeats = any(isinstance(row, list) and len(set(row)) < len(row) for row in G.values())
    if not has_repeats:
        return "nx.Graph(G)"
    if all(u in G.get(v, ()) for u in G for v in G[u]):  # each edge is listed at both its ends
        return "nx.MultiGraph(G)"
    return "nx.MultiGraph([(u, v) for u in G for v in G[u]])"


def _holds_a_key(values: Iterable[object], G: Mapping[object, object]) -> bool:
    first = next(iter(values), None)
    return isinstance(first, tuple) and first in G


def _from_rows(G: Iterable[object]) -> list[str]:
    # An iterator must not be used up here, so its edges are taken to have weights.
    rows = [row for row in G if isinstance(row, Sized)] if isinstance(G, Collection) else []
    longest = max(rows, key=len, default=())
    extras = list(longest)[2:] if is_collection(longest) else []
    if extras and isinstance(extras[-1], Mapping):
        line = "nx.MultiGraph(list(G))"
    else:
        names = _distinct([_attribute_for(value) for value in extras] or ["weight"])
        line = f"nx.MultiGraph([(u, v, dict(zip({names}, rest))) for u, v, *rest in G])"
    readings = [f"if it holds edges, convert it with `{line}`"]

    is_grid = bool(rows) and all(type(row) is list and len(row) == len(longest) for row in rows)
    if is_grid and not any(map(is_collection, extras)) and are_counts(np.array(rows)):
        readings.append(as_counts("scipy.sparse.csr_array(np.array(G))"))
    return readings


def _distinct(names: list[str]) -> list[str]:
    return [name if names.index(name) == i else f"{name} {i}" for i, name in enumerate(names)]


def _from_dense(G: Array) -> list[str]:
    readings = []
    is_square = G.shape[0] == G.shape[1]
    if is_square:
        line = f"nx.from_numpy_array(G, create_using=nx.{_kind_of(G)})"
        readings.append(f"if it is an adjacency matrix, convert it with `{line}`")
    if G.shape[1] in (2, 3):
        edges = "[(u, v, dict(zip(['weight'], rest))) for u, v, *rest in G.tolist()]"
        readings.append(f"if each row is an edge, convert it with `nx.MultiGraph({edges})`")
    if _may_be_counts(G):
        readings.append(as_counts("scipy.sparse.csr_array(G)"))
    return readings


def _kind_of(adjacency: Array) -> str:
    return "Graph" if np.array_equal(adjacency, adjacency.T) else "DiGraph"


def _may_be_counts(cells: Array) -> bool:
    """A square of 0 and 1 with an empty diagonal is surely an adjacency matrix."""
    if cells.dtype == np.bool_:
        cells = cells.astype(np.int8)
    is_square = cells.shape[0] == cells.shape[1]
    if not are_counts(cells):
        return False
    return not is_square or cells.max(initial=0) > 1 or bool(cells.diagonal().any())


def _from_table(G: Any) -> list[str]:
    names = column_names(G)
    if is_frame(G) and {"source", "target"} <= {*names, *G.index.names}:
        return ["the ends of its edges are in its index, so pass `G.reset_index()`"]
    if len(names) < 2:
        return [f"its columns are {names}, but an edge has two ends"]
    if is_frame(G) and list(G.index) == names:
        line = f"nx.from_pandas_adjacency(G, create_using=nx.{_kind_of(G.to_numpy())})"
        reading = f"if it is an adjacency matrix, convert it with `{line}`"
    else:
        reading = (
            f"it has no columns 'source' and 'target', but {names}. If each row is an edge, name "
            f"its ends, as in `nxi.EdgeTable(G, {names[0]!r}, {names[1]!r})`, with bipartite=True "
            "if they are different things"
        )
    return [reading, *_table_as_counts(G)]


def _table_as_counts(G: Any) -> list[str]:
    """The rows' labels may be in pandas' index, or in a first column of names."""
    first, *others = columns = list(as_frame(G).iter_columns())
    has_label_column = not first.dtype.is_numeric()
    counted = others if has_label_column else columns
    if not all(column.dtype.is_numeric() for column in counted):
        return []
    cells = np.column_stack([column.fill_null(0).to_numpy() for column in counted])
    if not _may_be_counts(cells):
        return []
    if not is_frame(G):
        names = [column.name for column in counted]
        matrix = f"np.nan_to_num(np.column_stack([G[name] for name in {names}]))"
        return [as_counts(f"scipy.sparse.csr_array({matrix})")]
    labelled = f"G.set_index({first.name!r})" if has_label_column else "G"
    rows = f"{labelled}.fillna(0).stack().pipe(lambda n: n.index.repeat(n.astype(int)))"
    return [
        "if it counts the edges between its rows and its columns, pass "
        f"`nxi.EdgeTable({rows}.to_frame(index=False, name=['source', 'target']), bipartite=True)`"
    ]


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
