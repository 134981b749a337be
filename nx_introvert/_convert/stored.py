"""What a decomposition holds, and the plain, versioned state in which it is pickled.

The state has only built-in types besides the user's own nodes and keys, and arrays as
little-endian bytes, so it opens under any NumPy. A change to it needs a new version, and a
migration in `from_state`.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypedDict

import numpy as np

from .._core.graph import Array, Graph, count_loops
from .._core.layers import Layer
from .._core.recursive.trace import Call, Trace
from .._types import Node
from .graphs.indexed import Indexed, Naming
from .graphs.matrix import FromMatrix
from .graphs.named import Keyed

VERSION = 2


@dataclass(frozen=True)
class Contents:
    source: Indexed
    layers: list[Layer]
    epsilon: Fraction
    is_weighted: bool = False  #: whether nodes keep a share of weight, and perhaps not of edges
    rounds: int | None = None
    trace: Trace | None = None


class State(TypedDict):
    """Format 2. At run time this is a plain dict."""

    version: int
    nodes: list[Node] | None  #: None for a matrix, which has none of the `Naming`
    indptr: bytes
    indices: bytes
    place: bytes | None
    flipped: bytes | None
    tags: Sequence[Hashable] | None
    layers: list[tuple[bytes, bytes, bytes, int]]
    epsilon: tuple[int, int]
    is_weighted: bool  #: which format 1 lacks
    rounds: int | None
    trace: tuple[list[dict[str, Any]], int] | None


def _pack(array: Array) -> bytes:
    return array.astype("<i4").tobytes()


def _unpack(data: bytes) -> Array:
    return np.frombuffer(data, "<i4").astype(np.int32)


def to_state(contents: Contents) -> State:
    source, trace = contents.source, contents.trace
    nodes = place = flipped = tags = None
    if source.naming is not None:
        nodes, place, flipped, tags = source.naming
    return {
        "version": VERSION,
        "nodes": nodes,
        "indptr": _pack(source.with_loops.indptr),
        "indices": _pack(source.with_loops.indices),
        "place": None if place is None else _pack(place),
        "flipped": None if flipped is None else _pack(flipped),
        "tags": tags,
        "layers": [
            (_pack(layer.nodes), _pack(layer.cluster), _pack(layer.centers), layer.diameter)
            for layer in contents.layers
        ],
        "epsilon": contents.epsilon.as_integer_ratio(),
        "is_weighted": contents.is_weighted,
        "rounds": contents.rounds,
        "trace": None if trace is None else ([call._asdict() for call in trace], trace.leftover),
    }


def from_state(state: State) -> Contents:
    if state["version"] == 1:
        state = state | {"version": 2, "is_weighted": False}
    if state["version"] != VERSION:
        raise ValueError(
            f"this LayeredDecomposition was stored in format {state['version']}, but this release "
            f"reads formats up to {VERSION}; upgrade nx-introvert"
        )
    layers = [
        Layer(_unpack(nodes), _unpack(cluster), _unpack(centers), diameter)
        for nodes, cluster, centers, diameter in state["layers"]
    ]
    trace = None
    if state["trace"] is not None:
        calls, leftover = state["trace"]
        trace = Trace(tuple(Call(**call) for call in calls), leftover)
    epsilon = Fraction(*state["epsilon"])
    return Contents(_source(state), layers, epsilon, state["is_weighted"], state["rounds"], trace)


def _source(state: State) -> Indexed:
    graph = Graph(_unpack(state["indptr"]), _unpack(state["indices"]))
    if state["nodes"] is None:
        return FromMatrix(graph, count_loops(graph))
    place = None if state["place"] is None else _unpack(state["place"])
    flipped = None if state["flipped"] is None else _unpack(state["flipped"]).astype(np.bool_)
    return Keyed(graph, Naming(state["nodes"], place, flipped, state["tags"]))
