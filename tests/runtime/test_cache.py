"""The cache on disk: it is found wherever it can be read, and whatever goes wrong is a miss."""

import shutil

import pytest

from nx_introvert._core.runtime import cache

from ..helpers import run_python

#: Prints the kernel's result, and how many kernels were compiled.
CALL = """
import logging, numpy, whole
from nx_introvert._core.runtime import jit, notice
jit.forced, compiled = True, []
notice.compilation_begins = lambda name, quietly: compiled.append(name)
print(whole.whole(numpy.ones(1), whole.Outer(whole.Pair(a=1, b=2))), len(compiled))
"""
WHOLE = """
from typing import NamedTuple
from nx_introvert._core.runtime.jit import kernel
from part import STEP, Pair, part
class Outer(NamedTuple): pair: Pair
@kernel
def whole(values, outer): return part() + outer.pair.a + STEP
"""
PART = """
from typing import NamedTuple
from nx_introvert._core.runtime.jit import helper
STEP = {step}
class Pair(NamedTuple): {fields}
@helper
def part(): return {result}
"""


def write_kernel(folder, *, result=0, step=0, fields="a: int; b: int"):
    (folder / "whole.py").write_text(WHOLE)
    (folder / "part.py").write_text(PART.format(result=result, step=step, fields=fields))


def call(folder, before="", **places):
    places = {"PYTHONPATH": str(folder), "NUMBA_CACHE_DIR": str(folder / "cache")} | places
    return tuple(map(int, run_python(before + CALL, "-B", **places).stdout.split()))


@pytest.mark.slow
def test_an_edited_helper_constant_or_tuple_is_a_miss(tmp_path):
    write_kernel(tmp_path)
    assert [call(tmp_path), call(tmp_path)] == [(1, 1), (1, 0)]
    for edit, result in ({"result": 7}, 8), ({"step": 50}, 51), ({"fields": "b: int; a: int"}, 1):
        write_kernel(tmp_path, **edit)
        assert call(tmp_path) == (result, 1)


@pytest.mark.slow
def test_code_for_another_processor_is_a_miss_and_is_kept(tmp_path):
    write_kernel(tmp_path)
    processors = [{}, {"NUMBA_CPU_NAME": "generic"}] * 2
    assert [call(tmp_path, **x) for x in processors] == [(1, 1), (1, 1), (1, 0), (1, 0)]


@pytest.mark.parametrize("damage", [lambda _: b"", lambda data: data[:40] + b"?" + data[41:]])
def test_a_damaged_file_is_a_miss_and_heals(tmp_path, monkeypatch, damage):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    code = bytes(100)
    assert not cache.holds("name")
    cache.write("name", "platform", code)
    assert cache.holds("name")
    (path,) = tmp_path.glob("*/name/*")
    path.write_bytes(damage(path.read_bytes()))
    assert cache.read("name", "platform") is None
    cache.write("name", "platform", code)
    assert cache.read("name", "platform") == code


def test_a_folder_that_cannot_be_written_is_read_and_the_next_is_written(tmp_path, monkeypatch):
    shipped, own = tmp_path / "shipped", tmp_path / "own"
    monkeypatch.setattr(cache, "folders", lambda: [shipped, own])
    cache.write("old", "platform", b"old")
    (path,) = shipped.glob("old/*")
    (plain := tmp_path / "plain").touch()
    assert path.stat().st_mode == plain.stat().st_mode  # so another user can read it

    monkeypatch.setattr(cache.os, "access", lambda folder, _: folder != shipped)  # even for root
    cache.write("new", "platform", b"new")
    assert [cache.read(name, "platform") for name in ("old", "new")] == [b"old", b"new"]
    assert [x.name for x in own.iterdir()] == ["new"]


def test_no_folder_for_the_cache(tmp_path):
    write_kernel(tmp_path)
    (tmp_path / "cache").touch()  # no folder can be made here, even by root
    assert call(tmp_path) == (1, 1)


def test_a_full_disk(tmp_path):
    pytest.importorskip("resource")
    write_kernel(tmp_path)
    limit = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (64, 64))"
    assert call(tmp_path, limit) == (1, 1)
    assert not list(tmp_path.glob("cache/*/*"))


def test_a_kernel_in_a_zip(tmp_path):
    (source := tmp_path / "source").mkdir()
    write_kernel(source)
    archive = shutil.make_archive(str(tmp_path / "kernels"), "zip", source)
    assert call(tmp_path, PYTHONPATH=archive) == (1, 1)
