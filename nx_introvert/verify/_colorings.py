"""The check of an edge colouring."""

from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np

from .._convert.edge_values import reversed_edge
from .._convert.graphs import read_graph_or_matrix
from .._convert.indexed import Indexed
from .._convert.lists import given_lists, is_listed, list_rows
from .._convert.node_sets import is_flat_array
from .._core.graph import Array
from .._types import ColoringLike, GraphOrMatrix, ListsLike


def is_edge_coloring(
    G: GraphOrMatrix, coloring: ColoringLike, lists: ListsLike | None = None
) -> bool:
    """Check that every edge, and nothing else, has a colour, and that edges that meet differ.

    Parameters
    ----------
    G : graph or sparse matrix
    coloring : mapping or array
        Edges may be given in either orientation, or in both with one colour.
    lists : optional
        In any form that :func:`list_edge_coloring` takes. If given, each colour must be on
        its edge's list.

    Returns
    -------
    bool

    Examples
    --------
    >>> import networkx as nx, nx_introvert as nxi
    >>> G = nx.path_graph(3)
    >>> nxi.is_edge_coloring(G, {(0, 1): "red", (2, 1): "blue"})
    True
    >>> nxi.is_edge_coloring(G, {(0, 1): "red", (2, 1): "blue"}, lists=["red", "green"])
    False
    """
    source = read_graph_or_matrix(G)
    read = _colors_of_matrix if source.naming is None else _colors_of_graph
    color = read(G, source, coloring, lists)
    if color is None:
        return False
    tails, heads = source.edges
    ends = np.concatenate([tails, heads[tails != heads]]).astype(np.int64)
    meetings = np.sort(ends << 32 | np.concatenate([color, color[tails != heads]]))
    return not (meetings[1:] == meetings[:-1]).any()


def _colors_of_graph(
    G: GraphOrMatrix, source: Indexed, coloring: ColoringLike, lists: Any
) -> Array | None:
    """The colours as numbers; None unless each edge has just one, from its list."""
    if not isinstance(coloring, Mapping):
        raise TypeError(f"coloring must map edges to colours, not be {type(coloring).__name__}")
    colors, entries = [], 0
    for edge in source.edge_keys():
        found = [coloring[key] for key in {edge, reversed_edge(edge)} if key in coloring]
        if len(set(found)) != 1:
            return None
        colors.append(found[0])
        entries += len(found)
    if entries != len(coloring):
        return None
    if lists is not None:
        given = given_lists(source, source.own_lists(lists))
        shared = np.bincount(given.row, minlength=len(given.lists)) > 1
        allowed = [
            set(x) if many and type(x) is not range else x for x, many in zip(given.lists, shared)
        ]
        if not all(
            is_listed(color, allowed[row]) for color, row in zip(colors, given.row.tolist())
        ):
            return None
    number: dict[Any, int] = {}
    return source.to_core(np.array([number.setdefault(c, len(number)) for c in colors], np.int64))


def _colors_of_matrix(A: Any, source: Indexed, coloring: ColoringLike, lists: Any) -> Array | None:
    color = np.asarray(coloring)
    if not is_flat_array(color, "iu") or len(color) != source.m or (color < 0).any():
        return None
    listed: Any
    if isinstance(lists, Integral):
        listed = color < int(lists)
    else:
        listed = lists is None or (
            list_rows(source, source.own_lists(lists).values) == color[:, None]
        ).any(axis=1)
    return np.unique(color, return_inverse=True)[1] if np.all(listed) else None
