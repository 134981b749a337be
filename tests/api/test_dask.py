"""The Dask face: on a cluster of worker processes, and for small cases on the local scheduler."""

import logging
import os
import re
import signal

import dask
import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from dask.callbacks import Callback
from distributed import Client, LocalCluster

import nx_introvert as nxi
import nx_introvert.dask as nxd
from benchmarks import large_graphs
from nx_introvert._core.graph import Graph
from nx_introvert._core.runtime.randomness import uniform
from nx_introvert._distributed import coloring, frames, palettes, settling, steps, tasks
from nx_introvert._distributed.bidding import sure_gains

from .. import definitions as d
from ..helpers import real, run_python

ENDS = ["source", "target"]


def shuffled(A):
    order = np.random.default_rng(0).permutation(A.shape[0])
    return sp.csr_array(A[order][:, order])


GRAPHS = {
    "grid": lambda: large_graphs.matrix_of(nx.grid_2d_graph(200, 8)),
    "roads": lambda: large_graphs.matrix_of(real("cal.cedge")),
    "small world": lambda: large_graphs.matrix_of(
        nx.connected_watts_strogatz_graph(900, 8, 0.1, seed=0)
    ),
    "shuffled grid": lambda: shuffled(large_graphs.matrix_of(nx.grid_2d_graph(30, 30))),
}


@pytest.fixture(autouse=True)
def keep_lists():
    with dask.config.set({"dataframe.convert-string": False}):
        yield


@pytest.fixture(scope="module")
def cluster():
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    quiet = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local, **quiet) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    with Client(cluster) as client:
        yield client


def frame(rows, partitions=3, **columns):
    table = pd.DataFrame(np.array(rows, np.int64).reshape(-1, 2), columns=ENDS).assign(**columns)
    return dd.from_pandas(table, npartitions=partitions, sort=False)


def edges_of(A, partitions, seed=0):
    """In a random order and orientation, each with its place in the order of `sparse`."""
    rows, rng = (
        np.transpose(sp.triu(A, format="csr").sorted_indices().nonzero()),
        np.random.default_rng(seed),
    )
    order = rng.permutation(len(rows))
    return frame(rng.permuted(rows[order], axis=1), partitions, place=order)


def in_order(result, by, name):
    return result.compute().sort_values(by)[name].to_numpy()


def assert_as_on_one_machine(A, edges, seed):
    labels = in_order(nxd.introvert_clustering(edges, seed=seed), "node", "cluster")
    assert np.array_equal(labels, nxi.sparse.introvert_clustering(A, seed=seed))
    layers, expected = (
        nxd.layered_introvert_decomposition(edges, seed=seed),
        nxi.sparse.layered_introvert_decomposition(A, seed=seed),
    )
    table = layers.compute().sort_values("place")
    assert np.array_equal(table.layer, expected.edge_layers())
    for i, own in table.groupby("layer"):
        assert np.array_equal(own.cluster, expected[i].clusters[own.source])
    assert nxd.is_layered_introvert_decomposition(layers)


def assert_applications(A, edges, seed, refine=False):
    delta = int(np.diff(A.indptr).max())
    colored = nxd.list_edge_coloring(edges, delta + 2, seed=seed)
    assert nxi.is_edge_coloring(A, in_order(colored, "place", "color"), delta + 2)
    assert nxd.is_edge_coloring(colored, delta + 2)
    value, sides = nxd.locally_balanced_cut(edges, refine=refine, seed=seed)
    side = in_order(sides, "node", "side")
    assert value == side @ (A @ ~side)
    assert nxd.cut_balance(edges, sides) == nxi.cut_balance(A, side) >= (0.5 if refine else 0.2)


@pytest.mark.parametrize(
    ("name", "partitions", "seed"),
    [
        ("grid", 1, 0),
        pytest.param("grid", 7, 1, marks=pytest.mark.slow),
        ("small world", 7, 0),
        ("shuffled grid", 3, 1),
        pytest.param("roads", 7, 1, marks=pytest.mark.slow),
    ],
)
def test_any_partitions_and_order(name, partitions, seed):
    A = GRAPHS[name]()
    with dask.config.set(scheduler="sync"):
        assert_as_on_one_machine(A, edges_of(A, partitions, seed), seed)
        assert_applications(A, edges_of(A, partitions, seed), seed, refine=bool(seed))


