"""NumPy's default int has 32 bits on some platforms, such as Windows before NumPy 2."""

import ast
from pathlib import Path

import pytest

import nx_introvert

SOURCE = Path(nx_introvert.__file__).parent

#: The functions that fall back on the default int, and the place of `dtype` among their arguments.
DTYPE_PLACE = {"full": 2, "arange": 3, "cumsum": 2}


def lines_without_a_dtype(code):
    for call in ast.walk(ast.parse(code)):
        if isinstance(call, ast.Call) and getattr(call.func, "attr", None) in DTYPE_PLACE:
            by_name = any(keyword.arg in ("dtype", "out") for keyword in call.keywords)
            if not by_name and len(call.args) <= DTYPE_PLACE[call.func.attr]:
                yield call.lineno


@pytest.mark.parametrize("code", ["np.full(n, -1)", "np.arange(1, n)", "sizes.cumsum()"])
def test_the_scan_finds_a_default_int(code):
    assert list(lines_without_a_dtype(code)) == [1]


def test_no_array_has_the_default_int():
    paths = [*SOURCE.rglob("*.py"), *SOURCE.parent.glob("backends/*/*.py")]
    found = [
        f"{path}:{line}"
        for path in paths
        for line in lines_without_a_dtype(path.read_text("utf-8"))
    ]
    assert found == []
