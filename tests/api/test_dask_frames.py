"""The ids, columns and indexes of the frames that Dask users have."""

import multiprocessing
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import dask
import dask.dataframe as dd
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_introvert as nxi
import nx_introvert.dask as nxd
from nx_introvert._distributed import frames, ids, tasks

G = nx.circular_ladder_graph(20)
TABLE = nx.to_pandas_edgelist(G).sample(frac=1, random_state=0).reset_index(drop=True)


@pytest.fixture(autouse=True)
def in_this_thread():
    with dask.config.set({"scheduler": "sync", "dataframe.convert-string": False}):
        yield


def frame(table, partitions=3):
    return dd.from_pandas(table, npartitions=partitions)


#: For each kind of id, those of the nodes in ascending order.
IDS = {
    "strings": pd.Series([f"n{v:02}é" for v in range(40)], dtype="string[pyarrow]"),
    "objects": pd.Series([f"n{v:02}" for v in range(40)], dtype=object),
    "categories": pd.Series([f"n{v:02}" for v in range(40)], dtype="category"),
    "negative": pd.Series([(v - 20) * 2**58 for v in range(40)], dtype="Int64"),
    "unsigned": pd.Series([2**63 - 20 + v for v in range(40)], dtype="uint64"),
    "huge": pd.Series([2**70 + v for v in range(40)], dtype=object),
    "bytes": pd.Series([bytes([255, v]) for v in range(40)]),
    "times": pd.Series(pd.date_range("2020-01-01", periods=40, tz="UTC")),
}


