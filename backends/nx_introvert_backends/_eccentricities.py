"""Eccentricities from few searches, by the bounds of Takes and Kosters.

A node's *eccentricity* is its distance to the farthest node. A search from x bounds that of any v::

    max(dist(v, x), ecc(x) - dist(x, v))  <=  ecc(v)  <=  dist(v, x) + ecc(x)

So the searches go on only while the bounds leave the question open. The library's own
``_core/diameter.py`` has a like method for sets of nodes, but no directions or weights.
"""

import itertools
from collections.abc import Callable
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ._conversion import Array, Converted

#: In a directed graph the bounds need a second search, against the arcs. We allow this many of
#: those, and one more for each node that the bounds have ruled out without a search.
FREE_BACKWARD_SEARCHES = 32


class Bounds(NamedTuple):
    """For each node. The two are equal where its eccentricity is known."""

    lower: Array
    upper: Array


#: Gives a mask of the nodes whose eccentricity, if it is not known, could change the answer.
Question = Callable[[Bounds], Array]


def all_nodes(bounds: Bounds) -> Array:
    return np.ones(len(bounds.lower), np.bool_)


def may_change_diameter(bounds: Bounds) -> Array:
    return bounds.upper > bounds.lower.max()


def may_change_periphery(bounds: Bounds) -> Array:
    return bounds.upper >= bounds.lower.max()


def may_change_radius(bounds: Bounds) -> Array:
    return bounds.lower < bounds.upper.min()


def may_change_center(bounds: Bounds) -> Array:
    return bounds.lower <= bounds.upper.min()


def bounds_for(graph: Converted, matters: Question) -> Bounds:
    """Bounds that answer the question. The graph must be strongly connected."""
    bounds = Bounds(np.zeros(graph.n), np.full(graph.n, np.inf, np.float64))
    backward = graph.reversed()
    backward_searches = 0
    degree = np.bincount(graph.tails, minlength=graph.n)
    by_degree = np.argsort(-degree, kind="stable")  # so that a hub wins a tie
    for searches_done in itertools.count():
        is_open = matters(bounds) & (bounds.lower < bounds.upper)
        candidates = by_degree[is_open[by_degree]]
        if not len(candidates):
            break
        # Central nodes lower the upper bounds, and remote ones raise the lower bounds.
        priority = bounds.upper[candidates] if searches_done % 2 else -bounds.lower[candidates]
        x = int(candidates[priority.argmax()])

        from_x = graph.distances_from(x)
        eccentricity = float(from_x.max())
        spared = graph.n - len(candidates) - searches_done
        if backward is graph:
            _tighten(graph, bounds, eccentricity, from_x=from_x, to_x=from_x)
        elif backward_searches < FREE_BACKWARD_SEARCHES + spared:
            backward_searches += 1
            _tighten(graph, bounds, eccentricity, from_x=from_x, to_x=backward.distances_from(x))
        bounds.lower[x] = bounds.upper[x] = eccentricity
    return bounds


def _tighten(
    graph: Converted, bounds: Bounds, eccentricity: float, *, from_x: Array, to_x: Array
) -> None:
    lower = np.maximum(to_x, eccentricity - from_x)
    upper = to_x + eccentricity
    if graph.lengths is not None and not issubclass(graph.distance_type, Integral):
        # Sums of floats depend on their order. With this slack, only a node's own search makes its
        # eccentricity known, which is then NetworkX's to the last bit.
        slack = upper * graph.n * 2.0**-50
        lower -= slack
        upper += slack
    np.maximum(bounds.lower, lower, out=bounds.lower)
    np.minimum(bounds.upper, upper, out=bounds.upper)
