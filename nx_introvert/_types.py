"""Names for the types in the public signatures."""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypeVar

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ._core.clustering.settings import ClusteringMethod as ClusteringMethod
from ._core.clustering.settings import LowDiameterMethod as LowDiameterMethod
from ._core.recursive.parameters import RecursionParameters

#: Any hashable. `Hashable` itself would make users cast each one before they could use it.
Node: TypeAlias = Any
Color: TypeAlias = Any
Edge: TypeAlias = tuple[Node, ...]  #: (u, v), or (u, v, key) where edges are parallel

# A result has the form that suits the user's graph: sets and dicts, or for a matrix arrays. These
# stand for the forms of a clustering, of some edges, and of a value for each edge.
if TYPE_CHECKING:
    from typing_extensions import TypeVar as TypeVarWithDefault

    ClustersT = TypeVarWithDefault("ClustersT", default=Any, covariant=True)
    EdgesT = TypeVarWithDefault("EdgesT", default=Any, covariant=True)
    ValuesT = TypeVarWithDefault("ValuesT", default=Any, covariant=True)
    NetworkXGraph: TypeAlias = nx.Graph[Any]
else:  # Python's own TypeVar has no default before 3.13, and only the stubs' Graph is generic
    ClustersT, EdgesT, ValuesT = map(TypeVar, ["ClustersT", "EdgesT", "ValuesT"])
    NetworkXGraph = nx.Graph


class GraphToolGraph(Protocol):
    def num_vertices(self) -> int: ...


class PropertyMap(Protocol):
    def key_type(self) -> str: ...


class SparseMatrix(Protocol):
    def tocsr(self) -> object: ...


class DataFrame(Protocol):
    """One of pandas or Polars, or an Arrow table."""

    @property
    def columns(self) -> object: ...
    @property
    def shape(self) -> tuple[int, int]: ...


class Series(Protocol):
    """One of pandas or Polars, or an Arrow array."""

    def __len__(self) -> int: ...
    def to_numpy(self) -> object: ...


class EdgeTableLike(ABC):
    """An `EdgeTable`, to the code that reads one."""

    @abstractmethod
    def _ends(self) -> Any: ...


TableLike: TypeAlias = EdgeTableLike | DataFrame
GraphObject: TypeAlias = NetworkXGraph | GraphToolGraph
AnyGraph: TypeAlias = GraphObject | TableLike
GraphOrMatrix: TypeAlias = AnyGraph | SparseMatrix

Number: TypeAlias = float | Fraction | Decimal | np.floating[Any]
Count: TypeAlias = int | np.integer[Any]
#: The most edges of one colour: of each alike, or of those that are named.
CapacityLike: TypeAlias = Count | Mapping[Color, Count] | Series
#: The arguments of a `Limit`.
AtMost: TypeAlias = Count | Mapping[Any, Count] | Series
GroupsLike: TypeAlias = Hashable | Iterable[Any] | PropertyMap | Series
PeriodsLike: TypeAlias = Callable[[Color], Any] | Mapping[Color, Any] | Series
Seed: TypeAlias = Count | random.Random | np.random.RandomState | np.random.Generator | None
Method: TypeAlias = ClusteringMethod | Literal["recursive"] | RecursionParameters
Weight: TypeAlias = Hashable | PropertyMap | Series
NodeSize: TypeAlias = Hashable | Mapping[Node, Number] | Sequence[Number] | Series | NDArray[Any]


class LimitLike(Protocol):
    """A `Limit`, to the code that reads one."""

    @property
    def at_most(self) -> AtMost: ...
    @property
    def by(self) -> GroupsLike | None: ...
    @property
    def per(self) -> PeriodsLike | None: ...


IntArray: TypeAlias = NDArray[np.signedinteger[Any]]
BoolArray: TypeAlias = NDArray[np.bool_]
Clusters: TypeAlias = list[set[Node]]
Sides: TypeAlias = tuple[set[Node], set[Node]]
Coloring: TypeAlias = dict[Edge, Color]

ListsLike: TypeAlias = (
    Count
    | str
    | Mapping[Any, Iterable[Color]]
    | Callable[[Edge], Iterable[Color]]
    | Iterable[Color]
    | PropertyMap
    | DataFrame
)
RowsLike: TypeAlias = Count | NDArray[np.integer[Any]] | Iterable[Count] | Iterable[Iterable[Count]]
ColoringLike: TypeAlias = Mapping[Any, Color] | Iterable[Color] | PropertyMap
ClustersLike: TypeAlias = (
    Iterable[Iterable[Node]] | Mapping[Node, Hashable] | NDArray[np.integer[Any]] | PropertyMap
)
#: The sides, with or without the cut's value in front.
CutLike: TypeAlias = ClustersLike | BoolArray | tuple[float, Sides | BoolArray]
Positions: TypeAlias = Mapping[Node, Iterable[float]] | Iterable[Iterable[float]] | PropertyMap
