"""A user's graph as arrays. Each type of graph says how it is read and how it is answered."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..._core.graph import Array, Edges, Graph, edges_of, graph_of
from ..._core.runtime.slices import in_slices
from ..._types import Edge, Node

#: Nodes, and ends of edges, are counted in 32 bits.
MAX_INDEX = 2**31 - 8

Values: TypeAlias = Sequence[object] | Array


def require_32_bits(nodes: int, arcs: int) -> None:
    if max(nodes, arcs) > MAX_INDEX:
        raise ValueError(
            f"the graph has {nodes:,} nodes and {arcs:,} edge ends, but indices are 32-bit, "
            f"so each count must be at most {MAX_INDEX:,}"
        )


class Absent:
    """The value of an edge for which none was given."""

    def __repr__(self) -> str:
        return "missing"


ABSENT = Absent()


class InOrder(NamedTuple):
    """A value for each edge, or for each node, in the user's order."""

    values: Values
    has_extras: bool = False  #: whether they come from a mapping that has other keys too


class Naming(NamedTuple):
    """What turns the core's numbers into the user's nodes and edges, in the user's order."""

    nodes: list[Node]
    place: Array | None = None  #: the core's number for each of the user's edges
    flipped: Array | None = None  #: whether the user's edge runs from its higher end
    tags: Sequence[Hashable] | None = None  #: the keys that tell parallel edges apart


class Indexed(ABC):
    """The core numbers the edges as `edges` lists them, which may not be the user's order.

    Each type of graph is answered in forms of its own, which the public signatures state.
    """

    nodes: Sequence[Node]
    naming: Naming | None = None
    directed = False
    bipartite = False  #: whether each node is a pair of a column and the user's own name for it
    is_matrix = False
    is_table = False
    column_names: Sequence[Hashable] = ()  #: only a table has any
    has_node_order = True  #: whether the user can know the order of `nodes`
    has_sorted_rows = False  #: whether each node lists its neighbours in ascending order

    def __init__(self, with_loops: Graph, loops: int) -> None:
        self.with_loops = with_loops
        self.loops = loops

    @property
    def n(self) -> int:
        return self.with_loops.n

    @property
    def m(self) -> int:
        """The number of edges, self-loops included."""
        return (len(self.with_loops.indices) + self.loops) // 2

    @cached_property
    def edges(self) -> Edges:
        """All edges, self-loops included."""
        return edges_of(self.with_loops, self.loops)

    @cached_property
    def graph(self) -> Graph:
        """The graph without its self-loops."""
        if not self.loops:
            return self.with_loops
        return graph_of(self.edges.without_loops(), self.n)

    @property
    def graph_in_edge_order(self) -> Graph:
        """The graph with each node's arcs in the order of `edges`, as `per_arc` fills them."""
        if self.loops or self.has_sorted_rows:
            return self.graph
        return graph_of(self.edges, self.n)

    @cached_property
    def index(self) -> Mapping[Node, int]:
        """The core's number of each node."""
        return dict(in_slices(zip(self.nodes, range(self.n)), self.n))

    def to_core(self, values: Array) -> Array:
        """Put a value for each edge from the user's order into the core's."""
        return values

    def to_user(self, values: Array) -> Array:
        return values

    def ends(self) -> Edges:
        """The edges in the user's order and orientation."""
        return self.edges

    def edge_keys(self, chosen: Array | None = None) -> Iterator[Edge]:
        """The edges in the user's order and form. The mask `chosen` is in the core's order."""
        tails, heads = self.edges if chosen is None else self.edges.take(chosen)
        return zip(self.names(tails), self.names(heads))

    def edge_key(self, e: int) -> Edge:
        chosen = np.zeros(self.m, np.bool_)
        chosen[e] = True
        return next(self.edge_keys(chosen))

    # Reading, for `matching`. These turn the forms of input that only this type of graph has into
    # common ones, such as a property map into an array. Anything else comes back as it is.

    def by_edge(self, given: object) -> object:
        return given

    def by_node(self, given: object) -> object:
        return given

    def weights_for(self, weight: object) -> object:
        """The weights that `weight` asks for, or None."""
        return weight

    def edge_attribute(self, name: Hashable, argument: str) -> object:
        """The values of the edges that the graph holds by this name."""
        raise TypeError(f"{argument}={name!r} names an edge attribute, but a matrix has none")

    def node_attribute(self, name: Hashable, argument: str) -> object:
        """The values of the nodes that the graph holds by this name."""
        raise TypeError(
            f"{argument}={name!r} names a node attribute, but a table or a matrix has none; pass a "
            "mapping or a pandas Series from each node to its value"
        )

    def row_index(self) -> Any:
        """The pandas index of the edges, if they are the rows of a table."""
        return None

    def has_edge_attribute(self, name: Hashable) -> bool:
        return name in self.column_names

    def lacks_attribute(self, name: object) -> bool:
        """Whether no edge has this attribute, so that each got a default."""
        return False

    def warn_of_default(self, name: object) -> None:  # noqa: B027
        """Warn if some edges lack this attribute, though the graph declares a default for it."""

    def stored_positions(self) -> Mapping[Node, Iterable[float]] | None:
        """The nodes' positions in a picture, if the graph holds them."""
        return None

    # Writing.

    @abstractmethod
    def names(self, nodes: Array) -> list[Node]:
        """The user's nodes for some numbers, or for a mask."""

    @abstractmethod
    def edge_list(self, chosen: Array) -> Any:
        """The edges of a mask."""

    @abstractmethod
    def per_edge(self, values: Array, meanings: Array | None = None) -> Any:
        """Each edge's value, or its entry of `meanings`. The value -1 means none."""

    @abstractmethod
    def clusters(self, members: Array, cluster: Array) -> Any:
        """The clustering in which ``members[i]`` is in ``cluster[i]``, numbered from 0."""

    @abstractmethod
    def sides(self, second: Array) -> Any:
        """The cut that has the nodes of a mask on its second side."""

    @abstractmethod
    def detached(self) -> "Indexed":
        """Return a copy that shares nothing that the user can change. A table forgets its frame."""
