"""Imports point down only."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

import nx_introvert

SOURCE = Path(nx_introvert.__file__).parent


def imports_in(folder):
    """Each module that a file in the folder imports, with the names that it takes from it."""
    for path in (SOURCE / folder).rglob("*.py"):
        package = ".".join(path.relative_to(SOURCE.parent).parts[:-1])
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield module, [alias.name for alias in node.names]
            elif isinstance(node, ast.Import):
                yield from ((alias.name, []) for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "above"),
    [
        ("", "nx_introvert_backends"),
        ("_distributed", "_jobs"),
        ("_convert", "_jobs _distributed"),
        ("_core", "_jobs _distributed _convert _types networkx"),
        ("_core/coloring/theorems", "search layered solvers"),
        ("_core/coloring/greedy", "theorems search layered solvers"),
        ("_core/coloring/state", "greedy theorems search layered solvers"),
    ],
)
def test_a_folder_imports_nothing_above_it(folder, above):
    modules = {module for module, _ in imports_in(folder) if "_core.cut" not in module}
    assert modules
    assert [module for module in modules if set(module.split(".")) & set(above.split())] == []


def test_no_module_imports_anothers_underscored_name():
    ours = (names for module, names in imports_in("") if module.startswith("nx_introvert"))
    assert [name for names in ours for name in names if name.startswith("_")] == []


def test_one_folder_touches_numba():
    def of_numba(folder):
        return [x for x, _ in imports_in(folder) if x.startswith(("numba", "llvmlite"))]

    assert len(of_numba("")) == len(of_numba("_core/runtime/compiler")) > 0
