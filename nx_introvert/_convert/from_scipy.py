"""SciPy sparse matrices to arrays."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array, issparse

from .._core.graph import Array, Graph
from .._core.runtime.jit import kernel
from .indexed import Indexed, require_32_bits

_UNTIDY = -1


def require_matrix(A: Any) -> None:
    if not issparse(A):
        raise TypeError(
            f"A must be a SciPy sparse array or matrix, not {type(A).__name__}; convert it with "
            "scipy.sparse.csr_array, or pass a graph to the functions of nx_introvert itself"
        )


def read(A: Any) -> tuple[Indexed, Array]:
    """The graph, and the value of each of its arcs. Both may share memory with A."""
    require_matrix(A)
    if len(A.shape) != 2 or A.shape[0] != A.shape[1]:
        raise ValueError(
            f"A must be square, but its shape is {A.shape}; for a biadjacency matrix B pass "
            "scipy.sparse.bmat([[None, B], [B.T, None]])"
        )
    require_32_bits(A.shape[0], A.nnz)
    if A.format not in ("csr", "csc"):  # the two are alike on a symmetric matrix
        A = A.tocsr()
    graph, data, loops = _scan(A)
    if loops < 0:
        A = csr_array(A, copy=True)
        A.check_format()
        A.has_sorted_indices = A.has_canonical_format = False  # the cached flags may be stale
        A.sum_duplicates()
        A.eliminate_zeros()
        graph, data, loops = _scan(A)
    if loops < 0:
        raise _asymmetry(A)
    return Indexed(graph, loops, None), data


def _scan(A: Any) -> tuple[Graph, Array, int]:
    arcs = A.indptr[-1]
    graph = Graph(*(np.ascontiguousarray(x, np.int32) for x in (A.indptr, A.indices[:arcs])))
    data = A.data[:arcs]
    unmet = graph.indptr.copy()
    if not arcs or (data[0] != 0 and (data == data[0]).all()):
        return graph, data, _mirror(graph, None, unmet)
    if not data.all():
        return graph, data, _UNTIDY
    wide = {"f": np.float64, "c": np.complex128}.get(data.dtype.kind, np.int64)
    return graph, data, _mirror(graph, np.ascontiguousarray(data, wide), unmet)


@kernel
def _mirror(graph: Graph, data: Array | None, unmet: Array) -> int:
    """Count the diagonal of a symmetric matrix with sorted rows; or give `_UNTIDY`.

    Reading the upper triangle row by row meets each lower row's entries in their order.
    """
    indptr, indices = graph
    n = len(indptr) - 1
    loops = 0
    for u in range(n):
        end, previous = indptr[u + 1] + 0, n  # adding 0 makes a compiled index signed
        # Backwards from the row's end, so that no row has to wait for the one before it.
        while end > indptr[u] and indices[end - 1] >= u:
            end -= 1
            v = indices[end]
            if v >= previous:
                return _UNTIDY
            previous, twin = v + 0, unmet[v]
            if twin >= len(indices) or indices[twin] != u:
                return _UNTIDY
            if data is not None and data[twin] != data[end]:
                return _UNTIDY
            unmet[v] += int(v != u)
            loops += int(v == u)
        if unmet[u] != end:
            return _UNTIDY
    return loops


def _asymmetry(A: Any) -> ValueError:
    rows, columns = (A != A.T).nonzero()
    i, j = int(rows[0]), int(columns[0])
    if np.isnan(A[i, j]) or np.isnan(A[j, i]):
        return ValueError(f"A is NaN at the edge ({i}, {j})")
    return ValueError(
        f"A must be symmetric, but A[{i}, {j}] = {A[i, j]} and A[{j}, {i}] = {A[j, i]}; "
        "pass A + A.T or A.maximum(A.T)"
    )


def upper_triangle(source: Indexed, data: Array) -> Array:
    """The value of each edge, from the value of each arc."""
    graph = source.with_loops
    return data[graph.indices >= graph.tails()]