@pytest.mark.parametrize("kind", IDS)
def test_any_ids_are_numbered_in_order_and_returned_as_given(kind):
    names = IDS[kind]
    table = pd.DataFrame({end: names.take(TABLE[end]).array for end in TABLE})
    edges = frame(table)
    A = nx.to_scipy_sparse_array(G, nodelist=range(40))
    clusters = nxd.introvert_clustering(edges, 0.4, 0.9, seed=1).compute()
    assert clusters.node.tolist() == names.tolist()
    assert (
        clusters.cluster.tolist() == nxi.sparse.introvert_clustering(A, 0.4, 0.9, seed=1).tolist()
    )

    colored = nxd.list_edge_coloring(edges, seed=1)
    pd.testing.assert_frame_equal(colored.compute().drop(columns="color"), table)
    assert nxi.is_edge_coloring(TABLE, colored.compute().color)
    assert nxd.is_edge_coloring(colored)
    assert not nxd.is_edge_coloring(colored.assign(color=colored.color // 2))


def test_the_cut_the_layers_and_their_checks_take_strings():
    edges = frame(TABLE.astype(str), 10).query("source != '3'")
    assert nxd.is_layered_introvert_decomposition(
        nxd.layered_introvert_decomposition(edges, seed=0)
    )
    _, sides = nxd.locally_balanced_cut(edges, refine=True, seed=0)
    assert sides.node.dtype == sides.compute().node.dtype
    assert nxd.cut_balance(edges, sides) >= 0.5
    with pytest.raises(ValueError, match="node '17' is on neither side"):
        nxd.cut_balance(edges, sides[sides.node != "17"])


def test_signed_and_unsigned_ids_are_not_rounded_together():
    table = pd.DataFrame({"source": [-1, 5], "target": np.array([2**63 + 1, 2**63 + 2], np.uint64)})
    nodes = nxd.introvert_clustering(frame(table, 2), seed=0).compute().node
    assert nodes.tolist() == [-1, 5, 2**63 + 1, 2**63 + 2]
    small = TABLE.astype({"source": np.uint64})
    assert nxd.introvert_clustering(frame(small), seed=0).compute().node.dtype == np.int64


def test_lists_for_each_edge_are_not_taken_for_one_palette():
    edges = frame(TABLE.assign(color=0))
    for lists in {0: [5, 6], 1: [5, 6]}, edges.source, b"abc":
        with pytest.raises(TypeError, match="put the lists in a column"):
            nxd.is_edge_coloring(edges, lists)


@pytest.mark.parametrize("kind", ["category", float, object])
def test_layers_of_any_type_are_checked(kind):
    layers = frame(TABLE.assign(layer=0, cluster=0).astype({"layer": kind}))
    assert nxd.is_layered_introvert_decomposition(layers)
    assert not nxd.is_layered_introvert_decomposition(layers.assign(cluster=0.5))


def test_the_client_sees_only_a_sample_of_the_ids(monkeypatch):
    monkeypatch.setattr(ids, "SAMPLED_IDS", 4)
    fetched = []

    def compute(tasks_):
        fetched.extend(results := tasks.compute(tasks_))
        return results

    monkeypatch.setattr(ids, "compute", compute)
    assert len(nxd.introvert_clustering(frame(TABLE.astype(str)), seed=0)) == 40
    assert [len(x.sample) for x in fetched if not isinstance(x, int)] == [4] * 3


@pytest.mark.parametrize(
    ("function", "name"),
    [
        (nxd.list_edge_coloring, "color"),
        (nxd.layered_introvert_decomposition, "layer"),
        (nxd.layered_introvert_decomposition, "cluster"),
    ],
)
def test_no_column_is_overwritten_in_silence(function, name):
    with pytest.warns(
        UserWarning, match=f"has a column '{name}', which the result replaces"
    ) as seen:
        assert function(frame(TABLE.assign(**{name: "old"})), seed=0).compute()[name].min() == 0
    assert seen[0].filename == __file__
    with pytest.raises(ValueError, match=f"'{name}' is read, but the result would overwrite it"):
        function(frame(TABLE.rename(columns={"target": name})), target=name)


def test_a_column_name_twice():
    with pytest.raises(ValueError, match="two columns named 'target'"):
        nxd.introvert_clustering(frame(pd.concat([TABLE, TABLE.target], axis=1)))
    with pytest.raises(ValueError, match="'source' is named twice"):
        nxd.introvert_clustering(frame(TABLE), target="source")
    note = TABLE.target.rename("note")
    edges = frame(pd.concat([TABLE, note, note], axis=1))
    assert len(nxd.introvert_clustering(edges, seed=0)) == 40
    with pytest.warns(UserWarning, match="two columns named 'note'"):
        colored = nxd.list_edge_coloring(edges, seed=0)
    assert list(colored.compute()) == ["source", "target", "note", "note", "color"]


@pytest.mark.parametrize("index", [range(60), np.arange(60) // 7], ids=["unique", "repeated"])
def test_known_divisions_are_kept(index):
    edges = frame(TABLE.set_axis(index))
    colored = nxd.list_edge_coloring(edges, seed=0)
    assert colored.divisions == edges.divisions
    for combined in edges.assign(color=colored.color), dd.concat([edges, colored.color], axis=1):
        pd.testing.assert_frame_equal(combined.compute(), colored.compute())


def test_only_the_columns_that_are_needed_are_held(monkeypatch):
    held, digest = set(), frames._digest
    monkeypatch.setattr(frames, "_digest", lambda x, *a, **k: held.update(x) or digest(x, *a, **k))
    edges = frame(TABLE.assign(note="long", color=range(60), layer=0, cluster=0))
    nxd.introvert_clustering(edges, seed=0)
    nxd.cut_balance(edges, nxd.locally_balanced_cut(edges, seed=0))
    assert held == {"source", "target", "node", "side"}
    assert nxd.is_edge_coloring(edges)
    assert nxd.is_layered_introvert_decomposition(edges)
    assert "note" not in held


@pytest.mark.parametrize(
    "colors",
    [pd.Series([0.0, 1.0]), pd.Series([0.5, 1.5]), pd.Series(["a", "b"]), IDS["categories"][:2]],
    ids=["whole floats", "floats", "strings", "categories"],
)
def test_colours_of_any_type_are_checked_as_on_one_machine(colors):
    path = nx.to_pandas_edgelist(nx.path_graph(4))
    both, first = colors.tolist(), colors.tolist()[:1]
    verdicts = set()
    for chosen in [0, 1, 0], [0, 1, 1]:
        table = path.assign(color=colors.take(chosen).array, both=[both] * 3, first=[first] * 3)
        for lists in None, 2, both, first, "both", "first":
            verdict = nxd.is_edge_coloring(frame(table, 2), lists)
            assert verdict == nxi.is_edge_coloring(table, table.color, lists)
            verdicts.add(verdict)
    assert verdicts == {True, False}


@pytest.mark.slow
def test_the_scheduler_processes_gets_one_pool(monkeypatch):
    pools = []

    def pool(*args):
        pools.append(ProcessPoolExecutor(*args))
        return pools[-1]

    monkeypatch.setattr(tasks, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(dask.multiprocessing, "ProcessPoolExecutor", None)  # Dask may start none
    before = set(multiprocessing.active_children())
    with dask.config.set(scheduler="processes", num_workers=1):
        assert nxd.is_edge_coloring(frame(TABLE.assign(color=range(60)), 2))
    assert len(pools) == 1
    assert set(multiprocessing.active_children()) <= before


@pytest.mark.parametrize("colors", [range(5, 10**12), range(10**30, 4, -1), range(-7, 10**12, 3)])
def test_a_huge_range_is_not_written_out(colors):
    colored = nxd.list_edge_coloring(frame(TABLE, 2), colors, seed=0)
    table = colored.compute()
    assert nxi.is_edge_coloring(table, "color", colors)
    assert nxd.is_edge_coloring(colored, colors)
    assert not nxd.is_edge_coloring(colored, range(table["color"].min() + 1, 10**12))


def test_a_range_beyond_64_bits_is_refused():
    with pytest.raises(TypeError, match="64-bit ints"):
        nxd.list_edge_coloring(frame(TABLE, 2), range(2**63, 2**64))


def test_one_rare_id_decides_the_type_of_all():
    """A sample would miss it, and then the ids would be cast to a type that cannot hold it."""
    many = np.arange(1, 30_001, dtype=np.int64)
    small = pd.DataFrame({"source": many, "target": many + 1})
    large = small.astype(np.uint64)
    large.loc[12_345, "target"] = np.uint64(2**64 - 1)
    small.loc[12_345, "target"] = -1
    edges = dd.from_delayed([dask.delayed(small), dask.delayed(large)], verify_meta=False)
    nodes = nxd.introvert_clustering(edges, seed=0)["node"].compute().tolist()
    assert nodes == [-1, *range(1, 30_002), 2**64 - 1]


def test_only_minus_one_is_no_cluster():
    def check(cluster):
        return nxd.is_layered_introvert_decomposition(
            frame(TABLE.assign(layer=0, cluster=cluster), 2)
        )

    assert (check(-2), check(-1)) == (True, False)
    with pytest.raises(ValueError, match="'cluster' must hold signed 64-bit ints"):
        check(np.uint64(2**63))


@pytest.mark.slow
def test_the_processes_of_a_call_are_set_up_as_dasks_own(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        """
import os, dask, dask.dataframe as dd, pandas as pd, nx_introvert.dask as nxd

def set_up():
    os.environ["SHIFT"] = "5"

def load(part):
    hub = hash("hub") % 10**6 + int(os.environ["SHIFT"])
    return pd.DataFrame({"source": [hub], "target": [-1 - part]})

if __name__ == "__main__":
    os.environ.pop("PYTHONHASHSEED", None)
    edges = dd.from_map(load, [0, 1], meta={"source": "int64", "target": "int64"})
    options = {"scheduler": "processes", "multiprocessing.initializer": set_up, "num_workers": 2}
    with dask.config.set(options):
        colored = nxd.list_edge_coloring(edges, seed=1).compute()
        assert set(colored["source"]) == set(edges.compute()["source"])
        assert colored["color"].nunique() == 2
"""
    )
    done = subprocess.run([sys.executable, "-Werror::UserWarning", script], capture_output=True)
    assert done.returncode == 0, done.stderr.decode()
