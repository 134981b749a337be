"""The public `EdgeTable`, which only names the columns of a frame. Each call reads it anew."""

from __future__ import annotations

from collections.abc import Hashable

from ._convert.parameters import flag
from ._convert.tables.frames import EndColumns, end_columns
from ._types import DataFrame, EdgeTableLike


class EdgeTable(EdgeTableLike):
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

    def _ends(self) -> EndColumns:
        return end_columns(self._frame, self._source, self._target, bipartite=self._bipartite)

    def __repr__(self) -> str:
        kind = ", bipartite" if self._bipartite else ""
        rows = self._frame.shape[0]
        return f"<EdgeTable of {rows:,} rows: {self._source!r} to {self._target!r}{kind}>"
