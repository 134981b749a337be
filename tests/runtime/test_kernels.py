import functools
import random
import shutil

import networkx as nx
import numpy as np
import pytest

import nx_introvert as nxi
from nx_introvert._core.runtime import jit

from ..definitions import max_degree
from ..helpers import MAIN, METHODS, random_lists, random_multigraph, run_python, tight_lists


def attempt(function, *args, **options):
    try:
        return function(*args, **options)
    except nxi.ColoringNotFound as error:
        return error.partial
    except nx.NetworkXException as error:
        return str(error)


@pytest.mark.parametrize("seed", range(12))
def test_compiled_and_interpreted_agree(set_compiled, seed):
    """Also a check on the compiler, which has been wrong."""
    rng = random.Random(seed)
    dense = nx.complete_graph(rng.randint(4, 12)) if seed % 2 else random_multigraph(rng, seed % 4)
    G = nx.disjoint_union(dense, type(dense)(nx.grid_2d_graph(3, rng.randint(2, 20))))
    G.add_edges_from((rng.randrange(len(G)), 0) for _ in range(seed % 3 * 9))
    nx.set_edge_attributes(G, {e: rng.random() for e in G.edges}, "w")
    exactly = random_lists(G, max_degree(G), max_degree(G) + 1)

    def results(compiled):
        set_compiled(compiled)
        run = functools.partial(attempt, seed=seed)
        return [
            *(run(f, G, method=method) for f in MAIN[1:] for method in METHODS),
            *(run(f, G, max_diameter=3 + seed % 2) for f in MAIN[:2]),
            *(run(nxi.list_edge_coloring, G, x) for x in (tight_lists(G), exactly)),
            run(nxi.edge_coloring, G, balanced=True),
            run(nxi.locally_balanced_cut, G, weight="w"),
            run(nx.approximation.one_exchange, nx.Graph(G), weight="w", backend="introvert"),
        ]

    assert results(True) == results(False)


def test_a_small_graph_compiles_nothing(tmp_path):
    run_python(
        """
        import networkx as nx, nx_introvert as nxi
        G = nx.karate_club_graph()
        for f in (nxi.introvert_clustering, nxi.layered_introvert_decomposition,
                  nxi.list_edge_coloring, nxi.locally_balanced_cut, nxi.edge_coloring):
            f(G)
        """,
        NUMBA_CACHE_DIR=str(tmp_path),
    )
    assert not list(tmp_path.iterdir())


def test_a_kernel_that_has_run_long_is_compiled():
    total = jit.kernel(lambda values: values.sum())
    assert (total(np.ones(3)), total.compiled) == (3, None)
    total.seconds_interpreted = jit.PATIENCE_SECONDS + 1
    assert total.worth_compiling(np.ones(3))


def write_kernel(folder, constant):
    (folder / "part.py").write_text(
        "from nx_introvert._core.runtime.jit import helper\n"
        f"@helper\ndef part(): return {constant}\n"
    )
    if not (folder / "whole.py").exists():
        (folder / "whole.py").write_text(
            "from nx_introvert._core.runtime.jit import kernel\nfrom part import part\n"
            "@kernel\ndef whole(values): return part()\n"
        )


CALL = "import numpy, whole; print(whole.whole(numpy.ones(10**5)))"


def test_the_cache_notices_an_edited_helper(tmp_path):
    for constant in (1, 22):
        write_kernel(tmp_path, constant)
        done = run_python(CALL, PYTHONPATH=str(tmp_path), NUMBA_CACHE_DIR=str(tmp_path / "cache"))
        assert done.stdout == f"{constant}\n"
    assert len(list(tmp_path.glob("cache/*/*.nbi"))) == 2


def test_the_cache_notices_swapped_fields_and_an_edited_constant(tmp_path):
    (tmp_path / "whole.py").write_text(
        "from nx_introvert._core.runtime.jit import kernel\nfrom outer import Outer, STEP\n"
        "@kernel\ndef whole(values, outer: Outer): return outer.pair.a + STEP\n"
    )
    (tmp_path / "outer.py").write_text(
        "from typing import NamedTuple\nfrom pair import Pair\nfrom step import STEP\n"
        "class Outer(NamedTuple): pair: Pair\n"
    )
    call = "import numpy, whole, outer; print(whole.whole(numpy.ones(10**5), {}))"
    call = call.format("outer.Outer(outer.Pair(a=1, b=2))")
    for fields, step in ("a: int; b: int", 0), ("b: int; a: int", 0), ("b: int; a: int", 50):
        source = f"from typing import NamedTuple\nclass Pair(NamedTuple): {fields}\n"
        (tmp_path / "pair.py").write_text(source)
        (tmp_path / "step.py").write_text(f"STEP = {step}\n")
        places = {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        assert run_python(call, "-B", **places).stdout == f"{1 + step}\n"


def test_no_writable_cache(tmp_path):
    write_kernel(tmp_path, 5)
    blocked = tmp_path / "__pycache__"
    blocked.touch()  # no folder can be made here, even by root
    places = dict.fromkeys(["NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "HOME"], str(blocked))
    assert run_python(CALL, PYTHONPATH=str(tmp_path), **places).stdout == "5\n"


def truncate(path):
    path.write_bytes(b"")


def scramble(path):
    data = path.read_bytes()
    path.write_bytes(data[:600] + bytes(len(data[600:1600])) + data[1600:])


@pytest.mark.parametrize(("files", "damage"), [("*.nb?", truncate), ("*.nbc", scramble)])
@pytest.mark.slow
def test_a_damaged_cache_is_a_miss_and_heals(tmp_path, files, damage):
    write_kernel(tmp_path, 5)
    places = {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    call = CALL + "; print(len(whole.whole.compiled.stats.cache_hits))"
    run_python(call, **places)
    for path in tmp_path.glob(f"cache/*/{files}"):
        damage(path)
    assert [run_python(call, **places).stdout for _ in range(2)] == ["5\n0\n", "5\n1\n"]


def test_a_cache_that_cannot_be_written(tmp_path):
    pytest.importorskip("resource")
    write_kernel(tmp_path, 5)
    limit = "import resource as r; r.setrlimit(r.RLIMIT_FSIZE, (64, 64)); "
    places = {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    assert run_python(limit + CALL, "-B", **places).stdout == "5\n"


def test_a_zip_without_a_home(tmp_path):
    (source := tmp_path / "source").mkdir()
    write_kernel(source, 5)
    archive = shutil.make_archive(str(tmp_path / "kernels"), "zip", source)
    homes = dict.fromkeys(["XDG_CACHE_HOME", "HOME"], archive)
    assert run_python(CALL, PYTHONPATH=archive, NUMBA_CACHE_DIR="", **homes).stdout == "5\n"
