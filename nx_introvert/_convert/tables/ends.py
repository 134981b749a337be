"""Number the nodes in the two columns of a table's ends."""

from __future__ import annotations

from collections import Counter
from itertools import repeat
from typing import TYPE_CHECKING

import numpy as np

from ..._core.graph import Array, Edges
from ..._core.grouping import inverse
from ..._core.runtime.slices import in_slices
from ..._types import Node
from ..values.coding import Coded, first_places
from ..values.identity import are_own_keys, is_blank
from ..values.lookalikes import warn_of_lookalikes
from ..values.times import unambiguous
from .columns import are_text_of_one_type, coded, stacked

if TYPE_CHECKING:
    from .frames import Column


def read_ends(sources: Column, targets: Column, *, bipartite: bool) -> tuple[list[Node], Edges]:
    """The nodes in the order in which the rows mention them, as NetworkX has it; and the edges."""
    if bipartite:
        tails, heads = _read_side(sources), _read_side(targets)
        nodes = [*zip(repeat(sources.name), tails.values), *zip(repeat(targets.name), heads.values)]
        edges = Edges(tails.codes, heads.codes + np.int32(len(tails.values)))
        return _in_order_of_mention(nodes, edges)

    if are_text_of_one_type(sources, targets):
        values, edges = _numbered_together(sources, targets)
    else:
        values, edges = _merged(_read_end(sources), _read_end(targets))
    nodes, edges = _in_order_of_mention(values, edges)
    warn_of_lookalikes(nodes, "nodes")
    return _with_unique_names(nodes), edges


def _read_side(column: Column) -> Coded:
    """The nodes of one column of a bipartite table."""
    codes, values = _read_end(column)
    if not are_own_keys(values):
        firsts, place = np.unique(first_places(values), return_inverse=True)
        codes, values = place.astype(np.int32)[codes], [values[i] for i in firsts]
    warn_of_lookalikes(values, "nodes")
    return Coded(codes, _with_unique_names(values))


def _with_unique_names(nodes: list[Node]) -> list[Node]:
    """Results hold nodes in sets and dicts, where the two times of a repeated hour would merge."""
    if are_own_keys(nodes):
        return nodes
    occurrences = Counter(nodes)
    return [unambiguous(node) if occurrences[node] > 1 else node for node in nodes]


def _numbered_together(sources: Column, targets: Column) -> tuple[list[Node], Edges]:
    """The frame's library compares the strings, which is twice as fast as `_merged`."""
    both = coded(stacked(sources, targets))
    tails, heads = np.split(both.codes, 2)
    blank_codes = _blank_places(both.values)
    _refuse_blanks(sources, tails, blank_codes)
    _refuse_blanks(targets, heads, blank_codes)
    return both.values, Edges(tails, heads)


def _read_end(column: Column) -> Coded:
    try:
        end = coded(column)
    except TypeError as error:
        raise TypeError(f"the column {column.name!r} must hold hashable nodes: {error}") from None
    _refuse_blanks(column, end.codes, _blank_places(end.values))
    return end


def _refuse_blanks(column: Column, codes: Array, blank_codes: list[int]) -> None:
    is_blank_row = (codes < 0) | np.isin(codes, blank_codes)
    if is_blank_row.any():
        raise ValueError(
            f"the column {column.name!r} is blank in {_name_rows(column, is_blank_row)}, but an "
            "edge needs both its ends; fill those rows in, or drop them"
        )


def _blank_places(values: list[Node]) -> list[int]:
    """Return the places of the missing values, and of the strings with nothing but spaces."""
    kinds = set(map(type, values))
    if kinds <= {int} or (kinds == {str} and all(map(str.strip, values))):  # as is usual, and quick
        return []
    return [
        place
        for place, value in enumerate(values)
        if is_blank(value) or (isinstance(value, str) and not value.strip())
    ]


def _name_rows(column: Column, chosen: Array) -> str:
    rows = np.flatnonzero(chosen)
    first = int(rows[0])
    name = f"row {first}"
    if column.implementation.is_pandas():
        (label,) = column.to_native().index[first : first + 1].tolist()
        if not (isinstance(label, int) and label == first):
            name += f" (index {label!r})"
    return name if len(rows) == 1 else f"{name} and {len(rows) - 1:,} more"


def _merged(tails: Coded, heads: Coded) -> tuple[list[Node], Edges]:
    """The values of both columns, of any types, and each end as its first place among them."""
    values = tails.values + heads.values
    # Nothing points to the later places of a value, so `_in_order_of_mention` drops them.
    place = first_places(values)
    return values, Edges(place[tails.codes], place[len(tails.values) :][heads.codes])


def _in_order_of_mention(values: list[Node], edges: Edges) -> tuple[list[Node], Edges]:
    """Renumber the ends. A value that no edge mentions is dropped."""
    mentions = np.column_stack(edges).ravel()
    never = len(mentions)
    first_mention = np.full(len(values), never, np.int64)
    # Where an index repeats, the last assignment stands, so these go backwards.
    first_mention[mentions[::-1]] = np.arange(never, dtype=np.int64)[::-1]
    order = np.argsort(first_mention)
    number = inverse(order)
    mentioned = order[: np.count_nonzero(first_mention < never)]
    # Unlike `np.array`, this leaves a tuple whole.
    objects = np.fromiter(in_slices(values, len(values)), object, len(values))
    return objects[mentioned].tolist(), Edges(number[edges.tails], number[edges.heads])
