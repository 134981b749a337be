"""Programs and pickles made for earlier releases keep working. Their files only ever grow."""

import inspect
import pickle
import pkgutil
from pathlib import Path

import networkx as nx
import pytest

import nx_introvert as nxi

from .. import definitions as d

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("line", (DATA / "released_signatures.txt").read_text().splitlines())
def test_names_and_signatures(line):
    name, _, parameters = line.partition("(")
    found = pkgutil.resolve_name(name)
    if not parameters:
        return
    old = inspect.signature(eval(f"lambda {parameters[:-1]}: None")).parameters
    new = inspect.signature(found).parameters
    positional = [p.name for p in old.values() if p.kind != p.KEYWORD_ONLY]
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
