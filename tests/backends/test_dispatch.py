import copy
import itertools
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import entry_points

import networkx as nx
import pytest

import nx_introvert as nxi
from benchmarks.real_graphs import FOLDER

from ..helpers import BACKENDS, MAIN, REAL, needs_graph_tool, real, run_python


@pytest.mark.parametrize("name", ["graph_tool", "introvert"])
def test_the_metadata_lists_what_is_implemented(name):
    (info,) = entry_points(group="networkx.backend_info", name=name)
    (backend,) = entry_points(group="networkx.backends", name=name)
    offered = {x for x in dir(backend.load()) if x in nx.utils.backends._registered_algorithms}
    assert offered == set(info.load()()["functions"])


def test_networkx_alone_imports_nothing_of_ours():
    done = run_python(
        """
        import sys, networkx as nx
        nx.shortest_path(nx.path_graph(3), 0)
        print(sorted({"nx_introvert", "numba", "graph_tool"} & set(sys.modules)))
        """,
        *("-W", "error"),
        NETWORKX_BACKEND_PRIORITY="graph_tool,introvert",
    )
    assert (done.stdout, done.stderr) == ("[]\n", "")


@pytest.mark.parametrize("error", ["ModuleNotFoundError", "AttributeError"])
def test_a_missing_or_broken_graph_tool(tmp_path, error):
    (tmp_path / "graph_tool.py").write_text(f"raise {error}('the cause')")
    done = run_python(
        """
        import networkx as nx, nx_introvert as nxi
        G = nx.path_graph(9)
        plain = nxi.introvert_clustering(G, seed=1)
        nx.config.backend_priority = ["graph_tool"]
        assert nxi.introvert_clustering(G, seed=1) == plain
        assert nxi.weak_diameter(nx.to_scipy_sparse_array(G), [0, 8]) == 8
        for _ in range(2):
            try:
                nxi.introvert_clustering(G, backend="graph_tool")
            except ImportError as error:
                print(error)
        """,
        PYTHONPATH=str(tmp_path),
    )
    assert done.stdout.count(f"{error}: the cause") == done.stdout.count("apt install") == 2


def test_another_package_may_have_the_same_names():
    run_python(
        """
        import importlib, pickle, networkx as nx

        @nx._dispatchable
        def edge_coloring(G):
            return "theirs"

        import nx_introvert as nxi

        @nx._dispatchable
        def weak_diameter(G):
            return "theirs"

        assert pickle.loads(pickle.dumps(nxi.edge_coloring)) is nxi.edge_coloring
        importlib.reload(nxi.coloring)
        G = nx.path_graph(2)
        nx.config.backend_priority = ["graph_tool", "introvert"]
        assert edge_coloring(G) == weak_diameter(G) == "theirs"
        assert edge_coloring.backends == {"networkx"}
        for ours in nxi.edge_coloring, nxi.coloring.edge_coloring:
            assert ours(G) == ours(G, backend="introvert") == {(0, 1): 0}
        """
    )


def test_a_priority_for_one_function_by_its_short_name():
    run_python(
        """
        import networkx as nx, nx_introvert as nxi, pytest
        from nx_introvert_backends import graph_tool

        calls = []
        graph_tool.backend.prepare = lambda: calls.append(1)

        def is_dispatched(function=nxi.weak_diameter):
            calls.clear()
            function(nx.path_graph(3), [0, 2])
            return bool(calls)

        assert (nxi.edge_coloring.name, nxi.edge_coloring.graphs) == ("edge_coloring", {"G": 0})
        with nx.config(backend_priority={"weak_diameter": ["graph_tool"]}):
            assert is_dispatched()
            assert not is_dispatched(nxi.list_edge_coloring)
        assert not is_dispatched()

        priority = nx.config.backend_priority
        priority.weak_diameter = ["graph_tool"]
        assert is_dispatched()
        priority.nx_introvert_weak_diameter = []
        assert not is_dispatched()
        del priority.nx_introvert_weak_diameter, priority.weak_diameter
        assert not is_dispatched()
        priority[nxi.weak_diameter.name] = ["graph_tool"]
        assert is_dispatched()

        pytest.raises(ValueError, setattr, priority, "weak_diameter", ["no such backend"])
        pytest.raises(AttributeError, setattr, priority, "weak_diametre", [])
        nx._dispatchable(lambda G: "theirs", name="weak_diameter")
        assert not is_dispatched()
        """
    )


