"""The groups of a limit: which edges are in each, and how many it may have in a period."""

from collections.abc import Hashable, Mapping, Sequence, Set
from typing import Any, NamedTuple, NoReturn

import numpy as np

from ..._core.graph import Array
from ..._core.grouping import compacted, ranges, sort_by_counting
from ..._core.runtime.slices import in_slices
from ..._types import LimitLike
from ..colors.capacity import is_by_name, read_named_capacities, read_one_capacity
from ..graphs.indexed import ABSENT, MAX_INDEX, Indexed, InOrder, Values
from ..matching import for_edges, one_value_each
from ..tables.columns import as_hashable, has_list_type
from ..tables.frames import as_column
from ..values.canonical import canonical_key
from ..values.coding import coded_lists, first_places
from ..values.foreign import is_collection, is_column, is_indexed_by_tuples, is_name
from ..values.identity import are_own_keys, is_blank, key_of, plain, values_in
from ..values.lookalikes import warn_of_lookalikes
from ..values.native import python_values
from ..values.ticks import is_ticks, ticked
from ..values.warn import warn
from .distance_two import AroundEachEdge, edges_around_links

_ENDS = ("source", "target")
_WORDS = ("node", "pair", *_ENDS)


class Membership(NamedTuple):
    """The core's edge ``edge[i]`` is in the group ``names[group[i]]``, and is there once."""

    edge: Array
    group: Array
    names: list[Any]


