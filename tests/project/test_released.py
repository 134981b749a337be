"""Programs and pickles made for earlier releases keep working. Their files only ever grow."""

import inspect
import pickle
import pkgutil
import re
from pathlib import Path

import dask.dataframe as dd
import networkx as nx
import pandas as pd
import pytest
import tblib.pickling_support

import nx_introvert as nxi
import nx_introvert.dask as nxd

from .. import definitions as d
from ..helpers import run_python

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("line", (DATA / "released_signatures.txt").read_text().splitlines())
def test_names_and_signatures(line):
    name, _, parameters = line.partition("(")
    found = pkgutil.resolve_name(name)
    if not parameters:
        return
    old = inspect.signature(eval(f"lambda {parameters[:-1]}: None")).parameters
    new = inspect.signature(found).parameters
    positional = [p.name for p in old.values() if p.kind == p.POSITIONAL_OR_KEYWORD]
    assert list(new)[: len(positional)] == positional
    assert all((new[x].kind, new[x].default) == (old[x].kind, old[x].default) for x in old)
    assert all(new[x].default is not new[x].empty for x in new.keys() - old.keys())


def test_pickles():
    stored = pickle.loads((DATA / "released_objects.pickle").read_bytes())
    G, layers = nx.karate_club_graph(), stored["layers"]
    assert d.layered(G, layers)
    assert stored["layer"].edges == layers[0].edges
    assert stored["trace"] == layers.trace
    assert [call.badness for call in stored["trace"]] == [57, 25, 7, 6]
    assert stored["parameters"] == nxi.RecursionParameters(base_badness=4)
    assert isinstance(stored["not_found"], nxi.ColoringNotFound)
    assert (len(stored["not_found"].partial), len(stored["not_found"].uncolored)) == (2, 1)
    assert isinstance(stored["stall"], nx.NetworkXAlgorithmError)
    A = nx.to_scipy_sparse_array(G)
    assert nxi.is_layered_introvert_decomposition(A, stored["matrix_layers"])
    assert stored["matrix_layers"].edge_layers().shape == (78,)


@pytest.mark.parametrize("release", ["5722a1b", "eb75755", "c48df0f"])
def test_errors_that_were_pickled_with_their_context(release):
    """They were stored with `distributed` imported, and without their tracebacks."""
    stored = pickle.loads((DATA / f"errors_{release}.pickle").read_bytes())
    errors = {name: pickle.loads(data) for name, data in stored.items()}
    assert "left" in str(errors["beta"])
    assert isinstance(errors["stall"], nx.NetworkXAlgorithmError)
    assert isinstance(errors["overloaded"], nx.NetworkXUnfeasible)
    assert isinstance(errors["no such node"], ValueError)
    assert str(errors["no such node"]) == "node 7 is not in the graph"
    assert len(errors["not found"].partial) == 4
    if release != "5722a1b":
        assert isinstance(errors["odd cycle"], nxi.ColoringImpossible)
        assert errors["odd cycle"].edges == list(nx.cycle_graph(5).edges)
        assert errors["matrix"].edges.shape == (5, 2)


def test_a_retired_name_may_be_the_first_that_a_process_imports():
    run_python(
        f"""
        import pathlib, pickle
        stored = pickle.loads(pathlib.Path({str(DATA / "errors_eb75755.pickle")!r}).read_bytes())
        assert isinstance(pickle.loads(stored["no such node"]), ValueError)
        """
    )


def no_side():
    edges = dd.from_dict({"source": [0, 1], "target": [1, 2]}, npartitions=1)
    nxd.cut_balance(edges, dd.from_dict({"node": [0, 1], "side": [True, False]}, npartitions=1))


EXPANDER, CYCLE = nx.random_regular_graph(20, 60, seed=0), nx.cycle_graph(5)


@pytest.mark.parametrize(
    "call",
    [
        lambda: nxi.list_edge_coloring(CYCLE, 2),
        lambda: nxi.list_edge_coloring(CYCLE, 2, fallback=False),
        lambda: nxi.list_edge_coloring(CYCLE, 3, capacity=1, backend="introvert"),
        lambda: nxi.edge_coloring(CYCLE, num_colors=1),
        lambda: nxi.sparse.edge_coloring(nx.to_scipy_sparse_array(CYCLE), num_colors=2),
        lambda: nxi.introvert_clustering(EXPANDER, beta=0.1, max_diameter=1),
        lambda: nxi.layered_introvert_decomposition(EXPANDER, max_diameter=1),
        lambda: nxi.trim_clusters(CYCLE, [{7}]),
        lambda: nxi.locally_balanced_cut(
            EXPANDER, decomposition=nxi.layered_introvert_decomposition(nx.path_graph("ab"))
        ),
        no_side,
    ],
)
def test_a_public_error_carries_nothing_private(call):
    with pytest.raises((nx.NetworkXException, ValueError)) as caught:
        call()
    chain = [caught.value]
    for error in chain:
        chain += filter(None, [error.__context__, error.__cause__])
        error.__traceback__ = None
    tblib.pickling_support.install(*chain)  # as `distributed` does
    modules = re.findall(rb"nx_introvert[\w.]*", pickle.dumps(caught.value, protocol=0))
    assert set(modules) <= {b"nx_introvert._errors"}


def test_the_pickles_of_version_0_3():
    stored = pickle.loads((DATA / "objects_0.3.0.pickle").read_bytes())
    G = nx.path_graph(4)
    assert stored["given layers"] == nxi.LayeredDecomposition.from_clusters(
        G, [[{0, 1}, {2, 3}], [], [{1, 2}]]
    )
    assert stored["clusters"] == list(stored["given layers"].iter_clusters())
    assert d.layered(nx.cycle_graph(200), stored["local layers"])
    assert stored["local layers"].rounds > 0
    assert not nxi.is_edge_coloring(G, dict(zip(G.edges, "aba")), limits=[stored["limit"]])
    assert nxi.is_edge_coloring(G, dict(zip(G.edges, "abc")), limits=[stored["limit"]])
    assert "Limit(1" in str(stored["over a limit"])
    assert isinstance(stored["over a limit"], nxi.ColoringImpossible)
    assert len(stored["over a limit"].edges) == 2
    assert stored["sampler"].sample_qubo({(0, 0): -1}).first.energy == -1


def test_the_pickles_of_version_0_4():
    stored = pickle.loads((DATA / "objects_0.4.0.pickle").read_bytes())
    G = nx.path_graph(5)
    assert d.layered(G, stored["layers"])
    assert stored["layer"].edges == stored["layers"][0].edges
    assert nxi.is_edge_coloring(G, dict(zip(G.edges, [0, 2, 1, 2])), limits=[stored["limit"]])
    assert not nxi.is_edge_coloring(G, dict(zip(G.edges, [0, 1, 2, 1])), limits=[stored["limit"]])
    assert len(set(nxi.edge_coloring(G, limits=[stored["distance two"]]).values())) == 3
    assert isinstance(stored["too few"], nxi.ColoringImpossible)
    assert len(stored["too few"].edges) == 3


def test_a_table_opens_under_the_name_that_it_had_in_version_0_3():
    table = nxi.EdgeTable(pd.DataFrame({"a": [1, 1], "b": [1, 2]}), "a", "b", bipartite=True)
    stored = pickle.dumps(table, protocol=0).replace(b"nx_introvert._edge_table", b"nx_introvert")
    assert vars(table).keys() == {"_frame", "_source", "_target", "_bipartite"}
    assert nxi.edge_coloring(pickle.loads(stored)).nunique() == 2
