"""Checks of each guarantee, straight from the definitions.

They share the reading of graphs with the algorithms, and no logic. Each also takes a sparse
matrix with the arrays that :mod:`nx_introvert.sparse` returns. An answer of the wrong shape,
such as overlapping clusters or a missing edge, is False; a bad parameter raises.

There is a file for each kind of result. `_shares` finds the worst node's share exactly, and
`_frames` has the checks for Dask.
"""

from ._clusterings import is_introvert_clustering, is_layered_introvert_decomposition
from ._colorings import is_edge_coloring
from ._cuts import cut_balance, is_locally_balanced_cut
from ._diameters import cluster_diameters, weak_diameter

__all__ = [
    "cluster_diameters",
    "cut_balance",
    "is_edge_coloring",
    "is_introvert_clustering",
    "is_layered_introvert_decomposition",
    "is_locally_balanced_cut",
    "weak_diameter",
]
