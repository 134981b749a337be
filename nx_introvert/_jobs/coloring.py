"""Edge colouring, from lists or from as few colours as possible."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np

from .._convert.indexed import Indexed
from .._convert.lists import Colors, read_lists
from .._convert.parameters import HALF, exact, optional_count, read_seed
from .._core.coloring import balance
from .._core.coloring.hall import Overloaded
from .._core.coloring.layered import color_by_layers
from .._core.coloring.palette import color_from_palette, promised_colors
from .._core.coloring.partial import with_pendant_loops, without_gaps
from .._core.graph import Array
from .._errors import ColoringNotFound
from .._types import Answer
from .decomposition import layers_for_application


def list_edge_coloring(
    source: Indexed,
    lists: object,
    epsilon: object,
    method: object,
    decomposition: object,
    fallback: bool,
    seed: object,
) -> Answer:
    slack = exact("epsilon", epsilon)
    if slack <= 0:
        raise ValueError(f"epsilon must be positive, not {epsilon!r}")
    edges, degree = with_pendant_loops(source.edges, source.n)
    delta = int(degree.max(initial=0))
    papers_size = math.ceil((Fraction(3, 2) + slack) * delta)
    allowed, colors = read_lists(source, papers_size if lists is None else lists, 2 * delta)
    empty = np.diff(allowed.ptr) == 0
    if source.m and empty.any():
        edge = source.edge_key(int(empty[allowed.row].argmax()))
        raise nx.NetworkXUnfeasible(f"the list of edge {edge!r} is empty")

    eta = min(slack, HALF) / 2
    layers, stream = layers_for_application(source, eta, slack / 2, method, decomposition, seed)
    try:
        color = color_by_layers(edges, degree, allowed, layers, fallback, stream)
    except Overloaded as proof:
        raise _unfeasible(source, proof) from None
    if not source.m:
        return source.per_edge(color)
    if color.min() >= 0:
        return source.per_edge(color, colors.of(color))

    shared = promised_colors(edges, degree)
    bipartite = shared == delta  # no other graph is promised Δ
    enough = delta if bipartite else 3 * delta // 2
    advice = f"lists of {enough} colours always succeed on this graph"
    if shared < enough:
        advice += f", as does one palette of {shared}"
    if not fallback:
        local = papers_size if bipartite else math.ceil((Fraction(7, 4) + slack / 4) * delta)
        advice += f", with fallback=True; without it, lists of {local} do"
    raise _not_found(source, color, colors, advice)


def edge_coloring(source: Indexed, num_colors: object, balanced: bool, seed: object) -> Answer:
    limit, stream = optional_count("num_colors", num_colors, 0), read_seed(seed)
    edges, degree = with_pendant_loops(source.edges, source.n)
    if not edges.m:
        return source.per_edge(np.zeros(0, np.int32))
    if limit is not None and limit < int(degree.max()):
        raise _unfeasible(source, Overloaded(int(degree.argmax()), int(degree.max()), limit))
    partial = color_from_palette(edges, degree, limit, stream)
    if partial.color.min() < 0:
        advice = f"num_colors={promised_colors(edges, degree)} always succeeds on this graph"
        raise _not_found(source, partial.color, Colors(), advice)
    partial = without_gaps(partial)
    if balanced:
        classes = int(partial.color.max()) + 1 if limit is None else min(limit, edges.m)
        partial = balance.balanced(partial, classes)
    return source.per_edge(partial.color)


def _unfeasible(source: Indexed, proof: Overloaded) -> Exception:
    (node,) = source.names(np.array([proof.node]))
    return nx.NetworkXUnfeasible(
        f"node {node!r} has {proof.degree} edges, but at most {proof.served} of them can get "
        "distinct colours"
    )


def _not_found(source: Indexed, color: Array, colors: Colors, advice: str) -> Exception:
    left = source.edge_list(color < 0)
    return ColoringNotFound(
        f"the search gave up with {len(left):,} of {source.m:,} edges uncoloured; {advice}",
        source.per_edge(color, colors.of(color)),
        left,
    )
