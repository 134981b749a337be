"""Imports point down only."""

import ast
from importlib.util import resolve_name
from itertools import takewhile
from operator import eq
from pathlib import Path

import networkx as nx
import pytest

import nx_introvert

SOURCE = Path(nx_introvert.__file__).parent


def imports_of(path):
    """Each module that the file imports, in any place, with the names that it takes from it."""
    package = ".".join(path.relative_to(SOURCE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield module, [alias.name for alias in node.names]
        elif isinstance(node, ast.Import):
            yield from ((alias.name, []) for alias in node.names)


def imports_in(folder):
    for path in (SOURCE / folder).rglob("*.py"):
        yield from imports_of(path)


def circles():
    """Among the files and folders that lie side by side. A circle of files is one of those too."""
    uses = nx.DiGraph()
    for path in SOURCE.rglob("*.py"):
        own = path.relative_to(SOURCE.parent).with_suffix("").parts
        for module, names in imports_of(path):
            for name in names or [""]:
                used = tuple(module.split("."))
                folder = SOURCE.parent.joinpath(*used)
                if folder.is_dir():
                    is_module = (folder / f"{name}.py").exists() or (folder / name).is_dir()
                    used += (name if name and is_module else "__init__",)
                depth = sum(takewhile(bool, map(eq, own, used)))
                if 0 < depth < min(len(own), len(used)):
                    uses.add_edge(own[: depth + 1], used[: depth + 1])
    return [sorted(part[-1] for part in circle) for circle in nx.simple_cycles(uses)]


def test_no_imports_go_in_a_circle():
    assert circles() == []


def test_a_circle_is_found_even_if_it_exists_only_for_types(tmp_path, monkeypatch):
    monkeypatch.setitem(globals(), "SOURCE", tmp_path / "package")
    (SOURCE / "folder").mkdir(parents=True)
    (SOURCE / "folder/one.py").write_text("from ..names import Name")
    (SOURCE / "folder/other.py").write_text("")
    (SOURCE / "names.py").write_text("if TYPE_CHECKING:\n    from .folder import other")
    assert circles() == [["folder", "names"]]


@pytest.mark.parametrize(
    ("folder", "above"),
    [
        ("", "nx_introvert_backends"),
        ("_distributed", "_jobs"),
        ("_convert", "_jobs _distributed"),
        ("_core", "_jobs _distributed _convert _types networkx"),
        ("_core/coloring/theorems", "search reverse_walk ladder"),
        ("_core/coloring/greedy", "theorems search reverse_walk ladder"),
        ("_core/coloring/state", "greedy theorems search reverse_walk ladder"),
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
