"""Hall's condition: the edges at one node need as many colours between them as they are many.

Only an edge with fewer colours than its node has edges matters, since any other can choose last.
Such an edge is *short* at that node. Inside the guarantees there is none.
"""

import numpy as np

from ...graph import Array, Edges, degrees_of
from ...grouping import compacted
from ..greedy.extend import extend
from ..state.lists import Lists
from ..state.partial import HUB_DEGREE
from ..state.problem import Problem
from ..state.proof import Overloaded
from .matching import match_at


def color_short_edges_at_hubs(problem: Problem) -> tuple[Array, Array]:
    """Some edges, and their colours or -1. May raise `Overloaded`.

    At a hub a greedy choice that goes wrong is slow to mend, while a matching is quick. The edges
    that have only one colour are coloured with them, so that the matching respects those.
    """
    hubs = np.flatnonzero(problem.degree > HUB_DEGREE)
    short, _ = _short_edges(problem, hubs)
    if not len(short):
        return short, short
    ids, _ = compacted(np.append(short, problem.lists.fixed_edges()), problem.m)
    edges = problem.edges.take(ids)
    own = Problem(edges, degrees_of(edges, problem.n), problem.lists.take(ids)).tidied

    partial = own.blank()
    extend(partial, own.lists, own.lists.fixed_edges())
    match_at(partial, own.lists, hubs)
    troubled = edges.take(partial.uncolored()).nodes()
    require_distinct_colors(problem, troubled[problem.degree[troubled] > HUB_DEGREE])
    return ids, partial.color


def require_distinct_colors(problem: Problem, suspects: Array) -> None:
    """Raise `Overloaded` if Hall's condition fails at one of the distinct nodes `suspects`."""
    ids, center = _short_edges(problem, suspects)
    if not len(ids):
        return
    lists = problem.lists.take(ids).tidied()
    stars = _separate_stars(center, lists)
    partial = stars.blank()
    match_at(partial, lists, compacted(center, problem.n)[0])
    left = partial.uncolored()
    if not len(left):
        return

    # One edge that is left, and those that could pass it a colour, directly or in turn, have
    # one colour too few between them. Matching again with that edge alone fails, and finds them.
    node = int(center[left].min())
    left = left[center[left] == node]
    colored = np.flatnonzero((center == node) & (partial.color >= 0))
    chosen = np.append(colored, left[0])
    star = _separate_stars(center[chosen], lists.take(chosen))
    asked = match_at(star.painted(partial.color[chosen]), star.lists, np.array([node]))
    conflict = np.append(chosen[asked], left[0])
    raise Overloaded(np.sort(ids[conflict]), node, served=int(problem.degree[node]) - len(left))


def _short_edges(problem: Problem, nodes: Array) -> tuple[Array, Array]:
    """Each edge that is short at one of the `nodes`, and that node. An edge may stand twice."""
    lists = problem.lists
    shortest = (lists.stop - lists.start).min(initial=2**31) if len(nodes) else 0
    if problem.degree[nodes].max(initial=0) <= shortest:  # as is usual, and quick to see
        return np.empty(0, np.int32), np.empty(0, np.int32)
    needed = np.zeros(problem.n, np.int32)
    needed[nodes] = problem.degree[nodes]
    tails, heads = problem.edges
    at_tail = np.flatnonzero(lists.sizes() < needed[tails])
    at_head = np.flatnonzero(lists.sizes() < needed[heads])
    return np.append(at_tail, at_head).astype(np.int32), np.append(tails[at_tail], heads[at_head])


def _separate_stars(center: Array, lists: Lists) -> Problem:
    """An edge from each `center` to a leaf of its own, so that no two stars meet."""
    first_leaf = int(center.max()) + 1
    leaves = np.arange(first_leaf, first_leaf + len(center), dtype=np.int32)
    edges = Edges(center, leaves)
    return Problem(edges, degrees_of(edges, first_leaf + len(center)), lists)