class Grouped(NamedTuple):
    """A limit as it applies to one graph."""

    limit: LimitLike
    members: Membership
    capacity: Array  #: of each group

    def _sizes(self) -> Array:
        """The size of each group, or 0 if its capacity is 0."""
        return np.bincount(self.members.group, minlength=len(self.capacity)) * (self.capacity > 0)

    def fewest_periods(self) -> int:
        """Count the periods that the fullest group needs."""
        return int((-(-self._sizes() // self.capacity.clip(1))).max(initial=0))

    def most_full_periods(self, m: int) -> Array:
        """For each of the m edges, count the periods that the others of its groups can fill."""
        in_group = (self._sizes() - 1).clip(0) // self.capacity.clip(1)
        return np.bincount(self.members.edge, in_group[self.members.group], m).astype(np.int64)


def grouped(source: Indexed, limit: LimitLike) -> Grouped:
    members = _members(source, limit.by, f"by of {limit!r}")
    if not is_by_name(limit.at_most):
        capacity = np.full(
            len(members.names), read_one_capacity("at_most", limit.at_most), np.int32
        )
        return Grouped(limit, members, capacity)

    named = read_named_capacities(limit.at_most, "at_most", "group")
    by = None if source.bipartite else limit.by  # whose pairs have an order
    capacity_of: dict[Hashable, int] = {}
    for name, most in named.items():
        if capacity_of.setdefault(_key_of_group(name, by), most) != most:
            raise ValueError(f"the group {name!r} has two different entries in at_most")
    keys = [_key_of_group(name, by) for name in members.names]
    capacities = [capacity_of.get(key, MAX_INDEX) for key in keys]
    known = set(keys)
    unknown = [name for name in named if _key_of_group(name, by) not in known]
    if known and named and len(unknown) == len(named):
        warn(
            f"at_most of {limit!r} names none of the groups, so it limits nothing: it has "
            f"{unknown[0]!r}, where the groups are such as {members.names[0]!r}"
        )
    elif unknown:
        warn_of_lookalikes([*unknown, *members.names], "groups")
    return Grouped(limit, members, np.array(capacities, np.int32))


def _key_of_group(name: object, by: object) -> Hashable:
    """The two ends of a pair count in any order, also in a combination."""
    if isinstance(by, list) and len(by) == 1:
        return _key_of_group(name, by[0])
    if isinstance(by, list) and isinstance(name, tuple) and len(name) == len(by):
        return tuple(map(_key_of_group, name, by))
    is_pair = _is_word(by) and by == "pair" and isinstance(name, tuple)
    return key_of(frozenset(name) if is_pair else name)  # type: ignore[call-overload]


def _is_word(by: object) -> bool:
    return isinstance(by, str) and by in _WORDS


def _members(source: Indexed, by: Any, argument: str) -> Membership:
    if by is None:
        edges = np.arange(source.m, dtype=np.int32)
        return Membership(edges, np.zeros_like(edges), [None])
    if isinstance(by, AroundEachEdge):
        return Membership(*edges_around_links(source, by.G))
    if isinstance(by, list) and (not source.is_matrix or all(map(_is_word, by))):
        return _of_names(source, by, argument)
    if not _is_word(by):
        return _of_entries(source, _entries(source, by, argument), argument)
    if not source.has_edge_attribute(by):
        return _of_ends(source, by)
    if by in _ENDS and not source.directed:  # as in a table, or where an edge has no such end
        return _of_entries(source, _entries(source, by, argument), argument)
    raise ValueError(
        f"by={by!r} is ambiguous, as the data has its own {by!r} too; pass that one's values as a "
        "Series or a mapping, or rename it to mean the ends of each edge"
    )


def _of_names(source: Indexed, names: list[Any], argument: str) -> Membership:
    """A group for each combination of the groups that the names give."""
    if not names or not all(name is not None and is_name(name) for name in names):
        raise TypeError(
            f"{argument} is a list, which must hold names; for a group of each edge pass an array, "
            "a Series or a mapping"
        )
    first, *others = each = [_members(source, name, argument) for name in names]
    if not others:
        return first
    # The words stand for an edge's ends, which are never blank.
    filled = [
        np.bincount(x.edge, minlength=source.m) > 0 for x, y in zip(each, names) if not _is_word(y)
    ]
    is_partly_blank = np.any(filled, axis=0) & ~np.all(filled, axis=0)
    if is_partly_blank.any():
        edge = source.edge_key(int(is_partly_blank.argmax()))
        warn(
            f"{argument} is partly blank for edge {edge!r}, which is therefore in no group; fill "
            "the blanks in if it should be in one"
        )
    both = first._replace(names=[(name,) for name in first.names])
    for other in others:
        by_edge = sort_by_counting(other.edge, source.m).naming(other.group)
        counts = by_edge.sizes()[both.edge]
        second = by_edge.members[ranges(by_edge.first[both.edge], counts)]
        pairs = np.repeat(both.group, counts).astype(np.int64) << 32 | second
        pairs, group = np.unique(pairs, return_inverse=True)
        names = [(*both.names[x >> 32], other.names[x & 0xFFFFFFFF]) for x in pairs.tolist()]
        both = Membership(np.repeat(both.edge, counts), group.astype(np.int32), names)
    return both


def _of_ends(source: Indexed, word: str) -> Membership:
    if word in _ENDS and not (source.directed or source.is_table):
        raise ValueError(f"by={word!r} needs a directed graph, a table, or an attribute {word!r}")
    edges = np.arange(source.m, dtype=np.int32)
    tails, heads = map(source.to_core, source.ends())

    def names_of(nodes: Array) -> list[Any]:
        """A bipartite node is (column, value), and only the word "node" needs the column."""
        names = source.names(nodes)
        return [value for _, value in names] if source.bipartite and word != "node" else names

    if word == "pair":
        _, firsts, group = np.unique(source.edges.pairs(), return_index=True, return_inverse=True)
        names = list(zip(names_of(tails[firsts]), names_of(heads[firsts])))
        return Membership(edges, group.astype(np.int32), names)
    if word == "node":
        edges = np.append(edges, edges[tails != heads])
    ends = {"source": tails, "target": heads, "node": np.append(tails, heads[tails != heads])}
    nodes, group = compacted(ends[word], source.n)
    return Membership(edges, group, names_of(nodes))


def _entries(source: Indexed, by: Any, argument: str) -> Values:
    """Return the entry of `by` for each edge, in the user's order."""
    if is_name(by) and source.m and not source.is_matrix and not source.has_edge_attribute(by):
        _refuse_name(source, by, argument)
    is_keyed = isinstance(by, Mapping) or is_indexed_by_tuples(by)
    if source.is_matrix and not is_keyed and not is_name(by):
        by = InOrder(values_in(by))  # type: ignore[arg-type]
    elif isinstance(by, np.ndarray) and by.ndim > 1:
        if by.dtype.kind == "i" and (by == -1).any():
            warn(f"{argument} holds -1, which is read as a group; pad a row by repeating a group")
        by = InOrder(by.tolist())
    entries, has_extras = for_edges(
        source, by, argument, cells=_cells, agree=_same_groups, by_ends=True
    )
    if has_extras and source.m and all(entry is ABSENT for entry in entries):
        raise ValueError(f"{argument} names no edge; the graph has {source.edge_key(0)!r}")
    return entries


def _refuse_name(source: Indexed, name: object, argument: str) -> NoReturn:
    hint = 'the ends of an edge are "node" and "pair", and those of an arc "source" and "target"'
    if isinstance(name, tuple):
        hint = "a combination of names is a list"
    if source.is_table:
        columns = list(source.column_names)
        raise ValueError(f"{argument}: the table has no column {name!r}, only {columns}; {hint}")
    raise ValueError(f"{argument}: the edges have no attribute {name!r}; {hint}")


def _cells(column: Any) -> Values:
    if is_column(column) and has_list_type(as_column(column)):
        return python_values(column)
    return one_value_each(column)


def _same_groups(a: object, b: object) -> bool:
    return set(map(key_of, several(a))) == set(map(key_of, several(b)))


def several(entry: object) -> Sequence[Any]:
    """The groups, or the periods, in one entry. A tuple is one, and a missing value is none."""
    if type(entry) is range or (type(entry) is list and are_own_keys(entry)):
        return entry
    entry = ticked(entry) if is_ticks(entry) else plain(entry)
    is_one = isinstance(entry, tuple | dict) or not is_collection(entry)
    values = [entry] if is_one else values_in(entry)
    if isinstance(entry, Set):  # whose order would follow the hashes
        values = sorted(values, key=canonical_key)
    values = [as_hashable(value) for value in values]
    return [x for x in values if x is not None and x is not ABSENT and not is_blank(x)]


def _of_entries(source: Indexed, entries: Values, argument: str) -> Membership:
    each = [several(entry) for entry in in_slices(values_in(entries), source.m)]
    if source.is_matrix:  # whose arrays mark a missing value by a negative one
        each = [[x for x in own if not (isinstance(x, int | float) and x < 0)] for own in each]
    try:
        row, group, names = _distinct_in_each(each)
    except TypeError as error:
        raise TypeError(f"the groups in {argument} must be hashable: {error}") from None
    _warn_of_doubts(source, names, argument)
    edge_of_row = source.to_user(np.arange(source.m, dtype=np.int32))
    return Membership(edge_of_row[row], group, names)


def _distinct_in_each(lists: Sequence[Sequence[Any]]) -> tuple[Array, Array, list[Any]]:
    """List ``row[i]`` has ``values[number[i]]``, and no such pair stands twice. The rows ascend."""
    offsets, (codes, spellings) = coded_lists(lists)
    places, number = compacted(first_places(spellings), len(spellings))
    rows = np.repeat(np.arange(len(lists), dtype=np.int64), np.diff(offsets))
    pairs = np.unique(rows << 32 | number[codes])
    values = [plain(spellings[place]) for place in places.tolist()]
    return pairs >> 32, pairs.astype(np.int32), values


def _warn_of_doubts(source: Indexed, names: list[Any], argument: str) -> None:
    nodes = (value for _, value in source.nodes) if source.bipartite else source.nodes
    warn_of_lookalikes(names, "groups", beside=nodes)
    blanks = [name for name in names if isinstance(name, str) and not name.strip()]
    if blanks:
        warn(f"{argument} has {blanks[0]!r}, which is read as a group; a missing value is none")
