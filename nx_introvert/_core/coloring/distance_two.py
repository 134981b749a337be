"""The groups that keep edges at distance two apart: for each link uv, all the edges at u or v."""

import numpy as np

from ..graph import Array, Edges, degrees_of, per_arc
from ..grouping import Groups, ranges
from ..runtime.slices import spans

#: About this many members of groups are listed between two pauses.
_MEMBERS_PER_SLICE = 2**20


def edges_around(links: Edges, edges: Edges, n: int) -> tuple[Array, Array]:
    """Edge ``edge[i]`` meets the link ``link[i]``, and no such pair stands twice.

    The links are no self-loops, but the edges may be.
    """
    tails, heads = edges
    every = np.arange(edges.m, dtype=np.int32)
    degree = degrees_of(edges, n)
    first = np.append(0, np.cumsum(degree, dtype=np.int32)).astype(np.int32)
    at_node = Groups(per_arc(edges, first, every, every), first)
    numbers = np.arange(links.m, dtype=np.int32)

    def at(ends: Array, some: slice) -> tuple[Array, Array]:
        edge = at_node.members[ranges(at_node.first[ends[some]], degree[ends[some]])]
        return edge, np.repeat(numbers[some], degree[ends[some]])

    pieces = [(every[:0], every[:0])]
    for some in spans(links.m, _MEMBERS_PER_SLICE // int(degree.max(initial=1)) + 1):
        pieces.append(at(links.tails, some))
        edge, link = at(links.heads, some)
        # An edge between the link's two ends is listed already.
        is_new = (tails[edge] != links.tails[link]) & (heads[edge] != links.tails[link])
        pieces.append((edge[is_new], link[is_new]))
    edge, link = map(np.concatenate, zip(*pieces))
    return edge, link
