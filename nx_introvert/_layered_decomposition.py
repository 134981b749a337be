"""The result of the decomposition: a sequence of layers over arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, SupportsInt, overload

import numpy as np

from ._constraints import LAYERS, checked
from ._convert.given_layers import read_layers
from ._convert.graphs.read import read_graph_or_matrix
from ._convert.layer_clusters import Cluster, each_cluster_of
from ._convert.parameters import exact, flag
from ._convert.stored import Contents, State, from_state, to_state
from ._core import rounds
from ._core.graph import Array
from ._core.layers import edges_by_layer
from ._core.recursive.trace import Trace
from ._types import (
    Clusters,
    ClustersLike,
    ClustersT,
    Edge,
    EdgesT,
    GraphOrMatrix,
    IntArray,
    Number,
    ValuesT,
)


@dataclass(frozen=True, repr=False)
class LayerView(Generic[ClustersT, EdgesT]):
    """One layer. Its parts are built anew each time they are asked for."""

    _whole: LayeredDecomposition[ClustersT, EdgesT, object]
    _index: int

    @property
    def clusters(self) -> ClustersT:
        contents = self._whole._contents
        layer = contents.layers[self._index]
        return contents.source.clusters(layer.nodes, layer.cluster)

    @property
    def edges(self) -> EdgesT:
        return self._whole._contents.source.edge_list(self._whole._edge_layer == self._index)

    def __repr__(self) -> str:
        layer = self._whole._contents.layers[self._index]
        edges = np.count_nonzero(self._whole._edge_layer == self._index)
        clusters = _some(len(layer.centers), "cluster")
        return f"<layer {self._index}: {clusters}, {_some(edges, 'edge')}>"


class LayeredDecomposition(
    Sequence[LayerView[ClustersT, EdgesT]], Generic[ClustersT, EdgesT, ValuesT]
):
    """An immutable, picklable sequence of layers, from :func:`layered_introvert_decomposition`.

    Each layer has ``.clusters``, a list of sets of nodes, and ``.edges``, a list of the edges
    assigned to it. Both are built anew when asked for. No layer is empty, unless it was given so to
    :meth:`from_clusters`. :meth:`iter_clusters` gives each cluster with its own edges.

    For a matrix, ``.clusters`` is an array of labels with -1 for the unclustered, and
    ``.edges`` is an array with the two ends of each edge.

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> layers = nxi.layered_introvert_decomposition(nx.path_graph(3), method="deterministic")
    >>> len(layers), layers[0].clusters, layers[0].edges
    (1, [{0, 1, 2}], [(0, 1), (1, 2)])
    """

    def __init__(self, _contents: Contents) -> None:
        self._contents = _contents

    @staticmethod
    @checked(LAYERS)
    def from_clusters(
        G: GraphOrMatrix, layers: Iterable[ClustersLike], *, epsilon: Number = 0.1
    ) -> LayeredDecomposition[Any, Any, Any]:
        """Make a decomposition of your own clusterings, after checking them.

        Each clustering takes the edges inside its clusters from those that the earlier ones left.
        The result serves wherever a decomposition does, and its ``.rounds`` is None.

        Parameters
        ----------
        G : graph, table or sparse matrix
            The undirected graph whose edges the layers share out.
        layers : list of clusterings
            Each is a list of disjoint sets of nodes, or a NumPy array or a mapping with a label for
            each node, in which -1 is none.
        epsilon : float, default 0.1
            Each clustered node must have 1/2 - `epsilon` of its remaining edges in its cluster.

        Returns
        -------
        LayeredDecomposition
            With the layers and the clusters in the order given.

        Raises
        ------
        ValueError
            If a node is not introvert, if a cluster spans two components and so has no diameter,
            or if an edge is left in the end. The message names the first layer and node that fail.

        Notes
        -----
        Each layer takes linear time, unless a cluster is not connected; its diameter is then
        measured.

        Examples
        --------
        >>> import networkx as nx, nx_introvert as nxi
        >>> G = nx.path_graph(4)
        >>> layers = nxi.LayeredDecomposition.from_clusters(G, [[{0, 1}, {2, 3}], [{1, 2}]])
        >>> layers.edge_layers()
        {(0, 1): 0, (1, 2): 1, (2, 3): 0}
        """
        source = read_graph_or_matrix(G)
        exact_epsilon = exact(epsilon)
        checked_layers = read_layers(source, layers, exact_epsilon)
        return LayeredDecomposition(Contents(source.detached(), checked_layers, exact_epsilon))

    @property
    def epsilon(self) -> float:
        """Every clustered node keeps 1/2 - `epsilon` of its remaining edges in its cluster.

        If the layers were made with `weight`, that is a share of the weight of those edges.
        """
        return float(self._contents.epsilon)

    @property
    def diameter_bound(self) -> int:
        """A bound on every cluster's weak diameter, proved for this run."""
        return max((layer.diameter for layer in self._contents.layers), default=0)

    @property
    def rounds(self) -> int | None:
        """The LOCAL rounds of this run. Only two methods are local, and otherwise this is None.

        They are "random" without a bound, and "deterministic-local".
        """
        return self._contents.rounds

    @property
    def application_rounds(self) -> int | None:
        """The LOCAL rounds that the colouring or the cut adds; None when `rounds` is."""
        if self.rounds is None:
            return None
        return rounds.of_an_application(layer.diameter for layer in self._contents.layers)

    @property
    def trace(self) -> Trace | None:
        """The calls that the recursive method made; None for the other methods."""
        return self._contents.trace

    def edge_layers(self) -> ValuesT:
        """Return the index of each edge's layer.

        The result is in the form that ``nx.set_edge_attributes`` takes. Self-loops are in no layer.

        Returns
        -------
        dict or numpy.ndarray
            A dict from the edges, without the self-loops. For a table it follows the rows and is
            keyed ``(u, v, row position)``, so a table without self-loops takes
            ``list(layers.edge_layers().values())`` as a column. For a matrix it is an array, in
            which self-loops are -1.

        Examples
        --------
        >>> import networkx as nx, nx_introvert as nxi
        >>> layers = nxi.layered_introvert_decomposition(nx.path_graph(3), method="deterministic")
        >>> layers.edge_layers()
        {(0, 1): 0, (1, 2): 0}
        """
        return self._contents.source.per_edge(self._edge_layer.copy())

    def iter_clusters(self, *, reverse: bool = False) -> Iterator[Cluster[EdgesT]]:
        """Go through the clusters of all layers, as an application of the decomposition does.

        From the second layer on, ``G.subgraph(cluster.nodes)`` may also have edges of earlier
        layers, so use ``cluster.edges``. A whole pass takes linear time.

        Parameters
        ----------
        reverse : bool, default False
            Begin with the last layer, as the paper's colouring does. Its cut goes forward.

        Returns
        -------
        iterator of clusters
            Each has ``.layer``, the index of its layer; ``.nodes``, a set; ``.edges``, a list of
            the edges of its own layer between those nodes; and ``.remaining_degree``, a dict with
            each member's number of edges in this layer and the later ones. An edge of a multigraph
            ends in its key, and one of a table in its row position. For a matrix the last three are
            arrays, and ``.remaining_degree[i]`` belongs to ``.nodes[i]``.

        Examples
        --------
        >>> import networkx as nx, nx_introvert as nxi
        >>> G = nx.path_graph(4)
        >>> layers = nxi.LayeredDecomposition.from_clusters(G, [[{0, 1}, {2, 3}], [{1, 2}]])
        >>> for cluster in layers.iter_clusters():
        ...     print(cluster.layer, cluster.edges, cluster.remaining_degree)
        0 [(0, 1)] {0: 1, 1: 2}
        0 [(2, 3)] {2: 2, 3: 1}
        1 [(1, 2)] {1: 1, 2: 1}
        """
        flag("reverse", reverse)
        return each_cluster_of(self._contents.source, self._contents.layers, reverse=reverse)

    @cached_property
    def _edge_layer(self) -> Array:
        source, layers = self._contents.source, self._contents.layers
        by_layer = edges_by_layer(source.edges, source.n, layers, has_loops=source.loops > 0)
        layer_of_edge = np.full(source.m, -1, np.int32)
        for index, ids in enumerate(by_layer):
            layer_of_edge[ids] = index
        return layer_of_edge

    def __len__(self) -> int:
        return len(self._contents.layers)

    @overload
    def __getitem__(self, index: int) -> LayerView[ClustersT, EdgesT]: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[LayerView[ClustersT, EdgesT], ...]: ...
    def __getitem__(
        self, index: int | slice
    ) -> LayerView[ClustersT, EdgesT] | tuple[LayerView[ClustersT, EdgesT], ...]:
        if isinstance(index, slice):
            return tuple(LayerView(self, i) for i in range(len(self))[index])
        if not -len(self) <= index < len(self):
            raise IndexError(f"no layer {index} among {len(self)}")
        return LayerView(self, int(index) % len(self))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LayeredDecomposition):
            return NotImplemented
        return self is other or self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash((len(self), self._contents.epsilon, self._contents.source.m))

    def __repr__(self) -> str:
        source = self._contents.source
        noun = "weighted edge" if self._contents.is_weighted else "edge"
        return (
            f"<LayeredDecomposition of {_some(source.m - source.loops, noun)}: "
            f"{_some(len(self), 'layer')}, epsilon={self.epsilon:g}, "
            f"diameter_bound={self.diameter_bound}>"
        )

    def __getstate__(self) -> State:
        return to_state(self._contents)

    def __setstate__(self, state: State) -> None:
        self._contents = from_state(state)


GraphLayers = LayeredDecomposition[Clusters, list[Edge], dict[Edge, int]]
MatrixLayers = LayeredDecomposition[IntArray, IntArray, IntArray]


def contents_of(decomposition: LayeredDecomposition) -> Contents:
    return decomposition._contents


def _some(count: SupportsInt, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
