"""A graph, its demands and its bounds, in the form that the search wants."""

from fractions import Fraction

import numpy as np

from ...graph import Array, Graph, induced, only_arcs
from ...grouping import sort_by_counting
from ...weights import in_floats
from ..ball_growing import grow_balls
from ..settings import Settings
from ..trimming import Demands, demands_of
from .best import CACHED_NODES
from .width import UNBOUNDED, Bounds

#: A large graph is renumbered in patches of this diameter, if one arc in so many shows the need.
PATCH_DIAMETER = 16
ARCS_PER_SAMPLE = 256


def local_order(graph: Graph) -> Array:
    """Nodes that are near each other side by side. The many passes are then thrice as fast."""
    if graph.n <= CACHED_NODES or not _is_scattered(graph):
        return np.arange(graph.n, dtype=np.int32)
    patches = grow_balls(graph.unweighted(), 0.0, max_diameter=PATCH_DIAMETER)
    order, _ = sort_by_counting(patches.center, graph.n)
    return order


def _is_scattered(graph: Graph) -> bool:
    """Whether over a quarter of a sample of the arcs lead far away in memory."""
    arcs = np.arange(0, len(graph.indices), ARCS_PER_SAMPLE, dtype=np.int64)
    tails = np.searchsorted(graph.indptr, arcs, "right")  # each one too high, which is no matter
    is_far = np.abs(graph.indices[arcs] - tails) > CACHED_NODES // 4
    return bool(np.count_nonzero(is_far) > len(arcs) / 4)


def prepared_graph(graph: Graph, order: Array) -> Graph:
    """Renumbered in that order, with any weights as positive floats."""
    renumbered = induced(in_floats(graph), order)
    if renumbered.weights is None or renumbered.weights.all():
        return renumbered
    # Edges of weight 0 gain nothing, and a cluster that is narrow without them is narrow with them.
    return only_arcs(renumbered, renumbered.weights > 0)


def prepared_demands(graph: Graph, epsilon: Fraction, order: Array, bounds: Bounds) -> Demands:
    """Return the demands of the given graph, in floats if it has weights."""
    strength, needed = (values[order] for values in demands_of(graph, epsilon))
    if graph.weights is not None:
        strength, needed = strength.astype(np.float64), needed.astype(np.float64)
    # A node that is too large by itself needs more than it has, so trimming always drops it.
    is_too_large = bounds.node_size > bounds.size
    needed[is_too_large] = 2 * strength[is_too_large] + 1
    return Demands(strength, needed)


def prepared_bounds(settings: Settings, order: Array) -> Bounds:
    node_size = settings.on(order).node_size
    if node_size is None:
        node_size = np.ones(len(order), np.float64)
    size = float(node_size.sum())
    if settings.max_size is not None:
        size = float(min(settings.max_size, size))

    most_nodes = len(order) if settings.node_size is not None else size
    # No connected cluster is as wide as it has nodes.
    if settings.max_diameter is None or settings.max_diameter >= most_nodes - 1:
        return Bounds(UNBOUNDED, size, node_size)
    return Bounds(settings.max_diameter, size, node_size)