@pytest.mark.filterwarnings("ignore:Port .* is already in use")
@pytest.mark.slow
def test_on_worker_processes_and_when_one_is_killed(client, monkeypatch):
    """Only messages from one block to few others go directly here, and the rest by the shuffle."""
    monkeypatch.setattr(steps, "DIRECT_MESSAGES_PER_BLOCK", 2)
    A = GRAPHS["small world"]()
    edges = edges_of(A, 3)
    assert_as_on_one_machine(A, edges, 2)
    expected = nxd.list_edge_coloring(edges, seed=3).compute()

    supersteps, victim = [], min(client.run(os.getpid).values())

    def count(size):
        supersteps.append(size)
        if len(supersteps) == 5:
            os.kill(victim, signal.SIGKILL)

    monkeypatch.setattr(steps, "count_superstep", count)
    pd.testing.assert_frame_equal(nxd.list_edge_coloring(edges, seed=3).compute(), expected)
    assert victim not in client.run(os.getpid).values()


@pytest.mark.filterwarnings("ignore:Port .* is already in use")
@pytest.mark.slow
def test_a_frame_whose_order_is_lost_with_a_worker(client):
    A = GRAPHS["small world"]()
    edges = edges_of(A, 4).map_partitions(lambda part: part.sample(frac=1))
    results = [
        nxd.list_edge_coloring(edges, seed=0),
        nxd.layered_introvert_decomposition(edges, seed=0),
        nxd.introvert_clustering(edges, seed=0),
        nxd.locally_balanced_cut(edges, seed=0)[1],
    ]
    assert nxi.is_edge_coloring(A, in_order(results[0], "place", "color"))
    for pid in client.run(os.getpid).values():
        os.kill(pid, signal.SIGKILL)
    for result in results:
        with pytest.raises(ValueError, match="edges gave other rows, or the same in another order"):
            result.compute()


@pytest.mark.slow
def test_tasks_grow_as_the_blocks_do():
    A = large_graphs.cycles(1200, 5)
    counts = []
    for partitions in 10, 30:
        ran = []
        with dask.config.set(scheduler="sync"), Callback(pretask=lambda *_, x=ran: x.append(1)):
            colored = nxd.list_edge_coloring(edges_of(A, partitions), 15, seed=0)
        assert nxi.is_edge_coloring(A, in_order(colored, "place", "color"), 15)
        counts.append(len(ran))
    assert counts[1] < 4.5 * counts[0]  # a task for each message would make it 9 times


def test_the_masks_of_hubs_pass_between_the_groups(monkeypatch):
    monkeypatch.setattr(coloring, "finish", lambda _, __, ___, done, *____, seed: (done, 0))
    A = large_graphs.matrix_of(nx.barabasi_albert_graph(1500, 6, seed=1))
    delta = int(np.diff(A.indptr).max())
    assert delta > 128
    with dask.config.set(scheduler="sync"):
        colored = nxd.list_edge_coloring(edges_of(A, 6), 2 * delta, seed=0)
    assert nxi.is_edge_coloring(A, in_order(colored, "place", "color"), 2 * delta)


@pytest.mark.parametrize("epsilon", [0.001, 0.1])
def test_a_giant_cluster_meets_the_guarantee_however_early_it_stops(monkeypatch, epsilon):
    monkeypatch.setattr(settling, "SETTLED_SHARE", 1)
    edges = edges_of(large_graphs.cycles(1500, 4), 4)
    with dask.config.set(scheduler="sync"):
        balance = nxd.cut_balance(edges, nxd.locally_balanced_cut(edges, epsilon, seed=0))
    assert 0.25 - epsilon <= balance < 0.5


