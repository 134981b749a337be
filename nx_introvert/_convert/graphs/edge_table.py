"""Tables with a row for each edge, whose colourings are columns."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array, Graph
from ..._types import DataFrame, Node
from ..parameters import flag
from ..tables.ends import read_ends
from ..tables.frames import as_frame, get_column
from ..tables.results import new_column
from ..values.coding import PlacesByKey
from ..values.foreign import is_frame
from ..values.identity import are_own_keys, plain
from ..values.lookalikes import warn_of_lookalikes
from .indexed import InOrder
from .named import Named, from_edges

if TYPE_CHECKING:
    from ..tables.frames import Column, Frame


class EdgeTable:
    """A data frame with a row for each edge. Every function that takes a graph takes one.

    A repeated row is a parallel edge. A frame that has the columns ``source`` and ``target`` needs
    no `EdgeTable`, and is taken as it is. The frame is read anew by each call, and never changed.

    The arguments `lists`, `weight` and `initial` may name a column, or be a Series with an entry
    for each row. A colouring is a Series of the frame's own library, in the order of the rows, and
    with pandas on the frame's index. Elsewhere an edge is ``(u, v, position of its row)``.

    Parameters
    ----------
    frame : pandas.DataFrame, polars.DataFrame or pyarrow.Table
        The table, with a row for each edge.
    source, target : column name, default "source" and "target"
        The columns of an edge's two ends. Nodes are any of their values, but none may be blank.
    bipartite : bool, default False
        The two columns hold different things, so that teacher 1 is not class 1. A node is then
        ``(column, value)``.

    Examples
    --------
    >>> import pandas as pd, nx_introvert as nxi
    >>> lessons = pd.DataFrame({"teacher": [1, 1, 2], "class": [1, 2, 1]})
    >>> lessons["free"] = [["Mon", "Tue"], ["Mon"], ["Mon", "Tue"]]
    >>> table = nxi.EdgeTable(lessons, "teacher", "class", bipartite=True)
    >>> nxi.list_edge_coloring(table, "free").tolist()
    ['Tue', 'Mon', 'Mon']
    """

    __module__ = "nx_introvert"

    def __init__(
        self,
        frame: DataFrame,
        source: Hashable = "source",
        target: Hashable = "target",
        *,
        bipartite: bool = False,
    ) -> None:
        flag("bipartite", bipartite)
        self._frame = frame
        self._source = source
        self._target = target
        self._bipartite = bipartite
        self._ends()  # so that a wrong name is reported where it was typed
        if source == target:
            raise ValueError(f"the column {source!r} is named twice, as the source and the target")

    def _ends(self) -> tuple[Frame, Column, Column]:
        frame = as_frame(self._frame)
        tails = get_column(frame, self._source, "source")
        return frame, tails, get_column(frame, self._target, "target")

    def __repr__(self) -> str:
        kind = ", bipartite" if self._bipartite else ""
        rows = self._frame.shape[0]
        return f"<EdgeTable of {rows:,} rows: {self._source!r} to {self._target!r}{kind}>"


class FromTable(Named):
    """The user's order of the edges is that of the rows."""

    is_table = True
    has_node_order = False

    def __init__(self, table: EdgeTable) -> None:
        self._frame, tails, heads = table._ends()
        self.bipartite = table._bipartite
        self.column_names = self._frame.columns
        nodes, edges = read_ends(tails, heads, bipartite=self.bipartite)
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
        """Return the index to align a pandas object with.

        A frame of another library counts from 0.
        """
        import pandas as pd

        native = self._frame.to_native()
        return native.index if is_frame(native) else pd.RangeIndex(self.m)
