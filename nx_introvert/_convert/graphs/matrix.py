"""SciPy sparse matrices, whose results are arrays."""

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from ..._core.graph import Array, Graph, degree_of, signed
from ..._core.runtime.jit import helper, kernel
from ..._core.runtime.slices import spans, tick
from ..._errors import Malformed
from ..._types import Node
from ..values.foreign import is_indexed_by_tuples
from ..values.warn import warn
from .indexed import Indexed, InOrder, require_32_bits

if TYPE_CHECKING:
    from scipy.sparse import csr_array

#: Stands for the count of self-loops if the pattern is asymmetric, or has zeros or unsorted rows.
_UNTIDY = -1
#: Twin weights may differ by this many roundings of their type, as a product's orders do.
_ROUNDINGS = 16
#: Drawn in each process, so that no matrix always passes for symmetric by mistake.
_HASH_KEY = int.from_bytes(os.urandom(8)) >> 1
_AS_COUNTS = (
    "if it counts the edges between its rows and its columns, colour the graph "
    "`nx.bipartite.from_biadjacency_matrix(A.astype(int), nx.MultiGraph)`"
)


class FromMatrix(Indexed):
    """The arrays may be the user's own. `data` has the value of each arc."""

    is_matrix = True
    has_sorted_rows = True

    def __init__(
        self,
        with_loops: Graph,
        loops: int,
        data: Array | None = None,
        *,
        is_transposed: bool = False,
    ) -> None:
        super().__init__(with_loops, loops)
        self.nodes = range(with_loops.n)
        self._data = data
        self._is_transposed = is_transposed  #: whether the user's columns are the rows here

    def detached(self) -> "FromMatrix":
        graph = self.with_loops
        return FromMatrix(Graph(graph.indptr.copy(), graph.indices.copy()), self.loops)

    def by_edge(self, given: object) -> object:
        if isinstance(given, str | Mapping | InOrder) or is_indexed_by_tuples(given):
            return given
        values = np.asanyarray(given)
        if values.ndim != 1 or (values.dtype.kind not in "iu" and values.size):
            raise Malformed("the result must be a flat array of ints")
        return np.ma.filled(values.astype(np.int64), -1) if np.ma.is_masked(values) else values

    def weights_for(self, weight: object) -> object:
        if weight is not None and not isinstance(weight, bool | np.bool_):
            raise TypeError(f"for a matrix, weight must be True or False, not {weight!r}")
        if not weight or self._data is None:
            return None
        _require_symmetric_values(self.with_loops, self._data, is_transposed=self._is_transposed)
        is_upper = self.with_loops.indices >= self.with_loops.tails()
        return InOrder(self._data[is_upper])

    def warn_if_counts(self) -> None:
        """Whole values that differ from their mirror images look like counts, which go unused."""
        data = self._data
        if data is None or not len(data) or (data == data[0]).all():
            return
        if _are_counts(data) and _asymmetric_arcs(self.with_loops, data):
            warn(
                "A is read as a graph with one edge for each pair of nonzeros, but its values are "
                f"whole and not symmetric; {_AS_COUNTS}. If not, pass `A != 0`"
            )

    def names(self, nodes: Array) -> list[Node]:
        return nodes.tolist()

    def edge_list(self, chosen: Array) -> Array:
        return np.column_stack(self.edges.take(chosen))

    def per_edge(self, values: Array, meanings: Array | None = None) -> Array:
        if meanings is None or meanings is values:
            return values  # each value stands for itself
        colors = np.where(values < 0, -1, meanings)
        return colors.astype(np.int64) if colors.dtype.hasobject else colors

    def clusters(self, members: Array, cluster: Array) -> Array:
        label = np.full(self.n, -1, np.int32)
        label[members] = cluster
        return label

    def sides(self, second: Array) -> Array:
        return second


def read_sparse(A: "csr_array") -> FromMatrix:
    """The user's own arrays if they are tidy, and otherwise a tidied copy."""
    if len(A.shape) != 2 or A.shape[0] != A.shape[1]:
        raise ValueError(f"A must be square, but its shape is {A.shape}; {_AS_COUNTS}")
    require_32_bits(A.shape[0], A.nnz)
    if A.format not in ("csr", "csc"):  # the two are alike on a symmetric matrix
        A = A.tocsr()
    graph, data, loops = _scan(A)
    if loops == _UNTIDY:
        A = _tidied(A)
        graph, data, loops = _scan(A)
    _refuse_nan(graph, data)
    if loops == _UNTIDY:
        pattern = A.astype(np.bool_)
        i, j = (int(ends[0]) for ends in (pattern > pattern.T).nonzero())
        raise ValueError(
            f"A must be symmetric, but A[{i}, {j}] = {A[i, j]} and A[{j}, {i}] = 0. `A + A.T` "
            'merges opposite entries; for other readings see "Converting other input" in the manual'
        )
    return FromMatrix(graph, loops, data, is_transposed=A.format != "csr")


