"""What a decomposition holds, and the plain, versioned state in which it is pickled.

The state has only built-in types besides the user's own nodes and keys, and arrays as
little-endian bytes, so it opens under any NumPy. A change to it needs a new version, and a
migration in `from_state`.
"""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .._core.graph import Array, Graph, count_loops
from .._core.layers import Layer
from .._core.recursive.trace import Call, Trace
from .graphs.indexed import Indexed, Naming
from .graphs.matrix import Matrix
from .graphs.named import Named

VERSION = 1


class Contents(NamedTuple):
    source: Indexed
    layers: list[Layer]
    epsilon: Fraction
    rounds: int | None
    trace: Trace | None


def _pack(array: Array) -> bytes:
    return array.astype("<i4").tobytes()


def _unpack(data: bytes) -> Array:
    return np.frombuffer(data, "<i4").astype(np.int32)


def to_state(contents: Contents) -> dict[str, Any]:
    source, layers, epsilon, rounds, trace = contents
    nodes, place, flipped, tags = source.naming or (None,) * 4  # a matrix has no names
    return {
        "version": VERSION,
        "nodes": nodes,
        "indptr": _pack(source.with_loops.indptr),
        "indices": _pack(source.with_loops.indices),
        "place": None if place is None else _pack(place),
        "flipped": None if flipped is None else _pack(flipped),
        "tags": tags,
        "layers": [
            (_pack(x.nodes), _pack(x.cluster), _pack(x.centers), x.diameter) for x in layers
        ],
        "epsilon": (epsilon.numerator, epsilon.denominator),
        "rounds": rounds,
        "trace": None if trace is None else ([call._asdict() for call in trace], trace.leftover),
    }


def from_state(state: dict[str, Any]) -> Contents:
    if state["version"] != VERSION:
        raise ValueError(
            f"this LayeredDecomposition was stored in format {state['version']}, but this release "
            f"reads format {VERSION}; upgrade nx-introvert"
        )
    graph = Graph(_unpack(state["indptr"]), _unpack(state["indices"]))
    place = None if state["place"] is None else _unpack(state["place"])
    flipped = None if state["flipped"] is None else _unpack(state["flipped"]).astype(np.bool_)
    naming = Naming(state["nodes"], place, flipped, state["tags"])
    source = Matrix(graph, count_loops(graph)) if state["nodes"] is None else Named(graph, naming)
    layers = [Layer(_unpack(a), _unpack(b), _unpack(c), d) for a, b, c, d in state["layers"]]
    trace = None
    if state["trace"] is not None:
        calls, leftover = state["trace"]
        trace = Trace(tuple(Call(**call) for call in calls), leftover)
    return Contents(source, layers, Fraction(*state["epsilon"]), state["rounds"], trace)
