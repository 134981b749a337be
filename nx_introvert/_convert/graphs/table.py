"""Tables with a row for each edge, whose colourings are columns."""

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..._core.graph import Array, Graph
from ..._types import Node
from ..tables.ends import read_ends
from ..tables.frames import EndColumns, get_column
from ..tables.results import new_column
from ..values.coding import PlacesByKey
from ..values.foreign import is_frame
from ..values.identity import are_own_keys, plain
from ..values.lookalikes import warn_of_lookalikes
from .indexed import InOrder
from .named import Named, from_edges


class FromTable(Named):
    """The user's order of the edges is that of the rows."""

    is_table = True
    has_node_order = False

    def __init__(self, ends: EndColumns) -> None:
        self._frame = ends.frame
        self.bipartite = ends.bipartite
        self.column_names = ends.frame.columns
        nodes, edges = read_ends(ends.sources, ends.targets, bipartite=ends.bipartite)
        super().__init__(*from_edges(nodes, edges, tags=range(edges.m)))

    def add_isolated(self, nodes: list[Node]) -> None:
        """Add nodes that have no edge. Call it before anything but the `index` is read."""
        if not nodes:
            return
        indptr, indices, _ = self.with_loops
        self.with_loops = Graph(
            np.append(indptr, np.full(len(nodes), indptr[-1], np.int32)), indices
        )
        self.naming = self.naming._replace(nodes=[*self.nodes, *map(plain, nodes)])
        self.nodes = self.naming.nodes
        del self.index
        warn_of_lookalikes(self.nodes, "nodes")

    @cached_property
    def index(self) -> Mapping[Node, int]:
        values = (value for _, value in self.nodes) if self.bipartite else self.nodes
        return super().index if are_own_keys(values) else PlacesByKey(self.nodes)

    def per_edge(self, values: Array, meanings: Array | None = None) -> Any:
        """A column, which is null where `Indexed.per_edge` has no value."""
        shown = self.to_user(values if meanings is None else meanings)
        return new_column(self._frame, shown, is_null=self.to_user(values < 0))

    def by_edge(self, given: object) -> object:
        return InOrder(given) if isinstance(given, list) else given

    def edge_attribute(self, name: Hashable, argument: str) -> object:
        return get_column(self._frame, name, argument).to_native()

    def row_index(self) -> Any:
        """The index to align a pandas object with. Another library's frame counts from 0."""
        import pandas as pd

        native = self._frame.to_native()
        return native.index if is_frame(native) else pd.RangeIndex(self.m)
