"""Extending clusters to a partition."""

import math
from collections import Counter

import hypothesis
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st

import nx_introvert as nxi

from .. import definitions as d
from ..helpers import LIBRARIES, graphs


def extends(G, given, whole, *, max_size=None, max_diameter=None, size=None):
    """By the definition."""
    home = {v: i for i, cluster in enumerate(whole) for v in cluster}
    if not nx.community.is_partition(G, whole) or any(len({home[v] for v in x}) > 1 for x in given):
        return False
    merged = Counter(home[min(cluster, key=repr)] for cluster in given)
    if max_size is None and max_diameter is None and max(merged.values(), default=1) > 1:
        return False
    linked = nx.Graph(G)
    for cluster in given:  # which need not be connected itself
        nx.add_path(linked, cluster)
    return all(
        nx.is_connected(linked.subgraph(cluster))
        and (
            len(cluster) == 1
            or sum(size[v] if size else 1 for v in cluster) <= (max_size or math.inf)
        )
        and d.weak_diameter(G, cluster) <= (max_diameter or math.inf)
        for cluster in whole
    )


def test_the_tests_own_check_rejects():
    G, given = nx.path_graph(5), [{0, 1}, {4}]
    assert extends(G, given, [{0, 1, 2}, {3, 4}])
    for wrong in [{0}, {1, 2}, {3, 4}], [{0, 1}, {3, 4}], [set(G)], [{0, 1, 3}, {2}, {4}]:
        assert not extends(G, given, wrong)
    for bound in {"max_size": 2}, {"max_diameter": 1}:
        assert not extends(G, given, [{0, 1, 2}, {3, 4}], **bound)


@pytest.mark.usefixtures("both_ways")
@hypothesis.given(
    graphs(),
    st.sampled_from([None, 2, 5, 8]),
    st.sampled_from([None, 1, 2, 3, 50]),
    st.randoms(use_true_random=False),
)
def test_any_clusters_within_any_bounds(G, max_size, max_diameter, rng):
    G = G.copy()
    for *_, data in G.edges(data=True):
        data["weight"] = rng.choice([0, 0.5, 1, 3])
    size = {v: rng.randint(0, 3) for v in G} if max_size and rng.random() < 0.5 else None
    label = {v: rng.randrange(len(G)) for v in G if rng.random() < 0.5}
    given = [
        cluster
        for cluster in nx.utils.groups(label).values()
        if sum(size[v] if size else 1 for v in cluster) <= (max_size or math.inf)
        and d.weak_diameter(G, cluster) <= (max_diameter or math.inf)
    ]
    bounds = {"max_size": max_size, "max_diameter": max_diameter}
    weight = rng.choice([None, "weight"])
    whole = nxi.extend_clusters(G, given, weight=weight, node_size=size, seed=0, **bounds)
    assert extends(G, given, whole, size=size, **bounds)
    assert not given or given[0] <= whole[0]


def test_a_node_follows_its_heavier_edge():
    G = nx.Graph([(0, 1, {"w": 9}), (1, 2, {"w": 1}), (2, 3, {"w": 5}), (3, 4, {"w": 9})])
    for bound in {}, {"max_size": 3}, {"max_diameter": 2}:
        whole = nxi.extend_clusters(G, [{3, 4}, {0, 1}], weight="w", seed=0, **bound)
        assert whole == [{2, 3, 4}, {0, 1}]


@pytest.mark.parametrize("bound", [{"max_size": 16}, {"max_diameter": 4}])
def test_few_nodes_stay_alone(bound, set_compiled):
    set_compiled(True)
    G = nx.grid_2d_graph(20, 20)
    for given in [], nxi.introvert_clustering(G, seed=0, **bound):
        whole = nxi.extend_clusters(G, given, seed=0, **bound)
        assert extends(G, given, whole, **bound)
        assert d.between(G, whole) <= 0.4 * G.size()
        assert sum(len(cluster) == 1 for cluster in whole) <= 8


@pytest.mark.parametrize(
    ("given", "bound", "cause"),
    [
        ([{"a", "b"}, {"b"}], {}, "node 'b' is in two clusters"),
        ([{"a"}, set("cde")], {"max_size": 2}, "of node 'c' is already larger than max_size=2"),
        ([{"b", "e"}], {"max_diameter": 2}, "of node 'b' is already wider than max_diameter=2"),
        ([{"z"}], {}, "'z' is not in the graph"),
    ],
)
def test_clusters_that_are_refused(given, bound, cause):
    with pytest.raises(ValueError, match=cause):
        nxi.extend_clusters(nx.path_graph("abcde"), given, **bound)


