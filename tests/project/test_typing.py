"""What a user's type checker sees."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

# It must hold with the stubs of SciPy and pandas, which `make lint` installs, and without them.
OPTIONS = ["--follow-imports=silent", "--ignore-missing-imports"]

SCRIPT = """
from typing import Any, assert_type
import networkx as nx, numpy as np, pandas as pd, nx_introvert as nxi
from numpy.typing import NDArray

G: nx.Graph[int] = nx.path_graph(3)
A = nx.to_scipy_sparse_array(G)
clusters = nxi.introvert_clustering(G, max_diameter=4, seed=1, backend="introvert")
assert_type(clusters, list[set[Any]])
layers = nxi.layered_introvert_decomposition(G, method=nxi.RecursionParameters())
assert_type(layers[0].edges, list[tuple[Any, ...]])
assert_type(layers.edge_layers(), dict[tuple[Any, ...], int])
kept: nxi.LayeredDecomposition = layers
slots = nxi.list_edge_coloring(G, {(0, 1): ["Mon"]}, decomposition=layers, progress=True)
assert_type(nxi.edge_coloring(G, seed=np.random.default_rng()), dict[tuple[Any, ...], int])
value, sides = nxi.locally_balanced_cut(G, weight="w", method="deterministic")
assert_type(sides, tuple[set[Any], set[Any]])
assert_type(nxi.sparse.locally_balanced_cut(A)[1], NDArray[np.bool_])
assert_type(nxi.is_edge_coloring(G, slots, lambda edge: [1]), bool)
assert_type(nxi.cut_balance(G, (value, sides)), float)
nxi.is_layered_introvert_decomposition(G, layers)
table = nxi.EdgeTable(pd.DataFrame(), "a", "b", bipartite=True)
assert_type(nxi.list_edge_coloring(table, "free"), Any)
nxi.locally_balanced_cut(pd.DataFrame(), weight=pd.Series([1]))
nxi.introvert_clustering(G, max_diamter=4)  # call-arg
nxi.introvert_clustering(G, max_diameter="x")  # arg-type
nxi.introvert_clustering(G, method="recursive")  # arg-type
nxi.list_edge_coloring(G, method="mpx")  # call-overload
nxi.sparse.edge_coloring(A, seed="x")  # arg-type
"""


@pytest.mark.slow
def test_right_calls_pass_and_wrong_ones_fail(tmp_path):
    (script := tmp_path / "script.py").write_text(SCRIPT)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", *OPTIONS, str(script)],
        cwd=Path(__file__).parents[2],
        capture_output=True,
        text=True,
    )
    found = re.findall(r"script.py:(\d+): error: .*\[(.*)\]", done.stdout)
    lines = enumerate(SCRIPT.splitlines(), 1)
    assert found == [(str(i), line.split("# ")[1]) for i, line in lines if "#" in line], done.stdout
