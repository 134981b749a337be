"""NetworkX's own tests of the functions that the backends take."""

import json

import pytest

from nx_introvert_backends.info import SEARCHES_FROM_EVERY_NODE

from ..helpers import needs_graph_tool, run_python

pytestmark = pytest.mark.slow

DISTANCES = "networkx.algorithms.tests.test_distance_measures"
SEARCHES = [
    DISTANCES,
    "networkx.algorithms.tests.test_wiener",
    "networkx.algorithms.shortest_paths.tests.test_generic",
    "networkx.algorithms.shortest_paths.tests.test_unweighted",
    "networkx.algorithms.centrality.tests.test_betweenness_centrality",
    "networkx.algorithms.centrality.tests.test_closeness_centrality",
    "networkx.algorithms.centrality.tests.test_harmonic_centrality",
]

# A call counts only if it reached `witness`, and so was not handed back to NetworkX.
SCRIPT = """
    import collections, importlib, json, sys, traceback, pytest

    import scipy.sparse

    # NetworkX's harness imports this name, which the oldest SciPy that we allow lacks.
    vars(scipy.sparse).setdefault("sparray", scipy.sparse.spmatrix)
    module_name, name = {witness!r}.rsplit(".", 1)
    module = importlib.import_module(module_name)
    original, calls = getattr(module, name), collections.Counter()

    def counted(*args, **kwargs):
        calls[next(x.name for x in traceback.extract_stack()[::-1] if x.name in {names!r})] += 1
        return original(*args, **kwargs)

    setattr(module, name, counted)
    options = ["-q", "-p", "no:cacheprovider", "-c", {empty!r}, "--pyargs"]
    failed = pytest.main(options + {modules!r})
    print(json.dumps(calls))
    sys.exit(failed)
"""


@pytest.fixture
def calls_in_suite(tmp_path):
    def run(backend, modules, *, witness):
        empty = tmp_path / "pytest.ini"  # as our own settings do not suit NetworkX's tests
        empty.write_text("[pytest]")
        names = [*SEARCHES_FROM_EVERY_NODE, "louvain_communities"]
        script = SCRIPT.format(witness=witness, empty=str(empty), modules=modules, names=names)
        done = run_python(script, NETWORKX_TEST_BACKEND=backend, NETWORKX_FALLBACK_TO_NX="True")
        print(done.stdout)
        return json.loads(done.stdout.splitlines()[-1])

    return run


@needs_graph_tool
def test_on_the_graph_tool_backend(calls_in_suite):
    witness = "nx_introvert_backends._conversion.directed_graph"
    calls = calls_in_suite("graph_tool", SEARCHES, witness=witness)
    assert calls.keys() == SEARCHES_FROM_EVERY_NODE.keys()


def test_on_the_introvert_backend(calls_in_suite):
    witness = "nx_introvert._core.diameter.compiled_sweep"
    assert calls_in_suite("introvert", [DISTANCES], witness=witness).keys() == {"diameter"}


def test_louvain_on_the_introvert_backend(calls_in_suite):
    modules = ["networkx.algorithms.community.tests.test_louvain"]
    witness = "nx_introvert._core.clustering.extending.communities"
    assert calls_in_suite("introvert", modules, witness=witness)["louvain_communities"] > 10
