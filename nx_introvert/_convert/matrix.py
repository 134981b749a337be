"""SciPy sparse matrices, whose results are arrays."""

from numbers import Integral

import numpy as np
from scipy.sparse import csr_array

from .._core.graph import Array, Graph, degree_of
from .._core.runtime.jit import helper, kernel
from .._core.runtime.slices import tick
from .._types import Foreign, Node
from .indexed import Indexed, PerEdge, require_32_bits

_UNTIDY = -1


class Matrix(Indexed):
    """The arrays may be the user's own. `data` has the value of each arc."""

    def __init__(self, with_loops: Graph, loops: int, data: Array | None = None) -> None:
        super().__init__(with_loops, loops)
        self.nodes, self._data = range(with_loops.n), data

    def detached(self) -> "Matrix":
        return Matrix(Graph(*(part.copy() for part in self.with_loops)), self.loops)

    def own_lists(self, lists: Foreign) -> Foreign:
        if isinstance(lists, Integral):
            return lists
        rows = np.asarray(lists)
        if rows.dtype.kind not in "iu" and rows.size:
            raise TypeError(f"lists must be an int or an array of ints, not of {rows.dtype}")
        if rows.ndim != 2 or len(rows) != self.m:
            raise ValueError(
                f"lists must have a row for each of the {self.m} edges, but its shape is "
                f"{rows.shape}"
            )
        return PerEdge(rows)

    def own_weights(self, weight: Foreign) -> PerEdge | None:
        if weight is not None and not isinstance(weight, bool | np.bool_):
            raise TypeError(f"for a matrix, weight must be True or False, not {weight!r}")
        if not weight or self._data is None:
            return None
        return PerEdge(self._data[self.with_loops.indices >= self.with_loops.tails()])

    def names(self, nodes: Array) -> list[Node]:
        return nodes.tolist()

    def edge_list(self, chosen: Array) -> Array:
        return np.column_stack(self.edges.take(chosen))

    def per_edge(self, values: Array, meanings: Array | None = None) -> Array:
        return values if meanings is None else np.where(values < 0, -1, meanings)

    def clusters(self, members: Array, cluster: Array) -> Array:
        label = np.full(self.n, -1, np.int32)
        label[members] = cluster
        return label

    def sides(self, second: Array) -> Array:
        return second


def read(A: Foreign) -> Matrix:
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
    return Matrix(graph, loops, data)


def _scan(A: Foreign) -> tuple[Graph, Array, int]:
    arcs = A.indptr[-1]
    graph = Graph(*(np.ascontiguousarray(x, np.int32) for x in (A.indptr, A.indices[:arcs])))
    data = A.data[:arcs]
    if not arcs or (data[0] != 0 and (data == data[0]).all()):
        return graph, data, _check_symmetry(graph, None, graph.indptr.copy())
    if not data.all():
        return graph, data, _UNTIDY
    wide = {"f": np.float64, "c": np.complex128}.get(data.dtype.kind, np.int64)
    return (
        graph,
        data,
        _check_symmetry(graph, np.ascontiguousarray(data, wide), graph.indptr.copy()),
    )


@kernel
def _check_symmetry(graph: Graph, data: Array | None, unmet: Array) -> int:
    """Count the diagonal of a symmetric matrix with sorted rows; or give `_UNTIDY`.

    Each entry (u, v) above the diagonal has a twin (v, u). Reading the rows in order meets
    the twins in row v from left to right, so the next one must be at ``unmet[v]``.
    """
    indptr, indices = graph
    n, loops = len(indptr) - 1, 0
    for u in range(n):
        tick(1 + degree_of(graph, u))
        arc, previous = _signed(indptr[u + 1]), n
        # Backwards from the row's end, so that no row has to wait for the one before it.
        while arc > indptr[u] and indices[arc - 1] >= u:
            arc -= 1
            v = indices[arc]
            if v >= previous or not _are_twins(graph, data, u, arc, unmet[v]):
                return _UNTIDY
            previous = _signed(v)
            unmet[v] += int(v != u)
            loops += int(v == u)
        if unmet[u] != arc:  # an entry below the diagonal has no twin
            return _UNTIDY
    return loops


@helper
def _signed(index: int) -> int:
    return np.int64(index)  # type: ignore[return-value]


@helper
def _are_twins(graph: Graph, data: Array | None, u: int, arc: int, twin: int) -> bool:
    if twin >= len(graph.indices) or graph.indices[twin] != u:
        return False
    if data is None:
        return True
    return data[twin] == data[arc]


def _asymmetry(A: Foreign) -> ValueError:
    rows, columns = (A != A.T).nonzero()
    i, j = int(rows[0]), int(columns[0])
    if np.isnan(A[i, j]) or np.isnan(A[j, i]):
        return ValueError(f"A is NaN at the edge ({i}, {j})")
    return ValueError(
        f"A must be symmetric, but A[{i}, {j}] = {A[i, j]} and A[{j}, {i}] = {A[j, i]}; "
        "pass A + A.T or A.maximum(A.T)"
    )
