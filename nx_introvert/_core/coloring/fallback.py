"""What follows when the layers leave edges: the theorems on whole components, then the search."""

import logging

import numpy as np

from ..graph import graph_of, groups
from .exact import color_exactly
from .lists import Lists
from .partial import Partial, repaint
from .proof import Impossible
from .search.conflict import shrink
from .search.effort import Effort
from .search.part import Part
from .search.regions import search

logger = logging.getLogger("nx_introvert.coloring")


def recolor_components(partial: Partial, lists: Lists, seed: int) -> None:
    """Recolour each component that has an edge left, if a theorem says how."""
    left = partial.uncolored()
    component = graph_of(partial.edges, len(partial.degree)).components()[partial.tails]
    affected = np.flatnonzero(np.isin(component, component[left])).astype(np.int32)
    components = [affected[group] for group in groups(component[affected])]
    logger.info(
        "%d edges were left by their clusters; recolouring %d whole components of %d edges",
        len(left),
        len(components),
        len(affected),
    )
    for ids in components:
        color_exactly(partial, lists, ids, seed)


def search_or_prove(
    partial: Partial, lists: Lists, effort: Effort, seed: int, shrinking: Effort
) -> None:
    """Leave the best colouring found in `partial`. May raise `Impossible`, with few edges."""
    ids = np.arange(len(partial.color), dtype=np.int32)
    try:
        best = search(partial, lists, effort, seed)
    except Impossible as proof:
        whole = Part(ids, partial.edges, partial.degree, lists)
        raise Impossible(shrink(whole, proof, shrinking, seed)) from None
    differ = ids[best != partial.color]
    repaint(partial, differ, best[differ])
