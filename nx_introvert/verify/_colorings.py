"""The check of an edge colouring."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable
from itertools import compress

import numpy as np

from .._constraints import CHECKS, checked
from .._convert.colors.capacity import Capacity, read_capacity
from .._convert.colors.given_lists import Given, given_lists
from .._convert.colors.lists import Demand, number_lists, require_no_padding
from .._convert.edge_values import read_edge_values
from .._convert.graphs.indexed import Indexed
from .._convert.graphs.matrix import FromMatrix
from .._convert.graphs.read import read_graph_or_matrix
from .._convert.limits.groups import Grouped, grouped
from .._convert.limits.periods import periods_of
from .._convert.tables.columns import CodedLists
from .._convert.values.identity import is_blank, key_of, plain, values_in, whole_number
from .._convert.values.lookalikes import warn_of_lookalikes
from .._convert.values.warn import warn
from .._core.graph import Array, Edges
from .._core.runtime.slices import spans
from .._errors import Malformed
from .._limit import Limit, read_limits
from .._types import CapacityLike, Color, ColoringLike, GraphOrMatrix, ListsLike

#: Each edge's colour as its key, or in an array of ints.
Keys = list[Hashable] | Array


@checked(CHECKS)
def is_edge_coloring(
    G: GraphOrMatrix,
    coloring: ColoringLike,
    lists: ListsLike | None = None,
    *,
    capacity: CapacityLike | None = None,
    limits: Iterable[Limit] = (),
    partial: bool = False,
) -> bool:
    """Check that every edge, and nothing else, has a colour, and that edges that meet differ.

    It compares the colours at each node, and counts the edges of each colour, group and period. It
    shares only the reading of its arguments with the algorithms, so it can also check a schedule
    that was made elsewhere.

    Parameters
    ----------
    G : graph, table or sparse matrix
        The graph, which may be directed.
    coloring : mapping, Series, array or graph-tool edge property map
        Undirected edges may be given in either orientation, or in both with one colour. A
        missing value, such as NaN, is no colour. Also the name of an edge attribute or a column.
    lists : various, optional
        In any form that :func:`list_edge_coloring` takes. If given, each colour must be on
        its edge's list.
    capacity : int, mapping or Series, optional
        If given, no colour may have more edges.
    limits : list of Limit, optional
        If given, no group may have more edges in a period than its limit allows.
    partial : bool, default False
        Allow edges without a colour: absent, a missing value, or -1 in an array or property map.

    Returns
    -------
    bool
        Whether all conditions hold.

    See Also
    --------
    edge_coloring, list_edge_coloring

    Notes
    -----
    It takes near-linear time in the graph and the lists.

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
    if isinstance(source, FromMatrix):
        source.warn_if_counts()
    capacities = read_capacity(capacity)
    groupings = [grouped(source, limit) for limit in read_limits(limits)]
    try:
        values, is_left, has_extras = read_edge_values(
            source, coloring, "coloring", partial=partial
        )
    except Malformed:
        return False
    if has_extras or (is_left.any() and not partial):
        return False

    rows = np.flatnonzero(~is_left)
    colors: Keys
    used: list[Color] | Array
    if isinstance(values, np.ndarray):
        used = colors = values[rows]
        spellings = [] if capacities is None else np.unique(colors).tolist()
    else:
        used = list(compress(values, (~is_left).tolist()))
        colors = list(map(key_of, used))
        spellings = list(dict(zip(colors, used)).values())
    if lists is not None:
        given = given_lists(source, lists)
        if not _all_listed(source, rows, colors, given):
            return False
        spellings += _listed_as_solvers_read(source, given, capacities)
    if capacities is not None and _exceeds(colors, capacities):
        return False
    warn_of_lookalikes([*spellings, *(() if capacities is None else capacities.named)], "colours")
    number = np.full(source.m, -1, np.int32)
    number[rows] = _numbered(colors)
    color_of = dict(zip(number[rows].tolist(), values_in(used))) if groupings else {}
    if is_left.any():  # beside a NaN, pandas holds ints as floats
        color_of = {n: _without_point(color) for n, color in color_of.items()}
    number = source.to_core(number)
    if any(_breaks(grouping, number, color_of) for grouping in groupings):
        return False
    return not _has_clash(source.edges.take(number >= 0), number[number >= 0])