def test_bidders_that_move_together_make_the_cut_larger():
    rng = np.random.default_rng(0)
    A = large_graphs.cycles(60, 3)
    graph, nodes, moved = Graph(A.indptr, A.indices), np.arange(60, dtype=np.int32), 0
    for _ in range(200):
        side = rng.choice(np.array([-1, 1], np.int8), 60, p=[0.1, 0.9])
        bid = rng.integers(0, 4, 60, dtype=np.int8)
        winners = nodes[(bid > 0) & (sure_gains(graph, nodes, side, bid) > 0)]
        after = side.copy()
        after[winners] *= -1
        assert (side @ A @ side - after @ A @ after) / 4 >= len(winners)
        moved += len(winners)
    assert moved > 1000


@pytest.mark.parametrize("column", ["source", "color", "free"])
def test_a_partition_is_compared_at_each_use(column):
    edges = frame([(0, 1), (2, 3)], 1, color=["a", "b"], free=[[1], [2, 3]])
    with dask.config.set(scheduler="sync"):
        parts = frames.hold(edges, "edges", [*ENDS, "color"], lists="free").parts
        (held,) = tasks.compute(parts)
        held[column] = held[column].to_numpy()[::-1]
        with pytest.raises(ValueError, match="in another order"):
            tasks.compute(parts)


def multigraph(table):
    G = nx.MultiGraph()
    keys = [(u, v, G.add_edge(u, v)) for u, v in zip(table.source, table.target)]
    return G, keys


ODD = [(0, 2**62), (2**62, 0), (5, 5), (7, 7), (7, 7), (7, 0)]
ODD += [(2**40, 2**32 * leaf) for leaf in range(150)] + [(i, i + 1) for i in range(10, 90)]


@pytest.mark.parametrize("rows", [ODD, [], [(3, 3)]], ids=["odd", "empty", "loop"])
def test_loops_repeats_hubs_gaps_and_empty_partitions(rows):
    edges = frame([(-1, -1)] * 90 + rows, 4, note="kept").query("source >= 0")
    edges = edges.rename(columns={"source": "a", "target": "b"})
    names = {"source": "a", "target": "b"}
    table = nxd.list_edge_coloring(edges, seed=0, **names).compute()
    assert (list(table), table[["a", "b"]].to_numpy().tolist()) == (
        ["a", "b", "note", "color"],
        [list(x) for x in rows],
    )
    G, keys = multigraph(table.rename(columns={"a": "source", "b": "target"}))
    assert d.proper(dict(zip(keys, table.color)))
    layers = nxd.layered_introvert_decomposition(edges, seed=0, **names)
    assert nxd.is_layered_introvert_decomposition(layers, **names)
    assert nxi.is_layered_introvert_decomposition(G, dict(zip(keys, layers.compute().layer)))
    clusters = nxd.introvert_clustering(edges, seed=0, **names).compute()
    assert sorted(clusters.node) == sorted(G)
    assert nxi.is_introvert_clustering(G, dict(zip(clusters.node, clusters.cluster)), beta=0.5)
    cut = nxd.locally_balanced_cut(edges, refine=True, seed=0, **names)
    assert nxd.cut_balance(edges, cut, **names) >= 0.5


@pytest.mark.parametrize("scale", [1, -(2**40)])
def test_a_column_of_lists(tmp_path, scale):
    G, rng = nx.circulant_graph(400, [1, 2]), np.random.default_rng(0)
    rows = [*G.edges, (0, 1), (9, 9)]
    lists = [(scale * rng.permutation(9)[:7]).tolist() for _ in rows]
    lists[5] = [3 * scale]
    frame(rows, 5, free=lists).compute().to_parquet(tmp_path / "edges.parquet", row_group_size=200)
    with dask.config.set({"dataframe.convert-string": True}):
        edges = dd.read_parquet(tmp_path / "edges.parquet", split_row_groups=True)
        colored = nxd.list_edge_coloring(edges, "free", seed=0)
        assert nxd.is_edge_coloring(colored, "free")
    _, keys = multigraph(table := colored.compute())
    assert d.proper(dict(zip(keys, table.color)), dict(zip(keys, lists)))


