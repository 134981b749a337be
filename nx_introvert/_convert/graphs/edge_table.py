"""Tables with a row for each edge, whose colourings are columns."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._core.graph import Array
from ..._errors import Malformed
from ..._types import DataFrame, Node
from ..colors.tables import lists_in_column, lists_in_rows, node_lists_advice
from ..tables.columns import holds_lists, values_of
from ..tables.ends import read_ends
from ..tables.frames import as_column, as_frame, get_column, is_table
from ..tables.results import new_column
from ..values.coding import PlacesByKey
from ..values.foreign import is_column, is_frame, is_indexed_by_tuples, is_series
from ..values.identity import are_own_keys
from ..values.warn import warn
from .indexed import PerEdge
from .named import Named, from_edges

if TYPE_CHECKING:
    import pandas as pd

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

    def __init__(self, table: EdgeTable) -> None:
        self._frame, tails, heads = table._ends()
        self.bipartite = table._bipartite
        nodes, edges = read_ends(tails, heads, bipartite=self.bipartite)
        super().__init__(*from_edges(nodes, edges, tags=range(edges.m)))

    @cached_property
    def index(self) -> Mapping[Node, int]:
        values = (value for _, value in self.nodes) if self.bipartite else self.nodes
        return super().index if are_own_keys(values) else PlacesByKey(self.nodes)

    def per_edge(self, values: Array, meanings: Array | None = None) -> Any:
        """A column, which is null where `Indexed.per_edge` has no value."""
        shown = self.to_user(values if meanings is None else meanings)
        return new_column(self._frame, shown, is_null=self.to_user(values < 0))

    def by_edge(self, given: object) -> object:
        """A list, a column's name and a Series all follow the rows. A mapping stays as it is."""
        if isinstance(given, list):
            return PerEdge(given)
        is_name = isinstance(given, Hashable) and not is_column(given)
        if is_name or (is_column(given) and not self._is_keyed_by_edges(given)):
            return PerEdge(values_of(self._column(given, "the given colouring")))
        return given

    def weights_for(self, weight: object) -> PerEdge | None:
        if weight is None:
            return None
        if not isinstance(weight, list | np.ndarray):
            return PerEdge(values_of(self._column(weight, "weight")))
        if np.shape(weight) != (self.m,):
            raise ValueError(f"weight has the shape {np.shape(weight)}, for {self.m:,} rows")
        return PerEdge(weight)

    def check_node_order(self, argument: str) -> None:
        raise TypeError(
            f"the nodes of a table have no order, so {argument} must be a mapping from each node, "
            "such as a dict or a pandas Series"
        )

    def lists_in(self, lists: object) -> object:
        """What follows the rows becomes a `PerEdge`. The rest is read as for any graph."""
        if isinstance(lists, str):
            return PerEdge(lists_in_column(self._column(lists, "lists")))
        if self._is_keyed_by_edges(lists):
            return lists
        if is_table(lists):
            self._require_same_rows(lists, "lists")
            return PerEdge(lists_in_rows(lists))
        if is_column(lists):
            return self._lists_in_series(lists)
        self._warn_of_column_names(lists)
        return lists

    def _lists_in_series(self, lists: object) -> object:
        if holds_lists(as_column(lists)):
            advice = node_lists_advice(self, lists)
            if advice is not None and not self._shares_index(lists):
                raise ValueError(advice)
            return PerEdge(lists_in_column(self._column(lists, "lists")))
        if self.m and len(as_column(lists)) == self.m and self._shares_index(lists):
            raise TypeError(
                "lists has a single colour for each row, which can be read in two ways; pass "
                "`[[color] for color in lists]` to fix each edge, or `list(lists)` for one palette"
            )
        return lists  # one palette

    def _warn_of_column_names(self, lists: Any) -> None:
        """An int or a list is a palette, though it might have been meant to name columns."""
        columns: list[Hashable] = list(self._frame.columns)
        if isinstance(lists, int):
            names_columns = lists in columns and holds_lists(self._column(lists, "lists"))
        else:
            is_text = isinstance(lists, list) and set(map(type, lists)) == {str}
            names_columns = is_text and set(lists) <= set(columns)
        if names_columns:
            warn(
                f"lists={lists!r} is read as one palette, though the table has such columns; "
                "if those hold the lists, pass `frame[lists]`"
            )

    def _column(self, given: object, argument: str) -> Column:
        """The column that is named, or a Series with an entry for each row."""
        if not is_column(given):
            return get_column(self._frame, given, argument)
        self._require_same_rows(given, argument)
        return as_column(given)

    def _require_same_rows(self, given: Any, argument: str) -> None:
        """Entries are matched to rows by position, so an index must not say otherwise."""
        if len(given) != self.m:
            raise Malformed(
                f"the table has {self.m:,} rows, but the length of {argument} is {len(given):,}"
            )
        if not self._shares_index(given):
            theirs, ours = given.index.tolist(), self._index().tolist()
            row = int(np.argmax([repr(a) != repr(b) for a, b in zip(theirs, ours)]))
            raise Malformed(
                f"the index of {argument} is not the table's: row {row} has the label "
                f"{theirs[row]!r}, and in the table {ours[row]!r}; align the two with pandas' "
                "reindex(), or take both from one frame"
            )

    def _index(self) -> pd.Index[Any]:
        """Only asked beside a pandas object. A frame of another library counts from 0."""
        import pandas as pd

        native = self._frame.to_native()
        return native.index if is_frame(native) else pd.RangeIndex(self.m)

    def _shares_index(self, given: object) -> bool:
        if is_series(given) or is_frame(given):
            return self._index().equals(given.index)
        return True  # as only pandas has an index

    def _is_keyed_by_edges(self, given: object) -> bool:
        """Whether it is a pandas object that names the edges, as it would for any graph."""
        return is_indexed_by_tuples(given) and not self._shares_index(given)
