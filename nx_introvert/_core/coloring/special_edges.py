"""Edges with short lists, and self-loops. The paper has neither.

The first are coloured before the layers, and the second after them.
"""

import functools

import numpy as np

from .greedy.eviction import color_by_eviction
from .greedy.first_fit import first_fit
from .state.handover import handover_of
from .state.lists import Lists
from .state.masks import Masks, set_colors
from .state.problem import Problem
from .theorems.hall import color_short_edges_at_hubs


def color_short_lists(masks: Masks, problem: Problem) -> None:
    """No other edge may take the colours of those that have little choice."""
    short, color = color_short_edges_at_hubs(problem)
    if len(short):
        set_colors(masks, short, color)
    fixed = problem.lists.fixed_edges()
    if len(fixed):
        first_fit(masks, problem.lists, fixed)


def color_loops(masks: Masks, lists: Lists) -> None:
    """The former self-loops, and with them any edge that the layers have left."""
    ids = np.flatnonzero(masks.color < 0).astype(np.int32)
    if first_fit(masks, lists, ids):  # the masks may have hidden a free colour
        left = np.flatnonzero(masks.color < 0)
        nodes = masks.edges.take(left).nodes()
        handover = handover_of(masks, lists, left, nodes, cluster=np.zeros_like(nodes))
        handover.recolor_clusters(functools.partial(color_by_eviction, seed=0))
