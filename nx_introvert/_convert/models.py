"""A binary quadratic model of dimod as a cut problem, and its samples as cuts.

Written in spins of ±1, a model's energy is Σ h(v) s(v) + Σ J(u, v) s(u) s(v), plus a constant. One
more node, the *anchor*, stands for the spin +1 and has an edge of weight h(v) to each v. The energy
is then another constant less twice the weight of the cut, so the largest cut has the least energy.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from .._core.cut.problem import Problem, problem_of
from .._core.graph import Array, Edges, graph_of, per_arc
from .._types import Node
from .graphs.indexed import require_32_bits
from .numbers import Quantity, finite_numbers

if TYPE_CHECKING:
    from dimod import BinaryQuadraticModel


def read_model(bqm: BinaryQuadraticModel, variables: list[Node]) -> Problem:
    """Node i is ``variables[i]``, and the last is the anchor."""
    n = len(variables)
    linear, (rows, columns, quadratic), offset = bqm.to_numpy_vectors(variables)
    require_32_bits(n + 1, 2 * (n + len(rows)))
    if not math.isfinite(offset):
        raise ValueError(f"the model's offset is {offset}, but it must be finite")
    pairs = ((variables[u], variables[v]) for u, v in zip(rows, columns))
    h = finite_numbers(linear, Quantity("bias", "variable", lambda: variables))
    J = finite_numbers(quadratic, Quantity("bias", "the variables", lambda: pairs))
    h, J = h.astype(np.float64), J.astype(np.float64)
    if bqm.vartype.name == "BINARY":  # x = (1 + s) / 2
        J = J / 4
        h = h / 2 + np.bincount(rows, J, n) + np.bincount(columns, J, n)

    tails = np.append(rows, np.arange(n, dtype=np.int32)).astype(np.int32)
    heads = np.append(columns, np.full(n, n, np.int32)).astype(np.int32)
    weights = np.append(J, h)
    edges = Edges(tails, heads).take(weights != 0)
    weights = weights[weights != 0]
    graph = graph_of(edges, n + 1)
    return problem_of(graph._replace(weights=per_arc(edges, graph.indptr, weights, weights)))


def read_states(values: Array, labels: list[Node], variables: list[Node]) -> Array:
    """A cut for each row of `values`, whose columns have the `labels`, in spins or in bits."""
    column_of = {label: i for i, label in enumerate(labels)}
    missing = [v for v in variables if v not in column_of]
    if missing:
        raise ValueError(f"initial_states has no value for the variable {missing[0]!r}")
    if len(labels) > len(variables):
        known = set(variables)
        extra = next(label for label in labels if label not in known)
        raise ValueError(f"initial_states has a value for {extra!r}, which is not in the model")
    if not len(values):
        raise ValueError("initial_states is empty")
    used = set(np.unique(values).tolist())
    if not (used <= {0, 1} or used <= {-1, 1}):
        raise ValueError(
            f"initial_states must hold only 0 and 1, or only -1 and 1, but has {sorted(used)[:6]}"
        )
    sides = np.ones((len(values), len(variables) + 1), np.int8)
    sides[:, :-1] = np.where(values[:, [column_of[v] for v in variables]] > 0, 1, -1)
    return sides


def write_states(bqm: BinaryQuadraticModel, sides: Array) -> Any:
    """Each row of `sides` as the values of the model's variables."""
    spins = sides[:, :-1] * sides[:, -1:]
    return spins if bqm.vartype.name == "SPIN" else (spins + 1) // 2
