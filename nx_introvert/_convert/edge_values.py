"""A colouring, or the edges' layers, as a user gives them back."""

from typing import NamedTuple

import numpy as np

from .._core.graph import Array
from .._errors import Malformed
from .graphs.indexed import ABSENT, Indexed, Values
from .matching import for_edges
from .values.foreign import has_index, is_column, is_flat_array, is_property_map
from .values.identity import are_own_keys, is_blank, values_in, whole_number


class EdgeValues(NamedTuple):
    """A value for each edge, in the user's order."""

    values: Values  #: an array of ints, or a list
    is_missing: Array  #: where the value is absent or blank
    has_extras: bool  #: whether something that is no edge has a value too


def read_edge_values(
    source: Indexed, given: object, argument: str, *, partial: bool = False
) -> EdgeValues:
    """A matrix marks a missing value by a negative one. So does -1 in any `partial` array."""
    has_rows = source.is_matrix or source.is_table
    if is_column(given) and not has_index(given) and not has_rows:
        raise TypeError(
            f"{argument} is a column, whose rows need not follow G.edges; pass a mapping from edges"
        )
    values, has_extras = for_edges(source, given, argument)
    minus_one_is_missing = partial and (isinstance(given, np.ndarray) or is_property_map(given))
    if is_flat_array(values, "iu") and not np.ma.is_masked(values):
        is_missing = values < 0 if source.is_matrix else (values == -1) & minus_one_is_missing
        return EdgeValues(np.asarray(values), is_missing, has_extras)

    values = list(values_in(values))
    is_missing = np.zeros(len(values), np.bool_)
    if not are_own_keys(values):  # ints and strings are never blank
        is_missing[:] = [x is ABSENT or is_blank(x) for x in values]
    if minus_one_is_missing:
        is_missing |= np.array([whole_number(x) == -1 for x in values], np.bool_)
    return EdgeValues(values, is_missing, has_extras)


def read_partial_coloring(source: Indexed, coloring: object, *, missing: object) -> list[object]:
    """Return each edge's colour, or `missing`, for a drawing or a property map."""
    values, is_missing, has_extras = read_edge_values(source, coloring, "coloring", partial=True)
    if has_extras and is_missing.all() and source.m:
        raise Malformed("coloring names no edge of the graph; is it of this graph?")
    return _filled(values, is_missing, missing)


def _filled(values: Values, is_missing: Array, filler: object) -> list[object]:
    filled = list(values_in(values))
    for i in np.flatnonzero(is_missing).tolist():
        filled[i] = filler
    return filled


def read_layers_of_edges(source: Indexed, layers: object) -> EdgeValues:
    """Return each edge's layer. Only a self-loop may lack one, and then gets -1."""
    values, is_missing, has_extras = read_edge_values(source, layers, "layers")
    is_loop = source.to_user(source.edges.tails == source.edges.heads)
    lacking = source.to_core(is_missing & ~is_loop)
    if lacking.any():
        edge = source.edge_key(int(lacking.argmax()))
        raise Malformed(f"the result has nothing for edge {edge!r}; is it of this graph?")
    return EdgeValues(_filled(values, is_missing, -1), is_missing, has_extras)
