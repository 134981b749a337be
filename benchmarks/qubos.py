"""Cuts that are hard for an annealer: QUBOs with penalties, and heavy-tailed weights."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import scipy.sparse as sp

from . import large_graphs


class Input(NamedTuple):
    """The objective is the cut's value less `offset`."""

    name: str
    A: Any
    offset: float = 0.0


def with_weights(G: nx.Graph, draw: Callable[[int], Any]) -> Any:
    upper = sp.triu(large_graphs.matrix_of(G)).tocsr()
    upper.data = draw(upper.nnz)
    return sp.csr_array(upper + upper.T)


def qubo(name: str, profit: Any, penalty: Any) -> Input:
    """Choose items for their `profit`, less the symmetric `penalty` of each chosen pair.

    The chosen items are those on the side of one more node, which is the last.
    """
    to_last = sp.csr_array((penalty.sum(axis=1) / 2 - profit).reshape(-1, 1))
    A = sp.csr_array(sp.bmat([[penalty / 2, to_last], [to_last.T, None]]))
    return Input(name, A, offset=float(to_last.sum()))


def independent_set(name: str, G: nx.Graph, penalty: float = 2) -> Input:
    return qubo(name, np.ones(len(G)), penalty * large_graphs.matrix_of(G))


def one_hot(name: str, G: nx.Graph, colors: int) -> Input:
    """Colour as many nodes as possible: an item is a node with one of its colours."""
    return independent_set(name, nx.cartesian_product(G, nx.complete_graph(colors)))


def knapsack(items: int, seed: int) -> Input:
    """Fill a size of 300 exactly. The penalty is 5 times the square of the difference."""
    rng = np.random.default_rng(seed)
    value, size = rng.integers(1, 100, items), rng.integers(1, 30, items)
    pairs = 10.0 * np.outer(size, size) * (1 - np.eye(items))
    A, offset = qubo("", value + 5 * size * (600 - size), sp.csr_array(pairs))[1:]
    return Input("knapsack", A, offset + 5 * 300**2)


def with_penalties() -> Iterator[Input]:
    rng = np.random.default_rng(1)
    yield independent_set("independent set, sparse", nx.gnm_random_graph(2000, 10_000, seed=1))
    yield independent_set("independent set, dense", nx.gnp_random_graph(1000, 0.1, seed=1))
    yield one_hot("5-colouring", nx.gnm_random_graph(500, 3200, seed=1), 5)
    yield one_hot("3-colouring", nx.random_regular_graph(6, 600, seed=2), 3)
    geometric = nx.random_geometric_graph(1500, 0.06, seed=2)
    yield independent_set("independent set, penalty 10", geometric, penalty=10)
    conflicts = large_graphs.matrix_of(nx.gnm_random_graph(1500, 12_000, seed=3))
    yield qubo("weighted independent set", rng.integers(1, 21, 1500), 25 * conflicts)
    rooks = large_graphs.matrix_of(nx.cartesian_product(*[nx.complete_graph(30)] * 2))
    yield qubo("assignment", rng.integers(50, 101, 900), 120 * rooks)
    yield knapsack(80, seed=1)


def with_heavy_tails() -> Iterator[Input]:
    rng = np.random.default_rng(1)

    def pareto(m: int) -> Any:
        return 1 + rng.pareto(1.2, m)

    def lognormal(m: int) -> Any:
        return rng.lognormal(0, 2, m) * rng.choice([-1, 1], m)

    def six_orders(m: int) -> Any:
        return 10 ** rng.uniform(-3, 3, m)

    regular = nx.random_regular_graph(6, 3000, seed=1)
    yield Input("Pareto, regular", with_weights(regular, pareto))
    yield Input("signed lognormal, regular", with_weights(regular, lognormal))
    yield Input("six orders of magnitude, regular", with_weights(regular, six_orders))
    yield Input("Pareto, hubs", with_weights(nx.barabasi_albert_graph(2000, 8, seed=1), pareto))
    yield Input("signed lognormal, torus", with_weights(nx.grid_2d_graph(45, 45, True), lognormal))


def spin_glasses() -> Iterator[Input]:
    rng = np.random.default_rng(1)

    def signs(m: int) -> Any:
        return rng.choice([-1.0, 1.0], m)

    gaussian = rng.standard_normal
    yield Input("Gaussian, torus", with_weights(nx.grid_2d_graph(45, 45, True), gaussian))
    yield Input("Gaussian, regular", with_weights(nx.random_regular_graph(6, 2000, 1), gaussian))
    yield Input("Gaussian, complete", with_weights(nx.complete_graph(400), gaussian))
    yield Input("±1, cubic lattice", with_weights(nx.grid_graph([12] * 3, periodic=True), signs))
