"""The private names of Numba and NetworkX: all are listed, with what losing one does."""

import ast
import re
from pathlib import Path

import networkx as nx
import pytest

import nx_introvert as nxi

from ..helpers import run_python

ROOT = Path(__file__).parents[2]


def is_private(name):
    return re.fullmatch("_[a-z]\\w*", name or "") is not None


def borrowed_names(sources):
    """The underscored names that the code reads and never defines, and all from numba.core."""
    used, defined = set(), {"_replace", "_asdict", "_fields"}  # which named tuples make public
    for node in (node for source in sources for node in ast.walk(ast.parse(source))):
        match node:
            case ast.ImportFrom(module=str(module)) if module.startswith("numba.core"):
                used |= {alias.name for alias in node.names}
            case ast.ImportFrom(level=0, module=str(module)) if "introvert" not in module:
                used |= {alias.name for alias in node.names if is_private(alias.name)}
            case ast.Attribute(value=ast.Name(id="self"), ctx=ast.Store()):
                defined.add(node.attr)
            case ast.FunctionDef(name=name) | ast.AnnAssign(target=ast.Name(id=name)):
                defined.add(name)
            case ast.Attribute(value=ast.Name(id="context"), attr=name) if name != "run":
                used.add(name)
            case ast.Attribute(attr=name) | ast.keyword(arg=name) if is_private(name):
                used.add(name)
            case ast.Constant(value=str(name)) if is_private(name):
                used.add(name)
    return used - defined


def test_the_scan_finds_each_way_to_use_one():
    code = "from numba.core.a import b; G._c; getattr(G, '_d'); f(_e=1); self._own = self._own"
    assert borrowed_names([code]) == {"b", "_c", "_d", "_e"}


def test_each_is_on_the_contributing_page():
    paths = [*ROOT.glob("nx_introvert/**/*.py"), *ROOT.glob("backends/*/*.py")]
    names = borrowed_names(path.read_text("utf-8") for path in paths)
    page = (ROOT / "docs/contributing.rst").read_text("utf-8")
    assert {"_nrt", "_adj", "FunctionCache"} <= names
    assert [name for name in names if f"{name}``" not in page] == []


MEASURE_A_LARGE_GRAPH = """
import networkx as nx, nx_introvert as nxi
assert nxi.weak_diameter(nx.path_graph(3), [0, 2]) == 2
try:
    print(nxi.weak_diameter(nx.path_graph(9000), [0, 8999]))
except ImportError as error:
    print(error)
"""
# Numba itself still needs the name, so it is hidden only from us.
HIDE_A_NAME = """
import builtins
real_import = builtins.__import__
def hiding(name, globals=None, locals=None, fromlist=(), level=0):
    if fromlist and {!r} in fromlist and globals["__name__"].startswith("nx_introvert"):
        raise ImportError(name)
    return real_import(name, globals, locals, fromlist, level)
builtins.__import__ = hiding
"""


@pytest.mark.parametrize("name", ["FunctionCache", "dumps"])
def test_a_numba_without_its_cache(tmp_path, name):
    code = HIDE_A_NAME.format(name) + MEASURE_A_LARGE_GRAPH
    assert run_python(code, NUMBA_CACHE_DIR=str(tmp_path)).stdout == "8999\n"
    assert not list(tmp_path.glob("*/*.nbc"))


@pytest.mark.parametrize(
    "removal",
    [
        "from numba.core import cpu\n"
        "del next(x for x in cpu.CPUTargetOptions.__mro__ if '_nrt' in vars(x))._nrt",
        "from numba.core import base; del base.BaseContext.get_python_api",
    ],
    ids=["_nrt", "get_python_api"],
)
def test_a_numba_without_what_the_kernels_need(tmp_path, removal):
    done = run_python(removal + MEASURE_A_LARGE_GRAPH, NUMBA_CACHE_DIR=str(tmp_path))
    assert "it works with Numba 0.61 to" in done.stdout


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
