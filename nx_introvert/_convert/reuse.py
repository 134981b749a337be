"""A user's decomposition, matched to the graph that it is reused on."""

import numpy as np

from .._core.graph import Array, Edges, Graph
from .._core.layers import Layer
from .._errors import Malformed, raise_alone
from .graphs.indexed import Indexed
from .node_sets import positions
from .stored import Contents


def carried_over(contents: Contents, source: Indexed) -> list[Layer]:
    """The layers in the numbering of `source`, which must be the same graph in any order."""
    theirs = contents.source
    if theirs.nodes == source.nodes and _have_equal_arrays(theirs.graph, source.graph):
        return contents.layers
    foreign = "the decomposition belongs to another graph"
    try:
        position = positions(source, theirs.nodes)
    except Malformed as error:
        raise_alone(ValueError(f"{foreign}: its {error}"))
    moved = Edges(position[theirs.edges.tails], position[theirs.edges.heads])
    if theirs.n != source.n or not np.array_equal(_sorted_ends(moved), _sorted_ends(source.edges)):
        raise ValueError(f"{foreign}: the nodes or the edges differ")
    return [layer.renamed(position) for layer in contents.layers]


def _have_equal_arrays(one: Graph, other: Graph) -> bool:
    return np.array_equal(one.indptr, other.indptr) and np.array_equal(one.indices, other.indices)


def _sorted_ends(edges: Edges) -> Array:
    """Self-loops are in no layer, so they may differ."""
    return np.sort(edges.without_loops().pairs())
