"""Eccentricities from few searches, by the bounds of Takes and Kosters.

A node's *eccentricity* is its distance to the farthest node. A search from x bounds that of any v::

    max(dist(v, x), ecc(x) - dist(x, v))  <=  ecc(v)  <=  dist(v, x) + ecc(x)

So the searches go on only while the bounds leave the question open.
"""

import itertools
from collections.abc import Callable
from numbers import Integral
from typing import NamedTuple

import numpy as np

from ._conversion import Array, Converted

#: A directed graph needs a second search for each bound, against the arcs. It gets so many of
#: those, and one more for each search that the bounds have spared.
FREE_BACKWARD_SEARCHES = 32


class Bounds(NamedTuple):
    """For each node. The two are equal where its eccentricity is known."""

    lower: Array
    upper: Array


#: Gives a mask of the nodes whose eccentricity, if it is not known, could change the answer.
Question = Callable[[Bounds], Array]


def all_nodes(bounds: Bounds) -> Array:
    return np.ones(len(bounds.lower), np.bool_)


def diameter(bounds: Bounds) -> Array:
    return bounds.upper > bounds.lower.max()


def periphery(bounds: Bounds) -> Array:
    return bounds.upper >= bounds.lower.max()


def radius(bounds: Bounds) -> Array:
    return bounds.lower < bounds.upper.min()


def center(bounds: Bounds) -> Array:
    return bounds.lower <= bounds.upper.min()


def bounds_for(graph: Converted, matters: Question) -> Bounds:
    """Bounds that answer the question. The graph must be strongly connected."""
    bounds = Bounds(np.zeros(graph.n), np.full(graph.n, np.inf))
    backward = graph.reversed()
    backward_searches = 0
    degree = np.bincount(graph.tails, minlength=graph.n)
    by_degree = np.argsort(-degree, kind="stable")  # so that a hub wins a tie
    for turn in itertools.count():
        is_open = matters(bounds) & (bounds.lower < bounds.upper)
        candidates = by_degree[is_open[by_degree]]
        if not len(candidates):
            break
        # Central nodes lower the upper bounds, and remote ones raise the lower bounds.
        promise = bounds.upper[candidates] if turn % 2 else -bounds.lower[candidates]
        x = int(candidates[promise.argmax()])

        from_x = graph.distances_from(x)
        eccentricity = float(from_x.max())
        spared = graph.n - len(candidates) - turn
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
