"""Tables of edges beside the way through NetworkX, from the frame to a colour for each row."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import scipy.sparse

import nx_introvert as nxi

from . import large_graphs
from .measure import Row, at_least, figure, ms, once, require, side_by_side


def _frame(A: scipy.sparse.csr_array) -> pd.DataFrame:
    """The edges in a random order, with string ids."""
    ends = np.transpose(scipy.sparse.triu(A).nonzero())
    names = np.array([f"Node {v}" for v in range(A.shape[0])], object)
    return pd.DataFrame(
        names[np.random.default_rng(0).permutation(ends)], columns=["source", "target"]
    )


def _through_networkx(frame: pd.DataFrame) -> dict[Any, int]:
    """A multigraph, since a simple graph would lose any repeated row."""
    return nxi.edge_coloring(nx.from_pandas_edgelist(frame, create_using=nx.MultiGraph), seed=1)


def beside_networkx() -> Iterator[Row]:
    yield (
        "graph",
        "library",
        "ours, ms",
        "through NetworkX, ms",
        "times as fast",
        "bytes per row",
        "at 4M rows",
    )
    for family, make in [
        ("grid", lambda m: large_graphs.grid(m // 2)),
        ("regular", lambda m: large_graphs.cycles(m // 10, 10)),
    ]:
        frame, large = _frame(make(10**6)), _frame(make(4 * 10**6))
        nxi.edge_coloring(frame, seed=1)  # compiles
        peer = once(partial(_through_networkx, frame)).seconds
        for library, convert in [
            ("pandas", lambda x: x),
            ("Polars", pl.from_pandas),
            ("Arrow", pa.Table.from_pandas),
        ]:
            table = convert(frame)
            (run,) = side_by_side(partial(nxi.edge_coloring, table, seed=1), repeats=3)
            require(nxi.is_edge_coloring(table, run.result), "a table's colouring")
            larger = once(partial(nxi.edge_coloring, convert(large), seed=1))
            memory = (figure("{:.0f}", 1e6 * x.megabytes / len(x.result)) for x in (run, larger))
            ratio = at_least(peer / run.seconds, target=20)
            yield family, library, ms(run.seconds), ms(peer), ratio, *memory


def with_lists() -> Iterator[Row]:
    yield "library", "column of lists", "ms"
    frame = _frame(large_graphs.grid(500_000))
    slots = np.argsort(np.random.default_rng(0).random((len(frame), 8)))[:, :7]
    frame["free"] = np.array([f"slot {i}" for i in range(8)], object)[slots].tolist()
    arrow = pa.Table.from_pandas(frame)
    for library, kind, table in [
        ("pandas", "Python's", frame),
        ("pandas", "Arrow's", arrow.to_pandas(types_mapper=pd.ArrowDtype)),
        ("Polars", "its own", pl.from_arrow(arrow)),
        ("Arrow", "its own", arrow),
    ]:
        (run,) = side_by_side(partial(nxi.list_edge_coloring, table, "free", seed=1), repeats=2)
        require(nxi.is_edge_coloring(table, run.result, "free"), "a table's colouring")
        yield library, kind, ms(run.seconds)
