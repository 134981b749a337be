"""What to say of a matrix that cannot be read. A test runs each `quoted` line."""

from typing import TYPE_CHECKING

import numpy as np

from ..._core.graph import Array
from ..._core.runtime.slices import spans
from ..values.foreign import full_name

if TYPE_CHECKING:
    from scipy.sparse import csr_array

#: A bipartite graph, with a node for each row and another for each column.
_BOTH_ROLES = "`scipy.sparse.bmat([[None, A], [A.T, None]])`"


def are_counts(values: Array) -> bool:
    """Whether all are whole numbers from 0."""
    if values.dtype.kind not in "iuf" or not values.min(initial=0) >= 0:
        return False
    if values.dtype.kind != "f":
        return True
    flat = values.ravel()
    is_finite = np.isfinite(flat.max(initial=0))
    return is_finite and all(
        (np.floor(flat[some]) == flat[some]).all() for some in spans(len(flat))
    )


def as_counts(matrix: str) -> str:
    """The reading in which `matrix`, a line of code, has a row for each teacher, say."""
    return (
        "if it counts the edges between its rows and its columns, colour the graph "
        f"`nx.bipartite.from_biadjacency_matrix({matrix}.astype(int), nx.MultiGraph)`"
    )


def unused_counts() -> str:
    return (
        "A is read as a graph with one edge for each pair of nonzeros, but its values are whole "
        f"and not symmetric; {as_counts('A')}. If not, pass `A != 0`"
    )


def not_a_matrix(A: object) -> str:
    message = f"A must be a SciPy sparse array or matrix, not {full_name(A)}"
    if not isinstance(A, np.ndarray) or A.ndim != 2:
        return f"{message}; graphs and tables go to the functions of nx_introvert itself"
    return f"{message}; convert it with `scipy.sparse.csr_array(A)`"


def not_square(A: "csr_array") -> str:
    message = f"A must be square, but its shape is {A.shape}"
    if len(A.shape) != 2:
        return message
    if _has_counts_above_one(A):
        return f"{message}; {as_counts('A')}, which keeps all {int(A.sum()):,}"
    return f"{message}; for one edge at each nonzero, pass {_BOTH_ROLES}"


def not_symmetric(A: "csr_array") -> str:
    pattern = A.astype(np.bool_)
    rows, columns = (pattern > pattern.T).nonzero()
    i, j = int(rows[0]), int(columns[0])
    # Opposite entries such as 1 and -1 would vanish from the sum, and their edge with them.
    cancels = (A + A.T).count_nonzero() < (pattern + pattern.T).nnz
    merged = "(A != 0) + (A != 0).T" if cancels else "A + A.T"
    message = (
        f"A must be symmetric, but A[{i}, {j}] = {A[i, j]} and A[{j}, {i}] = 0. To merge "
        f"opposite entries into one edge, pass `{merged}`. "
        "To colour each entry, where a node takes part in one at a time, use the graph "
        "`nx.from_scipy_sparse_array(A, create_using=nx.DiGraph)`; where a node can send and "
        f"receive at once, pass {_BOTH_ROLES}"
    )
    return f"{message}; {as_counts('A')}" if _has_counts_above_one(A) else message


def _has_counts_above_one(A: "csr_array") -> bool:
    values = A.tocsr().data
    return are_counts(values) and values.max(initial=0) > 1
