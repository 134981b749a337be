"""What is best for a small colouring problem, by an integer program that shares nothing with us."""

from collections import Counter

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


def uses(e, c, capacity, rules):
    """What edge e takes with the colour c, each with how many may.

    A rule is a function from e and c to such items too.
    """
    most = capacity.get(c) if isinstance(capacity, dict) else capacity
    taken = {("edge", e): 1} | {("node", v, c): 1 for v in e[:2]}
    taken |= {(i, item): k for i, rule in enumerate(rules) for item, k in rule(e, c).items()}
    return taken if most is None else taken | {("capacity", c): most}


def fits(coloring, lists, capacity, rules=()):
    taken = Counter(x for e, c in coloring.items() for x in uses(e, c, capacity, rules).items())
    is_listed = all(c in lists[e] for e, c in coloring.items())
    return is_listed and all(count <= most for (_, most), count in taken.items())


def merits(coloring, lists, old):
    """The edges with a colour, the fixed ones among them, and those that have their old one."""
    fixed = sum(len(lists[e]) == 1 for e in coloring)
    return len(coloring), fixed, sum(old.get(e) == c for e, c in coloring.items())


def best(lists, capacity, old=(), rules=()):
    """The greatest `merits` of any partial colouring."""
    options = [(e, c) for e in lists for c in lists[e]]
    if not options:
        return 0, 0, 0
    each = [uses(e, c, capacity, rules) for e, c in options]
    most = {item: count for own in each for item, count in own.items()}
    matrix = np.array([[item in own for own in each] for item in most], float)
    worth = [np.dot(merits({e: c}, lists, dict(old)), [10_000, 100, 1]) for e, c in options]
    result = milp(
        -np.array(worth),
        integrality=np.ones(len(options)),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(matrix, 0, list(most.values())),
        options={"mip_rel_gap": 0},
    )
    return merits(dict(x for x, taken in zip(options, result.x) if taken > 0.5), lists, dict(old))
