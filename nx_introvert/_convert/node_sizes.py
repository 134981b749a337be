"""`node_size` and `max_size`: read, and put into whole units in which the core adds exactly."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._core.graph import Array
from .graphs.indexed import Indexed
from .graphs.table import FromTable
from .matching import for_every_node, for_nodes, has_default_index
from .numbers import Quantity, finite_numbers, for_exact_sums, require_not_negative
from .parameters import exact, read_count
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
    """Read the bound on a cluster's size.

    Without `node_size`, `max_size` counts nodes, and must be an int of at least `least`.
    """
    if node_size is None:
        if max_size is None:
            return None
        return SizeBound(Fraction(read_count("max_size", max_size, least=least)), None)

    what = Quantity("size", "node", names=lambda: source.nodes)
    sizes = finite_numbers(for_every_node(source, node_size, "node_size"), what)
    require_not_negative(sizes, what)
    if max_size is None:
        warn("node_size has no effect without max_size, which bounds its sum in each cluster")
        return None
    return SizeBound(exact(max_size), for_exact_sums(sizes))


def add_isolated_nodes(source: Indexed, node_size: object) -> None:
    """A table has no row for an isolated node, so `node_size` may name further nodes."""
    if node_size is None or not isinstance(source, FromTable):
        return
    sizes = for_nodes(source, node_size, "node_size")
    if isinstance(sizes, Mapping):
        isolated = [node for node in sizes if node not in source.index]
        if isolated and has_default_index(node_size):
            warn(
                f"the index of node_size is read as the nodes, so {isolated[0]!r} is an isolated "
                "one; if it only counts the rows, index it by the nodes with `set_index`"
            )
        source.add_isolated(isolated)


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
