"""A line for each edge. Parallel edges bow apart, and self-loops are rings."""

import numpy as np

from .._core.graph import Array, Edges
from .._core.grouping import groups

#: The way along a curve, from 0 to 1, at enough points to look smooth.
_ALONG = np.linspace(0, 1, 17)[:, None]
#: The outermost of many parallel edges bows by a quarter of this, times its length.
_BOW = 0.6
#: How far along its stroke an arrowhead sits. Off the middle, those of opposite arcs stay apart.
_ARROW_PLACE = 0.6


def strokes_of(edges: Edges, xy: Array) -> list[Array]:
    """The points of each edge, from its tail to its head."""
    strokes = list(np.stack([xy[edges.tails], xy[edges.heads]], axis=1))
    pairs = edges.pairs()
    _, pair, counts = np.unique(pairs, return_inverse=True, return_counts=True)
    is_loop = edges.tails == edges.heads
    curved = np.flatnonzero((counts[pair] > 1) | is_loop)
    if not len(curved):
        return strokes

    extent = np.ptp(xy) or 1
    ring_radius = extent / (20 + 3 * len(xy) ** 0.5)
    for bundle in groups(pairs[curved]):
        for i, e in enumerate(curved[bundle]):
            start, end = strokes[e]
            if is_loop[e]:
                strokes[e] = _ring(start, (1 + i / 2) * ring_radius)
            else:
                offset = (2 * i + 1 - len(bundle)) / len(bundle)  # between -1 and 1
                strokes[e] = _bow(start, end, offset)
    return strokes


def _ring(point: Array, radius: float) -> Array:
    angle = 2 * np.pi * _ALONG
    return point + radius * np.hstack([np.sin(angle), 1 - np.cos(angle)])


def _bow(start: Array, end: Array, offset: float) -> Array:
    dx, dy = end - start
    sideways = offset * _BOW * np.array([dy, -dx])
    return start + _ALONG * (end - start) + _ALONG * (1 - _ALONG) * sideways


def arrowhead_on(stroke: Array) -> Array:
    """Place an arrowhead: its x and y, and the two parts of its direction."""
    segment, part = divmod(_ARROW_PLACE * (len(stroke) - 1), 1)
    start = stroke[int(segment)]
    step = stroke[int(segment) + 1] - start
    length = np.hypot(*step) or 1
    return np.append(start + part * step, step / length)
