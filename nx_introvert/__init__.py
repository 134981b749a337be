"""Introvert clustering, list edge colouring and locally balanced cuts.

After Yi-Jun Chang and Nima Dolatabadi, *Introvert Clustering for Distributed Graph Algorithms*.
"""

from . import sparse
from ._core.recursive.parameters import RecursionParameters
from ._edge_table import EdgeTable
from ._errors import ColoringImpossible, ColoringNotFound
from ._layered_decomposition import LayeredDecomposition
from ._limit import Limit
from ._precompile import precompile
from ._property_maps import to_property_map
from ._retired import provide_retired_names as _provide_retired_names
from .clustering import (
    extend_clusters,
    introvert_clustering,
    low_diameter_clustering,
    trim_clusters,
)
from .coloring import edge_coloring, list_edge_coloring
from .cut import locally_balanced_cut
from .decomposition import layered_introvert_decomposition
from .drawing import draw_clustering, draw_cut, draw_decomposition, draw_edge_coloring
from .generators import half_barrier_graph
from .verify import (
    cluster_diameters,
    cut_balance,
    is_edge_coloring,
    is_introvert_clustering,
    is_layered_introvert_decomposition,
    is_locally_balanced_cut,
    weak_diameter,
)

_provide_retired_names()

__version__ = "0.4.0"

__all__ = [
    "ColoringImpossible",
    "ColoringNotFound",
    "EdgeTable",
    "LayeredDecomposition",
    "Limit",
    "RecursionParameters",
    "cluster_diameters",
    "cut_balance",
    "draw_clustering",
    "draw_cut",
    "draw_decomposition",
    "draw_edge_coloring",
    "edge_coloring",
    "extend_clusters",
    "half_barrier_graph",
    "introvert_clustering",
    "is_edge_coloring",
    "is_introvert_clustering",
    "is_layered_introvert_decomposition",
    "is_locally_balanced_cut",
    "layered_introvert_decomposition",
    "list_edge_coloring",
    "locally_balanced_cut",
    "low_diameter_clustering",
    "precompile",
    "sparse",
    "to_property_map",
    "trim_clusters",
    "weak_diameter",
]