@pytest.mark.parametrize("partitions", [1, 6])
@pytest.mark.parametrize("lists", [range(10, 19), "free"])
def test_lists_of_2_delta_less_1_succeed_without_first_fit(monkeypatch, partitions, lists):
    monkeypatch.setattr(palettes, "first_fit", lambda *_: None)
    rows = [*nx.random_regular_graph(4, 60, seed=0).edges, (0, 0)]
    with dask.config.set(scheduler="sync"):
        edges = frame(rows, partitions, free=[list(range(10, 19))] * len(rows))
        table = nxd.list_edge_coloring(edges, lists, seed=0).compute()
    assert d.proper(dict(zip(rows, table.color)), dict.fromkeys(rows, range(10, 19)))


@pytest.mark.parametrize("lists", [2, 0, [], "free"])
def test_too_short_lists_raise(lists):
    with pytest.raises(nxi.ColoringNotFound, match="lists of 3 colours always succeed"):
        nxd.list_edge_coloring(frame([(0, 1), (1, 2), (2, 0)], free=[[1], [], [2]]), lists)


def test_each_check_rejects_a_wrong_answer():
    path = [(0, 1), (2, 1), (2, 3)]
    for color, lists, verdict in [
        ([0, 1, 0], 2, True),
        ([0, 0, 1], None, False),
        ([0, 2, 0], 2, False),
        ([0, 1, 0], [1, 2], False),
        ([0, None, 0], None, False),
        ([0, 1, 2], "free", False),
    ]:
        assert nxd.is_edge_coloring(frame(path, color=color, free=[[0, 1]] * 3), lists) is verdict
    for rows, layer, cluster, verdict in [
        (path, [0, 1, 0], [0, 0, 1], True),
        (path, [0, 1, 0], [0, 0, 0], False),  # the middle edge lies inside the first cluster
        (path, [0, 0, 0], [0, 1, 1], False),  # node 1 is in two
        (path, [0, -1, 0], [0, -1, 1], False),
        ([(0, 1), (0, 2), (0, 3)], [0, 1, 1], [0, 0, 0], False),  # node 0 keeps a third
    ]:
        assert (
            nxd.is_layered_introvert_decomposition(frame(rows, layer=layer, cluster=cluster))
            is verdict
        )

    def sides(node, side):
        return dd.from_pandas(pd.DataFrame({"node": node, "side": side}), npartitions=2)

    assert nxd.cut_balance(frame(path), sides([0, 1, 2, 3], [True, False, False, True])) == 0.5
    assert nxd.cut_balance(frame(path), sides([0, 1, 2, 3], [True, True, False, True])) == 0
    for node, cause in [([0, 1, 2], "node 3 is on neither"), ([0, 1, 2, 3, 3], "twice")]:
        with pytest.raises(ValueError, match=cause):
            nxd.cut_balance(frame(path), sides(node, True))


NOONS = pd.date_range("2024-01-01 12:00", periods=2)


@pytest.mark.parametrize(
    ("columns", "lists", "cause"),
    [
        ({"target": None}, None, "null id"),
        ({"target": [1.5, 2]}, None, "'target' must hold ids of one kind.*not floating"),
        ({"target": ["a", "b"]}, None, "'source' and 'target' together must hold ids of one kind"),
        ({"source": NOONS, "target": NOONS.tz_localize("UTC")}, None, "mixes dates, times"),
        ({"source": NOONS, "target": NOONS.date}, None, "mixes dates, times"),
        ({}, "free", "no column 'free'"),
        ({"free": [[1], None]}, "free", "null list"),
        ({"free": [[1], [2, None]]}, "free", "null colour"),
        ({"free": [[1], [2.5]]}, "free", "list of ints"),
        ({"free": ["[1]", "[2]"]}, "free", "convert-string"),
        ({}, [1, 2.5], "2.5"),
    ],
)
def test_bad_input_is_refused_before_any_superstep(caplog, columns, lists, cause):
    with (
        caplog.at_level(logging.DEBUG, "nx_introvert"),
        pytest.raises((TypeError, ValueError), match=cause),
    ):
        nxd.list_edge_coloring(frame([(0, 1), (1, 2)], **columns), lists)
    assert not caplog.records


def test_large_ids_get_independent_head_starts():
    low = np.arange(10_000)
    draws = [uniform(7, low + (high << 32)) for high in range(3)]
    assert np.abs(np.corrcoef(draws) - np.eye(3)).max() < 0.05
    assert np.array_equal(uniform(7, np.append(low, 2**40))[:-1], draws[0])


