"""How many colours always suffice, by the theorems of König, Vizing and Shannon."""

import math
from fractions import Fraction

import numpy as np

from ...graph import Array, Edges, signed
from ...runtime.jit import helper, kernel
from ...runtime.slices import tick


def promised_colors(edges: Edges, degree: Array) -> int:
    """Δ if bipartite, or else min(Δ + multiplicity, ⌊3Δ/2⌋).

    The edges must be listed by their lower end, or the multiplicity is counted too low.
    """
    delta = int(degree.max(initial=0))
    n = len(degree)
    if is_bipartite(edges, n):
        return delta
    multiplicity = _multiplicity(edges, np.full(n, -1, np.int32), np.empty(n, np.int32))
    return min(delta + multiplicity, 3 * delta // 2)


def papers_list_size(delta: int, epsilon: Fraction) -> int:
    """The paper's (3/2 + ε)Δ, which is the size of the lists if the user gives none."""
    return math.ceil((Fraction(3, 2) + epsilon) * delta)


def local_list_size(delta: int, eta: Fraction, *, bipartite: bool) -> int:
    """Return a size of lists with which each cluster can be coloured alone, on layers of slack η.

    That is at most (3/2 + η)Δ on a bipartite graph, and (7/4 + η/2)Δ on any other.
    """
    taken = min(math.floor((Fraction(1, 2) + eta) * delta), delta)  # at a node, by later layers
    return delta + (taken if bipartite else (delta + taken) // 2)


def eta_for_lists(delta: int, size: int) -> Fraction:
    """Return an η for which `local_list_size` is at most `size` on every graph.

    The result is positive just if the size is above 7Δ/4 - 1. No layers serve a smaller size.
    """
    most_taken = 2 * size - 3 * delta + 1
    # The 3/4 is lost when (1/2 + η)Δ is rounded down.
    return (most_taken + Fraction(3, 4)) / max(delta, 1) - Fraction(1, 2)


def promised_list_size(delta: int, *, bipartite: bool) -> int:
    """Return a size of lists that always suffices, by Borodin, Kostochka and Woodall."""
    return delta if bipartite else 3 * delta // 2


def is_bipartite(edges: Edges, n: int) -> bool:
    return _is_bipartite(edges, np.arange(2 * n, dtype=np.int64))


@helper
def _find(parent: Array, x: int) -> int:
    while parent[x] != x:
        parent[x] = parent[parent[x]]
        x = parent[x]
    return x


@kernel
def _is_bipartite(edges: Edges, parent: Array) -> bool:
    """Union-find on the claims 2v and 2v + 1, that v is on the one side or the other."""
    for u, v in zip(edges.tails, edges.heads):
        tick(16)
        for side in range(2):
            a = _find(parent, 2 * signed(u) + side)
            b = _find(parent, 2 * signed(v) + 1 - side)
            parent[max(a, b)] = min(a, b)
        if _find(parent, 2 * signed(u)) == _find(parent, 2 * signed(u) + 1):
            return False
    return True


@kernel
def _multiplicity(edges: Edges, last_tail: Array, count: Array) -> int:
    """The most parallel edges. Each head counts its edges from the tail that it saw last."""
    most = 0
    for u, v in zip(edges.tails, edges.heads):
        tick(2)
        count[v] = count[v] + 1 if last_tail[v] == u else 1
        last_tail[v] = u
        most = max(most, int(count[v]))
    return most
