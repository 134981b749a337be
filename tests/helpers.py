"""Inputs that several test modules use."""

import os
import random
import re
import subprocess
import sys
import textwrap

import networkx as nx
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from hypothesis import strategies as st

import nx_introvert as nxi
from benchmarks import real_graphs, schedules

from .definitions import max_degree

METHODS = ["random", "deterministic", "recursive"]
MAIN = [
    nxi.introvert_clustering,
    nxi.layered_introvert_decomposition,
    nxi.list_edge_coloring,
    nxi.locally_balanced_cut,
]

needs_graph_tool = pytest.mark.graph_tool
BACKENDS = ["networkx", "introvert", pytest.param("graph_tool", marks=needs_graph_tool)]
LIBRARIES = {"pandas": pd.DataFrame, "Polars": pl.DataFrame, "Arrow": pa.table}
REAL = list(real_graphs.READERS)


def real(name):
    if not (real_graphs.FOLDER / name).exists():
        pytest.skip("a public graph is absent; see NX_INTROVERT_GRAPHS")
    return real_graphs.load(name)


def schedule(name):
    if name not in schedules.names():
        pytest.skip("a public schedule is absent; see NX_INTROVERT_SCHEDULES")
    return schedules.load(name)


def random_lists(G, size, pool, seed=0):
    rng = random.Random(seed)
    return {e: rng.sample(range(pool), size) for e in G.edges}


def tight_lists(G, seed=0):
    return random_lists(G, max_degree(G) + 1, max_degree(G) + 2, seed)


def random_multigraph(rng, bipartite):
    n = rng.randint(2, 9)
    split = rng.randint(1, n - 1)
    G = nx.MultiGraph()
    for _ in range(rng.randint(1, 24)):
        across = rng.randrange(split), rng.randrange(split, n)
        G.add_edge(*(across if bipartite else rng.sample(range(n), 2)))
    return G


@st.composite
def graphs(draw, kinds=(nx.Graph, nx.MultiGraph)):
    """Small graphs with unsortable nodes, self-loops and isolated nodes."""
    names = draw(st.permutations([*range(8), "a", "b", (0, 1), frozenset({2}), 2.5, b"x"]))
    nodes = names[: draw(st.integers(0, len(names)))]
    G = draw(st.sampled_from(kinds))()
    G.add_nodes_from(nodes)
    if nodes:
        node = st.sampled_from(nodes)
        G.add_edges_from(
            draw(st.lists(st.tuples(node, node), min_size=len(nodes) // 2, max_size=40))
        )
    return G


def as_list(coloring):
    """The colours in a dict or in any library's column, with None for a null."""
    if isinstance(coloring, pd.Series):
        return [None if is_null else x for x, is_null in zip(coloring.tolist(), coloring.isna())]
    if isinstance(coloring, dict):
        return list(coloring.values())
    return coloring.to_list() if isinstance(coloring, pl.Series) else coloring.to_pylist()


def advice(error, function, *args, **options):
    """The lines of code that an error suggests."""
    with pytest.raises(error) as caught:
        function(*args, **options)
    lines = re.findall("`(.*?)`", str(caught.value))
    assert lines, caught.value
    return lines


def run_python(code, *flags, **environment):
    done = subprocess.run(
        [sys.executable, *flags, "-c", textwrap.dedent(code)],
        env=os.environ | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done