@pytest.mark.parametrize("make", LIBRARIES.values(), ids=LIBRARIES)
def test_a_node_that_has_only_a_size_is_isolated(make):
    table = make({"source": ["a", "b"], "target": ["b", "c"]})
    people = {"a": 1, "b": 1, "c": 9, "island": 1, "rock": 0}
    whole = nxi.extend_clusters(table, [{"rock"}, {"a"}], node_size=people, max_size=5)
    assert whole == [{"rock"}, {"a", "b"}, {"c"}, {"island"}]
    unbounded = nxi.extend_clusters(table, [{"a"}], node_size=people)  # with no warning
    assert unbounded == [{"a", "b", "c"}, {"island"}, {"rock"}]


def test_a_matrix_and_an_empty_graph():
    A = nx.to_scipy_sparse_array(nx.barbell_graph(4, 0))
    label = np.array([-1, 7, -1, -1, -1, -1, 3, -1])
    assert nxi.sparse.extend_clusters(A, label, weight=True).tolist() == [1] * 4 + [0] * 4
    assert nxi.extend_clusters(nx.Graph(), []) == []


@pytest.mark.parametrize("max_diameter", [2, 17, 200])
def test_any_number_of_leaves_join_their_hub(max_diameter):
    G = nx.star_graph(21_000)
    assert nxi.extend_clusters(G, [{0, 1}], max_diameter=max_diameter) == [set(G)]


def test_its_own_result_is_accepted():
    G, options = nx.path_graph(3), {"node_size": {0: 9, 1: 1, 2: 1}, "max_size": 2}
    assert nxi.extend_clusters(G, [{0}, {1, 2}], **options) == [{0}, {1, 2}]


def test_pandas_objects_that_lack_the_nodes():
    table = pd.DataFrame({"source": [0, 1], "target": [1, 2]})
    with pytest.warns(UserWarning, match="3 is an isolated one"):
        nxi.extend_clusters(table, [], node_size=pd.Series([1, 1, 1, 1]), max_size=2)
    with pytest.raises(ValueError, match="clusters is a frame"):
        nxi.extend_clusters(table, pd.DataFrame({"id": [0], "cluster": [0]}))


def test_a_ball_that_joins_keeps_to_the_size():
    clusters = nxi.extend_clusters(nx.star_graph(20), [{0, 1}], max_size=4, max_diameter=2)
    assert max(map(len, clusters)) == 4


def test_a_path_of_four_nodes_is_wider_than_two():
    with pytest.raises(ValueError, match="already wider"):
        nxi.extend_clusters(nx.path_graph(4), [set(range(4))], max_diameter=2)
    assert nxi.extend_clusters(nx.path_graph(4), [set(range(4))], max_diameter=3) == [{0, 1, 2, 3}]


def test_the_better_of_the_two_partitions_is_kept(set_compiled):
    set_compiled(True)
    G = nx.grid_2d_graph(20, 20)
    clusters = nxi.extend_clusters(G, [], max_size=16, seed=1)
    assert sum(G.subgraph(cluster).size() for cluster in clusters) == 600


def test_given_clusters_need_no_exact_diameter_where_a_cheap_proof_decides(
    monkeypatch, set_compiled
):
    set_compiled(True)
    G = nx.gnm_random_graph(5000, 20000, seed=1)
    wide = nxi.introvert_clustering(G, max_diameter=8, seed=1)
    pairs = [{i, i + 1} for i in range(1, 200, 2)]
    with monkeypatch.context() as patch:
        patch.setattr("nx_introvert._core.diameter.Diameters.at_most", None)
        assert nxi.extend_clusters(G, wide, max_diameter=8)[0] >= wide[0]
        assert nxi.extend_clusters(nx.star_graph(200), pairs, max_diameter=2)[-1] == pairs[-1]
    # These two are near only by a path outside, which takes the exact search.
    assert nxi.extend_clusters(nx.path_graph(4), [{0, 3}], max_diameter=3)[0] >= {0, 3}