def _listed_as_solvers_read(
    source: Indexed, given: Given, capacities: Capacity | None
) -> list[Color]:
    """The listed colours that could look alike. What the solvers refuse is a warning here."""
    named = [] if capacities is None else list(capacities.named)
    demand = Demand(plenty=1, wished=named)
    try:
        lists, numbering = number_lists(source, given, demand)
        if capacities is not None and source.m:
            capacities.limit(lists, numbering, source.n)
    except (TypeError, ValueError) as error:
        warn(f"the solvers refuse this input: {error}")
        return []
    return numbering.spellings(named)


def _are_strings(keys: Collection[Hashable]) -> set[bool]:
    return {isinstance(key, str) for key in keys}


def _exceeds(colors: Keys, capacities: Capacity) -> bool:
    most = {key_of(color): count for color, count in capacities.named.items()}
    counts = Counter(colors.tolist() if isinstance(colors, np.ndarray) else colors)
    # A colour may rightly go unused, but not be a string on one side and none on the other.
    if most and counts and _are_strings(most).isdisjoint(_are_strings(counts)):
        raise ValueError(
            f"capacity names none of the colours: it has {next(iter(capacities.named))!r}, and "
            "only one of capacity and coloring has strings"
        )
    return any(count > most.get(key, capacities.usual) for key, count in counts.items())


def _without_point(color: Color) -> Color:
    return int(color) if isinstance(color, float) and color.is_integer() else color


def _breaks(grouping: Grouped, number: Array, color_of: dict[int, Color]) -> bool:
    """Whether a group has too many edges in a period. Edge e has ``color_of.get(number[e])``."""
    limit, members, capacity = grouping
    each = list(periods_of(limit, list(map(plain, color_of.values()))))
    if limit.per is not None:
        warn_of_lookalikes(list(set().union(*each)), "periods")
    periods = {n: set(map(key_of, own)) for n, own in zip(color_of, each)}
    colored = zip(members.group.tolist(), number[members.edge].tolist())
    counts = Counter((group, period) for group, n in colored for period in periods.get(n, ()))
    return any(count > capacity[group] for (group, _), count in counts.items())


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


def _all_listed(source: Indexed, rows: Array, colors: Keys, given: Given) -> bool:
    """Whether the edges at these `rows` of the user's order list their `colors`."""
    if isinstance(given.lists, np.ndarray):
        require_no_padding(source, given, given.lists)
        if isinstance(colors, np.ndarray):
            matches = (given.lists[rows[some]] == colors[some, None] for some in spans(len(rows)))
            return all(match.any(axis=1).all() for match in matches)
    if isinstance(given.lists, CodedLists):
        return _all_in_coded(rows, colors, given.lists)
    if given.is_palette:
        used = np.unique(colors).tolist() if isinstance(colors, np.ndarray) else set(colors)
        return lists_all(given.lists[0], set(used))
    # Edges may share a list, which is then read once for all their colours.
    wanted: list[set[Hashable]] = [set() for _ in given.lists]
    for row, color in zip(given.row[rows].tolist(), colors):
        wanted[row].add(color)
    return all(map(lists_all, given.lists, wanted))


def _all_in_coded(rows: Array, colors: Keys, lists: CodedLists) -> bool:
    number: dict[Hashable, int] = {}
    listed = np.array([number.setdefault(key_of(x), len(number)) for x in lists.colors], np.int64)
    keys = colors.tolist() if isinstance(colors, np.ndarray) else colors
    wanted = np.full(len(lists), -1, np.int64)
    wanted[rows] = [number.get(key, -1) for key in keys]
    row = np.repeat(np.arange(len(lists), dtype=np.int32), np.diff(lists.offsets))
    return bool(
        np.bincount(row[listed[lists.codes] == wanted[row]], minlength=len(lists))[rows].all()
    )


def lists_all(listed: Collection[Color], keys: set[Hashable]) -> bool:
    """Whether each of the keys is that of a listed colour."""
    if type(listed) is range:
        # A range would search for anything but an int one by one.
        return all(value is not None and value in listed for value in map(whole_number, keys))
    # Most colours are their own keys.
    return keys.issubset(listed) or keys <= {key_of(c) for c in listed if not is_blank(c)}