def test_the_library_alone_does_not_load_dask():
    run_python("import sys, nx_introvert; assert not {'dask', 'pandas'} & set(sys.modules)")


def test_large_ids_where_the_default_int_has_32_bits(monkeypatch):
    full, arange = np.full, np.arange

    def narrow(array, dtype):
        return array.astype(np.int32) if dtype is None and array.dtype == np.int64 else array

    monkeypatch.setattr(np, "full", lambda n, x, dtype=None: narrow(full(n, x, dtype), dtype))
    monkeypatch.setattr(np, "arange", lambda *x, dtype=None: narrow(arange(*x, dtype=dtype), dtype))
    monkeypatch.setattr(palettes, "first_fit", lambda *_: None)  # so that all edges are leftovers
    rows = [(2**40 - u, 2**40 - v) for u, v in nx.cycle_graph(30).edges]
    with dask.config.set(scheduler="sync"):
        table = nxd.list_edge_coloring(frame(rows), 3, seed=0).compute()
    assert d.proper(dict(zip(rows, table.color)))


@pytest.mark.slow
def test_under_a_client_that_is_not_the_default(cluster, tmp_path, monkeypatch):
    """Each worker has a temporary folder of its own, as it would on a machine of its own."""

    def use_folder(folder):
        import partd

        partd.File.filename = lambda self, key: f"{folder}/{os.path.basename(self.path)} {key}"

    monkeypatch.setattr(steps, "DIRECT_MESSAGES_PER_BLOCK", 0)
    A = GRAPHS["small world"]()
    edges = edges_of(A, 12)
    with (
        Client(cluster, set_as_default=False) as client,
        dask.config.set(scheduler=client),
    ):
        for i, worker in enumerate(client.nthreads()):
            (tmp_path / str(i)).mkdir()
            client.run(use_folder, str(tmp_path / str(i)), workers=[worker])
        labels = in_order(nxd.introvert_clustering(edges, seed=1), "node", "cluster")
        assert np.array_equal(labels, nxi.sparse.introvert_clustering(A, seed=1))
        assert nxd.is_edge_coloring(edges.assign(color=edges["place"]))
        for row in (0, 20):  # which clashes with the next
            assert not nxd.is_edge_coloring(
                edges.assign(color=edges["place"].replace(row, row + 1))
            )


def test_a_message_that_is_lost_is_an_error(monkeypatch):
    as_rows = steps._as_rows
    monkeypatch.setattr(steps, "DIRECT_MESSAGES_PER_BLOCK", 0)
    colored = frame([(0, v) for v in range(1, 7)], color=[0, 1, 2, 3, 4, 0])
    assert not nxd.is_edge_coloring(colored)
    monkeypatch.setattr(steps, "_as_rows", lambda box, sender: as_rows(box, sender)[: 9 * sender])
    with pytest.raises(RuntimeError, match=r"delivered \d of the \d messages"):
        nxd.is_edge_coloring(colored)


@pytest.mark.parametrize(
    "scheduler", ["threads", pytest.param("processes", marks=pytest.mark.slow)]
)
def test_the_configuration_is_never_changed(monkeypatch, scheduler):
    """Not even for a moment, since another thread may see that, or put it back too late."""
    monkeypatch.setattr(steps, "DIRECT_MESSAGES_PER_BLOCK", 0)
    edges, seen = frame([(0, 1), (1, 2)], 2, free=[[1, 2], [1]]), []
    settings = {"dataframe.convert-string": True, "scheduler": scheduler, "num_workers": 1}
    with dask.config.set(settings), monkeypatch.context() as patch:
        begin = dask.config.set.__init__
        patch.setattr(
            dask.config.set, "__init__", lambda *x, **y: seen.append((x[1:], y)) or begin(*x, **y)
        )
        colored = nxd.list_edge_coloring(edges, "free", seed=0)
        dask.config.set(num_workers=1)  # which shows that the spy works
    assert [x for x in seen if re.search("pool|convert-string|num_workers", str(x))] == [seen[-1]]
    assert colored.compute().to_dict("list") == edges.compute().to_dict("list") | {"color": [2, 1]}