def _are_counts(values: Array) -> bool:
    """Whether all are whole numbers from 0."""
    if values.dtype.kind not in "iuf" or not 0 <= values.min() <= values.max() < np.inf:
        return False
    return values.dtype.kind != "f" or not any(
        (np.floor(values[x]) != values[x]).any() for x in spans(len(values))
    )


def _tidied(A: "csr_array") -> "csr_array":
    from scipy.sparse import csr_array

    A = csr_array(A, copy=True)
    A.check_format()
    A.has_sorted_indices = A.has_canonical_format = False  # the cached flags may be stale
    A.sum_duplicates()
    A.eliminate_zeros()
    return A


def _scan(A: "csr_array") -> tuple[Graph, Array, int]:
    """The pattern, its values, and the number of self-loops or `_UNTIDY`."""
    arcs = A.indptr[-1]
    indptr = np.ascontiguousarray(A.indptr, np.int32)
    graph = Graph(indptr, np.ascontiguousarray(A.indices[:arcs], np.int32))
    data = A.data[:arcs]
    if not data.all():
        return graph, data, _UNTIDY
    with np.errstate(over="ignore"):  # the hashes wrap around
        return graph, data, _check_symmetry(graph, _HASH_KEY)


def _refuse_nan(graph: Graph, data: Array) -> None:
    """NaN is a blank, which may or may not mean an edge."""
    if data.dtype.kind in "fc" and np.isnan(data.max(initial=0)):
        arc = np.isnan(data).argmax()
        raise ValueError(
            f"A is NaN at the edge ({graph.tails()[arc]}, {graph.indices[arc]}); set such entries "
            "to 0 if they are no edges, and to 1 if they are"
        )


def _require_symmetric_values(graph: Graph, data: Array, *, is_transposed: bool) -> None:
    arcs = _asymmetric_arcs(graph, data)
    if arcs is not None:
        arc, twin = arcs
        i, j = graph.tails()[arc], graph.indices[arc]
        if is_transposed:
            arc, twin = twin, arc
        raise ValueError(
            f"the weights must be symmetric, but A[{i}, {j}] and A[{j}, {i}] are {data[arc]} "
            f"and {data[twin]}; pass `A + A.T` to count both"
        )


def _asymmetric_arcs(graph: Graph, data: Array) -> tuple[int, int] | None:
    """The first arc whose twin has another value, beyond rounding; and that twin."""
    if not len(data) or (data == data[0]).all():
        return None
    twins = np.empty(len(data), np.int32)
    _find_twins(graph, graph.indptr.copy(), twins)
    rounding = _ROUNDINGS * np.finfo(data.dtype).eps if data.dtype.kind in "fc" else 0
    for span in spans(len(data)):
        own, mirrored = data[span], data[twins[span]]
        wrong = own != mirrored
        if rounding and wrong.any():
            with np.errstate(all="ignore"):
                wrong &= ~(abs(own - mirrored) <= rounding * np.minimum(abs(own), abs(mirrored)))
        if wrong.any():
            arc = span.start + int(wrong.argmax())
            return arc, int(twins[arc])
    return None


@kernel
def _find_twins(graph: Graph, unmet: Array, twins: Array) -> None:
    """Note the place of each entry's mirror image, in a symmetric pattern with sorted rows.

    Reading the rows in order meets the twins in row v from left to right, so the next one is at
    ``unmet[v]``.
    """
    for u in range(len(graph.indptr) - 1):
        tick(1 + degree_of(graph, u))
        for arc in range(graph.indptr[u], graph.indptr[u + 1]):
            v = graph.indices[arc]
            twins[arc] = unmet[v]
            unmet[v] += 1


@kernel
def _check_symmetry(graph: Graph, key: int) -> int:
    """Count the diagonal of a symmetric pattern with sorted rows; or give `_UNTIDY`.

    Looking up each entry's twin would jump around in memory. So the hash of a pair is added above
    the diagonal and subtracted below it, and only twins cancel. If the hash is as good as random,
    an asymmetric pattern passes with a chance of 1 in 2**64.
    """
    n = len(graph.indptr) - 1
    loops = 0
    total = np.uint64(0)
    for u in range(n):
        tick(1 + degree_of(graph, u))
        previous = -1
        for arc in range(graph.indptr[u], graph.indptr[u + 1]):
            v = signed(graph.indices[arc])
            if v <= previous:
                return _UNTIDY
            previous = v
            if v > u:
                total += _hash(u, v, key)
            elif v < u:
                total -= _hash(v, u, key)
            else:
                loops += 1
        if previous >= n:
            return _UNTIDY
    return _UNTIDY if total else loops


@helper
def _hash(low: int, high: int, key: int) -> np.uint64:
    """Scramble a pair of nodes by MurmurHash3's 64-bit finaliser."""
    word = np.uint64(((low << 32) | high) ^ key)
    word ^= word >> np.uint64(33)
    word *= np.uint64(0xFF51AFD7ED558CCD)
    word ^= word >> np.uint64(33)
    word *= np.uint64(0xC4CEB9FE1A85EC53)
    return word ^ (word >> np.uint64(33))
