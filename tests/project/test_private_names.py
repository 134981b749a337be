"""The private names of other libraries: all are listed, with what losing one does."""

import ast
import re
import tomllib
from importlib.metadata import version
from pathlib import Path

import networkx as nx
import pytest
from packaging.requirements import Requirement

import nx_introvert as nxi

from ..helpers import run_python

ROOT = Path(__file__).parents[2]


def is_private(name):
    return re.fullmatch("_[a-z]\\w*", name or "") is not None


def borrowed_names(sources):
    """The underscored names that the code reads and never defines."""
    used, defined = set(), {"_replace", "_asdict", "_fields"}  # which named tuples make public
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        match node:
            case ast.ImportFrom(level=0, module=str(module)) if "introvert" not in module:
                used |= {alias.name for alias in node.names if is_private(alias.name)}
            case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                defined.add(node.attr)
            case ast.FunctionDef(name=name) | ast.AnnAssign(target=ast.Name(id=name)):
                defined.add(name)
            case ast.Attribute(attr=name) | ast.keyword(arg=name) if is_private(name):
                used.add(name)
            case ast.Constant(value=str(name)) if is_private(name):
                used.add(name)
    return used - defined


def test_the_scan_finds_each_way_to_use_one():
    code = "from a import _b; G._c; getattr(G, '_d'); f(_e=1); self._own = self._own"
    assert borrowed_names([code]) == {"_b", "_c", "_d", "_e"}


def test_each_is_on_the_contributing_page():
    paths = [*ROOT.glob("nx_introvert/**/*.py"), *ROOT.glob("backends/*/*.py")]
    names = borrowed_names(x.read_text("utf-8") for x in paths if x.parent.name != "compiler")
    page = (ROOT / "docs/contributing.rst").read_text("utf-8")
    assert {"_dispatchable", "_adj"} <= names
    assert [name for name in names if f"{name}``" not in page] == []


def test_numba_is_capped_at_the_newest_release_that_is_tested():
    """Its private names are not on the page, as no other release can be installed."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    required = [Requirement(x) for x in project["dependencies"] if x.startswith("numba")]
    (numba,) = (x for x in required if x.marker is None)  # the others hold for one platform
    assert version("numba") in numba.specifier
    assert "0.99" not in numba.specifier


@pytest.mark.parametrize("name", ["_dispatchable", "utils.backends._registered_algorithms"])
def test_a_networkx_without_its_dispatch(name):
    run_python(
        f"""
        import networkx as nx, pytest
        G = nx.path_graph(3)
        del nx.{name}
        import nx_introvert as nxi
        assert nxi.weak_diameter(G, [0, 2]) == nxi.weak_diameter(G, [0, 2], backend="networkx") == 2
        with pytest.raises(ImportError, match="work with NetworkX 3.6 to"):
            nxi.weak_diameter(G, [0, 2], backend="introvert")
        """
    )


def test_a_networkx_without_its_adjacency_dicts():
    G = nx.cycle_graph(6)

    class PublicOnly(nx.Graph):
        _adj = _node = property()  # which cannot be read
        __init__ = object.__init__
        edges, __iter__, __len__ = G.edges, G.__iter__, G.__len__

    assert nxi.edge_coloring(PublicOnly(), seed=0) == nxi.edge_coloring(G, seed=0)
