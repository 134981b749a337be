"""`node_size` and `max_size`: read, and put into whole units in which the core adds exactly."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._core.graph import Array
from .graphs.indexed import Indexed, Values
from .numbers import Quantity, finite_numbers, for_exact_sums, require_not_negative
from .parameters import exact, optional_count
from .tables.columns import values_of
from .tables.frames import as_column
from .values.foreign import full_name, is_collection, is_column, is_property_map, is_series
from .values.warn import warn

#: The most units in `max_size`. Floats add a few such whole numbers exactly.
MAX_UNITS = 2**50


class SizeBound(NamedTuple):
    """No cluster's sum of `node_size` may pass `max_size`."""

    max_size: Fraction
    node_size: Array | None  #: as `for_exact_sums` gives them; None means all 1


def read_size_bound(
    source: Indexed, max_size: object, node_size: object, *, least: int
) -> SizeBound | None:
    """Without `node_size`, `max_size` counts nodes, and must be an int of at least `least`."""
    if node_size is None:
        count = optional_count("max_size", max_size, least=least)
        return None if count is None else SizeBound(Fraction(count), None)

    what = Quantity("size", "node", names=lambda: source.nodes)
    sizes = finite_numbers(_sizes_in_order(source, node_size), what)
    require_not_negative(sizes, what)
    if max_size is None:
        warn("node_size has no effect without max_size, which bounds its sum in each cluster")
        return None
    bound = exact("max_size", max_size)
    if bound < 0:
        raise ValueError(f"max_size must be at least 0, not {max_size!r}")
    return SizeBound(bound, for_exact_sums(sizes))


def _sizes_in_order(source: Indexed, node_size: object) -> Values:
    if not is_collection(node_size) and not is_property_map(node_size):
        node_size = source.node_attribute(node_size)
    if is_column(node_size) and not is_series(node_size):  # only pandas has an index
        node_size = list(values_of(as_column(node_size)))
    if isinstance(node_size, list | tuple | range):
        node_size = np.fromiter(node_size, object, len(node_size))
    given = source.by_node(node_size)
    if is_series(given):
        if not given.index.is_unique:
            twice = given.index[given.index.duplicated()].tolist()[0]
            raise ValueError(f"node_size has two entries for node {twice!r}")
        given = dict(zip(given.index, given.tolist()))

    if isinstance(given, Mapping):
        for node in source.nodes:
            if node not in given:
                raise ValueError(f"node_size has no entry for node {node!r}")
        return [given[node] for node in source.nodes]
    if not isinstance(given, np.ndarray):
        raise TypeError(
            "node_size must be the name of a node attribute, a mapping from nodes, an array or a "
            f"property map, not a {full_name(given)}"
        )
    if given.shape != (source.n,):
        raise ValueError(f"node_size has the shape {given.shape}, for {source.n:,} nodes")
    source.check_node_order("node_size")
    return given.tolist() if given.dtype.kind == "O" or np.ma.is_masked(given) else given


class InUnits(NamedTuple):
    """A `SizeBound` in whole numbers: 0.25 and 0.5 within 1.0 may become 1 and 2 within 4."""

    max_size: int
    node_size: Array | None  #: as floats


def in_units(bound: SizeBound) -> InUnits:
    max_size, sizes = bound
    if sizes is None:
        return InUnits(int(max_size), None)
    if sum(sizes.tolist()) <= max_size:  # all nodes fit together, so their sizes do not matter
        return InUnits(len(sizes), None)
    if sizes.dtype.kind == "f":
        return _floats_in_units(sizes, float(max_size))
    return _ints_in_units(sizes, math.floor(max_size))


def _ints_in_units(sizes: Array, max_size: int) -> InUnits:
    """The unit is 1 below `MAX_UNITS`. Above, sizes are rounded up, so that the bound holds."""
    unit = max_size // MAX_UNITS + 1
    most = max_size // unit
    rounded_up = (sizes + (unit - 1)) // unit
    units = np.where(sizes > max_size, most + 1, np.minimum(rounded_up, most))
    return InUnits(most, units.astype(np.float64))


def _floats_in_units(sizes: Array, max_size: float) -> InUnits:
    """Rounded down, so that 0.1 and 0.2 fit 0.3. A sum may pass the bound by a unit per node."""
    if not max_size:
        return InUnits(0, np.sign(sizes))
    shares = np.minimum(sizes, 2 * max_size) / max_size  # twice too large is as bad as any more
    return InUnits(MAX_UNITS, np.floor(shares * MAX_UNITS))
