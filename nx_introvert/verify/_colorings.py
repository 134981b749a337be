"""The check of an edge colouring."""

from collections.abc import Collection, Hashable

import numpy as np

from .._convert.colors.given_lists import Given, given_lists
from .._convert.colors.identity import color_key, is_blank, whole_number
from .._convert.colors.lists import require_no_padding
from .._convert.edge_values import given_edge_values
from .._convert.foreign import is_flat_array
from .._convert.graphs.door import read_graph_or_matrix
from .._convert.graphs.indexed import Indexed, Malformed
from .._convert.tables.columns import CodedLists
from .._core.graph import Array, Edges
from .._core.runtime.slices import spans
from .._types import Color, ColoringLike, GraphOrMatrix, ListsLike

#: Each edge's colour as its key, or in an array of ints.
Keys = list[Hashable] | Array


def is_edge_coloring(
    G: GraphOrMatrix, coloring: ColoringLike, lists: ListsLike | None = None
) -> bool:
    """Check that every edge, and nothing else, has a colour, and that edges that meet differ.

    Parameters
    ----------
    G : graph, table or sparse matrix
        It may be directed.
    coloring : mapping, Series, array or graph-tool edge property map
        Undirected edges may be given in either orientation, or in both with one colour. A
        missing value, such as NaN, is no colour. For a table, also a column's name.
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
    source = read_graph_or_matrix(G, arcs=True)
    try:
        given = given_edge_values(source, coloring)
    except Malformed:
        return False
    if given.has_extras or (given.missing is not None and given.missing.any()):
        return False

    colors: Keys
    if is_flat_array(given.values, "iu"):
        colors = given.values
    elif any(map(is_blank, given.values)):
        return False
    else:
        colors = list(map(color_key, given.values))
    if lists is not None and not _all_listed(source, colors, given_lists(source, lists)):
        return False
    return not _has_clash(source.edges, source.to_core(_numbered(colors)))


def _has_clash(edges: Edges, color: Array) -> bool:
    """Whether a node sees a colour twice. A self-loop shows its colour once."""
    is_proper = edges.tails != edges.heads
    nodes = np.concatenate([edges.tails, edges.heads[is_proper]]).astype(np.int64)
    seen = np.sort((nodes << 32) | np.concatenate([color, color[is_proper]]))
    return bool((seen[1:] == seen[:-1]).any())


def _numbered(colors: Keys) -> Array:
    """Numbers below 2³¹ that are equal for the same colour."""
    if isinstance(colors, list):
        number: dict[Hashable, int] = {}
        return np.array([number.setdefault(color, len(number)) for color in colors], np.int64)
    if 0 <= colors.min(initial=0) <= colors.max(initial=0) < 2**31:
        return colors.astype(np.int32, copy=False)
    return np.unique(colors, return_inverse=True)[1]


def _all_listed(source: Indexed, colors: Keys, given: Given) -> bool:
    if isinstance(given.lists, np.ndarray):
        require_no_padding(source, given, given.lists)
        if isinstance(colors, np.ndarray):
            rows = given.lists
            matches = (rows[some] == colors[some, None] for some in spans(source.m))
            return all(match.any(axis=1).all() for match in matches)
    if isinstance(given.lists, CodedLists):
        return _all_in_coded(colors, given.lists)
    if given.is_palette:
        used = np.unique(colors).tolist() if isinstance(colors, np.ndarray) else set(colors)
        return _lists_all(given.lists[0], set(used))
    # Edges may share a list, which is then read once for all their colours.
    wanted: list[set[Hashable]] = [set() for _ in given.lists]
    for row, color in zip(given.row.tolist(), colors):
        wanted[row].add(color)
    return all(map(_lists_all, given.lists, wanted))


def _all_in_coded(colors: Keys, lists: CodedLists) -> bool:
    number: dict[Hashable, int] = {}
    listed = np.array(
        [number.setdefault(color_key(x), len(number)) for x in lists.colors], np.int64
    )
    keys = colors.tolist() if isinstance(colors, np.ndarray) else colors
    wanted = np.array([number.get(key, -1) for key in keys], np.int64)
    row = np.repeat(np.arange(len(lists), dtype=np.int32), np.diff(lists.offsets))
    return bool(np.bincount(row[listed[lists.codes] == wanted[row]], minlength=len(lists)).all())


def _lists_all(listed: Collection[Color], keys: set[Hashable]) -> bool:
    if type(listed) is range:
        # A range would search for anything but an int one by one.
        return all(value is not None and value in listed for value in map(whole_number, keys))
    # Most colours are their own keys.
    return keys.issubset(listed) or keys <= {color_key(c) for c in listed if not is_blank(c)}