@pytest.mark.parametrize("backend", BACKENDS)
class TestEachBackend:
    def test_threads_share_a_graph(self, backend):
        G = nx.path_graph(3)

        def work(_):
            for _ in range(100):
                assert nxi.weak_diameter(G, [0, 2], backend=backend) == 2
                assert nx.approximation.one_exchange(G, backend="introvert")[0] == 2

        interval = sys.getswitchinterval()
        sys.setswitchinterval(1e-5)
        try:
            with ThreadPoolExecutor(4) as pool:
                list(pool.map(work, range(4)))
        finally:
            sys.setswitchinterval(interval)

    @pytest.mark.slow
    def test_one_result_under_every_hash_seed(self, backend):
        code = f"""
            import networkx as nx, nx_introvert as nxi
            nx.config.backend_priority = [{backend!r}]
            big = nx.relabel_nodes(nx.cycle_graph(200), str)
            both_ways = nx.DiGraph(big).to_undirected(as_view=True)
            cycle = nx.cycle_graph("abcdefghijkl")
            for G in cycle, big.subgraph(map(str, range(60))), both_ways:
                print([sorted(C) for C in nxi.introvert_clustering(G, max_diameter=4, seed=1)])
                for method in "random", "deterministic", "recursive":
                    options = dict(method=method, seed=1)
                    layers = nxi.layered_introvert_decomposition(G, **options).edge_layers()
                    colors = nxi.list_edge_coloring(G, lambda e: {{"r", "g", "b"}}, **options)
                    for result in layers, colors:
                        print(sorted((sorted(e), x) for e, x in result.items()))
                    print(sorted(nxi.locally_balanced_cut(G, **options)[1][0]))
        """
        assert len({run_python(code, PYTHONHASHSEED=seed).stdout for seed in "012"}) == 1

    def test_an_attribute_edited_in_place(self, backend):
        G = nx.Graph([(0, 1, {"colors": ["red"]})])
        assert nxi.list_edge_coloring(G, "colors", backend=backend) == {(0, 1): "red"}
        G[0][1]["colors"][0] = "blue"
        assert nxi.list_edge_coloring(G, "colors", backend=backend) == {(0, 1): "blue"}

    def test_a_view_whose_parent_changes(self, backend):
        G = nx.path_graph(5)
        V = G.subgraph([0, 1, 2])
        assert (0, 2) not in nxi.list_edge_coloring(V, backend=backend)
        G.add_edge(0, 2)
        assert (0, 2) in nxi.list_edge_coloring(V, backend=backend)

    def test_the_rest_of_networkx_is_as_before(self, backend):
        def others(G):
            return nx.pagerank(G), nx.greedy_color(G), list(nx.ego_graph(G, 0).edges)

        G = nx.karate_club_graph()
        before = others(G)
        with nx.config(backend_priority=[backend]):
            for function in [*MAIN, nxi.edge_coloring]:
                function(G=G)
            nx.approximation.one_exchange(G)
            assert others(G) == before
        assert "backends" not in G.__networkx_cache__
        for twin in (G.copy(), copy.deepcopy(G), pickle.loads(pickle.dumps(G))):
            assert nx.utils.graphs_equal(G, twin)


@needs_graph_tool
class TestGraphToolSearch:
    @pytest.mark.parametrize("seed", range(2))
    def test_identical_results(self, seed):
        # A test of this backend must never skip, so the public graphs only add to it.
        public = [real(name) for name in REAL if (FOLDER / name).exists()]
        made = [nx.gnm_random_graph(3000, 3300, seed=0), nx.MultiGraph(nx.ladder_graph(900))]
        for G, function in itertools.product(made + public, MAIN):
            assert function(G, seed=seed, backend="graph_tool") == function(G, seed=seed)

    @pytest.mark.parametrize(
        "options", [{}, {"max_diameter": 5}, {"epsilon": 1e-9}, {"method": "deterministic"}]
    )
    @pytest.mark.parametrize("G", [nx.grid_2d_graph(30, 30), nx.Graph(), nx.empty_graph(3)])
    def test_identical_under_other_settings(self, G, options):
        for function in MAIN[:2]:
            ours = function(G, seed=0, **options)
            assert function(G, seed=0, backend="graph_tool", **options) == ours

    @pytest.mark.parametrize("function", [*MAIN, nxi.weak_diameter])
    def test_it_really_runs(self, monkeypatch, function):
        from nx_introvert._core import diameter
        from nx_introvert._core.clustering import head_starts
        from nx_introvert_backends import _bfs

        G = nx.grid_2d_graph(8, 8)
        options = {"nodes": G} if function is nxi.weak_diameter else {"seed": 0}
        expected, calls, search = function(G, **options), [], _bfs.shortest_distance
        assert search.__module__.startswith("graph_tool")
        monkeypatch.setattr(
            _bfs, "shortest_distance", lambda *a, **k: calls.append(a) or search(*a, **k)
        )
        monkeypatch.setattr(head_starts, "_race", None)
        monkeypatch.setattr(diameter, "_sweep", None)
        with nx.config(backend_priority=["graph_tool"]):
            assert function(G, **options) == expected
        assert calls
        with pytest.raises(TypeError, match="not callable"):  # the default is back
            function(G, **options)


@pytest.mark.parametrize("backend", [None, *BACKENDS])
def test_an_error_of_another_library_is_not_taken_for_a_missing_implementation(backend):
    class Unsupported(NotImplementedError):
        pass

    def lists(edge):
        raise Unsupported("in the user's own words")

    with pytest.raises(Unsupported, match="own words") as caught:
        nxi.list_edge_coloring(nx.path_graph(3), lists, backend=backend)
    assert caught.value.__context__ is None
