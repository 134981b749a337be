"""What every function promises, on a table: judged on the multigraph that has the same rows."""

import copy
import datetime
import pickle
import random
from fractions import Fraction

import matplotlib.pyplot as plt
import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import BACKENDS, LIBRARIES, MAIN, METHODS, as_list, run_python

ENDS = ["source", "target"]
IDS = {
    "ints": lambda v: 2**40 * v - 7,
    "strings": lambda v: f"node {v}",
    "categories": lambda v: f"node {v}",
    "dates": lambda v: datetime.date(2027, 1, 1 + v),
}


def as_categories(frame):
    if isinstance(frame, pd.DataFrame):
        return frame.astype(dict.fromkeys(ENDS, "category"))
    if isinstance(frame, pl.DataFrame):
        return frame.cast(dict.fromkeys(ENDS, pl.String)).cast(dict.fromkeys(ENDS, pl.Categorical))
    for i, name in enumerate(ENDS):
        frame = frame.set_column(i, name, frame[name].cast(pa.string()).dictionary_encode())
    return frame


def multigraph(rows):
    """It lists its nodes as the rows mention them. Its edges are keyed by their rows."""
    G = nx.MultiGraph()
    G.add_edges_from((u, v, row) for row, (u, v) in enumerate(rows))
    return G, [(u, v, row) for row, (u, v) in enumerate(rows)]


node = st.integers(0, 9)


@pytest.mark.filterwarnings("ignore:a cut ignores the weights of self-loops")
@pytest.mark.parametrize("ids", IDS)
@pytest.mark.parametrize("library", LIBRARIES)
@settings(max_examples=6)
@given(st.lists(st.tuples(node, node), max_size=30), st.sampled_from(METHODS), st.integers(0, 99))
def test_every_function_and_check(library, ids, pairs, method, seed):
    rng, rows = random.Random(seed), [(IDS[ids](u), IDS[ids](v)) for u, v in pairs]
    G, keys = multigraph(rows)
    size = 3 * d.max_degree(G) // 2
    lists = {e: rng.sample(range(size + 2), size) for e in keys}
    weights = [rng.randint(-3, 9) for _ in rows]
    nx.set_edge_attributes(G, dict(zip(keys, weights)), "w")
    data = {name: [row[i] for row in rows] for i, name in enumerate(ENDS)}
    frame = LIBRARIES[library](data | {"free": list(lists.values()), "w": weights})
    if ids == "categories":
        frame = as_categories(frame)
    if library == "pandas":  # shuffled, and repeated
        frame.index = [rng.randrange(len(rows)) for _ in rows]
    before, options = copy.deepcopy(frame), {"method": method, "seed": seed}

    for slots, allowed in [
        (nxi.list_edge_coloring(frame, "free", **options), lists),
        (nxi.edge_coloring(frame, seed=seed), dict.fromkeys(keys, range(size))),
    ]:
        assert type(slots) is type(frame["w"])
        assert library != "pandas" or slots.index.equals(frame.index)
        assert d.proper(dict(zip(keys, as_list(slots), strict=True)), allowed)
        assert nxi.is_edge_coloring(frame, slots, allowed)
        assert as_list(nxi.list_edge_coloring(frame, allowed, initial=slots)) == as_list(slots)

    layers = nxi.layered_introvert_decomposition(frame, **options)
    assert pickle.loads(pickle.dumps(layers)) == layers
    assert list(layers.edge_layers()) == [e for e in keys if e[0] != e[1]]
    assert nxi.is_layered_introvert_decomposition(frame, layers)
    same = nxi.layered_introvert_decomposition(G, **options)
    assert d.layered(G, same)
    assert [layer.clusters for layer in layers] == [layer.clusters for layer in same]

    value, sides = nxi.locally_balanced_cut(frame, weight="w", decomposition=layers, seed=seed)
    assert value == nx.cut_size(G, *sides, weight="w")
    assert d.balance(G, sides, "w") >= d.HALF
    assert nxi.is_locally_balanced_cut(frame, sides, 0.5, weight="w")
    _, sides = nxi.locally_balanced_cut(frame, **options)
    assert nxi.cut_balance(frame, sides) == float(d.balance(G, sides)) >= float(Fraction(1, 5))

    clusters = nxi.introvert_clustering(frame, max_size=4, seed=seed)
    assert d.introvert(d.proper_edges(G), clusters)
    assert nxi.is_introvert_clustering(frame, clusters, max_size=4)
    assert nxi.cluster_diameters(frame, clusters) == [d.weak_diameter(G, C) for C in clusters]
    parts = nxi.low_diameter_clustering(frame, 0.5, seed=seed)
    assert parts == nxi.low_diameter_clustering(G, 0.5, seed=seed)
    assert nxi.trim_clusters(frame, parts) == nxi.trim_clusters(G, parts)
    assert nxi.weak_diameter(frame, G) == d.weak_diameter(G, G)
    assert frame.equals(before)


CYCLE = {"a": list("pqrs"), "b": list("qrsp")}


@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
def test_each_check_rejects_a_wrong_answer(make):
    table = nxi.EdgeTable(make(CYCLE | {"good": [0, 1, 0, 1], "bad": [0, 1, 1, 0]}), "a", "b")
    assert nxi.is_edge_coloring(table, "good")
    assert not nxi.is_edge_coloring(table, "bad")
    assert not nxi.is_edge_coloring(table, "good", [1, 2])
    assert not nxi.is_introvert_clustering(table, [{"p"}])
    assert nxi.is_layered_introvert_decomposition(table, "good")
    assert not nxi.is_layered_introvert_decomposition(table, [[{"p", "q"}]])
    assert not nxi.is_locally_balanced_cut(table, (set("pq"), set("rs")), 0.6)


@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
def test_each_drawing(make):
    table = nxi.EdgeTable(make(CYCLE), "a", "b")
    for draw, result in [
        (nxi.draw_edge_coloring, nxi.edge_coloring(table)),
        (nxi.draw_clustering, nxi.introvert_clustering(table)),
        (nxi.draw_cut, nxi.locally_balanced_cut(table)),
        (nxi.draw_decomposition, nxi.layered_introvert_decomposition(table)),
    ]:
        draw(table, result)
        lines = [x for ax in plt.gcf().axes for x in ax.collections if hasattr(x, "get_segments")]
        assert sum(len(x.get_segments()) for x in lines) % 4 == 0 < len(lines)
        plt.close("all")


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
def test_each_backend(make, backend):
    frame = make(dict(zip(ENDS, CYCLE.values())))
    for G in frame, nxi.EdgeTable(frame):
        for function in MAIN:
            assert str(function(G, seed=0, backend=backend)) == str(function(G, seed=0))


def test_a_graph_loads_no_library_of_tables_and_polars_needs_no_other():
    run_python(
        """
        import sys, networkx as nx, nx_introvert as nxi
        nxi.list_edge_coloring(nx.path_graph(3), [1, 2], initial={(0, 1): 1})
        assert not {"narwhals", "pandas", "polars", "pyarrow", "pycryptosat"} & set(sys.modules)

        sys.modules.update(pandas=None, pyarrow=None)
        import polars as pl
        frame = pl.DataFrame({"source": ["a"], "target": ["b"], "free": [["x"]]})
        assert nxi.list_edge_coloring(frame, "free").to_list() == ["x"]
        """
    )
